"""What a re-solve changed, unit by unit."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.PyQt.QtCore import QAbstractTableModel, QModelIndex, QSize, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QAbstractItemView, QHeaderView, QTableView

from ....domain.plans.changes import Change, cuts_text
from ....domain.text import tr
from ...planning.wording import signed

_TOP = QModelIndex()
_DISPLAY = Qt.ItemDataRole.DisplayRole
_GAIN = 3
_MOST_ROWS_IN_SIGHT = 5


class ChangesModel(QAbstractTableModel):
    """The table model of what a re-solve changed. `changes` has the units that moved first."""

    changes: tuple[Change, ...] = ()

    def set_changes(self, changes: Sequence[Change]) -> None:
        self.beginResetModel()
        self.changes = tuple(sorted(changes, key=lambda change: not change.moved))
        self.endResetModel()

    def rowCount(self, parent: QModelIndex = _TOP) -> int:
        return 0 if parent.isValid() else len(self.changes)

    def columnCount(self, parent: QModelIndex = _TOP) -> int:
        return 0 if parent.isValid() else 4

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _DISPLAY) -> object:
        if role == _DISPLAY and orientation == Qt.Orientation.Horizontal:
            return (tr("Unit"), tr("Before"), tr("Now"), tr("m³"))[section]
        return None

    def data(self, index: QModelIndex, role: int = _DISPLAY) -> object:
        change = self.changes[index.row()]
        if role == _DISPLAY:
            before, after = cuts_text(change.before), cuts_text(change.after)
            return (change.unit, before, after, signed(change.gain_m3))[index.column()]
        if role == Qt.ItemDataRole.TextAlignmentRole and index.column() == _GAIN:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        return None


class ChangesTable(QTableView):
    """The table of what a re-solve changed.

    Picking a row, by mouse or keyboard, asks for that unit to be shown.
    """

    unit_picked = pyqtSignal(str)

    def __init__(self) -> None:
        super().__init__()
        self._model = ChangesModel(self)
        self.setModel(self._model)
        self.setObjectName("changes")
        self.setAccessibleName(tr("What changed"))
        self.setToolTip(tr("Click a unit to see it on the map."))
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.setTabKeyNavigation(False)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.horizontalHeader().setResizeContentsPrecision(100)
        for column in (1, 2):
            self.horizontalHeader().setSectionResizeMode(column, QHeaderView.ResizeMode.Stretch)
        self.selectionModel().selectionChanged.connect(self._pick)

    def show_changes(self, changes: Sequence[Change]) -> None:
        self._model.set_changes(changes)
        widest = self.fontMetrics().horizontalAdvance("0" * 14)
        for column in (0, _GAIN):
            self.resizeColumnToContents(column)
            self.setColumnWidth(column, min(self.columnWidth(column), widest))
        rows = min(len(changes), _MOST_ROWS_IN_SIGHT) * self.verticalHeader().defaultSectionSize()
        heading = self.horizontalHeader().sizeHint().height()
        self.setMinimumHeight(rows + heading + 2 * self.frameWidth())

    def sizeHint(self) -> QSize:
        return self.minimumSize()

    def _pick(self) -> None:
        for row in self.selectionModel().selectedRows():
            self.unit_picked.emit(self._model.changes[row.row()].unit)
