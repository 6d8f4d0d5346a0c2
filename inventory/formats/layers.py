"""Read GeoPackages, shapefiles, GeoJSON and whatever else GDAL opens."""

from __future__ import annotations

import re
import warnings
from functools import partial
from pathlib import Path
from typing import Any

import pyogrio
from pyogrio import raw

from ...domain.errors import InputError
from ...domain.fields.source import FID_COLUMN
from ...domain.limits import check_size
from ...domain.records.history_file import is_history_table
from ...domain.text import tr
from .encodings import mended, windows_note
from .grids import raw_table
from .table import Candidate, Table, Wanted
from .totals import total_rows

_NOT_POLYGONS = ("Point", "LineString")


def layer_candidates(path: Path, wanted: Wanted) -> list[Candidate]:
    if path.suffix.lower() == ".shp":
        _check_parts(path)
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
            has_rows=info["features"] != 0,
            is_part=is_history_table(name, info["fields"]),
        )
        for (name, kind), info in zip(layers, infos)
    ]


def _read(path: Path, layer: str, count: int, wanted: Wanted) -> Table:
    check_size(count, wanted.most_rows)
    read = partial(raw.read, return_fids=True, datetime_as_string=True)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        (meta, fids, wkb, cells), assumed = _in_any_encoding(read, path, layer)
    check_size(len(fids), wanted.most_rows)
    columns = {
        mended(name): [*map(_iso_date, values)] if str(kind).startswith("date") else _plain(values)
        for name, kind, values in zip(meta["fields"], meta["dtypes"], cells)
    }
    fids = columns.pop(FID_COLUMN, fids.tolist())
    if wanted.is_raw:
        rows = list(zip(*columns.values()))
        is_headless = all(name == f"Field{at}" for at, name in enumerate(columns, start=1))
        return raw_table(rows) if is_headless else raw_table([list(columns), *rows], first_line=0)
    table = Table(dict(columns), fids, wkb, meta["crs"])
    if assumed or (_is_undeclared(path) and not all(map(_is_ascii, columns.values()))):
        table.note(windows_note())
    return table if wkb is not None and any(wkb) else _without_totals(table)


def _without_totals(table: Table) -> Table:
    """A table with no shapes may be a spreadsheet that QGIS or GDAL has opened."""
    totals = total_rows(list(zip(*table.columns.values())))
    if not totals:
        return table
    kept = [row for row in range(len(table.fids)) if row not in totals]
    columns = {name: [cells[row] for row in kept] for name, cells in table.columns.items()}
    fids, lines = [table.fids[row] for row in kept], [row + 1 for row in kept]
    rest = Table(dict(columns), fids, notes=table.notes, lines=lines)
    rest.note_left_out([row + 1 for row in totals])
    return rest


def _check_parts(shapefile: Path) -> None:
    for ending in (".shx", ".dbf"):
        if not any(shapefile.with_suffix(each).exists() for each in (ending, ending.upper())):
            raise InputError(
                tr(
                    "The shapefile lacks its part {name}. Keep all its files together.",
                    name=shapefile.with_suffix(ending).name,
                )
            )


def _in_any_encoding(read: Any, path: Path, layer: str) -> tuple[Any, bool]:
    try:
        return read(path, layer=layer), False
    except UnicodeError:
        return read(path, layer=layer, encoding="ISO-8859-1"), True


def _plain(values: Any) -> list[Any]:
    if values.dtype == "float32":
        return [float(str(value)) for value in values]
    return list(values.tolist())


def _iso_date(cell: Any) -> str | None:
    """The pyogrio of Python 3.9 writes 2020/05/01 10:00:00+01 for 2020-05-01T10:00:00+01:00."""
    if cell is None or str(cell) == "NaT":
        return None
    text = str(cell).replace("/", "-").replace(" ", "T")
    zone = re.fullmatch(r"(.+T.+)([+-]\d\d):?(\d\d)?", text)
    return f"{zone[1]}{zone[2]}:{zone[3] or '00'}".replace("+00:00", "Z") if zone else text


def _is_undeclared(path: Path) -> bool:
    if path.suffix.lower() not in (".shp", ".dbf"):
        return False
    return not any(path.with_suffix(ending).exists() for ending in (".cpg", ".CPG"))


def _is_ascii(cells: list[Any]) -> bool:
    """Text that turns out to be UTF-8 needs no note either."""
    return all(cell.isascii() or mended(cell) != cell for cell in cells if isinstance(cell, str))
