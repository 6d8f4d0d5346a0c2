"""What line and bar charts share: the title, the legend and the axes."""

from __future__ import annotations

import html
import math
from collections.abc import Sequence
from typing import NamedTuple

from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPen
from qgis.PyQt.QtWidgets import QSizePolicy, QToolTip, QWidget

from ....domain.text import short_number
from ..palette import CATEGORIES, INK, blend, is_dark
from .axis import ticks

_LIGHT_INK = "#e3e3e3"
_GAP = 6
_KEY = 24


class Series(NamedTuple):
    """A value for each category, or None where it is unknown."""

    name: str
    values: Sequence[float | None]


class Chart(QWidget):
    """Pointing at a category shows its figures."""

    def __init__(self, title: str, name: str) -> None:
        super().__init__(objectName=name)
        self.title = title
        self.categories: list[str] = []
        self.series: list[Series] = []
        self._plot = QRectF()
        self._ticks = ticks(0, 0)
        self.setAccessibleName(title)
        self.setMouseTracking(True)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setMinimumSize(200, 7 * self.fontMetrics().height())

    def set_data(self, categories: Sequence[object], series: Sequence[Series]) -> None:
        self.categories, self.series = [str(each) for each in categories], list(series)
        reach = self._reach() or [0]
        self._ticks = ticks(min(reach), max(reach))
        lines = ("; ".join(self._figures(index)) for index in range(len(categories)))
        self.setAccessibleDescription("\n".join(lines))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.fillRect(self.rect(), self.palette().base())
            top = self._paint_heading(painter)
            if self.categories:
                self._paint_values_axis(painter, top)
                self._paint_categories(painter)
                self._paint_series(painter)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        text = ""
        if self.categories and self._plot.contains(QPointF(event.pos())):
            index = int((event.pos().x() - self._plot.left()) / self._slot)
            lines = self._figures(min(index, len(self.categories) - 1))
            text = "<p style='white-space:pre'>" + "<br>".join(map(html.escape, lines))
        QToolTip.showText(self.mapToGlobal(event.pos()), text, self)

    def _paint_series(self, painter: QPainter) -> None:
        raise NotImplementedError

    def _paint_key(self, painter: QPainter, index: int, box: QRectF) -> None:
        raise NotImplementedError

    def _reach(self) -> list[float]:
        return [value for each in self.series for value in each.values if value is not None]

    @property
    def _ink(self) -> QColor:
        """QGIS's dark theme darkens the palette's base, and leaves its text dark too."""
        return QColor(_LIGHT_INK if is_dark(self.palette().base().color()) else INK)

    @property
    def _slot(self) -> float:
        return self._plot.width() / len(self.categories)

    def _foot(self) -> float:
        """The room under the plot."""
        return float(self.fontMetrics().height())

    def _look(self, index: int) -> tuple[QColor, int]:
        """A series' colour, and how often the colours have been used up before it."""
        colours = [*map(QColor, CATEGORIES), self._ink]
        return colours[index % len(colours)], index // len(colours)

    def _x(self, index: int) -> float:
        return self._plot.left() + (index + 0.5) * self._slot

    def _y(self, value: float) -> float:
        share = (value - self._ticks[0]) / (self._ticks[-1] - self._ticks[0])
        return self._plot.bottom() - share * self._plot.height()

    def _figures(self, index: int) -> list[str]:
        values = ((each.name, each.values[index]) for each in self.series)
        known = (f"{name}: {short_number(v, 1)}" for name, v in values if v is not None)
        return [self.categories[index], *known]

    def _write(self, painter: QPainter, x: float, y: float, text: str) -> None:
        painter.setPen(self._ink)
        painter.drawText(QPointF(x, y), text)

    def _fitted(self, text: str, width: float) -> tuple[str, int]:
        text = self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideMiddle, int(width))
        return text, self.fontMetrics().horizontalAdvance(text)

    def _paint_heading(self, painter: QPainter) -> float:
        line = self.fontMetrics().height()
        title, width = self._fitted(self.title, self.width() - 2 * _GAP)
        self._write(painter, _GAP, line, title)
        x, y = width + 4 * _GAP, line
        for index, series in enumerate(self.series):
            name, width = self._fitted(series.name, self.width() - _KEY - 3 * _GAP)
            if x + _KEY + width + 2 * _GAP > self.width():
                x, y = _GAP, y + line
            self._paint_key(painter, index, QRectF(x, y - 0.6 * line, _KEY, 0.6 * line))
            self._write(painter, x + _KEY + _GAP, y, name)
            x += _KEY + width + 3 * _GAP
        return y + line

    def _paint_values_axis(self, painter: QPainter, top: float) -> None:
        labels = [self._fitted(short_number(tick, 6), self.width()) for tick in self._ticks]
        left, line = max(width for _, width in labels) + 2 * _GAP, self.fontMetrics().height()
        height = max(self.height() - top - self._foot() - _GAP, 1)
        self._plot = QRectF(left, top, self.width() - left - 2 * _GAP, height)
        for tick, (label, width) in zip(self._ticks, labels):
            y, strength = self._y(tick), 0.25 if tick else 0.6
            painter.setPen(QPen(blend(self.palette().base().color(), self._ink, strength)))
            painter.drawLine(QPointF(left, y), QPointF(self._plot.right(), y))
            self._write(painter, left - _GAP - width, y + line / 4, label)

    def _paint_categories(self, painter: QPainter) -> None:
        """Where they crowd, only some are named."""
        metrics = self.fontMetrics()
        need = metrics.horizontalAdvance("00000")
        every = math.ceil(need / self._slot)
        for index in range(0, len(self.categories), every):
            label, width = self._fitted(self.categories[index], every * self._slot - 2)
            x = max(min(self._x(index) - width / 2, self.width() - width), 0)
            self._write(painter, x, self._plot.bottom() + metrics.height(), label)
