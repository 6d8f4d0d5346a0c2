"""The choice of yields, prescriptions or neighbours: a table in the project, or a file."""

from __future__ import annotations

from pathlib import Path

from qgis.gui import QgsMapLayerComboBox
from qgis.PyQt.QtCore import QSignalBlocker
from qgis.PyQt.QtWidgets import QFileDialog, QHBoxLayout, QWidget

from .....domain.text import tr
from ....compat import layer_filter
from ....layers.side_table import table_labels
from ....planning.forest_opener import ForestOpener
from ....planning.forest_state import ForestState
from ....widgets.basics import button, fit_in_form


class TablePicker(QWidget):
    """The picker of a table that goes with the units.

    A file of yields or prescriptions is added to the project as an editable copy.
    """

    def __init__(self, state: ForestState, opener: ForestOpener, kind: str) -> None:
        super().__init__()
        self._state, self._opener, self._kind = state, opener, kind
        self._layers = QgsMapLayerComboBox(objectName=kind, accessibleName=table_labels()[kind])
        self._layers.setFilters(layer_filter("NoGeometry"))
        self._layers.setAllowEmptyLayer(True, tr("(not used)"))
        fit_in_form(self._layers)
        if kind == "neighbours":
            tip = tr(
                "Two columns of unit codes, with a row for each pair of neighbours. It takes the "
                "place of the polygons' contacts, for the limits on the size of clear-cuts."
            )
            self._layers.setToolTip(f"<p>{tip}</p>")
        self._file = button(tr("File…"), f"{kind}_file")
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self._layers, stretch=1)
        row.addWidget(self._file)
        self._layers.activated.connect(self._store)
        self._file.clicked.connect(self._ask_for_file)
        state.fields_changed.connect(self._refresh)
        self._refresh()

    def _store(self) -> None:
        self._state.set_table(self._kind, self._layers.currentLayer())

    def _refresh(self) -> None:
        with QSignalBlocker(self._layers):
            self._layers.setLayer(self._state.tables.get(self._kind))
            self._layers.setCurrentIndex(max(self._layers.currentIndex(), 0))

    def _ask_for_file(self) -> None:
        kinds, title = (
            tr("Tables") + " (*.csv *.txt *.xlsx *.xls *.gpkg)",
            table_labels()[self._kind],
        )
        name, _ = QFileDialog.getOpenFileName(self, title, self._state.project.homePath(), kinds)
        if name and self._kind == "neighbours":
            self._opener.open_neighbours(Path(name))
        elif name:
            self._opener.copy(Path(name), kind=self._kind)
