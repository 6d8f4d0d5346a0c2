"""The sets of neighbouring units that must not all be open in one year."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache

import numpy as np

from ..domain.prescription import Action
from ..domain.unit import NOISE_HA
from .model import Model
from .search.program import Flags, Indices, Limit

_Units = frozenset[int]

_SETS_FOR_EACH_UNIT = 60  # that are looked at in listing one year's
_SETS_AT_LEAST = 3000


class Openings:
    """A unit is open by a planned cut, or because it is still young from an earlier one."""

    def __init__(self, model: Model) -> None:
        scenario, units = model.scenario, model.forest.units
        self._neighbours, self._unit = model.forest.neighbours, model.unit
        self._patch = model.forest.patch
        self._area = [unit.area_ha for unit in units]
        self._limit = np.inf if scenario.max_opening is None else scenario.max_opening + NOISE_HA
        self._most_units = 1 if scenario.no_adjacent else np.inf
        still_open = np.array([unit.years_still_open(scenario) for unit in units])
        self._young = [
            frozenset(np.flatnonzero(still_open > t).tolist()) for t in range(scenario.years)
        ]
        fells = model.is_cut(Action.CLEARCUT)
        variable, period = model.cut_variable[fells], model.cut_period[fells]
        self._variables = [
            np.unique(variable[(period <= t) & (period > t - scenario.green_up)])
            for t in range(scenario.years)
        ]
        self._by_unit = [self._grouped(each) for each in self._variables]
        # Until the first clear-cuts green up, a year adds nothing unless a young unit closes.
        self._periods = [
            t
            for t, young in enumerate(self._young)
            if t >= min(scenario.green_up, scenario.years) - 1 or young != self._young[t + 1]
        ]

    def small_sets(self, patience: int = 1) -> tuple[list[Limit], bool]:
        """Return the limits of the smallest forbidden sets, and whether those are all of them."""
        listed = lru_cache(maxsize=None)(self._list)
        limits, are_all = [], True
        for t in self._periods:
            sets, complete = listed(frozenset(self._by_unit[t]), self._young[t], patience)
            limits += [self._limit_of(units, most, t) for units, most in sets]
            are_all &= complete
        return limits, are_all

    def broken_by(self, taken: Flags) -> list[Limit]:
        """Return limits that a solution breaks: for each patch that is too large, several."""
        limits = []
        for t in self._periods:
            variables, young = self._variables[t], self._young[t]
            cut = frozenset(self._unit[variables[taken[variables]]].tolist())
            unseen, found = set(cut), set()
            while unseen:
                patch = self._patch(min(unseen), cut | young)
                unseen -= patch
                if self._is_over(patch):
                    found |= {self._least_around(u, patch & cut, young) for u in patch & cut}
            limits += [
                self._limit_of(units, len(units) - 1, t) for units in sorted(found, key=sorted)
            ]
        return limits

    def _grouped(self, variables: Indices) -> dict[int, Indices]:
        units, starts = np.unique(self._unit[variables], return_index=True)
        return dict(zip(units.tolist(), np.split(variables, starts[1:])))

    def _limit_of(self, units: Iterable[int], most: int, period: int) -> Limit:
        return Limit(np.concatenate([self._by_unit[period][unit] for unit in units]), most)

    def _is_over(self, patch: set[int] | _Units) -> bool:
        return len(patch) > self._most_units or sum(self._area[u] for u in patch) > self._limit

    def _list(
        self, cuttable: _Units, young: _Units, patience: int
    ) -> tuple[list[tuple[_Units, int]], bool]:
        """Grow the allowed patches by one unit at a time, for as long as they are few."""
        budget = patience * max(_SETS_FOR_EACH_UNIT * len(cuttable), _SETS_AT_LEAST)
        forbidden: list[_Units] = []
        by_member: dict[int, list[_Units]] = defaultdict(list)
        level = {frozenset([unit]) for unit in cuttable}
        while level and len(level) <= budget:
            budget -= len(level)
            grown: set[_Units] = set()
            for cut in sorted(level, key=sorted):
                patch = self._patch(min(cut), cut | young) if young else cut
                if not self._is_over(patch):
                    near = {u for member in patch for u in self._neighbours[member]}
                    grown.update(cut | {unit} for unit in (near | set(patch)) & cuttable - cut)
                elif not any(known <= cut for unit in cut for known in by_member[unit]):
                    forbidden.append(cut)
                    by_member[min(cut)].append(cut)
            level = grown
        return list(_with_cliques(forbidden)), not level

    def _least_around(self, start: int, cut: set[int], young: _Units) -> _Units:
        """A forbidden set near one unit of a patch that is too large, with no unit to spare."""
        chosen = frozenset([start])
        while not self._is_over(patch := self._patch(start, chosen | young)):
            near = {u for member in patch for u in self._neighbours[member] if u in cut} - chosen
            chosen |= {max(near, key=lambda unit: (self._area[unit], unit))}
        for unit in sorted(chosen, key=lambda unit: (self._area[unit], unit)):
            rest = chosen - {unit}
            if rest and self._is_over(patch := self._patch(min(rest), rest | young)):
                chosen = frozenset(rest & patch)
        return chosen


def _with_cliques(forbidden: list[_Units]) -> Iterator[tuple[_Units, int]]:
    """Units that exclude one another pair by pair share one row, which is tighter than theirs."""
    excludes: dict[int, set[int]] = defaultdict(set)
    for one, other in (each for each in forbidden if len(each) == 2):
        excludes[one].add(other)
        excludes[other].add(one)
    cliques: dict[_Units, None] = {}
    for units in forbidden:
        if len(units) != 2:
            yield units, len(units) - 1
            continue
        common = set.intersection(*(excludes[unit] for unit in units))
        for third in sorted(common):
            clique = units | {third}
            for unit in sorted(common):
                clique |= {unit} if clique <= excludes[unit] else set()
            cliques[clique] = None
        if not common:
            cliques[units] = None
    yield from ((clique, 1) for clique in cliques)
