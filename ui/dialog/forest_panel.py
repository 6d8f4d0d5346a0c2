"""Which layer holds the units, and whether its fields will do."""

from __future__ import annotations

from qgis.gui import QgsMapLayerComboBox
from qgis.PyQt.QtCore import QSignalBlocker, pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QGridLayout, QGroupBox, QPushButton

from ...domain.errors import PlannerError
from ...domain.text import number, tr
from ..compat import polygon_layer_filter
from ..map.plan_layers import is_plan_layer
from ..map.sample import open_sample, sample_scenario
from ..state import PlanningState
from .widgets import fit_in_form, text_label
from .wording import fields_summary, missing_fields


class ForestPanel(QGroupBox):
    """The layer picker, the way to the sample forest, and a summary of the fields."""

    sample_opened = pyqtSignal()
    fields_wanted = pyqtSignal()
    failed = pyqtSignal(object)  # PlannerError

    def __init__(self, state: PlanningState) -> None:
        super().__init__(tr("Forest"))
        self._state = state
        self._layers = QgsMapLayerComboBox(objectName="layer")
        self._layers.setAccessibleName(tr("Layer of units"))
        self._layers.setToolTip(tr("The polygon layer with one feature for each unit."))
        self._layers.setFilters(polygon_layer_filter())
        fit_in_form(self._layers)
        self._sample = QPushButton(tr("&Open sample forest"), objectName="open_sample")
        self._sample.setToolTip(tr("Adds a generated pine forest to the map, to try things on."))
        self._selected = QCheckBox(objectName="selected_only")
        self._summary = text_label()
        self._summary.setObjectName("fields_summary")
        self._change = QPushButton(tr("&Change fields…"), objectName="change_fields")
        self._lay_out()
        self._connect()
        self._hide_plan_layers()
        self._refresh()

    def shutdown(self) -> None:
        self._layers.layerChanged.disconnect(self._state.set_layer)
        self._state.project.layersAdded.disconnect(self._hide_plan_layers)

    def _lay_out(self) -> None:
        grid = QGridLayout(self)
        grid.addWidget(self._layers, 0, 0)
        grid.addWidget(self._sample, 0, 1)
        grid.addWidget(self._selected, 1, 0, 1, 2)
        grid.addWidget(self._summary, 2, 0)
        grid.addWidget(self._change, 2, 1)
        grid.setColumnStretch(0, 1)

    def _connect(self) -> None:
        self._layers.layerChanged.connect(self._state.set_layer)
        self._sample.clicked.connect(self._open_sample)
        self._selected.toggled.connect(self._state.set_selected_only)
        self._change.clicked.connect(self.fields_wanted)
        self._state.layer_changed.connect(self._refresh)
        self._state.selection_changed.connect(self._refresh)
        self._state.fields_changed.connect(self._refresh)
        self._state.plan_changed.connect(self._hide_plan_layers)
        self._state.project.layersAdded.connect(self._hide_plan_layers)

    def _hide_plan_layers(self) -> None:
        layers = self._state.project.mapLayers().values()
        self._layers.setExceptedLayerList([layer for layer in layers if is_plan_layer(layer)])
        self._state.set_layer(self._layers.currentLayer())

    def _open_sample(self) -> None:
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
        layer, fields = self._state.layer, self._state.fields
        if layer is not None:
            self._layers.setLayer(layer)
        count = 0 if layer is None else layer.selectedFeatureCount()
        self._selected.setText(tr("Selected features onl&y ({count})", count=number(count)))
        self._selected.setEnabled(count > 0 or self._state.selected_only)
        with QSignalBlocker(self._selected):
            self._selected.setChecked(self._state.selected_only)
        self._change.setEnabled(layer is not None)
        no_layer = tr("Add a polygon layer to the map, or open the sample forest.")
        self._summary.setText(no_layer if layer is None else fields_summary(fields))
        font = self._summary.font()
        font.setBold(layer is not None and bool(missing_fields(fields)))
        self._summary.setFont(font)
