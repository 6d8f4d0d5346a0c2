"""Each owner's own rules, in a small table."""

from __future__ import annotations

import re

from qgis.PyQt.QtCore import QSignalBlocker
from qgis.PyQt.QtGui import QShowEvent
from qgis.PyQt.QtWidgets import QGroupBox, QTableWidget, QTableWidgetItem, QVBoxLayout

from ....domain.errors import InputError
from ....domain.fields.cell_fit import filled
from ....domain.fields.roles import Role
from ....domain.scenarios.own_rules import CHANGEABLE, OWNER
from ....domain.scenarios.settings import settings
from ....domain.text import plain, tr
from ...layers.fields import plain_value
from ...planning.state import PlanningState
from ...widgets.basics import text_label

_MOST_OWNERS = 200


class OwnerTable(QGroupBox):
    """The table of the owners' own rules, with a row for each rule and a column for each owner."""

    def __init__(self, state: PlanningState) -> None:
        super().__init__(tr("Owners' rules"))
        self._state = state
        self._owners: list[str] = []
        self._settings = [settings()[name] for name in CHANGEABLE[OWNER]]
        self._table = table = QTableWidget(len(self._settings), 0, objectName="owner_rules")
        table.setAccessibleName(self.title())
        table.setTabKeyNavigation(False)
        table.setVerticalHeaderLabels([f"{each.label} ({each.unit})" for each in self._settings])
        table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        table.setFixedHeight((len(self._settings) + 2) * (self.fontMetrics().height() + 7))
        self._problem = text_label(bold=True)
        self._problem.hide()
        words = tr(
            "An empty cell leaves the owner with the rules above. Bounds and floors hold on its "
            "own land, beside the forest's."
        )
        column = QVBoxLayout(self)
        for widget in (text_label(words), table, self._problem):
            column.addWidget(widget)
        table.itemChanged.connect(self._store)
        for signal in (state.scenario_changed, state.fields_changed):
            signal.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._refresh()

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        state, table = self._state, self._table
        own = {r[1:3]: r.value for r in state.scenario.own_rules if r.scope == OWNER}
        layer, field = state.layer, state.fields[Role.OWNER]
        cells = (
            layer.uniqueValues(layer.fields().indexOf(field), _MOST_OWNERS)
            if layer and field
            else ()
        )
        names = [
            *sorted(filled([*map(plain_value, cells)])),
            *(state.plan.owners if state.plan else ()),
            *(name for name, _ in own),
        ]
        self._owners = sorted({plain(name): name for name in names}.values())
        with QSignalBlocker(table):
            table.setColumnCount(len(self._owners))
            table.setHorizontalHeaderLabels(self._owners)
            for column, owner in enumerate(self._owners):
                for row, setting in enumerate(self._settings):
                    value = own.get((owner, setting.name))
                    item = table.item(row, column) or QTableWidgetItem()
                    item.setText("" if value is None else f"{value * setting.scale:.10g}")
                    if item.tableWidget() is None:
                        table.setItem(row, column, item)
        table.resizeColumnsToContents()

    def _store(self, item: QTableWidgetItem) -> None:
        owner, setting = self._owners[item.column()], self._settings[item.row()]
        scenario, typed = self._state.scenario, "".join(item.text().split())
        rules = tuple(r for r in scenario.own_rules if r[:3] != (OWNER, owner, setting.name))
        try:
            if typed and not re.fullmatch(r"\d{1,9}([.,]\d{1,2})?", typed):
                raise InputError(tr("Enter one number, with no thousands separator."))
            if typed:
                value = float(typed.replace(",", ".")) / setting.scale
                rules = scenario.with_own(OWNER, owner, **{setting.name: value}).own_rules
        except InputError as error:
            self._problem.setText(f"{owner}: {error.message}")
            self._refresh()
        else:
            self._problem.clear()
            self._state.change_settings(own_rules=rules)
        self._problem.setVisible(bool(self._problem.text()))
