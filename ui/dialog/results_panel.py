"""The outcome of the last solve."""

from __future__ import annotations

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QStackedWidget

from ...domain.errors import PlannerError
from ...domain.text import tr
from ..state import PlanningState
from .error_panel import ErrorPanel
from .plan_panel import PlanPanel
from .widgets import scrolling, text_label


class ResultsPanel(QStackedWidget):
    """Shows the state's plan, or the error that came after it."""

    def __init__(self, state: PlanningState) -> None:
        super().__init__()
        self._state = state
        self._nothing = text_label(tr("There is no plan yet. Press Solve to make one."))
        self._nothing.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._plan = PlanPanel()
        self._error = ErrorPanel()
        self._plan_page = scrolling(self._plan)
        self._error_page = scrolling(self._error)
        for page in (self._nothing, self._plan_page, self._error_page):
            self.addWidget(page)
        state.plan_changed.connect(self._show_plan)

    def show_error(self, error: PlannerError) -> None:
        self._error.show_error(error, has_earlier_plan=self._state.plan is not None)
        self.setCurrentWidget(self._error_page)

    def _show_plan(self) -> None:
        if self._state.plan is None:
            self.setCurrentWidget(self._nothing)
        else:
            self._plan.show_plan(self._state.plan)
            self.setCurrentWidget(self._plan_page)
