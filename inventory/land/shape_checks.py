"""Findings on polygons: missing, repaired, sliver-thin, overlapping or drawn twice."""

from __future__ import annotations

from collections import defaultdict
from concurrent.futures import Future
from functools import lru_cache
from operator import attrgetter

import numpy as np
import shapely

from ...domain.fields.roles import Role
from ...domain.system.background import in_background
from ...domain.text import short_number, tr
from ..geometry.shapes import Polygons, Shapes
from ..geometry.tiling import is_tiling
from ..meaning.sheet import Sheet

_SLIVER_WIDTH_M = 1
_SLIVER_HA = 0.01
_OVERLAP_WIDTH_M = 2  # anything narrower is a slip in digitising
_MOST_OVERLAPS = 200  # that are listed
_ALL_OF_IT = 0.95  # as a share of a polygon
_SMALLEST_PART_HA = 0.5

_Pairs = list[tuple[int, int]]


@lru_cache(maxsize=2)
def start_checking(shapes: Shapes) -> Future[_Pairs]:
    """Look for overlaps among all rows. Shapely lets the cells be read meanwhile."""
    measuring = in_background(attrgetter("ground"), shapes)
    same_polygons(shapes)
    measuring.result()
    ground = np.empty(0, dtype=object) if shapes.ground is None else shapes.ground.copy()
    return in_background(_overlapping, ground)


def check_shapes(sheet: Sheet) -> None:
    shapes = sheet.shapes
    if not shapes.present.any():
        return
    for row in np.flatnonzero(~shapes.present).tolist():
        message = tr("It has no polygon, so it is not on the map. Draw one to see it there.")
        sheet.note(row, None, message)
    for row in np.flatnonzero(shapes.was_invalid & shapes.present).tolist():
        sheet.note(row, None, tr("Its outline crosses itself. The plan uses a repaired copy."))
    if shapes.ground is None:
        return
    slivers = (shapes.hectares < _SLIVER_HA) | (_width(shapes.ground) < _SLIVER_WIDTH_M)
    for row in np.flatnonzero(slivers).tolist():
        area = short_number(shapes.hectares[row] * 1e4, 1)
        sheet.note(row, None, tr("It is a sliver of {area} m². Consider merging it.", area=area))
    for row, other, hectares in _overlaps(shapes, tuple(sheet.rows)):
        if None not in sheet.faults.get(row, ()) and Role.UNIT not in sheet.faults.get(row, ()):
            _report_overlap(sheet, row, other, hectares)


@lru_cache(maxsize=2)
def same_polygons(shapes: Shapes) -> list[list[int]]:
    """The rows of each polygon that is there more than once, even if it was drawn afresh."""
    rows = np.flatnonzero(shapes.present)
    _, firsts, kinds = np.unique(
        shapely.to_wkb(shapes.polygons[rows]), return_index=True, return_inverse=True
    )
    distinct = shapes.polygons[rows[firsts]]
    areas, leader = shapely.area(distinct), np.arange(len(distinct))
    one, other = shapely.STRtree(distinct).query(shapely.centroid(distinct))
    smaller, larger = np.sort([areas[one], areas[other]], axis=0)
    near = (one > other) & (smaller >= _ALL_OF_IT * larger)
    one, other = one[near], other[near]
    shared = shapely.area(shapely.intersection(distinct[one], distinct[other]))
    same = shared >= _ALL_OF_IT * larger[near]
    for later, earlier in sorted(zip(one[same].tolist(), other[same].tolist())):
        leader[later] = leader[earlier]
    found = defaultdict(list)
    for row, first in zip(rows.tolist(), leader[kinds].tolist()):
        found[first].append(row)
    return [stack for stack in found.values() if len(stack) > 1]


def _report_overlap(sheet: Sheet, row: int, other: int, hectares: float) -> None:
    """A unit inside another is an error, unless the outer one's area leaves it out."""
    ground = sheet.shapes.hectares
    inner, outer = sorted((row, other), key=lambda each: ground[each])
    counted = sheet.number(outer, Role.AREA_HA) or ground[outer]
    is_inside = hectares >= max(_ALL_OF_IT * ground[inner], _SMALLEST_PART_HA)
    if is_inside and counted > ground[outer] - hectares / 2:
        message = tr(
            "It lies inside unit {other}, so its {area} ha would count twice. Cut it out of that "
            "unit, and correct that unit's area.",
            other=sheet.codes[outer],
            area=short_number(hectares),
        )
        sheet.error(inner, None, message, sheet.codes[outer])
    else:
        message = tr(
            "It overlaps unit {other} by {area} ha, which counts twice. Correct the boundary.",
            other=sheet.codes[other],
            area=short_number(hectares, 3),
        )
        sheet.note(row, None, message, sheet.codes[other])


@lru_cache(maxsize=2)
def _overlaps(shapes: Shapes, among: tuple[int, ...]) -> list[tuple[int, int, float]]:
    """Two rows and the hectares that they share."""
    ground, pairs = np.asarray(shapes.ground)[list(among)], start_checking(shapes).result()
    if pairs and len(among) < len(shapes.polygons):
        pairs = _overlapping(ground)
    return [
        (among[a], among[b], shapely.intersection(*shapely.make_valid(ground[[a, b]])).area / 1e4)
        for a, b in pairs
    ]


def _overlapping(ground: Polygons) -> _Pairs:
    """Pair each polygon with the first earlier one that it overlaps, in ever larger batches."""
    if is_tiling(ground):
        return []
    cores = shapely.buffer(ground, -_OVERLAP_WIDTH_M / 2, join_style="mitre")
    tree, start = shapely.STRtree(cores), 0
    found: dict[int, int] = {}
    while start < len(cores) and len(found) < _MOST_OVERLAPS:
        rows, others = tree.query(cores[start : 2 * start + 2], predicate="intersects")
        earlier = others < rows + start
        pairs = zip((rows[earlier] + start).tolist(), others[earlier].tolist())
        found.update(sorted(pairs, reverse=True))
        start = 2 * start + 2
    return sorted(found.items())[:_MOST_OVERLAPS]


def _width(polygons: np.ndarray) -> np.ndarray:
    return np.asarray(2 * shapely.area(polygons) / np.maximum(shapely.length(polygons), 1e-9))
