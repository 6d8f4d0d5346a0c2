"""Errors and notes by unit and field. There may be thousands."""

from __future__ import annotations

from collections.abc import Iterable

from qgis.PyQt.QtCore import QAbstractTableModel, QModelIndex, QSize, Qt, pyqtSignal
from qgis.PyQt.QtGui import QResizeEvent
from qgis.PyQt.QtWidgets import QAbstractItemView, QApplication, QStyle, QTableView

from ...domain.errors import Finding, Severity
from ...domain.text import tr

_TOP = QModelIndex()
_DISPLAY = Qt.ItemDataRole.DisplayRole
_ICONS = {
    Severity.ERROR: QStyle.StandardPixmap.SP_MessageBoxCritical,
    Severity.NOTE: QStyle.StandardPixmap.SP_MessageBoxInformation,
}


class FindingsModel(QAbstractTableModel):
    """`findings` has the errors first."""

    findings: tuple[Finding, ...] = ()

    def set_findings(self, findings: Iterable[Finding]) -> None:
        self.beginResetModel()
        self.findings = tuple(sorted(findings, key=lambda each: each.severity is Severity.NOTE))
        self.endResetModel()

    def rowCount(self, parent: QModelIndex = _TOP) -> int:
        return 0 if parent.isValid() else len(self.findings)

    def columnCount(self, parent: QModelIndex = _TOP) -> int:
        return 0 if parent.isValid() else 3

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _DISPLAY) -> object:
        if role == _DISPLAY and orientation == Qt.Orientation.Horizontal:
            return (tr("Unit"), tr("Field"), tr("What was found"))[section]
        return None

    def data(self, index: QModelIndex, role: int = _DISPLAY) -> object:
        finding = self.findings[index.row()]
        if role == _DISPLAY:
            return (finding.unit, finding.field, finding.message)[index.column()] or ""
        if role == Qt.ItemDataRole.DecorationRole and index.column() == 0:
            return QApplication.style().standardIcon(_ICONS[finding.severity])
        return None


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
        self.setToolTip(tr("Click a unit to see it on the map."))
        self.selectionModel().selectionChanged.connect(self._pick)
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
        widest = self.fontMetrics().horizontalAdvance("0" * 14)
        for column in (0, 1):
            self.resizeColumnToContents(column)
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

    def _pick(self) -> None:
        for row in self.selectionModel().selectedRows():
            if self._model.findings[row.row()].fid is not None:
                self.feature_picked.emit(self._model.findings[row.row()].fid)

    def _fit_rows_in_sight(self) -> None:
        for row in range(max(self.rowAt(0), 0), self._model.rowCount()):
            if self.rowViewportPosition(row) > self.viewport().height():
                break
            self.resizeRowToContents(row)
