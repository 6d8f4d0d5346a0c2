"""Read Excel 97-2003 files, and the other things that programs save under that ending."""

from __future__ import annotations

import io
from pathlib import Path
from typing import Any

import xlrd
from openpyxl.utils import get_column_letter

from ...domain.limits import check_size
from .grids import HEADER_WITHIN
from .table import Candidate, Wanted
from .text_files import text_candidates
from .workbooks import sheet_candidate, sheet_candidates

_EXCEL_97 = b"\xd0\xcf\x11\xe0"


def old_sheet_candidates(path: Path, wanted: Wanted) -> list[Candidate]:
    data = path.read_bytes()
    if not data.startswith(_EXCEL_97):
        return (sheet_candidates if data.startswith(b"PK") else text_candidates)(path, wanted)
    try:
        book = xlrd.open_workbook(file_contents=data, formatting_info=True, logfile=io.StringIO())
    except Exception as error:  # xlrd has no one error for a damaged file
        raise ValueError(repr(error)) from error
    found = []
    for sheet in (each for each in book.sheets() if each.nrows):
        check_size(sheet.nrows - HEADER_WITHIN, wanted.most_rows)
        rows = [[_value(cell, book.datemode) for cell in row] for row in sheet.get_rows()]
        merged = [
            f"{get_column_letter(left + 1)}{top + 1}:{get_column_letter(right)}{bottom}"
            for top, bottom, left, right in sheet.merged_cells
        ]
        found.append(sheet_candidate(sheet.name, rows, merged, wanted))
    return found


def _value(cell: Any, date_system: int) -> Any:
    if cell.ctype == xlrd.XL_CELL_DATE:
        return xlrd.xldate_as_datetime(cell.value, date_system)
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code.get(cell.value)
    return None if cell.value == "" else cell.value
