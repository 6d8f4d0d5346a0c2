"""Turn a program's DataFrame or GeoDataFrame into a file that the reader takes."""

from __future__ import annotations

import warnings
from pathlib import Path

import geopandas as gpd
import pandas as pd
import pyogrio

from ..domain.errors import InputError
from ..domain.text import listing, tr


def written(frame: pd.DataFrame, stem: Path) -> Path:
    """Write a copy to a GeoPackage, with a named index as a column, and return its path."""
    if frame.empty:
        raise InputError(tr("The table has no rows."))
    is_named = all(name is not None and name not in frame.columns for name in frame.index.names)
    table = frame.reset_index(drop=not is_named)
    shapes = [name for name, kind in table.dtypes.items() if kind == "geometry"]
    active = getattr(frame, "active_geometry_name", None) or next(iter(shapes), None)
    geometry = table[active] if active in shapes else None
    table = pd.DataFrame(table.drop(columns=shapes)).rename(columns=str)
    repeated = table.columns[table.columns.str.casefold().duplicated()]
    if len(repeated):
        message = tr(
            "Several columns are named {names}. Rename them.", names=listing(list(repeated))
        )
        raise InputError(message)
    if geometry is not None:
        table = gpd.GeoDataFrame(table, geometry=geometry.rename("harvest_planner_shape"))
    path = stem.with_suffix(".gpkg")
    names = {"FID": "harvest_planner_row", "GEOMETRY_NAME": "harvest_planner_shape"}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of a missing CRS, which the reader reports better
        pyogrio.write_dataframe(table, path, layer=stem.name, layer_options=names)
    return path
