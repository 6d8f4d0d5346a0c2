"""Read GeoPackages, shapefiles, GeoJSON and whatever else GDAL opens."""

from __future__ import annotations

import warnings
from functools import partial
from pathlib import Path
from typing import Any

import pyogrio
from pyogrio import raw

from ..domain.limits import check_size
from ..domain.source import FID_COLUMN
from .encodings import mended, windows_note
from .table import Candidate, Table, Wanted

_NOT_POLYGONS = ("Point", "LineString")


def layer_candidates(path: Path, wanted: Wanted) -> list[Candidate]:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        layers = [(n, kind) for n, kind in pyogrio.list_layers(path) if n != "layer_styles"]
        infos = [_in_any_encoding(pyogrio.read_info, path, name)[0] for name, _ in layers]
    return [
        Candidate(
            name,
            [mended(header) for header in info["fields"]],
            partial(_read, path, name, info["features"], wanted),
            bool(kind) and not any(other in kind for other in _NOT_POLYGONS),
        )
        for (name, kind), info in zip(layers, infos)
    ]


def _read(path: Path, layer: str, count: int, wanted: Wanted) -> Table:
    check_size(count, wanted.most_rows)
    read = partial(raw.read, force_2d=True, return_fids=True, datetime_as_string=True)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        (meta, fids, wkb, cells), assumed = _in_any_encoding(read, path, layer)
    check_size(len(fids), wanted.most_rows)
    columns = {mended(name): _plain(values) for name, values in zip(meta["fields"], cells)}
    fids = columns.pop(FID_COLUMN, fids.tolist())
    table = Table(dict(columns), fids, wkb, meta["crs"])
    if assumed or (_is_undeclared(path) and not all(map(_is_ascii, columns.values()))):
        table.note(windows_note())
    return table


def _in_any_encoding(read: Any, path: Path, layer: str) -> tuple[Any, bool]:
    try:
        return read(path, layer=layer), False
    except UnicodeError:
        return read(path, layer=layer, encoding="ISO-8859-1"), True


def _plain(values: Any) -> list[Any]:
    if values.dtype == "float32":
        return [float(str(value)) for value in values]
    return list(values.tolist())


def _is_undeclared(path: Path) -> bool:
    if path.suffix.lower() not in (".shp", ".dbf"):
        return False
    return not any(path.with_suffix(ending).exists() for ending in (".cpg", ".CPG"))


def _is_ascii(cells: list[Any]) -> bool:
    """Text that turns out to be UTF-8 needs no note either."""
    return all(cell.isascii() or mended(cell) != cell for cell in cells if isinstance(cell, str))
