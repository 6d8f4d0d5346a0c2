"""The linear relaxation of a long plan, by column generation (Dantzig and Wolfe's decomposition).

A small program mixes the sequences that are known, and gives each row a price. The network answers
with the best sequences at those prices. Whatever the prices, that answer bounds every plan.
"""

from __future__ import annotations

import numpy as np
from ortools.linear_solver import pywraplp  # type: ignore[attr-defined]

from ...domain.stands.futures import Sequences
from ..search.clock import Clock
from ..search.program import Flags, Floats, Indices
from .options import Options, distinct, joined, taken
from .totals import Rows

_GROUPS = 100  # of kinds that answer as one: more need fewer rounds, and a larger program
_ROUNDS = 300  # at most; the bound is true after any of them
# What overstepping a row by a m³ costs, in the value of one: at first, and at most.
_FIRST_FINE, _LAST_FINE = 0.5, 1e5
_SMOOTHING = 0.5  # the share of the best prices so far in those that are tried (Wentges)


class Relaxation:
    """`bound` is the lowest so far, at `prices` on the totals and `row_prices` on the rows.

    It `is_impossible` once it is proven that not even a mix of sequences keeps the rows.
    """

    def __init__(self, options: Options, rows: Rows) -> None:
        self._options, self._rows = options, rows
        self.row_prices = np.zeros(len(rows.limits))
        self.prices = np.zeros(rows.weights.shape[1:])
        self.free = options.best(self.prices)
        self.free_bound = self.bound = self._worth(self.free, self.row_prices)
        self.is_impossible = False
        self.overstepped = np.zeros(len(rows.limits), dtype=bool)
        self._answers, self._shares = [self.free], np.ones((1, len(self.free.kind)))

    def solve(self, precision: float, clock: Clock, last_fine: float = _LAST_FINE) -> None:
        """Go on until the bound is within a share `precision` of the relaxation's value."""
        if not len(self._rows.limits):
            return
        master, smoothing = _Master(self._options, self._rows, self.free), 0.0
        for _ in range(_ROUNDS):
            if not clock.remaining or not master.solve():
                break
            self._shares, self.overstepped = master.shares(), master.overstepped
            is_close = self.bound - master.worth <= precision * abs(self.bound)
            tried = smoothing * self.row_prices + (1 - smoothing) * master.prices
            if not is_close and master.add(self._answer(tried)):
                smoothing = _SMOOTHING
            elif not is_close and smoothing:
                smoothing = 0
            elif not self.overstepped.any() or master.fine >= last_fine:
                break
            elif last_fine >= _LAST_FINE and self._disproves(master.prices):
                self.is_impossible = True
                break
            else:
                master.set_fine(master.fine * 6)

    def mix(self) -> tuple[Sequences, Floats]:
        """The sequences that the relaxation takes, and the share of its kind that each has."""
        parts = [taken(a, np.flatnonzero(s > 1e-9)) for a, s in zip(self._answers, self._shares)]
        sequences, place = distinct(joined(parts))
        return sequences, np.bincount(place, self._shares[self._shares > 1e-9]).astype(np.float64)

    def excess(self) -> Floats:
        """By how much the mix oversteps each row that it does."""
        mix, shares = self.mix()
        totals = np.zeros(self.prices.shape)
        amounts = mix.totals * (shares * self._options.kind_size[mix.kind])[:, None]
        np.add.at(totals, self._options.owner[mix.kind], amounts)
        return np.asarray(
            (np.tensordot(self._rows.weights, totals) - self._rows.limits) * self.overstepped
        )

    def recent(self, count: int) -> Sequences:
        """The latest answers, which are good at prices near the best."""
        return distinct(joined(self._answers[-count:]))[0]

    def _answer(self, row_prices: Floats) -> Sequences:
        prices = np.tensordot(row_prices, self._rows.weights, 1)
        self._answers.append(self._options.best(prices))
        if (bound := self._worth(self._answers[-1], row_prices)) < self.bound:
            self.bound, self.prices, self.row_prices = bound, prices, row_prices
        return self._answers[-1]

    def _worth(self, best: Sequences, row_prices: Floats, weight: float = 1) -> float:
        profits = self._options.profits(
            best, np.tensordot(row_prices, self._rows.weights, 1), weight
        )
        return float(profits @ self._options.kind_size + row_prices @ self._rows.limits)

    def _disproves(self, row_prices: Floats) -> bool:
        """Whether the rows, added up at these prices, are broken by every choice."""
        best = self._options.best(np.tensordot(row_prices, self._rows.weights, 1), 0)
        size = row_prices @ (np.abs(self._rows.limits) + 1) + 1e-3 * abs(self.free_bound)
        return self._worth(best, row_prices, 0) < -1e-6 * size


class _Master:
    """The program that mixes each group's answers. GLOP starts each solve from the last one."""

    def __init__(self, options: Options, rows: Rows, first: Sequences) -> None:
        self._options, self._lp = options, pywraplp.Solver.CreateSolver("GLOP")
        self._lp.SetSolverSpecificParametersAsString("use_preprocessing:false use_scaling:false")
        # Owners whom the rows treat alike share their totals.
        by_owner = rows.weights.transpose(1, 0, 2).reshape(rows.weights.shape[1], -1)
        _, owners, land = np.unique(by_owner, axis=0, return_index=True, return_inverse=True)
        weights, kind_land = rows.weights[:, owners], land.ravel()[options.owner]
        self._group, self._land = _grouped(kind_land, first.totals[:, -1])
        volume = options.kind_size @ first.totals[:, :-1].sum(axis=1) + 1
        self._m3 = volume / len(self._land) / 5  # about one cut of one group
        self._unit = (options.kind_size @ np.abs(first.value) + 1) / volume * self._m3
        self._row_scale = self._m3 * np.maximum(np.abs(weights).max(axis=(1, 2)), 1e-9)
        self._is_used: Flags = np.asarray(weights.any(axis=0))
        self._write_rows(weights * self._m3 / self._row_scale[:, None, None], rows.limits)
        self._mixes = [self._lp.Constraint(1, 1) for _ in self._land]
        self._columns: list[Indices] = []  # by answer and group: its variable's place
        self._known: dict[tuple[int, bytes], int] = {}
        self._variables: list[pywraplp.Variable] = []
        self.set_fine(_FIRST_FINE)
        self.add(first)

    def set_fine(self, fine: float) -> None:
        self.fine = fine
        for each in self._excesses:
            self._lp.Objective().SetCoefficient(each, -fine)

    def add(self, answer: Sequences) -> bool:
        """Tell whether any group's answer is new."""
        size, before = self._options.kind_size[:, None], len(self._variables)
        table = np.zeros((len(self._land), answer.totals.shape[1] + 1))
        np.add.at(table, self._group, size * np.column_stack([answer.totals, answer.value]))
        places = []
        for group, (land, row) in enumerate(zip(self._land.tolist(), table)):
            places.append(self._known.setdefault((group, row.tobytes()), len(self._variables)))
            if places[-1] == len(self._variables):
                share, used = (
                    self._lp.NumVar(0, np.inf, ""),
                    np.flatnonzero(row[:-1] * self._is_used[land]),
                )
                self._variables.append(share)
                self._mixes[group].SetCoefficient(share, 1)
                self._lp.Objective().SetCoefficient(share, row[-1] / self._unit)
                for total, amount in zip(used.tolist(), (row[used] / self._m3).tolist()):
                    self._sums[land, total].SetCoefficient(share, amount)
        self._columns.append(np.where(np.array(places) >= before, places, -1))
        return len(self._variables) > before

    def solve(self) -> bool:
        if self._lp.Solve() != pywraplp.Solver.OPTIMAL:
            return False
        duals = np.array([row.dual_value() for row in self._rows])
        self.prices = np.maximum(duals, 0) * self._unit / self._row_scale
        self.worth = self._lp.Objective().Value() * self._unit
        self.overstepped = np.array([each.solution_value() > 1e-7 for each in self._excesses])
        return True

    def shares(self) -> Floats:
        """By answer and kind."""
        values = np.array([*(each.solution_value() for each in self._variables), 0])
        return np.asarray(values[np.array(self._columns)][:, self._group])

    def _write_rows(self, weights: Floats, limits: Floats) -> None:
        lp = self._lp
        lp.Objective().SetMaximization()
        self._rows = [
            lp.Constraint(-np.inf, limit) for limit in (limits / self._row_scale).tolist()
        ]
        self._excesses = [lp.NumVar(0, np.inf, "") for _ in self._rows]
        for row, excess in zip(self._rows, self._excesses):
            row.SetCoefficient(excess, -1)
        self._sums = {}
        for land, total in np.argwhere(self._is_used).tolist():
            amount, self._sums[land, total] = lp.NumVar(-np.inf, np.inf, ""), lp.Constraint(0, 0)
            self._sums[land, total].SetCoefficient(amount, -1)
            for row in np.flatnonzero(weights[:, land, total]).tolist():
                self._rows[row].SetCoefficient(amount, weights[row, land, total])


def _grouped(land: Indices, likeness: Floats) -> tuple[Indices, Indices]:
    """Return each kind's group, and each group's land. Kinds that are alike go together."""
    rank = np.argsort(np.lexsort((likeness, land)))
    keys, group = np.unique(land * _GROUPS + rank * _GROUPS // len(rank), return_inverse=True)
    return group, keys // _GROUPS
