"""The heights of a polygon's corners, for the parts that it is cut into."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

Corner = Sequence[float]  # x, y, and then a height, a measure or both

_ON_THE_EDGE = 1e-9  # as a share of the polygon's size


class Relief:
    """The heights along a polygon's outline.

    A corner keeps its own height, and a point on an edge takes the edge's. A point inside takes the
    mean of the nearest point of every edge, weighted by their nearness.
    """

    def __init__(self, rings: Iterable[Sequence[Corner]]) -> None:
        self._edges = [edge for ring in rings for edge in zip(ring, ring[1:])]
        self._known = {(a[0], a[1]): tuple(a[2:]) for a, _ in reversed(self._edges)}
        xs, ys = zip(*self._known)
        self._hair = _ON_THE_EDGE * math.hypot(max(xs) - min(xs), max(ys) - min(ys))
        self._is_level = len(set(self._known.values())) == 1

    def at(self, x: float, y: float) -> tuple[float, ...]:
        """What follows x and y in a corner at this place."""
        if self._is_level:
            return next(iter(self._known.values()))
        if (x, y) not in self._known:
            self._known[x, y] = self._between(x, y)
        return self._known[x, y]

    def _between(self, x: float, y: float) -> tuple[float, ...]:
        near = [_nearest(x, y, *edge) for edge in self._edges]
        distance, values = min(near, key=lambda each: each[0])
        if distance <= self._hair:
            return values
        weights = [distance**-2 for distance, _ in near]
        columns = zip(*(values for _, values in near))
        return tuple(sum(w * v for w, v in zip(weights, c)) / sum(weights) for c in columns)


def _nearest(x: float, y: float, a: Corner, b: Corner) -> tuple[float, tuple[float, ...]]:
    """How far an edge's nearest point is, and its values."""
    dx, dy = b[0] - a[0], b[1] - a[1]
    along = min(max(((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy or 1), 0), 1)
    distance = math.hypot(a[0] + along * dx - x, a[1] + along * dy - y)
    return distance, tuple(one + along * (other - one) for one, other in zip(a[2:], b[2:]))
