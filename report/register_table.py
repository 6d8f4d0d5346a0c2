"""The user's table of units, with new figures and new rows in it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import geopandas as gpd
import pandas as pd
import shapely

from ..domain.history import NEXT_PLAN, Work
from ..domain.history_file import store_history
from ..domain.revision import PROTECTED, Revised
from ..domain.sampling import PLOTS, SAMPLING_ERROR
from ..domain.scenario_name import free_name
from .geopackage import write_tables


def revised(
    frame: pd.DataFrame, columns: Mapping[str, str], rows: Sequence[Revised]
) -> pd.DataFrame:
    """`columns` has the user's column for some roles. Others are added. New parts go at the end."""
    extra = [(each.row, part) for each in rows for part in each.parts[1:]]
    parts = {each.row: each.parts[0] for each in rows}
    parts.update((len(frame) + n, part) for n, (_, part) in enumerate(extra))
    table = frame.iloc[[*range(len(frame)), *(row for row, _ in extra)]].reset_index(drop=True)
    ours = [PROTECTED, NEXT_PLAN, *((PLOTS, SAMPLING_ERROR) if SAMPLING_ERROR in frame else ())]
    names = {**{name: name for name in ours if name in frame}, **columns}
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
            table[name] = _one_type([new.get(row, cell) for row, cell in enumerate(cells)])
    if isinstance(table, gpd.GeoDataFrame):
        shapes = table.geometry.to_numpy().copy()
        for row, part in parts.items():
            shapes[row] = shapely.from_wkb(part.shape) if part.shape else shapes[row]
        table = table.set_geometry(gpd.GeoSeries(shapes, crs=table.crs))
    return table


def write_register(path: Path, units: pd.DataFrame, history: Sequence[Work]) -> None:
    write_tables(
        path, {"units": units}, (lambda draft: store_history(draft, history)) if history else None
    )


def _one_type(cells: list[Any]) -> pd.Series:
    if not any(isinstance(cell, str) for cell in cells):
        return pd.Series(cells, dtype=float)
    texts = [None if pd.isna(c) else c if isinstance(c, str) else f"{c:.15g}" for c in cells]
    return pd.Series(texts, dtype=object)
