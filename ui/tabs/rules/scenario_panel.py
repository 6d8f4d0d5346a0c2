"""The few choices that every plan needs."""

from __future__ import annotations

from html import escape

from qgis.PyQt.QtCore import QSignalBlocker, Qt
from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QGroupBox, QHBoxLayout

from ....domain.scenarios.presets import ALL_CODES, preset_code, preset_title
from ....domain.scenarios.setting import Group
from ....domain.scenarios.settings import settings_by_group
from ....domain.text import tr
from ...planning.state import PlanningState
from ...widgets.basics import fit_in_form, form_layout, text_label
from ..common.sample_choice import note_own_choice
from ..common.setting_row import add_setting_row
from .scenario_menu import ScenarioMenu
from .sustained_proposal import SustainedProposal


class ScenarioPanel(QGroupBox):
    """The scenario, the plan's years and the ending-age floor."""

    def __init__(self, state: PlanningState) -> None:
        super().__init__(tr("Scenario"))
        self._state = state
        self._presets = QComboBox(objectName="preset")
        self._presets.setAccessibleName(tr("Scenario"))
        fit_in_form(self._presets)
        for code in ALL_CODES:
            self._presets.addItem(preset_title(code), code)
        self._without_salvage = QCheckBox(
            tr("&Leave salvaged units out of the mean age"), objectName="without_salvage"
        )
        self._without_salvage.setToolTip(
            tr("Otherwise a burnt unit counts as felled in the first year, and lowers the mean.")
        )
        self._name = text_label()
        self._name.setObjectName("plan_name")
        self._unread = text_label(bold=True)
        self._unread.setObjectName("scenarios_unread")
        form = form_layout(self)
        form.addRow(self._presets)
        for setting in settings_by_group()[Group.PLAN]:
            add_setting_row(form, state, setting)
        form.addRow(self._without_salvage)
        form.addRow(SustainedProposal(state))
        row = QHBoxLayout()
        row.addWidget(self._name, stretch=1)
        self.menu = ScenarioMenu(state)
        row.addWidget(self.menu, alignment=Qt.AlignmentFlag.AlignTop)
        form.addRow(row)
        form.addRow(self._unread)
        self._presets.currentIndexChanged.connect(self._store_preset)
        self._without_salvage.toggled.connect(self._store_salvage)
        state.scenario_changed.connect(self._refresh)
        state.plans_changed.connect(self._refresh)
        self._refresh()

    def _store_preset(self, index: int) -> None:
        if index < len(ALL_CODES):
            self._state.choose_preset(ALL_CODES[index])
        else:
            self._state.choose_scenario(self._presets.itemData(index))

    def _store_salvage(self, leave_out: bool) -> None:
        note_own_choice(self._state)
        self._state.change_settings(ending_age_counts_salvage=not leave_out)

    def _refresh(self) -> None:
        state = self._state
        with QSignalBlocker(self._presets):
            self._list_scenarios()
        with QSignalBlocker(self._without_salvage):
            self._without_salvage.setChecked(not state.setting("ending_age_counts_salvage"))
        name = state.book.fitting_name(state.scenario.name)
        if state.plan is not None and name == state.scenario.name:
            self._name.setText(tr("The plan is called “{name}”.", name=name))
        else:
            self._name.setText(tr("The plan will be called “{name}”.", name=name))
        self._unread.setVisible(state.store_error is not None)
        if state.store_error is not None:
            text = tr(
                "This project's scenarios cannot be read. {reason} They are left as they are, "
                "and changes made here are not saved with the project.",
                reason=state.store_error.message,
            )
            self._unread.setText(text)

    def _list_scenarios(self) -> None:
        """A draft stands on its preset's line, so that the list is short until there are plans."""
        state, current = self._state, self._state.scenario.name
        code = preset_code(state.scenario) if state.book.is_draft(current, state.plans) else None
        while self._presets.count() > len(ALL_CODES):
            self._presets.removeItem(len(ALL_CODES))
        own = [n for n in state.scenarios if n not in ALL_CODES and not (code and n == current)]
        for name in own:
            self._presets.addItem(name, name)
        if own:
            self._presets.insertSeparator(len(ALL_CODES))
        self._presets.setCurrentIndex(self._presets.findData(code or current))
        self._presets.setToolTip(f"<p>{escape(self._presets.currentText())}</p>")
