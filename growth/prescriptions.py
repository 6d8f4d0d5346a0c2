"""List every way to treat each unit that the ages, the density and the interval allow.

The stands are grown year by year. Wherever a cut is allowed, a branch splits off that takes it,
and at the end of the plan each branch is one prescription.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..domain.prescription import Action, Prescription, Treatment
from ..domain.scenario import Scenario
from ..domain.text import tr
from ..domain.unit import Unit
from .pine_stands import PineStands
from .stands import ArrayTable, Flags, Floats, Indices, Stands, Yield


def prescribe(units: Sequence[Unit], scenario: Scenario) -> list[list[Prescription]]:
    """Return each unit's prescriptions. For a unit that is not burnt, the first cuts nothing."""
    return _Tree(units, PineStands.at_start(units, scenario)).prescriptions()


@dataclass(frozen=True)
class _Branches(ArrayTable):
    """The history of each branch. `dense`, `had_chance` and `overdue` restart at every cut."""

    unit: Indices
    treatments: NDArray[np.object_]
    missed_deadlines: NDArray[np.object_]
    volume_m3: Floats
    free_from: Indices
    dense: Flags  # by branch and period
    had_chance: Flags
    overdue: Flags

    @classmethod
    def untreated(cls, count: int, years: int) -> _Branches:
        return cls(
            unit=np.arange(count),
            treatments=_objects([()] * count),
            missed_deadlines=_objects([()] * count),
            volume_m3=np.zeros(count),
            free_from=np.zeros(count, dtype=np.intp),
            dense=np.zeros((count, years), dtype=bool),
            had_chance=np.zeros(count, dtype=bool),
            overdue=np.zeros(count, dtype=bool),
        )


class _Tree:
    def __init__(self, units: Sequence[Unit], stands: Stands) -> None:
        self._scenario = stands.scenario
        self._area = np.array([unit.area_ha for unit in units])
        self._burnt = np.array([unit.burnt for unit in units], dtype=bool)
        self._stands = stands
        self._branches = _Branches.untreated(len(units), stands.scenario.years)

    def prescriptions(self) -> list[list[Prescription]]:
        self._salvage()
        for period in range(self._scenario.years):
            if period:
                self._stands = self._stands.grown()
            self._branch(period)
        by_unit: list[list[Prescription]] = [[] for _ in self._area]
        branches = self._branches
        for unit, treatments, value, age, missed in zip(
            branches.unit.tolist(),
            branches.treatments,
            branches.volume_m3.tolist(),
            self._stands.age.tolist(),
            branches.missed_deadlines,
        ):
            by_unit[unit].append(Prescription(treatments, value, age, missed))
        return by_unit

    def _salvage(self) -> None:
        stands, branches = self._cut(self._burnt, Action.SALVAGE, 0, self._stands.measure())
        self._stands = self._stands.take(~self._burnt).extended(stands)
        self._branches = self._branches.take(~self._burnt).extended(branches)

    def _branch(self, period: int) -> None:
        scenario, age, now = self._scenario, self._stands.age, self._stands.measure()
        free = self._branches.free_from <= period
        thin = free & now.can_thin & (age >= scenario.min_thin_age) & (age <= scenario.max_thin_age)
        fell = free & (age >= scenario.min_cut_age) & (now.volume > 0)
        thinned, after_thinning = self._cut(thin, Action.THINNING, period, now)
        felled, after_felling = self._cut(fell, Action.CLEARCUT, period, now)
        self._branches.dense[:, period] = now.sdi >= scenario.thin_sdi
        self._branches.had_chance[thin | fell] = True
        self._mark_overdue(period)
        self._stands = self._stands.extended(thinned, felled)
        self._branches = self._branches.extended(after_thinning, after_felling)

    def _mark_overdue(self, period: int) -> None:
        """Mark the branches that stay uncut this year although the `due` rule ends their wait."""
        scenario, branches = self._scenario, self._branches
        if scenario.due_years is None:
            return
        first = period - scenario.due_years
        last = period if period == scenario.years - 1 else first
        was_dense = branches.dense[:, max(first, 0) : max(last + 1, 0)].any(axis=1)
        old_enough = self._stands.age >= scenario.min_thin_age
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
        volume = (now.thinning_volume if thinning else now.volume)[rows] * self._area[before.unit]
        if action is Action.SALVAGE:
            volume = volume * self._scenario.salvage_recovery
        note = tr("The thinning equations passed their limits here, so this volume is rough.")
        treatments = [
            (*earlier, Treatment(period, action, m3, age, sdi, note if limited else ""))
            for earlier, m3, age, sdi, limited in zip(
                before.treatments,
                volume.tolist(),
                stands.age.tolist(),
                np.where(np.isnan(now.sdi[rows]), np.array(None), now.sdi[rows]).tolist(),
                (now.thinning_limited[rows] & thinning).tolist(),
            )
        ]
        after = replace(
            _Branches.untreated(len(volume), self._scenario.years),
            unit=before.unit,
            treatments=_objects(treatments),
            missed_deadlines=before.missed_deadlines,
            volume_m3=before.volume_m3 + volume,
            free_from=np.full(len(volume), period + self._scenario.min_interval),
        )
        return (stands.thinned() if thinning else stands.felled()), after


def _objects(items: Sequence[Any]) -> NDArray[np.object_]:
    return np.fromiter(items, dtype=object, count=len(items))
