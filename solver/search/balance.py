"""Greedy repair: mend the rows that rounding has overstepped, one group at a time.

Each round makes the moves that remove the most violation for their reduced cost. A row that stays
broken weighs more in the next round. It suits a large program, where many moves are nearly free.
"""

from __future__ import annotations

import numpy as np

from .clock import Clock
from .polish import fits, swap
from .program import NOISE, Flags, Floats, Indices, Program

_WEIGHED = 4000  # moves in each round
_TRIED = 100  # of those
_SPARE = 0.05  # the room aimed for in a global row, as a share of its largest weight
_TIGHTEN, _EASE = 1.5, 1.05  # a broken row gains weight fast and loses it slowly, against cycling
_STALLS = 1 / 20  # as a share of the rounds: after so many with no move, none will come
_LEAST_LOSS = 1 / 1000  # of the mean reduced cost, so that free moves rank by what they mend


def balance(
    program: Program, taken: Flags, reduced_cost: Floats, clock: Clock, rounds: int = 40
) -> Flags:
    """Return a solution, or else something nearer to one. Only global rows may get worse."""
    state, stalls = _State(program, taken), 0
    for _ in range(rounds):
        if state.is_solution or not clock.remaining:
            break
        moves = state.promising(reduced_cost)
        stalls = 0 if len(moves) else stalls + 1
        if stalls > rounds * _STALLS:
            break
        for new in moves.tolist():
            state.try_move(new)
            if state.is_solution:
                break
        # What stays broken weighs more, and what is mended goes back towards its own scale.
        eased = np.minimum(_EASE * state.scale, program.row_scale)
        state.scale = np.where(state.slack < 0, np.maximum(state.scale / _TIGHTEN, 1e-6), eased)
    return program.flags(state.chosen)


class _State:
    """The violation is the sum of the squares of what the rows lack, each over its scale."""

    def __init__(self, program: Program, taken: Flags) -> None:
        self._program, self._is_global = program, program.is_global
        self.chosen, self.scale = np.flatnonzero(taken), program.row_scale.copy()
        self.slack = program.limit + NOISE - program.activity(taken)
        self._spare = np.where(self._is_global, _SPARE * self.scale, 0)
        self._room = self.slack

    @property
    def is_solution(self) -> bool:
        return bool(self.slack.min(initial=0) >= 0)

    def promising(self, reduced_cost: Floats) -> Indices:
        """The moves that ease the most violation for what they lose."""
        program, current = self._program, self.chosen[self._program.group]
        self._room = np.where(self._is_global, np.inf, np.maximum(self.slack, 0))
        slope = program.weighted_rows(np.maximum(self._spare - self.slack, 0) / self.scale**2)
        loss = (
            np.maximum(reduced_cost - reduced_cost[current], 0)
            + reduced_cost.mean() * _LEAST_LOSS
            + NOISE
        )
        moves = np.flatnonzero((slope[current] > slope) & fits(program, self.chosen, self._room))
        rank = loss[moves] / np.sqrt((slope[current] - slope)[moves])
        moves = moves[np.argsort(rank, kind="stable")[:_WEIGHED]]
        relief = self._relief(moves)
        moves, relief = moves[relief > 0], relief[relief > 0]
        return moves[np.argsort(loss[moves] / relief, kind="stable")[:_TRIED]]

    def try_move(self, new: int) -> None:
        program = self._program
        old, after = self.chosen[program.group[new]], self.slack.copy()
        for variable, sign in ((old, 1), (new, -1)):
            rows, weights = program.column(variable)
            after[rows] += sign * weights
        eases = self._violation(after).sum() < self._violation(self.slack).sum()
        if eases and swap(program, self._room, old, new):
            self.chosen[program.group[new]], self.slack = new, after

    def _relief(self, moves: Indices) -> Floats:
        program, count = self._program, len(self.slack)
        which, rows, weights = program.columns(np.append(moves, self.chosen[program.group[moves]]))
        keys, entry = np.unique(which % max(len(moves), 1) * count + rows, return_inverse=True)
        freed = np.bincount(entry, np.where(which < len(moves), -weights, weights), len(keys))
        rows = keys % count
        eased = self._violation(self.slack[rows], rows) - self._violation(
            self.slack[rows] + freed, rows
        )
        return np.bincount(keys // count, eased, len(moves)).astype(np.float64)

    def _violation(self, slack: Floats, rows: Indices | slice = slice(None)) -> Floats:
        return np.asarray((np.maximum(self._spare[rows] - slack, 0) / self.scale[rows]) ** 2)
