"""A plan at a glance: its cuts and its income by year, and what each owner gets."""

from __future__ import annotations

import math

from qgis.PyQt.QtWidgets import QVBoxLayout, QWidget

from ....domain.figures import Figure, Rows
from ....domain.plans.plan import Plan
from ....domain.text import tr
from ....domain.treatments.prescription import Action, kind_labels
from ...widgets.charts.bar_chart import BarChart
from ...widgets.charts.chart import Series
from ...widgets.fitted_table import FittedTable

_CHART_LINES = 11
_MOST_OWNERS_CHARTED = 6


class YearlyCharts(QWidget):
    """The charts of a plan's cuts and income by year.

    The chart of income shows only for a plan that reports it.
    """

    def __init__(self) -> None:
        super().__init__()
        self._cuts = BarChart(tr("Volume cut (m³)"), "chart_cuts", stacked=True)
        self._income = income_chart("chart_income")
        self._owners = FittedTable("owner_totals", tr("Owners"))
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        for chart in (self._cuts, self._income):
            chart.setFixedHeight(_CHART_LINES * self.fontMetrics().height())
            column.addWidget(chart)
        column.addWidget(self._owners)

    def show_plan(self, plan: Plan) -> None:
        years, volumes = plan.scenario.calendar, plan.volumes("kind", "year")
        kinds = {Action.THINNING.value, Action.CLEARCUT.value, *(kind for kind, _ in volumes)}
        shown = [
            Series(label, [volumes.get((kind, year)) for year in years])
            for kind, label in kind_labels().items()
            if kind in kinds
        ]
        self._cuts.set_data(years, shown)
        self._income.set_data(years, income_series(plan))
        self._income.setVisible(plan.has_incomes)
        self._owners.fill(_owner_rows(plan))


def income_chart(name: str) -> BarChart:
    return BarChart(tr("Income, net of costs (€)"), name, stacked=True)


def income_series(plan: Plan) -> list[Series]:
    """Return the chart's series of incomes.

    There is one for each owner, or their sum where they are too many to tell apart.
    """
    incomes, years = plan.incomes(), plan.scenario.calendar
    if len(plan.owners) > _MOST_OWNERS_CHARTED:
        sums = [math.fsum(incomes.get((o, year), 0) for o in plan.owners) for year in years]
        return [Series(tr("All owners"), sums)]
    return [Series(o, [incomes.get((o, year)) for year in years]) for o in plan.owners]


def _owner_rows(plan: Plan) -> Rows:
    volumes, incomes, years = plan.volumes("owner", "year"), plan.incomes(), plan.scenario.calendar
    rows: Rows = [[tr("Owner"), tr("Total (m³)"), tr("Years with a sale"), tr("Income (€)")]]
    for owner in plan.owners:
        sold = [volumes.get((owner, year), 0) for year in years]
        income = math.fsum(incomes.get((owner, year), 0) for year in years)
        rows.append([owner, Figure(math.fsum(sold)), sum(m3 > 0 for m3 in sold), Figure(income)])
    return rows if plan.has_incomes else [row[:-1] for row in rows]
