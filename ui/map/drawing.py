"""Draw one polygon on the map: a click for each corner, and a right click to end."""

from __future__ import annotations

from qgis.core import QgsFeature, QgsGeometry, QgsPointXY, QgsVectorLayer
from qgis.gui import QgsMapCanvas, QgsMapMouseEvent, QgsMapTool
from qgis.PyQt.QtCore import Qt, pyqtSignal

from .outline import Outline


class PolygonTool(QgsMapTool):
    """The polygon comes as a layer of its own, which is not in the project."""

    drawn = pyqtSignal(object)

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas)
        self._corners: list[QgsPointXY] = []
        self._outline = Outline(canvas)

    def canvasReleaseEvent(self, event: QgsMapMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._corners.append(event.mapPoint())
            self._outline.draw([QgsGeometry.fromPolylineXY([*self._corners, self._corners[0]])])
        elif len(self._corners) >= 3:
            layer, feature = QgsVectorLayer("Polygon?field=name:string", "", "memory"), QgsFeature()
            layer.setCrs(self.canvas().mapSettings().destinationCrs())
            feature.setGeometry(QgsGeometry.fromPolygonXY([self._corners]))
            layer.dataProvider().addFeatures([feature])
            self.canvas().unsetMapTool(self)
            self.drawn.emit(layer)

    def deactivate(self) -> None:
        self._corners = []
        self._outline.erase()
        super().deactivate()
