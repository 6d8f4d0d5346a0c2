"""Look for a good solution of a small program by changing two groups at a time.

The flow rules make subset sums: one change nearly always breaks them, and a second can mend them.
Rows may be overstepped on the way, at a fine that rises for as long as they are.
"""

from __future__ import annotations

import numpy as np

from .control import Clock
from .program import NOISE, Flags, Floats, Indices, Program
from .relaxation import Prices

_MOVES = 80  # looked at in each step, so 80 × 80 pairs
_TENURE = (3, 8)  # steps for which a changed group is left alone


def tabu_search(
    program: Program,
    prices: Prices,
    start: Indices,
    enough: float,
    steps: int,
    seed: int,
    clock: Clock,
) -> Flags | None:
    """Return the best solution met in so many steps, or the first that is worth `enough`."""
    dice = np.random.default_rng(seed)
    table, group, regret = program.dense(), program.group, prices.regret
    typical = np.abs(table).sum(axis=1) / np.maximum((table != 0).sum(axis=1), 1)
    fine = max(regret.mean(), 1e-9) / np.maximum(typical, 1e-9)
    heaviest = 1e9 * fine
    chosen, free_from = start.copy(), np.zeros(len(start))
    best, record = None, -np.inf
    for step in range(steps):
        excess = table[:, chosen].sum(axis=1) - program.limit - NOISE
        worth = program.offset + program.value[chosen].sum()
        over = excess > 0
        if not over.any() and worth > record:
            best, record = program.flags(chosen), worth
            if worth >= enough:
                break
        if not clock.remaining:
            break
        fine = np.minimum(fine * np.where(over, 1.15, 1 if over.any() else 0.9), heaviest)
        current = chosen[group]
        moves = np.flatnonzero((current != np.arange(len(group))) & (free_from[group] <= step))
        rank = (regret[moves] - regret[current[moves]]) * dice.uniform(size=len(moves))
        moves = moves[np.argsort(rank, kind="stable")[:_MOVES]]
        if len(moves):
            gain = program.value[moves] - program.value[current[moves]]
            fines = _fines(table[:, moves] - table[:, current[moves]], excess, fine + prices.prices)
            picked = moves[_best_pair(gain, fines, group[moves], record - worth)]
            chosen[group[picked]] = picked
            free_from[group[picked]] = step + dice.integers(*_TENURE, 2)
    return best


def _fines(shift: Floats, excess: Floats, fine: Floats) -> Floats:
    """Return the fine after each pair of moves. The diagonal holds each move alone."""
    risky = excess + 2 * shift.max(axis=1).clip(0) > 0
    shift, excess = shift[risky] * fine[risky, None], (excess * fine)[risky, None]
    half = (shift + excess / 2).astype(np.float32)
    pairs = half[:, :, None] + half[:, None, :]
    fines = np.maximum(pairs, 0, out=pairs).sum(axis=0)
    np.fill_diagonal(fines, np.maximum(shift + excess, 0).sum(axis=0))
    return np.asarray(fines)


def _best_pair(gain: Floats, fines: Floats, group: Indices, gain_for_record: float) -> list[int]:
    score = gain[:, None] + gain - fines
    score[group[:, None] == group] = -np.inf
    np.fill_diagonal(score, gain - fines.diagonal())
    records = (fines == 0) & (score > gain_for_record + NOISE)
    if records.any():
        score[~records] = -np.inf
    return list(divmod(int(score.argmax()), len(gain)))
