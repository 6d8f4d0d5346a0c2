"""Errors and notes, a row for each cause. A cause may have thousands of units."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

from qgis.PyQt.QtCore import QAbstractTableModel, QModelIndex, QSize, Qt, pyqtSignal
from qgis.PyQt.QtGui import QKeyEvent, QResizeEvent
from qgis.PyQt.QtWidgets import QAbstractItemView, QApplication, QStyle, QTableView

from ...domain.finding_groups import Group, grouped
from ...domain.findings import Finding, Severity
from ...domain.text import tr

_TOP = QModelIndex()
_DISPLAY = Qt.ItemDataRole.DisplayRole
_FOR_THE_COMMAND_LINE = re.compile(r" \((?:--[a-z]|harvest-planner )(?:[^()]|\([^()]*\))*\)")
_ICONS = {
    Severity.ERROR: QStyle.StandardPixmap.SP_MessageBoxCritical,
    Severity.NOTE: QStyle.StandardPixmap.SP_MessageBoxInformation,
}


class Line(NamedTuple):
    """With no `finding`, it is the head of a large group, and opens it."""

    group: Group
    finding: Finding | None


class FindingsModel(QAbstractTableModel):
    """`findings` has them all, the worst first, and `lines` has what is shown."""

    def __init__(self, parent: QTableView) -> None:
        super().__init__(parent)
        self.findings: tuple[Finding, ...] = ()
        self.lines: list[Line] = []

    def set_findings(self, findings: Iterable[Finding]) -> None:
        groups = grouped(findings)
        self.beginResetModel()
        self.findings = tuple(each for group in groups for each in group.findings)
        self.lines = [
            Line(g, each) for g in groups for each in ([None] if g.is_large else g.findings)
        ]
        self.endResetModel()

    def is_open(self, row: int) -> bool:
        return any(line.group is self.lines[row].group for line in self.lines[row + 1 : row + 2])

    def toggle(self, row: int) -> None:
        group, finding = self.lines[row]
        if finding is not None:
            return
        last = row + len(group.findings)
        if self.is_open(row):
            self.beginRemoveRows(_TOP, row + 1, last)
            del self.lines[row + 1 : last + 1]
            self.endRemoveRows()
        else:
            self.beginInsertRows(_TOP, row + 1, last)
            self.lines[row + 1 : row + 1] = [Line(group, each) for each in group.findings]
            self.endInsertRows()
        self.dataChanged.emit(self.index(row, 0), self.index(row, 0))

    def rowCount(self, parent: QModelIndex = _TOP) -> int:
        return 0 if parent.isValid() else len(self.lines)

    def columnCount(self, parent: QModelIndex = _TOP) -> int:
        return 0 if parent.isValid() else 3

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _DISPLAY) -> object:
        if role == _DISPLAY and orientation == Qt.Orientation.Horizontal:
            return (tr("Unit"), tr("Field"), tr("What was found"))[section]
        return None

    def data(self, index: QModelIndex, role: int = _DISPLAY) -> object:
        group, finding = self.lines[index.row()]
        if role == _DISPLAY:
            return _FOR_THE_COMMAND_LINE.sub("", self._texts(index.row())[index.column()] or "")
        is_inside = group.is_large and finding is not None
        if role == Qt.ItemDataRole.DecorationRole and index.column() == 0 and not is_inside:
            return QApplication.style().standardIcon(_ICONS[group.first.severity])
        if role == Qt.ItemDataRole.TextAlignmentRole and index.column() == 0 and is_inside:
            return int(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        return None

    def _texts(self, row: int) -> tuple[str | None, ...]:
        group, finding = self.lines[row]
        if finding is not None:
            return finding.unit, finding.field, finding.message
        mark = "▾" if self.is_open(row) else "▸"
        message = f"{group.message} ({group.examples})" if group.examples else group.message
        return f"{mark} {group.size_text}", group.first.field, message


class FindingsTable(QTableView):
    """Wraps each message. It measures only the rows in sight, so a long list opens at once."""

    feature_picked = pyqtSignal(object)  # the id, in the planned layer, of the row's unit

    def __init__(self) -> None:
        super().__init__()
        self._model = FindingsModel(self)
        self.setModel(self._model)
        self.setAccessibleName(tr("Errors and notes"))
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.setToolTip(tr("Click a group to open it, or a unit to see it on the map."))
        self.selectionModel().selectionChanged.connect(self._pick)
        self.clicked.connect(self._toggle)
        self.setTabKeyNavigation(False)
        self.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.horizontalHeader().setStretchLastSection(True)
        self.horizontalHeader().setResizeContentsPrecision(100)
        self.horizontalHeader().sectionResized.connect(self._fit_rows_in_sight)
        self.verticalScrollBar().valueChanged.connect(self._fit_rows_in_sight)

    def show_findings(self, findings: Iterable[Finding]) -> None:
        self._model.set_findings(findings)
        self.setColumnHidden(1, not any(each.field for each in self._model.findings))
        for column, digits in enumerate((16, 12)):
            self.resizeColumnToContents(column)
            widest = self.fontMetrics().horizontalAdvance("0" * digits)
            self.setColumnWidth(column, min(self.columnWidth(column), widest))
        self.scrollToTop()
        self._fit_rows_in_sight()

    def sizeHint(self) -> QSize:
        return self.minimumSizeHint()

    def minimumSizeHint(self) -> QSize:
        return QSize(100, 8 * self.fontMetrics().height())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_rows_in_sight()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """As in a tree, Right opens a group and Left closes it. Space does either."""
        index = self.currentIndex()
        is_open = index.isValid() and self._model.is_open(index.row())
        keys = (Qt.Key.Key_Space, Qt.Key.Key_Left if is_open else Qt.Key.Key_Right)
        if index.isValid() and event.key() in keys:
            self._toggle(index)
        else:
            super().keyPressEvent(event)

    def _toggle(self, index: QModelIndex) -> None:
        self._model.toggle(index.row())
        self._fit_rows_in_sight()

    def _pick(self) -> None:
        for row in self.selectionModel().selectedRows():
            finding = self._model.lines[row.row()].finding
            if finding is not None and finding.fid is not None:
                self.feature_picked.emit(finding.fid)

    def _fit_rows_in_sight(self) -> None:
        for row in range(max(self.rowAt(0), 0), self._model.rowCount()):
            if self.rowViewportPosition(row) > self.viewport().height():
                break
            self.resizeRowToContents(row)
