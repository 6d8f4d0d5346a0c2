"""Read burn perimeters, streams or any other shapes, into the CRS of the units."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from ..domain.errors import InputError
from ..domain.fields.dates import date_of
from ..domain.fields.headers import FIRES
from ..domain.limits import MAX_TABLE_ROWS
from ..domain.protocol.map_link import MapLink
from ..domain.records.revision import UNDATED
from ..domain.text import listing, tr
from .formats.files import read_table
from .formats.table import Table, Wanted
from .formats.values import parse_text
from .geometry.moving import moved, steps_into
from .geometry.shapes import Shapes, finite, from_wkb

ALL = "all"


def read_zones(path: str, units: Shapes, buffer_m: float) -> list[Any]:
    """Return polygons: the file's shapes, and the land within `buffer_m` of them."""
    link = MapLink.at(path)
    shapes = _read(link, units, takes_every_shape=True)[1]
    if buffer_m and units.to_ground:
        with np.errstate(invalid="ignore"):
            flat = finite(moved(shapes, [(units.to_ground, False)]))
        forest = shapely.box(*shapely.total_bounds(units.ground))
        near = flat[shapely.intersects(flat, forest.buffer(2 * buffer_m))]
        widened = shapely.buffer(near, buffer_m, quad_segs=16)
        return _polygons(shapely.make_valid(moved(widened, [(units.to_ground, True)])))
    if not _polygons(shapes):
        raise InputError(
            tr(
                "{path} has only lines or points. Give a distance around them (--buffer).",
                path=link.path,
            )
        )
    return _polygons(shapes)


def read_fires(path: str, units: Shapes) -> dict[str, list[Any]]:
    """Return the polygons of each day's or year's fires that touch the forest, the latest first."""
    link = MapLink.at(path)
    table, shapes = _read(link, units)
    if not _polygons(shapes):
        raise InputError(tr("{path} has no polygons. Choose the burnt areas.", path=link.path))
    fire, unit = shapely.STRtree(units.polygons).query(shapes, "intersects")
    fields = FIRES.guess(table.columns)
    found: dict[str, list[Any]] = defaultdict(list)
    for row in np.unique(fire[~shapely.touches(shapes[fire], units.polygons[unit])]).tolist():
        texts = (
            parse_text(table.columns[fields[key]][row]) for key in ("date", "year") if key in fields
        )
        date = next(filter(None, (_date(text) for text in texts if text)), None)
        name = "-".join(f"{part:02}" for part in date if part) if date else UNDATED
        found[name] += _polygons(shapes[row : row + 1])
    return dict(sorted(found.items(), key=lambda each: (each[0] != UNDATED, each[0]), reverse=True))


def chosen_fires(fires: Sequence[str], wanted: Sequence[str]) -> list[str]:
    """Return the fires that `wanted` names, or else the latest. A year stands for all its fires."""
    unknown = [w for w in wanted if w != ALL and not any(fire.startswith(w) for fire in fires)]
    if unknown:
        message = tr(
            "No fire of {wanted} touches the forest. Choose among: {fires}.",
            wanted=listing(unknown),
            fires=listing(fires, most=30),
        )
        raise InputError(message)
    return [f for f in fires if any(w == ALL or f.startswith(w) for w in wanted)] or list(fires[:1])


def _date(text: str) -> tuple[int, int, int] | None:
    """Europe's fire services write the day first."""
    if found := re.match(r"(\d\d?)[-/.](0?[1-9]|1[0-2])[-/.](\d{4})", text):
        text = "-".join(reversed(found.groups()))
    date = date_of(text) or date_of(text[:10])
    return date if date and date[0] > 1900 else None


def _read(link: MapLink, units: Shapes, takes_every_shape: bool = False) -> tuple[Table, Any]:
    check_mapped(units)
    wanted = Wanted(FIRES.mentioned, MAX_TABLE_ROWS, takes_every_shape=takes_every_shape)
    table = read_table(link.path, None, wanted)
    if table.wkb is None:
        raise InputError(tr("{path} has no shapes. Choose a layer that has.", path=link.path))
    steps = steps_into(units.crs, Shapes((), table.crs).crs, link, table.name)
    with np.errstate(invalid="ignore"):
        shapes = finite(moved(shapely.force_2d(from_wkb(table.wkb)), steps))
        return table, np.array([_valid(shape) for shape in shapes], dtype=object)


def check_mapped(units: Shapes) -> None:
    if units.ground is None:
        raise InputError(tr("This needs units that are polygons with a CRS. Choose such a layer."))


def _valid(shape: Any) -> Any:
    """The parts of one fire may overlap, and the overlap has burnt too."""
    if shape is None or shape.is_valid:
        return shape
    return shapely.union_all(shapely.make_valid(shapely.get_parts(shape)))


def _polygons(shapes: Any) -> list[Any]:
    parts = shapely.get_parts(shapely.get_parts(shapes))
    return list(parts[shapely.area(parts) > 0])
