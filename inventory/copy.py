"""Copy any file of units, yields or prescriptions to a GeoPackage, with no value changed."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

import geopandas as gpd
import pandas as pd
import shapely

from ..domain.fields.headers import PRESCRIPTIONS, UNITS, YIELDS
from ..domain.fields.source import Source
from ..domain.findings import Finding
from ..domain.limits import MAX_TABLE_ROWS
from ..domain.scenarios.scenario_name import free_name
from .formats.files import read_table
from .formats.table import Table, Wanted
from .formats.values import parse_text
from .geometry.shapes import Shapes, from_wkb
from .meaning.sheet import Sheet

_KEPT_TYPES = {int: "Int64", bool: "boolean", str: "object"}


def editable_copy(source: Source) -> tuple[pd.DataFrame, list[Finding]]:
    table = read_table(source.path, source.layer, Wanted(_known, MAX_TABLE_ROWS))
    return as_frame(table, source.crs), table.notes


def as_frame(table: Table, crs: Any = None) -> pd.DataFrame:
    """Return a table as a DataFrame, with its shapes if it has any.

    Its columns are in the table's order. One whose name a GeoPackage needs gets a number.
    """
    columns, taken = {}, {"fid", "geom", "geometry"}
    for name, cells in table.columns.items():
        ending = free_name(name.casefold(), taken).removeprefix(name.casefold())
        taken.add(name.casefold() + ending)
        columns[name + ending] = _one_type(cells)
    frame = pd.DataFrame(columns, index=range(len(table.fids)))
    if table.wkb is None:
        return frame
    shapes = from_wkb(table.wkb)
    if problem := Shapes(table.wkb, None).instead_of_polygons:
        table.note(problem)
    shapes[shapely.get_dimensions(shapes) != 2] = None
    return gpd.GeoDataFrame(frame, geometry=shapes, crs=crs or table.crs)


def sheet_frame(sheet: Sheet) -> tuple[pd.DataFrame, dict[str, str]]:
    """Return the whole table, and its column for each role."""
    frame = as_frame(sheet.table, sheet.shapes.crs)
    names = dict(zip(sheet.table.columns, frame.columns))
    for name, cells in sheet.table.columns.items():
        kinds = {type(cell) for cell in cells if cell is not None}
        if len(kinds) == 1 and kinds <= _KEPT_TYPES.keys():
            frame[names[name]] = pd.Series(cells, dtype=_KEPT_TYPES[kinds.pop()])
    return frame, {role.value: names[name] for role, name in sheet.fields.items()}


def _known(headers: Iterable[str]) -> set[str]:
    names = list(headers)
    return UNITS.mentioned(names) | YIELDS.mentioned(names) | PRESCRIPTIONS.mentioned(names)


def _one_type(cells: Sequence[Any]) -> pd.Series:
    """Text stays text, so that “1.200” is still there for the check to ask about."""
    if all(cell is None or type(cell) in (int, float) for cell in cells) and any(cells):
        return pd.Series(cells, dtype=float)
    return pd.Series([parse_text(cell) for cell in cells], dtype=object)
