"""Which layer holds the units, and whether its fields will do."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from pathlib import Path

from qgis.gui import QgsMapLayerComboBox
from qgis.PyQt.QtCore import QSignalBlocker, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QFileDialog,
    QHBoxLayout,
    QInputDialog,
    QVBoxLayout,
    QWidget,
)

from ....domain.errors import PlannerError
from ....domain.findings import Finding
from ....domain.text import number, tr
from ...compat import layer_filter
from ...map.plan_layers import is_plan_layer
from ...map.sample import open_sample
from ...planning.forest_opener import ForestOpener
from ...planning.state import PlanningState
from ...planning.wording import layer_summary
from ...widgets.basics import button, fit_in_form, text_label
from ..common.sample_choice import SampleChoice
from .colour_row import ColourRow
from .forest_facts import ForestFacts


class ForestPanel(QWidget):
    """The layer picker, the way to the sample, and a summary of the forest and its fields."""

    sample_opened = pyqtSignal()
    fields_wanted = pyqtSignal()
    failed = pyqtSignal(object)  # PlannerError

    def __init__(self, state: PlanningState, opener: ForestOpener) -> None:
        super().__init__()
        self._state, self._opener = state, opener
        self._layers = QgsMapLayerComboBox(objectName="layer")
        self._layers.setAccessibleName(tr("Layer of units"))
        self._layers.setToolTip(tr("The polygon layer, or the table, with one row for each unit."))
        self._layers.setFilters(layer_filter("PolygonLayer", "NoGeometry"))
        fit_in_form(self._layers)
        self._sample = button(tr("&Open sample forest"), "open_sample")
        self._sample.setToolTip(tr("Adds a generated pine forest to the map, to try things on."))
        self._selected = QCheckBox(objectName="selected_only")
        self.open_file = button(tr("Open &a file…"), "open_file")
        self.open_file.setToolTip(
            tr("A GeoPackage, shapefile, ZIP, GeoJSON, KML, CSV or Excel file.")
        )
        self.check = button(tr("Chec&k the units"), "check_units")
        self._skip = QCheckBox(tr("Leave out units with errors"), objectName="skip_invalid")
        self._notes = text_label()
        self._notes.hide()
        self._summary = text_label()
        self._summary.setObjectName("fields_summary")
        self.change_fields = button(tr("Fiel&ds"), "change_fields")
        self.change_fields.setCheckable(True)
        self.change_fields.setToolTip(tr("Shows which field gives what, and lets you change it."))
        self._details = QWidget()
        self._sample_choice = SampleChoice(state, self)
        self._lay_out()
        self._connect()
        self._hide_plan_layers()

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
        column.setContentsMargins(0, 0, 0, 0)
        for wide, narrow in ((self._layers, self.open_file), (self._selected, self._sample)):
            row = QHBoxLayout()
            row.addWidget(wide, stretch=1)
            row.addWidget(narrow, alignment=Qt.AlignmentFlag.AlignRight)
            column.addLayout(row)
        details = QVBoxLayout(self._details)
        details.setContentsMargins(0, 0, 0, 0)
        facts, colours = ForestFacts(self._state), ColourRow(self._state)
        for widget in (facts, colours, self._summary, self._notes, self._skip):
            details.addWidget(widget)
        row = QHBoxLayout()
        row.addWidget(self.change_fields)
        row.addWidget(self.check)
        row.addStretch()
        details.addLayout(row)
        column.addWidget(self._details)

    def _connect(self) -> None:
        self._layers.layerChanged.connect(self._state.set_layer)
        self._sample.clicked.connect(self.open_sample)
        self._selected.toggled.connect(self._state.set_selected_only)
        self._skip.toggled.connect(self._state.set_skip_invalid)
        self.open_file.clicked.connect(self._ask_for_file)
        self._opener.layer_wanted.connect(self._ask_for_layer)
        self.change_fields.clicked.connect(self.fields_wanted)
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
            self._sample_choice.suggest()
            self.sample_opened.emit()

    def _refresh(self) -> None:
        layer = self._state.layer
        if layer is not None:
            with QSignalBlocker(self._layers):
                self._layers.setLayer(layer)
        count = 0 if layer is None else layer.selectedFeatureCount()
        self._selected.setText(tr("Selected only ({count})", count=number(count)))
        self._selected.setEnabled(count > 0 or self._state.selected_only)
        with QSignalBlocker(self._selected):
            self._selected.setChecked(self._state.selected_only)
        self._skip.setVisible(self._state.skip_invalid)
        with QSignalBlocker(self._skip):
            self._skip.setChecked(self._state.skip_invalid)
        for each in (self.change_fields, self.check):
            each.setEnabled(layer is not None)
        self._details.setVisible(layer is not None)
        self._selected.setVisible(layer is not None)
        self._show_summary()

    def _show_summary(self) -> None:
        text, is_problem = layer_summary(self._state)
        self._summary.setText(text)
        font = self._summary.font()
        font.setBold(is_problem)
        self._summary.setFont(font)
