"""The ages, spacing, prices, young stand and growth factor of one growth model."""

from __future__ import annotations

from typing import Any

from qgis.PyQt.QtCore import QObject, pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QFormLayout, QGroupBox

from ....domain.errors import InputError
from ....domain.scenarios.own_rules import CHANGEABLE, MODEL
from ....domain.scenarios.scenario import Scenario
from ....domain.scenarios.settings import settings
from ....domain.species.growth_models import TAMEGA, measured_models
from ....domain.text import tr
from ...planning.views import SettingsState
from ...widgets.basics import button, fit_in_form, form_layout, text_label
from ..common.setting_row import SettingBox


class _OneModel(QObject):
    """The scenario's settings as they hold for one model, which the usual boxes can then show."""

    scenario_changed = pyqtSignal()

    def __init__(self, state: SettingsState, parent: QObject) -> None:
        super().__init__(parent)
        self._state, self.name = state, TAMEGA
        state.scenario_changed.connect(self.scenario_changed)

    @property
    def scenario(self) -> Scenario:
        return self._state.scenario.of(model=self.name)

    @property
    def preset_code(self) -> str:
        return self._state.preset_code

    def setting(self, name: str) -> Any:
        return getattr(self.scenario, name)

    def change_settings(self, **values: Any) -> None:
        """Change the model's own settings.

        A value that contradicts another is not taken, and its box goes back.
        """
        scenario = self._state.scenario
        try:
            given = {name: value for name, value in values.items() if value is not None}
            rules = scenario.with_own(MODEL, self.name, **given).own_rules
        except InputError:
            self.scenario_changed.emit()
            return
        off = [(MODEL, self.name, name) for name in values.keys() - given.keys()]
        self._state.change_settings(own_rules=[rule for rule in rules if rule[:3] not in off])

    def restore(self) -> None:
        rules = self._state.scenario.own_rules
        self._state.change_settings(own_rules=[r for r in rules if r[:2] != (MODEL, self.name)])


class ModelSettings(QGroupBox):
    """The group of one growth model's own settings. Its boxes appear once a model is chosen."""

    def __init__(self, state: SettingsState) -> None:
        super().__init__(tr("By species"))
        self._model = _OneModel(state, self)
        self._choice = QComboBox(objectName="settings_model")
        fit_in_form(self._choice)
        self._choice.addItem(tr("(choose one)"), "")
        for name, model in measured_models().items():
            self._choice.addItem(model.label, name)
        self._form = form_layout(self)
        self._form.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapLongRows)
        self._form.addRow(tr("Growth model"), self._choice)
        self._has_boxes = False
        self._choice.currentIndexChanged.connect(self._follow_choice)

    def _follow_choice(self) -> None:
        self._model.name = self._choice.currentData() or self._model.name
        if not self._has_boxes:
            self._has_boxes = True
            self._add_boxes()
        self._model.scenario_changed.emit()

    def _add_boxes(self) -> None:
        self._choice.model().item(0).setEnabled(False)
        words = tr("These outrank the values above. Those that come with the plugin are examples.")
        self._form.addRow(text_label(words))
        for name in CHANGEABLE[MODEL]:
            box = SettingBox(self._model, settings()[name])
            for widget in (box, box.caption):
                widget.setObjectName(f"model_{widget.objectName()}")
            self._form.addRow(box.caption, box)
        restore = button(tr("Restore this model's defaults"), "restore_model")
        restore.clicked.connect(self._model.restore)
        self._form.addRow(restore)
