"""Predicted against observed. A perfect model would put every point on the diagonal."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QMouseEvent, QPainter, QPen
from qgis.PyQt.QtWidgets import QWidget

from ....domain.records.calibration import Fit
from ....domain.text import number, short_number, tr
from .chart import Chart, Series

_RADIUS = 2.8


class ScatterChart(Chart):
    """Both axes have the same scale. The first series is hollow, and the second filled."""

    def __init__(self, name: str) -> None:
        super().__init__(tr("Predicted basal area (m²/ha)"), name)
        self._observed: Sequence[float] = ()

    def show_fit(self, fit: Fit) -> None:
        self._observed = [point.observed for point in fit.points]
        fitted = tr("Factor {factor}", factor=number(fit.growth_factor, 2))
        series = [
            Series(tr("Model as it is"), [point.before for point in fit.points]),
            Series(fitted, [point.after for point in fit.points]),
        ]
        self.set_data([point.plot for point in fit.points], series)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        QWidget.mouseMoveEvent(self, event)

    def _reach(self) -> list[float]:
        return [*super()._reach(), *self._observed]

    def _across(self, value: float) -> float:
        share = (self._plot.bottom() - self._y(value)) / self._plot.height()
        return self._plot.left() + share * self._plot.width()

    def _paint_categories(self, painter: QPainter) -> None:
        line = self.fontMetrics().height()
        for tick in self._ticks:
            label, width = self._fitted(short_number(tick), self.width())
            x = min(self._across(tick) - width / 2, self.width() - width)
            self._write(painter, x, self._plot.bottom() + line, label)
        title, width = self._fitted(tr("Observed (m²/ha)"), self._plot.width())
        self._write(painter, self._plot.right() - width, self._plot.bottom() - line / 3, title)

    def _paint_key(self, painter: QPainter, index: int, box: QRectF) -> None:
        colour = self._look(1 - index)[0]
        painter.setPen(QPen(colour, 1.2))
        painter.setBrush(colour if index else Qt.BrushStyle.NoBrush)
        painter.drawEllipse(box.center(), _RADIUS, _RADIUS)

    def _paint_series(self, painter: QPainter) -> None:
        painter.setPen(QPen(self._ink, 1, Qt.PenStyle.DashLine))
        painter.drawLine(self._plot.bottomLeft(), self._plot.topRight())
        for index, series in enumerate(self.series):
            for observed, predicted in zip(self._observed, series.values):
                point = QPointF(self._across(observed), self._y(predicted or 0))
                self._paint_key(painter, index, QRectF(point, point))
