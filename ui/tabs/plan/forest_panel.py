"""Which layer holds the units, and whether its fields will do."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from pathlib import Path

from qgis.gui import QgsMapLayerComboBox
from qgis.PyQt.QtCore import QSignalBlocker, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QFileDialog,
    QGroupBox,
    QHBoxLayout,
    QInputDialog,
    QPushButton,
    QVBoxLayout,
)

from ....domain.errors import Finding, PlannerError
from ....domain.text import number, tr
from ...compat import layer_filter
from ...map.plan_layers import is_plan_layer
from ...map.sample import open_sample, sample_scenario
from ...planning.forest_opener import ForestOpener
from ...planning.state import PlanningState
from ...planning.wording import layer_summary
from ...widgets.basics import button, fit_in_form, text_label


class ForestPanel(QGroupBox):
    """The layer picker, the way to the sample forest, and a summary of the fields."""

    sample_opened = pyqtSignal()
    fields_wanted = pyqtSignal()
    fields_unfolded = pyqtSignal(bool)
    failed = pyqtSignal(object)  # PlannerError

    def __init__(self, state: PlanningState, opener: ForestOpener) -> None:
        super().__init__(tr("Forest"))
        self._state, self._opener = state, opener
        self._layers = QgsMapLayerComboBox(objectName="layer")
        self._layers.setAccessibleName(tr("Layer of units"))
        self._layers.setToolTip(tr("The polygon layer, or the table, with one row for each unit."))
        self._layers.setFilters(layer_filter("PolygonLayer", "NoGeometry"))
        fit_in_form(self._layers)
        self._sample = QPushButton(tr("&Open sample forest"), objectName="open_sample")
        self._sample.setToolTip(tr("Adds a generated pine forest to the map, to try things on."))
        self._selected = QCheckBox(objectName="selected_only")
        self._file = button(tr("Open &a file…"), "open_file")
        self._file.setToolTip(tr("A GeoPackage, shapefile, ZIP, GeoJSON, KML, CSV or Excel file."))
        self.check = button(tr("Chec&k the units"), "check_units")
        self._skip = QCheckBox(tr("Leave out units with errors"), objectName="skip_invalid")
        self._notes = text_label()
        self._notes.hide()
        self._summary = text_label()
        self._summary.setObjectName("fields_summary")
        self._change = button(tr("Fiel&ds"), "change_fields")
        self._change.setCheckable(True)
        self._lay_out()
        self._connect()
        self._hide_plan_layers()

    @property
    def shows_fields(self) -> bool:
        return bool(self._change.isChecked())

    def shutdown(self) -> None:
        self._layers.layerChanged.disconnect(self._state.set_layer)
        self._state.project.layersAdded.disconnect(self._hide_plan_layers)
        self._state.project.layersRemoved.disconnect(self._hide_plan_layers)

    def show_notes(self, notes: Sequence[Finding]) -> None:
        """Say how a file was read, until another layer is picked."""
        self._notes.setText("\n".join(map(str, notes)))
        self._notes.setVisible(bool(notes))

    def _lay_out(self) -> None:
        column = QVBoxLayout(self)
        for wide, narrow in ((self._layers, self._file), (self._selected, self._sample)):
            row = QHBoxLayout()
            row.addWidget(wide, stretch=1)
            row.addWidget(narrow)
            column.addLayout(row)
        for widget in (self._summary, self._notes, self._skip):
            column.addWidget(widget)
        row = QHBoxLayout()
        row.addStretch()
        row.addWidget(self._change)
        row.addWidget(self.check)
        column.addLayout(row)

    def _connect(self) -> None:
        self._layers.layerChanged.connect(self._state.set_layer)
        self._sample.clicked.connect(self.open_sample)
        self._selected.toggled.connect(self._state.set_selected_only)
        self._skip.toggled.connect(self._state.set_skip_invalid)
        self._file.clicked.connect(self._ask_for_file)
        self._opener.layer_wanted.connect(self._ask_for_layer)
        self._change.clicked.connect(self.fields_wanted)
        self._change.toggled.connect(self.fields_unfolded)
        self._state.layer_changed.connect(self._refresh)
        self._state.layer_changed.connect(self._notes.hide)
        self._state.selection_changed.connect(self._refresh)
        self._state.fields_changed.connect(self._refresh)
        self._state.scenario_changed.connect(self._show_summary)
        self._state.plan_changed.connect(self._hide_plan_layers)
        self._state.project.layersAdded.connect(self._hide_plan_layers)
        self._state.project.layersRemoved.connect(self._hide_plan_layers)

    def _hide_plan_layers(self) -> None:
        """The list's own choice counts only while the state has none, as in a new project."""
        layers, chosen = self._state.project.mapLayers().values(), self._state.layer
        with QSignalBlocker(self._layers):
            self._layers.setExceptedLayerList([layer for layer in layers if is_plan_layer(layer)])
        if chosen is None or is_plan_layer(chosen):
            self._state.set_layer(self._layers.currentLayer())
        self._refresh()

    def _ask_for_file(self) -> None:
        endings = "*.gpkg *.shp *.zip *.geojson *.json *.kml *.kmz *.csv *.txt *.xlsx *.xls"
        kinds = f"{tr('Units')} ({endings})"
        name, _ = QFileDialog.getOpenFileName(
            self, tr("Open a file of units"), self._state.project.homePath(), kinds
        )
        if name:
            self._opener.open(Path(name))

    def _ask_for_layer(self, names: list[str], go_on: Callable[[str], None]) -> None:
        question = QInputDialog(self, objectName="which_layer")
        question.setWindowTitle(tr("Harvest Planner"))
        question.setLabelText(tr("Which layer or sheet is it?"))
        question.setComboBoxItems(names)
        question.textValueSelected.connect(go_on)
        question.finished.connect(question.deleteLater)
        question.open()

    def open_sample(self) -> None:
        try:
            layer = open_sample(self._state.project)
        except PlannerError as error:
            self.failed.emit(error)
        except OSError as error:
            message = tr("The sample forest could not be copied. Check the disk's free space.")
            self.failed.emit(PlannerError(message, details=str(error)))
        else:
            self._state.set_layer(layer)
            self._state.suggest_scenario(sample_scenario())
            self.sample_opened.emit()

    def _refresh(self) -> None:
        layer = self._state.layer
        if layer is not None:
            with QSignalBlocker(self._layers):
                self._layers.setLayer(layer)
        count = 0 if layer is None else layer.selectedFeatureCount()
        self._selected.setText(tr("Selected onl&y ({count})", count=number(count)))
        self._selected.setEnabled(count > 0 or self._state.selected_only)
        with QSignalBlocker(self._selected):
            self._selected.setChecked(self._state.selected_only)
        self._skip.setVisible(self._state.skip_invalid)
        with QSignalBlocker(self._skip):
            self._skip.setChecked(self._state.skip_invalid)
        for each in (self._change, self.check):
            each.setEnabled(layer is not None)
        self._show_summary()

    def _show_summary(self) -> None:
        text, is_problem = layer_summary(self._state)
        self._summary.setText(text)
        font = self._summary.font()
        font.setBold(is_problem)
        self._summary.setFont(font)
