"""The standing forest over the years, and the owners' incomes, in a window of their own."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QDialog, QHBoxLayout, QTabWidget, QVBoxLayout, QWidget

from ....domain.plans.outlook import Outlook
from ....domain.plans.plan import Plan
from ....domain.scenarios.setting import Group
from ....domain.scenarios.settings import settings_by_group
from ....domain.summaries.caution import caution
from ....domain.summaries.fire_report import expected_stock_text
from ....domain.summaries.tables import cautious_totals, incomes_by_year
from ....domain.summaries.verdict import ending_value_text
from ....domain.text import tr
from ...planning.plan_titles import title
from ...planning.state import PlanningState
from ...widgets.basics import form_layout, text_label
from ...widgets.charts.bar_chart import BarChart
from ...widgets.charts.chart import Series
from ...widgets.charts.line_chart import LineChart
from ...widgets.figure_table import FigureTable
from ..common.setting_row import add_setting_row
from .yearly_charts import income_chart, income_series

_OUTLOOK_TABS = 3  # the first ones, which need the standing forest


class OutlookWindow(QDialog):
    """The window with the standing forest and the incomes over the years.

    It is not modal. It follows the plan in front, and the carbon factors as they are changed.
    """

    def __init__(self, state: PlanningState, parent: QWidget) -> None:
        super().__init__(parent, objectName="outlook_window", sizeGripEnabled=True)
        self.setLocale(parent.locale())  # a window does not inherit it
        self._state = state
        self._volume = LineChart(tr("Standing volume (m³)"), "chart_standing")
        self._carbon = LineChart(tr("Carbon in living trees (t)"), "chart_carbon")
        self._ages = BarChart(tr("Hectares by age, as planned"), "chart_ages", stacked=True)
        self._uncut = BarChart(tr("Hectares by age, no cutting"), "chart_uncut_ages", stacked=True)
        self._incomes = FigureTable("table_incomes", tr("Income by owner"))
        self._tabs = QTabWidget(objectName="outlook_tabs")
        self._with_fire = text_label()
        standing = _column(self._with_fire, self._volume)
        standing.layout().setStretchFactor(self._volume, 1)
        self._tabs.addTab(standing, tr("Standing volume"))
        self._tabs.addTab(_column(self._ages, self._uncut), tr("Age classes"))
        self._tabs.addTab(_column(self._carbon, self._factors()), tr("Carbon"))
        self._caption = text_label()
        self._income_chart = income_chart("chart_income_by_owner")
        incomes = _column(self._caption, self._income_chart, self._incomes)
        self._tabs.addTab(incomes, tr("Income by owner"))
        self._species = BarChart(tr("Volume cut by species (m³)"), "chart_species", stacked=True)
        self._cautious = FigureTable("table_cautious", tr("Cautious growth"))
        self._failures = text_label()
        self._more = (self._species, _column(self._failures, self._cautious))
        for page, name in zip(self._more, (tr("Species"), tr("Cautious growth"))):
            self._tabs.addTab(page, name)
        QVBoxLayout(self).addWidget(self._tabs)
        screen = parent.screen().availableGeometry()
        self.resize(min(900, screen.width() - 40), min(580, screen.height() - 80))
        state.plan_changed.connect(self.refresh)
        state.scenario_changed.connect(self.refresh)

    def refresh(self) -> None:
        kept = self._state.kept_plan
        if kept is None:
            self.hide()
        elif self.isVisible():
            plan = kept.plan
            self.setWindowTitle(title(kept))
            for index in range(_OUTLOOK_TABS):
                self._tabs.setTabVisible(index, bool(plan.outlook))
            self._with_fire.setText(expected_stock_text(plan))
            self._with_fire.setVisible(bool(self._with_fire.text()))
            self._caption.setText(_income_caption(plan))
            self._incomes.setVisible(plan.has_incomes)
            self._income_chart.setVisible(plan.has_incomes)
            self._income_chart.set_data(plan.scenario.calendar, income_series(plan))
            self._incomes.fill(incomes_by_year(plan))
            self._show_more(plan)
            if plan.outlook:
                self._plot(plan.outlook, plan.scenario.calendar)

    def _show_more(self, plan: Plan) -> None:
        for page, is_known in zip(self._more, (len(plan.species) > 1, plan.cautious)):
            self._tabs.setTabVisible(self._tabs.indexOf(page), bool(is_known))
        volumes, years = plan.volumes("species", "year"), plan.scenario.calendar
        self._species.set_data(
            years, [Series(name, [volumes.get((name, y)) for y in years]) for name in plan.species]
        )
        self._failures.setText(caution(plan))
        self._cautious.fill([row[1:] for row in cautious_totals({"": plan})])

    def _factors(self) -> QWidget:
        page = QWidget()
        form, row = form_layout(), QHBoxLayout(page)
        for setting in settings_by_group()[Group.CARBON]:
            add_setting_row(form, self._state, setting)
        row.addLayout(form)
        words = tr(
            "Carbon is the standing volume times these three factors, which are rough defaults. "
            "Soil, dead wood and wood products are left out."
        )
        row.addWidget(text_label(words), stretch=1)
        return page

    def _plot(self, outlook: Outlook, years: range) -> None:
        volumes = {tr("Planned"): outlook.standing_m3, tr("No cutting"): outlook.uncut_m3}
        for chart, factor in (
            (self._volume, 1),
            (self._carbon, self._state.scenario.carbon_per_m3),
        ):
            chart.set_data(
                years, [Series(n, [factor * v for v in m3]) for n, m3 in volumes.items()]
            )
        for bars, hectares in (
            (self._ages, outlook.hectares),
            (self._uncut, outlook.uncut_hectares),
        ):
            bars.set_data(years, [*map(Series, outlook.class_names, hectares)])


def _income_caption(plan: Plan) -> str:
    if plan.has_incomes:
        return " ".join([ending_value_text(plan), tr("Income (€), net of costs:")]).strip()
    if plan.scenario.has_money:
        return tr("Ready-made prescriptions give no income by year.")
    return tr("To see incomes, go to Money on the Rules tab, tick “Report income”, and re-solve.")


def _column(*widgets: QWidget) -> QWidget:
    page = QWidget()
    column = QVBoxLayout(page)
    for widget in widgets:
        column.addWidget(widget)
    return page
