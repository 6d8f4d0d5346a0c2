"""Write and read GeoPackages."""

from __future__ import annotations

import json
import warnings
from collections.abc import Mapping
from pathlib import Path

import geopandas as gpd
import pandas as pd
import pyogrio
from pyogrio.errors import DataLayerError, DataSourceError

from ..domain.errors import not_a_plan
from ..domain.plan import Plan
from .files import whole_file


def read_table(path: Path, name: str) -> pd.DataFrame:
    """Return a table of a plan's GeoPackage, without its shapes."""
    try:
        return pyogrio.read_dataframe(path, layer=name, read_geometry=False)
    except (DataSourceError, DataLayerError) as error:
        raise not_a_plan(path, str(error)) from error


def read_plan(path: Path) -> Plan:
    try:
        return Plan.from_json(json.loads(read_table(path, "plan")["json"][0]))
    except (AttributeError, LookupError, TypeError, ValueError) as error:
        raise not_a_plan(path, str(error)) from error


def write_tables(path: Path, tables: Mapping[str, pd.DataFrame]) -> None:
    with whole_file(path) as draft, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "'crs' was not provided")
        for name, table in tables.items():
            spatial = isinstance(table, gpd.GeoDataFrame)
            pyogrio.write_dataframe(
                table,
                draft,
                layer=name,
                driver="GPKG",
                geometry_type="MultiPolygon" if spatial else None,
                promote_to_multi=spatial,
                # The GDAL of older QGIS releases warns about any later version.
                dataset_options={"VERSION": "1.2"},
            )
