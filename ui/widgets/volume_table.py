"""Volume by year and kind of cut, as in the paper's Table 3."""

from __future__ import annotations

import math

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QResizeEvent, QStandardItem, QStandardItemModel
from qgis.PyQt.QtWidgets import QAbstractItemView, QTableView

from ...domain.plans.plan import Plan
from ...domain.text import number, tr
from ...domain.treatments.prescription import Action
from .palette import year_colours

_MOST_ROWS_SHOWN = 11


class VolumeTable(QTableView):
    """A row for each year, with its colour on the map, and a row of totals."""

    def __init__(self) -> None:
        super().__init__(objectName="volumes")
        self.setAccessibleName(tr("Volume by year and kind of cut"))
        self._model = QStandardItemModel(self)
        self.setModel(self._model)
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.horizontalHeader().setStretchLastSection(True)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)

    def show_plan(self, plan: Plan) -> None:
        self._model.clear()
        self._model.setHorizontalHeaderLabels(
            [tr("Year"), *(action.label for action in Action), tr("Total")]
        )
        volumes = plan.volumes("year", "action")
        colours = year_colours(plan.scenario.calendar)
        for year in plan.scenario.calendar:
            row = _row(str(year), [volumes.get((year, action)) for action in Action])
            row[0].setData(colours[year], Qt.ItemDataRole.DecorationRole)
            self._model.appendRow(row)
        totals = plan.volumes("action")
        last = _row(tr("Total"), [totals.get((action,)) for action in Action])
        for item in last:
            _embolden(item)
        self._model.appendRow(last)
        self._fit_rows()
        self._fit_columns()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_columns()

    def _fit_columns(self) -> None:
        """Give each column what its figures need, then an equal share of the rest."""
        header = self.horizontalHeader()
        columns = range(self._model.columnCount())
        needs = [max(self.sizeHintForColumn(c), header.sectionSizeHint(c)) for c in columns]
        spare = max(self.viewport().width() - sum(needs), 0)
        for column, need in enumerate(needs):
            self.setColumnWidth(column, need + spare // len(needs))
        self.setMinimumWidth(sum(needs) + 2 * self.frameWidth())

    def _fit_rows(self) -> None:
        rows = min(self._model.rowCount(), _MOST_ROWS_SHOWN) * self.rowHeight(0)
        header = self.horizontalHeader().sizeHint().height()
        self.setFixedHeight(header + rows + 2 * self.frameWidth())


def _row(title: str, volumes: list[float | None]) -> list[QStandardItem]:
    total = _figure(math.fsum(volume or 0 for volume in volumes))
    _embolden(total)
    return [QStandardItem(title), *map(_figure, volumes), total]


def _figure(volume: float | None) -> QStandardItem:
    """A dash means no such cut; a cut that yields nothing shows 0."""
    item = QStandardItem("\N{EN DASH}" if volume is None else number(volume))
    item.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
    return item


def _embolden(item: QStandardItem) -> None:
    font = item.font()
    font.setBold(True)
    item.setFont(font)
