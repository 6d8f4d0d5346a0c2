"""The outcome of the last solve."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QScrollArea, QStackedWidget, QVBoxLayout, QWidget

from ....domain.errors import PlannerError
from ....domain.findings import Finding
from ....domain.text import tr
from ...planning.offer_search import OfferSearch
from ...planning.runner import PlanRunner
from ...widgets.basics import scrolling, text_label
from ..common.earlier_plans import EarlierPlansButton
from .error_panel import ErrorPanel
from .outlook_window import OutlookWindow
from .period_stepper import PeriodStepper
from .plan_panel import PlanPanel
from .sustained_panel import SustainedPanel


class ResultsPanel(QStackedWidget):
    """The Plan tab, which shows the state's plan, or the error that came after it."""

    feature_picked = pyqtSignal(object)
    units_picked = pyqtSignal(object)

    def __init__(self, planner: PlanRunner) -> None:
        super().__init__()
        self._planner = planner
        self._state = state = planner.state
        self.offers = OfferSearch(planner, self)
        self._nothing = self._page_without_plan()
        earlier = EarlierPlansButton(planner, "earlier_plans", self)
        self._plan = PlanPanel(self.offers, SustainedPanel(planner), earlier, PeriodStepper(state))
        self._error = ErrorPanel(planner.client, state)
        self.make_yields, self.whole_file = self._error.make_yields, self._error.whole_file
        self.split = self._plan.split
        self._plan.unit_picked.connect(lambda code: self.units_picked.emit([code]))
        self._plan.units_picked.connect(self.units_picked)
        self._plan.feature_picked.connect(self.feature_picked)
        self._error.feature_picked.connect(self.feature_picked)
        self._plan.charts.clicked.connect(self._open_outlook)
        self._outlook: OutlookWindow | None = None
        self._error.skip.clicked.connect(self._skip_and_solve)
        self._plan_page = scrolling(self._plan)
        self._error_page = scrolling(self._error)
        for page in (self._nothing, self._plan_page, self._error_page):
            self.addWidget(page)
        state.plan_changed.connect(self._show_plan)
        state.plans_changed.connect(self._show_age)
        state.layer_changed.connect(self._show_age)
        state.project.cleared.connect(self._show_plan)
        self._show_plan()

    def show_error(self, error: PlannerError) -> None:
        self._error.show_error(error, has_earlier_plan=self._state.plan is not None)
        self._turn_to(self._error_page)

    def show_findings(self, findings: Sequence[Finding]) -> None:
        self._error.show_findings(findings, self._planner.checked_forest)
        self._turn_to(self._error_page)

    def shutdown(self) -> None:
        self.offers.forget()
        if self._outlook is not None:
            self._outlook.close()
        self._state.project.cleared.disconnect(self._show_plan)

    def _page_without_plan(self) -> QWidget:
        page = QWidget()
        words = text_label(tr("This scenario has no plan yet. Press Solve to make one."))
        words.setAlignment(Qt.AlignmentFlag.AlignCenter)
        column = QVBoxLayout(page)
        column.addWidget(words, stretch=1)
        column.addWidget(EarlierPlansButton(self._planner, "earlier_plans_only", page))
        return page

    def _open_outlook(self) -> None:
        self._outlook = self._outlook or OutlookWindow(self._state, self)
        self._outlook.show()
        self._outlook.refresh()
        self._outlook.raise_()

    def _skip_and_solve(self) -> None:
        self._state.set_skip_invalid(True)
        self._planner.solve()

    def _show_plan(self) -> None:
        kept = self._state.kept_plan
        if kept is None:
            self.setCurrentWidget(self._nothing)
        else:
            self._plan.show_plan(kept.plan, kept.earlier)
            self._turn_to(self._plan_page)
        self._show_age()

    def _turn_to(self, page: QScrollArea) -> None:
        page.verticalScrollBar().setValue(0)
        self.setCurrentWidget(page)

    def _show_age(self) -> None:
        self._plan.show_age(self._state.kept_plan, self._state.layer_id)
