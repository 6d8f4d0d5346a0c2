"""One solve: a snapshot is written in the background, and then the engine plans it."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ..domain.errors import OutOfTimeError, PlannerError
from ..domain.plan import Plan
from ..domain.scenario import Scenario
from ..domain.text import tr
from .engine.client import EngineClient, Job
from .snapshot import Snapshot, SnapshotTask


class SolveRun(QObject):
    """After `start`, it emits one `finished(Plan)` or `failed(PlannerError)`, unless abandoned."""

    progressed = pyqtSignal(object)
    finished = pyqtSignal(object)
    failed = pyqtSignal(object)

    def __init__(
        self, client: EngineClient, snapshot: Snapshot, scenario: Scenario, out: Path
    ) -> None:
        super().__init__()
        self.out = out
        self._client = client
        self._snapshot = snapshot
        self._scenario = scenario
        self._task: SnapshotTask | None = None
        self._job: Job | None = None
        self._stopped = False

    def start(self) -> None:
        self._task = SnapshotTask(self._snapshot)
        self._task.taskCompleted.connect(self._ask_engine)
        self._task.taskTerminated.connect(self._end_unread)
        QgsApplication.taskManager().addTask(self._task)

    def stop(self) -> None:
        """End early, with the best plan so far if there is one."""
        self._stopped = True
        if self._task is not None:
            self._task.cancel()
        elif self._job is not None:
            self._job.stop()

    def abandon(self) -> None:
        """End now, and report nothing."""
        self.blockSignals(True)
        self.stop()
        if self._task is not None:
            self._task.waitForFinished()
        self._snapshot.discard()

    def _ask_engine(self) -> None:
        if self._stopped:
            self._end_unread()
            return
        self._task = None
        arguments = {
            "source": self._snapshot.source.to_json(),
            "scenario": self._scenario.to_json(),
            "out": str(self.out),
        }
        self._job = self._client.request("solve", arguments)
        self._job.progressed.connect(self.progressed)
        self._job.finished.connect(self._finish)
        self._job.failed.connect(self._fail)

    def _end_unread(self) -> None:
        error = self._task.error if self._task is not None else None
        self._task = None
        self._fail(error or OutOfTimeError(tr("You stopped before the search had begun.")))

    def _finish(self, result: dict[str, Any]) -> None:
        try:
            plan = Plan.from_json(result["plan"])
        except PlannerError as error:
            self._fail(error)
            return
        self._clean_up()
        self.finished.emit(replace(plan, findings=self._snapshot.with_layer_names(plan.findings)))

    def _fail(self, error: PlannerError) -> None:
        self._clean_up()
        error.findings = self._snapshot.with_layer_names(error.findings)
        self.failed.emit(error)

    def _clean_up(self) -> None:
        self._job = None
        self._snapshot.discard()
