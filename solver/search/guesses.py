"""Rounding: good solutions near the relaxation's fractions, found fast and without proof.

A beam search finds them, with the switches set as the relaxation has them where that can work.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from .beam import beam_search
from .clock import Clock
from .presolve import presolve
from .program import Flags, Floats, Program
from .relaxation import Prices, relax

_TEMPERATURES = (0.06, 0.03, 0.12)  # as shares of the margin: the middle one first
# At effort 1. These keep a guess quicker than the first CP-SAT search that it may save.
_BEAM_WIDTH = 1000
_SPARE_VARIABLES = 200  # besides those that the relaxation uses
_LARGEST_TABLE = 500_000  # rows × variables, since the search holds the rows as a dense table
_MARGINS = 3  # a variable whose reduced cost is more than so many is too dear to try
_IN_USE = 0.01  # the share from which the relaxation counts as using a switch


def guesses(
    program: Program, prices: Prices, shares: Floats, margin: float, effort: int, clock: Clock
) -> Iterator[Flags]:
    """Yield solutions, aiming at one within `margin` of the bound. Each effort tries others."""
    allowed = likeliest(
        prices.reduced_cost, shares, _SPARE_VARIABLES * effort, _MARGINS * margin * effort
    )
    settled = presolve(program, allowed & _switches_on(program, shares))
    part = settled or presolve(program, allowed)
    if part is None or len(part.program.limit) * len(part.variables) > _LARGEST_TABLE * effort:
        return
    if not len(part.program.limit):
        yield part.expand(part.program.best_of_all())
        return
    own = relax(part.program, 0, clock)[0].prices
    for temperature in _TEMPERATURES:
        if clock.remaining:
            taken = beam_search(part.program, own, temperature * margin, _BEAM_WIDTH * effort)
            if taken is not None and part.program.is_kept_by(taken):
                yield part.expand(taken)


def likeliest(costs: Floats, shares: Floats, count: int, most_cost: float = np.inf) -> Flags:
    """The variables that the relaxation uses, and so many more of the least reduced cost."""
    allowed = shares > 1e-6
    spare = np.flatnonzero(~allowed & (costs <= most_cost))
    allowed[spare[np.argsort(costs[spare], kind="stable")[:count]]] = True
    return allowed


def _switches_on(program: Program, shares: Floats) -> Flags:
    """Settle each switch, and each group of no value, on the last answer that is in use."""
    last = program.best_in_groups((shares > _IN_USE) * np.arange(1.0, len(shares) + 1))
    has_value = np.maximum.reduceat(np.abs(program.value), program.group_starts) > 0
    return (has_value[program.group] & ~program.is_switch) | program.flags(last)
