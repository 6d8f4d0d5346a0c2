"""The units' polygons, and their areas on the ground."""

from __future__ import annotations

import geopandas as gpd
import numpy as np
import shapely
from pyproj.crs import ProjectedCRS
from pyproj.crs.coordinate_operation import LambertAzimuthalEqualAreaConversion


def repaired(shapes: gpd.GeoSeries) -> gpd.GeoSeries:
    """Return flat, valid polygons, and None for a shape that encloses nothing."""
    polygons = shapely.force_2d(shapes.to_numpy())
    for row in np.flatnonzero(~shapely.is_valid(polygons) & ~shapely.is_missing(polygons)):
        polygons[row] = shapely.make_valid(polygons[row]).buffer(0)
    polygons[~(shapely.area(polygons) > 0)] = None
    return gpd.GeoSeries(polygons, index=shapes.index, crs=shapes.crs)


def on_the_ground(shapes: gpd.GeoSeries) -> gpd.GeoSeries | None:
    """Return the shapes in metres on an equal-area plane centred on them, if their CRS allows."""
    present = shapes.dropna()
    if present.empty or shapes.crs is None or shapes.crs.geodetic_crs is None:
        return None
    centre = present.iloc[:1].representative_point().to_crs(4326).iloc[0]
    if not (abs(centre.x) <= 360 and abs(centre.y) <= 90):
        return None
    conversion = LambertAzimuthalEqualAreaConversion(centre.y, centre.x)
    return shapes.to_crs(ProjectedCRS(conversion, geodetic_crs=shapes.crs.geodetic_crs))
