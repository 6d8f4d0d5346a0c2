"""Solves what the state describes, and puts the plan into the project. It has no widgets."""

from __future__ import annotations

import traceback
from pathlib import Path

from qgis.PyQt.QtCore import QObject, pyqtSignal

from ..domain.errors import InputError, PlannerError
from ..domain.plan import Plan
from ..domain.progress import Progress
from ..domain.text import tr
from .engine.client import EngineClient
from .map.plan_files import new_plan_path
from .map.plan_layers import show_plan
from .snapshot import Snapshot
from .solve_run import SolveRun
from .state import PlanningState


class Planner(QObject):
    """Runs one solve at a time. A failure leaves the last plan as it was."""

    busy_changed = pyqtSignal()
    progressed = pyqtSignal(object)  # Progress
    solved = pyqtSignal(object)  # Plan, once its layers are in the project
    failed = pyqtSignal(object)  # PlannerError

    def __init__(
        self, state: PlanningState, client: EngineClient, parent: QObject | None = None
    ) -> None:
        super().__init__(parent)
        self.state = state
        self.client = client
        self._run: SolveRun | None = None
        state.project.cleared.connect(self.abandon)

    @property
    def is_busy(self) -> bool:
        return self._run is not None

    def solve(self) -> None:
        if self.is_busy:
            return
        try:
            run = self._new_run()
        except PlannerError as error:
            self.failed.emit(error)
            return
        run.progressed.connect(self.progressed)
        run.finished.connect(self._show)
        run.failed.connect(self._fail)
        self._set_run(run)
        self.progressed.emit(Progress(tr("Reading the layer…")))
        run.start()

    def stop(self) -> None:
        """End the search, and keep the best plan that it has found."""
        if self._run is not None:
            self._run.stop()

    def abandon(self) -> None:
        """End the search, and keep nothing of it."""
        if self._run is not None:
            self._run.abandon()
            self._set_run(None)

    def shutdown(self) -> None:
        self.state.project.cleared.disconnect(self.abandon)
        self.abandon()

    def _new_run(self) -> SolveRun:
        state = self.state
        if state.layer is None:
            raise InputError(tr("Pick a polygon layer, or open the sample forest."))
        if state.scenario_error is not None:
            raise InputError(state.scenario_error.message)
        out = self._plan_path()
        snapshot = Snapshot(state.layer, state.fields, state.selected_only)
        return SolveRun(self.client, snapshot, state.scenario, out)

    def _plan_path(self) -> Path:
        try:
            return new_plan_path(self.state.project, self.state.scenario.name)
        except OSError as error:
            message = tr("The plan has nowhere to go. Save the project in a folder of your own.")
            raise PlannerError(message, details=str(error)) from error

    def _show(self, plan: Plan) -> None:
        if self._run is None:
            return
        path = self._run.out
        try:
            show_plan(self.state.project, path, plan)
        except PlannerError as error:
            self._fail(error)
        except Exception:  # noqa: BLE001 - the dialog must not stay busy
            message = tr("The plan is saved in {path}, but QGIS could not map it.", path=path)
            self._fail(PlannerError(message, details=traceback.format_exc()))
        else:
            self._set_run(None)
            self.state.set_plan(plan, path)
            self.solved.emit(plan)

    def _fail(self, error: PlannerError) -> None:
        self._set_run(None)
        self.failed.emit(error)

    def _set_run(self, run: SolveRun | None) -> None:
        self._run = run
        self.busy_changed.emit()
