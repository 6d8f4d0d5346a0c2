"""Read CSV files, in any encoding and with any usual separator."""

from __future__ import annotations

import csv
import io
import re
from functools import partial
from itertools import islice
from pathlib import Path

from ...domain.errors import InputError
from ...domain.limits import check_size
from ...domain.text import tr
from .encodings import decode, windows_note
from .grids import HEADER_WITHIN, Grid, find_header, grid_table
from .table import Candidate, Table, Wanted

_DELIMITERS = ",;\t|"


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
