"""Relax and fix: settle one stage after another, while the later ones stay fractional.

In a stage, each group picks a kind: the variables that do the same there. CP-SAT picks them so as
to keep the rows that this settles, and prices stand for the others. The relaxation then values the
pick, and its new prices tell the next try what was overlooked (Benders cuts).
"""

from __future__ import annotations

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from . import glop
from .clock import CORES, Clock
from .cpsat import Effort
from .penalties import best_of_worst
from .presolve import presolve
from .program import Flags, Floats, Indices, Program
from .relaxation import profits

_WORK = 0.02  # for one pick, in CP-SAT's deterministic seconds
_TRIES = 4  # picks from one node, at most
_SPARE_KINDS = 30  # by the first prices and by the last, besides those that the relaxation uses
_NEARLY_SETTLED = 5  # times more of a row's spread is between the kinds than within them
_ROOM = 0.03  # of its largest weight: the least that such a row keeps to spare
_RETREATS = 4  # from one dead end, each twice as far
# In tolerances: the bonus for what the relaxation uses, and the loss that makes a dead end.
_LEANING, _DEAD_END = 0.3, 50


class _Node(NamedTuple):
    """What is left to settle, with its `variables` in the whole program, and its relaxation."""

    program: Program
    variables: Indices
    taken: Flags
    fractions: glop.Fractions


def dive(
    program: Program, tolerance: float, width: int, floor: float, seed: int, clock: Clock
) -> Flags | None:
    """Keep so many nodes side by side, for as long as one can beat `floor`.

    A stage may lose `tolerance` without another try. What is returned may still break rows.
    """
    dice, count = np.random.default_rng(seed), len(program.value)
    root = glop.solve(program, clock)
    if root is None or root.worth <= floor:
        return None
    levels = [[_Node(program, np.arange(count), np.zeros(count, dtype=bool), root)]]
    deepest, depth, retreats = levels[0][0], 0, 0
    with ThreadPoolExecutor(CORES) as threads:
        while len(levels) <= program.stages.shape[1] and clock.remaining:
            number, parents, ways = len(levels) - 1, levels[-1], max(width, 2 * bool(retreats))
            branch = partial(_children, number, tolerance, glop.largest_value(program), clock)
            whims = [bool(retreats) or way >= len(parents) for way in range(ways)]
            found = threads.map(branch, parents * ways, dice.spawn(ways), whims)
            nodes = {round(node.fractions.worth, 6): node for each in found for node in each}
            best = max(nodes, default=-np.inf)
            is_dead = best < parents[0].fractions.worth - _DEAD_END * tolerance * 2**retreats
            if is_dead and number and retreats < _RETREATS:
                del levels[max(len(levels) - 2**retreats, 1) :]
                retreats += 1
            elif best <= floor:
                break
            else:
                levels.append([nodes[w] for w in sorted(nodes, reverse=True)[:ways] if w > floor])
                if number >= depth:
                    deepest, depth, retreats = levels[-1][0], number + 1, 0
    rounded = deepest.program.best_in_groups(deepest.fractions.shares)
    return deepest.taken | program.flags(deepest.variables[rounded])


def _children(
    number: int,
    tolerance: float,
    unit: float,
    clock: Clock,
    node: _Node,
    dice: np.random.Generator,
    has_whims: bool,
) -> list[_Node]:
    """Try picks until one is within the tolerance of the most that CP-SAT can foresee."""
    program, prices = node.program, [node.fractions.prices]
    if not len(node.variables) or not clock.remaining:
        return [node]
    stage, children = _Stage(program, number, node.fractions.shares), []
    bonus = _LEANING * tolerance * (stage.shares + has_whims * dice.normal(size=len(stage.shares)))
    for _ in range(_TRIES):
        allowed, foreseen = stage.pick(prices, bonus, clock)
        alone = allowed & (np.bincount(program.group, allowed)[program.group] == 1)
        rest = program.only_variables(allowed & ~alone, alone)
        found = glop.solve(rest, clock, unit) if allowed.any() else None
        if found is None:
            break
        if part := presolve(program, allowed):
            taken, shares = node.taken.copy(), np.zeros(len(allowed))
            taken[node.variables[part.fixed]], shares[allowed & ~alone] = True, found.shares
            own = found._replace(shares=shares[part.variables], prices=found.prices[part.rows])
            children.append(_Node(part.program, node.variables[part.variables], taken, own))
        else:
            bonus += _LEANING * tolerance * dice.normal(size=len(bonus))
        if any(each.fractions.worth >= foreseen - tolerance for each in children):
            break
        prices.append(found.prices)
    return children


class _Stage:
    """The program whose variables are the kinds. Each answer of a switch is a kind."""

    def __init__(self, program: Program, number: int, shares: Floats) -> None:
        label = np.where(program.is_switch, np.arange(len(shares)) % 2, program.stages[:, number])
        keys = program.group * 256 + label
        _, first, of_variable = np.unique(keys, return_index=True, return_inverse=True)
        group, is_switch, count = program.group[first], program.is_switch[first], len(first)
        self._program, self._kind, sizes = program, of_variable, np.bincount(of_variable)
        self.shares = np.bincount(of_variable, shares) * ~is_switch
        # Within a kind, the variables count by their shares, or else alike.
        chance = shares + 0.1 / sizes[of_variable]
        chance /= np.bincount(of_variable, chance)[of_variable]
        keys = program.row * count + of_variable[program.variable]
        keys, entry = np.unique(keys, return_inverse=True)
        (row, kind), weighted = np.divmod(keys, count), program.weight * chance[program.variable]
        mean = np.bincount(entry, weighted).astype(np.float64)
        variance = np.maximum(np.bincount(entry, weighted * program.weight) - mean**2, 0)
        variance /= np.bincount(group)[group[kind]]
        within = np.sqrt(np.bincount(row, variance, len(program.limit)))
        kinds = Program(group, np.zeros(count), row, kind, mean, program.limit, switches=is_switch)
        between = kinds.highest_activity() + replace(kinds, weight=-mean).highest_activity()
        self._is_open = within > 1e-6 * program.row_scale
        is_near = between > 2 * _NEARLY_SETTLED * within * np.sqrt(kinds.widths)
        # A row that stays open must at least be possible, and one that is nearly settled likely.
        least = np.where(np.bincount(entry) < sizes[kind], 0, np.inf)
        np.minimum.at(least, entry, program.weight)
        self._forms = [_weighted(kinds, least, program.limit)]
        if (is_near := is_near & self._is_open).any():
            likely = np.where(is_near[row], mean, least)
            room = np.maximum(within, _ROOM * program.row_scale) * is_near
            self._forms.insert(0, _weighted(kinds, likely, program.limit - room))

    def pick(self, prices: list[Floats], bonus: Floats, clock: Clock) -> tuple[Flags, float]:
        """Return the variables that stay, and the most that they can be worth by any prices."""
        program, first = self._program, self._forms[0]
        cuts = np.full((len(prices), len(bonus)), -np.inf)
        for cut, each in zip(cuts, np.multiply(prices, self._is_open)):
            np.maximum.at(cut, self._kind, profits(program, each))
            cut[:] += (program.offset + each @ program.limit) / len(program.group_starts)
        likely = (self.shares > 1e-6) | first.is_switch
        for value in (cuts + bonus)[[0, -1]]:
            cost = np.maximum.reduceat(value, first.group_starts)[first.group] - value
            likely[np.argsort(np.where(likely, np.inf, cost), kind="stable")[:_SPARE_KINDS]] = True
        for form, allowed in [(first, likely), *((each, None) for each in self._forms)]:
            part = presolve(form, allowed)
            taken = best_of_worst(part, cuts + bonus, Effort(_WORK), clock) if part else None
            if taken is not None:
                return taken[self._kind] | program.is_switch, float((cuts @ taken).min())
        return program.is_switch & False, -np.inf


def _weighted(program: Program, weight: Floats, limit: Floats) -> Program:
    row, variable = program.row[weight != 0], program.variable[weight != 0]
    return replace(program, row=row, variable=variable, weight=weight[weight != 0], limit=limit)
