"""Have CP-SAT look for a solution that beats the record by more than the gap.

Only variables of small reduced cost can be part of one, so the others are fixed at 0 (reduced-cost
fixing). That leaves a small program, and when CP-SAT finds no solution in it the gap is proven.
"""

from __future__ import annotations

import numpy as np

from . import cpsat
from .clock import CORES, Clock
from .cpsat import Effort
from .presolve import presolve
from .program import Answer
from .record import Record
from .relaxation import Prices

FINEST_STEP = 2e-4  # below this gap, starting anew from each better solution does not pay
_FIRST_DEPTH = 8  # margins below the bound: most optima lie within it, and the program is small
_DEEPER = 4  # times, once that depth is shown to hold no solution


class Challenge:
    """A poor record, or none, leaves a large program, so it aims near the bound at first."""

    def __init__(self, record: Record, prices: Prices, margin: float, clock: Clock) -> None:
        """Prices of a program with more variables than the record's are those of its tight form."""
        self._record, self._prices, self._margin, self._clock = record, prices, margin, clock
        self._depth = _FIRST_DEPTH * margin

    def run(self, work: float, seed: int) -> bool:
        """Tell whether CP-SAT came to an answer."""
        record, prices, program = self._record, self._prices, self._record.program
        if len(prices.program.value) > len(program.value):
            program = prices.program
        cutoff = max(record.target, min(prices.bound, record.bound) - self._depth)
        is_last = cutoff == record.target
        allowed = prices.reduced_cost <= prices.bound - cutoff + 1e-6 * self._margin
        if cutoff > -np.inf:
            program = program.with_row(-program.value, program.offset - cutoff)
        in_steps = cutoff - record.worth >= FINEST_STEP * abs(record.bound) / 2 > 0
        answer, part = Answer(None, -np.inf, complete=True), presolve(program, allowed)
        if part is not None:
            ways = [Effort(work, in_steps, n % 2 == 1, seed * CORES + n) for n in range(CORES)]
            answer = part.widened(cpsat.race(part.program, ways, self._clock))
        is_valid = answer.taken is not None and record.offer(answer.taken)
        record.tighten_bound(max(answer.bound, cutoff))
        record.is_exhausted = answer.complete and (is_last if answer.taken is None else is_valid)
        if answer.taken is None:
            self._depth = _DEEPER * self._depth if answer.complete and not allowed.all() else np.inf
        return answer.complete or (answer.taken is not None and in_steps)
