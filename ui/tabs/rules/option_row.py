"""The tick box or the list with which the user changes any one `Option`."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QFormLayout

from ....domain.scenarios.setting import Option
from ...planning.views import SettingsState
from ...widgets.basics import fit_in_form


def add_option_row(form: QFormLayout, state: SettingsState, option: Option) -> None:
    row = _Choice(state, option) if option.choices else _Switch(state, option)
    row.setToolTip(f"<p>{option.tooltip}</p>")
    form.addRow(*([option.label] if option.choices else []), row)
    state.scenario_changed.connect(row.refresh)
    row.refresh()


class _Switch(QCheckBox):
    """The tick box of an option that is on or off."""

    def __init__(self, state: SettingsState, option: Option) -> None:
        super().__init__(option.label, objectName=option.name)
        self._state, self._name = state, option.name
        self.clicked.connect(self._store)

    def refresh(self) -> None:
        self.setChecked(self._state.setting(self._name))

    def _store(self) -> None:
        self._state.change_settings(**{self._name: self.isChecked()})


class _Choice(QComboBox):
    """The list of an option that has several values."""

    def __init__(self, state: SettingsState, option: Option) -> None:
        super().__init__(objectName=option.name, accessibleName=option.label)
        self._state, self._name, self._choices = state, option.name, list(option.choices or ())
        self.addItems([option.shown(choice) for choice in self._choices])
        fit_in_form(self)
        self.activated.connect(self._store)

    def refresh(self) -> None:
        self.setCurrentIndex(self._choices.index(self._state.setting(self._name)))

    def _store(self, index: int) -> None:
        self._state.change_settings(**{self._name: self._choices[index]})
