"""A small table of figures that fits the dialog's width, and takes no more height than it needs."""

from __future__ import annotations

from textwrap import fill

from qgis.PyQt.QtWidgets import QHeaderView

from ...domain.figures import Rows
from .figure_table import FigureTable

_MOST_ROWS_IN_SIGHT = 8
_HEADING_LETTERS = 11
_NAME_DIGITS = 13


class FittedTable(FigureTable):
    """The headings are wrapped, and the first column takes the width that the others leave."""

    def fill(self, rows: Rows) -> None:
        headings = (str(cell).replace(" (", "\n(").splitlines() for cell in rows[0])
        wrapped = [
            "\n".join([fill(name, _HEADING_LETTERS, break_long_words=False), *unit])
            for name, *unit in headings
        ]
        super().fill([[*wrapped], *rows[1:]])
        header, edges = self.horizontalHeader(), 2 * self.frameWidth()
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        figures = sum(map(self.columnWidth, range(1, self.columnCount())))
        self.setMinimumWidth(figures + self.fontMetrics().horizontalAdvance("0" * _NAME_DIGITS))
        lines = min(self.rowCount(), _MOST_ROWS_IN_SIGHT)
        body = lines * self.verticalHeader().defaultSectionSize()
        self.setFixedHeight(header.sizeHint().height() + body + edges)
