"""Move shapes from one CRS to another, to where QGIS draws them."""

from __future__ import annotations

import warnings
from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely
from pyproj import CRS, Transformer
from pyproj.exceptions import ProjError
from pyproj.transformer import TransformerGroup

from ...domain.errors import InputError
from ...domain.protocol.map_link import MapLink, Route
from ...domain.text import tr

Steps = Sequence[tuple[Transformer, bool]]  # each with whether it runs backwards

_CHECK_METRES = 0.02
_METRES_IN_A_DEGREE = 111_000


def moved(shapes: Any, steps: Steps) -> Any:
    """Return the shapes, transformed by these steps.

    A shape that has no place in the new CRS gets coordinates that are not finite.
    """

    def move(points: Any) -> Any:
        for step, is_backwards in steps:
            direction = "INVERSE" if is_backwards else "FORWARD"
            points = np.column_stack(
                step.transform(points[:, 0], points[:, 1], direction=direction)
            )
        return points

    return shapely.transform(shapes, move)


def steps_into(units: Any, crs: CRS | None, link: MapLink, layer: str | None) -> Steps:
    """Return the steps for one of the link's layers. With no CRS, it is in that of the units."""
    if crs is None:
        return []
    route = link.layers.get(layer or "")
    if route is None and crs.to_2d().equals("EPSG:4326", ignore_axis_order=True):
        route = link.lon_lat
    if route is None and len(link.layers) == 1:
        [route] = link.layers.values()
    return _usual_steps(crs, units, link.path) if route is None else _steps(route, units, link.path)


def _usual_steps(source: CRS, target: CRS, path: str) -> Steps:
    """QGIS's default is the first operation that PROJ lists for the two CRSs and can run.

    `to_crs` and `Transformer.from_crs` choose another for each point, up to 15 m away for ED50.
    """
    if source == target:
        return []
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of a better operation whose grid is not installed
            return [(TransformerGroup(source, target, always_xy=True).transformers[0], False)]
    except (ProjError, IndexError) as error:
        message = tr(
            "The CRS of {path} cannot be converted to that of the units. Check both.", path=path
        )
        raise InputError(message, details=repr(error)) from error


def _steps(route: Route, units: CRS, path: str) -> Steps:
    """The engine has a PROJ of its own, so it must show that it does what QGIS's does."""
    message = tr(
        "{path} cannot be placed as the map would place it. Add it to the map as a layer with "
        "shapes or points, and choose that layer.",
        path=path,
    )
    try:
        steps = [(Transformer.from_pipeline(text), backwards) for text, backwards in route.steps]
        if route.check:
            before, after = shapely.points(route.check)
            scale = _METRES_IN_A_DEGREE if units.is_geographic else 1
            if not np.allclose(
                shapely.get_coordinates(moved(before, steps)),
                shapely.get_coordinates(after),
                rtol=0,
                atol=_CHECK_METRES / scale,
            ):
                raise InputError(message, details=repr(route))
    except ProjError as error:
        raise InputError(message, details=repr(error)) from error
    return steps
