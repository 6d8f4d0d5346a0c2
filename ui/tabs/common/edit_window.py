"""A tool's window whose result becomes an edit of the planned layer."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.PyQt.QtWidgets import QWidget

from ....domain.errors import PlannerError
from ....domain.findings import Finding, Severity
from ....domain.protocol.requests import Request
from ...engine.client import EngineClient
from ...planning.engine_run import EngineRun
from ...planning.revising import layer_stamp
from ...planning.state import PlanningState
from .copy_offer import CopyOffer
from .work_window import WorkWindow


class EditWindow(WorkWindow):
    """The base of the windows whose result is an edit of the planned layer.

    A subclass gives its `request`. `seen` is the stamp of the layer that the result is for.
    """

    def __init__(
        self, state: PlanningState, client: EngineClient, parent: QWidget, name: str, use: str
    ) -> None:
        super().__init__(client, parent, name, use)
        self.state, self.seen = state, ""
        self._is_applied = False
        self._copy = CopyOffer(state, f"{name}_copy")
        self.advice_area.addWidget(self._copy)
        self._copy.made.connect(self.begin)
        for signal in (state.layer_changed, state.fields_chosen):
            signal.connect(self.forget)
        state.watch.edited.connect(self._follow_edit)

    def request(self) -> Request:
        raise NotImplementedError

    def ask(self) -> EngineRun:
        self._is_applied = False
        request, snapshot = self.request(), self.state.snapshot()
        self.seen = layer_stamp(self.state)
        run = EngineRun(self.client, snapshot, *request.message())
        run.start()
        return run

    def tell_done(self, text: str, findings: Sequence[Finding], notes: Sequence[str]) -> None:
        self._is_applied = True
        self._copy.withdraw()
        self.tell(text, [*(Finding(Severity.NOTE, each) for each in notes), *findings])

    def refuse(self, error: PlannerError) -> None:
        self.forget()
        super().refuse(error)
        self._copy.answer(error)

    def _follow_edit(self, layer_id: str) -> None:
        """The new plan changes its own layers, and must not wipe the news of what was applied."""
        if not self._is_applied or layer_id == self.state.layer_id:
            self.forget()
