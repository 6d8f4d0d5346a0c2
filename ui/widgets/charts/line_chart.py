"""Lines over the years."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QPainter, QPainterPath, QPen

from .chart import Chart, Series

_DASHES = (Qt.PenStyle.SolidLine, Qt.PenStyle.DashLine, Qt.PenStyle.DotLine)


class LineChart(Chart):
    """A line breaks where a value is unknown."""

    def __init__(self, title: str, name: str) -> None:
        super().__init__(title, name)
        self.threshold: tuple[str, float] | None = None
        self.marks: Mapping[int, str] = {}

    def set_data(
        self,
        categories: Sequence[object],
        series: Sequence[Series],
        threshold: tuple[str, float] | None = None,
        marks: Mapping[int, str] | None = None,
    ) -> None:
        """`threshold` is a named level. `marks` names events, by their category's index."""
        self.threshold, self.marks = threshold, marks or {}
        super().set_data(categories, series)

    def _reach(self) -> list[float]:
        return super()._reach() + ([self.threshold[1]] if self.threshold else [])

    def _pen(self, index: int) -> QPen:
        colour, turn = self._look(index)
        return QPen(colour, 2, _DASHES[turn % len(_DASHES)])

    def _paint_key(self, painter: QPainter, index: int, box: QRectF) -> None:
        painter.setPen(self._pen(index))
        y = box.center().y()
        painter.drawLine(QPointF(box.left(), y), QPointF(box.right(), y))

    def _paint_series(self, painter: QPainter) -> None:
        for index, series in reversed(list(enumerate(self.series))):
            line, dots, pen = QPainterPath(), QPainterPath(), self._pen(index)
            radius = min(3, max(self._slot / 4, 1.5))
            for at, value in enumerate(series.values):
                if value is not None:
                    point = QPointF(self._x(at), self._y(value))
                    joined = at and series.values[at - 1] is not None
                    (line.lineTo if joined else line.moveTo)(point)
                    dots.addEllipse(point, radius, radius)
            painter.strokePath(line, pen)
            painter.fillPath(dots, pen.color())
        self._paint_guides(painter)

    def _paint_guides(self, painter: QPainter) -> None:
        plot, pen = self._plot, QPen(self._ink, 1, Qt.PenStyle.DashLine)
        if self.threshold:
            y = self._y(self.threshold[1])
            painter.setPen(pen)
            painter.drawLine(QPointF(plot.left(), y), QPointF(plot.right(), y))
            self._write_on_plot(painter, plot.left() + 3, y - 3, self.threshold[0])
        for index, text in self.marks.items():
            x, (label, width) = self._x(index), self._fitted(text, plot.width() / 2)
            painter.setPen(pen)
            painter.drawLine(QPointF(x, plot.top()), QPointF(x, plot.bottom()))
            left = x - width - 4 if x > plot.center().x() else x + 4
            self._write_on_plot(painter, left, plot.bottom() - 4, label)

    def _write_on_plot(self, painter: QPainter, x: float, y: float, text: str) -> None:
        ground = self.palette().base().color()
        ground.setAlphaF(0.8)
        painter.fillRect(
            QRectF(self.fontMetrics().tightBoundingRect(text)).translated(x, y), ground
        )
        self._write(painter, x, y, text)
