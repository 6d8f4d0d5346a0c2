"""The tab “This year”."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from qgis.core import QgsFeature
from qgis.gui import QgisInterface
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtGui import QHideEvent, QShowEvent
from qgis.PyQt.QtWidgets import QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from .....domain.errors import PlannerError
from .....domain.fields.roles import Role
from .....domain.text import listing, number, tr
from ....layers.cells import cell_text
from ....layers.stamp import stamp
from ....planning.forest_opener import ForestOpener, uneditable_file
from ....planning.revising import out_of_date
from ....planning.runner import PlanRunner
from ....widgets.basics import scrolling, text_label
from ...common.copy_offer import CopyOffer
from .code_box import CodeBox
from .editing import Values, brief, edit_units, features, unit_code
from .form_edit import FormEdit
from .growth_view import GrowthView
from .lock_check import LockCheck
from .lock_form import LockForm, lock_text
from .pick_tool import PickTool
from .selection import UnitSelection
from .stand_form import StandForm


class UnitsPanel(QWidget):
    """The panel in which the selected units are edited and locked.

    It reads the layer only while it is in sight.
    """

    attention_wanted = pyqtSignal()

    def __init__(self, planner: PlanRunner, opener: ForestOpener, iface: QgisInterface) -> None:
        super().__init__(objectName="units_panel")
        self._planner, self._state = planner, planner.state
        self._copy = CopyOffer(self._state, "editable_copy")
        self._canvas = iface.mapCanvas()
        self._in_form = ""  # the stamp of the units that the form shows
        self._check: LockCheck | None = None
        self._job: FormEdit | None = None
        self._solves_next = False
        self._selection = UnitSelection(self._state, self)
        self._tool = PickTool(self._canvas, self._state, self._selection)
        self._pick = QPushButton(tr("Pick on the map"), objectName="pick_units", checkable=True)
        self._pick.setAutoDefault(False)
        self._pick.setToolTip(tr("Click a unit or drag a box. Hold Shift to add more."))
        self._codes = CodeBox()
        self._heading, self._locks, self._news = text_label(bold=True), text_label(), text_label()
        self._heading.setObjectName("units_heading")
        self._news.setObjectName("units_news")
        self._stand, self._lock, self._growth = StandForm(), LockForm(), GrowthView(self._state)
        self._lay_out()
        self._links = [
            (self._pick.clicked, self._use_tool),
            (self._codes.entered, self._find),
            (self._copy.made, self._follow_selection),
            (self._canvas.mapToolSet, self._follow_tool),
            (self._stand.apply.clicked, self._apply),
            (self._lock.set.clicked, self._ask_for_lock),
            (self._lock.lift.clicked, self._unlock),
            (self._selection.changed, self._follow_selection),
            (self._selection.edited, self._show_units),
            (self._state.plans_changed, self._show_plan),
            (self._state.scenario_changed, self._show_plan),
            (planner.busy_changed, self._enable),
        ]
        for signal, slot in self._links:
            signal.connect(slot)
        self._tell("")

    @property
    def selection(self) -> UnitSelection:
        return self._selection

    def add_beside_heading(self, widget: QWidget) -> None:
        self._beside_heading.addWidget(widget)

    def shutdown(self) -> None:
        for signal, slot in self._links:
            signal.disconnect(slot)
        if self._check is not None:
            self._check.run.abandon()
        if self._job is not None:
            self._job.run.abandon()
        self._selection.shutdown()
        self._leave_map()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if self._has_typed():
            self._tool.outline(True)
            self._show_plan()
        else:
            self._show_units()

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        self._leave_map()

    def apply_typed(self) -> bool:
        """Tell whether a solve can start. What is typed is applied first, and then solved."""
        if self._job is not None:
            self._solves_next = True
            return False
        if not self._has_typed():
            return True
        if not self.isVisible():
            self.attention_wanted.emit()
            self._tell(tr("These changes are not applied yet. Solve again to apply them."))
            return False
        self._record_typed(then_solve=True)
        return False

    def _has_typed(self) -> bool:
        """Out of sight, the form may still show units that are no longer selected."""
        fids = self._selection.fids
        return bool(fids) and self._stand.is_changed and self._in_form == self._stamp(fids)

    def _stamp(self, fids: Sequence[int]) -> str:
        """Saving a shapefile can give the same ids to other units."""
        return "" if self._state.layer is None else stamp(self._state.layer, (), fids)

    def _lay_out(self) -> None:
        top, page = QHBoxLayout(), QWidget()
        top.addWidget(self._codes, stretch=1)
        top.addWidget(self._pick)
        column = QVBoxLayout(page)
        column.addLayout(top)
        self._beside_heading = QHBoxLayout()
        self._beside_heading.addWidget(self._heading, stretch=1)
        column.addLayout(self._beside_heading)
        for widget in (
            self._stand,
            self._locks,
            self._lock,
            self._news,
            self._copy,
            self._growth,
        ):
            column.addWidget(widget)
        column.addStretch()
        frame = QVBoxLayout(self)
        frame.setContentsMargins(0, 0, 0, 0)
        frame.addWidget(scrolling(page))

    def _leave_map(self) -> None:
        self._canvas.unsetMapTool(self._tool)
        self._pick.setChecked(False)
        self._tool.outline(False)

    def _use_tool(self, wanted: bool) -> None:
        (self._canvas.setMapTool if wanted else self._canvas.unsetMapTool)(self._tool)

    def _follow_tool(self) -> None:
        self._pick.setChecked(self._canvas.mapTool() is self._tool)

    def _units(self) -> list[QgsFeature]:
        layer = self._state.layer
        return [] if layer is None else features(layer, self._selection.fids)

    def _follow_selection(self) -> None:
        self._tell("")
        self._codes.clear()
        self._show_units()

    def _show_units(self) -> None:
        if not self.isVisible():
            return
        units, fields = self._units(), self._state.fields
        if len(units) == 1:
            heading = tr("Unit {code}", code=unit_code(self._state, units[0]))
            heading = ", ".join(filter(None, (heading, cell_text(units[0], fields[Role.OWNER]))))
        else:
            heading = tr("{count} units selected", count=number(len(units)))
        self._heading.setText(heading if units else tr("No unit is selected."))
        self._stand.show_units(units, fields)
        self._in_form = self._stamp(self._selection.fids)
        self._locks.setText(lock_text({cell_text(unit, fields[Role.LOCK]) for unit in units}))
        self._tool.outline(True)
        self._show_plan()

    def _show_plan(self) -> None:
        if self.isVisible():
            self._lock.offer_years(self._state.scenario.calendar)
            self._growth.show_units(self._units() if len(self._selection.fids) == 1 else [])
            self._enable()

    def _enable(self) -> None:
        ready = bool(self._selection.fids) and self._check is None and self._job is None
        for widget in (self._codes, self._pick):
            widget.setEnabled(self._state.layer is not None)
        if uneditable_file(self._state.layer) is not None:
            self._copy.offer()
        self._stand.setEnabled(ready)
        self._lock.setEnabled(ready)
        self._lock.set.setEnabled(not self._planner.is_busy)

    def _tell(self, *lines: str) -> None:
        self._news.setText("\n".join(filter(None, lines)))
        self._news.setVisible(any(lines))

    def _apply(self) -> None:
        if self._has_typed():
            self._record_typed(then_solve=False)
        elif self._stand.is_changed:
            self._show_units()
            self._tell(out_of_date().message)
        else:
            self._tell(tr("Change a figure or the tick first."))

    def _find(self, codes: Sequence[str]) -> None:
        missing = self._selection.select_codes(codes)
        self._tell(tr("There is no unit {codes}.", codes=listing(missing)) if missing else "")

    def _unlock(self) -> None:
        field = self._state.fields[Role.LOCK]
        locked = [unit.id() for unit in self._units() if cell_text(unit, field)]
        if locked:
            self._edit(locked, {Role.LOCK: None}, tr("Unlock units"))

    def _edit(self, fids: Sequence[int], values: Values, title: str) -> None:
        try:
            edit_units(self._state, fids, values, title)
        except PlannerError as error:
            self._refuse(error)
        else:
            self._tell_done()

    def _record_typed(self, then_solve: bool) -> None:
        try:
            typed = (self._stand.changes(), self._stand.date())
            self._job = FormEdit(self._planner, self._selection.fids, *typed)
        except PlannerError as error:
            self._tell(error.message)
            return
        self._solves_next = then_solve
        self._job.done.connect(self._end_job)
        self._job.failed.connect(self._refuse)
        self._tell(tr("Working…"))
        self._enable()
        self._job.run.start()

    def _end_job(self, is_changed: bool, notes: Sequence[str]) -> None:
        self._job = None
        if is_changed:
            self._tell_done(*notes)
        else:
            self._tell(tr("No unit changes."), *notes)
            self._show_units()
        if self._solves_next and is_changed and not self._planner.is_busy:
            self._planner.solve()

    def _tell_done(self, *notes: str) -> None:
        self._copy.withdraw()
        self._tell(tr("Done. Save the layer's edits to keep it, or undo it in QGIS."), *notes)
        self._in_form = ""
        self._show_units()

    def _refuse(self, error: PlannerError) -> None:
        self._job = None
        self._tell(error.message, *brief([str(each) for each in error.findings if each.is_error]))
        self._copy.answer(error)
        self._enable()

    def _ask_for_lock(self) -> None:
        try:
            self._check = LockCheck(self._planner, self._selection.fids, self._lock.lock)
        except PlannerError as error:
            self._tell(error.message)
            return
        self._check.allowed.connect(partial(self._set_lock, self._stamp(self._check.fids)))
        self._check.refused.connect(self._refuse_lock)
        self._tell(tr("Checking the lock against the rules…"))
        self._enable()
        self._check.run.start()

    def _set_lock(self, seen: str) -> None:
        check, self._check = self._check, None
        if check is not None and seen == self._stamp(check.fids):
            self._edit(check.fids, {Role.LOCK: str(check.lock)}, tr("Lock units"))
        else:
            self._tell(tr("Nothing was locked."), out_of_date().message)
        self._enable()

    def _refuse_lock(self, reasons: str) -> None:
        self._check = None
        self._tell(tr("Nothing was locked."), reasons)
        self._enable()
