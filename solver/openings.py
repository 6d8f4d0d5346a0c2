"""The sets of neighbouring units that must not all be open in one year."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cache

import numpy as np

from ..domain.stands.unit import NOISE_HA
from ..domain.treatments.prescription import Action
from .model import Model
from .patches import Patches, Sets, Units
from .search.builder import Sum
from .search.program import Flags, Indices, Limit, Program, RowKind

_SETS_FOR_EACH_UNIT = 60  # that are looked at in listing one year's
_SETS_AT_LEAST = 10_000
_EXTRA, _FEW_SETS = 5, 100_000  # times as many while they are few, for the sake of the tight form
_BLOCK = RowKind.BLOCK
_MOST_PATCHES = 25_000  # in all years; with more, the relaxation of the tight form is too slow


class Openings:
    """A unit is open by a planned cut, or because it is still young from an earlier one.

    A clear-cut that is sold is no choice of the plan's, so it counts as an earlier one does.
    """

    def __init__(self, model: Model, patience: int = 1) -> None:
        scenario, units = model.scenario, model.forest.units
        self._neighbours, self._unit = model.forest.neighbours, model.unit
        self._patch = model.forest.patch
        size = np.array([unit.area_ha for unit in units])
        self._limit = np.inf if scenario.max_opening is None else scenario.max_opening + NOISE_HA
        if scenario.no_adjacent:  # Any one unit then fills the limit.
            size, self._limit = 1.0 + (size > self._limit), 1
        self._size = size.tolist()
        still_open = np.array([unit.years_still_open(scenario) for unit in units])
        sold = np.array([unit.sold_felling(scenario) for unit in units], dtype=np.float64)
        is_open = (
            (still_open > t) | ((sold <= t) & (sold > t - scenario.green_up))
            for t in range(scenario.years)
        )
        self._young = [frozenset(np.flatnonzero(each).tolist()) for each in is_open]
        is_sold = model.cut_period == sold[model.unit[model.cut_variable]]
        fells = model.is_cut(Action.CLEARCUT) & ~is_sold
        variable, period = model.cut_variable[fells], model.cut_period[fells]
        self._variables = [
            np.unique(variable[(period <= t) & (period > t - scenario.green_up)])
            for t in range(scenario.years)
        ]
        self._by_unit = [Sets(self._unit[each], each) for each in self._variables]
        # Until the first clear-cuts green up, a year adds nothing unless a young unit closes.
        self._periods = [
            t
            for t, young in enumerate(self._young)
            if t >= min(scenario.green_up, scenario.years) - 1 or young != self._young[t + 1]
        ]

        @cache
        def listed(cuttable: Units, young: Units) -> Patches:
            usual = _SETS_FOR_EACH_UNIT * len(cuttable)
            budget = patience * max(usual, min(_EXTRA * usual, _FEW_SETS), _SETS_AT_LEAST)
            return Patches(model.forest, size, self._limit, cuttable, young, budget)

        self._patches = {
            t: listed(frozenset(self._by_unit[t].number.tolist()), self._young[t])
            for t in self._periods
        }
        self.are_all_listed = all(each.are_all for each in self._patches.values())

    def forbidden(self) -> Iterator[tuple[Indices, Sum, list[float]]]:
        """Yield the rows of the smallest forbidden sets, as `Builder.each_at_most` takes them."""
        for period, patches in self._patches.items():
            sets, most = patches.limits()
            which, variables = self._by_unit[period].members(sets.unit)
            yield sets.number[which], Sum.of(variables), most.tolist()

    def tight_form(self, program: Program) -> Program | None:
        """The program with a switch for each allowed patch, in place of the forbidden sets.

        An open unit lies in a patch, and at most one patch reaches into each clique (Goycoolea and
        others, 2005). Its relaxation is far tighter. There is none unless all patches are listed.
        """
        allowed = {t: patches.allowed for t, patches in self._patches.items()}
        if not self.are_all_listed or sum(len(s.sizes) for s in allowed.values()) > _MOST_PATCHES:
            return None
        program = program.only_rows(program.kind != RowKind.LOCAL)
        for t, patches in allowed.items():
            units, row = np.unique(self._by_unit[t].number, return_inverse=True)
            cliques, first, count = self._patches[t].cliques, len(program.limit), len(patches.sizes)
            order = np.argsort(patches.unit, kind="stable")
            which, patch = Sets(patches.unit[order], patches.number[order]).members(cliques.unit)
            reached = np.divmod(np.unique(cliques.number[which] * count + patch), max(count, 1))
            link, links = np.searchsorted(units, patches.unit), len(units)
            # The second run of links makes them equations. That only helps to rule patches out.
            sizes = (links, links, len(cliques.sizes))
            program = replace(
                program,
                row=np.concatenate([program.row, first + row, first + links + row]),
                variable=np.concatenate([program.variable, *[self._variables[t]] * 2]),
                weight=np.append(program.weight, np.repeat([1, -1], len(row))),
                limit=np.append(program.limit, np.repeat([0, 0, 1], sizes)),
                kinds=np.append(program.kind, np.repeat([_BLOCK, RowKind.LOCAL, _BLOCK], sizes)),
            ).with_switches(
                first + np.concatenate([link, links + link, 2 * links + reached[0]]),
                np.concatenate([patches.number, patches.number, reached[1]]),
                np.repeat([-1.0, 1], [len(link), len(link) + len(reached[0])]),
            )
        return program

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
            limits += [self._limit_of(units, t) for units in sorted(found, key=sorted)]
        return limits

    def _limit_of(self, units: Units, period: int) -> Limit:
        return Limit(self._by_unit[period].members(np.array(sorted(units)))[1], len(units) - 1)

    def _is_over(self, patch: set[int]) -> bool:
        return bool(sum(self._size[unit] for unit in patch) > self._limit)

    def _least_around(self, start: int, cut: set[int], young: Units) -> Units:
        """A forbidden set near one unit of a patch that is too large, with no unit to spare."""
        chosen = frozenset([start])
        while not self._is_over(patch := self._patch(start, chosen | young)):
            near = {u for member in patch for u in self._neighbours[member] if u in cut} - chosen
            chosen |= {max(near, key=lambda unit: (self._size[unit], unit))}
        for unit in sorted(chosen, key=lambda unit: (self._size[unit], unit)):
            rest = chosen - {unit}
            if rest and self._is_over(patch := self._patch(min(rest), rest | young)):
                chosen = frozenset(rest & patch)
        return chosen
