"""Keeps layers' styles inside their GeoPackage, in the table where QGIS looks for them.

QGIS's own way reopens the file for editing, which breaks its other connections to that file:
the layers then draw blank until the map is refreshed.
"""

from __future__ import annotations

import sqlite3
from collections.abc import Iterable
from contextlib import closing, suppress

from qgis.core import QgsProviderRegistry, QgsVectorLayer
from qgis.PyQt.QtXml import QDomDocument

_CREATE = """
CREATE TABLE IF NOT EXISTS layer_styles (
    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, f_table_catalog TEXT, f_table_schema TEXT,
    f_table_name TEXT, f_geometry_column TEXT, styleName TEXT, styleQML TEXT, styleSLD TEXT,
    useAsDefault BOOLEAN, description TEXT, owner TEXT, ui TEXT, update_time DATETIME
)"""
_REGISTER = """
INSERT OR IGNORE INTO gpkg_contents (table_name, data_type, identifier, srs_id)
VALUES ('layer_styles', 'attributes', 'layer_styles', 0)"""
_FORGET = "DELETE FROM layer_styles WHERE f_table_name = :name AND styleName = :name"
_INSERT = """
INSERT INTO layer_styles (
    f_table_catalog, f_table_schema, f_table_name, f_geometry_column, styleName, styleQML,
    useAsDefault, update_time
) VALUES ('', '', :name, :geometry, :name, :style, 1, strftime('%Y-%m-%dT%H:%M:%fZ'))"""


def store_styles(layers: Iterable[QgsVectorLayer]) -> None:
    """The layers must be of one file. If that is read-only, only the project keeps the styles."""
    rows, path = [], ""
    for layer in layers:
        if layer.subsetString().startswith("SELECT"):
            continue  # a query's style does not fit the table that it reads
        parts, style = (
            QgsProviderRegistry.instance().decodeUri("ogr", layer.source()),
            QDomDocument(),
        )
        layer.exportNamedStyle(style)
        path, geometry = parts["path"], "geom" if layer.isSpatial() else ""
        rows.append({"name": parts["layerName"], "geometry": geometry, "style": style.toString()})
    if not rows:
        return
    with suppress(sqlite3.Error), closing(sqlite3.connect(path)) as file, file:
        file.execute(_REGISTER)
        file.execute(_CREATE)
        file.executemany(_FORGET, rows)
        file.executemany(_INSERT, rows)
