"""Timber or value against one rule."""

from __future__ import annotations

from qgis.PyQt.QtCore import QPointF, QRectF, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPen
from qgis.PyQt.QtWidgets import QToolTip

from ....domain.plans.plan import Status
from ....domain.summaries.tradeoff import Curve, Point, varied
from ....domain.text import short_number, tr
from ..palette import ALARM
from .axis import close_ticks
from .chart import Chart, Series

_RADIUS = 4
_INSET = 14  # pixels between the ends of the plot and those of the scale
_LEAST_SPREAD = 0.01  # of the largest figure, so that the search's own noise looks flat
_PROVEN, _UNPROVEN, _NO_PLAN = range(3)


class CurveChart(Chart):
    """A value with no plan is a cross under the scale. A click or an arrow key picks a point."""

    picked = pyqtSignal(int)  # the point's index

    def __init__(self, name: str) -> None:
        super().__init__("", name)
        self.chosen: int | None = None
        self._points: tuple[Point, ...] = ()
        self._values: list[float] = []
        self._kinds: list[int] = []  # of each series
        self._x_title, self._x_ticks = "", [0.0, 1.0]
        self.setAccessibleName(tr("Trade-off curve"))
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMinimumHeight(11 * self.fontMetrics().height())

    def show_curve(self, curve: Curve | None, chosen: int | None = None) -> None:
        """The curve's values must rise."""
        self._points, self.chosen = curve.points if curve else (), chosen
        if curve is None:
            self.title = ""
            self.set_data([], [])
            return
        self.title, self._x_title = curve.y_title, curve.x_title
        self._values = [each.value * varied(curve.setting).scale for each in curve.points]
        names = (tr("Proven plan"), tr("Not proven"), tr("No plan found"))
        self._kinds = sorted({_kind(each) for each in curve.points})
        series = [
            Series(names[kind], [p.objective if _kind(p) == kind else None for p in curve.points])
            for kind in self._kinds
        ]
        self.set_data([f"{curve.x_title}: {short_number(v)}" for v in self._values], series)
        totals, low, high = self._reach() or [0, 1], self._values[0], self._values[-1]
        spread = max(_LEAST_SPREAD * max(map(abs, totals)), 1)
        self._ticks = close_ticks(min(*totals, max(totals) - spread), max(totals))
        self._x_ticks = close_ticks(low, high if high > low else low + 1, most_steps=7)

    def place_of(self, index: int) -> QPointF:
        total, line = self._points[index].objective, self.fontMetrics().height()
        y = self._plot.bottom() + 0.7 * line if total is None else self._y(total)
        return QPointF(self._across(self._values[index]), y)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self._points:
            self.picked.emit(self._nearest(event))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        text = "\n".join(self._figures(self._nearest(event))) if self._points else ""
        QToolTip.showText(self.mapToGlobal(event.pos()), text, self)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        last, now = len(self._points) - 1, self.chosen
        index = {
            Qt.Key.Key_Left: last if now is None else max(now - 1, 0),
            Qt.Key.Key_Right: 0 if now is None else min(now + 1, last),
            Qt.Key.Key_Home: 0,
            Qt.Key.Key_End: last,
        }.get(event.key())
        if index is None or not self._points:
            super().keyPressEvent(event)
        else:
            self.picked.emit(index)

    def _nearest(self, event: QMouseEvent) -> int:
        distances = [abs(self._across(value) - event.pos().x()) for value in self._values]
        return distances.index(min(distances))

    def _across(self, value: float) -> float:
        share = (value - self._x_ticks[0]) / (self._x_ticks[-1] - self._x_ticks[0])
        return self._plot.left() + _INSET + share * (self._plot.width() - 2 * _INSET)

    def _figures(self, index: int) -> list[str]:
        total = self._points[index].objective
        figure = tr("No plan found") if total is None else f"{self.title}: {short_number(total, 0)}"
        return [self.categories[index], figure]

    def _foot(self) -> float:
        return (3.4 if _NO_PLAN in self._kinds else 2.4) * float(self.fontMetrics().height())

    def _paint_categories(self, painter: QPainter) -> None:
        line, free = self.fontMetrics().height(), 0.0
        for tick in self._x_ticks:
            label, width = self._fitted(short_number(tick), self.width())
            x = min(self._across(tick) - width / 2, self.width() - width)
            if x >= free:
                self._write(painter, x, self.height() - 1.6 * line, label)
                free = x + width + line / 2
        title, width = self._fitted(self._x_title, self._plot.width())
        self._write(painter, self._plot.center().x() - width / 2, self.height() - line / 2, title)

    def _paint_key(self, painter: QPainter, index: int, box: QRectF) -> None:
        self._paint_point(painter, self._kinds[index], box.center())

    def _paint_series(self, painter: QPainter) -> None:
        painter.setPen(QPen(self._look(0)[0], 2))
        for index in range(1, len(self._points)):
            if _NO_PLAN not in map(_kind, self._points[index - 1 : index + 1]):
                painter.drawLine(self.place_of(index - 1), self.place_of(index))
        for index, point in enumerate(self._points):
            self._paint_point(painter, _kind(point), self.place_of(index))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        if self.chosen is not None:
            painter.setPen(QPen(self._ink, 2))
            painter.drawEllipse(self.place_of(self.chosen), 2.2 * _RADIUS, 2.2 * _RADIUS)
        if self.hasFocus():
            painter.setPen(QPen(self._ink, 1, Qt.PenStyle.DotLine))
            painter.drawRect(QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5))

    def _paint_point(self, painter: QPainter, kind: int, at: QPointF) -> None:
        colour = QColor(ALARM) if kind == _NO_PLAN else self._look(0)[0]
        painter.setPen(QPen(colour, 2))
        if kind == _NO_PLAN:
            for arm in (QPointF(_RADIUS, _RADIUS), QPointF(_RADIUS, -_RADIUS)):
                painter.drawLine(at - arm, at + arm)
        else:
            painter.setBrush(colour if kind == _PROVEN else self.palette().base())
            painter.drawEllipse(at, _RADIUS, _RADIUS)


def _kind(point: Point) -> int:
    if point.plan is None or point.objective is None:
        return _NO_PLAN
    return _UNPROVEN if point.plan.status is Status.FEASIBLE else _PROVEN
