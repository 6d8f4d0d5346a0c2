"""A bright outline above every layer, since a plan hides the selection under it."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import QgsGeometry, QgsVectorLayer
from qgis.gui import QgsMapCanvas, QgsRubberBand
from qgis.PyQt.QtGui import QColor

MOST_OUTLINED = 500


class Outline:
    def __init__(self, canvas: QgsMapCanvas) -> None:
        self._canvas = canvas
        self._band: QgsRubberBand | None = None

    def draw(self, shapes: Sequence[QgsGeometry], layer: QgsVectorLayer | None = None) -> None:
        """The shapes are in the layer's CRS, or else in the map's."""
        self.erase()
        shape = QgsGeometry.collectGeometry(shapes[:MOST_OUTLINED])
        self._band = QgsRubberBand(self._canvas, shape.type())
        self._band.setStrokeColor(QColor("#e6007e"))
        self._band.setFillColor(QColor(0, 0, 0, 0))
        self._band.setWidth(3)
        self._band.setToGeometry(shape, layer)

    def erase(self, *_why: object) -> None:
        if self._band is not None:
            self._canvas.scene().removeItem(self._band)
            self._band = None
