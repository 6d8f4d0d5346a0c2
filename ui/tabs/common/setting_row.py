"""The label and the box with which the user changes any one `Setting`."""

from __future__ import annotations

from qgis.PyQt.QtCore import QSignalBlocker, Qt
from qgis.PyQt.QtWidgets import QCheckBox, QFormLayout, QLabel, QWidget

from ....domain.scenarios.setting import Setting
from ...planning.views import SettingsState
from ...widgets.basics import guard_from_wheel
from ...widgets.number_box import NumberBox

_WIDTH_IN_DIGITS = 17


def add_setting_row(form: QFormLayout, state: SettingsState, setting: Setting) -> None:
    box = SettingBox(state, setting)
    form.addRow(box.caption, box)


class SettingBox(NumberBox):
    """The number box of one setting. If its rule can be off, `caption` is the switch."""

    def __init__(self, state: SettingsState, setting: Setting) -> None:
        super().__init__()
        self._switch = None if setting.when_on is None else QCheckBox(setting.label)
        self._state = state
        self._setting = setting
        self.caption = self._make_caption()
        self._configure()
        self._refresh()
        self.valueChanged.connect(self._store)
        state.scenario_changed.connect(self._refresh)

    def _make_caption(self) -> QWidget:
        if self._switch is None:
            label = QLabel(self._setting.label)
            label.setBuddy(self)
            return label
        self._switch.setObjectName(f"{self._setting.name}_on")
        self._switch.toggled.connect(self._store)
        return self._switch

    def _configure(self) -> None:
        setting = self._setting
        self.setObjectName(setting.name)
        self.setAccessibleName(setting.label)
        self.setDecimals(setting.decimals)
        self.setRange(setting.low * setting.scale, setting.high * setting.scale)
        is_large = setting.high >= 1e6
        self.setSingleStep(100 if is_large else 1 if setting.high >= 1e5 else 10**-setting.decimals)
        self.setSuffix(f" {setting.unit}" if setting.unit else "")
        self.setValue((setting.when_on or setting.low) * setting.scale)
        self.setAlignment(Qt.AlignmentFlag.AlignRight)
        self.setMinimumWidth(self.fontMetrics().horizontalAdvance("0" * _WIDTH_IN_DIGITS))
        for widget in (self, self.caption):
            widget.setToolTip(f"<p>{setting.tooltip}</p>")
        guard_from_wheel(self)

    def _refresh(self) -> None:
        value = self._state.setting(self._setting.name)
        self.setEnabled(value is not None)
        if self._switch is not None:
            with QSignalBlocker(self._switch):
                self._switch.setChecked(value is not None)
        # Setting the value that is there would rewrite the text under the user's fingers.
        if value is not None and value != self._number():
            with QSignalBlocker(self):
                self.setValue(value * self._setting.scale)

    def _store(self) -> None:
        is_on = self._switch is None or self._switch.isChecked()
        self._state.change_settings(**{self._setting.name: self._number() if is_on else None})

    def _number(self) -> float:
        return round(self.value() / self._setting.scale, 10)
