"""Read CSV and Excel files."""

from __future__ import annotations

import csv
import io
import re
import warnings
from contextlib import closing
from functools import partial
from itertools import islice
from pathlib import Path

from openpyxl import load_workbook

from ..domain.errors import InputError
from ..domain.limits import check_size
from ..domain.text import tr
from .encodings import decode, windows_note
from .grids import HEADER_WITHIN, Grid, find_header, grid_table
from .table import Candidate, Table, Wanted

_DELIMITERS = ",;\t|"
_MOST_COLUMNS = 1000


def text_candidates(path: Path, wanted: Wanted) -> list[Candidate]:
    text, assumed = decode(path.read_bytes())
    text = text.rstrip("\x1a\0")
    check_size(len(re.findall(r"\w[^\r\n]*", text)) - HEADER_WITHIN, wanted.most_rows)
    declared = re.match(r'"?sep=(.)"?[^\r\n]*', text)
    text = text[declared.end() :] if declared else text
    delimiter = declared[1] if declared else max(_DELIMITERS, key=partial(_fit, text, wanted))
    grid = _split(text, delimiter)

    def read() -> Table:
        table = grid_table(grid, wanted)
        if assumed:
            table.note(windows_note())
        return table

    return [Candidate(path.stem, find_header(grid, wanted)[1], read)]


def sheet_candidates(path: Path, wanted: Wanted) -> list[Candidate]:
    with warnings.catch_warnings(), path.open("rb") as file:
        warnings.simplefilter("ignore")
        with closing(load_workbook(file, read_only=True, data_only=True)) as book:
            grids = {sheet.title: _cells(sheet, wanted) for sheet in book.worksheets}
    return [
        Candidate(name, find_header(grid, wanted)[1], partial(grid_table, grid, wanted))
        for name, grid in grids.items()
        if any(map(any, grid))
    ]


def _cells(sheet: object, wanted: Wanted) -> Grid:
    """A sheet's own note of its size is often wrong."""
    sheet.reset_dimensions()  # type: ignore[attr-defined]
    rows, filled = [], 0
    for row in sheet.iter_rows(values_only=True):  # type: ignore[attr-defined]
        rows.append(row[:_MOST_COLUMNS])
        filled += any(cell is not None for cell in row)
        check_size(filled - HEADER_WITHIN, wanted.most_rows)
    width = max(map(len, rows), default=0)
    return [(*row, *[None] * (width - len(row))) if row else () for row in rows]


def _fit(text: str, wanted: Wanted, delimiter: str) -> tuple[int, int]:
    lines = islice(io.StringIO(text[:200_000], newline=None), HEADER_WITHIN)
    grid = [[cell.strip('"') for cell in line.strip().split(delimiter)] for line in lines]
    header = find_header(grid, wanted)[1]
    return len(wanted.known(header)), len(header)


def _split(text: str, delimiter: str) -> Grid:
    csv.field_size_limit(2**30)
    lines = io.StringIO(text, newline="")
    rows = list(csv.reader(lines, delimiter=delimiter, skipinitialspace=True))
    for number, row in enumerate(rows, start=1):
        if any("\n" in cell and cell.count(delimiter) > 3 for cell in row) and _is_torn(rows, row):
            raise InputError(
                tr("Row {row} opens a quotation mark and never closes it. Remove it.", row=number)
            )
    return rows


def _is_torn(rows: Grid, row: list[str]) -> bool:
    """Whether a cell has swallowed whole rows, rather than holding a remark of several lines."""
    widest = max(map(len, rows[:HEADER_WITHIN]))
    return row is rows[-1] and (len(row) < widest or row[-1].endswith("\n"))
