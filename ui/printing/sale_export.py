"""Exports sale sheets one at a time, so that QGIS answers in between and Stop is heard."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from qgis.PyQt.QtCore import QObject

from ...domain.summaries.sale_sheet import SaleSheet
from ..planning.runner import PlanRunner
from .export import Export, Order
from .sale_sheet import print_sale


class SaleExport(Export):
    """The sheets are of the first plan that the order names."""

    def __init__(
        self, planner: PlanRunner, order: Order, sheets: Sequence[SaleSheet], parent: QObject
    ) -> None:
        super().__init__(planner, order, parent)
        self._steps += [partial(self._write_sale, sheet) for sheet in sheets]
        self._count = len(self._steps)

    def _write_sale(self, sheet: SaleSheet) -> None:
        order, kept = self._order, self._kept(self._order.names[0])
        self._step_done([print_sale(self._state.project, kept, sheet, order.folder, order.options)])
