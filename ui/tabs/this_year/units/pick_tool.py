"""Picks units on the map, whichever layer is active, and outlines them above the plan."""

from __future__ import annotations

from contextlib import suppress

from qgis.core import QgsCsException, QgsFeatureRequest, QgsGeometry, QgsRectangle
from qgis.gui import QgsMapCanvas, QgsMapMouseEvent, QgsMapTool
from qgis.PyQt.QtCore import QPoint, Qt

from ....map.outline import MOST_OUTLINED, Outline
from ....planning.forest_state import ForestState
from .editing import features
from .selection import UnitSelection


class PickTool(QgsMapTool):
    """The map tool that picks units.

    Click a unit or drag a box. Shift or Ctrl adds units, or takes them out.
    """

    def __init__(self, canvas: QgsMapCanvas, state: ForestState, units: UnitSelection) -> None:
        super().__init__(canvas)
        self._state, self._units = state, units
        self._start: QPoint | None = None
        self._picked, self._dragged = Outline(canvas), Outline(canvas)
        self.setCursor(Qt.CursorShape.PointingHandCursor)

    def outline(self, shown: bool) -> None:
        self._picked.erase()
        layer = self._state.layer
        if shown and layer is not None and self._units.fids:
            units = features(layer, self._units.fids[:MOST_OUTLINED])
            self._picked.draw([unit.geometry() for unit in units], layer)

    def canvasPressEvent(self, event: QgsMapMouseEvent) -> None:
        self._start = event.pos() if event.button() == Qt.MouseButton.LeftButton else None

    def canvasMoveEvent(self, event: QgsMapMouseEvent) -> None:
        if self._start is not None:
            self._dragged.draw([QgsGeometry.fromRect(self._box(event))])

    def canvasReleaseEvent(self, event: QgsMapMouseEvent) -> None:
        layer = self._state.layer
        if self._start is not None and layer is not None:
            with suppress(QgsCsException):
                box = self.toLayerCoordinates(layer, self._box(event))
                shape = QgsGeometry.fromRect(box)
                near = layer.getFeatures(QgsFeatureRequest(box).setNoAttributes())
                hit = {unit.id() for unit in near if unit.geometry().intersects(shape)}
                adding = Qt.KeyboardModifier.ShiftModifier | Qt.KeyboardModifier.ControlModifier
                kept = set(self._units.fids) if event.modifiers() & adding else set()
                self._units.select(list(kept - hit if hit <= kept else kept | hit))
        self._start = None
        self._dragged.erase()

    def _box(self, event: QgsMapMouseEvent) -> QgsRectangle:
        box = QgsRectangle(self.toMapCoordinates(self._start), self.toMapCoordinates(event.pos()))
        return box.buffered(self.canvas().mapUnitsPerPixel() / 100)
