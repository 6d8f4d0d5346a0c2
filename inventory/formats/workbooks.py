"""Read Excel files, with their merged cells and the saved results of their formulas."""

from __future__ import annotations

import re
import warnings
from contextlib import closing
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

from openpyxl.reader.excel import ExcelReader
from openpyxl.utils import coordinate_to_tuple, range_boundaries

from ...domain.errors import InputError
from ...domain.fields.headers import is_amount
from ...domain.limits import check_size
from ...domain.text import listing, plain, tr
from .grids import HEADER_WITHIN, find_header, grid_table
from .table import Candidate, Table, Wanted
from .values import parse_text

_MOST_COLUMNS = 1000
_UNSAVED = float("nan")  # an empty cell, told from the others by identity
# openpyxl's streaming reader reports neither of these.
_MERGED = re.compile(rb'<(?:\w+:)?mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_FORMULA_ALONE = re.compile(
    rb'<c r="([A-Z]+\d+)"(?![^>]*t="str")[^>]*><f\b[^<]*(?:</f>)?(?:<v ?/>|<v></v>)?</c>'
)

_Rows = list[list[Any]]


def sheet_candidates(path: Path, wanted: Wanted) -> list[Candidate]:
    with warnings.catch_warnings(), path.open("rb") as file:
        warnings.simplefilter("ignore")
        reader = ExcelReader(file, read_only=True, data_only=True)
        reader.read()
        with closing(reader.wb) as book:
            parts = {sheet.name: link.target for sheet, link in reader.parser.find_sheets()}
            sheets = [
                (sheet.title, _cells(sheet, wanted), reader.archive.read(parts[sheet.title]))
                for sheet in book.worksheets
            ]
    return [
        _candidate(name, rows, xml, wanted) for name, rows, xml in sheets if any(map(any, rows))
    ]


def sheet_candidate(name: str, rows: _Rows, merged: list[str], wanted: Wanted) -> Candidate:
    """Return a sheet as a candidate for the table. `merged` has ranges such as B2:B3."""
    start, header = find_header(rows, wanted)
    has_rows = any(any(map(parse_text, row)) for row in islice(rows, start + 1, None))
    return Candidate(name, header, partial(_read, rows, merged, wanted), has_rows=has_rows)


def _cells(sheet: Any, wanted: Wanted) -> _Rows:
    """A sheet's own note of its size is often wrong."""
    sheet.reset_dimensions()
    rows, filled = [], 0
    for row in sheet.iter_rows(values_only=True):
        rows.append(row[:_MOST_COLUMNS])
        filled += any(cell is not None for cell in row)
        check_size(filled - HEADER_WITHIN, wanted.most_rows)
    width = max(map(len, rows), default=0)
    return [[*row, *[None] * (width - len(row))] if row else [] for row in rows]


def _candidate(name: str, rows: _Rows, xml: bytes, wanted: Wanted) -> Candidate:
    for place in _FORMULA_ALONE.findall(xml):
        line, column = coordinate_to_tuple(place.decode())
        if line <= len(rows) and column <= len(rows[line - 1]):
            rows[line - 1][column - 1] = _UNSAVED
    return sheet_candidate(name, rows, [each.decode() for each in _MERGED.findall(xml)], wanted)


def _read(rows: _Rows, merged: list[str], wanted: Wanted) -> Table:
    start, header = find_header(rows, wanted)
    start = -1 if wanted.is_raw else start
    area = plain(wanted.area_field or "")
    columns = {i for i, name in enumerate(header) if not is_amount(name) and plain(name) != area}
    filled = [each for each in merged if _fill_down(rows, each, start, columns)]
    table = grid_table(rows, wanted)
    for name, cells in table.columns.items():
        if any(cell is _UNSAVED for cell in cells) and (
            wanted.is_raw or _is_used(name, header, wanted)
        ):
            raise InputError(
                tr(
                    "The formulas under “{field}” have no saved results. Open the file in Excel "
                    "or LibreOffice, and save it again.",
                    field=name,
                )
            )
    if filled:
        table.note(tr("A merged cell counts for each of its rows: {cells}.", cells=listing(filled)))
    return table


def _is_used(name: str, header: list[str], wanted: Wanted) -> bool:
    return wanted.known(header) != wanted.known(each for each in header if each != name)


def _fill_down(rows: _Rows, merged: str, start: int, columns: set[int]) -> bool:
    """Give each row of a merged cell its value. `columns` leaves out the amounts."""
    left, top, _, bottom = range_boundaries(merged)
    if top <= start + 1 or left - 1 not in columns:
        return False
    lines = [row for row in rows[top - 1 : bottom] if any(cell is not None for cell in row)]
    for row in lines[1:]:
        row[left - 1] = lines[0][left - 1]
    return len(lines) > 1
