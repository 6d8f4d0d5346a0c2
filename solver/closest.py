"""The closest plan, for when no plan keeps every rule.

Four searches follow one another, and each keeps what the last achieved: the fewest missed
deadlines, the fewest other broken rules, the smallest misses, and the highest value.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from . import cpsat
from .control import Clock
from .cores import core
from .cpsat import Effort
from .model import Model
from .program import NOISE, Answer, Flags, Floats, Program
from .search import Goal, search

_WORK = 1.0  # for each of the first three searches, in CP-SAT's deterministic seconds


def closest(model: Model, gap: float, clock: Clock) -> Answer:
    """`complete` says that no plan breaks fewer rules; with nothing taken, that there is none."""
    loose = _Loose(model)
    program, proven = loose.program, True
    taken: Flags | None = None
    for cost in (loose.deadlines, loose.count):
        answer = _cheapest(program, cost, clock, taken)
        while answer.taken is not None and model.lazy and (limits := model.lazy(answer.taken)):
            program = program.with_limits(limits)
            answer = _cheapest(program, cost, clock, taken)
        if answer.taken is None:
            return answer
        taken, proven = loose.tidy(answer.taken), proven and answer.complete
        known = taken
        program = program.with_row(cost, float(cost @ taken))
    nearer = loose.smallest_misses(program, known, clock)
    while model.lazy and (limits := model.lazy(nearer)):
        program = program.with_limits(limits)
        nearer = loose.smallest_misses(program, known, clock)
    final = loose.no_worse_than(program, nearer)
    answer = search(final, Goal(gap, most_effort=1), clock, start=nearer, lazy=model.lazy)
    best = nearer if answer.taken is None else answer.taken
    return Answer(best[: len(model.program.value)], answer.bound, proven)


def _cheapest(program: Program, cost: Floats, clock: Clock, known: Flags | None) -> Answer:
    """It goes on past its allowance of work only while it has no solution."""
    part = core(replace(program, value=-cost))
    if part is None:
        return Answer(None, -np.inf, complete=True)
    if not len(part.program.limit):
        best = part.program.best_of_all()
        return Answer(part.expand(best), part.program.worth(best), complete=True)
    hint = None if known is None else known[part.variables]
    work = _WORK
    while clock.remaining:
        answer = cpsat.solve(part.program, Effort(work, presolve=True, by_lp=False), clock, hint)
        if answer.taken is not None:
            return answer._replace(taken=part.expand(answer.taken))
        if answer.complete or known is not None:
            return Answer(known, answer.bound, answer.complete and known is None)
        work *= 4
    return Answer(known, np.inf, complete=False)


class _Loose:
    """The model with a switch for each instance of a rule, which lets its rows be overstepped."""

    def __init__(self, model: Model) -> None:
        self._strict = strict = model.program
        reach = strict.highest_activity() - strict.limit
        soft = [each for each in model.soft_rows if reach[each.row] > NOISE]
        numbers = {key: n for n, key in enumerate(dict.fromkeys(each.instance for each in soft))}
        self._rows = np.array([each.row for each in soft], dtype=np.intp)
        self._switches = np.array([numbers[each.instance] for each in soft], dtype=np.intp)
        self._scales = np.array([each.scale or np.nan for each in soft])
        self._most = np.minimum([each.most for each in soft], reach[self._rows])
        self._yes = len(strict.value) + 2 * self._switches + 1
        program = strict.with_switches(self._rows, self._switches, -self._most)
        is_due = np.arange(len(strict.limit)) == model.due_row
        self.deadlines = program.weighted_rows(is_due.astype(np.float64))
        self.count = program.flags(self._yes).astype(np.float64)
        self.program = replace(program, limit=np.where(is_due, reach + 1, program.limit))

    def tidy(self, taken: Flags) -> Flags:
        """Set each switch to whether its rule is broken."""
        size = len(self._strict.value)
        broken = np.bincount(self._switches, self._excess(taken) > NOISE) > 0
        return np.append(taken[:size], np.column_stack([~broken, broken]))

    def smallest_misses(self, program: Program, taken: Flags, clock: Clock) -> Flags:
        measured = ~np.isnan(self._scales)
        overrun = cpsat.Overrun(
            self._rows[measured],
            self._yes[measured],
            self._most[measured],
            1 / self._scales[measured],
        )
        plain = replace(program, value=-program.flags(self._yes[~measured]).astype(np.float64))
        found = cpsat.least_overrun(plain, overrun, Effort(_WORK), clock, taken)
        if found is None or not program.is_kept_by(found):
            return taken
        return min(self.tidy(found), taken, key=self._distance)

    def no_worse_than(self, program: Program, taken: Flags) -> Program:
        """Keep to the measured rules that `taken` breaks, and to the sum of its misses."""
        measured, broken = ~np.isnan(self._scales), self._excess(taken) > NOISE
        shares = np.zeros(len(self._strict.limit))
        shares[self._rows[measured & broken]] = 1 / self._scales[measured & broken]
        shares /= max(shares.max(), NOISE)
        misses = np.pad(
            self._strict.weighted_rows(shares), (0, len(taken) - len(self._strict.value))
        )
        # A row that is kept stays kept, even where its other side is broken.
        limit = program.limit.copy()
        kept = measured & ~broken
        limit[self._rows[kept]] -= (self._most * taken[self._yes])[kept]
        other_answer = np.where(taken[self._yes], self._yes - 1, self._yes)[measured]
        fixed = program.flags(other_answer).astype(np.float64)
        program = replace(program, limit=limit).with_row(fixed, 0)
        return program.with_row(misses, float(misses @ taken))

    def _excess(self, taken: Flags) -> Floats:
        strict = self._strict
        return (strict.activity(taken[: len(strict.value)]) - strict.limit)[self._rows]

    def _distance(self, taken: Flags) -> tuple[float, float]:
        excess = self._excess(taken)
        misses = np.nan_to_num(excess / self._scales, nan=1)[excess > NOISE]
        return float(self.count @ taken), float(misses.sum())
