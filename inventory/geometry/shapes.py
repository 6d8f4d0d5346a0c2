"""The units' polygons, repaired and measured on the ground."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import Any

import geopandas as gpd
import numpy as np
import shapely
from numpy.typing import NDArray
from pyproj import CRS, Transformer
from pyproj.crs import ProjectedCRS
from pyproj.crs.coordinate_operation import LambertAzimuthalEqualAreaConversion
from pyproj.exceptions import ProjError

from ...domain.errors import InputError
from ...domain.text import tr
from .moving import moved
from .open_rings import with_closed_rings

Floats = NDArray[np.float64]
Polygons = NDArray[np.object_]


class Shapes:
    """Flat, valid polygons, with None for a row whose shape encloses nothing."""

    def __init__(self, wkb: Sequence[bytes | None], crs: str | None) -> None:
        with np.errstate(invalid="ignore"):
            polygons = from_wkb(wkb)
            is_flat = (shapely.get_coordinate_dimension(polygons) <= 2).all()
            self.polygons: Polygons = polygons.copy() if is_flat else shapely.force_2d(polygons)
            self.was_invalid = ~shapely.is_valid(polygons) & ~shapely.is_missing(polygons)
            for row in np.flatnonzero(self.was_invalid | (shapely.get_type_id(polygons) == 7)):
                self.polygons[row] = _repaired(self.polygons[row])
        self.present = shapely.area(self.polygons) > 0
        self._dimensions = set(shapely.get_dimensions(polygons).tolist())
        self.polygons[~self.present] = None
        self.crs = _parsed(crs)

    @property
    def instead_of_polygons(self) -> str:
        """What is wrong with a layer of lines or points, and the way out."""
        if 2 in self._dimensions or not self._dimensions & {0, 1}:
            return ""
        if 1 in self._dimensions:
            return tr(
                "These are lines, not polygons, so they have no area. Turn them into polygons "
                "(in QGIS: Vector ▸ Geometry Tools ▸ Lines to Polygons), or add a field with "
                "the hectares."
            )
        return tr(
            "These are points, not polygons, so they have no area. Plan the stands' polygons, "
            "or add a field with the hectares."
        )

    def series(self, rows: Sequence[int]) -> gpd.GeoSeries:
        return gpd.GeoSeries(self.polygons[list(rows)], crs=self.crs)

    @cached_property
    def to_ground(self) -> Transformer | None:
        """The transformation into metres on an equal-area plane centred on the polygons.

        It makes no change of datum.
        """
        if not self.present.any() or self.crs is None or self.crs.geodetic_crs is None:
            return None
        centre = np.median(shapely.bounds(self.polygons[self.present])[:, :2], axis=0)
        try:
            east, north = Transformer.from_crs(self.crs, 4326, always_xy=True).transform(*centre)
            if not (abs(east) <= 360 and abs(north) <= 90):
                return None
            conversion = LambertAzimuthalEqualAreaConversion(north, east)
            plane = ProjectedCRS(conversion, geodetic_crs=self.crs.geodetic_crs.to_2d())
            own = self.crs.source_crs if self.crs.is_bound else self.crs
            return Transformer.from_crs(own, plane, always_xy=True)
        except ProjError:
            return None

    @cached_property
    def ground(self) -> Polygons | None:
        """The polygons on the plane of `to_ground`, if their CRS allows."""
        if self.to_ground is None:
            return None
        return finite(moved(self.polygons, [(self.to_ground, False)]))

    @cached_property
    def hectares(self) -> Floats:
        """Each polygon's area on the ground, or NaN where it cannot be measured."""
        if self.ground is None:
            return np.full(len(self.polygons), np.nan)
        return np.asarray(shapely.area(self.ground) / 1e4)

    @property
    def plane_areas(self) -> Floats:
        """Each polygon's area in the CRS's own units, where it is known what those are."""
        return np.where(np.isnan(self.hectares), np.nan, shapely.area(self.polygons))


def from_wkb(wkb: Sequence[bytes | None]) -> Polygons:
    """Read shapes from WKB.

    A ring that was left open is closed. A shape that still cannot be read is None.
    """
    shapes = np.asarray(shapely.from_wkb(np.array(wkb, dtype=object), on_invalid="ignore"))
    for row in np.flatnonzero(shapely.is_missing(shapes)).tolist():
        if refused := wkb[row]:
            shapes[row] = shapely.from_wkb(with_closed_rings(refused), on_invalid="ignore")
    return shapes


def finite(shapes: Polygons) -> Polygons:
    """Return the shapes, with None for each that could not be moved."""
    return np.where(np.isfinite(shapely.bounds(shapes)).all(axis=1), shapes, np.array(None))


@lru_cache(maxsize=2)
def shapes_of(wkb: tuple[bytes | None, ...], crs: str | None) -> Shapes:
    """Return the `Shapes` of these polygons, from a cache.

    Most re-solves change no polygon, so the worker keeps what it has measured.
    """
    return Shapes(wkb, crs)


def _repaired(shape: Any) -> Any:
    if not np.isfinite(shapely.get_coordinates(shape)).all():
        return None
    parts = shapely.get_parts(shapely.make_valid(shapely.get_parts(shape)))
    return shapely.union_all(parts[shapely.area(parts) > 0])


def _parsed(crs: str | None) -> CRS | None:
    try:
        found = CRS.from_user_input(crs) if crs else None
    except ProjError as error:
        message = tr("The CRS “{crs}” is unknown. Give one such as EPSG:3763.", crs=crs)
        raise InputError(message, details=str(error)) from error
    return None if found is None or found.name.startswith("Undefined") else found
