"""Grow pine on the units, and burn some of it."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence

import geopandas as gpd
import numpy as np
import shapely
from numpy.random import RandomState

from ..growth.models.common import pine
from .baldios import TABLE_1, Baldio
from .land import waves

_SCAR_UNITS = (9, 5)  # the fires in each five baldios
# Every owner has stands of at least these ages, each large enough for a sale of its own,
# and a few dense ones: without them it could not earn every two years.
_RIPE_AGES = (41, 40, 40, 39, 37, 36)
_RIPE_HA = 10
_RIPE_M3 = 1900
_DENSE_STANDS = 3
_DIAMETERS_CM = (10.5, 37)  # inside the growth model's range, also once the stems are rounded


def add_stands(
    rng: RandomState, units: gpd.GeoDataFrame, owners: Sequence[Baldio]
) -> gpd.GeoDataFrame:
    """Return the units with age, site index, stems, basal area and whether they are burnt."""
    centres = shapely.get_coordinates(units.centroid)
    burnt = _fire_scars(rng, units, centres, _SCAR_UNITS * (len(owners) // len(TABLE_1)))
    fertility, maturity, stocking = (
        0.9 * waves(rng, centres, wavelength) + rng.normal(0, 0.4, len(units))
        for wavelength in (6000, 4500, 3500)
    )
    area = units["area_ha"].to_numpy()
    age, site_index, basal_area = np.zeros((3, len(units)))
    rows_of = units.groupby("owner").indices
    for owner in owners:
        rows = rows_of[owner.name]
        ripe = _ripe_stands(maturity[rows], area[rows], burnt[rows])
        age[rows] = _ages(owner, maturity[rows], area[rows], ripe)
        site_index[rows] = _site_indices(owner, fertility[rows])
        height = pine.dominant_height(age[rows], site_index[rows])
        least = _least_basal_areas(rng, age[rows], stocking[rows], burnt[rows])
        least[ripe] = np.maximum(22, _RIPE_M3 / area[rows] / pine.volume(1.0, height))[ripe]
        basal_area[rows] = _basal_areas(owner, height, stocking[rows], least)
    return units.assign(
        age=age.astype("int32"),
        site_index=site_index,
        stems_ha=_stems(rng, pine.dominant_height(age, site_index), basal_area),
        basal_area=basal_area,
        burnt=burnt.astype("int32"),
    )


def _fire_scars(
    rng: RandomState, units: gpd.GeoDataFrame, centres: np.ndarray, sizes: Sequence[int]
) -> np.ndarray:
    """Spread each fire from neighbour to neighbour. No owner loses more than a quarter."""
    shapes, owner = units.geometry.to_numpy(), units["owner"].to_numpy()
    tree = shapely.STRtree(shapes)
    spare = defaultdict(int, {name: count // 4 for name, count in Counter(owner).items()})
    burnt = np.zeros(len(units), dtype=bool)
    for size, start in zip(sizes, rng.permutation(len(units))):
        front = {start}
        for _ in range(size):
            front = {unit for unit in front if spare[owner[unit]] and not burnt[unit]}
            if not front:
                break
            _, unit = min((np.hypot(*(centres[each] - centres[start])), each) for each in front)
            burnt[unit] = True
            spare[owner[unit]] -= 1
            near = tree.query(shapes[unit])
            front.update(near[shapely.relate_pattern(shapes[near], shapes[unit], "****1****")])
    return burnt


def _ripe_stands(maturity: np.ndarray, area: np.ndarray, burnt: np.ndarray) -> np.ndarray:
    """Pick an owner's oldest stands among the unburnt ones of middling size."""
    misfit = np.abs(np.log(area / _RIPE_HA)) + 2 * (area < 0.7 * _RIPE_HA) + 100 * burnt
    return np.argsort(misfit - 0.2 * maturity)[: len(_RIPE_AGES)]


def _ages(owner: Baldio, maturity: np.ndarray, area: np.ndarray, ripe: np.ndarray) -> np.ndarray:
    """Small units are mostly young: they are the patches that came up after past fires."""
    drawn = maturity + 1.4 * np.log(area)
    drawn[ripe] = np.quantile(drawn, 0.9)
    youngest = np.full(owner.units, 13)
    youngest[ripe] = _RIPE_AGES
    return owner.age.fit(drawn, youngest, 50).round()


def _site_indices(owner: Baldio, fertility: np.ndarray) -> np.ndarray:
    """An owner with more volume for its age has the better sites."""
    typical = 11.5 + owner.volume.mean / owner.age.mean
    return np.clip(typical + 1.8 * (fertility - fertility.mean()), 12, 23).round(1)


def _least_basal_areas(
    rng: RandomState, age: np.ndarray, stocking: np.ndarray, burnt: np.ndarray
) -> np.ndarray:
    """Make the best stocked pole stands dense enough for a thinning within the plan."""
    dense = np.argsort(-stocking + np.maximum(np.abs(age - 26), 6) + 100 * burnt)[:_DENSE_STANDS]
    least = np.full(len(age), 6.0)
    least[dense] = rng.permutation(np.linspace(35, 43, _DENSE_STANDS))
    return least


def _basal_areas(
    owner: Baldio, height: np.ndarray, stocking: np.ndarray, least: np.ndarray
) -> np.ndarray:
    """Return the basal areas that give the owner's volumes."""
    per_m2 = pine.volume(1.0, height)
    most = np.maximum(least, np.minimum(3.2 * height, 48))
    drawn = per_m2 * np.clip(24 * np.exp(0.25 * (stocking - stocking.mean())), least, most)
    return (owner.volume.fit(drawn, least * per_m2, most * per_m2) / per_m2).round(1)


def _stems(rng: RandomState, height: np.ndarray, basal_area: np.ndarray) -> np.ndarray:
    """Trees are stouter for their height in an open stand."""
    diameter = (2 + 1.2 * height) * (basal_area / 25) ** -0.12 * rng.lognormal(0, 0.06, len(height))
    diameter = np.clip(diameter, *_DIAMETERS_CM)
    return (basal_area / (np.pi * (diameter / 200) ** 2)).round(-1).astype("int32")
