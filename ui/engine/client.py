"""Sends requests to the worker process and turns its answers into signals."""

from __future__ import annotations

import json
from collections import deque
from collections.abc import Mapping
from itertools import count
from pathlib import Path
from typing import Any

from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ...domain.errors import CrashError, OutOfTimeError, PlannerError
from ...domain.language import language
from ...domain.protocol.progress import Progress
from ...domain.protocol.waiting import Interim
from ...domain.text import tr
from .installation import Installation, engine_folder, find_installation
from .process import PythonProcess

_STOP_PATIENCE_MS = 10_000


class Job(QObject):
    """One request. It ends with exactly one `finished` (the result) or `failed` (the error)."""

    progressed = pyqtSignal(object)
    drafted = pyqtSignal(object)  # Interim
    finished = pyqtSignal(object)
    failed = pyqtSignal(object)
    stop_requested = pyqtSignal()

    def __init__(self, number: int, command: str, arguments: Mapping[str, Any]) -> None:
        super().__init__()
        self.number = number
        request = {"id": number, "command": command, "arguments": dict(arguments)}
        self.line = json.dumps({**request, "language": language().code})
        self.is_stopping = False

    def stop(self) -> None:
        """End early. A solve that has a plan still finishes with it."""
        if not self.is_stopping:
            self.is_stopping = True
            self.stop_requested.emit()


class EngineClient(QObject):
    """Owns one worker, and starts another if it dies. Use it from the thread that made it.

    It runs the engine that is set up in `folder`, by default the QGIS profile's,
    unless it is given an `installation`.
    """

    def __init__(
        self,
        parent: QObject | None = None,
        *,
        folder: Path | None = None,
        installation: Installation | None = None,
    ) -> None:
        super().__init__(parent)
        self.folder = folder or engine_folder()
        self.versions: dict[str, str] = {}
        self.last_problem = ""  # for a bug report
        self._installation = installation
        self._broken: Installation | None = None
        self._worker: PythonProcess | None = None
        self._is_ready = False
        self._numbers = count(1)
        self._waiting: deque[Job] = deque()
        self._running: Job | None = None
        self._next_turn = self._timer(0, self._advance)
        self._stop_deadline = self._timer(_STOP_PATIENCE_MS, self._on_stop_ignored)

    @property
    def installation(self) -> Installation | None:
        return self._installation or find_installation(self.folder)

    @property
    def is_installed(self) -> bool:
        """Whether an engine is set up. One that fails as it loads needs setting up again."""
        return self.installation not in (None, self._broken)

    @property
    def process_id(self) -> int | None:
        """The worker's process id, while there is one."""
        return (self._worker.process_id or None) if self._worker else None

    def start(self) -> None:
        """Warm the worker up, so that the first request does not wait for its imports."""
        installation = None if self._worker else self.installation
        if installation:
            self._worker = PythonProcess(self)
            self._worker.line_read.connect(self._on_line)
            self._worker.ended.connect(self._on_worker_ended)
            self._worker.start(installation.interpreter, installation.worker_arguments())

    def request(self, command: str, arguments: Mapping[str, Any]) -> Job:
        """Queue a command of the worker's protocol. No signal comes before this returns."""
        job = Job(next(self._numbers), command, arguments)
        job.failed.connect(self._remember)
        job.stop_requested.connect(self._schedule)
        self._waiting.append(job)
        self._schedule()
        return job

    def shutdown(self) -> None:
        """End the worker, and fail the jobs that are left. A later request starts it again."""
        self._discard_worker()
        self._fail_all(PlannerError(tr("The planning engine was closed before it had finished.")))

    def _remember(self, error: PlannerError) -> None:
        self.last_problem = f"{error.message}\n{error.details}"

    def _timer(self, milliseconds: int, slot: Any) -> QTimer:
        timer = QTimer(self)
        timer.setSingleShot(True)
        timer.setInterval(milliseconds)
        timer.timeout.connect(slot)
        return timer

    def _schedule(self) -> None:
        self._next_turn.start()

    def _advance(self) -> None:
        self._pass_on_stops()
        if self._running or not self._waiting:
            return
        self.start()
        if not self._worker:
            self._fail_all(PlannerError(tr("The planning engine is not set up yet.")))
        elif self._is_ready:
            self._running = self._waiting.popleft()
            self._worker.write_line(self._running.line)

    def _pass_on_stops(self) -> None:
        job = self._running
        if job and job.is_stopping and self._worker and not self._stop_deadline.isActive():
            self._worker.write_line(json.dumps({"id": job.number, "command": "stop"}))
            self._stop_deadline.start()
        stopped = [job for job in self._waiting if job.is_stopping]
        self._waiting = deque(job for job in self._waiting if not job.is_stopping)
        for job in stopped:
            job.failed.emit(OutOfTimeError(tr("Stopped before a plan was found.")))

    def _on_line(self, line: str) -> None:
        message = _parse(line)
        event, job = message.get("event"), self._running
        if event == "ready":
            self.versions = message["versions"]
            self._is_ready, self._broken = True, None
            self._schedule()
        elif job is None or message.get("id") != job.number:
            return
        elif event == "progress":
            if self._stop_deadline.isActive():
                self._stop_deadline.start()
            job.progressed.emit(Progress.from_json(message["data"]))
        elif event == "interim":
            job.drafted.emit(Interim.from_json(message["data"]))
        elif event == "result":
            self._release()
            job.finished.emit(message["data"])
        elif event == "error":
            self._release()
            job.failed.emit(PlannerError.from_json(message["data"]))

    def _release(self) -> None:
        self._running = None
        self._stop_deadline.stop()
        self._schedule()

    def _on_stop_ignored(self) -> None:
        message = tr("The planning engine did not answer Stop, so it was closed without a plan.")
        self._lose_running_job(OutOfTimeError(message, details=self._discard_worker()))

    def _on_worker_ended(self, code: int | None) -> None:
        was_ready, crash = self._is_ready, self._worker.crash if self._worker else ""
        details = self._discard_worker()
        if crash and was_ready:
            safe = tr("Your layers and earlier plans are unchanged.")
            self._lose_running_job(CrashError(f"{crash} {safe}", details=details))
        elif crash:
            self._broken = self.installation
            self._fail_all(CrashError(crash, details=details))
        elif was_ready:
            message = tr(
                "The planning engine stopped unexpectedly. Your layers and earlier plans are "
                "unchanged. Try again; if it happens again, the computer may be short of memory."
            )
            self._lose_running_job(PlannerError(message, details=details))
        else:
            self._broken = self._broken if code is None else self.installation
            message = tr(
                "The planning engine could not start. Try again; if it happens again, "
                "choose Set up the engine in the plugin's menu."
            )
            self._fail_all(PlannerError(message, details=details))

    def _lose_running_job(self, error: PlannerError) -> None:
        job = self._running
        self._release()
        if job:
            job.failed.emit(error)

    def _fail_all(self, error: PlannerError) -> None:
        waiting, self._waiting = self._waiting, deque()
        self._lose_running_job(error)
        for job in waiting:
            job.failed.emit(error)

    def _discard_worker(self) -> str:
        """Make sure that the worker is gone, and return its last words."""
        worker, self._worker, self._is_ready = self._worker, None, False
        if worker is None:
            return ""
        worker.kill()
        return worker.details


def _parse(line: str) -> dict[str, Any]:
    """Read a message. A wrapper script or a native library may print other lines."""
    try:
        message = json.loads(line)
    except ValueError:
        return {}
    return message if isinstance(message, dict) else {}
