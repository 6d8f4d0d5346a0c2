"""Find a program's best solution to within a gap, and the same one every time.

The relaxation gives a bound, and quick guesses give a solution. If they do not meet, CP-SAT
looks for a solution that is better by more than the gap. Only variables of little regret can be
part of one, so it has a small program to search, and when it finds none the gap is proven.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from . import cpsat
from .control import Clock
from .cores import core
from .cpsat import Answer, Effort
from .guesses import guesses
from .polish import polish
from .program import NOISE, Flags, Program
from .record import Record
from .relaxation import relax

_FINEST_STEP = 2e-4  # below this gap, starting anew from each better solution does not pay
_FIRST_WORK = 1.0
_PRICES_OF_A_MOVE = (0.2, 0.04)  # as shares of the margin


class Goal(NamedTuple):
    """When to stop. A search that stops sooner runs the beginning of the same search."""

    gap: float
    any_solution: bool = False
    most_effort: float = np.inf


def search(
    program: Program,
    goal: Goal,
    clock: Clock,
    on_news: Callable[[float, float], None] = lambda _best, _bound: None,
    start: Flags | None = None,
) -> Answer:
    """`start`, which may be partial or break rows, is kept as far as the gap allows."""
    if not clock.remaining:
        return Answer(
            None, program.worth(program.flags(program.best_in_groups(program.value))), False
        )
    part = core(program)
    if part is None:
        return Answer(None, -np.inf, complete=True)
    if not len(part.program.limit) and start is None:
        best = part.program.flags(part.program.best_in_groups(part.program.value))
        return Answer(part.expand(best), part.program.worth(best), complete=True)
    searcher = _Searcher(part.program, goal, clock, on_news)
    answer = searcher.run(None if start is None else start[part.variables])
    return answer if answer.taken is None else answer._replace(taken=part.expand(answer.taken))


class _Searcher:
    def __init__(
        self, program: Program, goal: Goal, clock: Clock, on_news: Callable[[float, float], None]
    ) -> None:
        self._goal, gap = goal, goal.gap
        self._program, self._gap, self._clock = program, gap, clock
        self._record = Record(program, gap, on_news)
        self._prices, self._shares = relax(program, gap / 20, clock)
        self._record.lower_bound(self._prices.bound)
        self._margin = max(gap, _FINEST_STEP) * max(abs(self._prices.bound), 1)
        self._depth = 8 * self._margin
        worst = program.flags(program.best_in_groups(-program.value))
        # A bound under the value of every choice shows that none keeps the rows.
        self._exhausted = self._prices.bound < program.worth(worst) - self._margin

    def run(self, start: Flags | None) -> Answer:
        if start is not None:
            self._favour_near(start)
        effort = 1
        while self._goes_on() and effort <= self._goal.most_effort:
            self._guess(effort)
            if self._goes_on() and self._record.taken is None:
                self._find_any(effort)
            if self._goal.any_solution and effort == self._goal.most_effort:
                break
            while self._goes_on() and self._challenge(effort):
                pass
            effort *= 2
        taken, bound = self._record.taken, self._record.bound
        if taken is not None and start is not None:
            # A unit goes back to where it was whenever that loses nothing.
            taken = polish(self._program, taken, self._program.value + 10 * NOISE * start)
        return Answer(taken, bound, self._exhausted or self._record.is_settled)

    def _goes_on(self) -> bool:
        is_enough = self._goal.any_solution and self._record.taken is not None
        is_done = self._exhausted or self._record.is_settled or is_enough
        return not is_done and self._clock.remaining > 0

    def _find_any(self, effort: int) -> None:
        """With no value to chase, CP-SAT soon finds a solution or shows that there is none."""
        bare = replace(self._program, value=np.zeros(len(self._program.value)))
        work = Effort(_FIRST_WORK * effort / 2, presolve=True, seed=effort, by_lp=False)
        answer = cpsat.solve(bare, work, self._clock)
        if answer.taken is not None:
            self._offer(answer.taken)
        self._exhausted = answer.complete and answer.taken is None

    def _offer(self, taken: Flags, favoured: bool = False) -> None:
        self._record.offer(polish(self._program, taken), favoured)

    def _favour_near(self, start: Flags) -> None:
        """Favour the start itself, or else solutions in which each move from it earns its keep."""
        if self._program.is_kept_by(start):
            self._offer(start, favoured=True)
        for price in _PRICES_OF_A_MOVE:
            if not self._goes_on():
                break
            sticky = replace(
                self._program, value=self._program.value + price * self._margin * start
            )
            prices, shares = relax(sticky, self._gap / 20, self._clock)
            found = guesses(sticky, prices, shares, self._margin, 1, self._clock)
            taken = max(found, key=sticky.worth, default=None)
            if taken is not None:
                self._offer(taken, favoured=True)

    def _guess(self, effort: int) -> None:
        for taken in guesses(
            self._program, self._prices, self._shares, self._margin, effort, self._clock
        ):
            self._offer(taken)
            if not self._goes_on():
                return

    def _challenge(self, effort: int) -> bool:
        """Have CP-SAT look for a better solution, and tell whether it came to an answer."""
        program, record = self._program, self._record
        # A poor solution, or none, leaves a large program. Aim higher first.
        cutoff = max(record.target, self._prices.bound - self._depth)
        is_last = cutoff == record.target
        allowed = self._prices.regret <= self._prices.bound - cutoff + 1e-6 * self._margin
        if cutoff > -np.inf:
            program = program.with_row(-program.value, program.offset - cutoff)
        part = core(program, allowed)
        answer = Answer(None, -np.inf, complete=True)
        if part is not None:
            in_steps = cutoff - record.worth >= _FINEST_STEP * abs(record.bound) / 2 > 0
            work = Effort(_FIRST_WORK * effort, in_steps, presolve=effort % 3 == 2, seed=effort)
            answer = cpsat.solve(part.program, work, self._clock)
            if answer.taken is not None:
                self._offer(part.expand(answer.taken))
        record.lower_bound(max(answer.bound, cutoff))
        self._exhausted = answer.complete and (is_last or answer.taken is not None)
        if answer.taken is None:
            self._depth = 4 * self._depth if answer.complete and not allowed.all() else np.inf
        return answer.complete or (answer.taken is not None and work.first_solution_only)
