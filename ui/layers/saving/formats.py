"""Which kinds of source we edit, and whether the user may write to one now."""

from __future__ import annotations

import os
import sqlite3
from contextlib import closing
from pathlib import Path

from qgis.core import QgsVectorLayer

from ....domain.errors import InputError
from ....domain.system.file_access import is_file, patiently
from ....domain.text import tr
from ..refusal import UnsafeEditError, read_only
from .whole_source import source_file

# Saving rewrites a workbook or a KML without its formulas and styles, and a VRT edits other files.
_PLAIN_FILES = {
    "ESRI Shapefile": (".shp", ".shx", ".dbf", ".prj", ".cpg"),
    "MapInfo File": (".tab", ".dat", ".map", ".id", ".ind"),
    "CSV": (".csvt", ".prj"),
    **dict.fromkeys(("GeoJSON", "FlatGeobuf", "OpenFileGDB"), ()),
}
_ONLY_READ = (".prj", ".cpg", ".csvt")
_LOCK_SECONDS = 2


def is_sqlite(layer: QgsVectorLayer) -> bool:
    is_ogr = layer.providerType() == "ogr" and layer.storageType() in ("GPKG", "SQLite")
    return (is_ogr or layer.providerType() == "spatialite") and is_file(source_file(layer))


def is_plain_file(layer: QgsVectorLayer) -> bool:
    """One that is no database, and may cut a value short without a word."""
    path = source_file(layer)
    is_known = layer.providerType() == "ogr" and layer.storageType() in _PLAIN_FILES
    return is_known and (is_file(path) or path.suffix.lower() == ".gdb")


def can_be_tried(layer: QgsVectorLayer) -> bool:
    """Whether a save can be tried on a stand-in first."""
    return is_sqlite(layer) or is_plain_file(layer) or layer.providerType() == "postgres"


def can_be_edited(layer: QgsVectorLayer) -> bool:
    is_known = layer.providerType() != "ogr" or can_be_tried(layer)
    return is_known and not layer.readOnly() and bool(layer.supportsEditing())


def files_of(layer: QgsVectorLayer) -> list[Path]:
    """A plain file, and the other parts of a shapefile or the like."""
    path, endings = source_file(layer), _PLAIN_FILES[layer.storageType()]
    beside = (each for each in path.parent.iterdir() if each.stem == path.stem)
    return [each for each in beside if each == path or each.suffix.lower() in endings]


def check_rights(layer: QgsVectorLayer) -> None:
    """Raises InputError. A copy of a file would not show that it is read-only or held."""
    if not can_be_edited(layer):
        raise read_only(layer)
    path = source_file(layer)
    if is_sqlite(layer):
        if not (os.access(path, os.W_OK) and os.access(path.parent, os.W_OK)):
            raise _not_writable(path)
        if layer.dataProvider().transaction() is None:
            _check_unlocked(path)
    elif is_plain_file(layer):
        for file in filter(is_file, files_of(layer)):
            if file.suffix.lower() not in _ONLY_READ:
                _check_opens(file)


def _check_unlocked(path: Path) -> None:
    try:
        with closing(sqlite3.connect(path, _LOCK_SECONDS, isolation_level=None)) as file:
            file.execute("BEGIN IMMEDIATE")
            file.execute("ROLLBACK")
    except sqlite3.Error as error:
        raise _not_writable(path) from error


def _check_opens(file: Path) -> None:
    try:
        patiently(lambda: file.open("r+b").close())
    except OSError as error:
        raise _not_writable(file) from error


def _not_writable(path: Path) -> InputError:
    message = tr(
        "{path} is read-only, or another program is writing to it. Close it in other programs.",
        path=path,
    )
    return UnsafeEditError(message)
