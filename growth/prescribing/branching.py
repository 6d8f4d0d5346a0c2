"""Every way to treat some stands that the ages, the density and the interval allow.

The stands are grown year by year. Wherever a cut is allowed, a branch splits off that takes it,
and at the end of the plan each branch is one prescription.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...domain.stands.unit import AGE_DECIMALS, Unit
from ...domain.treatments.objective import Objective
from ...domain.treatments.prescription import Action, Prescription
from ..models.common.stands import ArrayTable, Flags, Floats, Indices, Stands, Yield
from ..value.pricing import harvest, standing_value
from ..value.treatments import recorded

EVERY_YEAR_FOR = 6  # the first years, in which any step leaves every cut open
# As `domain.prescription.STAND_YEAR` reads it.
_STAND_YEAR = np.dtype([("sdi", "<f8"), ("can_thin", "?"), ("has_timber", "?")])


class Detail(NamedTuple):
    """How many of the ways are listed.

    With a `step` above 1, a later cut that no rule asks for is tried only every so many years.
    Without `late_cuts`, a stand that has missed a deadline is not cut again, unless it is locked.
    """

    step: int = 1
    late_cuts: bool = True


@dataclass(frozen=True)
class _Branches(ArrayTable):
    """The history of each branch. `dense`, `had_chance` and `overdue` restart at every cut."""

    unit: Indices
    treatments: NDArray[np.object_]
    missed_deadlines: NDArray[np.object_]
    volume_m3: Floats
    npv: Floats
    expected: Floats  # by branch: the m³ and the net present value, where the stand may burn
    free_from: Indices
    stand: NDArray[np.void]  # by branch and period
    dense: Flags  # likewise
    inherited: Flags  # likewise: the deadlines that dense years before the plan have set
    had_chance: Flags
    overdue: Flags

    @classmethod
    def untreated(cls, count: int, years: int) -> _Branches:
        return cls(
            unit=np.arange(count),
            treatments=_objects([()] * count),
            missed_deadlines=_objects([()] * count),
            volume_m3=np.zeros(count),
            npv=np.zeros(count),
            expected=np.zeros((count, 2)),
            free_from=np.zeros(count, dtype=np.intp),
            stand=np.zeros((count, years), dtype=_STAND_YEAR),
            dense=np.zeros((count, years), dtype=bool),
            inherited=np.zeros((count, years), dtype=bool),
            had_chance=np.zeros(count, dtype=bool),
            overdue=np.zeros(count, dtype=bool),
        )


class Branching:
    """The stands of one growth model, and every branch of their futures so far."""

    def __init__(self, units: Sequence[Unit], stands: Stands, detail: Detail) -> None:
        self._scenario = scenario = stands.scenario
        self._detail, self._stands = detail, stands
        self._area = np.array([unit.area_ha for unit in units])
        self._burnt = np.array([unit.burnt for unit in units], dtype=bool)
        self._risk = np.array([unit.chance_of_burning(scenario) for unit in units])
        self._is_salvaged = np.array([unit.is_ever_cut for unit in units], dtype=bool)
        self._locked = np.array([unit.lock is not None for unit in units], dtype=bool)
        self._locked_year = np.array([(u.lock.year or 0) if u.lock else 0 for u in units])
        self._fits = np.array([not unit.is_too_large(scenario) for unit in units], dtype=bool)
        self._branches = _Branches.untreated(len(units), scenario.years)
        self._branches.free_from[:] = [unit.first_free_period(scenario) for unit in units]
        for row, unit in enumerate(units):
            if unit.dense_since is not None and scenario.due_years is not None:
                deadlines = (
                    np.arange(unit.dense_since - scenario.start_year, 0) + scenario.due_years
                )
                self._branches.inherited[row, deadlines.clip(0, scenario.years - 1)] = True
        self._branches.free_from[[not unit.operable for unit in units]] = scenario.years

    def grow(self, most_branches: float) -> bool:
        """Tell whether the plan's end was reached with no more branches than that."""
        self._salvage()
        for period in range(self._scenario.years):
            if period:
                self._stands = self._stands.grown()
            self._branch(period)
            if len(self._stands.age) > most_branches:
                return False
        return True

    def prescriptions(self) -> list[list[Prescription]]:
        by_unit: list[list[Prescription]] = [[] for _ in self._area]
        branches = self._branches
        now, area, risk = (
            self._stands.measure(),
            self._area[branches.unit],
            self._risk[branches.unit],
        )
        left = standing_value(self._stands, now, area)
        drawn = np.column_stack([branches.volume_m3, branches.npv + left])
        expected = branches.expected.copy()
        expected[:, 1] += left * (1 - risk) ** (self._scenario.years - 1)
        is_money = self._scenario.objective is Objective.NPV
        every = map(
            Prescription,
            branches.treatments,
            np.where(risk[:, None] > 0, expected, drawn)[:, int(is_money)].tolist(),
            self._stands.age.tolist(),
            branches.missed_deadlines,
            (now.volume * area).tolist(),
            drawn[:, 1].tolist(),
            branches.stand.view(f"V{_STAND_YEAR.itemsize * self._scenario.years}")[:, 0].tolist(),
            left.tolist(),
            _pairs_where(risk > 0, expected),
        )
        for unit, prescription in zip(branches.unit.tolist(), every):
            by_unit[unit].append(prescription)
        return by_unit

    @property
    def _age(self) -> Floats:
        return self._stands.age.round(AGE_DECIMALS)

    def _salvage(self) -> None:
        stands, branches = self._cut(self._burnt, Action.SALVAGE, 0, self._stands.measure())
        self._stands = self._stands.take(~self._burnt).extended(stands)
        self._branches = self._branches.take(~self._burnt).extended(branches)

    def _branch(self, period: int) -> None:
        scenario, age, now = self._scenario, self._age, self._stands.measure()
        if period and self._risk.any():
            self._expect_fire(period, now)
        this_year = self._branches.stand[:, period]
        this_year["sdi"], this_year["can_thin"] = now.sdi, now.can_thin
        this_year["has_timber"] = now.volume > 0
        unit, dense = self._branches.unit, now.sdi >= scenario.thin_sdi
        free = (self._branches.free_from <= period) & self._is_tried(period, dense)
        thin = free & now.can_thin & (age >= scenario.min_thin_age) & (age <= scenario.max_thin_age)
        fell = free & self._fits[unit] & (age >= self._stands.felling_age()) & (now.volume > 0)
        thinned, after_thinning = self._cut(thin, Action.THINNING, period, now)
        felled, after_felling = self._cut(fell, Action.CLEARCUT, period, now)
        self._branches.dense[:, period] = dense
        self._branches.had_chance[thin | fell] = True
        self._mark_overdue(period)
        self._stands = self._stands.extended(thinned, felled)
        self._branches = self._branches.extended(after_thinning, after_felling)

    def _expect_fire(self, period: int, now: Yield) -> None:
        """Add this year's salvage, times the chance that the stand's first fire comes now."""
        unit = self._branches.unit
        volume, income = harvest(self._stands, now, Action.SALVAGE, self._area[unit])
        chance = (self._risk * (1 - self._risk) ** (period - 1) * self._is_salvaged)[unit]
        self._branches.expected[:] += self._weighted(volume, income, period, chance)

    def _weighted(self, volume: Floats, income: Floats, period: int, chance: Floats) -> Floats:
        return np.column_stack([volume, income * self._scenario.discount(period)]) * chance[:, None]

    def _is_tried(self, period: int, dense: Flags) -> Flags:
        """The units take turns, so that every year has some that can be cut."""
        scenario, branches, (step, late_cuts) = self._scenario, self._branches, self._detail
        on_turn = (period < EVERY_YEAR_FOR) | ((period + branches.unit) % step == 0)
        was_dense = branches.dense[:, max(period - (scenario.due_years or 0), 0) : period]
        is_due = (dense | was_dense.any(axis=1)) & (scenario.due_years is not None)
        is_due |= branches.inherited[:, period:].any(axis=1)
        asked = is_due | (self._locked_year[branches.unit] == scenario.start_year + period)
        on_time = late_cuts | ~branches.overdue | self._locked[branches.unit]
        return np.asarray((on_turn | asked) & on_time)

    def _mark_overdue(self, period: int) -> None:
        """Mark the branches that stay uncut this year although the `due` rule ends their wait."""
        scenario, branches = self._scenario, self._branches
        if scenario.due_years is None:
            return
        first = period - scenario.due_years
        last = period if period == scenario.years - 1 else first
        was_dense = branches.dense[:, max(first, 0) : max(last + 1, 0)].any(axis=1)
        was_dense |= branches.inherited[:, period]
        old_enough = self._age >= scenario.min_thin_age
        due = was_dense & old_enough & branches.had_chance & ~branches.overdue
        branches.overdue[due] = True
        for row in np.flatnonzero(due):
            branches.missed_deadlines[row] += (period,)

    def _cut(
        self, rows: Flags, action: Action, period: int, now: Yield
    ) -> tuple[Stands, _Branches]:
        """Return copies of these branches that take the cut."""
        stands, before = self._stands.take(rows), self._branches.take(rows)
        thinning = action is Action.THINNING
        taken = Yield._make(column[rows] for column in now)
        made, worth = recorded(stands, taken, action, period, self._area[before.unit])
        treatments = [(*earlier, new) for earlier, new in zip(before.treatments, made)]
        unburnt = (1 - self._risk[before.unit]) ** period
        after = replace(
            _Branches.untreated(len(made), self._scenario.years),
            unit=before.unit,
            stand=before.stand,
            treatments=_objects(treatments),
            missed_deadlines=before.missed_deadlines,
            volume_m3=before.volume_m3 + worth[:, 0],
            npv=before.npv + worth[:, 1],
            expected=before.expected + worth * unburnt[:, None],
            free_from=np.full(len(made), period + self._scenario.min_interval),
        )
        return (stands.thinned() if thinning else stands.felled()), after


def _objects(items: Sequence[Any]) -> NDArray[np.object_]:
    return np.fromiter(items, dtype=object, count=len(items))


def _pairs_where(rows: Flags, pairs: Floats) -> list[tuple[float, float] | None]:
    if not rows.any():
        return [None] * len(rows)
    return [(a, b) if wanted else None for wanted, (a, b) in zip(rows.tolist(), pairs.tolist())]
