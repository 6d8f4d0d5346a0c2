"""Notes on polygons: missing, repaired, sliver-thin or overlapping."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np
import shapely

from ..domain.text import short_number, tr
from .shapes import Shapes

_SLIVER_WIDTH_M = 1
_SLIVER_HA = 0.01
_OVERLAP_WIDTH_M = 2  # anything narrower is a slip in digitising
_MOST_OVERLAPS = 200  # that are listed


def shape_notes(shapes: Shapes, codes: Sequence[str]) -> Iterator[tuple[int, str]]:
    """Yield each note with its row."""
    for row in np.flatnonzero(~shapes.present).tolist():
        yield row, tr("It has no polygon, so it is not on the map. Draw one to see it there.")
    for row in np.flatnonzero(shapes.was_invalid & shapes.present).tolist():
        yield row, tr("Its outline crosses itself. The plan uses a repaired copy.")
    if shapes.ground is None:
        return
    slivers = (shapes.hectares < _SLIVER_HA) | (_width(shapes.ground) < _SLIVER_WIDTH_M)
    for row in np.flatnonzero(slivers).tolist():
        area = short_number(shapes.hectares[row] * 1e4, 1)
        yield row, tr("It is a sliver of {area} m². Consider merging it.", area=area)
    for row, other, hectares in _overlaps(shapes):
        message = tr(
            "It overlaps unit {other} by {area} ha, which counts twice. Correct the boundary.",
            other=codes[other],
            area=short_number(hectares, 3),
        )
        yield row, message


@lru_cache(maxsize=2)
def _overlaps(shapes: Shapes) -> list[tuple[int, int, float]]:
    """Pair each unit with the first earlier one that it overlaps, in ever larger batches."""
    ground = np.asarray(shapes.ground)
    cores = shapely.buffer(ground, -_OVERLAP_WIDTH_M / 2, join_style="mitre")
    tree, start = shapely.STRtree(cores), 0
    found: dict[int, int] = {}
    while start < len(cores) and len(found) < _MOST_OVERLAPS:
        rows, others = tree.query(cores[start : 2 * start + 2], predicate="intersects")
        earlier = others < rows + start
        pairs = zip((rows[earlier] + start).tolist(), others[earlier].tolist())
        found.update(sorted(pairs, reverse=True))
        start = 2 * start + 2
    return [
        (row, other, shapely.intersection(*shapely.make_valid(ground[[row, other]])).area / 1e4)
        for row, other in sorted(found.items())[:_MOST_OVERLAPS]
    ]


def _width(polygons: np.ndarray) -> np.ndarray:
    return np.asarray(2 * shapely.area(polygons) / np.maximum(shapely.length(polygons), 1e-9))
