"""Write a program, sum by sum and row by row."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from .program import Floats, Indices, Program, RowKind, TightForm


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

    def __rmul__(self, factor: float) -> Sum:
        return Sum(self.variables, factor * self.weights)

    def __sub__(self, other: Sum) -> Sum:
        return self + -other


class Builder:
    """Collects variables and rows."""

    def __init__(self, group_sizes: ArrayLike, value: Floats) -> None:
        self._sizes = np.asarray(group_sizes).tolist()
        self._value = value
        self._count = len(value)
        self._entries: list[tuple[Indices, Sum]] = [(np.zeros(0, dtype=np.intp), Sum.of([]))]
        self._limits: list[float] = []
        self._kinds: list[int] = []
        self.labels = np.zeros((len(value), 0), dtype=np.uint8)  # see `Program`
        self.tight_form: TightForm | None = None

    def new_switch(self) -> int:
        """Add a yes-or-no question, and return its variable for yes."""
        self._sizes.append(2)
        self._count += 2
        return self._count - 1

    @property
    def row_count(self) -> int:
        return len(self._limits)

    def at_most(self, total: Sum, limit: float, kind: RowKind = RowKind.GLOBAL) -> None:
        self.each_at_most(np.zeros(len(total.variables), dtype=np.intp), total, [limit], kind)

    def each_at_most(
        self, rows: Indices, terms: Sum, limits: Sequence[float], kind: RowKind = RowKind.GLOBAL
    ) -> None:
        """Add many rows at once. `rows` says, from 0, to which of them each term belongs."""
        self._entries.append((rows + len(self._limits), terms))
        self._limits += limits
        self._kinds += [kind] * len(limits)

    def at_least(self, total: Sum, limit: float, kind: RowKind = RowKind.GLOBAL) -> None:
        self.at_most(-total, -limit, kind)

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
            kinds=np.array(self._kinds, dtype=np.intp),
            switches=np.arange(self._count) >= len(self._value),
            labels=np.pad(self.labels, ((0, self._count - len(self._value)), (0, 0))),
        )
