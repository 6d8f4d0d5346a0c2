"""The user's table of units, with new figures and new rows in it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import geopandas as gpd
import pandas as pd
import shapely

from ...domain.fields.cell_fit import FIGURES
from ...domain.fields.decimal_marks import decimal_mark, number_text
from ...domain.fields.flags import flag_of
from ...domain.fields.own_columns import OWN_COLUMNS
from ...domain.fields.roles import Role
from ...domain.records.history import NEXT_PLAN, Work
from ...domain.records.history_file import (
    EarlierHistory,
    copy_history,
    store_history,
    stored_history,
)
from ...domain.records.protection import protection_column
from ...domain.records.relief import Relief
from ...domain.records.revision import PROTECTED, Revised
from ...domain.records.sampling import PLOTS, SAMPLING_ERROR
from ...domain.scenarios.scenario_name import free_name
from .geopackage import write_tables

_NUMBERS = [role.value for role in (Role.AREA_HA, Role.AGE, Role.VOLUME_M3_HA, *FIGURES)]


def revised(
    frame: pd.DataFrame, columns: Mapping[str, str], rows: Sequence[Revised]
) -> pd.DataFrame:
    """Return the user's table with the revised rows in it.

    `columns` has the user's column for some roles. Others are added. New parts go at the end.
    """
    extra = [(each.row, part) for each in rows for part in each.parts[1:]]
    parts = {each.row: each.parts[0] for each in rows if each.parts}
    parts.update((len(frame) + n, part) for n, (_, part) in enumerate(extra))
    table = frame.iloc[[*range(len(frame)), *(row for row, _ in extra)]].reset_index(drop=True)
    ours = [NEXT_PLAN, *OWN_COLUMNS, *((PLOTS, SAMPLING_ERROR) if SAMPLING_ERROR in frame else ())]
    names = {**{name: name for name in ours if name in frame}, **columns}
    if protected := protection_column(frame.columns, lambda name: frame[name].dropna()):
        names[PROTECTED] = protected
    mark = decimal_mark(
        cell for role in _NUMBERS if role in columns for cell in frame[columns[role]]
    )
    for key in dict.fromkeys(key for part in parts.values() for key in part.values):
        new = {row: part.values[key] for row, part in parts.items() if key in part.values}
        if (
            key in names
            or key == SAMPLING_ERROR
            or any(value is not None for value in new.values())
        ):
            is_flag = any(isinstance(value, bool) for value in new.values())
            cells = (
                table[names[key]].tolist()
                if key in names
                else [0 if is_flag else None] * len(table)
            )
            name = names.get(key) or free_name(key, {each.casefold() for each in table.columns})
            table[name] = _with_values(
                cells, new, table[name].dtype if name in table else None, mark
            )
    if isinstance(table, gpd.GeoDataFrame):
        shapes = table.geometry.to_numpy().copy()
        for row, part in parts.items():
            shapes[row] = _with_heights(part.shape, shapes[row]) if part.shape else shapes[row]
        table = table.set_geometry(gpd.GeoSeries(shapes, crs=table.crs))
    return table.drop(index=[each.row for each in rows if not each.parts]).reset_index(drop=True)


def write_register(
    path: Path,
    units: pd.DataFrame,
    history: Sequence[Work],
    earlier: EarlierHistory | None = None,
) -> None:
    """Write the units and their history as a GeoPackage.

    The `earlier` rows come along with whatever the user has added to them.
    """

    def add_history(draft: Path) -> None:
        if earlier:
            copy_history(earlier, draft)
        copied = set(stored_history(draft))
        years = {each.year for each in copied}
        restated = [each for each in history if each.year in years and each not in copied]
        store_history(draft, history, closed=restated)

    write_tables(path, {"units": units}, add_history if history else None)


def _with_heights(wkb: str, whole: Any) -> Any:
    """A part's polygon, with heights if the whole had them."""
    part = shapely.from_wkb(wkb)
    if not shapely.has_z(whole):
        return part
    rings = shapely.get_rings(shapely.get_parts(shapely.get_parts(whole)))
    relief = Relief(shapely.get_coordinates(ring, include_z=True).tolist() for ring in rings)
    corners = [(x, y, *relief.at(x, y)) for x, y in shapely.get_coordinates(part).tolist()]
    return shapely.set_coordinates(shapely.force_3d(part), corners)


def _with_values(cells: list[Any], new: Mapping[int, Any], kind: Any, mark: str) -> pd.Series:
    """The column keeps its type, its words for yes and no, and its decimal mark, where it can."""
    old = [None if pd.isna(cell) else cell for cell in cells]
    words = {flag_of(cell): cell for cell in reversed(old) if isinstance(cell, str)}
    is_text = bool(words) or any(
        isinstance(v, str) and (kind is None or not v.isdecimal()) for v in new.values()
    )

    def as_text(value: Any) -> Any:
        if value is None or isinstance(value, str):
            return value
        return (
            words.get(value, str(int(value)))
            if isinstance(value, bool)
            else number_text(value, mark)
        )

    every = [new.get(row, cell) for row, cell in enumerate(old)]
    if is_text or all(value is None for value in every):
        return pd.Series(list(map(as_text, every)), dtype=object if is_text else kind or float)
    numbers = [int(value) if isinstance(value, str) else value for value in every]
    if kind == "boolean":
        return pd.Series(numbers, dtype=kind)
    known = [value for value in numbers if value is not None]
    is_whole = all(isinstance(v, int) or (kind == "Int64" and v.is_integer()) for v in known)
    if is_whole and kind != "float64":
        return pd.Series(
            [None if value is None else int(value) for value in numbers], dtype="Int64"
        )
    return pd.Series(numbers, dtype=float)
