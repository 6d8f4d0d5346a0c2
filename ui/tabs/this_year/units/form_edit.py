"""Has the engine make events of what was changed in the unit's form, and writes them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from qgis.PyQt.QtCore import QObject, pyqtSignal

from .....domain.errors import PlannerError
from .....domain.fields.roles import Role
from .....domain.protocol.requests import Retyped
from .....domain.records.revision import Revision
from .....domain.text import tr
from ....planning.engine_run import EngineRun
from ....planning.revising import layer_stamp, write_rows
from ....planning.runner import PlanRunner
from .editing import brief


class FormEdit(QObject):
    """A job that ends in one undoable edit.

    After `run.start()`, it emits `done` with whether the layer changed and the notes, or `failed`.
    """

    done = pyqtSignal(bool, list)
    failed = pyqtSignal(object)  # PlannerError

    def __init__(
        self,
        planner: PlanRunner,
        fids: Sequence[int],
        values: Mapping[Role, float],
        date: str | None,
    ) -> None:
        super().__init__()
        self._state = state = planner.state
        cells = {role.value: value for role, value in values.items() if role is not Role.BURNT}
        burnt = bool(values[Role.BURNT]) if Role.BURNT in values else None
        self._typed = () if date else tuple(cells)
        asked = Retyped(state.scenario, list(fids), cells, burnt, date)
        self.run = EngineRun(planner.client, state.snapshot(), *asked.message())
        self._seen = layer_stamp(state)
        self.run.finished.connect(self._write)
        self.run.failed.connect(self.failed)

    def _write(self, result: dict[str, Any]) -> None:
        revision, notes = Revision.from_json(result), []
        try:
            if revision.rows:
                title = tr("Change units")
                notes = write_rows(self._state, revision.rows, title, self._seen, self._typed)
        except PlannerError as error:
            self.failed.emit(error)
            return
        self.done.emit(bool(revision.rows), [*brief([*map(str, revision.findings)]), *notes])
