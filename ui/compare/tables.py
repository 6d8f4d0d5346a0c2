"""The order and the titles of compared plans, and the table that shows their figures."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from html import escape

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QAbstractItemView, QTableWidget, QTableWidgetItem

from ...domain.presets import CODES, preset_code
from ...domain.tables import Plans, Rows
from ...domain.text import natural_order, tr
from ...domain.verdict import marked
from ..plan_shelf import KeptPlan


def in_order(plans: Mapping[str, KeptPlan]) -> list[KeptPlan]:
    """The seven, then the seven with the floor, with a user's variant after its preset."""

    def place(name: str) -> tuple[object, ...]:
        scenario, codes = plans[name].plan.scenario, list(CODES)
        code = preset_code(scenario)
        rank = codes.index(code) if code in codes else len(codes)
        return bool(scenario.min_ending_age), rank, name != code, natural_order(name)

    return [plans[name] for name in sorted(plans, key=place)]


def title(kept: KeptPlan) -> str:
    name = marked(kept.plan.scenario.name, kept.plan)
    return tr("(out of date) {name}", name=name) if kept.out_of_date else name


def titled(kept: Sequence[KeptPlan]) -> Plans:
    return {title(each): each.plan for each in kept}


class FigureTable(QTableWidget):
    """Names on the left, figures on the right."""

    def __init__(self, name: str, description: str, text_columns: int = 1) -> None:
        super().__init__(objectName=name, accessibleName=description)
        self._text_columns = text_columns
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.setTextElideMode(Qt.TextElideMode.ElideMiddle)  # names often differ at the end
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)

    def fill(self, rows: Rows) -> None:
        self.setColumnCount(len(rows[0]))
        self.setRowCount(len(rows) - 1)
        self.setHorizontalHeaderLabels([str(cell) for cell in rows[0]])
        for row, texts in enumerate(rows[1:]):
            for column, text in enumerate(texts):
                item = QTableWidgetItem(str(text))
                item.setToolTip(f"<p>{escape(str(text))}</p>")
                if column >= self._text_columns:
                    item.setTextAlignment(
                        Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
                    )
                self.setItem(row, column, item)
        self.resizeColumnsToContents()
        # Figures with spaces for thousands must not run into one another.
        gap = self.fontMetrics().horizontalAdvance("00")
        for column in range(self.columnCount()):
            self.setColumnWidth(
                column, max(self.columnWidth(column), self.sizeHintForColumn(column) + gap)
            )
