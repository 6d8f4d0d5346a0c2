"""A sheet to be read from the top down, and printed upright: sentences, charts and tables."""

from __future__ import annotations

import textwrap
from typing import Any

from openpyxl import Workbook
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, TwoCellAnchor
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.worksheet.pagebreak import Break

from ...domain.figures import Rows
from .bar_charts import Bars, bar_chart
from .sheets import typed_cell

_WIDTHS = dict(zip("ABCDEFG", (28, *[15] * 6)))  # characters
_LINE = 15  # points
_PAGE = 980  # points of rows that an A4 page holds, once the sheet is fitted to its width
_CHART_LINES = 13
_MOST_BARS = 60  # of a lying chart. More could not be read
_INK, _ALARM, _SHADE = "1F2328", "B3261E", "E8EFE6"


class Poster:
    """A sheet that is read from the top down. Each call adds rows under the last."""

    def __init__(self, book: Workbook, name: str) -> None:
        self._sheet = sheet = book.create_sheet(name)
        self._rows = self._points = 0
        sheet.sheet_view.showGridLines = False
        sheet.page_setup.paperSize, sheet.page_setup.fitToHeight = 9, 0  # 9 is A4
        sheet.page_margins.top = sheet.page_margins.bottom = 0.6  # inches
        sheet.sheet_properties.pageSetUpPr.fitToPage = True
        for letter, width in _WIDTHS.items():
            sheet.column_dimensions[letter].width = width

    def title(self, text: str) -> None:
        self._paragraph(text, _font(18, True), 2 * _LINE)

    def say(self, text: str, bold: bool = False) -> None:
        self._paragraph(text, _font(11, bold))

    def warn(self, text: str) -> None:
        self._paragraph(text, _font(11, True, _ALARM))

    def new_page(self) -> None:
        self._sheet.row_breaks.append(Break(self._rows))
        self._points = 0

    def section(self, title: str, table: Rows, bars: Bars) -> None:
        """Add a heading, a chart, and under it the table from which the chart is drawn."""
        count = len(table) - 1 - bars.has_total
        lines = count + 6 if bars.is_lying else _CHART_LINES
        if not bars.columns or (bars.is_lying and count > _MOST_BARS):
            lines = 0
        if self._points % _PAGE + _LINE * (lines + min(len(table), 12) + 5) > _PAGE:
            self.new_page()
        self._paragraph(title, _font(13, True), 2 * _LINE, "bottom")
        if lines:
            chart = bar_chart(self._sheet, table, self._rows + lines + 1, bars)
            corners = AnchorMarker(0, 0, self._rows), AnchorMarker(7, 0, self._rows + lines)
            chart.anchor = TwoCellAnchor("twoCell", *corners)
            self._sheet.add_chart(chart)
        for _ in range(lines):
            self._add([], _LINE)
        self._table(table, bars.has_total)
        self._add([], _LINE)

    def _table(self, table: Rows, has_total: bool) -> None:
        for index, row in enumerate(table):
            cells = [typed_cell(self._sheet, value) for value in row]
            for column, cell in enumerate(cells):
                cell.alignment = Alignment("right" if column else "left", "center", wrap_text=True)
                if index == 0 or (has_total and row is table[-1]):
                    cell.font, cell.fill = _font(11, True), PatternFill("solid", fgColor=_SHADE)
            lines = (_lines(str(value), width - 1) for value, width in zip(row, _WIDTHS.values()))
            self._add(cells, _LINE * max(lines))

    def _paragraph(self, text: str, font: Font, height: int = 0, side: str = "top") -> None:
        cell = typed_cell(self._sheet, text)
        cell.font, cell.alignment = font, Alignment("left", side, wrap_text=True)
        self._sheet.merged_cells.add(f"A{self._rows + 1}:G{self._rows + 1}")
        self._add([cell], height or _LINE * _lines(text, sum(_WIDTHS.values())) + 2)

    def _add(self, cells: list[Any], height: int) -> None:
        self._rows, self._points = self._rows + 1, self._points + height
        self._sheet.row_dimensions[self._rows].height = height
        self._sheet.append(cells)


def _font(points: int, bold: bool, colour: str = _INK) -> Font:
    return Font(name="Calibri", size=points, bold=bold, color=colour)


def _lines(text: str, width: int) -> int:
    return len(textwrap.wrap(text, width)) or 1
