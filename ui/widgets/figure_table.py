"""A table of figures, as `domain.tables` makes them."""

from __future__ import annotations

from html import escape

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QAbstractItemView, QTableWidget, QTableWidgetItem

from ...domain.figures import Rows


class FigureTable(QTableWidget):
    """Names on the left, figures on the right."""

    def __init__(self, name: str, description: str, text_columns: int = 1) -> None:
        super().__init__(objectName=name, accessibleName=description)
        self._text_columns = text_columns
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.setTextElideMode(Qt.TextElideMode.ElideMiddle)  # names often differ at the end
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)

    def fill(self, rows: Rows) -> None:
        self.setColumnCount(len(rows[0]))
        self.setRowCount(len(rows) - 1)
        self.setHorizontalHeaderLabels([str(cell) for cell in rows[0]])
        for row, texts in enumerate(rows[1:]):
            for column, text in enumerate(texts):
                item = QTableWidgetItem(str(text))
                item.setToolTip(f"<p>{escape(str(text))}</p>")
                if column >= self._text_columns:
                    item.setTextAlignment(
                        Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
                    )
                self.setItem(row, column, item)
        self.resizeColumnsToContents()
        # Figures with spaces for thousands must not run into one another.
        gap = self.fontMetrics().horizontalAdvance("00")
        for column in range(self.columnCount()):
            self.setColumnWidth(
                column, max(self.columnWidth(column), self.sizeHintForColumn(column) + gap)
            )
