"""A year's cuts, in which the user says what was done."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QAbstractItemView, QHeaderView, QTableWidget, QTableWidgetItem

from .....domain.errors import InputError
from .....domain.plans.plan import Cut, Plan
from .....domain.records.events import Event
from .....domain.records.history import RESTART, Done
from .....domain.text import listing, number, tr
from .....domain.treatments.prescription import Action
from .event_form import box_text, typed_amount, typed_share
from .work_draft import DraftRow

_UNIT, _OWNER, _ACTION, _PLANNED, _ACTUAL, _SHARE, _DATE, _BUYER, _PRICE, _NOTE = range(10)
_TYPED = range(_ACTUAL, _NOTE + 1)
_LEAST_ROWS = 6
_NAME_DIGITS = 14
_ROOM_TO_TYPE = {_ACTUAL: 9, _DATE: 11, _BUYER: _NAME_DIGITS, _PRICE: 7}  # in digits


def action_labels() -> dict[str, str]:
    return {**{each.value: each.label for each in Action}, RESTART: tr("Started again, unsold")}


class _Row(NamedTuple):
    action: str
    is_added: bool = False
    is_recorded: bool = False


class WorkTable(QTableWidget):
    """The planned cuts, those that the user adds, and those that were recorded on their day."""

    changed = pyqtSignal()

    def __init__(self) -> None:
        super().__init__(0, _NOTE + 1, objectName="year_cuts", accessibleName=tr("Work done"))
        self._rows: list[_Row] = []
        self._labels = [
            *(tr("Unit"), tr("Owner"), tr("Action"), tr("Planned (m³)"), tr("Actual (m³)")),
            *(tr("Part cut (%)"), tr("Date"), tr("Buyer"), tr("Price (€/m³)"), tr("Note")),
        ]
        self.setHorizontalHeaderLabels([each.replace(" (", "\n(") for each in self._labels])
        height = self.fontMetrics().height() + 6
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(height)
        self.horizontalHeader().setSectionResizeMode(_NOTE, QHeaderView.ResizeMode.Stretch)
        self.setMinimumHeight((_LEAST_ROWS + 2) * height)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setEditTriggers(self.editTriggers() | QAbstractItemView.EditTrigger.SelectedClicked)
        self.itemChanged.connect(self.changed)

    def empty(self) -> None:
        self.setRowCount(0)
        self._rows = []

    def fill(self, plan: Plan, draft: Sequence[DraftRow], made: Sequence[Event]) -> None:
        """A cut that has left the plan since something was typed for it stays, as an added one."""
        self.blockSignals(True)
        self.empty()
        planned = [cut for cut in plan.cuts if cut.year == plan.scenario.start_year]
        recorded = {(code, _is_salvage(e.action)) for e in made for code in e.units}
        said = {(each.unit, each.action): each for each in draft if not each.is_added}
        for cut in planned:
            own = said.pop((cut.unit, cut.action.value), None)
            if cut.unit in plan.cut_already or (cut.unit, _is_salvage(cut.action)) not in recorded:
                texts = (cut.unit, cut.owner, cut.label, number(cut.volume_m3))
                self._append(_Row(cut.action.value), texts, own)
        for each in (*said.values(), *(each for each in draft if each.is_added)):
            if each.is_done and (each.unit, _is_salvage(each.action)) not in recorded:
                self._append_added(each)
        for event in made:
            self._append_recorded(event, [c for c in planned if c.unit not in plan.cut_already])
        self.blockSignals(False)
        self._fit()

    def add(self, code: str, action: str) -> None:
        self.blockSignals(True)
        self._append_added(DraftRow(code, action, True, True, []))
        self.blockSignals(False)
        self._fit()
        self.scrollToBottom()
        self.changed.emit()

    def draft(self) -> list[DraftRow]:
        """Only the rows that differ from the plan."""
        return [
            row for row in self._open_rows() if row.is_added or not row.is_done or any(row.typed)
        ]

    def said(self) -> list[Done]:
        return [self._done(row) for row in self._open_rows()]

    def _open_rows(self) -> Iterator[DraftRow]:
        """An added cut that is unticked again is as if it had not been added."""
        for index, row in enumerate(self._rows):
            unit = self.item(index, _UNIT)
            is_done = unit.checkState() == Qt.CheckState.Checked
            if not row.is_recorded and (is_done or not row.is_added):
                typed = [self.item(index, column).text().strip() for column in _TYPED]
                yield DraftRow(unit.text(), row.action, row.is_added, is_done, typed)

    def _done(self, row: DraftRow) -> Done:
        if not row.is_done:
            return Done(row.unit, False, row.action)
        actual, share, date, buyer, price, note = row.typed
        try:
            volume = typed_amount(actual, self._labels[_ACTUAL])
            part = typed_share(share, self._labels[_SHARE]) if share else None
            terms = (buyer or None, typed_amount(price, self._labels[_PRICE]), note or None)
        except InputError as error:
            raise InputError(f"{row.unit}: {error.message}") from None
        return Done(row.unit, True, row.action, volume, part, date or None, *terms)

    def _append_added(self, row: DraftRow) -> None:
        label = action_labels().get(row.action, row.action)
        self._append(_Row(row.action, is_added=True), (row.unit, "", label, ""), row)

    def _append_recorded(self, event: Event, planned: Sequence[Cut]) -> None:
        own = [
            cut.volume_m3
            for cut in planned
            if cut.unit in event.units and _is_salvage(cut.action) == _is_salvage(event.action)
        ]
        expected = sum(own) if own else event.planned_m3
        texts = (
            listing(event.units, 3),
            listing(event.owners, 3),
            action_labels().get(event.action or "", ""),
            number(expected) if expected else "",
            f"{'' if event.is_measured else '≈ '}{number(event.volume_m3 or 0)}",
            *("", event.date, event.buyer or "", box_text(event.price), event.note or ""),
        )
        self._append(_Row(event.action or "", is_recorded=True), texts, None)

    def _append(self, row: _Row, texts: Sequence[str], said: DraftRow | None) -> None:
        index = self.rowCount()
        self.insertRow(index)
        self._rows.append(row)
        slanted = self.font()
        slanted.setItalic(True)
        cells = [*texts, *(said.typed if said else ())]
        for column in range(self.columnCount()):
            item = QTableWidgetItem(cells[column] if column < len(cells) else "")
            if column not in _TYPED:
                item.setFlags(item.flags() & ~Qt.ItemFlag.ItemIsEditable)
            if column in (_PLANNED, _ACTUAL, _SHARE, _PRICE):
                item.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
            if column == _UNIT:
                is_done = said is None or said.is_done
                item.setCheckState(Qt.CheckState.Checked if is_done else Qt.CheckState.Unchecked)
            if row.is_recorded:
                item.setFlags(Qt.ItemFlag.ItemIsEnabled)
                item.setFont(slanted)
                item.setToolTip(tr("This cut is recorded already. To change it, use “Story…”."))
            self.setItem(index, column, item)

    def _fit(self) -> None:
        self.resizeColumnsToContents()
        digit = self.fontMetrics().horizontalAdvance("0")
        self.setColumnWidth(_OWNER, min(self.columnWidth(_OWNER), _NAME_DIGITS * digit))
        for column, digits in _ROOM_TO_TYPE.items():
            self.setColumnWidth(column, max(self.columnWidth(column), digits * digit))


def _is_salvage(action: str | None) -> bool:
    return action in (Action.SALVAGE, RESTART)
