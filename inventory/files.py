"""Open a file of units as a table."""

from __future__ import annotations

from pathlib import Path

import geopandas as gpd
import pyogrio
from pyogrio.errors import DataLayerError, DataSourceError

from ..domain.errors import InputError
from ..domain.source import FID_COLUMN, Source
from ..domain.text import tr


def read_table(source: Source) -> gpd.GeoDataFrame:
    """Return the rows, indexed by feature id. In a table without shapes, each shape is None."""
    if not Path(source.path).exists():
        raise InputError(tr("There is no file {path}. Check its name.", path=source.path))
    try:
        table = pyogrio.read_dataframe(source.path, layer=source.layer, fid_as_index=True)
    except (DataSourceError, DataLayerError) as error:
        raise InputError(
            tr("{path} cannot be read as a layer of units. Check it in QGIS.", path=source.path),
            details=str(error),
        ) from error
    if FID_COLUMN in table:
        table = table.set_index(FID_COLUMN)
    if not isinstance(table, gpd.GeoDataFrame):
        table = gpd.GeoDataFrame(table, geometry=[None] * len(table))
    return table
