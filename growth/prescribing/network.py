"""The network of all the futures of a forest's stands, which the solver asks about.

It answers for `domain.stands.futures.Futures`. `passes` has the searches over it.
"""

from __future__ import annotations

import copy
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ...domain.scenarios.scenario import Scenario
from ...domain.stands.futures import Sequences
from ...domain.stands.unit import Unit
from ...domain.treatments.objective import Objective
from ...domain.treatments.prescription import FELL, THIN, Action, Prescription
from ..models import by_model
from ..models.common.stands import Floats, Indices, Stands
from ..value.after_fire import AfterFire
from ..value.dead_timber import dead_salvages
from .branching import Branching, Detail, Wanted
from .nodes import NOWHERE, Grown, Nodes, Trees, grow_nodes
from .passes import Layout, Pass, Traits, walked

# The most nodes, and the most of them counted once for each year: about 300 MB each.
_ROOM = (2_000_000, 35_000_000)


class _Model(NamedTuple):
    rows: list[int]
    stands: Stands
    fire: AfterFire | None


class Network:
    """Units that are alike are one kind of stand, and share their nodes."""

    def __init__(self, units: Sequence[Unit], scenario: Scenario, room: float = 1) -> None:
        """`room` is the share of the usual memory that it may take."""
        self._units, self._scenario = units, scenario
        self._objective, self._with_fire = scenario.objective, True
        self._models, grown = [], []
        left = room * np.array(_ROOM, dtype=np.float64)
        # Those that branch the least go first, and leave their room to the others.
        groups = sorted(by_model(units, scenario), key=lambda g: g[1].scenario.max_thin_age)
        for index, (rows, stands) in enumerate(groups):
            own = [units[row] for row in rows]
            may_burn = any(unit.chance_of_burning(scenario) for unit in own)
            fire = AfterFire(own, stands) if may_burn else None
            share = max(len(rows) / sum(len(g[0]) for g in groups[index:]), 0.5)
            grown.append(grow_nodes(own, stands, fire, tuple(left * share)))
            nodes, is_new = grown[-1].nodes, grown[-1].trees.is_new
            years = np.where(is_new[nodes.tree], scenario.years - nodes.depth, 1)
            left = np.maximum(left - (len(years), years.sum()), 0)
            self._models.append(_Model(rows, stands, fire))
        self.is_whole = all(each.is_whole for each in grown)
        self._layout, self.kinds = self._joined(grown)
        self._excused = [0] * len(units)

    def priced(self, prices: Floats, weight: float = 1) -> Pass:
        return Pass(self._layout, self._measure, prices, weight)

    def followed(self, kinds: Indices, steps: Any) -> Sequences:
        return walked(self._layout, self._measure, kinds, steps)[0]

    def prescriptions(self, units: Indices, steps: Any) -> list[list[Prescription]]:
        """They are grown afresh, so they also check what the network has said of them."""
        sequences, last = walked(self._layout, self._measure, self.kinds[units], steps)
        values = np.where(np.isfinite(sequences.value), self._layout.nodes.end_value[last], np.nan)
        found: list[list[Prescription]] = [[] for _ in self._units]
        for rows, stands, fire in self._models:
            asked = np.flatnonzero(np.isin(units, rows))
            if len(asked):
                wanted = Wanted(np.searchsorted(rows, units[asked]), steps[asked], values[asked])
                branching = Branching(
                    [self._units[r] for r in rows], stands, Detail(), wanted, fire
                )
                branching.grow(np.inf)
                for row, options in zip(rows, branching.prescriptions()):
                    found[row] = [self._fitted(row, each) for each in options]
        return found

    def first_prescriptions(self) -> list[list[Prescription]]:
        """A few for each unit: no cut, the most value, the most timber, and the most left standing.

        They show whether its lock can be kept, and which deadlines that excuses.
        """
        layout, years = self._layout, self._scenario.years
        free = np.zeros((layout.owner_count, years + 3))
        timber, standing, age = (free.copy() for _ in range(3))
        timber[:, :years], standing[:, -2], age[:, -1] = -1, -1, -1
        passes = [self.priced(free), *(self.priced(each, 0) for each in (timber, standing, age))]
        best = [each.best().steps for each in passes]
        steps = np.stack([np.zeros_like(best[0]), *best], axis=1)
        steps[layout.nodes.is_burnt[layout.roots], 0, 0] = FELL
        is_first = ~np.tril((steps[:, :, None] == steps[:, None]).all(axis=3), -1).any(axis=2)
        grown = np.flatnonzero(self.kinds >= 0)
        unit, which = np.nonzero(is_first[self.kinds[grown]])
        found = self.prescriptions(grown[unit], steps[self.kinds[grown[unit]], which])
        for row, (each, options) in enumerate(zip(self._units, found)):
            if each.lock:
                met = [
                    p
                    for p in options
                    if each.lock.is_met_by(p.treatments, self._scenario.start_year)
                ]
                self._excused[row] = min((len(p.missed_deadlines) for p in met), default=0)
        return found

    def only(self, rows: Sequence[int]) -> Network | None:
        """The network of some of the units. There is none if no model grows any of them."""
        units = [self._units[row] for row in rows]
        if all(unit.is_simulated for unit in units):
            return None
        other = Network(units, self._scenario)
        other._excused = [self._excused[row] for row in rows]
        return other

    def valued_by(self, objective: Objective, with_fire: bool | None = None) -> Network:
        other = copy.copy(self)
        vars(other).pop("_measure", None)
        other._objective = objective
        other._with_fire = self._with_fire if with_fire is None else with_fire
        return other

    def ceiling(self) -> float:
        """As if each cut, as often as the interval allows, gave the most that any node does."""
        layout, scenario = self._layout, self._scenario
        nodes, is_money = layout.nodes, self._objective is Objective.NPV
        cuts = np.maximum(nodes.net if is_money else nodes.m3, nodes.salvage[:, [int(is_money)]])
        times = (
            scenario.years // scenario.min_interval + 1 + layout.traits.risk.max() * scenario.years
        )
        most = max(cuts.max(), 0) * times + 2 * max(nodes.end_value.max(), 0) * is_money
        most += max(layout.traits.dead[:, int(is_money)].max(), 0)
        return float(most * sum(u.area_ha for u, kind in zip(self._units, self.kinds) if kind >= 0))

    @cached_property
    def _measure(self) -> Any:
        return self._layout.measure(self._objective is Objective.NPV, self._with_fire)

    def _fitted(self, row: int, grown: Prescription) -> Prescription:
        if excused := self._excused[row]:
            grown = grown._replace(missed_deadlines=grown.missed_deadlines[excused:])
        if not self._with_fire:
            grown = grown._replace(expected=None)
        is_as_grown = self._with_fire and self._objective is self._scenario.objective
        return grown if is_as_grown else grown.valued_by(self._objective)

    def _joined(self, grown: Sequence[Grown]) -> tuple[Layout, Indices]:
        """Number the nodes of all models together, and return each unit's kind."""
        nodes: list[Nodes] = []
        trees: list[Trees] = []
        tables = []
        roots, years = np.full(len(self._units), NOWHERE), self._scenario.years
        for model, each in zip(self._models, grown):
            before = sum(len(n.tree) for n in nodes)
            leads = np.where(each.nodes.leads == NOWHERE, NOWHERE, each.nodes.leads + before)
            first_tree = sum(len(t.unit) for t in trees)
            nodes.append(replace(each.nodes, leads=leads, tree=each.nodes.tree + first_tree))
            trees.append(replace(each.trees, unit=np.array(model.rows)[each.trees.unit]))
            none = np.zeros((len(each.trees.unit), years, 3))
            tables.append(model.fire.table[each.trees.new_stand] if model.fire else none)
            roots[model.rows] = each.roots + before
        distinct, kinds = np.unique(roots, return_inverse=True)
        kinds -= distinct[0] == NOWHERE
        area = np.full(kinds.max() + 1, np.inf)
        np.minimum.at(
            area, kinds[kinds >= 0], [u.area_ha for u in self._units if not u.is_simulated]
        )
        traits = self._traits(trees[0].extended(*trees[1:]), np.concatenate(tables))
        every = nodes[0].extended(*nodes[1:])
        return Layout(
            every,
            traits,
            distinct[distinct != NOWHERE],
            area,
            self._scenario,
            len({u.owner for u in self._units}),
        ), kinds

    def _traits(self, trees: Trees, after_fire: Floats) -> Traits:
        scenario, units = self._scenario, [self._units[row] for row in trees.unit.tolist()]
        owners = {name: n for n, name in enumerate(sorted({unit.owner for unit in self._units}))}
        is_barred = np.zeros((len(units), scenario.years, 3), dtype=bool)
        for row, lock in enumerate(unit.lock for unit in units):
            if lock and lock.action and lock.year in scenario.calendar:
                step = THIN if lock.action is Action.THINNING else FELL
                is_barred[row, scenario.calendar.index(lock.year)] = np.arange(3) != step
        return Traits(
            is_new=trees.is_new,
            owner=np.array([owners[unit.owner] for unit in units]),
            risk=np.array([unit.chance_of_burning(scenario) for unit in units], dtype=np.float64),
            is_salvaged=np.array([unit.is_salvaged_if_burnt for unit in units]),
            is_stock=np.array([unit.may_be_clearcut for unit in units]),
            counts_age=np.array([unit.counts_in_mean_age(scenario) for unit in units]),
            is_locked=np.array([unit.lock is not None for unit in units]),
            is_barred=is_barred,
            after_fire=after_fire,
            dead=self._dead_per_ha()[trees.unit],
        )

    def _dead_per_ha(self) -> Floats:
        """By unit, the m³ and the net income of its dead timber."""
        found = np.zeros((len(self._units), 2))
        for rows, stands, _ in self._models:
            units = [self._units[row] for row in rows]
            for at, cut in dead_salvages(units, stands).items():
                found[rows[at]] = np.array([cut.volume_m3, cut.income]) / units[at].area_ha
        return found
