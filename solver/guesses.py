"""Good solutions, found fast and without proof, near the relaxation's fractions."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from .beam import beam_search
from .control import Clock
from .cores import core
from .program import Flags, Floats, Program
from .relaxation import Prices, relax
from .tabu import tabu_search

_WARMTHS = (0.06, 0.03, 0.12)  # as shares of the margin
_BEAM_WIDTH = 1000
_TABU_STEPS = 100
_SPARE_VARIABLES = 200
_LARGEST_TABLE = 500_000  # rows × variables


def guesses(
    program: Program, prices: Prices, shares: Floats, margin: float, effort: int, clock: Clock
) -> Iterator[Flags]:
    """Yield solutions, aiming at one within `margin` of the bound. Each effort tries others."""
    allowed = _near(prices, shares, 3 * margin * effort, _SPARE_VARIABLES * effort)
    for columns in (allowed & _switches_on(program, shares), allowed):
        part = core(program, columns)
        if part is None or len(part.program.limit) * len(part.variables) > _LARGEST_TABLE * effort:
            continue
        for taken in _search(
            part.program, prices.bound - margin, margin, effort, clock, columns is allowed
        ):
            if taken is not None and part.program.is_kept_by(taken):
                yield part.expand(taken)


def _search(
    program: Program, enough: float, margin: float, effort: int, clock: Clock, by_tabu: bool
) -> Iterator[Flags | None]:
    if not len(program.limit):
        yield program.best_of_all()
        return
    prices, shares = relax(program, 0, clock)
    if by_tabu:
        start = program.best_in_groups(shares)
        yield tabu_search(
            program, prices, start, enough, round(_TABU_STEPS * effort**1.5), effort, clock
        )
        return
    for warmth in _WARMTHS:
        if clock.remaining:
            yield beam_search(program, prices.prices, warmth * margin, _BEAM_WIDTH * effort)


def _near(prices: Prices, shares: Floats, most_regret: float, count: int) -> Flags:
    """The variables that the relaxation uses, and so many more of the least regret."""
    allowed = shares > 1e-6
    spare = np.flatnonzero(~allowed & (prices.regret <= most_regret))
    allowed[spare[np.argsort(prices.regret[spare], kind="stable")[:count]]] = True
    return allowed


def _switches_on(program: Program, shares: Floats) -> Flags:
    """Settle each question of no value of its own on the last answer that the relaxation uses."""
    last = program.best_in_groups((shares > 0.01) * np.arange(1.0, len(shares) + 1))
    return ~program.is_switch | program.flags(last)
