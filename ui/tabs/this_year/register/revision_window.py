"""A tool that shows on the map what it will do, and then does it as one undoable edit."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from qgis.core import QgsGeometry
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtGui import QHideEvent
from qgis.PyQt.QtWidgets import QWidget

from .....domain.errors import InputError
from .....domain.figures import Rows
from .....domain.records.revision import Revision
from .....domain.text import tr
from ....map.outline import Outline
from ....planning.engine_run import EngineRun
from ....planning.revising import shape_of, write_rows
from ....planning.runner import PlanRunner
from ....widgets.figure_table import FigureTable
from ...common.edit_window import EditWindow


class RevisionWindow(EditWindow):
    """The base of the windows that revise the register.

    A subclass gives its form and its `request`.
    """

    text_columns = 1

    def __init__(
        self, runner: PlanRunner, canvas: QgsMapCanvas, parent: QWidget, name: str, title: str
    ) -> None:
        super().__init__(runner.state, runner.client, parent, name, tr("&Apply and solve"))
        self.setWindowTitle(title)
        self.runner, self.canvas, self._scenario = runner, canvas, runner.state.scenario
        self.revision = Revision((), "")
        self._outline = Outline(canvas)
        self._table = FigureTable(f"{name}_table", title, self.text_columns)
        self._table.hide()
        self.result_area.addWidget(self._table)

    def rows(self) -> Rows:
        return self.revision.effects_table()

    def solve_again(self) -> None:
        self.runner.solve()

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        self.forget()

    def forget(self, *_why: object) -> None:
        super().forget()
        self._outline.erase()
        self._table.hide()

    def ask(self) -> EngineRun:
        self._scenario = self.state.scenario
        return super().ask()

    def take(self, result: dict[str, Any]) -> None:
        self.revision = revision = Revision.from_json(result)
        self._table.fill(self.rows())
        self._table.setVisible(self._table.rowCount() > 0)
        if shapes := self._shapes():
            self._outline.draw(shapes, self.state.layer)
        self.tell(revision.summary, revision.findings, usable=bool(revision.rows))

    def use(self) -> None:
        if self.runner.is_busy:
            raise InputError(tr("Wait until the plan that is being solved is done."))
        revision, rows = self.revision, self.rows()
        if self._scenario != replace(self.state.scenario, name=self._scenario.name):
            raise InputError(
                tr("The rules have changed since this was worked out. Work it out again.")
            )
        notes = write_rows(self.state, revision.rows, self.windowTitle(), self.seen)
        self.solve_again()
        self.forget()
        self._table.setVisible(len(rows) > 1)
        done = tr("It is in the layer. Save the edits to keep it, or undo them.")
        self.tell_done(f"{revision.summary} {done}", revision.findings, notes)

    def _shapes(self) -> list[QgsGeometry]:
        layer = self.state.layer
        shown = (
            (row.fid, part) for row in self.revision.rows for part in row.parts if part.is_shown
        )
        every = (
            (shape_of(p) if p.shape else layer.getFeature(fid).geometry() for fid, p in shown)
            if layer
            else ()
        )
        return [shape for shape in every if not shape.isEmpty()]
