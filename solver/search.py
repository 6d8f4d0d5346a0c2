"""Find a program's best solution, exactly as its unrounded rows define it."""

from __future__ import annotations

from collections.abc import Callable

from . import cpsat
from .control import Clock
from .cpsat import Answer, Rounding
from .polish import polish
from .program import Flags, Program


def search(
    program: Program,
    gap: float,
    clock: Clock,
    on_news: Callable[[float, float], None],
    start: Flags | None = None,
) -> Answer:
    answer = cpsat.run(program, Rounding.OUTWARD, gap, clock, on_news)
    if answer.taken is not None and not program.is_kept_by(answer.taken):
        inward = cpsat.run(program, Rounding.INWARD, gap, clock, lambda *_: None)
        answer = inward._replace(
            bound=answer.bound, complete=inward.complete and inward.taken is None
        )
    if answer.taken is None:
        return answer
    enough = min(answer.bound * (1 - gap), program.value @ answer.taken)
    if start is not None and program.is_kept_by(start) and program.value @ start >= enough:
        return answer._replace(taken=polish(program, start))
    return answer._replace(taken=polish(program, answer.taken))
