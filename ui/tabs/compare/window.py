"""The wide tables and the charts, in a window of their own."""

from __future__ import annotations

from collections.abc import Container, Sequence

from qgis.PyQt.QtWidgets import QDialog, QTabWidget, QVBoxLayout, QWidget

from ....domain.summaries.tables import Plans, after_first_year, by_year, totals, years_of
from ....domain.text import natural_order, tr
from ...planning.plan_shelf import KeptPlan
from ...planning.plan_titles import plainly_titled
from ...widgets.basics import scrolling, text_label
from ...widgets.charts.bar_chart import BarChart
from ...widgets.charts.chart import Series
from ...widgets.wrapping_table import WrappingTable


class ComparisonWindow(QDialog):
    """The window with the tables and charts that compare plans. It is not modal."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, objectName="comparison_window", sizeGripEnabled=True)
        self.setWindowTitle(tr("Scenarios side by side"))
        yearly = tr("Volume cut (m³), by year and kind of cut.")
        later = tr(
            "Volume cut (m³) after the first year. “Oldest stands” is the range, over the owners, "
            "of each one's oldest stand at the end."
        )
        self._yearly = WrappingTable("table_by_year", yearly, text_columns=2)
        self._later = WrappingTable("table_after_first_year", later)
        self._totals = WrappingTable("table_totals", tr("Totals"))
        self._years = BarChart(tr("Volume cut (m³)"), "chart_by_year")
        self._owners = BarChart(tr("Volume cut (m³)"), "chart_by_owner")
        tabs = QTabWidget(objectName="comparison_tabs")
        tabs.addTab(_captioned(yearly, self._yearly), tr("Volume by year"))
        tabs.addTab(_captioned(later, self._later), tr("After the first year"))
        tabs.addTab(scrolling(self._years), tr("Chart by year"))
        tabs.addTab(scrolling(self._owners), tr("Chart by owner"))
        tabs.addTab(self._totals, tr("Totals"))
        QVBoxLayout(self).addWidget(tabs)
        screen = parent.screen().availableGeometry()
        self.resize(min(1000, screen.width() - 40), min(620, screen.height() - 80))

    def show_plans(self, kept: Sequence[KeptPlan], left_out: Container[str] = ()) -> None:
        """Fill the tables and the charts.

        Plans that are left out, by name, still take their numbers.
        """
        every = plainly_titled(kept).items()
        plans = {title: plan for title, plan in every if plan.scenario.name not in left_out}
        self._totals.fill(totals(plans))
        self._yearly.fill(by_year(plans))
        self._later.fill(after_first_year(plans))
        owners = sorted(
            {owner for plan in plans.values() for owner in plan.owners}, key=natural_order
        )
        self._plot(self._years, plans, "year", years_of(plans))
        self._plot(self._owners, plans, "owner", owners)

    def _plot(self, chart: BarChart, plans: Plans, by: str, categories: Sequence[object]) -> None:
        """The chart grows wide enough to name every category, and scrolls."""
        volumes = [(title, plan.volumes(by)) for title, plan in plans.items()]
        series = [Series(name, [sums.get((c,), 0) for c in categories]) for name, sums in volumes]
        chart.set_data(categories, series)
        names = (self.fontMetrics().horizontalAdvance(f"{each}00") for each in categories)
        slot = max(min(max(names, default=0), 140), 5 * len(plans), 50)
        chart.setMinimumWidth(100 + slot * len(categories))


def _captioned(caption: str, table: QWidget) -> QWidget:
    page = QWidget()
    column = QVBoxLayout(page)
    column.addWidget(text_label(caption))
    column.addWidget(table)
    return page
