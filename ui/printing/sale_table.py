"""A sale's table on paper. Its words are wrapped here, since QGIS clips a heading of two lines."""

from __future__ import annotations

import re
from typing import NamedTuple

from qgis.core import (
    QgsLayoutFrame,
    QgsLayoutItemManualTable,
    QgsPrintLayout,
    QgsTableCell,
    QgsTextFormat,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor, QFontMetricsF

from ...domain.figures import Cell, Rows
from ..widgets.palette import UNCUT
from .items import Box, place, text_format
from .schedule import style_table

_SHARES = (20, 26, 18, 14, 10, 13, 17, 14.5, 15, 15)  # of the table's width, by column
_WORDS = 3  # the columns that come before the figures
_PADDING, _RULE = 0.8, 0.15  # millimetres, as all lengths are
_MM_PER_POINT = 25.4 / 72
_MOST_LINES = 8  # of a cell, so that any row fits a page


def wrapped(text: str, look: QgsTextFormat, width: float) -> tuple[list[str], float]:
    """Return the lines and their height. A word is broken only if no line could hold it."""
    font, scale = look.font(), look.size() * _MM_PER_POINT / 100
    font.setPixelSize(100)
    metrics, lines = QFontMetricsF(font), [""]

    def fits(line: str) -> bool:
        return bool(metrics.horizontalAdvance(line.rstrip()) * scale <= width)

    for word in re.findall(r"[^ ]+ ?", re.sub(r"[\r\n\t]", " ", text)):
        for part in [word] if fits(word) else word:
            if lines[-1] and not fits(lines[-1] + part):
                lines.append("")
            lines[-1] += part
    return [line.rstrip() for line in lines], len(lines) * metrics.lineSpacing() * scale


class _Row(NamedTuple):
    cells: list[QgsTableCell]
    text_height: float

    @property
    def height(self) -> float:
        return self.text_height + 2 * _PADDING + _RULE


class SaleTable:
    """`rows` are those that are not yet on a page."""

    def __init__(self, table: Rows, width: float) -> None:
        room = width - len(_SHARES) * 2 * _PADDING - _RULE
        self._widths = [room * share / sum(_SHARES) for share in _SHARES]
        self._heading = self._row(table[0], 7, True)
        self.rows = [self._row(line, 8, is_marked=not line[1]) for line in table[1:]]

    @property
    def height(self) -> float:
        return sum(row.height for row in (self._heading, *self.rows)) + 1

    def put(self, layout: QgsPrintLayout, box: Box, page: int) -> None:
        """Put in the box as many rows as it holds."""
        shown = [self._heading, self.rows.pop(0)]
        while self.rows and sum(row.height for row in (*shown, self.rows[0])) + 0.5 <= box[3]:
            shown.append(self.rows.pop(0))
        table = QgsLayoutItemManualTable.create(layout)
        layout.addMultiFrame(table)
        style_table(table)
        table.setCellMargin(_PADDING)
        table.setGridStrokeWidth(_RULE)
        table.setWrapBehavior(table.WrapBehavior.TruncateText)
        table.setIncludeTableHeader(False)
        table.setTableContents([row.cells for row in shown])
        table.setColumnWidths(self._widths)
        table.setRowHeights([row.text_height for row in shown])
        frame = QgsLayoutFrame(layout, table)
        table.addFrame(frame)
        # QGIS would drop a last row that it found a hair too high for the frame.
        place(layout, frame, f"sale {page + 1}", (*box[:3], box[3] + 10), page)

    def _row(self, line: list[Cell], points: float, is_marked: bool) -> _Row:
        look, cells, heights = text_format(points, is_marked), [], []
        for column, (value, width) in enumerate(zip(line, self._widths)):
            lines, height = wrapped(str(value), look, width)
            cell = QgsTableCell("\n".join(lines[:_MOST_LINES]))
            cell.setTextFormat(look)
            side = Qt.AlignmentFlag.AlignLeft if column < _WORDS else Qt.AlignmentFlag.AlignRight
            cell.setHorizontalAlignment(side)
            if is_marked:
                cell.setBackgroundColor(QColor(UNCUT))
            cells.append(cell)
            heights.append(height * min(1, _MOST_LINES / len(lines)))
        return _Row(cells, max(heights))
