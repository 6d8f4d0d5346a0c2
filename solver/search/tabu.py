"""Tabu search: change two groups at a time, and leave them alone for the next few steps.

Tight rows make subset sums: one change nearly always breaks them, and a second can mend them.
Rows may be overstepped on the way, at a penalty that rises for as long as they are.
"""

from __future__ import annotations

import numpy as np

from .clock import Clock
from .program import NOISE, Flags, Floats, Indices, Program
from .relaxation import Prices

_MOVES = 80  # looked at in each step, so 80 × 80 pairs
_TENURE = (3, 8)  # steps for which a changed group is left alone
_RISE, _FALL = 1.15, 0.9  # of a penalty: the search swings about the edge of what is feasible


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
    table, group, reduced_cost = program.dense(), program.group, prices.reduced_cost
    typical = np.abs(table).sum(axis=1) / np.maximum((table != 0).sum(axis=1), 1)
    penalty = max(reduced_cost.mean(), 1e-9) / np.maximum(typical, 1e-9)
    heaviest = 1e9 * penalty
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
        penalty = np.minimum(penalty * np.where(over, _RISE, 1 if over.any() else _FALL), heaviest)
        current = chosen[group]
        moves = np.flatnonzero((current != np.arange(len(group))) & (free_from[group] <= step))
        rank = (reduced_cost[moves] - reduced_cost[current[moves]]) * dice.uniform(size=len(moves))
        moves = moves[np.argsort(rank, kind="stable")[:_MOVES]]
        if len(moves):
            gain = program.value[moves] - program.value[current[moves]]
            penalties = _penalties(
                table[:, moves] - table[:, current[moves]], excess, penalty + prices.prices
            )
            picked = moves[_best_pair(gain, penalties, group[moves], record - worth)]
            chosen[group[picked]] = picked
            free_from[group[picked]] = step + dice.integers(*_TENURE, 2)
    return best


def _penalties(shift: Floats, excess: Floats, penalty: Floats) -> Floats:
    """Return the penalty after each pair of moves. The diagonal holds each move alone."""
    risky = excess + 2 * shift.max(axis=1).clip(0) > 0
    shift, excess = shift[risky] * penalty[risky, None], (excess * penalty)[risky, None]
    half = (shift + excess / 2).astype(np.float32)
    pairs = half[:, :, None] + half[:, None, :]
    penalties = np.maximum(pairs, 0, out=pairs).sum(axis=0)
    np.fill_diagonal(penalties, np.maximum(shift + excess, 0).sum(axis=0))
    return np.asarray(penalties)


def _best_pair(
    gain: Floats, penalties: Floats, group: Indices, gain_for_record: float
) -> list[int]:
    score = gain[:, None] + gain - penalties
    score[group[:, None] == group] = -np.inf
    np.fill_diagonal(score, gain - penalties.diagonal())
    records = (penalties == 0) & (score > gain_for_record + NOISE)
    if records.any():
        score[~records] = -np.inf
    return list(divmod(int(score.argmax()), len(gain)))
