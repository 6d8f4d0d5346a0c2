"""Exports plans step by step, so that QGIS answers in between and Stop is heard."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from qgis.core import QgsFeedback
from qgis.PyQt.QtCore import QCoreApplication, QObject, QTimer, pyqtSignal

from ...domain.errors import PlannerError
from ...domain.protocol import requests
from ...domain.system.file_names import distinct_stems, safe_name
from ...domain.text import tr
from ..engine.client import Job
from ..map.open_files import guard_layers
from ..planning.plan_shelf import KeptPlan
from ..planning.plan_titles import title
from ..planning.runner import PlanRunner
from .background import background_layers
from .layouts import NoMapError, plan_sheets
from .map_files import write_pdf, write_png
from .options import PAPERS, PrintOptions
from .ownership import is_hand_arranged
from .pages import Pages

_WRITERS = {".pdf": write_pdf, ".png": write_png}


@dataclass(frozen=True)
class Order:
    """The plans by name, and the endings of the files wanted: of maps, and of tables."""

    names: Sequence[str]
    folder: Path
    pages: Sequence[Pages] = ()
    map_endings: Sequence[str] = ()
    table_endings: Sequence[str] = ()
    options: PrintOptions = field(default_factory=PrintOptions)


class Export(QObject):
    """After `start`, it emits `ended` once, with the error or None. `written` lists its files."""

    progressed = pyqtSignal(int, int)  # steps done, of how many
    ended = pyqtSignal(object)

    def __init__(self, planner: PlanRunner, order: Order, parent: QObject) -> None:
        super().__init__(parent)
        self.written: list[Path] = []
        self.remarks: dict[str, None] = {}  # on what was passed over, each once
        self._client, self._state, self._order = planner.client, planner.state, order
        self._job: Job | None = None
        self._feedback = QgsFeedback(self)
        self._feedback.progressChanged.connect(_keep_answering)
        self._stems = dict(zip(order.names, distinct_stems(tr("plan"), order.names)))
        self._steps: deque[Callable[[], None]] = deque(
            partial(self._write_table, ending) for ending in order.table_endings
        )
        self._steps += [
            partial(self._write_map, name, pages, ending)
            for name in order.names
            for pages in order.pages
            for ending in order.map_endings
        ]
        self._count = len(self._steps)
        self._next_turn = QTimer(self, singleShot=True, interval=0)
        self._next_turn.timeout.connect(self._step)

    @property
    def was_stopped(self) -> bool:
        return bool(self._feedback.isCanceled())

    def start(self) -> None:
        self.progressed.emit(0, self._count)
        self._next_turn.start()

    def stop(self) -> None:
        self._feedback.cancel()

    def _step(self) -> None:
        if not self._steps or self.was_stopped:
            self.ended.emit(None)
            return
        try:
            self._steps.popleft()()
        except NoMapError as error:
            self.remarks[error.message] = None
            self._step_done([])
        except PlannerError as error:
            self.ended.emit(error)

    def _step_done(self, files: Sequence[Path], _result: object = None) -> None:
        self.written += files
        self.progressed.emit(self._count - len(self._steps), self._count)
        self._next_turn.start()

    def _write_map(self, name: str, pages: Pages, ending: str) -> None:
        project, kept, options = self._state.project, self._kept(name), self._order.options
        sheets = plan_sheets(project, kept, pages, options, _keep_answering)
        layout = sheets.layout
        if options.background and not background_layers(project, kept):
            self.remarks[
                tr("No background was printed. Tick a photo or other layer in the Layers panel.")
            ] = None
        paper = layout.pageCollection().page(0).rect()
        if (
            is_hand_arranged(layout)
            and round(min(paper.width(), paper.height())) != PAPERS[options.paper][0]
        ):
            self.remarks[
                tr(
                    "You have arranged the layout “{name}” yourself, so it keeps its own paper. "
                    "To start afresh, remove it in QGIS's Layout Manager.",
                    name=layout.name(),
                )
            ] = None
        stem = self._order.folder / f"{self._stems[name]}_{safe_name(pages.file_word)}"
        self._step_done(_WRITERS[ending](layout, stem, self._feedback, sheets))

    def _write_table(self, ending: str) -> None:
        names = self._order.names
        stem = self._stems[names[0]] if len(names) == 1 else tr("all_plans")
        out = self._order.folder / f"{stem}{ending}"
        guard_layers(self._state.project, [out])
        kept = [self._kept(name) for name in names]
        request = requests.Export([each.path for each in kept], out, [title(each) for each in kept])
        self._job = self._client.request(*request.message())
        self._job.finished.connect(partial(self._step_done, [out]))
        self._job.failed.connect(self.ended)

    def _kept(self, name: str) -> KeptPlan:
        if name not in self._state.plans:
            raise PlannerError(tr("The plan “{name}” is no longer in the project.", name=name))
        return self._state.plans[name]


def _keep_answering() -> None:
    """QGIS can print only on its main thread. The caller's modal dialog holds the project still."""
    QCoreApplication.processEvents()
