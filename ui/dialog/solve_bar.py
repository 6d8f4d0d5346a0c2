"""Solve, Stop and the progress, in sight under every tab."""

from __future__ import annotations

from collections.abc import Callable

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QHBoxLayout, QProgressBar, QPushButton, QVBoxLayout, QWidget

from ...domain.errors import PlannerError
from ...domain.plans.plan import Plan
from ...domain.protocol.progress import Progress
from ...domain.summaries.verdict import marked
from ...domain.text import tr
from ..planning.runner import PlanRunner
from ..planning.wording import error_headline, out_of_date_text, progress_text
from ..widgets.basics import button, text_label
from .manual import show_manual
from .menu_keys import give_way_to_menus


class SolveBar(QWidget):
    """While Solve is off, its line of text says why. With no layer, it offers the sample."""

    sample_wanted = pyqtSignal()

    def __init__(self, planner: PlanRunner, get_ready: Callable[[], bool] = lambda: True) -> None:
        """`get_ready` is called before each solve, and may call it off."""
        super().__init__()
        self._planner, self._get_ready = planner, get_ready
        self._news = ""
        self._status = text_label()
        self._status.setObjectName("status")
        self._activity = QProgressBar(minimum=0, maximum=0, textVisible=False)
        self.solve = QPushButton(tr("&Solve"), objectName="solve")
        self._stop = QPushButton(tr("S&top"), objectName="stop")
        self._stop.setToolTip(tr("Ends the search and keeps the best plan found so far."))
        self._stop.setAutoDefault(False)
        self._help = button(tr("&Help"), "help")
        self._lay_out()
        self._connect()
        self.refresh()

    def make_solve_the_default(self) -> None:
        """Let Enter press Solve. Call it once the bar is in its dialog."""
        self.solve.setDefault(True)
        # The focus of a button that is switched off then falls on Solve, not on Help.
        QWidget.setTabOrder(self._stop, self._help)

    def refresh(self) -> None:
        is_busy = self._planner.is_busy
        obstacle = "" if is_busy else self._obstacle()
        has_focus = self.solve.hasFocus() or self._stop.hasFocus()
        self._stop.setEnabled(is_busy)
        self.solve.setEnabled(not is_busy and not obstacle)
        if has_focus:
            (self._stop if is_busy else self.solve).setFocus()
        self._activity.setVisible(is_busy)
        kept = self._planner.state.kept_plan
        self.solve.setText(tr("Re-&solve") if self._planner.state.own_plan else tr("&Solve"))
        usual = tr("The plan is up to date.") if kept else tr("Ready to solve.")
        if self._planner.state.layer is None:
            self.solve.setText(tr("&Solve the sample"))
            usual = tr("Pick a layer of units, or try the sample forest.")
        give_way_to_menus(self)
        stale = out_of_date_text(kept, self._planner.state.layer_id)
        self._status.setText(obstacle or self._news or stale or usual)

    def _lay_out(self) -> None:
        buttons = QHBoxLayout()
        buttons.addWidget(self._help)
        buttons.addWidget(self._activity, stretch=1)
        buttons.addStretch()
        buttons.addWidget(self.solve)
        buttons.addWidget(self._stop)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self._status)
        column.addLayout(buttons)

    def _connect(self) -> None:
        planner = self._planner
        self._help.clicked.connect(self._open_manual)
        self.solve.clicked.connect(self._start)
        self._stop.clicked.connect(planner.stop)
        planner.busy_changed.connect(self._clear_news)
        planner.progressed.connect(self._show_progress)
        planner.solved.connect(self._show_plan)
        planner.failed.connect(self._show_error)
        planner.state.plans_changed.connect(self._clear_old_news)
        planner.state.layer_changed.connect(self._clear_old_news)
        planner.state.fields_changed.connect(self._clear_old_news)
        planner.state.scenario_changed.connect(self._clear_old_news)

    def _start(self) -> None:
        if self._planner.state.layer is None:
            self.sample_wanted.emit()
        if self._planner.state.layer is not None and self._get_ready():
            self._planner.solve()

    def _open_manual(self) -> None:
        show_manual(self.window())

    def _obstacle(self) -> str:
        state = self._planner.state
        if not self._planner.client.is_installed:
            return tr("Set up the engine first, on the Forest tab.")
        return state.scenario_error.message if state.scenario_error else ""

    def _show_progress(self, progress: Progress) -> None:
        self.tell(progress_text(progress))

    def _show_plan(self, plan: Plan) -> None:
        on_the_map = tr("The plan “{name}” is on the map.", name=marked(plan.scenario.name, plan))
        layer = self._planner.state.layer
        if layer is not None and not layer.isSpatial():
            on_the_map = tr("The plan is made. These units have no shapes, so it has no map.")
        self.tell(out_of_date_text(self._planner.state.kept_plan) or on_the_map)

    def _show_error(self, error: PlannerError) -> None:
        self.tell(error_headline(error))

    def _clear_old_news(self) -> None:
        if not self._planner.is_busy:
            self._clear_news()

    def _clear_news(self) -> None:
        self.tell("")

    def tell(self, news: str) -> None:
        self._news = news
        self.refresh()
