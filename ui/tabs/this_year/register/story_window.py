"""The story of the forest, or of the units in hand."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtGui import QHideEvent, QShowEvent
from qgis.PyQt.QtWidgets import QComboBox, QDialog, QHBoxLayout, QTabWidget, QVBoxLayout, QWidget

from .....domain.errors import PlannerError
from .....domain.findings import Finding
from .....domain.records.events import Event, Events
from .....domain.records.history import planned_against_actual
from .....domain.text import listing, tr
from ....planning.runner import PlanRunner
from ....widgets.basics import button, fit_in_form, text_label
from ....widgets.figure_table import FigureTable
from ....widgets.findings_table import FindingsTable
from ....widgets.wrapping_table import WrappingTable
from ..units.selection import UnitSelection
from .amend_windows import CORRECTABLE, CorrectWindow, RetractWindow
from .chosen_units import codes_of
from .events_reader import EventsReader
from .story_lines import Line, story_lines, story_table

_QUIET_MILLISECONDS = 200
_UNITS, _AREA = 2, 3  # the columns
_FOREST, _SELECTED = range(2)


class StoryWindow(QDialog):
    """The window that lists what was measured, planned, sold and done. It follows the layer.

    A unit's story has only that unit's figures, but an event is amended as a whole.
    """

    def __init__(
        self, runner: PlanRunner, canvas: QgsMapCanvas, parent: QWidget, selection: UnitSelection
    ) -> None:
        super().__init__(parent, objectName="story_window", sizeGripEnabled=True)
        self.setLocale(parent.locale())  # a window does not inherit it
        self.setWindowTitle(tr("What has happened"))
        self._state, self._selection = runner.state, selection
        self._forest: Events | None = None
        self._in_sight: Events | None = None
        self._codes: list[str] = []
        self._lines: list[Line] = []
        self._reader = EventsReader(runner, self)
        self._soon = QTimer(self, singleShot=True, interval=_QUIET_MILLISECONDS)
        self._correction = CorrectWindow(runner, canvas, self)
        self._retraction = RetractWindow(runner, canvas, self)
        self._scope = QComboBox(objectName="story_scope", accessibleName=tr("Units"))
        self._scope.addItems([tr("The whole forest"), ""])
        self._status, self._shortfall = text_label(), text_label(bold=True)
        self._status.setObjectName("story_status")
        self._shortfall.setObjectName("story_shortfall")
        self._events = WrappingTable("story_events", tr("Events"), text_columns=3, wrapped=1)
        self._sales = FigureTable("story_sales", tr("Planned and actual"), text_columns=2)
        self._findings = FindingsTable()
        self._findings.setObjectName("story_findings")
        self._correct = button(tr("Correct…"), "story_correct")
        self._retract = button(tr("Take back…"), "story_retract")
        self._lay_out()
        self._soon.timeout.connect(self._read)
        self._reader.read.connect(self._take)
        self._reader.failed.connect(self._fail)
        self._scope.currentIndexChanged.connect(self._read_soon)
        self._events.itemSelectionChanged.connect(self._offer)
        self._correct.clicked.connect(lambda: self._amend(self._correction))
        self._retract.clicked.connect(lambda: self._amend(self._retraction))
        selection.changed.connect(self._follow_selection)
        self._state.plan_changed.connect(self._show_story)
        self._state.watch.edited.connect(self._follow_edit)
        for signal in (self._state.layer_changed, self._state.fields_chosen):
            signal.connect(self._start_again)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._follow_selection()
        self._start_again()

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        self._soon.stop()
        self._reader.stop()
        for window in (self._correction, self._retraction):
            window.close()

    def _lay_out(self) -> None:
        fit_in_form(self._scope)
        page, amending = QWidget(), QHBoxLayout()
        for widget in (self._correct, self._retract):
            amending.addWidget(widget)
        amending.addStretch()
        events = QVBoxLayout(page)
        events.addWidget(self._events)
        events.addLayout(amending)
        tabs = QTabWidget(objectName="story_tabs")
        tabs.addTab(page, tr("Events"))
        tabs.addTab(self._sales, tr("Planned and actual"))
        close, foot = button(tr("Close"), "story_close"), QHBoxLayout()
        close.clicked.connect(self.close)
        foot.addWidget(self._status, stretch=1)
        foot.addWidget(close)
        column = QVBoxLayout(self)
        column.addWidget(self._scope)
        column.addWidget(self._shortfall)
        column.addWidget(tabs, stretch=4)
        column.addWidget(self._findings, stretch=1)
        column.addLayout(foot)

    def _follow_selection(self) -> None:
        if self.isVisible():
            self._codes = codes = codes_of(self._state, self._selection.fids)
            chosen = tr("Only {units}", units=listing(codes)) if codes else ""
            self._scope.setItemText(_SELECTED, chosen)
            self._scope.setCurrentIndex(_SELECTED if codes else _FOREST)
            self._scope.setEnabled(bool(codes))
            self._read_soon()

    def _follow_edit(self, layer_id: str) -> None:
        if layer_id == self._state.layer_id:
            self._start_again()

    def _start_again(self) -> None:
        self._forest = None
        self._read_soon()

    def _read_soon(self) -> None:
        if self.isVisible():
            self._reader.stop()
            self._clear(tr("Working…"))
            self._soon.start()

    def _asked_units(self) -> list[str]:
        return self._codes if self._scope.currentIndex() == _SELECTED else []

    def _read(self) -> None:
        """The forest's events come first, and then those of the chosen units."""
        if self._forest is None:
            self._reader.start()
        elif units := self._asked_units():
            self._reader.start(units)
        else:
            self._take(self._forest)

    def _take(self, events: Events) -> None:
        if self._forest is None:
            self._forest = events
            self._read()
            return
        self._in_sight = events
        self._show_story()
        self._sales.fill(planned_against_actual(events.history))
        self._shortfall.setText(self._forest.shortfall_text())
        self._shortfall.setVisible(bool(self._shortfall.text()))
        self._show_findings(events.findings)

    def _fail(self, error: PlannerError) -> None:
        self._clear(error.message)
        self._show_findings(error.findings)

    def _clear(self, status: str) -> None:
        self._in_sight, self._lines = None, []
        self._events.setRowCount(0)
        self._sales.setRowCount(0)
        self._shortfall.hide()
        self._show_findings(())
        self._offer()
        self._status.setText(status)

    def _show_findings(self, findings: Sequence[Finding]) -> None:
        self._findings.show_findings(findings)
        self._findings.setVisible(bool(findings))

    def _show_story(self) -> None:
        if self._in_sight is None or not self.isVisible():
            return
        kept, units = self._state.own_plan, set(self._asked_units())
        cuts = [cut for cut in (kept.plan.cuts if kept else ()) if not units or cut.unit in units]
        self._events.clearSelection()
        self._lines = story_lines(self._in_sight, cuts)
        self._events.fill(story_table(self._lines), spare=(_AREA, _UNITS))
        if past := [row for row, line in enumerate(self._lines) if line.event]:
            self._events.scrollToItem(self._events.item(past[-1], 0))
        self._offer()

    def _chosen(self) -> Event | None:
        rows = [index.row() for index in self._events.selectionModel().selectedRows()]
        if self._forest is None or not rows or rows[0] >= len(self._lines):
            return None
        name = self._lines[rows[0]].event
        return next((each for each in self._forest.events if each.id == name), None)

    def _offer(self) -> None:
        event = self._chosen()
        is_fixed = event is not None and event.is_fixed
        self._retract.setEnabled(event is not None and not is_fixed)
        self._correct.setEnabled(event is not None and not is_fixed and event.kind in CORRECTABLE)
        self._status.setText(
            tr("The record has nothing from before this, so it cannot be changed here.")
            if is_fixed
            else tr("Choose an event to correct it or take it back. ≈ marks an estimate.")
        )

    def _amend(self, window: CorrectWindow | RetractWindow) -> None:
        if (event := self._chosen()) is not None:
            for each in (self._correction, self._retraction):
                each.close()
            window.setGeometry(self.geometry())
            window.open_for(event)
