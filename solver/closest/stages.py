"""The closest plan, for when no plan keeps every rule.

Four searches follow one another, and each keeps what the last achieved: the fewest missed
deadlines, the fewest other broken rules, the smallest misses, and the highest value.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..model import Model
from ..search import cpsat
from ..search.clock import Clock
from ..search.cpsat import Effort
from ..search.presolve import presolve
from ..search.program import Answer, Flags, Floats, Lazy, Program, RowKind
from ..search.rounds import SMALL, Goal, search
from .loose import Loose

_MISS_GAP = 1e-3  # nobody can tell apart two misses that differ by less
_WORK = 0.6  # for each of the first three searches, in CP-SAT's deterministic seconds
_WORK_ON_TIES = 0.05  # little, since the last search also looks for value


def closest(model: Model, gap: float, clock: Clock) -> Answer:
    """`complete` says that no plan breaks fewer rules; with nothing taken, that there is none."""
    loose = Loose(model)
    program, lazy = loose.program, model.lazy
    taken, proven = _with_only_the_unavoidable(loose, gap, clock, lazy), True
    needs_counting = taken is None
    for cost in (loose.deadlines, loose.count):
        if needs_counting:
            answer = _cheapest(program, cost, clock, taken)
            while answer.taken is not None and lazy and (limits := lazy(answer.taken)):
                program = program.with_limits(limits)
                answer = _cheapest(program, cost, clock, taken)
            taken, proven = answer.taken, proven and answer.complete
        if taken is None:
            return Answer(None, -np.inf, proven)
        known = taken = loose.tidy(taken)
        program = program.with_row(cost, float(cost @ taken), RowKind.CONDITIONAL)
    nearest = _smallest_misses(loose, program, known, clock, lazy)
    final = loose.no_worse_than(program, nearest)
    answer = search(final, Goal(gap, most_effort=1), clock, start=nearest, lazy=lazy)
    best = nearest if answer.taken is None else answer.taken
    return Answer(best[: len(model.program.value)], answer.bound, proven)


def _with_only_the_unavoidable(
    loose: Loose, gap: float, clock: Clock, lazy: Lazy | None
) -> Flags | None:
    """Often a few rules plainly cannot be kept, and all the others can. That needs no counting."""
    on_time = loose.program.with_row(loose.deadlines, 0)
    part = presolve(on_time)
    unavoidable = 0 if part is None else float(loose.count @ part.fixed)
    if part is None or not unavoidable:
        return None
    others = np.where(part.fixed, 0, loose.count)
    goal = Goal(gap, any_solution=True, most_effort=1, guesses_only=len(others) < SMALL)
    return search(on_time.with_row(others, 0, RowKind.CONDITIONAL), goal, clock, lazy=lazy).taken


def _smallest_misses(
    loose: Loose, program: Program, taken: Flags, clock: Clock, lazy: Lazy | None
) -> Flags:
    """A large program keeps to the rules that it breaks. A small one may break others instead."""
    if len(taken) > SMALL:
        goal = Goal(_MISS_GAP, most_effort=1)
        found = search(loose.of_misses(program, taken), goal, clock, start=taken, lazy=lazy).taken
        return taken if found is None else loose.nearer_of(taken, found)
    for step, work in ((loose.least_overrun, _WORK), (loose.best_as_near, _WORK_ON_TIES)):
        found = step(program, taken, work, clock)
        while lazy and (limits := lazy(found)):
            program = program.with_limits(limits)
            found = step(program, taken, work, clock)
        taken = found
    return taken


def _cheapest(program: Program, cost: Floats, clock: Clock, known: Flags | None) -> Answer:
    """It goes on past its allowance of work only while it has no solution."""
    part = presolve(replace(program, value=-cost))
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
            return part.widened(answer)
        if answer.complete or known is not None:
            return Answer(known, answer.bound, answer.complete and known is None)
        work *= 4
    return Answer(known, np.inf, complete=False)
