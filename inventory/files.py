"""Open any file as a table."""

from __future__ import annotations

import csv
import tempfile
import zipfile
import zlib
from contextlib import ExitStack
from pathlib import Path

from openpyxl.utils.exceptions import InvalidFileException
from pyogrio.errors import DataLayerError, DataSourceError

from ..domain.errors import InputError
from ..domain.plain_path import plain_path
from ..domain.text import listing, tr
from .layers import layer_candidates
from .table import Candidate, Table, Wanted
from .text_files import text_candidates
from .workbooks import sheet_candidates

_READERS = {
    **dict.fromkeys((".csv", ".tsv", ".txt"), text_candidates),
    **dict.fromkeys((".xlsx", ".xlsm"), sheet_candidates),
}
_IN_ARCHIVES = {".shp", ".gpkg", ".geojson", ".json", ".csv", ".xlsx"}
_ELSE_IN_ARCHIVES = {".kml", ".gml", ".fgb", ".tab", ".ods", ".xlsm", ".tsv", ".dbf"}
_LARGEST_ARCHIVE = 4 * 2**30  # bytes, unpacked
_UNREADABLE = (
    *(DataSourceError, DataLayerError, InvalidFileException, SyntaxError, csv.Error),
    *(zipfile.BadZipFile, zlib.error, OSError, EOFError, KeyError, RuntimeError, ValueError),
)


def read_table(file: str, layer: str | None, wanted: Wanted) -> Table:
    path = Path(file)
    if not path.exists():
        raise InputError(tr("There is no file {path}. Check its name.", path=file))
    try:
        with tempfile.TemporaryDirectory() as folder, ExitStack() as links:
            is_archive = path.suffix.lower() == ".zip"
            paths = _unpack(path, Path(folder)) if is_archive else [path]
            paths = [links.enter_context(plain_path(one)) for one in paths]
            found = [each for one in paths for each in _candidates(one, wanted)]
            return _read_one(found, layer, wanted, file)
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
    usual = [file for file in files if file.suffix.lower() in _IN_ARCHIVES]
    return usual or [file for file in files if file.suffix.lower() in _ELSE_IN_ARCHIVES]


def _read_one(found: list[Candidate], layer: str | None, wanted: Wanted, file: str) -> Table:
    if not found:
        raise InputError(tr("{path} holds no table. Pick another file.", path=file))
    if layer is None:
        likely = [each for each in found if len(wanted.known(each.headers)) > 2] or found
        likely = [each for each in likely if each.has_polygons] or likely
    else:
        likely = [each for each in found if each.name == layer]
        likely = likely or [each for each in found if each.name.casefold() == layer.casefold()]
    if len(likely) != 1:
        raise _which_layer(likely or found, layer)
    table = likely[0].read()
    if layer is None and len(found) > 1:
        table.note(tr("Of the file's layers or sheets, “{name}” was read.", name=likely[0].name))
    return table


def _which_layer(found: list[Candidate], layer: str | None) -> InputError:
    names = [each.name for each in found]
    if layer is None:
        problem = tr("The file has several layers or sheets that could be the one.")
    else:
        problem = tr("The file has no single layer or sheet “{name}”.", name=layer)
    way_out = tr("It has: {names}.", names=listing(names, most=40))
    return InputError(f"{problem} {way_out}", choices=names)
