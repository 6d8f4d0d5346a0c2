"""The choice of a table: one of the project's layers, or a file."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsProject, QgsVectorLayer
from qgis.gui import QgsMapLayerComboBox
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QFileDialog, QHBoxLayout, QWidget

from ...domain.text import tr
from ..compat import layer_filter
from .basics import button, fit_in_form


class TableChoice(QWidget):
    """A list of layers, a button for a file, and any `more`. A file is not added to the project."""

    changed = pyqtSignal()

    def __init__(self, name: str, title: str, *more: QWidget) -> None:
        super().__init__(objectName=name)
        self._title, self._layer_id = title, ""
        self._file: Path | None = None
        self.layers = QgsMapLayerComboBox(accessibleName=title)
        self.layers.setFilters(layer_filter("VectorLayer"))
        self.layers.setAllowEmptyLayer(True, tr("(not used)"))
        self.layers.setCurrentIndex(0)
        fit_in_form(self.layers)
        browse = button(tr("File…"), f"{name}_file")
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self.layers, stretch=1)
        for widget in (browse, *more):
            row.addWidget(widget)
        self.layers.activated.connect(self.changed)
        self.layers.layerChanged.connect(self._follow_layer)
        browse.clicked.connect(self._ask_for_file)

    @property
    def chosen(self) -> QgsVectorLayer | Path | None:
        layer = self.layers.currentLayer()
        return self._file if layer is None and self.layers.currentIndex() > 0 else layer

    def set_file(self, path: Path) -> None:
        self._file = path
        self.layers.setAdditionalItems([path.name])
        self.layers.setCurrentIndex(self.layers.count() - 1)
        self.changed.emit()

    def _follow_layer(self, layer: QgsVectorLayer | None) -> None:
        """Other layers come and go with each solve, and that changes no choice."""
        known, self._layer_id = self._layer_id, "" if layer is None else layer.id()
        if known != self._layer_id:
            self.changed.emit()

    def _ask_for_file(self) -> None:
        kinds = (
            tr("Tables") + " (*.csv *.txt *.xlsx *.xls *.gpkg *.shp *.geojson *.kml *.kmz *.zip)"
        )
        folder = QgsProject.instance().homePath()
        name, _ = QFileDialog.getOpenFileName(self, self._title, folder, kinds)
        if name:
            self.set_file(Path(name))
