"""The window “What does a rule cost?”."""

from __future__ import annotations

import textwrap
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from qgis.PyQt.QtCore import QSignalBlocker
from qgis.PyQt.QtGui import QShowEvent
from qgis.PyQt.QtWidgets import (
    QDialog,
    QFileDialog,
    QHBoxLayout,
    QProgressBar,
    QVBoxLayout,
    QWidget,
)

from .....domain.errors import PlannerError
from .....domain.findings import Finding
from .....domain.protocol.progress import Progress
from .....domain.summaries.tradeoff import Curve, Point, caveats, varied
from .....domain.system.file_names import safe_name
from .....domain.text import tr
from ....map.open_files import guard_layers
from ....planning.curve_run import CurveRun
from ....planning.runner import PlanRunner
from ....printing.curve_page import print_curve
from ....widgets.basics import button, text_label
from ....widgets.charts.curve_chart import CurveChart
from ....widgets.findings_table import FindingsTable
from ....widgets.wrapping_table import WrappingTable
from .preview import PointPreview
from .question import CurveQuestion

_HEADING_WIDTH = 14  # letters


class TradeOffWindow(QDialog):
    """The window that shows what a rule costs.

    It is not modal. Closing it stops the search, and keeps the points for when it is opened again.
    """

    def __init__(self, planner: PlanRunner, parent: QWidget) -> None:
        super().__init__(parent, objectName="tradeoff_window", sizeGripEnabled=True)
        self.setWindowTitle(tr("What does a rule cost?"))
        self.setLocale(parent.locale())  # a window does not inherit it
        self._planner, self._state = planner, planner.state
        self.run = CurveRun(planner, self)
        self._chosen: float | None = None
        self._question = CurveQuestion(self._state)
        self._start = button(tr("&Draw the curve"), "tradeoff_start")
        self._stop = button(tr("S&top"), "tradeoff_stop")
        self._activity = QProgressBar(textVisible=False, maximum=0)
        self._status, self._stale = text_label(), text_label(bold=True)
        self._price = text_label(bold=True)
        for name in ("status", "stale", "price"):
            getattr(self, f"_{name}").setObjectName(f"tradeoff_{name}")
        self._chart = CurveChart("tradeoff_chart")
        self._table = WrappingTable("tradeoff_table", tr("Points of the curve"), 0, wrapped=-1)
        self._findings = FindingsTable()
        self._findings.setObjectName("tradeoff_findings")
        self._preview = PointPreview(self._state.project)
        self._result = QWidget()
        self._keep = button(tr("&Keep as a scenario"), "tradeoff_keep")
        self._workbook = button(tr("Save the &workbook…"), "tradeoff_workbook")
        self._print = button(tr("&Print to PDF…"), "tradeoff_print")
        self._close = button(tr("Close"), "tradeoff_close")
        self._lay_out()
        self._connect()
        self._refresh()
        screen = parent.screen().availableGeometry()
        self.resize(min(1060, screen.width() - 40), min(680, screen.height() - 80))

    def shutdown(self) -> None:
        self._planner.busy_changed.disconnect(self._refresh)
        self.run.shutdown()
        self.close()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if self.run.request is None:
            self._question.follow_objective()

    def _lay_out(self) -> None:
        top, actions, bottom, left = QHBoxLayout(), QHBoxLayout(), QHBoxLayout(), QVBoxLayout()
        go = QVBoxLayout()
        actions.addWidget(self._start)
        actions.addWidget(self._stop)
        go.addLayout(actions)
        go.addWidget(self._activity)
        go.addStretch()
        top.addWidget(self._question, stretch=1)
        top.addLayout(go)
        left.addWidget(self._price)
        left.addWidget(self._chart, stretch=3)
        left.addWidget(self._table, stretch=2)
        halves = QHBoxLayout(self._result)
        halves.setContentsMargins(0, 0, 0, 0)
        halves.addLayout(left, stretch=3)
        halves.addWidget(self._preview, stretch=2)
        bottom.addWidget(self._workbook)
        bottom.addWidget(self._print)
        bottom.addStretch()
        bottom.addWidget(self._keep)
        bottom.addWidget(self._close)
        column = QVBoxLayout(self)
        column.addLayout(top)
        column.addWidget(self._status)
        column.addWidget(self._stale)
        column.addWidget(self._result, stretch=100)
        column.addWidget(self._findings, stretch=50)
        column.addStretch(1)
        column.addLayout(bottom)
        self._start.setDefault(True)

    def _connect(self) -> None:
        for pressed, act in (
            (self._start, self._begin),
            (self._keep, self._keep_point),
            (self._workbook, self._save_workbook),
            (self._print, self._print_page),
        ):
            pressed.setAutoDefault(True)
            pressed.clicked.connect(partial(self._try, act))
        for pressed, act in ((self._stop, self.run.stop), (self._close, self.close)):
            pressed.setAutoDefault(True)  # so that Enter presses the button in focus
            pressed.clicked.connect(act)
        self.finished.connect(self.run.stop)
        self._chart.picked.connect(self._choose)
        self._table.itemSelectionChanged.connect(self._choose_row)
        self._planner.busy_changed.connect(self._refresh)
        self.run.changed.connect(self._refresh)
        self.run.progressed.connect(self._show_progress)
        self.run.finished.connect(self._show_end)
        self.run.exported.connect(self._show_file)
        self.run.failed.connect(self._show_error)

    def _try(self, act: Callable[[], None], _checked: bool = False) -> None:
        try:
            act()
        except PlannerError as error:
            self._show_error(error)

    def _point(self) -> Point | None:
        return None if self._chosen is None else self.run.points.get(self._chosen)

    def _refresh(self) -> None:
        curve, point, is_busy = self.run.curve, self._point(), self.run.is_busy
        had_focus = self._start.hasFocus() or self._stop.hasFocus()
        self._stop.setEnabled(is_busy)
        for each in (self._start, self._question):
            each.setEnabled(not is_busy)
        if had_focus:
            (self._stop if is_busy else self._chart if curve else self._start).setFocus()
        self._activity.setVisible(is_busy)
        self._keep.setEnabled(point is not None and self.run.can_keep(point))
        has_plans = any(each.path for each in self.run.points.values())
        for each in (self._workbook, self._print):
            each.setEnabled(has_plans and not is_busy)
        self._stale.setText(self.run.out_of_date)
        self._stale.setVisible(bool(self.run.out_of_date))
        self._result.setVisible(curve is not None)
        if self.run.request is None:
            self._chosen = None
            self._invite()
        index = curve.points.index(point) if curve and point else None
        self._chart.show_curve(curve, index)
        if curve is not None:
            is_early = is_busy and sum(p.objective is not None for p in curve.points) < 2
            self._price.setText("" if is_early else f"{curve.price()} {caveats(curve)}".strip())
            self._list_points(curve, index)
        if curve and point:
            self._preview.show_point(curve.setting, point)
        else:
            self._preview.clear()

    def _list_points(self, curve: Curve, index: int | None) -> None:
        with QSignalBlocker(self._table):
            heading, *rows = curve.table()
            wrapped = [
                textwrap.fill(str(cell), _HEADING_WIDTH, break_long_words=False) for cell in heading
            ]
            self._table.fill([[*wrapped], *rows])
            self._table.setCurrentCell(-1 if index is None else index, 0)

    def _invite(self) -> None:
        self._tell(
            tr(
                "Pick a rule. The scenario “{name}” is solved for several values of it, with its "
                "other rules as they are.",
                name=self._state.scenario.name,
            )
        )

    def _tell(self, text: str, findings: Sequence[Finding] = ()) -> None:
        self._status.setText(text)
        self._findings.show_findings(findings)
        self._findings.setVisible(bool(findings))

    def _begin(self) -> None:
        self.run.start(self._question.request())

    def _choose(self, index: int) -> None:
        self._chosen = sorted(self.run.points)[index]
        self._refresh()

    def _choose_row(self) -> None:
        for index in self._table.selectionModel().selectedRows():
            self._choose(index.row())

    def _show_progress(self, progress: Progress) -> None:
        self._tell(progress.message)

    def _show_end(self) -> None:
        solved = tr("Points solved: {count}.", count=len(self.run.points))
        self._tell(f"{tr('Stopped.')} {solved}" if self.run.was_stopped else solved)
        planned = [p.value for p in self.run.points.values() if p.objective is not None]
        if planned and self._point() is None:
            self._chosen = sorted(planned)[len(planned) // 2]
            self._refresh()

    def _show_error(self, error: PlannerError) -> None:
        self._tell(error.message, error.findings)

    def _show_file(self, path: Path) -> None:
        self._tell(tr("Written to {path}.", path=path))

    def _keep_point(self) -> None:
        if (point := self._point()) is not None:
            name = self.run.keep(point)
            self._tell(tr("The plan “{name}” is on the map.", name=name))

    def _save_workbook(self) -> None:
        if path := self._ask_file(tr("Workbook (Excel)"), ".xlsx"):
            self._tell(tr("Exporting…"))
            self.run.export(path)

    def _print_page(self) -> None:
        path, run = self._ask_file("PDF", ".pdf"), self.run
        if path and run.request and run.curve:
            print_curve(self._state.project, run.request, run.curve, run.out_of_date, path)
            self._show_file(path)

    def _ask_file(self, kind: str, ending: str) -> Path | None:
        if self.run.request is None:
            return None
        stem = safe_name(tr("Cost of {rule}", rule=varied(self.run.request.setting).label))
        suggested = Path(self._state.project.homePath() or Path.home(), stem + ending)
        path, _ = QFileDialog.getSaveFileName(
            self, self.windowTitle(), str(suggested), f"{kind} (*{ending})"
        )
        if not path:
            return None
        file = Path(path if path.lower().endswith(ending) else path + ending)
        guard_layers(self._state.project, [file])
        return file
