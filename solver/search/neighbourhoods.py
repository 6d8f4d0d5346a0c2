"""Large neighbourhood search: CP-SAT chooses anew for a few groups, while the others stay fixed.

It improves a solution, or works towards one by penalising the rows that are broken.
"""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial

import numpy as np

from . import cpsat
from .clock import CORES, Clock
from .cpsat import Effort
from .penalties import solve_with_penalties
from .presolve import presolve
from .program import NOISE, Answer, Flags, Floats, Indices, Program

_WORK = 0.05  # for each neighbourhood, in CP-SAT's deterministic seconds
_FIRST_SIZE = 120.0  # variables, which CP-SAT can usually finish with that work
_GROW, _SHRINK = 1.15, 0.9  # so that it finishes a little under half of them
_FIRST_PENALTY = 0.05  # as a share of what a row's unit is typically worth: low, to keep value
_RISE = 1.3  # of the penalty, each time that its row is still broken
_SPARE = 0.003  # as a share of the row's largest weight, by which it then begins sooner
_OPTIONS = 6  # at most for each group, so that many groups fit in one neighbourhood
_NARROW = 12  # groups in a row that ties neighbours together
_RINGS = 8  # of neighbours around the start: more than a neighbourhood can hold
_URGENT = 1e4  # times as likely to be freed, for the groups of a short row that is broken
# Shares of the mean that are added to each cost, so that what costs nothing is not always drawn.
_OPTION_FLOOR, _GROUP_FLOOR = 1 / 20, 1 / 10


class Neighbourhoods:
    """Each kind of neighbourhood grows while CP-SAT can finish it, and shrinks when it cannot."""

    def __init__(self, clock: Clock) -> None:
        self._clock = clock
        self._random = np.random.default_rng(0)
        self._sizes = dict.fromkeys((self._scattered, self._connected), _FIRST_SIZE)
        self._turn = 0
        self._penalties, self._spare = np.zeros(0), np.zeros(0)

    def better(self, program: Program, taken: Flags, reduced_cost: Floats) -> list[Flags]:
        """Search one neighbourhood on each core, and return what is found, the best first."""
        found = self._search(program, taken, reduced_cost, partial(self._solve, program, taken))
        return _merged(
            taken, found, program, lambda t: program.worth(t) if program.is_kept_by(t) else -np.inf
        )

    def nearer(self, program: Program, taken: Flags, reduced_cost: Floats) -> Flags:
        """Take a step from what breaks rows towards a solution.

        Global rows, and those that are broken, may be overstepped at a penalty. It rises for as
        long as they are, and a global row's begins ever sooner, which leaves room to spare.
        """
        soft = program.is_global | (program.activity(taken) > program.limit + NOISE)
        kept, penalised = program.only_rows(~soft), program.only_rows(soft)
        by_size = np.abs(program.value).mean() / program.row_scale
        first = _FIRST_PENALTY * np.where(program.is_global, program.typical_prices, by_size)
        self._penalties = np.append(self._penalties, first[len(self._penalties) :])
        self._spare = np.pad(self._spare, (0, len(soft) - len(self._spare)))
        penalties, penalised = (
            self._penalties[soft],
            replace(penalised, limit=penalised.limit - self._spare[soft]),
        )

        def score(trial: Flags) -> float:
            excess = np.maximum(penalised.activity(trial) - penalised.limit, 0)
            return (
                program.worth(trial) - float(penalties @ excess)
                if kept.is_kept_by(trial)
                else -np.inf
            )

        solve = partial(self._solve_with_penalties, kept, penalised, penalties, taken)
        found = _merged(taken, self._search(program, taken, reduced_cost, solve), program, score)
        best = max([*found[:1], taken], key=score)
        broken = program.activity(best) > program.limit + NOISE
        self._penalties[broken] *= _RISE
        self._spare += _SPARE * program.row_scale * (broken & program.is_global)
        return best

    def _search(
        self, program: Program, taken: Flags, reduced_cost: Floats, solve: Callable[[Flags], Answer]
    ) -> list[Flags]:
        kinds = [list(self._sizes)[(self._turn + n) % len(self._sizes)] for n in range(CORES)]
        self._turn += CORES
        broken = program.activity(taken) > program.limit + NOISE
        parts = [
            self._variables(
                program,
                taken,
                reduced_cost,
                kind(program, taken, reduced_cost, broken),
                self._sizes[kind],
            )
            for kind in kinds
        ]
        with ThreadPoolExecutor(CORES) as threads:
            answers = list(threads.map(solve, parts))
        for kind, answer in zip(kinds, answers):
            self._sizes[kind] = min(
                self._sizes[kind] * (_GROW if answer.complete else _SHRINK), 1e5
            )
        return [answer.taken for answer in answers if answer.taken is not None]

    def _solve(self, program: Program, taken: Flags, allowed: Flags) -> Answer:
        part = presolve(program, allowed)
        if part is None:
            return Answer(None, -np.inf, complete=True)
        hint = taken[part.variables]
        return part.widened(cpsat.solve(part.program, Effort(_WORK), self._clock, hint))

    def _solve_with_penalties(
        self, kept: Program, penalised: Program, penalties: Floats, taken: Flags, allowed: Flags
    ) -> Answer:
        part = presolve(kept, allowed)
        if part is None:
            return Answer(None, -np.inf, complete=True)
        rest = penalised.only_variables(kept.flags(part.variables), part.fixed)
        hint, effort = taken[part.variables], Effort(_WORK)
        answer = solve_with_penalties(part.program, rest, penalties, effort, self._clock, hint)
        return part.widened(answer)

    def _variables(
        self, program: Program, taken: Flags, reduced_cost: Floats, order: Indices, size: float
    ) -> Flags:
        """The likeliest options of the first groups in `order`, and the questions about them."""
        luck = (reduced_cost + reduced_cost.mean() * _OPTION_FLOOR) * self._random.exponential(
            size=len(reduced_cost)
        )
        ranked = np.lexsort((luck, program.group))
        likely = program.flags(
            ranked[np.arange(len(luck)) - program.group_starts[program.group] < _OPTIONS]
        )
        counts = np.bincount(program.group, likely)[order]
        free = np.zeros(len(program.group_starts), dtype=bool)
        free[order[np.cumsum(counts) <= size]] = True
        return taken | ((likely | program.is_switch) & _with_switches(program, free)[program.group])

    def _scattered(
        self, program: Program, taken: Flags, reduced_cost: Floats, broken: Flags
    ) -> Indices:
        """Groups at random: sooner those that could change at little loss."""
        other = np.minimum.reduceat(np.where(taken, np.inf, reduced_cost), program.group_starts)
        loss = np.maximum(other - reduced_cost[taken], 0)
        luck = (loss + loss.mean() * _GROUP_FLOOR + NOISE) * self._random.exponential(
            size=len(loss)
        )
        luck[
            _groups_in(program, broken & (program.widths <= 4 * _NARROW) & ~program.is_global)
        ] /= _URGENT
        order = np.argsort(luck, kind="stable")
        return order[~program.is_switch[program.group_starts][order]]

    def _connected(
        self, program: Program, taken: Flags, reduced_cost: Floats, broken: Flags
    ) -> Indices:
        """Groups that share narrow rows with one that has a reduced cost, ring by ring."""
        order = self._scattered(program, taken, reduced_cost, broken)
        narrow = program.widths <= _NARROW
        ring = np.full(len(program.group_starts), np.inf)
        start = _groups_in(program, broken & narrow)
        if not len(start):
            chance = reduced_cost[taken] + reduced_cost[taken].mean() + NOISE
            start = self._random.choice(len(chance), 1, p=chance / chance.sum())
        for step in range(_RINGS):
            ring[start] = np.minimum(ring[start], step)
            rows = np.bincount(
                program.row, (ring < np.inf)[program.group[program.variable]], len(narrow)
            )
            start = _groups_in(program, narrow & (rows > 0))
        return order[np.argsort(ring[order], kind="stable")]


def _with_switches(program: Program, free: Flags) -> Flags:
    """Add the questions that share a row with these groups, and those that share one with them."""
    questions = program.is_switch[program.group_starts]
    for _ in range(2):
        rows = np.bincount(program.row, free[program.group[program.variable]], len(program.limit))
        near = _groups_in(program, (rows > 0) & program.is_in_block)
        free[near[questions[near]]] = True
    return free


def _groups_in(program: Program, rows: Flags) -> Indices:
    return np.unique(program.group[program.variable[rows[program.row]]])


def _merged(
    taken: Flags, found: list[Flags], program: Program, score: Callable[[Flags], float]
) -> list[Flags]:
    """Put first the best solution, with the changes of each other one that add to it."""
    found = sorted(found, key=score, reverse=True)
    best = found[:1]
    for other in found[1:]:
        changed = (np.flatnonzero(other) != np.flatnonzero(taken))[program.group]
        best = [max(best[0], np.where(changed, other, best[0]), key=score)]
    return found if not best or best[0] is found[0] else best + found
