"""Write and read GeoPackages."""

from __future__ import annotations

import json
import sqlite3
import warnings
from collections.abc import Callable, Mapping
from contextlib import closing
from pathlib import Path

import geopandas as gpd
import pandas as pd
import pyogrio
from pyogrio.errors import DataLayerError, DataSourceError

from ...domain.errors import not_a_plan
from ...domain.plans.plan import Plan
from ...domain.protocol.columns import Column
from ...domain.system.drafts import whole_file
from ...domain.system.file_access import check_readable, is_file
from ...domain.system.plain_path import plain_draft, plain_path
from .plain_tables import add_plain_tables, is_plain

_COUNTER = "trigger_delete_feature_count_"  # the last thing that GDAL makes for a table


def read_table(path: Path, name: str) -> pd.DataFrame:
    """Return a table of a plan's GeoPackage, without its shapes."""
    return _read(path, name, with_shapes=False)


def read_layer(path: Path, name: str) -> gpd.GeoDataFrame:
    """Return a layer of a plan's GeoPackage. Its shapes are empty if the units had none."""
    table = _read(path, name, with_shapes=True)
    if isinstance(table, gpd.GeoDataFrame):
        return table
    return gpd.GeoDataFrame(table, geometry=gpd.GeoSeries([None] * len(table)))


def _read(path: Path, name: str, with_shapes: bool) -> pd.DataFrame:
    if is_file(path):
        check_readable(path)
    try:
        with plain_path(path) as file:
            return pyogrio.read_dataframe(file, layer=name, read_geometry=with_shapes)
    except (OSError, DataSourceError, DataLayerError) as error:
        raise not_a_plan(path, str(error)) from error


def read_plan(path: Path) -> Plan:
    try:
        return Plan.from_json(json.loads(read_table(path, "plan")[Column.JSON][0]))
    except (AttributeError, LookupError, TypeError, ValueError) as error:
        raise not_a_plan(path, str(error)) from error


def write_tables(
    path: Path, tables: Mapping[str, pd.DataFrame], finish: Callable[[Path], None] | None = None
) -> None:
    """Write tables as a GeoPackage.

    `finish` is given the draft, before that takes the file's place.
    """
    drafting = whole_file(path, DataSourceError, DataLayerError, sqlite3.Error)
    # GDAL writes the first, and so makes the file.
    plain = {name: table for name, table in list(tables.items())[1:] if is_plain(table)}
    with drafting as draft, plain_draft(draft) as file, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "'crs' was not provided")
        for name, table in tables.items():
            if name in plain:
                continue
            spatial = isinstance(table, gpd.GeoDataFrame)
            pyogrio.write_dataframe(
                table,
                file,
                layer=name,
                driver="GPKG",
                geometry_type=_polygon_type(table) if spatial else None,
                promote_to_multi=spatial,
                # The GDAL of older QGIS releases warns about any later version.
                dataset_options={"VERSION": "1.2"},
            )
        _check_whole(Path(file), {n: table for n, table in tables.items() if n not in plain})
        if plain:
            add_plain_tables(Path(file), plain)
        if finish:
            finish(Path(file))


def _polygon_type(table: gpd.GeoDataFrame) -> str:
    return "MultiPolygon Z" if table.geometry.has_z.any() else "MultiPolygon"


def _check_whole(path: Path, tables: Mapping[str, pd.DataFrame]) -> None:
    """GDAL writes a table's index and count as it closes the file, and hides a failure there."""
    with closing(sqlite3.connect(path)) as file:
        made = {name for (name,) in file.execute("SELECT name FROM sqlite_master")}
        counts = dict(file.execute("SELECT table_name, feature_count FROM gpkg_ogr_contents"))
    for name, table in tables.items():
        has_index = any(n.startswith(f"rtree_{name}_") and n.endswith("_delete") for n in made)
        is_counted = counts.get(name) == len(table) and f"{_COUNTER}{name}" in made
        if not is_counted or (isinstance(table, gpd.GeoDataFrame) and not has_index):
            raise OSError(f"the table {name} was cut short")
