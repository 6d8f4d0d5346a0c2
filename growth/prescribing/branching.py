"""The prescriptions of some stands: all that their own rules allow, or those that are asked for.

The stands are grown year by year. Wherever a cut is allowed, a branch splits off that takes it,
and at the end of the plan each branch is one prescription.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...domain.stands.unit import Unit
from ...domain.treatments.objective import Objective
from ...domain.treatments.prescription import FELL, THIN, WAIT, Action, Prescription
from ..models.common.stands import ArrayTable, Flags, Floats, Indices, Stands, Yield
from ..silviculture.rule_state import RuleState
from ..value.after_fire import ENDING_M3, VALUE, AfterFire
from ..value.dead_timber import dead_salvages, with_salvage
from ..value.land import ending_values
from ..value.treatments import recorded

EVERY_YEAR_FOR = 6  # released, and like `Detail.step` of no effect: every year is tried

# As `domain.treatments.prescription.STAND_YEAR` reads it.
_STAND_YEAR = np.dtype([("sdi", "<f8"), ("can_thin", "?"), ("has_timber", "?")])


class Detail(NamedTuple):
    """Without `late_cuts`, an unlocked stand that has missed a deadline is not cut again."""

    step: int = 1
    late_cuts: bool = True


class Wanted(NamedTuple):
    """Sequences to follow: each one's unit, its step in each year, and its ending value per ha.

    An ending value that is NaN is worked out.
    """

    unit: Indices
    steps: NDArray[np.int8]
    ending_value: Floats


@dataclass(frozen=True)
class _Branches(ArrayTable):
    """The history of each branch."""

    unit: Indices
    origin: Indices  # its place among the first branches
    treatments: NDArray[np.object_]
    missed_deadlines: NDArray[np.object_]
    drawn: Floats  # by branch: the m³ and the net present value
    expected: Floats  # likewise with fire, and the m³ left
    felled_in: Indices  # the period of its last felling, or -1
    new_stand: Indices  # the one that would follow a fire
    stand: NDArray[np.void]  # by branch and period, where branches split


class Branching:
    """The stands of one growth model, and every branch of their futures so far."""

    def __init__(
        self,
        units: Sequence[Unit],
        stands: Stands,
        detail: Detail,
        wanted: Wanted | None = None,
        after_fire: AfterFire | None = None,
    ) -> None:
        self._scenario = scenario = stands.scenario
        self._late_cuts, self._wanted = detail.late_cuts, wanted
        self._area = np.array([unit.area_ha for unit in units])
        self._burnt = np.array([unit.burnt for unit in units], dtype=bool)
        self._risk = np.array([unit.chance_of_burning(scenario) for unit in units])
        self._locked = np.array([unit.lock is not None for unit in units], dtype=bool)
        self._fire = after_fire or (AfterFire(units, stands) if self._risk.any() else None)
        self._dead = dead_salvages(units, stands)
        unit = np.arange(len(units)) if wanted is None else wanted.unit
        self._stands, self._state = (
            stands.take(unit),
            RuleState.at_start(units, scenario).take(unit),
        )
        # Wanted branches never split, so their years need not be copied along with them.
        self._stand = np.zeros((len(unit), scenario.years), dtype=_STAND_YEAR)
        self._branches = _Branches(
            unit=unit,
            origin=np.arange(len(unit)),
            treatments=_objects([()] * len(unit)),
            missed_deadlines=_objects([()] * len(unit)),
            drawn=np.zeros((len(unit), 2)),
            expected=np.zeros((len(unit), 3)),
            felled_in=np.full(len(unit), -1),
            new_stand=self._fire.first[unit] if self._fire else unit,
            stand=self._stand if wanted is None else self._stand[:, :0],
        )

    @property
    def count(self) -> int:
        return len(self._branches.unit)

    def grow(self, most_branches: float) -> bool:
        """Tell whether the plan's end was reached with no more branches than that."""
        self._salvage()
        for period in range(self._scenario.years):
            if period:
                self._stands = self._stands.grown()
            self._branch(period)
            if self.count > most_branches:
                return False
        return True

    def prescriptions(self) -> list[list[Prescription]]:
        """Return each unit's. Wanted ones keep their order, less those that the rules forbid."""
        branches, scenario = self._branches, self._scenario
        area, risk = self._area[branches.unit], self._risk[branches.unit]
        left_m3 = self._stands.measure().volume * area
        left = self._ending_values() * area * scenario.discount(scenario.years - 1)
        drawn, expected = branches.drawn.copy(), branches.expected.copy()
        drawn[:, VALUE] += left
        unburnt = (1 - risk) ** (scenario.years - 1)
        expected[:, VALUE] += left * unburnt
        expected[:, ENDING_M3] += left_m3 * unburnt
        measure = int(scenario.objective is Objective.NPV)
        stand = branches.stand if self._wanted is None else self._stand[branches.origin]
        every = [
            *map(
                Prescription,
                branches.treatments,
                np.where(risk > 0, expected[:, measure], drawn[:, measure]).tolist(),
                self._stands.age.tolist(),
                branches.missed_deadlines,
                left_m3.tolist(),
                drawn[:, VALUE].tolist(),
                stand.view(f"V{_STAND_YEAR.itemsize * scenario.years}")[:, 0].tolist(),
                left.tolist(),
                _pairs_where(risk > 0, expected[:, :2]),
                np.where(risk > 0, expected[:, ENDING_M3], np.array(None)).tolist(),
            )
        ]
        order = np.argsort(branches.origin, kind="stable")
        by_unit: list[list[Prescription]] = [[] for _ in self._area]
        for unit, index in zip(branches.unit[order].tolist(), order.tolist()):
            by_unit[unit].append(every[index])
        for unit, dead in self._dead.items():
            by_unit[unit] = [with_salvage(each, dead, scenario.objective) for each in by_unit[unit]]
        return by_unit

    def _ending_values(self) -> Floats:
        branches, years = self._branches, self._scenario.years
        if not self._scenario.value_ending_stock:
            return np.zeros(len(branches.unit))
        given = self._wanted.ending_value if self._wanted else np.full(len(self._area), np.nan)
        values = given[branches.origin]
        rows = np.flatnonzero(np.isnan(values))
        fellings = [sum(t.is_felling for t in each) for each in branches.treatments[rows]]
        family = branches.unit[rows] * (years + 1) + np.array(fellings, dtype=np.intp)
        age = np.where(branches.felled_in < 0, 0, years - 1 - branches.felled_in)[rows]
        values[rows] = ending_values(
            self._stands.take(rows), self._state.take(rows), family, age
        ).total
        return values

    def _salvage(self) -> None:
        is_burnt = self._burnt[self._branches.unit]
        stands, state, branches = self._cut(is_burnt, Action.SALVAGE, 0, self._stands.measure())
        self._stands = self._stands.take(~is_burnt).extended(stands)
        self._state = self._state.take(~is_burnt).extended(replace(state, rest=state.rest + 1))
        self._branches = self._branches.take(~is_burnt).extended(branches)

    def _branch(self, period: int) -> None:
        branches, now = self._branches, self._stands.measure()
        if period and self._fire:
            risk, area = self._risk[branches.unit], self._area[branches.unit]
            fire = self._fire.of(self._stands, now, branches.new_stand, period)
            branches.expected[:] += fire * (area * risk * (1 - risk) ** (period - 1))[:, None]
        this_year = np.empty(len(now.volume), dtype=_STAND_YEAR)
        this_year["sdi"], this_year["can_thin"] = now.sdi, now.can_thin
        this_year["has_timber"] = now.volume > 0
        choices, waits = self._state.choices(self._stands, now), None
        if self._wanted is None:
            branches.stand[:, period] = this_year
            is_tried = self._late_cuts | ~self._state.is_overdue | self._locked[branches.unit]
            thin, fell = choices.thin & is_tried, choices.fell & is_tried
        else:
            self._stand[branches.origin, period] = this_year
            step = self._wanted.steps[branches.origin, period]
            thin, fell = choices.thin & (step == THIN), choices.fell & (step == FELL)
            waits = (step == WAIT) | (branches.felled_in == period)
        cuts = [
            self._cut(rows, action, period, now)
            for rows, action in ((thin, Action.THINNING), (fell, Action.CLEARCUT))
            if rows.any()
        ]
        is_last = period == self._scenario.years - 1
        for row in np.flatnonzero(choices.misses_if_last if is_last else choices.misses):
            branches.missed_deadlines[row] += (period,)
        uncut: list[Any] = [self._stands, choices.waited, branches]
        if waits is not None:
            uncut = [each.take(waits) for each in uncut]
        self._stands, self._state, self._branches = (
            first.extended(*others) for first, *others in zip(uncut, *cuts)
        )

    def _cut(
        self, rows: Flags, action: Action, period: int, now: Yield
    ) -> tuple[Stands, RuleState, _Branches]:
        """Return copies of these branches that take the cut."""
        stands, before = self._stands.take(rows), self._branches.take(rows)
        taken = Yield._make(column[rows] for column in now)
        made, worth = recorded(stands, taken, action, period, self._area[before.unit])
        before.expected[:, :2] += worth * ((1 - self._risk[before.unit]) ** period)[:, None]
        treatments = _objects([(*earlier, new) for earlier, new in zip(before.treatments, made)])
        after = replace(before, treatments=treatments, drawn=before.drawn + worth)
        state = self._state.take(rows).after_cut(self._scenario)
        if action is Action.THINNING:
            return stands.thinned(), state, after
        new = self._fire.following[before.new_stand] if self._fire else before.new_stand
        return (
            stands.felled(),
            state,
            replace(after, felled_in=np.full(len(made), period), new_stand=new),
        )


def _objects(items: Sequence[Any]) -> NDArray[np.object_]:
    return np.fromiter(items, dtype=object, count=len(items))


def _pairs_where(rows: Flags, pairs: Floats) -> list[tuple[float, float] | None]:
    if not rows.any():
        return [None] * len(rows)
    return [(a, b) if wanted else None for wanted, (a, b) in zip(rows.tolist(), pairs.tolist())]
