"""Read KML files, whose units lie in several folders, and whose figures may be in HTML tables."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cache, partial
from html import unescape
from html.parser import HTMLParser
from pathlib import Path
from typing import Any

import shapely

from ...domain.fields.headers import guess_fields
from ...domain.fields.roles import Role
from ...domain.limits import check_size
from ...domain.text import listing, number, tr
from ..geometry.shapes import from_wkb
from .encodings import windows_note
from .placemarks import NAME, Placemark, read_folders
from .table import Candidate, Table, Wanted
from .values import parse_text

# A KML that was opened in QGIS and saved again has these fields, which say how to draw it.
_OF_KML = {"timestamp", "begin", "end", "altitudeMode", "tessellate", "extrude", "visibility"}
_OF_KML |= {"drawOrder", "icon", "snippet"}
_FIGURES = re.compile(r"(?i)<td|[:=] ?[\d.,]+\s*(?:<br|\n)")
_FOLDER = "folder"


def kml_candidates(path: Path, wanted: Wanted) -> list[Candidate]:
    """List the tables that a KML file offers.

    The folders together are the table. One alone is read only if it is asked for.
    """
    found, is_assumed = read_folders(path)
    has_names = any(mark.cells[NAME] for marks in found.values() for mark in marks)
    folders = {name: _tidied(_table(marks, has_names)) for name, marks in found.items()}
    if not folders:
        return []
    for table in folders.values() if is_assumed else ():
        table.note(windows_note())
    whole = cache(partial(_joined, folders, wanted))
    parts = [
        Candidate(
            name, list(table.columns), partial(_joined, {name: table}, wanted), True, is_part=True
        )
        for name, table in folders.items()
        if name != path.stem
    ]
    return [Candidate(path.stem, list(whole().columns), whole, True), *parts]


def holds_tables(cells: Sequence[Any]) -> bool:
    return any(isinstance(cell, str) and _FIGURES.search(cell) for cell in cells[:20])


def _table(marks: Sequence[Placemark], has_names: bool) -> Table:
    names = dict.fromkeys(name for mark in marks for name in mark.cells)
    # Beside the placemarks' names, an id is a program's numbering, and must not pass for the codes.
    renamed = {name: f"{name}2" for name in names if has_names and name.casefold() == "id"}
    columns: dict[str, Sequence[Any]] = {
        renamed.get(name, name): [mark.cells.get(name) for mark in marks] for name in names
    }
    shapes = shapely.to_wkb([mark.shape for mark in marks]).tolist()
    return Table(columns, range(1, len(marks) + 1), shapes)


def _tidied(table: Table) -> Table:
    """Give each entry of the descriptions' tables a column, unless it has one already."""
    columns = {name: cells for name, cells in table.columns.items() if name not in _OF_KML}
    for name in [name for name, cells in columns.items() if holds_tables(cells)]:
        entries = [_entries(str(cell or "")) for cell in columns.pop(name)]
        for key in dict.fromkeys(key for each in entries for key in each):
            columns.setdefault(key, [each.get(key) for each in entries])
    table.columns = {name: cells for name, cells in columns.items() if any(map(parse_text, cells))}
    return table


def _joined(folders: dict[str, Table], wanted: Wanted) -> Table:
    """A folder with no figures holds a boundary or roads, and a point is a label."""
    read = {name: t for name, t in folders.items() if len(wanted.known(t.columns)) > 1}
    read = folders if wanted.takes_every_shape else read or folders
    places = [(name, t, row) for name, t in read.items() for row in range(len(t.fids))]
    wkb = [None if t.wkb is None else t.wkb[row] for _, t, row in places]
    dimensions = shapely.get_dimensions(from_wkb(wkb)).tolist()
    keeps_all = wanted.takes_every_shape or 2 not in dimensions
    kept = [i for i, each in enumerate(dimensions) if keeps_all or each in (2, -1)]
    check_size(len(kept), wanted.most_rows)
    names = dict.fromkeys(name for table in read.values() for name in table.columns)
    rows = [places[index] for index in kept]
    columns: dict[str, Sequence[Any]] = {
        name: [t.columns[name][row] if name in t.columns else None for _, t, row in rows]
        for name in names
    }
    if NAME in columns and Role.UNIT not in guess_fields(columns):
        columns = {Role.UNIT.value: columns.pop(NAME), **columns}
    table = Table(columns, range(1, len(rows) + 1), [wkb[index] for index in kept], "EPSG:4326")
    table.notes += next(iter(folders.values())).notes
    if len(folders) > 1:
        table.columns.setdefault(_FOLDER, [name for name, _, _ in rows])
        table.note(tr("These folders were read as one layer: {names}.", names=listing(list(read))))
    if len(kept) < len(places):
        count = number(len(places) - len(kept))
        table.note(tr("Points and lines were left out: {count}.", count=count))
    return table


def _entries(html: str) -> dict[str, str]:
    """A table has a row for each name and value, or a row of names over one of values.

    With no table, each line is a name and a value.
    """
    if "<td" not in html.lower():
        lines = (re.sub(r"<[^>]*>", "", line) for line in re.split(r"(?i)<br ?/?>|\n", html))
        named = (re.fullmatch(r"\s*(.+?)\s*[:=]\s*(.*?)\s*", line) for line in lines)
        return {unescape(each[1]): unescape(each[2]) for each in named if each}
    parser = _Rows()
    parser.feed(html)
    rows = [row for row in parser.rows if len(row) > 1]
    pairs = zip(*rows) if len(rows) == 2 and len(rows[0]) > 2 else (r for r in rows if len(r) == 2)
    return {name.rstrip(":"): value for name, value in pairs if name and value != "<Null>"}


class _Rows(HTMLParser):
    """A parser that gathers the rows of HTML tables."""

    def __init__(self) -> None:
        super().__init__()
        self.rows: list[list[str]] = [[]]

    def handle_starttag(self, tag: str, _attributes: object) -> None:
        if tag == "tr":
            self.rows.append([])
        elif tag in ("td", "th"):
            self.rows[-1].append("")

    def handle_data(self, data: str) -> None:
        if self.rows[-1]:
            self.rows[-1][-1] = f"{self.rows[-1][-1]} {data}".strip()
