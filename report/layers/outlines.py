"""The outlines of several units together: an owner's land, or an opening."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np
import shapely

_HAIR = 1e-6  # of an outline's diagonal, so that it holds in degrees too


def union(shapes: Sequence[Any]) -> Any:
    """Return the outline of some shapes together, or None if there is nothing to draw."""
    joined = shapes[0] if len(shapes) == 1 else _tiled(shapes) or shapely.union_all(shapes)
    if joined is None or joined.is_empty:
        return None
    return joined if len(shapes) == 1 else _without_cracks(joined)


def owners_lands(owners: Sequence[str], shapes: Sequence[Any]) -> dict[str, Any]:
    """Return the outline of each owner's land.

    Both arguments are by unit. Most re-solves have the same shapes, so the last answer is kept.
    """
    return _lands(tuple(owners), _Same(shapes))


class _Same:
    """A cache key that compares shapes by identity, which is quick."""

    def __init__(self, shapes: Sequence[Any]) -> None:
        self.shapes = list(shapes)
        self._identities = tuple(map(id, self.shapes))

    def __hash__(self) -> int:
        return hash(self._identities)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Same) and other._identities == self._identities


@lru_cache(maxsize=1)
def _lands(owners: tuple[str, ...], units: _Same) -> dict[str, Any]:
    shapes = defaultdict(list)
    for owner, shape in zip(owners, units.shapes):
        shapes[owner].append(shape)
    return {owner: union(own) for owner, own in shapes.items()}


def _without_cracks(shape: Any) -> Any:
    """Cutting a unit leaves hairlines along its neighbours, which would be drawn as boundaries."""
    west, south, east, north = shape.bounds
    hair = _HAIR * math.hypot(east - west, north - south)
    closed = shape.buffer(hair, join_style="mitre").buffer(-hair, join_style="mitre")
    is_same_land = closed.is_valid and math.isclose(closed.area, shape.area, rel_tol=1e-4)
    return closed if is_same_land and closed.length < shape.length - 1000 * hair else shape


def _tiled(shapes: Sequence[Any]) -> Any:
    """The union by a quick way, or None unless the shapes fit together corner to corner."""
    try:
        joined = shapely.coverage_union_all(shapes)
    except shapely.errors.ShapelyError:
        return None
    if joined is None or not joined.is_valid:
        return None
    area = np.nansum(shapely.area(shapes))
    return joined if math.isclose(joined.area, area, rel_tol=1e-9) else None
