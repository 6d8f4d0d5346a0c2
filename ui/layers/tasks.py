"""Background tasks that may be stopped at any moment, and that nothing has to wait for."""

from __future__ import annotations

import time
import traceback
from collections.abc import Iterator
from threading import Event, Lock
from typing import Any

from qgis.core import QgsApplication, QgsTask
from qgis.PyQt.QtCore import QTimer, pyqtSignal

from ...domain.errors import PlannerError
from ...domain.text import tr

_PATIENCE_SECONDS = 3.0

# A task whose Python side is collected loses its overrides, so each is held until it has ended.
_launched: set[Task] = set()


class Task(QgsTask):
    """The base of every task of ours. A subclass gives `work`, and may give `prepare` and `tidy`.

    After `launch`, it emits `ended` once, on the main thread, unless it is abandoned.
    """

    ended = pyqtSignal(bool)  # whether all was done; if not, it was cancelled or has an `error`

    def __init__(self, description: str, flags: Any) -> None:
        super().__init__(description, flags)
        self.error: PlannerError | None = None
        self._is_cancelled = self._is_abandoned = False
        self._lock = Lock()  # decides which thread tidies
        self._idle = Event()
        self._idle.set()
        self._steps: Iterator[None] | None = None
        self._next_turn = QTimer(self, singleShot=True, interval=0)
        self._next_turn.timeout.connect(self._advance)

    def prepare(self) -> Iterator[None]:
        """Do whatever needs the main thread. QGIS handles its events at each `yield`."""
        yield from ()

    def work(self) -> None:
        """Do the rest, on another thread. Never use the main one, and end soon if `isCanceled`."""
        raise NotImplementedError

    def tidy(self) -> None:
        """Remove the files of an abandoned task. Either thread may call it, never during `work`."""

    def launch(self) -> None:
        _launched.add(self)
        self._steps = self.prepare()
        self._advance()

    def cancel(self) -> None:
        """Ask it to end early. QGIS calls this too, from its task bar and on quitting.

        QgsTask.cancel would free a task under a thread that has taken it but not yet started it.
        """
        self._is_cancelled = True

    def isCanceled(self) -> bool:  # noqa: N802 - the name is QGIS's
        return self._is_cancelled

    def abandon(self) -> None:
        """Cancel it, hear no more of it, and have it tidied. This does not wait."""
        with self._lock:
            self._is_cancelled = self._is_abandoned = True
            is_idle = self._idle.is_set()
        if self._steps is not None:  # QGIS has not been given it
            self._steps = None
            self._next_turn.stop()
            _launched.discard(self)
        if is_idle:
            self.tidy()

    def run(self) -> bool:
        with self._lock:
            if self._is_cancelled or self.error is not None:
                return False
            self._idle.clear()
        try:
            self.work()
        except Exception as error:  # noqa: BLE001 - QGIS would report it from this thread
            self.error = _explained(error)
        with self._lock:
            try:
                if self._is_abandoned:
                    self.tidy()
            finally:
                self._idle.set()
        return self.error is None and not self._is_cancelled

    def finished(self, result: bool) -> None:
        _launched.discard(self)
        if not self._is_abandoned:
            self.ended.emit(result and not self._is_cancelled)

    def _advance(self) -> None:
        has_more = False
        try:
            if self._steps is not None and not self._is_cancelled:
                next(self._steps)
                has_more = True
        except StopIteration:
            pass
        except Exception as error:  # noqa: BLE001 - it ends the task, as one in `work` does
            self.error = _explained(error)
        if self._is_abandoned:
            return
        if has_more:
            self._next_turn.start()
        else:
            self._steps = None
            QgsApplication.taskManager().addTask(self)


def end_all_tasks() -> None:
    """Abandon every task, and give those at work a moment to leave the plugin's code.

    Call it on unloading. It may wait because `work` never needs the main thread. The limit is for
    a source that does not answer.
    """
    tasks, deadline = list(_launched), time.monotonic() + _PATIENCE_SECONDS
    for task in tasks:
        task.abandon()
    for task in tasks:
        task._idle.wait(max(deadline - time.monotonic(), 0))


def _explained(error: Exception) -> PlannerError:
    if isinstance(error, PlannerError):
        return error.with_traceback(None)  # its frames would keep the task and its files alive
    message = tr("The layer could not be read. Export it to a GeoPackage and plan that.")
    return PlannerError(message, details=traceback.format_exc())
