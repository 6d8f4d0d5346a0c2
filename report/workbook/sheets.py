"""Write tables to a workbook's sheets. Texts stay texts, and figures stay unrounded."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable, Sequence
from itertools import chain, count, islice
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter

from ...domain.figures import Cell, Figure
from ..lists import Row

_MOST_ROWS = 1_000_000  # a sheet holds 1,048,576
_MOST_CHARACTERS = 32_767
_ROWS_MEASURED = 200
_WIDTHS = (11, 70)
_LINE_HEIGHT = 15  # points
_BOLD = Font(name="Calibri", size=11, bold=True)


def add_table(book: Workbook, name: str, table: Iterable[Row]) -> None:
    """Add a table as a sheet. One that is too long for a sheet goes on in the next."""
    rows = iter(table)
    heading = next(rows)
    for part in count(1):
        first = list(islice(rows, _ROWS_MEASURED))
        if part > 1 and not first:
            return
        sheet = book.create_sheet(name if part == 1 else f"{name} {part}")
        _lay_out(sheet, heading, first)
        for row in islice(chain(first, rows), _MOST_ROWS):
            sheet.append([v if isinstance(v, int) else typed_cell(sheet, v) for v in row])


def add_page(book: Workbook, name: str, table: Sequence[Row], remarks: Sequence[str]) -> Any:
    """Add and return a sheet with a short table, and sentences under it that wrap to its width."""
    sheet, (heading, *rows) = book.create_sheet(name), table
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    _lay_out(sheet, heading, rows)
    for row in rows:
        cells = [typed_cell(sheet, value) for value in row]
        if isinstance(row[-1], str):  # or else it touches the figure before it
            cells[-1].alignment = Alignment("left", indent=1)
        sheet.append(cells)
    letters = [get_column_letter(at + 1) for at in range(len(heading))]
    width = sum(sheet.column_dimensions[letter].width for letter in letters)
    for line, text in enumerate(["", *remarks] if remarks else [], start=len(table) + 1):
        cell = typed_cell(sheet, text)
        cell.alignment = Alignment(wrap_text=True, vertical="top")
        sheet.merged_cells.add(f"A{line}:{letters[-1]}{line}")
        sheet.row_dimensions[line].height = _LINE_HEIGHT * len(
            textwrap.wrap(text, int(width)) or [text]
        )
        sheet.append([cell])
    return sheet


def _lay_out(sheet: Any, heading: Row, sample: list[Row]) -> None:
    sheet.freeze_panes = "B2"
    cells, lines = [typed_cell(sheet, str(title)) for title in heading], 1
    for index, (title, *column) in enumerate(zip(heading, *sample), start=1):
        longest = max(len(str(cell)) for cell in (*str(title).split(), "", *column))
        width = min(max(longest + 2, len(str(title)) // 2 + 4, _WIDTHS[0]), _WIDTHS[1])
        sheet.column_dimensions[get_column_letter(index)].width = width
        side = "right" if any(not isinstance(cell, str) for cell in column) else "left"
        indent = int(
            side == "left" and index > 1 and cells[index - 2].alignment.horizontal == "right"
        )
        cells[index - 1].font = _BOLD
        cells[index - 1].alignment = Alignment(side, "top", wrap_text=True, indent=indent)
        lines = max(lines, len(textwrap.wrap(str(title), width - 2)))
    sheet.row_dimensions[1].height = _LINE_HEIGHT * lines
    sheet.append(cells)


def printable(text: str) -> str:
    return str(ILLEGAL_CHARACTERS_RE.sub(" ", text)[:_MOST_CHARACTERS])


def typed_cell(sheet: Any, value: Cell) -> Any:
    if isinstance(value, Figure):
        cell = WriteOnlyCell(sheet, value.value)
        places = "." + "0" * value.decimals if value.decimals else ""
        cell.number_format = f"0{places}%" if value.is_share else f"#,##0{places}"
        return cell
    if isinstance(value, int):
        return WriteOnlyCell(sheet, value)
    cell = WriteOnlyCell(sheet, printable(value) or None)
    if value:
        cell.data_type = "s"  # or else “=1+1” would be a formula, and “#N/A” an error
    return cell
