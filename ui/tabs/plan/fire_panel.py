"""What a plan can expect where units may burn, and which units it cuts sooner for that."""

from __future__ import annotations

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QVBoxLayout, QWidget

from ....domain.plans.plan import Plan
from ....domain.summaries.fire_report import fire_sentences, sooner_table
from ....domain.text import tr
from ...widgets.basics import button, text_label
from ...widgets.fitted_table import FittedTable


class FirePanel(QWidget):
    """The panel on what a plan can expect with fire.

    Picking a row, or the button under them, asks for those units to be shown.
    """

    units_picked = pyqtSignal(object)  # their codes

    def __init__(self) -> None:
        super().__init__(objectName="fire")
        self._codes: list[str] = []
        self._expected, self._words = text_label(bold=True), text_label()
        self._expected.setObjectName("fire_expected")
        self._words.setObjectName("fire_words")
        self._sooner = FittedTable("cut_sooner", tr("Units cut sooner"))
        self._show = button(tr("Show the units cut sooner"), "show_sooner")
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        for widget in (self._expected, self._words, self._sooner, self._show):
            column.addWidget(widget)
        self._sooner.itemSelectionChanged.connect(self._pick)
        self._show.clicked.connect(self._pick_all)

    def show_plan(self, plan: Plan) -> None:
        self.setVisible(plan.fire is not None)
        expected, *others = fire_sentences(plan) or [""]
        self._expected.setText(expected)
        self._words.setText("\n".join(others))
        rows = sooner_table(plan)
        self._sooner.clearSelection()
        self._codes = [str(row[0]) for row in rows[1:]]
        self._sooner.fill(rows)
        for widget in (self._sooner, self._show):
            widget.setVisible(bool(self._codes))

    def _pick(self) -> None:
        for row in self._sooner.selectionModel().selectedRows():
            self.units_picked.emit([self._codes[row.row()]])

    def _pick_all(self) -> None:
        self._sooner.clearSelection()
        self.units_picked.emit(self._codes)
