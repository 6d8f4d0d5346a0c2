"""This year's work, and the step to next year's plan."""

from __future__ import annotations

from dataclasses import replace

from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtGui import QHideEvent, QShowEvent
from qgis.PyQt.QtWidgets import QComboBox, QHBoxLayout, QLineEdit, QWidget

from .....domain.errors import InputError
from .....domain.figures import Rows
from .....domain.protocol.requests import Advance
from .....domain.records.events import Event, Events
from .....domain.records.history import planned_against_actual
from .....domain.records.story import Kind
from .....domain.text import tr
from ....planning.plan_shelf import KeptPlan
from ....planning.runner import PlanRunner
from ....widgets.basics import button
from .events_reader import EventsReader
from .revision_window import RevisionWindow
from .work_draft import read_draft, write_draft
from .work_table import WorkTable, action_labels


class YearWindow(RevisionWindow):
    """The window that records this year's work, and moves on to next year.

    The project keeps what is entered. Next year's plan is a scenario of its own, so this year's
    stays as it is.
    """

    text_columns = 2

    def __init__(self, runner: PlanRunner, canvas: QgsMapCanvas, parent: QWidget) -> None:
        super().__init__(runner, canvas, parent, "year", tr("Work done, and next year"))
        self._kept: KeptPlan | None = None
        self._made: list[Event] = []
        self._reader, self._cuts = EventsReader(runner, self), WorkTable()
        self._unit = QLineEdit(
            objectName="year_unit", placeholderText=tr("Unit code"), accessibleName=tr("Unit code")
        )
        self._action = QComboBox(objectName="year_action", accessibleName=tr("Action"))
        for action, label in action_labels().items():
            self._action.addItem(label, action)
        add, row = button(tr("Add a cut"), "year_add"), QHBoxLayout()
        for widget in (self._unit, self._action, add):
            row.addWidget(widget)
        self.layout().insertWidget(1, self._cuts, stretch=60)
        self.form.addRow(row)
        add.clicked.connect(self._add_unplanned)
        self._cuts.changed.connect(self.forget)
        self._cuts.changed.connect(self._keep_draft)
        self._reader.read.connect(self._take_events)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._kept = None
        self._follow_plan()

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        self._reader.stop()

    def request(self) -> Advance:
        self._follow_plan()
        if self._kept is None:
            raise InputError(tr("This scenario has no plan yet. Press Solve to make one."))
        self._keep_draft()  # for a working copy, if that has taken the layer's place
        return Advance(self._kept.path, self._cuts.said())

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
            self._kept = None
            self.intro.setText(tr("This scenario has no plan yet. Press Solve to make one."))
            self._cuts.empty()
        elif self._kept is None or kept.path != self._kept.path:
            self._kept, self._made = kept, []
            self._list_cuts(kept)
            self._reader.start()

    def _list_cuts(self, kept: KeptPlan) -> None:
        year = kept.plan.scenario.start_year
        self.intro.setText(
            tr(
                "These are the cuts of {year}. Untick those that were not done, and type the "
                "real m³ where you know them. Applying moves the units on to {next}.",
                year=year,
                next=year + 1,
            )
        )
        draft = read_draft(self.state.project, self.state.layer_id, year)
        self._cuts.fill(kept.plan, draft, self._made)

    def _take_events(self, events: Events) -> None:
        if self._kept is not None:
            year = self._kept.plan.scenario.start_year
            self._made = [e for e in events.events if e.kind is Kind.CUT and e.year == year]
            if self._made:
                self._list_cuts(self._kept)

    def _keep_draft(self) -> None:
        if self._kept is not None:
            year = self._kept.plan.scenario.start_year
            write_draft(self.state.project, self.state.layer_id, year, self._cuts.draft())

    def _add_unplanned(self) -> None:
        if code := self._unit.text().strip():
            self._cuts.add(code, self._action.currentData())
            self._unit.clear()
