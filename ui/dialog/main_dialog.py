"""The dialog. It only assembles panels: what they share is in `PlanningState` and `PlanRunner`."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import QgsProject, QgsVectorLayer
from qgis.gui import QgisInterface
from qgis.PyQt.QtCore import QEvent, QLocale, Qt, pyqtSignal
from qgis.PyQt.QtGui import QHideEvent, QKeyEvent, QShowEvent
from qgis.PyQt.QtWidgets import QDialog, QPushButton, QTabWidget, QVBoxLayout, QWidget

from ...domain.errors import PlannerError
from ...domain.findings import Finding
from ...domain.language import language
from ...domain.plans.plan import Plan
from ...domain.protocol.waiting import Interim
from ...domain.text import tr
from ..engine.client import EngineClient
from ..planning.forest_opener import ForestOpener
from ..planning.runner import PlanRunner
from ..planning.state import PlanningState
from ..planning.yield_template import YieldTemplate
from ..tabs.compare.panel import ComparePanel
from ..tabs.forest.tab import ForestTab
from ..tabs.plan.panel import ResultsPanel
from ..tabs.print.panel import PrintPanel
from ..tabs.rules.allowable_window import AllowableWindow
from ..tabs.rules.panel import RulesPanel
from ..tabs.this_year.tab import ThisYearTab
from ..widgets.basics import ENTER
from .growth_question import GrowthQuestion
from .interim_map import InterimMap
from .map_view import MapView
from .solve_bar import SolveBar

_SIZE = (500, 620)  # until a dock takes it in
_MARGIN = 4


def _tab_step(event: QKeyEvent) -> int:
    is_held = event.modifiers() & Qt.KeyboardModifier.ControlModifier
    return {Qt.Key.Key_Tab: 1, Qt.Key.Key_Backtab: -1}.get(event.key(), 0) if is_held else 0


class MainDialog(QDialog):
    """The plugin shows it in a dock. Closing it only hides it, and a running solve goes on."""

    solved = pyqtSignal(object)  # Plan, once its layers are in the project

    def __init__(
        self, iface: QgisInterface, client: EngineClient, parent: QWidget | None = None
    ) -> None:
        super().__init__(parent)
        self.setObjectName("harvest_planner_dialog")
        self.setWindowTitle(tr("Harvest Planner"))
        if language().code != "en":
            self.setLocale(QLocale(language().locale))
        self.state = PlanningState(QgsProject.instance(), self)
        self.planner = PlanRunner(self.state, client, self)
        self._is_shut_down = False
        self._map = MapView(iface.mapCanvas(), self.state, self)
        self._interim = InterimMap(iface.mapCanvas(), self.state.project, self)
        self.opener = ForestOpener(self.state, client, self)
        self._iface, self._template = iface, YieldTemplate(self.state, client, self)
        self._growth = GrowthQuestion(self.state, self)
        self._this_year = ThisYearTab(self.planner, self.opener, iface)
        self._bar = SolveBar(self.planner, self._this_year.units.apply_typed)
        self._first = ForestTab(self.planner, self.opener, self._bar.solve)
        self._setup, self._forest = self._first.setup, self._first.forest
        self._rules = RulesPanel(self.state)
        self._allowable = AllowableWindow(self.planner, self)
        self._rules.allowable_asked.connect(self._allowable.open_and_begin)
        self._results = ResultsPanel(self.planner)
        self._tools: dict[QWidget, str] = {
            self._this_year: tr("This y&ear"),
            ComparePanel(self.planner, iface): tr("Co&mpare"),
            PrintPanel(self.planner, iface): tr("Pr&int"),
        }
        self._tabs = QTabWidget(objectName="tabs", usesScrollButtons=False)
        self._lay_out()
        self._connect()
        self.resize(*_SIZE)

    def shutdown(self) -> None:
        """Let go of the project and of any solve, before the plugin is unloaded."""
        if not self._is_shut_down:
            self._is_shut_down = True
            self._allowable.close()
            self.planner.shutdown()
            for panel in (self.opener, self._template, self._first, self._results, *self._tools):
                panel.shutdown()
            self.state.shutdown()
            self._map.outline.erase()
            self.close()

    def event(self, event: QEvent) -> bool:
        """QGIS has its own use for Ctrl+Tab, which hides every panel."""
        if event.type() == QEvent.Type.ShortcutOverride and _tab_step(event):
            event.accept()
            return True
        return bool(super().event(event))

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._follow_engine()

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        self._map.outline.erase()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """The tabs see Ctrl+Tab only while the focus is among them. Enter would always solve."""
        focused = self.focusWidget()
        if step := _tab_step(event):
            self._tabs.setCurrentIndex((self._tabs.currentIndex() + step) % self._tabs.count())
        elif event.key() in ENTER and isinstance(focused, QPushButton):
            focused.click()
        else:
            super().keyPressEvent(event)

    def _show_interim(self, interim: Interim | None) -> None:
        self._interim.show(interim)
        if interim is not None:
            self._map.zoom_to_first_plan()

    def _lay_out(self) -> None:
        self._tabs.addTab(self._first, tr("&Forest"))
        self._tabs.addTab(self._rules, tr("R&ules"))
        self._tabs.addTab(self._results, tr("&Plan"))
        for panel, title in self._tools.items():
            self._tabs.addTab(panel, title)
        column = QVBoxLayout(self)
        column.setContentsMargins(_MARGIN, _MARGIN, _MARGIN, _MARGIN)
        column.addWidget(self._tabs, stretch=1)
        column.addWidget(self._growth)
        column.addWidget(self._bar)
        self._bar.make_solve_the_default()

    def _connect(self) -> None:
        self._setup.installed.connect(self._follow_engine)
        self._growth.calibration_wanted.connect(self._first.measurements.calibrate.click)
        self._forest.sample_opened.connect(self._map.zoom_to_forest)
        self._bar.sample_wanted.connect(self._forest.open_sample)
        self._forest.fields_wanted.connect(self._show_fields)
        self._this_year.units.attention_wanted.connect(self._show_units)
        self._forest.failed.connect(self._show_error)
        self.planner.failed.connect(self._show_error)
        self._forest.check.clicked.connect(self.planner.check)
        self.planner.drafted.connect(self._show_interim)
        self.planner.checked.connect(self._show_findings)
        self.opener.opened.connect(self._show_opened)
        self.opener.failed.connect(self._show_error)
        for panel in (self._first.fields, self._results):
            panel.make_yields.clicked.connect(self._template.make)
        self._template.made.connect(self._show_yield_table)
        self._template.failed.connect(self._show_error)
        self._results.whole_file.clicked.connect(self.opener.copy_whole_file)
        self._results.split.clicked.connect(self._this_year.tools.open_split)
        self._results.units_picked.connect(self._map.show_units)
        self._results.feature_picked.connect(self._map.show_feature)
        self.planner.busy_changed.connect(self._follow_planner)
        self.planner.solved.connect(self._show_plan)
        self._tabs.currentChanged.connect(self._map.outline.erase)

    def _follow_engine(self) -> None:
        client = self.planner.client
        self._setup.setVisible(not client.is_installed)
        if client.is_installed:
            client.start()
        elif self._setup.isVisible():
            self._setup.setFocus()
        self._bar.refresh()
        self._first.next_step.refresh()

    def _follow_planner(self) -> None:
        """A scenario that is being solved must keep its name."""
        self._rules.scenario.menu.setEnabled(not self.planner.is_busy)

    def _show_fields(self) -> None:
        self._tabs.setCurrentWidget(self._first)

    def _show_units(self) -> None:
        self._tabs.setCurrentWidget(self._this_year)

    def _show_plan(self, plan: Plan) -> None:
        self._tabs.setCurrentWidget(self._results)
        self._map.zoom_to_first_plan()
        self.solved.emit(plan)

    def _show_opened(self, notes: Sequence[Finding]) -> None:
        self._map.zoom_to_forest()
        self._first.show_opened(notes)
        self._show_fields()

    def _show_yield_table(self, table: QgsVectorLayer) -> None:
        self._bar.tell(
            tr("Fill in the volumes of the table “{name}”, and solve.", name=table.name())
        )
        self._results.make_yields.hide()
        self._iface.showAttributeTable(table)

    def _show_findings(self, findings: Sequence[Finding]) -> None:
        self._results.show_findings(findings)
        self._tabs.setCurrentWidget(self._results)

    def _show_error(self, error: PlannerError) -> None:
        self._setup.setVisible(not self.planner.client.is_installed)
        self._results.show_error(error)
        self._tabs.setCurrentWidget(self._results)
