"""The window that lists earlier plans, goes back to one, and clears them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path

from qgis.PyQt.QtCore import QDateTime, Qt
from qgis.PyQt.QtWidgets import (
    QAbstractItemView,
    QCheckBox,
    QDialog,
    QHBoxLayout,
    QMessageBox,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from ....domain.errors import PlannerError
from ....domain.figures import Figure
from ....domain.plans.plan import Status
from ....domain.scenarios.scenario_name import scenario_name
from ....domain.summaries.verdict import verdict
from ....domain.text import number, tr
from ...map.plan_files import read_plan
from ...planning.clearing import spared_plans
from ...planning.plan_archive import PlanRecord
from ...planning.runner import PlanRunner
from ...planning.state import PlanningState
from ...widgets.basics import button, text_label
from ...widgets.wrapping_table import WrappingTable

_SIZE = (920, 420)


class EarlierPlansButton(QPushButton):
    """The button that opens the earlier plans.

    It is in sight only while the scenario in front has some.
    """

    def __init__(self, planner: PlanRunner, name: str, parent: QWidget) -> None:
        super().__init__(parent, objectName=name, autoDefault=False)
        self._planner, self._state = planner, planner.state
        self.clicked.connect(self._open)
        self._state.scenario_changed.connect(self._refresh)
        self._state.plans_changed.connect(self._refresh)
        planner.busy_changed.connect(self._refresh)
        self._refresh()

    def _open(self) -> None:
        EarlierPlansWindow(self._state, self.parentWidget()).show()

    def _refresh(self) -> None:
        count = len(self._state.archive.earlier(self._state.book.current))
        self.setText(tr("Earlier plans ({count})…", count=number(count)))
        self.setVisible(bool(count))
        self.setEnabled(not self._planner.is_busy)


class EarlierPlansWindow(QDialog):
    """The window that lists earlier plans. It is modal, so that no solve starts meanwhile."""

    def __init__(self, state: PlanningState, parent: QWidget) -> None:
        super().__init__(parent, objectName="earlier_plans_window", modal=True)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("Earlier plans"))
        self._state = state
        self._records: list[PlanRecord] = []
        self._intro = text_label()
        self._table = WrappingTable("earlier_plans_table", tr("Earlier plans"), text_columns=4)
        self._table.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self._every = QCheckBox(objectName="every_scenario")
        self._news = text_label()
        self._news.setObjectName("earlier_plans_news")
        self._go_back = button(tr("&Go back to this plan"), "go_back")
        self._clear = button(tr("Clear &selected…"), "clear_selected")
        self._clear_all = button(tr("Clear &all…"), "clear_all")
        close = button(tr("Close"), "close_earlier_plans")
        row = QHBoxLayout()
        for each in (self._go_back, self._clear, self._clear_all, close):
            row.addWidget(each)
        row.insertStretch(1)
        column = QVBoxLayout(self)
        for widget in (self._intro, self._table, self._every, self._news):
            column.addWidget(widget)
        column.addLayout(row)
        self.resize(*_SIZE)
        state.look_for_plans()
        self._every.setChecked(not state.archive.earlier(state.book.current))
        self._every.toggled.connect(self._list)
        self._table.itemSelectionChanged.connect(self._describe)
        self._go_back.clicked.connect(self._restore)
        self._clear.clicked.connect(self._clear_selected)
        self._clear_all.clicked.connect(self._clear_listed)
        close.clicked.connect(self.close)
        state.project.cleared.connect(self.close)
        state.watch.measured.connect(self._fill)
        self._list()

    def _list(self) -> None:
        archive, name = self._state.archive, self._state.book.current
        every, own = archive.earlier(), archive.earlier(name)
        self._records = every if self._every.isChecked() else own
        self._every.setText(
            tr(
                "Also show those of &other scenarios, and of deleted ones ({count})",
                count=number(len(every) - len(own)),
            )
        )
        self._every.setVisible(len(every) > len(own))
        self._intro.setText(
            tr(
                "Going back to a plan puts it on the map and restores its rules. The plan that it "
                "replaces is kept in this list. Your units are not changed."
            )
            if self._records
            else tr("This scenario has no earlier plans. Each plan that you replace is kept here.")
        )
        self._table.clearSelection()
        self._fill()
        self._table.selectRow(0)
        self._clear_all.setEnabled(bool(self._records))
        self._describe()

    def _fill(self, *_fingerprint: str) -> None:
        heading = [tr("Scenario"), tr("Solved on"), tr("Verdict"), tr("Units since then")]
        records = (self._state.archive.get(each.path) or each for each in self._records)
        self._table.fill([[*heading, tr("First year"), tr("Total (m³)")], *map(self._row, records)])

    def _row(self, record: PlanRecord) -> list[str | int | Figure]:
        verdicts = {
            Status.OPTIMAL: tr("Proven plan"),
            Status.FEASIBLE: tr("Not proven"),
            Status.CLOSEST: tr("Breaks rules"),
        }
        units = tr("Changed") if record.units_changed else tr("Unchanged")
        if not record.is_origin_known:
            units = tr("Not known")
        elif self._state.layer_id and record.layer_id not in ("", self._state.layer_id):
            units = tr("Another layer")
        time = QDateTime.fromString(record.solved, Qt.DateFormat.ISODateWithMs).toLocalTime()
        name = record.scenario if self._state.has_users_name(record) else record.rules
        words = [name, time.toString("yyyy-MM-dd HH:mm"), verdicts[record.status], units]
        return [*words, str(record.first_year), number(record.total_m3)]

    def _selected(self) -> list[PlanRecord]:
        return [self._records[each.row()] for each in self._table.selectionModel().selectedRows()]

    def _describe(self) -> None:
        selected = self._selected()
        self._go_back.setEnabled(len(selected) == 1)
        self._clear.setEnabled(bool(selected))
        self._news.clear()
        if len(selected) == 1:
            try:
                plan = read_plan(selected[0].path)
            except PlannerError as error:
                self._news.setText(error.message)
            else:
                rules = tr("Its rules: {rules}.", rules=scenario_name(plan.scenario))
                self._news.setText(f"{rules} {verdict(plan)}")

    def _restore(self) -> None:
        try:
            self._state.go_back_to(self._selected()[0].path)
        except PlannerError as error:
            self._news.setText(error.message)
        else:
            self.close()

    def _clear_selected(self) -> None:
        self._clear_files([record.path for record in self._selected()])

    def _clear_listed(self) -> None:
        self._clear_files([record.path for record in self._records])

    def _clear_files(self, files: Sequence[Path]) -> None:
        try:
            spared = spared_plans(self._state.project, files)
            free = [file for file in files if file not in spared]
            if free and not self._is_confirmed(len(free), spared):
                return
            spared.update(self._state.clear_plans(free))
        except PlannerError as error:
            self._news.setText(error.message)
            return
        self._list()
        cleared = tr("Plans cleared: {count}.", count=number(len(files) - len(spared)))
        self._news.setText("\n".join([cleared, *_spared_lines(spared)]))

    def _is_confirmed(self, count: int, spared: Mapping[Path, str]) -> bool:
        question = tr(
            "Clear {count} earlier plans? Their files are deleted, and this cannot be undone.",
            count=number(count),
        )
        if count == 1:
            question = tr("Clear 1 earlier plan? Its file is deleted, and this cannot be undone.")
        text, buttons = "\n\n".join([question, *_spared_lines(spared)]), QMessageBox.StandardButton
        box = QMessageBox(
            QMessageBox.Icon.Warning, self.windowTitle(), text, buttons.Yes | buttons.Cancel, self
        )
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.button(buttons.Yes).setText(
            tr("C&lear the plans") if count > 1 else tr("C&lear the plan")
        )
        box.setDefaultButton(buttons.Cancel)
        answer = box.exec()
        box.deleteLater()
        return bool(answer == buttons.Yes)


def _spared_lines(spared: Mapping[Path, str]) -> list[str]:
    return [
        tr("Plans that stay: {count}. {why}", count=number(count), why=why)
        for why, count in Counter(spared.values()).items()
    ]
