"""A 0-1 linear program in unrounded figures, which the rules write and the solvers read."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]

NOISE = 1e-7  # how far floating-point sums may stray past a limit


@dataclass(frozen=True)
class Sum:
    """A weighted sum of variables."""

    variables: Indices
    weights: Floats

    @classmethod
    def of(cls, variables: ArrayLike, weights: ArrayLike = 1) -> Sum:
        indices = np.atleast_1d(np.asarray(variables, dtype=np.intp))
        return cls(indices, np.full(indices.shape, weights, dtype=np.float64))

    def __add__(self, other: Sum) -> Sum:
        return Sum(
            np.concatenate([self.variables, other.variables]),
            np.concatenate([self.weights, other.weights]),
        )

    def __neg__(self) -> Sum:
        return Sum(self.variables, -self.weights)

    def __sub__(self, other: Sum) -> Sum:
        return self + -other


@dataclass(frozen=True)
class Program:
    """Maximise `value`, taking one variable from each group, with each row at most its limit.

    A group is a unit and its prescriptions, or a yes-or-no question and its two answers. Groups
    are runs of consecutive variables. The rows are listed entry by entry, sorted by row.
    """

    group: Indices
    value: Floats
    row: Indices
    variable: Indices
    weight: Floats
    limit: Floats

    @cached_property
    def group_starts(self) -> Indices:
        return np.flatnonzero(np.diff(self.group, prepend=-1))

    @cached_property
    def cell(self) -> Indices:
        """Number the entries so that those of one row and one group share a number."""
        key = self.row * len(self.group_starts) + self.group[self.variable]
        return np.cumsum(np.diff(key, prepend=key[:1]) != 0)

    @cached_property
    def _columns(self) -> tuple[Indices, Indices, Floats]:
        order = np.argsort(self.variable, kind="stable")
        edges = np.searchsorted(self.variable[order], np.arange(len(self.value) + 1))
        return edges, self.row[order], self.weight[order]

    def column(self, variable: int) -> tuple[Indices, Floats]:
        """Return the rows that hold a variable, and its weights in them."""
        edges, rows, weights = self._columns
        span = slice(edges[variable], edges[variable + 1])
        return rows[span], weights[span]

    def flags(self, variables: Indices) -> Flags:
        taken = np.zeros(len(self.value), dtype=bool)
        taken[variables] = True
        return taken

    def activity(self, taken: Floats | Flags) -> Floats:
        """Return each row's sum for these values of the variables."""
        sums = np.bincount(self.row, self.weight * taken[self.variable], len(self.limit))
        return sums.astype(np.float64)

    def is_kept_by(self, taken: Flags) -> bool:
        whole = np.count_nonzero(taken) == len(self.group_starts)
        return bool(whole and np.all(self.activity(taken) <= self.limit + NOISE))


class Builder:
    """Collects variables and rows."""

    def __init__(self, group_sizes: ArrayLike, value: Floats) -> None:
        self._sizes = np.asarray(group_sizes).tolist()
        self._value = value
        self._count = len(value)
        self._rows: list[Sum] = []
        self._limits: list[float] = []

    def new_switch(self) -> int:
        """Add a yes-or-no question, and return its variable for yes."""
        self._sizes.append(2)
        self._count += 2
        return self._count - 1

    def at_most(self, total: Sum, limit: float) -> None:
        self._rows.append(total)
        self._limits.append(limit)

    def at_least(self, total: Sum, limit: float) -> None:
        self.at_most(-total, -limit)

    @cached_property
    def program(self) -> Program:
        """Ask for it once every row is in."""
        rows = [*self._rows, Sum.of([])]
        row = np.repeat(np.arange(len(rows)), [len(each.variables) for each in rows])
        variable = np.concatenate([each.variables for each in rows])
        keys, entry = np.unique(row * self._count + variable, return_inverse=True)
        weight = np.bincount(entry, np.concatenate([each.weights for each in rows]), len(keys))
        keys = keys[weight != 0]
        return Program(
            group=np.repeat(np.arange(len(self._sizes)), self._sizes),
            value=np.pad(self._value, (0, self._count - len(self._value))),
            row=keys // self._count,
            variable=keys % self._count,
            weight=weight[weight != 0].astype(np.float64),
            limit=np.array(self._limits, dtype=np.float64),
        )
