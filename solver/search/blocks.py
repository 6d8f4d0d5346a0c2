"""Split a program into blocks that only the global rows tie together.

With prices on those rows, CP-SAT solves each block exactly. That gives a bound which is tighter
than the relaxation's, and a new option for each block. A master program then mixes the options
and corrects the prices. This is Dantzig and Wolfe's decomposition.
"""

from __future__ import annotations

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from . import cpsat
from .builder import Builder, Sum
from .clock import CORES, Clock
from .cpsat import Effort
from .presolve import presolve
from .program import Answer, Flags, Floats, Indices, Program
from .relaxation import Prices, profits, relax

_LARGEST_BLOCK = 4000  # variables; CP-SAT is slow on a larger one, so its rows are priced instead
_LARGEST_SHARE = 0.6  # of all variables: one block that is larger is hardly a split
_MORE_TRUST, _LESS_TRUST = 1.5, 0.7  # after a step that tightened the bound, and one that did not
_ROOM_ON_OFFER = 1 / 20  # of a row's weights: enough to hold its price, and little to misuse
_LAST_TRY = 4  # times the work, for a block that has no solution yet
_FIRST_TRUST = 0.008  # how far a price may move in one step, as a share of its row's typical worth


class _Block(NamedTuple):
    variables: Indices  # in the whole program
    program: Program
    options: dict[bytes, Indices]


class Blocks:
    """`prices` are the best so far, and `bound` is theirs."""

    def __init__(self, program: Program, inner: Flags, prices: Floats, clock: Clock) -> None:
        self._clock = clock
        self._outer = program.only_rows(~inner)
        self.prices, self.bound = prices[~inner], np.inf
        self._trial, self._trust = self.prices, _FIRST_TRUST
        self._blocks = _split(program, inner)
        self._last: list[Flags | None] = [None] * len(self._blocks)
        self._bonus = np.zeros(len(program.value))
        self._loose = ~program.flags(np.concatenate([each.variables for each in self._blocks]))

    @property
    def is_whole(self) -> bool:
        """Whether every block has an option."""
        return all(each.options for each in self._blocks)

    @property
    def reduced_cost(self) -> Floats:
        return Prices(self._outer, self.prices).reduced_cost

    def lean_to(self, bonus: Floats) -> None:
        """Break the first step's ties by a bonus. It only raises the bound, which stays true."""
        self._bonus = bonus

    def step(self, work: float, precision: float) -> None:
        """Try new prices."""
        if self.bound < np.inf and self.is_whole:
            self._trial, self._bonus = self._next_prices(precision), 0 * self._bonus
        profit = profits(self._outer, self._trial) + self._bonus
        with ThreadPoolExecutor(CORES) as threads:
            bounds = list(
                threads.map(lambda n: self._solve(n, profit, work), range(len(self._blocks)))
            )
        best = self._outer.best_in_groups(profit)
        bound = self._outer.offset + self._trial @ self._outer.limit + sum(bounds)
        bound += profit[best[self._loose[best]]].sum()
        self._trust *= _MORE_TRUST if bound < self.bound else _LESS_TRUST
        if bound < self.bound:
            self.prices, self.bound = self._trial, float(bound)

    def latest(self) -> Flags:
        """Each block's last option and each other group's best: a solution but for outer rows."""
        profit = profits(self._outer, self._trial) + self._bonus
        taken = self._outer.favourites(profit)
        for block, last in zip(self._blocks, self._last):
            if last is not None:
                taken[block.variables] = last
        return taken

    def add(self, taken: Flags) -> None:
        for block in self._blocks:
            own = block.variables[taken[block.variables]]
            block.options[own.tobytes()] = own

    def master(self) -> tuple[Program, Indices, Indices]:
        """Return it, with pairs of one of its variables and one that this stands for."""
        outer, loose = self._outer, np.flatnonzero(self._loose)
        options = [option for block in self._blocks for option in block.options.values()]
        members = np.concatenate([loose, *options])
        column = np.arange(len(loose) + len(options)).repeat(
            [1] * len(loose) + [len(option) for option in options]
        )
        sizes = np.bincount(outer.group[loose])
        builder = Builder(
            [*sizes[sizes > 0].tolist(), *(len(block.options) for block in self._blocks)],
            np.bincount(column, outer.value[members]).astype(np.float64),
        )
        which, rows, weights = outer.columns(members)
        builder.each_at_most(rows, Sum(column[which], weights), outer.limit.tolist())
        switches = np.pad(outer.is_switch[loose], (0, len(options)))
        master = replace(builder.program, offset=outer.offset, kinds=outer.kind, switches=switches)
        return master, column, members

    def _solve(self, number: int, profit: Floats, work: float) -> float:
        block = self._blocks[number]
        program = replace(block.program, value=profit[block.variables])
        taken, bound, _ = _best(program, work, self._clock, self._last[number])
        if taken is not None:
            self._last[number] = taken
            block.options[block.variables[taken].tobytes()] = block.variables[taken]
        return bound

    def _next_prices(self, precision: float) -> Floats:
        """The master's, held near the best so far by offers to buy and to sell room in each row."""
        master, outer = self.master()[0], self._outer
        rows = np.flatnonzero(~outer.is_in_block)
        weight = np.bincount(outer.row, np.abs(outer.weight), len(outer.limit))[rows]
        reach = self._trust * outer.typical_prices[rows]
        room: Floats = np.append(-weight, weight).astype(np.float64) * _ROOM_ON_OFFER
        price = np.append(self.prices[rows] + reach, np.maximum(self.prices[rows] - reach, 0))
        held = master.with_switches(np.tile(rows, 2), np.arange(2 * len(rows)), room)
        held.value[len(master.value) + 1 :: 2] = room * price
        return relax(held, precision, self._clock)[0].prices


def _best(program: Program, work: float, clock: Clock, hint: Flags | None) -> Answer:
    best = program.best_of_all()
    if program.is_kept_by(best):
        return Answer(best, program.worth(best), complete=True)
    if not clock.remaining:
        return Answer(None, program.worth(best), complete=False)
    part = presolve(program, _undominated(program))
    if part is None:
        return Answer(None, -np.inf, complete=True)
    start = None if hint is None else hint[part.variables]
    answer = part.widened(cpsat.solve(part.program, Effort(work), clock, start))
    if answer.taken is None and not answer.complete:
        found = part.widened(cpsat.any_solution(part.program, _LAST_TRY * work, clock))
        answer = found._replace(bound=min(found.bound, answer.bound))
    return answer._replace(bound=min(answer.bound, program.worth(best)))


def _undominated(program: Program) -> Flags:
    """Where every variable only takes up room, one in no row beats those that are worth less."""
    if (program.weight < 0).any():
        return np.ones(len(program.value), dtype=bool)
    free = np.where(program.flags(program.variable), -np.inf, program.value)
    best = program.best_in_groups(free)
    return np.asarray(program.flags(best) | (program.value > free[best][program.group]))


def inner_rows(program: Program) -> Flags:
    """The rows that stay within blocks: the local ones, and the blocks' own if those are small."""
    with_blocks = program.is_local | program.is_in_block
    sizes = np.bincount(program.components(with_blocks)[program.group])
    fits = sizes.max(initial=0) <= min(_LARGEST_BLOCK, _LARGEST_SHARE * len(program.value))
    return with_blocks if fits else program.is_local


def _split(program: Program, inner: Flags) -> list[_Block]:
    """The largest come first, so that the cores finish together."""
    tied = program.only_rows(inner)
    label = program.components(inner)[program.group]
    variables, entries = (
        np.argsort(label, kind="stable"),
        np.argsort(label[tied.variable], kind="stable"),
    )
    labels = np.unique(label[tied.variable])
    spans = (
        zip(np.searchsorted(keys, labels), np.searchsorted(keys, labels, side="right"))
        for keys in (label[variables], label[tied.variable][entries])
    )
    blocks = []
    for own, own_entries in zip(*spans):
        members, held = variables[slice(*own)], entries[slice(*own_entries)]
        rows, row = np.unique(tied.row[held], return_inverse=True)
        part = Program(
            np.unique(program.group[members], return_inverse=True)[1],
            program.value[members],
            row,
            np.searchsorted(members, tied.variable[held]),
            tied.weight[held],
            tied.limit[rows],
            kinds=tied.kind[rows],
            switches=program.is_switch[members],
        )
        blocks.append(_Block(members, part, {}))
    return sorted(blocks, key=lambda block: -len(block.variables))
