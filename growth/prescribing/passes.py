"""The searches over the network of futures.

A backward pass gives each node the most profit that can still be had from it, at some prices.
Walking forwards by those profits gives the best sequence, and those nearest to it.
"""

from __future__ import annotations

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ...domain.scenarios.scenario import Scenario
from ...domain.stands.futures import AGE_AREA, ENDINGS, STANDING, STOCK, Sequences
from ...domain.treatments.prescription import WAIT
from ..models.common.stands import Flags, Floats, Indices
from ..value.after_fire import ENDING_M3
from .nodes import NOWHERE, Nodes


class Traits(NamedTuple):
    """What the nodes of one tree share. `is_barred` and `after_fire` are also by period."""

    is_new: Flags
    owner: Indices
    risk: Floats
    is_salvaged: Flags
    is_stock: Flags
    counts_age: Flags
    is_locked: Flags
    is_barred: Flags  # by step: a lock wants another in that year
    after_fire: Floats  # by measure
    dead: Floats  # the m³ and the net income of the dead timber, which every sequence salvages


class Measure(NamedTuple):
    """The value of things, per ha. The weights are by tree and period, and hold the discount."""

    steps: Floats  # by node and step
    step_weight: Floats
    salvage: Floats  # by node
    salvage_weight: Floats
    regrowth: Floats  # by tree and period, times its chance
    ending: Floats  # by node, with its weight
    dead: Floats  # by tree


class Layout:
    """The nodes in the order in which a pass takes them: new stands and then first ones, by depth.

    In period t, a new stand is at a depth under t, and a first one at depth t.
    `roots` has the first node of each kind of stand, and `area` that of its smallest unit.
    """

    def __init__(
        self,
        nodes: Nodes,
        traits: Traits,
        roots: Indices,
        area: Floats,
        scenario: Scenario,
        owner_count: int,
    ) -> None:
        self.traits, self.area, self.owner_count = traits, area, owner_count
        self.years = years = scenario.years
        key = nodes.depth + (years + 1) * ~traits.is_new[nodes.tree]
        order = np.argsort(key, kind="stable")
        place = np.append(np.argsort(order), NOWHERE)
        self.nodes = nodes = replace(nodes.take(order), leads=place[nodes.leads[order]])
        self.roots = place[roots]
        edges = np.searchsorted(key[order], np.arange(2 * years + 3)).tolist()
        self.new = [slice(0, end) for end in edges[: years + 1]]
        self.first = [slice(*edges[years + 1 + t : years + 3 + t]) for t in range(years + 1)]
        self.green = nodes.m3 * ~nodes.is_burnt[:, None]
        self.discount = np.array([scenario.discount(period) for period in range(years)])
        self.unburnt = (1 - traits.risk[:, None]) ** np.arange(years)
        self.burns = -np.diff(self.unburnt, prepend=1)  # for the first time, by period
        self.regrown_m3 = self.burns * traits.after_fire[..., ENDING_M3]
        self.ending_m3 = nodes.end_m3 * self.unburnt[nodes.tree, -1]
        self.has_locks, self.may_burn = bool(traits.is_locked.any()), bool(traits.risk.any())

    def measure(self, is_money: bool, with_fire: bool) -> Measure:
        nodes, traits = self.nodes, self.traits
        unburnt, burns = self.unburnt ** int(with_fire), self.burns * with_fire
        discount = self.discount ** int(is_money)
        return Measure(
            steps=nodes.net if is_money else nodes.m3,
            step_weight=unburnt * discount,
            salvage=nodes.salvage[:, int(is_money)],
            salvage_weight=burns * discount * traits.is_salvaged[:, None],
            regrowth=burns * traits.after_fire[..., int(is_money)],
            ending=nodes.end_value * is_money * unburnt[nodes.tree, -1] * discount[-1],
            dead=traits.dead[:, int(is_money)],
        )


class Pass:
    """The network at some prices. It answers for `domain.stands.futures.Priced`."""

    def __init__(self, layout: Layout, measure: Measure, prices: Floats, weight: float) -> None:
        self._layout, self._measure, self._weight = layout, measure, weight
        nodes, traits, years = layout.nodes, layout.traits, layout.years
        own = prices[traits.owner]
        self._prices, on_stock = own[:, :years], own[:, STOCK] * traits.is_stock + own[:, STANDING]
        self._fire = weight * measure.regrowth - on_stock[:, None] * layout.regrown_m3
        ending = weight * measure.ending - on_stock[nodes.tree] * layout.ending_m3
        ending -= (own[:, AGE_AREA] * traits.counts_age)[nodes.tree] * nodes.end_age
        # A locked stand misses as few deadlines as it can, and any other misses none.
        self._fine = np.full(len(own), np.inf)
        if layout.has_locks:
            most = weight * np.abs(measure.steps).max() + np.abs(prices).max() * nodes.m3.max()
            self._fine[traits.is_locked] = 4 * (years * most + np.abs(ending).max() + 1)
        self._profit = np.append(np.where(nodes.is_unfinished, -np.inf, ending), -np.inf)
        # The profits of new stands differ from period to period, so each period's are kept.
        self._of_new = [self._profit[:0]] * (years + 1)
        for period in reversed(range(years)):
            self._of_new[period + 1] = self._profit[layout.new[period + 1]].copy()
            spans = (layout.first[period], layout.new[period])
            found = [self._best_of(span, period) for span in spans]
            for span, profit in zip(spans, found):
                self._profit[span] = profit

    def best(self) -> Sequences:
        layout = self._layout
        node, steps = layout.roots, np.zeros((len(layout.roots), layout.years), dtype=np.int8)
        for period in range(layout.years):
            steps[:, period] = step = self._by_step(node, period).argmax(axis=1)
            node = layout.nodes.leads[node, step]
        return walked(layout, self._measure, np.arange(len(node)), steps)[0]

    def near_best(self, most: int) -> tuple[Sequences, float]:
        """A beam search, which is exact since it knows the best that each beginning can reach."""
        layout, dropped = self._layout, np.inf
        node, kind = layout.roots, np.arange(len(layout.roots))
        loss: Any = np.zeros(len(kind))
        trail, dice = [], np.random.default_rng(0)
        for period in range(layout.years):
            profit = self._by_step(node, period)
            row, step = np.nonzero(np.isfinite(profit))
            loss = loss[row] + profit.max(axis=1)[row] - profit[row, step]
            kind = kind[row]
            if np.bincount(kind).max(initial=0) > most:
                order = np.lexsort((dice.random(len(kind)), loss, kind))
                is_kept = np.empty(len(kind), dtype=bool)
                is_kept[order] = np.arange(len(kind)) - np.searchsorted(kind, kind) < most
                dropped = min(dropped, (loss * layout.area[kind])[~is_kept].min())
                row, step, loss, kind = (each[is_kept] for each in (row, step, loss, kind))
            node = layout.nodes.leads[node[row], step]
            trail.append((row, step))
        steps, at = np.zeros((len(kind), layout.years), dtype=np.int8), np.arange(len(kind))
        for period, (row, step) in reversed([*enumerate(trail)]):
            steps[:, period], at = step[at], row[at]
        is_allowed = loss < self._fine[layout.nodes.tree[layout.roots]][kind] / 2
        return walked(layout, self._measure, kind[is_allowed], steps[is_allowed])[0], float(dropped)

    def _best_of(self, nodes: slice, period: int) -> Floats:
        layout, measure = self._layout, self._measure
        profit = self._gains(nodes, period)
        profit += self._profit[layout.nodes.leads[nodes]]
        best = np.maximum(np.maximum(profit[:, 0], profit[:, 1]), profit[:, 2])
        if layout.may_burn:
            tree = layout.nodes.tree[nodes]
            best += self._weight * measure.salvage[nodes] * measure.salvage_weight[tree, period]
            best += self._fire[tree, period]
        return np.asarray(best)

    def _by_step(self, nodes: Indices, period: int) -> Floats:
        leads, of_new = self._layout.nodes.leads[nodes], self._of_new[period + 1]
        is_new = (leads >= 0) & (leads < len(of_new))
        later = np.where(is_new, of_new[leads * is_new], self._profit[leads])
        return np.asarray(self._gains(nodes, period) + later)

    def _gains(self, nodes: slice | Indices, period: int) -> Floats:
        layout, measure = self._layout, self._measure
        tree = layout.nodes.tree[nodes]
        gains = measure.steps[nodes] * (self._weight * measure.step_weight[:, period])[tree, None]
        gains -= layout.green[nodes] * self._prices[:, period][tree, None]
        late = np.flatnonzero(layout.nodes.misses[nodes, int(period == layout.years - 1)])
        gains[late, WAIT] = -self._fine[tree[late]]
        if layout.has_locks:
            gains[layout.traits.is_barred[tree, period]] = -np.inf
        return np.asarray(gains)


def walked(
    layout: Layout, measure: Measure, kinds: Indices, steps: Any
) -> tuple[Sequences, Indices]:
    """Return the sequences with their values and totals, and the node at which each ends."""
    nodes, traits, years = layout.nodes, layout.traits, layout.years
    path = np.empty((years + 1, len(kinds)), dtype=np.intp)
    path[0] = layout.roots[kinds]
    for period in range(years):
        path[period + 1] = nodes.leads[path[period], steps[:, period]]
    node, last, periods = path[:-1].T, path[-1], np.arange(years)
    tree, own = nodes.tree[node], nodes.tree[path[0]]
    value = (measure.steps[node, steps] * measure.step_weight[own]).sum(axis=1) + measure.dead[own]
    totals = np.empty((len(kinds), years + ENDINGS))
    totals[:, :years], totals[:, STANDING] = layout.green[node, steps], layout.ending_m3[last]
    if layout.may_burn:
        salvage = measure.salvage[node] * measure.salvage_weight[own]
        value += (salvage + measure.regrowth[tree, periods]).sum(axis=1)
        totals[:, STANDING] += layout.regrown_m3[tree, periods].sum(axis=1)
    totals[:, STOCK] = totals[:, STANDING] * traits.is_stock[own]
    totals[:, AGE_AREA] = nodes.end_age[last] * traits.counts_age[own]
    is_late = nodes.misses[node[:, -1], 1] & (steps[:, -1] == WAIT) & ~traits.is_locked[own]
    is_barred = traits.is_barred[own[:, None], periods, steps].any(axis=1)
    is_lost = (path == NOWHERE).any(axis=0) | nodes.is_unfinished[last] | is_late | is_barred
    value = np.where(is_lost, -np.inf, value + measure.ending[last])
    return Sequences(kinds, steps, value, totals), last
