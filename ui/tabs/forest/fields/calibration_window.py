"""Fit the growth models to plots that were measured twice, and use the result."""

from __future__ import annotations

from typing import Any

from qgis.PyQt.QtWidgets import QWidget

from .....domain.errors import InputError
from .....domain.fields.source import Source
from .....domain.protocol.requests import Calibrate, with_source
from .....domain.records.calibration import Calibration
from .....domain.species.growth_models import growth_models
from .....domain.text import tr
from ....engine.client import EngineClient, Job
from ....planning.state import PlanningState
from ....widgets.charts.scatter_chart import ScatterChart
from ....widgets.figure_table import FigureTable
from ....widgets.table_choice import TableChoice
from ...common.work_window import WorkWindow


class CalibrationWindow(WorkWindow):
    """The window that fits the growth models to remeasured plots.

    The chart follows the row that is selected, and that row's model is the one used.
    """

    def __init__(self, state: PlanningState, client: EngineClient, parent: QWidget) -> None:
        super().__init__(client, parent, "calibration", tr("&Use this growth"))
        self.setWindowTitle(tr("Calibrate growth"))
        self._state = state
        self._fitted = Calibration(())
        self.intro.setText(
            tr(
                "Choose a table with a row for each plot or unit and each year in which it was "
                "measured: its code, the survey year, age, height, stems and basal area."
            )
        )
        self._plots = TableChoice("calibration_plots", tr("Plots"))
        self.form.addRow(tr("Plots"), self._plots)
        self._table = FigureTable("calibration_table", self.windowTitle())
        self._chart = ScatterChart("calibration_chart")
        self.result_area.addWidget(self._table)
        self.result_area.addWidget(self._chart, stretch=1)
        self._table.itemSelectionChanged.connect(self._plot)
        self._plots.changed.connect(self.forget)
        self.forget()

    def forget(self, *_why: object) -> None:
        super().forget()
        self._table.hide()
        self._chart.hide()

    def ask(self) -> Job:
        state, chosen = self._state, self._plots.chosen
        if chosen is None:
            raise InputError(tr("Choose the plots first."))
        own = state.fields.items() if chosen is state.layer else ()
        fields = {role: name for role, name in own if name}
        source = Source(
            str(self.copies.path_of(chosen)), None, fields, species=state.answers.species
        )
        command, arguments = Calibrate(state.scenario).message()
        return self.client.request(command, with_source(arguments, source))

    def take(self, result: dict[str, Any]) -> None:
        self._fitted = fitted = Calibration.from_json(result)
        table, names = self._table, [fit.model for fit in fitted.models]
        table.fill(fitted.table())
        rows = table.horizontalHeader().sizeHint().height() + table.verticalHeader().length()
        table.setFixedHeight(rows + table.horizontalScrollBar().sizeHint().height())
        table.selectRow(names.index(fitted.best) if fitted.best else 0)
        self._plot()
        table.show()
        self._chart.show()
        self.tell(fitted.verdict(), fitted.findings, usable=True)

    def use(self) -> None:
        model = growth_models()[self._fitted.models[max(self._table.currentRow(), 0)].model]
        chosen = model.name if model.is_maritime_pine else None
        new = self._fitted.applied_to(self._state.scenario, chosen)
        self._state.change_settings(growth_model=new.growth_model, own_rules=new.own_rules)
        self.close()

    def _plot(self) -> None:
        if 0 <= self._table.currentRow() < len(self._fitted.models):
            self._chart.show_fit(self._fitted.models[self._table.currentRow()])
