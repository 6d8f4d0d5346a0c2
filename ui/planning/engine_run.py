"""One request about a layer: its snapshot is written in the background, then the engine works."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...domain.errors import OutOfTimeError, PlannerError
from ...domain.protocol.progress import Progress
from ...domain.protocol.requests import with_source
from ...domain.text import tr
from ..engine.client import EngineClient, Job
from ..layers.snapshot import Snapshot, SnapshotTask
from .wording import as_expected


class EngineRun(QObject):
    """After `start`, it emits one `finished(dict)` or `failed(PlannerError)`, unless abandoned.

    It adds `source` to the arguments. Findings in the result need `snapshot.with_layer_names`.
    """

    progressed = pyqtSignal(object)
    drafted = pyqtSignal(object)  # an Interim, or None just before its file goes
    finished = pyqtSignal(object)
    failed = pyqtSignal(object)

    def __init__(
        self, client: EngineClient, snapshot: Snapshot, command: str, arguments: Mapping[str, Any]
    ) -> None:
        super().__init__()
        self._client = client
        self.snapshot = snapshot
        self._command = command
        self._arguments = arguments
        self._task: SnapshotTask | None = None
        self._job: Job | None = None

    def start(self) -> None:
        self._task = SnapshotTask(self.snapshot)
        self._task.ended.connect(self._take_snapshot)
        self._task.launch()

    def stop(self) -> None:
        """End early, with the best plan so far if there is one."""
        if self._task is not None:
            self._task.cancel()
        elif self._job is not None:
            self._job.stop()

    def abandon(self) -> None:
        """End now, and report nothing."""
        self.drafted.emit(None)
        self.blockSignals(True)
        self.stop()
        task, self._task = self._task, None
        if task is not None:
            task.abandon()  # which discards the snapshot, once its thread has let go of it
            return
        snapshot = self.snapshot
        snapshot.discard()
        if self._job is not None:  # Windows keeps the files for as long as the engine has them open
            for signal in (self._job.finished, self._job.failed):
                signal.connect(lambda _answer: snapshot.discard())

    def _take_snapshot(self, is_whole: bool) -> None:
        task, self._task = self._task, None
        if is_whole:
            self._ask_engine()
        else:
            error = task.error if task is not None else None
            self._fail(error or OutOfTimeError(tr("You stopped before the search had begun.")))

    def _ask_engine(self) -> None:
        arguments = with_source(self._arguments, self.snapshot.source)
        self._job = self._client.request(self._command, arguments)
        self._job.progressed.connect(self._tell_progress)
        self._job.drafted.connect(self.drafted)
        self._job.finished.connect(self._finish)
        self._job.failed.connect(self._fail)

    def _tell_progress(self, progress: Progress) -> None:
        self.progressed.emit(as_expected(progress, self._arguments, self.snapshot.source))

    def _finish(self, result: dict[str, Any]) -> None:
        self._clean_up()
        self.finished.emit(result)

    def _fail(self, error: PlannerError) -> None:
        self._clean_up()
        error.findings = self.snapshot.with_layer_names(error.findings)
        self.failed.emit(error)

    def _clean_up(self) -> None:
        self._job = None
        self.drafted.emit(None)
        self.snapshot.discard()
