"""A quick proof that no polygons overlap, for a layer that was drawn corner to corner."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
import shapely

from .shapes import Polygons

_BLOCK = 400  # polygons


def is_tiling(polygons: Polygons) -> bool:
    """Whether a quick test proves that no polygons overlap.

    False proves nothing: most layers have a corner on a neighbour's side, and need the long check.
    The polygons are joined in blocks, whose outlines have far fewer corners to compare.
    """
    drawn = polygons[~shapely.is_missing(polygons)]
    west, south = shapely.bounds(drawn)[:, :2].T
    count, blocks = math.ceil(math.sqrt(len(drawn) / _BLOCK)), []
    for strip in np.array_split(np.argsort(west), count) if count else ():
        for rows in np.array_split(strip[np.argsort(south[strip])], count):
            blocks.append(_joined(drawn[rows]))
            if blocks[-1] is None:
                return False
    outlines = np.array(blocks, dtype=object)
    one, other = shapely.STRtree(outlines).query(outlines)
    pairs = outlines[one[one < other]], outlines[other[one < other]]
    return not shapely.relate_pattern(*pairs, "T********").any()  # whether the insides meet


def _joined(polygons: Polygons) -> Any:
    """Shared sides cancel. None unless what is left is a sound outline of the same area."""
    try:
        outline = shapely.coverage_union_all(polygons)
    except shapely.errors.ShapelyError:
        return None
    is_whole = math.isclose(outline.area, shapely.area(polygons).sum(), rel_tol=1e-10)
    return outline if is_whole and outline.is_valid else None
