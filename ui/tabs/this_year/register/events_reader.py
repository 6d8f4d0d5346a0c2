"""Ask the engine for the forest's events."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis.PyQt.QtCore import QObject, pyqtSignal

from .....domain.errors import PlannerError
from .....domain.protocol.requests import ListEvents
from .....domain.records.events import Events
from .....domain.text import tr
from ....planning.engine_run import EngineRun
from ....planning.runner import PlanRunner


class EventsReader(QObject):
    """After `start`, it emits one `read(Events)` or `failed(PlannerError)`, unless stopped."""

    read = pyqtSignal(object)
    failed = pyqtSignal(object)

    def __init__(self, runner: PlanRunner, parent: QObject) -> None:
        super().__init__(parent)
        self._state, self._client = runner.state, runner.client
        self._run: EngineRun | None = None

    def start(self, units: Sequence[str] = ()) -> None:
        self.stop()
        try:
            if not self._client.is_installed:
                raise PlannerError(tr("Set up the engine first, on the Forest tab."))
            request = ListEvents(self._state.scenario, units)
            self._run = EngineRun(self._client, self._state.snapshot(), *request.message())
        except PlannerError as error:
            self.failed.emit(error)
            return
        self._run.finished.connect(self._finish)
        self._run.failed.connect(self._fail)
        self._run.start()

    def stop(self) -> None:
        run, self._run = self._run, None
        if run is not None:
            run.abandon()

    def _finish(self, result: dict[str, Any]) -> None:
        self._run = None
        self.read.emit(Events.from_json(result))

    def _fail(self, error: PlannerError) -> None:
        self._run = None
        self.failed.emit(error)
