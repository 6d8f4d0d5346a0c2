"""The nodes of the network of futures, for the stands of one growth model.

A node is a stand at the start of a year. Each stand that is there now is the root of a tree that
branches at its thinnings. So is each new stand that a felling starts, and that tree is the same
in whichever year it starts, so all fellings meet in a few roots (the field's Model II).
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from ...domain.stands.unit import Unit
from ...domain.treatments.prescription import FELL, THIN, WAIT, Action
from ..models.common.stands import ArrayTable, Flags, Floats, Indices, Stands, distinct_rows
from ..silviculture.rotations import Kinds, Rotations
from ..silviculture.rule_state import RuleState
from ..value.after_fire import AfterFire
from ..value.land import ending_values
from ..value.pricing import harvest

NOWHERE = -1  # where a step leads that is not allowed
_MOST_MISSES = 1  # in one rotation of a locked stand: it can always wait for the locked cut


@dataclass(frozen=True)
class Nodes(ArrayTable):
    """Figures are per ha. Those of the end are the stand's if the plan ended the year before.

    `leads` has the node to which each step leads, and `m3` and `net` what the step gives.
    """

    tree: Indices
    depth: Indices  # the years since its root
    leads: Indices  # by node and step
    m3: Floats  # likewise
    net: Floats  # likewise
    is_burnt: Flags
    misses: Flags  # a deadline, by waiting: in any year but the last, and in the last
    salvage: Floats  # the m³ and the net income, if it burns now
    end_m3: Floats
    end_age: Floats
    end_value: Floats
    is_unfinished: Flags  # its lock still wants a cut


@dataclass(frozen=True)
class Trees(ArrayTable):
    """`unit` is one whose owner, risk and lock the tree has. `is_new` ones follow a felling."""

    unit: Indices
    is_new: Flags
    new_stand: Indices  # that of `AfterFire` which would follow a fire


class Grown(NamedTuple):
    """`roots` has each unit's first node. Unless it `is_whole`, some thinnings were left out."""

    nodes: Nodes
    trees: Trees
    roots: Indices
    is_whole: bool


@dataclass(frozen=True)
class _Marks(ArrayTable):
    """What a growing node carries beside its stand and its rules' state."""

    tree: Indices
    owed: Indices  # the step that a lock with no year still wants, or WAIT
    spare_misses: Indices
    is_burnt: Flags


def grow_nodes(
    units: Sequence[Unit], stands: Stands, fire: AfterFire | None, room: tuple[float, float]
) -> Grown:
    """`room` is the most nodes, and the most of them counted once for each year that they serve."""
    scenario = stands.scenario
    state = RuleState.at_start(units, scenario)
    numbers: dict[Any, int] = {}
    kinds = np.array([numbers.setdefault(_kind(u, stands), len(numbers)) for u in units])
    marks = _Marks(
        tree=kinds,
        owed=np.array([_owed(unit) for unit in units]),
        spare_misses=np.array([_MOST_MISSES if unit.lock else 0 for unit in units]),
        is_burnt=np.array([unit.burnt for unit in units], dtype=bool),
    )
    dead = np.unique([u.dead_m3_ha * u.sells_dead_timber for u in units], return_inverse=True)[1]
    firsts, roots = distinct_rows(stands, state, marks, Kinds(dead))
    # Each is felled twice over: as its lock stands, and with the lock's thinning done.
    twice = np.tile(firsts, 2)
    owed = np.where((np.arange(len(twice)) < len(firsts)) & (marks.owed[twice] == THIN), THIN, WAIT)
    is_regrown = state.may_fell | marks.is_burnt
    regrowing = replace(state, may_thin=state.may_thin & is_regrown).take(twice)
    new = Rotations(stands.take(twice), regrowing, kinds[twice] * 3 + owed)
    new_unit, new_owed = twice[new.source], owed[new.source]
    both = np.tile(np.arange(len(new_unit)), 2)
    variants = Kinds(kinds[new_unit][both] * 3 + np.pad(new_owed, (0, len(new_unit))))
    settled = distinct_rows(new.stands.take(both), new.state.take(both), variants)[1][
        len(new_unit) :
    ]
    following = np.concatenate([new.first[: len(firsts)], new.following])
    # By tree: the root after a felling, without and with a thinning still owed.
    after_felling = len(firsts) + np.column_stack([settled[following], following])

    unit = np.concatenate([firsts, new_unit])
    trees = Trees(unit, np.arange(len(unit)) >= len(firsts), _new_stands(fire, firsts, new))
    marks = replace(
        marks.take(unit),
        tree=np.arange(len(unit)),
        owed=np.concatenate([marks.owed[firsts], new_owed]),
        is_burnt=marks.is_burnt[unit] & ~trees.is_new,
    )
    ended = stands.take(firsts).extended(new.stands)
    starting = stands.take(firsts).extended(new.stands.grown())
    grower = _Grower(trees.is_new, after_felling, room)
    nodes = grower.grown(ended, starting, state.take(firsts).extended(new.state), marks)
    return Grown(nodes, trees, roots, grower.is_whole)


def _kind(unit: Unit, stands: Stands) -> tuple[Any, ...]:
    scenario = stands.scenario
    fire = (unit.chance_of_burning(scenario), unit.is_salvaged_if_burnt)
    return unit.owner, unit.lock, unit.burnt, unit.counts_in_mean_age(scenario), fire


def _owed(unit: Unit) -> int:
    if unit.lock is None or unit.lock.action is None or unit.lock.year is not None:
        return WAIT
    return THIN if unit.lock.action is Action.THINNING else FELL


def _new_stands(fire: AfterFire | None, firsts: Indices, new: Rotations) -> Indices:
    """Walk both lists of new stands side by side, from each unit's own stand on."""
    found = np.zeros(len(new.following), dtype=np.intp)
    if fire is None:
        return np.pad(found, (len(firsts), 0))
    ours, theirs = new.first, fire.first[np.tile(firsts, 2)]
    is_seen = np.zeros(len(found), dtype=bool)
    while not is_seen.all():
        theirs = fire.following[theirs]
        found[ours], is_seen[ours] = theirs, True
        ours = new.following[ours]
    return np.concatenate([fire.first[firsts], found])


class _Grower:
    """Grows all trees together, a year at a time."""

    def __init__(self, is_new: Flags, after_felling: Indices, room: tuple[float, float]) -> None:
        self._is_new, self._after_felling = is_new, after_felling
        self._room, self.is_whole = np.array(room, dtype=np.float64), True

    def grown(self, ended: Stands, stands: Stands, state: RuleState, marks: _Marks) -> Nodes:
        """`ended` are the same stands at the end of the year before."""
        scenario, count = stands.scenario, 0
        layers, endings = [], []
        self._room -= self._costs(marks.tree, 0, scenario.years).sum(axis=0)
        for depth in range(scenario.years + 1):
            is_last = depth + self._is_new[marks.tree] >= scenario.years
            may_end = np.flatnonzero(is_last | self._is_new[marks.tree])
            if scenario.value_ending_stock:
                endings.append((count + may_end, ended.take(may_end), state.take(may_end)))
            count += len(marks.tree)
            layer, ended, state, marks = self._year(ended, stands, state, marks, depth, count)
            layers.append(layer)
            stands = ended.grown()
        nodes = layers[0].extended(*layers[1:])
        if endings:
            places, every, states = zip(*endings)
            rows = np.concatenate(places)
            age = nodes.depth[rows] * self._is_new[nodes.tree[rows]]
            tables = every[0].extended(*every[1:]), states[0].extended(*states[1:])
            nodes.end_value[rows] = ending_values(*tables, nodes.tree[rows], age).total
        return nodes

    def _year(
        self, ended: Stands, stands: Stands, state: RuleState, marks: _Marks, depth: int, count: int
    ) -> tuple[Nodes, Stands, RuleState, _Marks]:
        """Return one depth's nodes, and the stands that they leave, numbered from `count`."""
        scenario, now, size = stands.scenario, stands.measure(), len(marks.tree)
        choices, hectare = state.choices(stands, now), np.ones(size)
        is_open = (depth + self._is_new[marks.tree] < scenario.years) & ~marks.is_burnt
        spare = marks.spare_misses - choices.misses
        waits = np.flatnonzero(is_open & (spare >= 0))
        thins = np.flatnonzero(is_open & choices.thin & state.may_thin)
        fells = (is_open & choices.fell & state.may_fell) | marks.is_burnt

        cut, cut_marks = stands.take(thins).thinned(), marks.take(thins)
        cut_marks = replace(cut_marks, owed=np.where(cut_marks.owed == THIN, WAIT, cut_marks.owed))
        kept, place = distinct_rows(cut, cut_marks)
        is_needed = choices.misses_if_last | (state.sold == THIN)
        is_due = np.bincount(place, is_needed[thins], len(kept)) > 0
        is_tried = self._within_room(cut_marks.tree[kept], is_due, depth + 1, scenario.years)
        leads = np.full((size, 3), NOWHERE)
        leads[waits, WAIT] = count + np.arange(len(waits))
        number = np.where(is_tried, count + len(waits) + np.cumsum(is_tried) - 1, NOWHERE)
        leads[thins, THIN], kept = number[place], kept[is_tried]
        leads[fells, FELL] = self._after_felling[marks.tree, (marks.owed == THIN) * 1][fells]
        ending = np.flatnonzero(is_open & (spare < 0))
        self._room += self._costs(marks.tree[ending], depth + 1, scenario.years).sum(axis=0)

        m3, net = np.zeros((2, size, 3))
        for step, action in ((THIN, Action.THINNING), (FELL, Action.CLEARCUT)):
            m3[:, step], net[:, step] = harvest(stands, now, action, hectare)
        salvage = np.column_stack(harvest(stands, now, Action.SALVAGE, hectare))
        m3[marks.is_burnt, FELL], net[marks.is_burnt, FELL] = salvage[marks.is_burnt].T
        layer = Nodes(
            tree=marks.tree,
            depth=np.full(size, depth),
            leads=leads,
            m3=m3,
            net=net,
            is_burnt=marks.is_burnt,
            misses=np.column_stack([choices.misses, choices.misses_if_last]),
            salvage=salvage,
            end_m3=ended.measure().volume,
            end_age=ended.age,
            end_value=np.zeros(size),
            is_unfinished=marks.owed != WAIT,
        )
        return (
            layer,
            stands.take(waits).extended(cut.take(kept)),
            choices.waited.take(waits).extended(state.take(thins[kept]).after_cut(scenario)),
            replace(marks, spare_misses=spare).take(waits).extended(cut_marks.take(kept)),
        )

    def _costs(self, tree: Indices, depth: int, years: int) -> Floats:
        """The room that a branch takes from this depth to the end, if it only waits."""
        left = float(years + 1 - depth)
        return np.where(self._is_new[tree, None], [left, left * left / 2], [left, left])

    def _within_room(self, tree: Indices, is_due: Flags, depth: int, years: int) -> Flags:
        """Tell which new branches there is room for. Once it runs short, each year gets a share."""
        costs, is_tried = self._costs(tree, depth, years), np.ones(len(tree), dtype=bool)
        allowed = np.maximum(self._room, 0) / (2 if self.is_whole else 8)
        share = (allowed / np.maximum(costs.sum(axis=0), 1)).min()
        if share < 1 and not is_due.all():
            dice = np.random.default_rng(depth)
            is_tried = is_due | (dice.random(len(tree)) < share / (4 if self.is_whole else 1))
            is_tried[np.unique(tree, return_index=True)[1]] |= dice.random() < 1 / 3
            self.is_whole &= bool(is_tried.all())
        self._room -= costs[is_tried].sum(axis=0)
        return is_tried
