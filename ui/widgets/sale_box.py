"""The Print tab's choice of the sales for which to print a sheet."""

from __future__ import annotations

from collections.abc import Iterable

from qgis.PyQt.QtWidgets import QComboBox, QGroupBox, QHBoxLayout, QVBoxLayout

from ...domain.plans.plan import Plan
from ...domain.summaries.sale_sheet import SaleSheet, sale_sheets
from ...domain.text import number, tr
from .basics import button, fit_in_form, text_label


class SaleBox(QGroupBox):
    """It offers the owners who sell, and the years in which the chosen one does."""

    def __init__(self) -> None:
        super().__init__(tr("Sale sheets, for loggers to bid on"), objectName="sale_box")
        self._plan: Plan | None = None
        self._sheets: list[SaleSheet] = []
        self._is_free = False
        self._owner = QComboBox(objectName="sale_owner", accessibleName=tr("Owner"))
        self._year = QComboBox(objectName="sale_year", accessibleName=tr("Year"))
        self._count = text_label()
        self._count.setObjectName("sale_count")
        self.print_button = button(tr("Export sale sheets"), "export_sales")
        column, pickers, last = QVBoxLayout(self), QHBoxLayout(), QHBoxLayout()
        for picker, stretch in ((self._owner, 3), (self._year, 2)):
            fit_in_form(picker)
            pickers.addWidget(picker, stretch)
        last.addWidget(self._count, 1)
        last.addWidget(self.print_button)
        column.addLayout(pickers)
        column.addLayout(last)
        self._owner.currentIndexChanged.connect(self._offer_years)
        self._year.currentIndexChanged.connect(self._tell)

    def show_plan(self, plan: Plan | None, is_free: bool) -> None:
        self._is_free = is_free
        if plan is not self._plan or plan is None:
            self._plan, self._sheets = plan, sale_sheets(plan) if plan else []
            _offer(self._owner, tr("All owners"), (sheet.owner for sheet in self._sheets))
            self._offer_years()
        self._tell()

    def chosen(self) -> list[SaleSheet]:
        return [each for each in self._of_owner() if self._year.currentData() in (None, each.year)]

    def _of_owner(self) -> list[SaleSheet]:
        return [each for each in self._sheets if self._owner.currentData() in (None, each.owner)]

    def _offer_years(self) -> None:
        """Until the user chooses, it is the first year with a sale, which is the one to sell."""
        years, is_new = sorted({sheet.year for sheet in self._of_owner()}), self._year.count() < 2
        if not _offer(self._year, tr("All years"), years) or is_new:
            self._year.setCurrentIndex(min(len(years), 1))
        self._tell()

    def _tell(self) -> None:
        sheets = self.chosen()
        volume = number(sum(sheet.volume_m3 for sheet in sheets))
        text = tr("Sales: {count}, with {volume} m³.", count=number(len(sheets)), volume=volume)
        self._count.setText(
            text if sheets else tr("The plan sells no timber.") if self._plan else ""
        )
        self.print_button.setEnabled(self._is_free and bool(sheets))
        for picker in (self._owner, self._year):
            picker.setEnabled(bool(self._sheets))


def _offer(picker: QComboBox, every: str, values: Iterable[str | int]) -> bool:
    """Return whether what was chosen is still on offer, and so stays chosen."""
    chosen, offered = picker.currentData(), [None, *dict.fromkeys(values)]
    picker.blockSignals(True)
    picker.clear()
    for value in offered:
        picker.addItem(every if value is None else str(value), value)
    picker.setCurrentIndex(offered.index(chosen) if chosen in offered else 0)
    picker.blockSignals(False)
    return chosen in offered
