"""A 0-1 linear program in unrounded figures, which the rules write and the solvers read."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cached_property
from typing import NamedTuple, Optional

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]

NOISE = 1e-7  # how far floating-point sums may stray past a limit
_MOST_NEIGHBOURS = 40  # groups: a longer row would join too many of them into one block


class RowKind(IntEnum):
    """What a row ties together. Whoever writes the row says so, and the search plans by it."""

    GLOBAL = 0  # the whole program: it is priced, and may be overstepped on the way
    BLOCK = 1  # a part that can be solved by itself, such as one owner's land
    CONDITIONAL = 2  # like BLOCK while one of its switches is open, and then like GLOBAL
    LOCAL = 3  # so many of a few neighbouring groups


class Answer(NamedTuple):
    """`complete` says that the search ended by itself; with nothing `taken`, there is no plan."""

    taken: Flags | None
    bound: float
    complete: bool


class Limit(NamedTuple):
    """At most so many of these variables are taken."""

    variables: Indices
    most: float


# Rows that are too many to write out. It returns some that a solution breaks, or none.
Lazy = Callable[[Flags], list[Limit]]


def spread(starts: Indices, ends: Indices) -> tuple[Indices, Indices]:
    """Spell out many ranges: to which of them each place belongs, and the place."""
    sizes = ends - starts
    which = np.arange(len(sizes)).repeat(sizes)
    return which, np.arange(len(which)) + (starts - np.cumsum(sizes) + sizes)[which]


@dataclass(frozen=True)
class Program:
    """Maximise `value`, taking one variable from each group, with each row at most its limit.

    A group is a set of options, or a switch: a yes-or-no question and its two answers. Groups
    are runs of consecutive variables. The rows are listed entry by entry, sorted by row.
    Unless `kinds` and `switches` say otherwise, every row is global and no group is a switch.
    """

    group: Indices
    value: Floats
    row: Indices
    variable: Indices
    weight: Floats
    limit: Floats
    offset: float = 0.0  # added to the value of every solution
    kinds: Indices | None = None  # each row's `RowKind`
    switches: Flags | None = None  # by variable
    labels: NDArray[np.uint8] | None = None  # by variable and stage: equal if they do the same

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
    def widths(self) -> Indices:
        """How many groups each row holds."""
        starts = np.flatnonzero(np.diff(self.cell, prepend=-1))
        return np.bincount(self.row[starts], minlength=len(self.limit))

    @cached_property
    def kind(self) -> Indices:
        return np.full(len(self.limit), RowKind.GLOBAL) if self.kinds is None else self.kinds

    @cached_property
    def is_switch(self) -> Flags:
        """Whether a variable answers a yes-or-no question."""
        return np.zeros(len(self.value), dtype=bool) if self.switches is None else self.switches

    @cached_property
    def stages(self) -> NDArray[np.uint8]:
        return np.zeros((len(self.value), 0), np.uint8) if self.labels is None else self.labels

    @cached_property
    def is_local(self) -> Flags:
        return np.asarray((self.kind == RowKind.LOCAL) & (self.widths <= _MOST_NEIGHBOURS))

    @cached_property
    def is_in_block(self) -> Flags:
        is_open = np.bincount(self.row, self.is_switch[self.variable], len(self.limit)) > 0
        is_conditional = self.kind == RowKind.CONDITIONAL
        return np.asarray((self.kind == RowKind.BLOCK) | (is_conditional & is_open))

    @property
    def is_global(self) -> Flags:
        return ~(self.is_local | self.is_in_block)

    @cached_property
    def typical_prices(self) -> Floats:
        """For each row, its variables' values over their weights."""
        weight = np.bincount(self.row, np.abs(self.weight), len(self.limit))
        worth = np.bincount(self.row, np.abs(self.value)[self.variable], len(self.limit))
        return np.asarray(worth / np.maximum(weight, 1e-9), dtype=np.float64)

    @cached_property
    def local_parts(self) -> Indices:
        """How many local rows each part has that they tie together."""
        firsts = self.variable[np.searchsorted(self.row, np.flatnonzero(self.is_local))]
        return np.bincount(self.components(self.is_local)[self.group[firsts]])

    def components(self, rows: Flags) -> Indices:
        """Label each group with the lowest of those that these rows tie it to."""
        entries = rows[self.row]
        row, group = self.row[entries], self.group[self.variable[entries]]
        label = np.arange(len(self.group_starts))
        while True:
            lowest, before = np.full(len(rows), len(label)), label.copy()
            np.minimum.at(lowest, row, label[group])
            np.minimum.at(label, group, lowest[row])
            label = label[label]
            if (label == before).all():
                return label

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

    def columns(self, variables: Indices) -> tuple[Indices, Indices, Floats]:
        """Return the entries of many variables: whose each is, its row and its weight."""
        edges, rows, weights = self._columns
        which, entries = spread(edges[variables], edges[variables + 1])
        return which, rows[entries], weights[entries]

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

    def favourites(self, score: Floats) -> Flags:
        """Take each group's variable with the highest score, whatever the rows say."""
        return self.flags(self.best_in_groups(score))

    def best_of_all(self) -> Flags:
        return self.favourites(self.value)

    def with_row(self, weights: Floats, limit: float, kind: RowKind = RowKind.GLOBAL) -> Program:
        """Add a row, given with a weight for every variable."""
        variables = np.flatnonzero(weights)
        return replace(
            self,
            row=np.append(self.row, np.full(len(variables), len(self.limit))),
            variable=np.append(self.variable, variables),
            weight=np.append(self.weight, weights[variables]),
            limit=np.append(self.limit, limit),
            kinds=np.append(self.kind, kind),
        )

    def with_limits(self, limits: Sequence[Limit]) -> Program:
        sizes = [len(each.variables) for each in limits]
        return replace(
            self,
            row=np.append(self.row, len(self.limit) + np.arange(len(sizes)).repeat(sizes)),
            variable=np.concatenate([self.variable, *(np.sort(e.variables) for e in limits)]),
            weight=np.append(self.weight, np.ones(sum(sizes))),
            limit=np.append(self.limit, [each.most for each in limits]),
            kinds=np.append(self.kind, np.full(len(limits), RowKind.LOCAL)),
        )

    def with_switches(self, rows: Indices, switches: Indices, weights: Floats) -> Program:
        """Add yes-or-no questions, numbered from 0, whose yes has a weight in some rows."""
        count = int(switches.max(initial=-1)) + 1
        row = np.append(self.row, rows)
        variable = np.append(self.variable, len(self.value) + 2 * switches + 1)
        order = np.lexsort((variable, row))
        kinds = self.kind.copy()
        kinds[rows] = np.where(kinds[rows] == RowKind.GLOBAL, RowKind.CONDITIONAL, kinds[rows])
        return replace(
            self,
            group=np.append(self.group, len(self.group_starts) + np.arange(count).repeat(2)),
            value=np.pad(self.value, (0, 2 * count)),
            row=row[order],
            variable=variable[order],
            weight=np.append(self.weight, weights)[order],
            kinds=kinds,
            switches=np.pad(self.is_switch, (0, 2 * count), constant_values=True),
            labels=np.pad(self.stages, ((0, 2 * count), (0, 0))),
        )

    def only_rows(self, kept: Flags) -> Program:
        entries = kept[self.row]
        return replace(
            self,
            row=(np.cumsum(kept) - 1)[self.row[entries]],
            variable=self.variable[entries],
            weight=self.weight[entries],
            limit=self.limit[kept],
            kinds=self.kind[kept],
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
            kinds=self.kind,
            switches=self.is_switch[kept],
            labels=self.stages[kept],
        )

    def activity(self, taken: Floats | Flags) -> Floats:
        """Return each row's sum for these values of the variables."""
        sums = np.bincount(self.row, self.weight * taken[self.variable], len(self.limit))
        return sums.astype(np.float64)

    def weighted_rows(self, shares: Floats) -> Floats:
        """The rows added up, each times its share: a weight for every variable."""
        sums = np.bincount(self.variable, self.weight * shares[self.row], len(self.value))
        return sums.astype(np.float64)

    def highest_activity(self) -> Floats:
        """Return the most that each row can come to."""
        starts = np.flatnonzero(np.diff(self.cell, prepend=-1))
        most = np.maximum(np.maximum.reduceat(self.weight, starts), 0)
        return np.bincount(self.row[starts], most, len(self.limit)).astype(np.float64)

    def is_kept_by(self, taken: Flags) -> bool:
        whole = np.count_nonzero(taken) == len(self.group_starts)
        return bool(whole and np.all(self.activity(taken) <= self.limit + NOISE))


# The same program in a form whose relaxation is tighter, or None. Its LOCAL rows are replaced by
# others at the end, with new variables after the old ones. New LOCAL rows do not tighten it.
TightForm = Callable[[Program], Optional[Program]]
