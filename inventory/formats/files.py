"""Open any file as a table."""

from __future__ import annotations

import csv
import zipfile
import zlib
from contextlib import ExitStack
from pathlib import Path

from openpyxl.utils.exceptions import InvalidFileException
from pyogrio.errors import DataLayerError, DataSourceError

from ...domain.errors import InputError
from ...domain.system.file_access import check_readable, scratch_folder
from ...domain.system.plain_path import plain_path
from ...domain.text import tr
from .choice import read_one
from .kml import kml_candidates
from .layers import layer_candidates
from .old_workbooks import old_sheet_candidates
from .table import Candidate, Table, Wanted
from .text_files import text_candidates
from .workbooks import sheet_candidates

_READERS = {
    **dict.fromkeys((".csv", ".tsv", ".txt"), text_candidates),
    **dict.fromkeys((".xlsx", ".xlsm"), sheet_candidates),
    ".xls": old_sheet_candidates,
    **dict.fromkeys((".kml", ".kmz"), kml_candidates),
}
_IN_ARCHIVES = {".shp", ".gpkg", ".geojson", ".json", ".csv", ".xlsx", ".xls"}
_ELSE_IN_ARCHIVES = {".kml", ".kmz", ".gml", ".fgb", ".tab", ".ods", ".xlsm", ".tsv", ".dbf"}
_UNPACKED = "unpacked.gdb"  # GDAL knows a geodatabase by this ending, which its ZIP may lack
_LARGEST_ARCHIVE = 4 * 2**30  # bytes, unpacked
_UNREADABLE = (
    DataSourceError,
    DataLayerError,
    InvalidFileException,
    SyntaxError,
    csv.Error,
    zipfile.BadZipFile,
    zlib.error,
    OSError,
    EOFError,
    KeyError,
    RuntimeError,
    ValueError,
)


def read_table(file: str, layer: str | None, wanted: Wanted) -> Table:
    path = Path(file)
    check_readable(path)
    try:
        with scratch_folder() as folder, ExitStack() as links:
            is_archive = path.suffix.lower() == ".zip"
            paths = _unpack(path, folder / _UNPACKED) if is_archive else [path]
            paths = [links.enter_context(plain_path(one)) for one in paths]
            found = [each for one in paths for each in _candidates(one, wanted)]
            if not found:
                raise InputError(tr("{path} holds no table. Pick another file.", path=file))
            return read_one(found, layer, wanted)
    except _UNREADABLE as error:
        message = tr(
            "{path} cannot be read. Check that it is whole, or save it again as a GeoPackage, "
            "shapefile, GeoJSON, CSV or XLSX.",
            path=file,
        )
        raise InputError(message, details=repr(error)) from error


def _candidates(path: Path, wanted: Wanted) -> list[Candidate]:
    return _READERS.get(path.suffix.lower(), layer_candidates)(path, wanted)


def _unpack(path: Path, folder: Path) -> list[Path]:
    with zipfile.ZipFile(path) as archive:
        members = [each for each in archive.infolist() if "__MACOSX" not in each.filename]
        if sum(each.file_size for each in members) > _LARGEST_ARCHIVE:
            raise InputError(tr("{path} is too large to unpack. Unpack it yourself.", path=path))
        files = [Path(archive.extract(each, folder)) for each in members]
    files = sorted(file for file in files if file.name[0] != ".")
    geodatabases = {file.parent: None for file in files if file.suffix.lower() == ".gdbtable"}
    usual = [*geodatabases, *(file for file in files if file.suffix.lower() in _IN_ARCHIVES)]
    return usual or [file for file in files if file.suffix.lower() in _ELSE_IN_ARCHIVES]
