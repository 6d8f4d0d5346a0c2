"""Beam search: fix one group after another, and keep only the most promising partial solutions.

Each variable gets a Boltzmann probability from its reduced cost. What the groups still to come
will add to the rows is then roughly normal, which tells how likely a partial solution is to end
near the limits. The switches and the groups of no value are fixed first, then the large groups,
and the small ones make up the difference.
"""

from __future__ import annotations

import numpy as np

from .program import NOISE, Flags, Floats, Indices, Program

_NEWTON_STEPS = 30  # at most; the prices only guide the beam, so they need not be exact
_CLOSE_ENOUGH = 0.01  # the Newton decrement at which they are left as they are
_TOWARDS_ZERO = 0.9  # the most that a step takes off a price, which must stay positive
_LEAST_PRICE = 0.1  # to start from, since the barrier is infinite at 0


def beam_search(program: Program, prices: Floats, temperature: float, width: int) -> Flags | None:
    """Return the best found. A reduced cost of `temperature` makes a variable e times rarer."""
    table = program.dense() / program.row_scale[:, None]
    limit = (program.limit + NOISE) / program.row_scale
    # Rows that only count are too lumpy for a normal curve. They are kept, but not foreseen.
    smooth = (table != table.round()).any(axis=1)
    first_guess = (prices * program.row_scale)[smooth] / temperature + _LEAST_PRICE
    odds = _Odds(program, table[smooth], limit[smooth], first_guess, temperature)
    least = np.minimum.reduceat(table, program.group_starts, axis=1)
    use = table - least[:, program.group]
    spans = program.spans()
    size = np.maximum.reduceat(np.abs(program.value), program.group_starts)
    size[(size == 0) | program.is_switch[program.group_starts]] = np.inf
    order = [spans[g] for g in np.argsort(-size, kind="stable")]
    room = (limit - least.sum(axis=1))[None]
    drift, cost, value = np.zeros((1, smooth.sum())), np.zeros(1), np.zeros(1)
    history = []
    for span, precision in zip(order, odds.precisions(order)):
        step = odds.deviation[:, span]
        pull = drift @ precision
        score = pull @ step + (odds.cost[span] + (precision @ step * step).sum(axis=0) / 2)
        score += (cost + np.einsum("ij,ij->i", pull, drift) / 2)[:, None]
        for column, needs in enumerate(use[:, span].T):
            rows = np.flatnonzero(needs)
            score[(room[:, rows] < needs[rows]).any(axis=1), column] = np.inf
        parent, option = np.divmod(_lowest(score.ravel(), width), score.shape[1])
        if not len(parent):
            return None
        room, drift = room[parent] - use.T[span][option], drift[parent] + step.T[option]
        cost, value = (
            cost[parent] + odds.cost[span][option],
            value[parent] + program.value[span][option],
        )
        history.append((parent, option + span.start))
    state, chosen = int(value.argmax()), []
    for parent, variable in reversed(history):
        chosen.append(variable[state])
        state = parent[state]
    return program.flags(np.array(chosen, dtype=np.intp))


def _lowest(scores: Floats, count: int) -> Indices:
    finite = np.flatnonzero(np.isfinite(scores))
    return (
        finite if len(finite) <= count else finite[np.argpartition(scores[finite], count)[:count]]
    )


class _Odds:
    """The likelihoods under which each row, with a little slack, is met on average."""

    def __init__(
        self, program: Program, table: Floats, limit: Floats, prices: Floats, temperature: float
    ) -> None:
        self._program, self._table, self._limit = program, table, limit
        self._value = program.value / temperature
        self._prices = self._balanced(prices)
        self._chance = self._energy(self._prices)[1]
        self.cost = -np.log(np.maximum(self._chance, 1e-300))
        self.deviation = self._deviation(self._chance)

    def precisions(self, order: list[slice]) -> Floats:
        """For each group, the inverse covariance of the slack and all the groups after it."""
        weighted = self.deviation * self._chance
        parts = [weighted[:, span] @ self.deviation[:, span].T for span in order[:0:-1]]
        slack = np.diag(self._prices**-2.0 + 1e-9)
        return np.linalg.inv(np.cumsum([slack, *parts], axis=0)[::-1])

    def _balanced(self, prices: Floats) -> Floats:
        """Minimise the energy by Newton's method."""
        energy, chance = self._energy(prices)
        for _ in range(_NEWTON_STEPS):
            deviation = self._deviation(chance)
            slope = self._limit - self._table @ chance - 1 / prices
            curvature = (deviation * chance) @ deviation.T + np.diag(prices**-2.0 + 1e-9)
            step = -np.linalg.solve(curvature, slope)
            if -slope @ step < _CLOSE_ENOUGH:
                break
            step *= _TOWARDS_ZERO / max((-step / prices).max(), _TOWARDS_ZERO)
            while (trial := self._energy(prices + step))[0] > energy and -slope @ step > 1e-9:
                step /= 2
            prices, (energy, chance) = prices + step, trial
        return prices

    def _energy(self, prices: Floats) -> tuple[float, Floats]:
        starts, group = self._program.group_starts, self._program.group
        profit = self._value - prices @ self._table
        top = np.maximum.reduceat(profit, starts)
        weight = np.exp(profit - top[group])
        total = np.add.reduceat(weight, starts)
        energy = (top + np.log(total)).sum() + prices @ self._limit - np.log(prices).sum()
        return float(energy), weight / total[group]

    def _deviation(self, chance: Floats) -> Floats:
        mean = np.add.reduceat(self._table * chance, self._program.group_starts, axis=1)
        return np.asarray(self._table - mean[:, self._program.group])
