"""A table of figures with one column of words, which wrap and are never cut short."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.PyQt.QtCore import QEvent, Qt
from qgis.PyQt.QtWidgets import QAbstractItemView

from ...domain.figures import Rows
from .figure_table import FigureTable

_LEAST_DIGITS = 24


class WrappingTable(FigureTable):
    """The words take the width that the figures leave. A negative `wrapped` counts from the end."""

    def __init__(
        self, name: str, description: str, text_columns: int = 1, wrapped: int = 0
    ) -> None:
        super().__init__(name, description, text_columns)
        self._wrapped = wrapped
        self._widths: list[int] = []
        self._spare: Sequence[int] = ()
        self.setWordWrap(True)
        self.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)

    def fill(self, rows: Rows, spare: Sequence[int] = ()) -> None:
        """The `spare` columns are hidden, in that order, while the table is too narrow."""
        self._widths = []
        for column in range(self.columnCount()):
            self.showColumn(column)
        self.setWordWrap(False)
        super().fill(rows)
        self.setWordWrap(True)
        self._widths, self._spare = [*map(self.columnWidth, range(self.columnCount()))], spare
        self.fit()

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize and event.size().width() != event.oldSize().width():
            self.fit()
        return bool(super().viewportEvent(event))

    def fit(self) -> None:
        if not self._widths:
            return
        words = self._wrapped % len(self._widths)
        least = min(self.fontMetrics().horizontalAdvance("0" * _LEAST_DIGITS), self._widths[words])
        room = self.viewport().width() - sum(self._widths) + self._widths[words]
        for column in self._spare:
            self.setColumnHidden(column, room < least)
            room += self._widths[column] if room < least else 0
        self.setColumnWidth(words, max(room, least))
        self.resizeRowsToContents()
