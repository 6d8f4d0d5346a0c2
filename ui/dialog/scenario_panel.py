"""The few choices that every plan needs."""

from __future__ import annotations

from qgis.PyQt.QtCore import QSignalBlocker
from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QGroupBox

from ...domain.presets import CODES, preset_code, preset_title
from ...domain.scenario import Scenario
from ...domain.settings import Group, settings_by_group
from ...domain.text import tr
from ..state import PlanningState
from .setting_row import add_setting_row
from .widgets import fit_in_form, form_layout, text_label


class ScenarioPanel(QGroupBox):
    """The preset, the plan's years and the ending-age floor."""

    def __init__(self, state: PlanningState) -> None:
        super().__init__(tr("Scenario"))
        self._state = state
        self._presets = QComboBox(objectName="preset")
        self._presets.setAccessibleName(tr("Scenario"))
        fit_in_form(self._presets)
        for code in CODES:
            self._presets.addItem(preset_title(code), code)
        self._without_salvage = QCheckBox(
            tr("&Leave salvaged units out of the mean age"), objectName="without_salvage"
        )
        self._without_salvage.setToolTip(
            tr("Otherwise a burnt unit counts as felled in the first year, and lowers the mean.")
        )
        self._name = text_label()
        form = form_layout(self)
        form.addRow(self._presets)
        for setting in settings_by_group()[Group.PLAN]:
            add_setting_row(form, state, setting)
        form.addRow(self._without_salvage)
        form.addRow(self._name)
        self._presets.currentIndexChanged.connect(self._store_preset)
        self._without_salvage.toggled.connect(self._store_salvage)
        state.scenario_changed.connect(self._refresh)
        self._refresh()

    def _store_preset(self, index: int) -> None:
        if index < len(CODES):
            self._state.choose_preset(CODES[index])

    def _store_salvage(self, leave_out: bool) -> None:
        self._state.change_settings(ending_age_counts_salvage=not leave_out)

    def _refresh(self) -> None:
        setting = self._state.setting
        code = preset_code(Scenario(income=setting("income"), max_change=setting("max_change")))
        with QSignalBlocker(self._presets):
            self._presets.removeItem(len(CODES))
            if code is None:
                self._presets.addItem(tr("Your own, as set on the Rules tab"))
            self._presets.setCurrentIndex(CODES.index(code) if code else len(CODES))
        self._presets.setToolTip(self._presets.currentText())
        with QSignalBlocker(self._without_salvage):
            self._without_salvage.setChecked(not setting("ending_age_counts_salvage"))
        self._name.setText(tr("The plan will be called “{name}”.", name=self._state.scenario.name))
