"""From a list of trees to the figures of the planned layer's units."""

from __future__ import annotations

from datetime import date
from typing import Any

from qgis.PyQt.QtWidgets import QSpinBox, QWidget

from .....domain.errors import InputError
from .....domain.fields.roles import Role
from .....domain.fields.source import SURVEY_YEARS
from .....domain.figures import Cell, Figure, Rows
from .....domain.protocol.requests import FromPlots
from .....domain.records.sampling import PLOTS, SAMPLING_ERROR, Estimates
from .....domain.text import tr
from ....engine.client import EngineClient
from ....layers.placing import Placing
from ....planning.revising import write_estimates
from ....planning.state import PlanningState
from ....widgets.figure_table import FigureTable
from ....widgets.table_choice import TableChoice
from ...common.edit_window import EditWindow

_MOST_ROWS = 2000  # that are shown; all are written


class PlotsWindow(EditWindow):
    """The window that gives the units their figures from sample plots.

    It shows the figures first, and then writes them as one undoable edit.
    """

    def __init__(self, state: PlanningState, client: EngineClient, parent: QWidget) -> None:
        super().__init__(state, client, parent, "plots", tr("Write to the &layer"))
        self.setWindowTitle(tr("Figures from sample plots"))
        self._found: Estimates | None = None
        self.intro.setText(
            tr(
                "The tree list has a row for each tree: its plot, its diameter, and its plot's "
                "area or the stems per ha that it stands for. The plots' points, units or strata "
                "may be in a second table."
            )
        )
        self._trees = TableChoice("plots_trees", tr("Tree list"))
        self._plots = TableChoice("plots_places", tr("Plots"))
        self._year = QSpinBox(
            objectName="plots_year", minimum=SURVEY_YEARS[0], maximum=SURVEY_YEARS[-1]
        )
        self._year.setValue(date.today().year)
        self.form.addRow(tr("Tree list"), self._trees)
        self.form.addRow(tr("Plots"), self._plots)
        self.form.addRow(tr("Undated plots are of"), self._year)
        self._table = FigureTable("plots_table", self.windowTitle(), text_columns=2)
        self._table.hide()
        self.result_area.addWidget(self._table)
        for signal in (self._trees.changed, self._plots.changed, self._year.valueChanged):
            signal.connect(self.forget)

    def forget(self, *_why: object) -> None:
        super().forget()
        self._table.hide()

    def request(self) -> FromPlots:
        trees, plots = self._trees.chosen, self._plots.chosen
        if trees is None:
            raise InputError(tr("Choose the tree list first."))
        placing = Placing.in_project(self.state.project, self.state.layer)
        plot_list = None if plots is None else self.copies.path_of(plots, placing)
        tree_list = self.copies.path_of(trees, placing)
        return FromPlots(tree_list, plot_list, None, self._year.value(), self.state.scenario)

    def take(self, result: dict[str, Any]) -> None:
        self._found = found = Estimates.from_json(result)
        self._table.fill(_rows(found))
        self._table.show()
        self.tell(str(found), found.findings, usable=True)

    def use(self) -> None:
        found = self._found
        if found is not None:
            notes = write_estimates(self.state, found, self.seen)
            done = tr("The figures are in the layer. Save its edits to keep them, or undo them.")
            self._table.show()
            self.tell_done(done, found.findings, notes)


def _rows(found: Estimates) -> Rows:
    places = {Role.AGE: 0, Role.DOM_HEIGHT: 1, Role.STEMS_HA: 0, Role.BASAL_AREA: 1}
    heading: list[Cell] = [tr("Unit"), Role.SPECIES.label, *(role.label for role in places)]
    rows: Rows = [[*heading, tr("Plots"), tr("Sampling error")]]
    for unit in found.units[:_MOST_ROWS]:
        known: dict[str, Any] = unit.figures
        figures = [Figure(known.get(role.value), decimals) for role, decimals in places.items()]
        sample = [Figure(known[PLOTS]), Figure(known[SAMPLING_ERROR], is_share=True)]
        rows.append([unit.code, known.get(Role.SPECIES.value) or "", *figures, *sample])
    return rows
