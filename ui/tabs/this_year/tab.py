"""The tab “This year”: the register's tools, and under them the units in hand."""

from __future__ import annotations

from qgis.gui import QgisInterface
from qgis.PyQt.QtWidgets import QVBoxLayout, QWidget

from ...planning.forest_opener import ForestOpener
from ...planning.runner import PlanRunner
from .register.tools import RegisterTools
from .units.panel import UnitsPanel


class ThisYearTab(QWidget):
    """The tab “This year”."""

    def __init__(self, planner: PlanRunner, opener: ForestOpener, iface: QgisInterface) -> None:
        super().__init__(objectName="this_year_tab")
        self.tools = RegisterTools(planner, iface.mapCanvas())
        self.units = UnitsPanel(planner, opener, iface)
        for button in self.tools.buttons_for(self.units.selection):
            self.units.add_beside_heading(button)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.tools)
        column.addWidget(self.units, stretch=1)

    def shutdown(self) -> None:
        self.tools.shutdown()
        self.units.shutdown()
