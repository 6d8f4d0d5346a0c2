"""Cut a unit's polygon in parts: along a zone, or into blocks of one size."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely

LEAST_HA = 0.5  # no part is made smaller, but for protected land:
LEAST_PROTECTED_HA = 0.01
_TURNS = (0, 90, 45, 135, 22, 158, 68, 112)  # degrees from a unit's long side, for a dividing line
_MOST_STEPS = 100  # in placing that line; about eight are needed
_NEAR_ENOUGH = 1e-7  # as a share of the area


class Piece(NamedTuple):
    """A piece of a unit's polygon. `share` is of the unit's area."""

    shape: Any
    share: float
    is_inside: bool = True


def along(shape: Any, area_ha: float, zone: Any, least_inside_ha: float = LEAST_HA) -> list[Piece]:
    """Return the connected parts inside and outside the zone, the largest first.

    The smallest part that is too small goes over to its neighbours, until none is left.
    """
    least = {
        side: shape.area * ha / area_ha for side, ha in ((True, least_inside_ha), (False, LEAST_HA))
    }
    sides = {True: _polygons(shape & zone), False: _polygons(shape - zone)}
    hair = math.sqrt(shape.area) * 1e-9
    while True:
        small = sorted(
            (
                (p.area, side, n)
                for side, own in sides.items()
                for n, p in enumerate(own)
                if p.area < least[side]
            )
        )
        moves = (
            ((s, n) for _, s, n in small if shapely.dwithin(sides[not s], sides[s][n], hair).any())
            if all(sides.values())
            else iter(())
        )
        side, index = next(moves, (None, 0))
        if side is None:
            break
        count = len(sides[True]) + len(sides[False])
        sides[not side] = _polygons(shapely.union_all([*sides[not side], sides[side].pop(index)]))
        if len(sides[True]) + len(sides[False]) >= count:  # they meet only at a corner
            break
    return _gathered(shape, sides, least)


def _gathered(whole: Any, sides: dict[bool, list[Any]], least: dict[bool, float]) -> list[Piece]:
    """A small island goes with the largest part of its side, or else with the largest of all."""
    every = sorted(
        ((p, side) for side, own in sides.items() for p in own), key=lambda e: -e[0].area
    )
    parts = [([polygon], side) for polygon, side in every if polygon.area >= least[side]]
    if len({side for _, side in parts}) < 2:
        is_inside = parts[0][1] if parts else sum(p.area for p in sides[True]) >= whole.area / 2
        return [Piece(whole, 1, is_inside)]
    for polygon, side in (each for each in every if each[0].area < least[each[1]]):
        next(own for own, part_side in parts if part_side == side).append(polygon)
    shapes = [(shapely.union_all(own), side) for own, side in parts]
    total = sum(shape.area for shape, _ in shapes)
    return sorted(
        (Piece(shape, shape.area / total, side) for shape, side in shapes), key=lambda p: -p.share
    )


def by_share(shape: Any, share: float) -> list[Piece]:
    """Return a `share` of the shape and the rest, the larger first, on either side of some line."""
    inside, outside = None, None
    if shape is not None:
        halves = _cut_off(
            shapely.transform(shape, lambda xy: xy - shape.bounds[:2]), np.radians(_TURNS), share
        )
        best = min(halves, key=lambda pair: (_pieces(pair), sum(each.length for each in pair)))
        inside, outside = (
            _valid(shapely.transform(each, lambda xy: xy + shape.bounds[:2])) for each in best
        )
    return sorted([Piece(inside, share), Piece(outside, 1 - share, False)], key=lambda p: -p.share)


def in_blocks(shape: Any, count: int, squeeze: float = 1) -> list[Piece]:
    """Return so many blocks of one area. `squeeze` is a unit of x over one of y, on the ground."""
    origin, scale = np.array(shape.bounds[:2]), np.array([squeeze, 1])
    blocks = _halved(shapely.transform(shape, lambda xy: (xy - origin) * scale), count)
    corners = shapely.get_coordinates(shape)
    exact = dict(zip(map(tuple, (corners - origin) * scale), corners))

    def back(points: Any) -> Any:
        """The unit's own corners return to the very numbers that its neighbours share."""
        return np.array([exact.get(tuple(point), point / scale + origin) for point in points])

    return [Piece(_valid(shapely.transform(block, back)), 1 / count) for block in blocks]


def _halved(shape: Any, count: int) -> list[Any]:
    """Of several straight lines, the one wins that leaves whole pieces with the least boundary."""
    if count == 1:
        return [shape]
    corners = shapely.get_coordinates(shapely.oriented_envelope(shape))
    long_side = max(np.diff(corners[:3], axis=0), key=lambda side: float(side @ side))
    angles = math.atan2(long_side[1], long_side[0]) + np.radians(_TURNS)
    for tried in (angles[:2], angles):
        halves = _cut_off(
            shape, np.concatenate([tried, tried + math.pi][: 1 + count % 2]), count // 2 / count
        )
        one, other = min(
            halves, key=lambda pair: (_pieces(pair), round(sum(p.length for p in pair), 9))
        )
        if _pieces((one, other)) <= len(_polygons(shape)) + 1:
            break
    return [*_halved(one, count // 2), *_halved(other, count - count // 2)]


def _cut_off(shape: Any, angles: Any, share: float) -> list[tuple[Any, Any]]:
    """For each direction, the first `share` of the shape's area and the rest."""
    ahead = np.column_stack([np.cos(angles), np.sin(angles)])
    across, points = ahead[:, ::-1] * [-1, 1], shapely.get_coordinates(shape)
    reach = 2 * np.abs(points).sum(axis=1).max()
    low, high = (points @ ahead.T).min(axis=0), (points @ ahead.T).max(axis=0)
    lacks, spare = np.full(len(angles), share), np.full(len(angles), 1 - share)
    for step in range(_MOST_STEPS):  # by false position, with a halving now and then
        middle = low + (high - low) * (0.5 if step % 4 == 3 else lacks / (lacks + spare))
        edge, back = ahead * middle[:, None], -ahead * reach
        corners = [
            edge + across * reach,
            edge - across * reach,
            back - across * reach,
            back + across * reach,
        ]
        sides = shapely.polygons(np.stack(corners, axis=1))
        firsts = shapely.intersection(shape, sides)
        excess = shapely.area(firsts) / shape.area - share
        if abs(excess).max() < _NEAR_ENOUGH:
            break
        low, lacks = np.where(excess < 0, (middle, -excess), (low, lacks))
        high, spare = np.where(excess < 0, (high, spare), (middle, excess))
    return [(_valid(one), _valid(shape - side)) for one, side in zip(firsts, sides)]


def _pieces(shapes: Sequence[Any]) -> int:
    return sum(len(_polygons(shape)) for shape in shapes)


def _valid(shape: Any) -> Any:
    return shapely.union_all(_polygons(shapely.make_valid(shape)))


def _polygons(shape: Any) -> list[Any]:
    parts = shapely.get_parts(shapely.get_parts(shape))
    return list(parts[shapely.area(parts) > 0])
