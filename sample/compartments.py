"""Divide the land among owners, each owner's into compartments, and those into units."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import count
from string import ascii_lowercase

import geopandas as gpd
import numpy as np
import shapely
from numpy.random import RandomState
from shapely import Polygon

from . import land
from .baldios import LARGEST_HA, SMALLEST_HA, TABLE_1, Baldio

_CRS = "EPSG:3763"
_RIBEIRA_DE_PENA = (29_000, 210_000)
_M2_PER_HA = 10_000
# How much a line winds: a stream most, the edge between two stands least.
_STREAM, _TRACK, _STAND_EDGE = 0.06, 0.05, 0.035


def draw_units(rng: RandomState, owners: Sequence[Baldio]) -> gpd.GeoDataFrame:
    """Return the units' codes, owners, areas and shapes."""
    owner_areas = [owner.units * owner.area.mean * _M2_PER_HA for owner in owners]
    estates = _estates(rng, land.outline(rng, sum(owner_areas)), owner_areas, heading=0.2)
    numbers = count(101)
    rows = []
    for owner, estate in zip(owners, estates):
        compartments = _unit_areas(rng, owner)
        shapes = _share_out(rng, estate, [sum(parts) for parts in compartments], _TRACK)
        for parts, shape, number in zip(compartments, shapes, numbers):
            letters = ascii_lowercase if len(parts) > 1 else [""]
            for letter, piece in zip(letters, _share_out(rng, shape, parts, _STAND_EDGE)):
                rows.append((f"{number}{letter}", owner.name, piece))
    codes, names, pieces = zip(*rows)
    stretch = np.sqrt(sum(owner_areas) / shapely.area(pieces).sum())  # makes up for the valleys
    placed = land.stitch(shapely.transform(pieces, lambda xy: xy * stretch + _RIBEIRA_DE_PENA))
    areas = (shapely.area(placed) / _M2_PER_HA).round(2)
    return gpd.GeoDataFrame(
        {"unit": codes, "owner": names, "area_ha": areas}, geometry=placed, crs=_CRS
    )


def _estates(
    rng: RandomState, ground: Polygon, areas: Sequence[float], heading: float | None = None
) -> list[Polygon]:
    """Part the owners along valleys: a river between groups of them, a stream within a group."""
    if len(areas) == 1:
        return [ground]
    half = len(areas) // 2
    division = land.divide(rng, ground, sum(areas[:half]) / sum(areas), _STREAM, heading)
    gap = land.valley(rng, ground, division.line, river=len(areas) >= len(TABLE_1))
    return [
        *_estates(rng, land.without(division.first, gap), areas[:half]),
        *_estates(rng, land.without(division.second, gap), areas[half:]),
    ]


def _share_out(
    rng: RandomState, ground: Polygon, areas: Sequence[float], winding: float
) -> list[Polygon]:
    """Cut ground into pieces in proportion to these areas, and in their order."""
    if len(areas) == 1:
        return [ground]
    shares = np.cumsum(areas[:-1]) / sum(areas)
    half = int(np.abs(shares - rng.uniform(0.35, 0.65)).argmin()) + 1
    division = land.divide(rng, ground, shares[half - 1], winding)
    return [
        *_share_out(rng, division.first, areas[:half], winding),
        *_share_out(rng, division.second, areas[half:], winding),
    ]


def _unit_areas(rng: RandomState, owner: Baldio) -> list[list[float]]:
    """Draw an owner's unit areas, grouped by compartment. A small unit is always a part of one."""
    drawn = owner.area.fit(rng.weibull(1.7, owner.units), SMALLEST_HA, LARGEST_HA)
    areas = sorted(drawn, reverse=True)
    whole = round(0.6 * owner.units)
    compartments = [[area] for area in areas[:whole]]
    hosts = rng.permutation(np.repeat(np.arange(whole), 2))
    for host, area in zip(hosts, areas[whole:]):
        compartments[host].append(area)
    return [compartments[index] for index in rng.permutation(whole)]
