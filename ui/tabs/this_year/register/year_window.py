"""This year's work, and the step to next year's plan."""

from __future__ import annotations

import re
from dataclasses import replace

from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QShowEvent
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QHBoxLayout,
    QHeaderView,
    QLineEdit,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from .....domain.errors import InputError
from .....domain.figures import Rows
from .....domain.plans.plan import Plan
from .....domain.protocol.requests import Advance
from .....domain.records.history import RESTART, Done, planned_against_actual
from .....domain.text import number, tr
from .....domain.treatments.prescription import Action
from ....planning.plan_shelf import KeptPlan
from ....planning.runner import PlanRunner
from ....widgets.basics import button
from .revision_window import RevisionWindow

_ACTUAL = 4  # the column


class YearWindow(RevisionWindow):
    """The window that records this year's work, and moves on to next year.

    Next year's plan is a scenario of its own, so this year's stays as it is.
    """

    text_columns = 2

    def __init__(self, runner: PlanRunner, canvas: QgsMapCanvas, parent: QWidget) -> None:
        super().__init__(runner, canvas, parent, "year", tr("Work done, and next year"))
        self._kept: KeptPlan | None = None
        self._cuts = QTableWidget(
            0, _ACTUAL + 1, objectName="year_cuts", accessibleName=tr("Work done")
        )
        self._cuts.setHorizontalHeaderLabels(
            [tr("Unit"), tr("Owner"), tr("Action"), tr("Planned (m³)"), tr("Actual (m³)")]
        )
        self._cuts.verticalHeader().hide()
        self._cuts.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self._cuts.setWordWrap(False)
        self._cuts.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self._cuts.horizontalHeader().setSectionResizeMode(1, QHeaderView.ResizeMode.Stretch)
        self._unit = QLineEdit(
            objectName="year_unit", placeholderText=tr("Unit code"), accessibleName=tr("Unit code")
        )
        self._action = QComboBox(objectName="year_action", accessibleName=tr("Action"))
        for action in Action:
            self._action.addItem(action.label, action.value)
        self._action.addItem(tr("Started again, unsold"), RESTART)
        add, row = button(tr("Add a cut"), "year_add"), QHBoxLayout()
        for widget in (self._unit, self._action, add):
            row.addWidget(widget)
        self.form.addRow(self._cuts)
        self.form.addRow(row)
        add.clicked.connect(self._add_unplanned)
        self._cuts.itemChanged.connect(self.forget)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._follow_plan()

    def request(self) -> Advance:
        self._follow_plan()
        if self._kept is None:
            raise InputError(tr("This scenario has no plan yet. Press Solve to make one."))
        return Advance(
            self._kept.path,
            [self._said(row) for row in range(self._cuts.rowCount()) if self._counts(row)],
        )

    def rows(self) -> Rows:
        return planned_against_actual(self.revision.history)

    def solve_again(self) -> None:
        if self._kept is not None:
            old = self._kept.plan.scenario
            name = f"{old.name.removesuffix(f', {old.start_year}')}, {old.start_year + 1}"
            self.state.set_history(self.revision.history)
            self.state.add_scenario(
                replace(self.state.scenario, name=name, start_year=old.start_year + 1)
            )
            self.runner.solve(self._kept.path)

    def _follow_plan(self) -> None:
        kept = self.state.own_plan
        if kept is None:
            self.intro.setText(tr("This scenario has no plan yet. Press Solve to make one."))
        if (kept and kept.path) != (self._kept and self._kept.path):
            self._kept = kept
            self._cuts.setRowCount(0)
            if kept is not None:
                self._list_cuts(kept.plan)

    def _list_cuts(self, plan: Plan) -> None:
        year = plan.scenario.start_year
        self.intro.setText(
            tr(
                "These are the cuts of {year}. Untick those that were not done, and type the "
                "real m³ where you know them. Applying moves the units on to {next}.",
                year=year,
                next=year + 1,
            )
        )
        for cut in (each for each in plan.cuts if each.year == year):
            self._add_row((cut.unit, cut.owner, cut.action.label, number(cut.volume_m3)), None)

    def _add_unplanned(self) -> None:
        if code := self._unit.text().strip():
            self._add_row((code, "", self._action.currentText(), ""), self._action.currentData())
            self._unit.clear()
            self._cuts.scrollToBottom()

    def _add_row(self, texts: tuple[str, ...], action: str | None) -> None:
        row = self._cuts.rowCount()
        self._cuts.insertRow(row)
        for column, text in enumerate((*texts, "")):
            item = QTableWidgetItem(text)
            if column != _ACTUAL:
                item.setFlags(item.flags() & ~Qt.ItemFlag.ItemIsEditable)
            if column >= _ACTUAL - 1:
                item.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
            if column == 0:
                item.setCheckState(Qt.CheckState.Checked)
                item.setData(Qt.ItemDataRole.UserRole, action)
            self._cuts.setItem(row, column, item)

    def _counts(self, row: int) -> bool:
        """An added cut that is unticked again is as if it had not been added."""
        item = self._cuts.item(row, 0)
        return item.checkState() == Qt.CheckState.Checked or not item.data(Qt.ItemDataRole.UserRole)

    def _said(self, row: int) -> Done:
        item, typed = self._cuts.item(row, 0), "".join(self._cuts.item(row, _ACTUAL).text().split())
        if typed and not re.fullmatch(r"\d{1,9}([.,]\d{1,2})?", typed):
            message = tr(
                "{unit}: enter the m³ as one number, with no thousands separator.", unit=item.text()
            )
            raise InputError(message)
        volume = float(typed.replace(",", ".")) if typed else None
        is_done = item.checkState() == Qt.CheckState.Checked
        return Done(item.text(), is_done, item.data(Qt.ItemDataRole.UserRole), volume)
