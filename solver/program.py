"""A 0-1 linear program in unrounded figures, which the rules write and the solvers read."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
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

    @classmethod
    def total(cls, sums: Iterable[Sum]) -> Sum:
        every = [cls.of([]), *sums]
        return cls(
            np.concatenate([each.variables for each in every]),
            np.concatenate([each.weights for each in every]),
        )

    def __add__(self, other: Sum) -> Sum:
        return Sum.total([self, other])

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
    offset: float = 0.0  # added to the value of every solution

    @cached_property
    def group_starts(self) -> Indices:
        return np.flatnonzero(np.diff(self.group, prepend=-1))

    @cached_property
    def row_scale(self) -> Floats:
        """Each row's largest weight, or 1 for an empty row."""
        scale = np.ones(len(self.limit))
        starts = np.flatnonzero(np.diff(self.row, prepend=-1))
        scale[self.row[starts]] = np.maximum.reduceat(np.abs(self.weight), starts)
        return scale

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

    def spans(self) -> list[slice]:
        """Return each group's variables."""
        starts = self.group_starts.tolist()
        return [slice(*ends) for ends in zip(starts, [*starts[1:], len(self.value)])]

    def dense(self) -> Floats:
        table = np.zeros((len(self.limit), len(self.value)))
        table[self.row, self.variable] = self.weight
        return table

    def flags(self, variables: Indices) -> Flags:
        taken = np.zeros(len(self.value), dtype=bool)
        taken[variables] = True
        return taken

    def worth(self, taken: Floats | Flags) -> float:
        return self.offset + float(np.sum(self.value * taken))

    def best_in_groups(self, score: Floats) -> Indices:
        """Return each group's variable with the highest score, and of equals the first."""
        top = np.flatnonzero(score == np.maximum.reduceat(score, self.group_starts)[self.group])
        return top[np.diff(self.group[top], prepend=-1) != 0]

    def with_row(self, weights: Floats, limit: float) -> Program:
        """Add a row, given with a weight for every variable."""
        variables = np.flatnonzero(weights)
        return replace(
            self,
            row=np.append(self.row, np.full(len(variables), len(self.limit))),
            variable=np.append(self.variable, variables),
            weight=np.append(self.weight, weights[variables]),
            limit=np.append(self.limit, limit),
        )

    def with_switches(self, rows: Indices, switches: Indices, weights: Floats) -> Program:
        """Add yes-or-no questions, numbered from 0, whose yes has a weight in some rows."""
        count = int(switches.max(initial=-1)) + 1
        row = np.append(self.row, rows)
        variable = np.append(self.variable, len(self.value) + 2 * switches + 1)
        order = np.lexsort((variable, row))
        return replace(
            self,
            group=np.append(self.group, len(self.group_starts) + np.arange(count).repeat(2)),
            value=np.pad(self.value, (0, 2 * count)),
            row=row[order],
            variable=variable[order],
            weight=np.append(self.weight, weights)[order],
        )

    def only_rows(self, kept: Flags) -> Program:
        entries = kept[self.row]
        return replace(
            self,
            row=(np.cumsum(kept) - 1)[self.row[entries]],
            variable=self.variable[entries],
            weight=self.weight[entries],
            limit=self.limit[kept],
        )

    def only_variables(self, kept: Flags, fixed: Flags) -> Program:
        """Take the `fixed` variables for good, and drop all others that are not `kept`."""
        if kept.all():
            return self
        entries = kept[self.variable]
        return Program(
            group=np.cumsum(np.diff(self.group[kept], prepend=-1) != 0) - 1,
            value=self.value[kept],
            row=self.row[entries],
            variable=(np.cumsum(kept) - 1)[self.variable[entries]],
            weight=self.weight[entries],
            limit=self.limit - self.activity(fixed),
            offset=self.worth(fixed),
        )

    def activity(self, taken: Floats | Flags) -> Floats:
        """Return each row's sum for these values of the variables."""
        sums = np.bincount(self.row, self.weight * taken[self.variable], len(self.limit))
        return sums.astype(np.float64)

    def highest_activity(self) -> Floats:
        """Return the most that each row can come to."""
        starts = np.flatnonzero(np.diff(self.cell, prepend=-1))
        most = np.maximum(np.maximum.reduceat(self.weight, starts), 0)
        return np.bincount(self.row[starts], most, len(self.limit)).astype(np.float64)

    def is_kept_by(self, taken: Flags) -> bool:
        whole = np.count_nonzero(taken) == len(self.group_starts)
        return bool(whole and np.all(self.activity(taken) <= self.limit + NOISE))


class Builder:
    """Collects variables and rows."""

    def __init__(self, group_sizes: ArrayLike, value: Floats) -> None:
        self._sizes = np.asarray(group_sizes).tolist()
        self._value = value
        self._count = len(value)
        self._entries: list[tuple[Indices, Sum]] = [(np.zeros(0, dtype=np.intp), Sum.of([]))]
        self._limits: list[float] = []

    def new_switch(self) -> int:
        """Add a yes-or-no question, and return its variable for yes."""
        self._sizes.append(2)
        self._count += 2
        return self._count - 1

    @property
    def row_count(self) -> int:
        return len(self._limits)

    def at_most(self, total: Sum, limit: float) -> None:
        self.each_at_most(np.zeros(len(total.variables), dtype=np.intp), total, [limit])

    def each_at_most(self, rows: Indices, terms: Sum, limits: Sequence[float]) -> None:
        """Add many rows at once. `rows` says, from 0, to which of them each term belongs."""
        self._entries.append((rows + len(self._limits), terms))
        self._limits += limits

    def at_least(self, total: Sum, limit: float) -> None:
        self.at_most(-total, -limit)

    @cached_property
    def program(self) -> Program:
        """Ask for it once every row is in."""
        row = np.concatenate([rows for rows, _ in self._entries])
        terms = Sum.total(terms for _, terms in self._entries)
        keys, entry = np.unique(row * self._count + terms.variables, return_inverse=True)
        weight = np.bincount(entry, terms.weights, len(keys))
        keys = keys[weight != 0]
        return Program(
            group=np.repeat(np.arange(len(self._sizes)), self._sizes),
            value=np.pad(self._value, (0, self._count - len(self._value))),
            row=keys // self._count,
            variable=keys % self._count,
            weight=weight[weight != 0].astype(np.float64),
            limit=np.array(self._limits, dtype=np.float64),
        )
