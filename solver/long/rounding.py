"""From the relaxation's mix to whole units, by a tabu search on an augmented Lagrangian.

Each step changes one unit or two, whichever gains most after fines that rise with the square of a
row's excess. Fines grow until every row is kept, and then ease, so the search goes back and forth
across the edge of what the rules allow. Its work is counted, so it is the same every time.

Values are counted in the loss that one unit may have, and each row in usual cuts.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

from ...domain.stands.futures import ENDINGS, Sequences
from ..search.clock import Clock
from ..search.program import NOISE, Floats, Indices, spread
from .options import Options
from .totals import Rows

_IN_PLAY = 3500  # sequences at a time
_STEPS_IN_A_TURN = 150  # after which others come into play
_FIRST_MOVES = 120  # that are each tried with their best partner
_FIRST_FINE, _FIRST_SALE_FINE = 10, 0.5
_STIFFER = 1.08  # times a broken row's fine, whenever the search is stuck
_SOFTER = 0.6  # the power to which all fines are taken back, once no row is broken
_PRICE_STEP = 0.005  # the share of a fine that stays in the row's price
_MARGINS = (0.05, 0.5)  # fines start this far inside a row: further, the less that costs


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

    `least_sale` is by owner and period. `allowance` is the value that one unit may lose on average.
    A choice has each unit's place in the pool. `nearest` is the one that has broken fewest rows.
    """

    def __init__(
        self, options: Options, rows: Rows, pool: Sequences, least_sale: Floats, allowance: float
    ) -> None:
        self._options, self._pool, self._allowance = options, pool, allowance
        self._least, self._dice = least_sale, np.random.default_rng(0)
        self._edges = np.searchsorted(pool.kind, np.arange(len(options.kind_size) + 1))
        years = (pool.totals.shape[1] - ENDINGS) // 2
        self._sales = pool.totals[:, :years] + pool.totals[:, years:-ENDINGS]
        self._owner = options.owner[options.kind]
        cuts = self._sales[self._sales > 0]
        cut = cuts.mean() * options.size.mean() if len(cuts) else 1
        self._scale = cut * np.maximum(np.abs(rows.weights).max(axis=(1, 2), initial=0), 1e-9)
        is_low = (rows.limits < 0) & (-rows.limits < self._scale)  # a floor that one cut can reach
        self._scale[is_low] = np.maximum(-rows.limits, self._scale / 10)[is_low]
        self._weights = rows.weights / self._scale[:, None, None]
        self._limits = rows.limits / self._scale
        self.nearest, self.patience = np.zeros(0, dtype=np.intp), 0

    def allow(self, excess: Floats) -> None:
        """Move out the limit of each row that must be overstepped, by that and a usual cut."""
        self._limits = self._limits + np.where(excess > 0, excess / self._scale + 1, 0)

    def improving(
        self, start: Indices, prices: Floats, clock: Clock, bonus: float = 0
    ) -> Iterator[tuple[float, Indices]]:
        """Yield each choice that keeps the rows and the minimum sales, and beats those before it.

        It ends after `patience` steps with none. Each unit's `start` counts for a `bonus` more.
        """
        choice, best, idle, fewest = start.copy(), -np.inf, 0, np.inf
        self.nearest = start
        fines = _Fines(prices * self._scale / self._allowance, len(start), self._least, self._sales)
        while idle < self.patience and clock.remaining:
            turn, units, places = self._turn(choice, start, fines, bonus)
            for _ in range(_STEPS_IN_A_TURN):
                idle += 1
                broken, choice[units] = turn.count_broken(), places[turn.chosen]
                if broken < fewest:
                    fewest, self.nearest = broken, choice.copy()
                if not broken:
                    value = float(self._pool.value[choice] @ self._options.size)
                    if value > best + NOISE and self._is_kept(choice):
                        idle = 0 if value > best + 0.1 * self._allowance else idle
                        best = value
                        yield best, choice.copy()
                if not clock.remaining:
                    return
                turn.step(self._dice)
            choice[units] = places[turn.chosen]

    def _sums(self, choice: Indices) -> tuple[Floats, Floats]:
        """Return each row's excess, and the m³ sold by owner and year."""
        totals = np.zeros(self._weights.shape[1:])
        np.add.at(totals, self._owner, self._pool.totals[choice] * self._options.size[:, None])
        years = self._sales.shape[1]
        sold = totals[:, :years] + totals[:, years:-ENDINGS]
        return np.tensordot(self._weights, totals) - self._limits, sold

    def _is_kept(self, choice: Indices) -> bool:
        excess, sold = self._sums(choice)
        return not (
            (excess * self._scale > NOISE).any() or ((sold > 0) & (sold < self._least)).any()
        )

    def _turn(
        self, choice: Indices, start: Indices, fines: _Fines, bonus: float
    ) -> tuple[_Turn, Indices, Indices]:
        """Draw the units in play, sooner those in a sale that is too small, and their sequences."""
        options, (excess, sold) = self._options, self._sums(choice)
        is_small = _shortfalls(sold, self._least) > 0
        is_wanted = (is_small[self._owner] & (self._sales[choice] > 0)).any(axis=1)
        order = np.argsort(self._dice.random(len(choice)) - 0.9 * is_wanted)
        counts = np.diff(self._edges)[options.kind]
        most = max(_IN_PLAY // len(choice), 30)
        units = order[np.cumsum(np.minimum(counts, most)[order]) <= _IN_PLAY]
        which, places = spread(
            self._edges[options.kind[units]], self._edges[options.kind[units] + 1]
        )
        is_drawn = self._dice.random(len(places)) * counts[units][which] < most
        is_drawn |= places == choice[units][which]
        which, places = which[is_drawn], places[is_drawn]

        size, owner = options.size[units][which, None], self._owner[units][which]
        strain = np.zeros((len(places), len(excess)), dtype=np.float32)
        for each in np.unique(owner).tolist():
            own = owner == each
            strain[own] = (size[own] * self._pool.totals[places[own]]) @ self._weights[:, each].T
        value = size[:, 0] * self._pool.value[places] / self._allowance
        value += bonus * (places == start[units][which])
        chosen = np.flatnonzero(places == choice[units][which])
        tables = (value, strain, size * self._sales[places])
        return _Turn(which, owner, chosen, tables, excess, sold, fines), units, places


def _summed(table: Any, weights: Any) -> Any:
    return np.einsum("...j,j->...", table, weights)


def _products(few: Any, many: Any) -> Any:
    """Return `few @ many.T`, in pieces too small for BLAS to start its threads.

    On a busy computer those wait for each other, and make every step ten times as slow.
    """
    piece, products = (
        max(250_000 // max(few.size, 1), 1),
        np.empty((len(few), len(many)), few.dtype),
    )
    for at in range(0, len(many), piece):
        products[:, at : at + piece] = few @ many[at : at + piece].T
    return products


def _shortfalls(sold: Any, least: Any) -> Any:
    """How far each sale is from both nothing and the minimum, as a share, and a little more."""
    distance = np.minimum(sold, least - sold)
    return (distance > 0.05) * (0.3 + distance / np.maximum(least, 1e-9))


class _Fines:
    """The price and the fine of each row, and the fine of each sale that is too small."""

    def __init__(self, prices: Floats, units: int, least: Floats, sales: Floats) -> None:
        self._first_prices = self.prices = prices.astype(np.float32)
        self.of_rows: Any = np.full(len(prices), _FIRST_FINE, dtype=np.float32)
        self.of_sales = np.full((len(least), sales.shape[1]), _FIRST_SALE_FINE, dtype=np.float32)
        self.least = least.astype(np.float32)
        self.margin = float(np.clip(0.1 * units / max(prices.sum(), 1e-9), *_MARGINS))

    def adapt(self, excess: Any, is_small: Any) -> None:
        pull = _PRICE_STEP * self.of_rows * (excess + self.margin)
        self.prices = np.maximum(0.98 * self.prices + 0.02 * self._first_prices + pull, 0)
        if (excess > 0).any() or is_small.any():
            self.of_rows *= np.where(excess > 0, _STIFFER, 1.002)
            self.of_sales *= np.where(is_small, _STIFFER + 0.05, 0.998)
        else:
            self.of_rows = _FIRST_FINE * (self.of_rows / _FIRST_FINE) ** _SOFTER
            self.of_sales **= _SOFTER
        self.of_rows, self.of_sales = self.of_rows.clip(0.1, 1e8), self.of_sales.clip(0.01, 1e8)


class _Turn:
    """The sequences in play, unit by unit. A move is to one of them, from its unit's `chosen` one.

    `tables` are each sequence's value, its strain on each row, and its sales by year.
    """

    def __init__(
        self,
        unit: Indices,
        owner: Indices,
        chosen: Indices,
        tables: tuple[Any, ...],
        excess: Floats,
        sold: Floats,
        fines: _Fines,
    ) -> None:
        self._unit, self._owner, self.chosen, self._fines = unit, owner, chosen, fines
        self._tables = tables
        self._changes = [(each - each[chosen[unit]]).astype(np.float32) for each in tables]
        self._excess, self._sold = excess.astype(np.float32), sold.astype(np.float32)
        self._edges = np.searchsorted(unit, np.arange(len(chosen) + 1)).tolist()
        self._rests = np.zeros(len(chosen), dtype=np.intp)  # the steps until a unit may move again
        self._sale_fines = np.zeros(len(unit), dtype=np.float32)  # that each move adds
        self._price_sales(np.arange(len(sold)))

    def count_broken(self) -> int:
        shortfalls = _shortfalls(self._sold, self._fines.least)
        return int(np.count_nonzero(self._excess > 1e-6) + np.count_nonzero(shortfalls))

    def step(self, dice: np.random.Generator) -> None:
        gain, moves = self._best_moves(dice)
        self._rests -= 1
        for move in moves if gain > -_FIRST_FINE else ():
            unit = self._unit[move]
            self._excess += self._changes[1][move]
            self._sold[self._owner[move]] += self._changes[2][move]
            own = slice(*self._edges[unit : unit + 2])
            for change, table in zip(self._changes, self._tables):
                change[own] = table[own] - table[move]
            self.chosen[unit], self._rests[unit] = move, dice.integers(1, 5)
        if is_stuck := gain <= 0.01 or not self.count_broken():
            self._fines.adapt(self._excess, _shortfalls(self._sold, self._fines.least) > 0)
        self._price_sales(np.arange(len(self._sold)) if is_stuck else self._owner[moves])

    def _best_moves(self, dice: np.random.Generator) -> tuple[float, list[int]]:
        fines, (value, strain, sales) = self._fines, self._changes
        # With a price p and a fine f, a row costs f / 2 times the square of this, if it is above 0.
        over = self._excess + fines.margin + fines.prices / fines.of_rows
        halves = fines.of_rows / 2

        def fined(changes: Any) -> Any:
            return _summed(np.square(np.maximum(changes + over, 0)), halves)

        is_barred = self._rests[self._unit] > 0
        is_barred[self.chosen] = True
        plain = np.where(is_barred, np.float32(-1e15), value - self._sale_fines)
        alone = plain - fined(strain) + fined(0)
        at_prices = plain - _summed(strain, fines.of_rows * np.maximum(over, 0))
        promise = 0.9 * at_prices + 0.1 * alone + 3 * dice.gumbel(size=len(alone))
        first = np.argpartition(-promise, min(_FIRST_MOVES, len(alone)) - 1)[:_FIRST_MOVES]
        # On the rows that are nearly tight, the fines of a pair are a product of its two moves.
        tight = np.flatnonzero(over > -0.25)
        near = strain[:, tight]
        partners = _products(near[first] * -fines.of_rows[tight], near)
        partners += at_prices - _summed(np.square(near), halves[tight])
        partners[self._unit[first][:, None] == self._unit] = -np.inf
        second = partners.argmax(axis=1)

        together = plain[first] + plain[second] - fined(strain[first] + strain[second]) + fined(0)
        together[self._unit[first] == self._unit[second]] = -np.inf
        same = np.flatnonzero(self._owner[first] == self._owner[second])
        one, other = first[same], second[same]
        together[same] += self._sale_fines[one] + self._sale_fines[other]
        together[same] -= self._fines_on(sales[one] + sales[other], self._owner[one])
        single, pair = int(alone.argmax()), together.argmax()
        if alone[single] >= together[pair]:
            return float(alone[single]), [single]
        return float(together[pair]), [first[pair], second[pair]]

    def _price_sales(self, owners: Indices) -> None:
        if self._fines.least.any():
            moves = np.flatnonzero(np.isin(self._owner, owners))
            self._sale_fines[moves] = self._fines_on(self._changes[2][moves], self._owner[moves])

    def _fines_on(self, changes: Any, owner: Indices) -> Any:
        """What these changes to their owners' sales add to the fines."""
        fines = self._fines
        now = (_shortfalls(self._sold, fines.least) * fines.of_sales).sum(axis=1)
        then = _shortfalls(self._sold[owner] + changes, fines.least[owner])
        return np.einsum("ij,ij->i", then, fines.of_sales[owner]) - now[owner]
