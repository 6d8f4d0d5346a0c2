"""Work out the allowable cut without solving, and make it a rule."""

from __future__ import annotations

from typing import Any

from qgis.PyQt.QtGui import QHideEvent
from qgis.PyQt.QtWidgets import QWidget

from ....domain.findings import Finding
from ....domain.plans.allowable import AllowableCut
from ....domain.protocol.requests import FindAllowableCut
from ....domain.summaries.allowable import cut_notes, cut_table, cut_text
from ....domain.text import tr
from ...planning.engine_run import EngineRun
from ...planning.runner import PlanRunner
from ...widgets.basics import text_label
from ...widgets.fitted_table import FittedTable
from ..common.work_window import WorkWindow


class AllowableWindow(WorkWindow):
    """The window with the allowable cut. It drops its figures when the units or rules change."""

    def __init__(self, planner: PlanRunner, parent: QWidget) -> None:
        super().__init__(planner.client, parent, "allowable", tr("&Keep to this cut"))
        self.setWindowTitle(tr("Allowable cut"))
        self._state = state = planner.state
        self._forest_m3: float | None = None
        self.intro.setText(
            tr(
                "Works out how much the forest, and each owner's own land, can give every year for "
                "30 years. It uses your growth, felling ages and fire risk, and makes no plan."
            )
        )
        self._notes = text_label()
        self._table = FittedTable("allowable_table", tr("Allowable cut by owner"))
        self.advice_area.addWidget(self._notes)
        self.advice_area.addWidget(self._table)
        for signal in (state.scenario_changed, state.layer_changed, state.fields_changed):
            signal.connect(self.forget)
        self.forget()
        self.resize(520, 540)

    def open_and_begin(self) -> None:
        self.show()
        self.raise_()
        self.begin()

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        if not event.spontaneous():
            self.forget()

    def forget(self, *_why: object) -> None:
        super().forget()
        self._notes.clear()
        self._table.hide()

    def ask(self) -> EngineRun:
        self._snapshot = self._state.snapshot()
        request = FindAllowableCut(self._state.scenario)
        run = EngineRun(self.client, self._snapshot, *request.message())
        run.start()
        return run

    def take(self, result: dict[str, Any]) -> None:
        cut = AllowableCut.from_json(result)
        self._forest_m3 = cut.forest_m3
        self._notes.setText(" ".join(cut_notes(cut)))
        self._table.fill(cut_table(cut))
        self._table.setVisible(self._table.rowCount() > 0)
        findings = self._snapshot.with_layer_names([*map(Finding.from_json, result["findings"])])
        self.tell(cut_text(cut), findings, usable=cut.forest_m3 is not None)

    def use(self) -> None:
        if self._forest_m3 is not None:
            self._state.change_settings(allowable_cut=round(self._forest_m3))
        self.close()
