"""Bars, side by side or stacked."""

from __future__ import annotations

from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QBrush, QPainter

from .chart import Chart

_HATCHES = (Qt.BrushStyle.NoBrush, Qt.BrushStyle.BDiagPattern, Qt.BrushStyle.DiagCrossPattern)


class BarChart(Chart):
    """Once the colours are used up, the bars are hatched."""

    def __init__(self, title: str, name: str, stacked: bool = False) -> None:
        super().__init__(title, name)
        self.stacked = stacked

    def _bars(self) -> list[tuple[int, int, float, float]]:
        """Each bar's series, category, foot and head."""
        bars = []
        heads: dict[tuple[int, bool], float] = {}
        for index, series in enumerate(self.series):
            for at, value in enumerate(series.values):
                if value:
                    foot = heads.get((at, value > 0), 0) if self.stacked else 0
                    heads[at, value > 0] = foot + value
                    bars.append((index, at, foot, foot + value))
        return bars

    def _reach(self) -> list[float]:
        return [head for *_, head in self._bars()]

    def _paint_key(self, painter: QPainter, index: int, box: QRectF) -> None:
        colour, turn = self._look(index)
        painter.fillRect(box, colour)
        painter.fillRect(box, QBrush(self.palette().base().color(), _HATCHES[turn % len(_HATCHES)]))

    def _paint_series(self, painter: QPainter) -> None:
        group = 0.8 * self._slot
        for index, at, foot, head in self._bars():
            width = group if self.stacked else group / len(self.series)
            left = self._x(at) - group / 2 + (0 if self.stacked else index * width)
            box = QRectF(QPointF(left, self._y(head)), QPointF(left + width, self._y(foot)))
            self._paint_key(painter, index, box.normalized())
