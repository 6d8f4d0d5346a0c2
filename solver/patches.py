"""List the patches that one year's clear-cuts may form, and the smallest ones that they may not."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..domain.stands.forest import Forest
from .search.program import Floats, Indices, spread

Units = frozenset[int]

_GROWTH = 2  # sets that come of each allowed one, at the least where they are many


class Sets(NamedTuple):
    """Many sets of units, member by member, sorted by the `number` of the set."""

    number: Indices
    unit: Indices

    @classmethod
    def of(cls, sets: Sequence[Iterable[int]], tables: Sequence[Indices] = ()) -> Sets:
        """Each row of the `tables` is one more set."""
        lists = [list(each) for each in sets]
        sizes: list[ArrayLike] = [
            [*map(len, lists)],
            *(np.full(len(each), each.shape[1]) for each in tables),
        ]
        count = np.concatenate(sizes).astype(np.intp)
        members = [np.fromiter(chain(*lists), np.intp), *(each.ravel() for each in tables)]
        return cls(np.arange(len(count)).repeat(count), np.concatenate(members))

    @property
    def sizes(self) -> Indices:
        return np.bincount(self.number)

    def members(self, numbers: Indices) -> tuple[Indices, Indices]:
        """Return whose each member is, as a place in `numbers`, and the member."""
        which, entries = spread(*np.searchsorted(self.number, [numbers, numbers + 1]))
        return which, self.unit[entries]


class Patches:
    """Patches grow by one unit at a time, until `budget` sets have been looked at.

    Young units are open whatever is cut, so they join the units around them into one patch.
    """

    def __init__(
        self, forest: Forest, size: Floats, limit: float, cuttable: Units, young: Units, budget: int
    ) -> None:
        self._size = size.copy()
        self._size[list(young)] = 0
        self._near = {unit: set(forest.neighbours[unit]) & cuttable for unit in cuttable}
        self._join_across(young, forest, size)
        near = Sets.of([self._near.get(unit, ()) for unit in range(len(size))])
        marks = np.random.default_rng(0).integers(2**63, size=len(size), dtype=np.uint64)
        level = np.array(sorted(cuttable), dtype=np.intp)[:, None]
        too_large = marks[:0]
        self._allowed: list[Indices] = []
        self._forbidden: list[Indices] = []
        while 0 < len(level) <= budget:
            budget -= len(level)
            is_over = self._sizes_of(level) > limit
            over, sums = level[is_over], marks[level[is_over]].sum(axis=1)
            has_one_to_spare = np.isin(sums[:, None] - marks[over], too_large).any(axis=1)
            self._allowed.append(level[~is_over])
            self._forbidden.append(over[~has_one_to_spare])
            if _GROWTH * len(self._allowed[-1]) > budget:
                break
            level, too_large = _grown(self._allowed[-1], near, marks), sums
        self.are_all = not len(level)

    @property
    def allowed(self) -> Sets:
        return Sets.of([], self._allowed)

    @property
    def cliques(self) -> Sets:
        """Units that all touch one another. At most one patch can reach into each such set."""
        return Sets.of(list(_cliques(self._near)))

    def limits(self) -> tuple[Sets, Indices]:
        """Return sets of units, and how many of each may be open at once.

        Units that exclude one another pair by pair share one set, which is tighter than theirs.
        """
        excludes: dict[int, set[int]] = defaultdict(set)
        for one, other in (pair for each in self._forbidden[1:2] for pair in each.tolist()):
            excludes[one].add(other)
            excludes[other].add(one)
        cliques = list(_cliques(excludes))
        sets = Sets.of(cliques, [*self._forbidden[:1], *self._forbidden[2:]])
        most = sets.sizes - 1
        most[: len(cliques)] = 1
        return sets, most

    def _join_across(self, young: Units, forest: Forest, size: Floats) -> None:
        touched, unseen, sizes = defaultdict(list), set(young), [0.0]
        while unseen:
            group = forest.patch(min(unseen), young)
            unseen -= group
            around = {u for member in group for u in (member, *forest.neighbours[member])}
            around &= self._near.keys()
            for unit in around:
                self._near[unit] |= around - {unit}
                touched[unit].append(len(sizes))
            sizes.append(size[list(group)].sum())
        self._young_sizes = np.array(sizes)
        self._touched = np.zeros((len(size), max(map(len, touched.values()), default=0)), np.intp)
        for unit, groups in touched.items():
            self._touched[unit, : len(groups)] = groups

    def _sizes_of(self, sets: Indices) -> Floats:
        groups = np.sort(self._touched[sets].reshape(len(sets), -1))
        is_new = np.diff(groups, prepend=0) != 0
        return np.asarray(
            self._size[sets].sum(axis=1) + (self._young_sizes[groups] * is_new).sum(1)
        )


def _grown(sets: Indices, near: Sets, marks: np.ndarray) -> Indices:
    """Each set with one more neighbour. The sum of its random marks brings twins together."""
    which, unit = near.members(sets.ravel())
    parents = sets[which // sets.shape[1]]
    grown = np.sort(np.column_stack([parents, unit])[(parents != unit[:, None]).all(axis=1)])
    grown = grown[np.argsort(marks[grown].sum(axis=1))]
    return grown[np.diff(grown, axis=0, prepend=-1).any(axis=1)]


def _cliques(near: dict[int, set[int]]) -> Iterator[Units]:
    """Maximal cliques that cover every edge and every triangle."""
    found: dict[Units, None] = {}
    for one, other in ((a, b) for a in sorted(near) for b in sorted(near[a]) if a < b):
        common = sorted(near[one] & near[other])
        for third in common:
            clique = {one, other, third}
            for unit in common if len(common) > 1 else ():
                if clique <= near[unit]:
                    clique.add(unit)
            found[frozenset(clique)] = None
        if not common:
            found[frozenset((one, other))] = None
    return iter(found)
