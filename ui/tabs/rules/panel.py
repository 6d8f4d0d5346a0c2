"""Every rule, built from `domain.settings` and `domain.options`: a new one needs no code here."""

from __future__ import annotations

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QGroupBox, QPushButton, QVBoxLayout, QWidget

from ....domain.options import options
from ....domain.presets import preset
from ....domain.setting import Group, Setting
from ....domain.settings import settings_by_group
from ....domain.text import tr
from ...planning.state import PlanningState
from ...widgets.basics import form_layout, scrolling
from ..common.setting_row import add_setting_row
from .model_settings import ModelSettings
from .option_row import add_option_row
from .owner_table import OwnerTable
from .price_classes import PriceClassesEditor


class RulesPanel(QWidget):
    """The settings that the first tab does not show, by group."""

    def __init__(self, state: PlanningState) -> None:
        super().__init__()
        self.setAutoFillBackground(True)
        self._state = state
        self._groups = settings_by_group()
        del self._groups[Group.PLAN]
        page = QWidget()
        boxes = QVBoxLayout(page)
        boxes.setContentsMargins(0, 0, boxes.spacing(), 0)
        for group, members in self._groups.items():
            boxes.addWidget(self._group_box(group, members))
        boxes.insertWidget(len(self._groups) - 2, ModelSettings(state))
        boxes.insertWidget(1, OwnerTable(state))
        boxes.addStretch()
        restore = QPushButton(tr("Restore &defaults"), objectName="restore_defaults")
        restore.setToolTip(tr("Puts this tab's values back. The choices on the Plan tab stay."))
        restore.clicked.connect(self._restore_defaults)
        column = QVBoxLayout(self)
        column.addWidget(scrolling(page))
        column.addWidget(restore, alignment=Qt.AlignmentFlag.AlignRight)

    def _group_box(self, group: Group, members: list[Setting]) -> QGroupBox:
        box = QGroupBox(group.label)
        form = form_layout(box)
        for option in (each for each in options() if each.group is group):
            add_option_row(form, self._state, option)
        for setting in members:
            add_setting_row(form, self._state, setting)
        if group is Group.MONEY:
            form.addRow(PriceClassesEditor(self._state))
        return box

    def _restore_defaults(self) -> None:
        defaults = preset(self._state.preset_code)
        names = [setting.name for members in self._groups.values() for setting in members]
        names += [
            "price_classes",
            "own_rules",
            *(each.name for each in options() if each.group in self._groups),
        ]
        self._state.change_settings(**{name: getattr(defaults, name) for name in names})
