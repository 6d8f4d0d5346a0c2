"""Which units share a stretch of boundary."""

from __future__ import annotations

from functools import lru_cache

import numpy as np
import shapely
from numpy.typing import NDArray

from .shapes import Shapes

# At a corner, two boundaries stay close for about twice the gap, and longer if the angle is sharp.
_STRETCH_IN_GAPS = 5
_SHARE_A_LINE = "****1****"


@lru_cache(maxsize=2)
def neighbour_pairs(shapes: Shapes, gap_m: float) -> NDArray[np.intp]:
    """Return the pairs of rows that are neighbours. The shapes must be measurable on the ground."""
    ground, reach = np.asarray(shapes.ground), max(gap_m, 0.01)
    boxes = shapely.box(*(shapely.bounds(ground) + np.array([-1, -1, 1, 1]) * reach).T)
    pairs = shapely.STRtree(ground).query(boxes).T
    pairs = pairs[pairs[:, 0] < pairs[:, 1]]
    pairs = pairs[shapely.distance(*ground[pairs.T]) <= reach]
    # The file's own coordinates keep a shared edge exact.
    joined = shapely.relate_pattern(*shapes.polygons[pairs.T], _SHARE_A_LINE)
    first, second = shapely.make_valid(ground[pairs[~joined].T])
    stretch = np.maximum(_length_near(first, second, reach), _length_near(second, first, reach))
    joined[~joined] = stretch >= max(_STRETCH_IN_GAPS * gap_m, 1)
    return np.asarray(pairs[joined])


def _length_near(one: np.ndarray, other: np.ndarray, reach: float) -> np.ndarray:
    near = shapely.intersection(shapely.boundary(one), shapely.buffer(other, reach, quad_segs=2))
    return np.asarray(shapely.length(near))
