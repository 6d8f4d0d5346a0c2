"""Find a program's best solution, exactly as its unrounded rows define it."""

from __future__ import annotations

from collections.abc import Callable

from . import cpsat
from .control import Clock
from .cpsat import Answer, Rounding
from .program import Program


def search(
    program: Program, gap: float, clock: Clock, on_news: Callable[[float, float], None]
) -> Answer:
    """Return a solution that keeps the unrounded rows, and a bound that is true of them.

    Rounding outward gives the bound, and nearly always the solution too. When that solution
    lives off the rounding, a second search rounds inward.
    """
    outward = cpsat.run(program, Rounding.OUTWARD, gap, clock, on_news)
    if outward.taken is None or program.is_kept_by(outward.taken):
        return outward
    inward = cpsat.run(
        program, Rounding.INWARD, gap, clock, lambda best, _: on_news(best, outward.bound)
    )
    return inward._replace(bound=outward.bound, complete=inward.complete and inward.taken is None)
