"""From the relaxation's mix to whole units, by local search on an augmented Lagrangian.

Each unit in turn takes its best sequence at the rows' prices, with a fine that rises as a row is
overstepped. Fines grow until every row is kept, and then ease, so the search goes back and forth
across the edge of what the rules allow. Its work is counted, so it is the same every time.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...domain.stands.futures import ENDINGS, Sequences
from ..search.clock import Clock
from ..search.program import NOISE, Floats, Indices
from .options import Options
from .totals import Rows

_STIFFER, _SOFTER = 1.25, 0.5  # times a broken row's fine, and times all once none is broken
_PRICE_STEP = 0.15  # the share of a fine that stays in the row's price
_MARGIN = 0.03  # of a usual cut: fines start this far inside a row
_NOISE = 0.1  # of the loss that one unit may have: so much of a choice is left to chance


class _Kind(NamedTuple):
    """One kind's sequences, for a size of 1. `strain` is by sequence and by its owner's row."""

    first: int
    owner: int
    value: Floats
    strain: Floats
    sales: Floats


def shared_out(options: Options, kinds: Indices, shares: Floats) -> Indices:
    """Give each unit, the largest first, its kind's sequence that has most land still to get."""
    lacking, choice = shares * options.kind_size[kinds], np.zeros(len(options.kind), dtype=np.intp)
    edges = np.searchsorted(kinds, np.arange(len(options.kind_size) + 1))
    for unit in np.argsort(-options.size, kind="stable").tolist():
        first, end = edges[options.kind[unit] : options.kind[unit] + 2]
        choice[unit] = first + lacking[first:end].argmax()
        lacking[choice[unit]] -= options.size[unit]
    return choice


class Rounding:
    """The search among a `pool` of sequences, in the order of their kinds.

    `least_sale` is by owner. `allowance` is the value that one unit may lose, on average.
    A choice has each unit's place in the pool.
    """

    def __init__(
        self, options: Options, rows: Rows, pool: Sequences, least_sale: Floats, allowance: float
    ) -> None:
        self._options, self._limits, self._allowance = options, rows.limits, allowance
        self._least, self._dice = least_sale[:, None], np.random.default_rng(0)
        self._own_rows = [np.flatnonzero(each.any(axis=1)) for each in rows.weights.swapaxes(0, 1)]
        edges = np.searchsorted(pool.kind, np.arange(len(options.kind_size) + 1)).tolist()
        years = (pool.totals.shape[1] - ENDINGS) // 2
        sales, self._kinds = pool.totals[:, :years] + pool.totals[:, years:-ENDINGS], []
        for owner, first, end in zip(options.owner.tolist(), edges, edges[1:]):
            strain = pool.totals[first:end] @ rows.weights[self._own_rows[owner], owner].T
            self._kinds.append(_Kind(first, owner, pool.value[first:end], strain, sales[first:end]))
        # A row's usual step is a usual cut, in the row's own measure.
        cut = sales[sales > 0].mean() * options.size.mean() if sales.any() else 1
        self._step = cut * np.maximum(np.abs(rows.weights).max(axis=(1, 2), initial=0), 1e-9)
        self._years = years

    def improving(
        self, choice: Indices, prices: Floats, sweeps: int, clock: Clock, favoured: float = 0
    ) -> Iterator[tuple[float, Indices]]:
        """Yield each choice that keeps the rows and the minimum sales, and beats those before it.

        The starting choice counts as `favoured` times the allowance better than it is.
        """
        self._take(choice.copy())
        self._bonus, self._start = favoured * self._allowance, choice
        self._prices, self._fines = prices.copy(), self._allowance / self._step**2
        self._sale_fines = np.full(self._sold.shape, 0.3 * self._allowance)
        best = -np.inf
        for _ in range(sweeps):
            excess, is_small = (
                self._used - self._limits,
                self._shortfalls(self._sold, self._least) > 0,
            )
            is_broken = excess > NOISE
            if not (is_broken.any() or is_small.any()):
                kept = self._choice.copy()
                if self._worth() > best - 0.2 * self._allowance * len(choice):
                    self._sweep(clock, is_strict=True)
                if self._worth() > best:
                    best = self._worth()
                    yield best, self._choice.copy()
                self._take(kept)
                self._fines *= _SOFTER
                self._sale_fines *= _SOFTER
            if not clock.remaining:
                return
            pull = _PRICE_STEP * self._fines * (excess + _MARGIN * self._step)
            self._prices = np.maximum(0.9 * self._prices + 0.1 * prices + pull, 0)
            self._fines = np.minimum(self._fines * np.where(is_broken, _STIFFER, 1), 1e12)
            self._sale_fines = np.minimum(self._sale_fines * np.where(is_small, 1.5, 1), 1e15)
            self._sweep(clock)

    def _take(self, choice: Indices) -> None:
        self._choice, self._used = choice, np.zeros(len(self._limits))
        self._sold = np.zeros((len(self._least), self._years))
        self._values = np.zeros(len(choice))
        for unit, (number, size) in enumerate(zip(self._options.kind.tolist(), self._options.size)):
            kind = self._kinds[number]
            own = choice[unit] - kind.first
            self._used[self._own_rows[kind.owner]] += size * kind.strain[own]
            self._sold[kind.owner] += size * kind.sales[own]
            self._values[unit] = size * kind.value[own]

    def _worth(self) -> float:
        return float(self._values.sum())

    def _sweep(self, clock: Clock, is_strict: bool = False) -> None:
        """A strict one only gains value, and breaks nothing."""
        kinds, sizes = self._options.kind.tolist(), self._options.size.tolist()
        # With a price p and a fine f, a row costs f / 2 times the square of its excess over this.
        edge = self._limits - _MARGIN * self._step - self._prices / self._fines
        edges = [(self._limits + NOISE / 2 if is_strict else edge)[own] for own in self._own_rows]
        fines = [self._fines[own] / 2 for own in self._own_rows]
        for count, unit in enumerate(self._dice.permutation(len(kinds)).tolist()):
            first, owner, value, strain, sales = self._kinds[kinds[unit]]
            if len(value) == 1:
                continue
            if not count % 256 and not clock.remaining:
                return
            size, old, rows = sizes[unit], self._choice[unit] - first, self._own_rows[owner]
            over = size * strain
            over += self._used[rows] - over[old] - edges[owner]
            np.maximum(over, 0, out=over)
            score = size * value
            score[self._start[unit] - first] += self._bonus
            if is_strict:
                score[over.any(axis=1)] = -np.inf
            else:
                score -= (over * over) @ fines[owner]
                score += _NOISE * self._allowance * self._dice.random(len(value))
            if self._least[owner, 0]:
                sold = size * (sales - sales[old]) + self._sold[owner]
                short = self._shortfalls(sold, self._least[owner]) @ self._sale_fines[owner]
                score -= np.where(short > 0, np.inf, 0) if is_strict else short
            new = score.argmax()
            if score[new] > score[old]:
                self._used[rows] += size * (strain[new] - strain[old])
                self._sold[owner] += size * (sales[new] - sales[old])
                self._choice[unit], self._values[unit] = first + new, size * value[new]

    @staticmethod
    def _shortfalls(sold: Floats, least: Floats) -> Floats:
        """How far each sale is from both nothing and the minimum, as a share, and a little more."""
        distance = np.minimum(sold, least - sold)
        return np.asarray((distance > NOISE) * (0.2 + distance / np.maximum(least, 1e-9)))
