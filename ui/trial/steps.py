"""What the test does, step by step. None of it touches the project that the user has open."""

from __future__ import annotations

from collections.abc import Callable, Generator
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple
from zipfile import is_zipfile

from qgis.core import QgsMapRendererParallelJob, QgsMapSettings, QgsProject
from qgis.PyQt.QtCore import QObject, QSize
from qgis.PyQt.QtGui import QImage

from ...domain.errors import PlannerError
from ...domain.protocol.requests import SelfTest
from ...domain.summaries.verdict import headline
from ...domain.text import number, tr
from ..engine.client import EngineClient
from ..map.plan_layers import solved_plans
from ..map.plan_styles import Table
from ..map.sample import open_sample, sample_scenario
from ..planning.runner import PlanRunner
from ..planning.state import PlanningState
from ..printing.export import Export, Order
from ..printing.pages import Pages

_MAP_PIXELS = 300
_LEAST_COLOURS = 6  # in a map that shows its years
_LEAST_BYTES = 5000  # of a file that holds a page or some sheets


class Wait(NamedTuple):
    """After `start`, the step goes on when any of the signals comes. An error in it fails it."""

    start: Callable[[], object]
    signals: tuple[Any, ...]


Step = Generator[Wait, object, str]  # it returns what it saw


class Steps(QObject):
    """Each works on what the earlier ones have left."""

    def __init__(self, client: EngineClient, folder: Path, parent: QObject) -> None:
        super().__init__(parent)
        self._client, self._folder = client, folder
        self._project = QgsProject()
        self._project.setFileName(str(folder / "test.qgz"))
        self._state = PlanningState(self._project, self)
        self._planner = PlanRunner(self._state, client, self)
        self._export: Export | None = None
        self._drawing: QgsMapRendererParallelJob | None = None

    def in_order(self) -> dict[str, tuple[str, Callable[[], Step]]]:
        """By the names that a bug report uses: each one's title, and the step."""
        return {
            "engine": (tr("The engine's libraries"), self._engine),
            "solve": (tr("Solving the sample"), self._solve),
            "map": (tr("Drawing the map"), self._map),
            "print": (tr("Printing"), self._print),
            "workbook": (tr("The workbook"), self._workbook),
            "save": (tr("Saving the project"), self._save),
            "reopen": (tr("Reopening the project"), self._reopen),
        }

    def shutdown(self) -> None:
        """Let go of every file, so that Windows lets the folder be removed."""
        if self._export is not None:
            self._export.stop()
        if self._drawing is not None:
            self._drawing.cancel()
        self._planner.shutdown()
        self._state.shutdown()
        self._project.clear()

    def _engine(self) -> Step:
        job = self._client.request(*SelfTest().message())
        yield Wait(lambda: None, (job.finished, job.failed))
        return f"OR-Tools {self._client.versions['ortools']}"

    def _solve(self) -> Step:
        state = self._state
        state.set_layer(open_sample(self._project))
        state.suggest_scenario(replace(sample_scenario(), gap=0.01))
        yield Wait(self._planner.solve, (self._planner.solved, self._planner.failed))
        if state.plan is None or state.plan.broken or not state.plan.cuts:
            raise PlannerError(tr("The sample got no plan that keeps every rule."))
        return headline(state.plan)

    def _map(self) -> Step:
        cuts = solved_plans(self._project)[0].layers[Table.CUTS]
        settings = QgsMapSettings()
        settings.setLayers([cuts])
        settings.setDestinationCrs(cuts.crs())
        settings.setOutputSize(QSize(_MAP_PIXELS, _MAP_PIXELS))
        settings.setExtent(cuts.extent())
        self._drawing = job = QgsMapRendererParallelJob(settings)
        yield Wait(job.start, (job.finished,))
        if job.errors() or _colours(job.renderedImage()) < _LEAST_COLOURS:
            details = "\n".join(error.message for error in job.errors())
            raise PlannerError(tr("The plan's cuts were not drawn."), details=details)
        return tr("Cuts: {count}.", count=number(cuts.featureCount()))

    def _print(self) -> Step:
        names, folder = [self._state.scenario.name], self._folder / "prints"
        files = yield from self._written(Order(names, folder, [Pages.OWNER], [".pdf"]))
        files += yield from self._written(Order(names, folder, [Pages.OVERVIEW], [".png"]))
        if _colours(QImage(str(files[-1]))) < _LEAST_COLOURS:
            raise PlannerError(tr("The plan's cuts were not drawn."))
        return "PDF, PNG"

    def _workbook(self) -> Step:
        order = Order([self._state.scenario.name], self._folder, table_endings=[".xlsx"])
        [file] = yield from self._written(order)
        if not is_zipfile(file):
            raise _not_written(file)
        return "XLSX"

    def _save(self) -> Step:
        yield from ()
        if not self._project.write():
            raise _not_written(Path(self._project.fileName()), self._project.error())
        return "QGZ"

    def _reopen(self) -> Step:
        project, state = self._project, self._state
        file, before = project.fileName(), state.plan
        project.clear()
        yield Wait(partial(self._read, file), (state.watch.measured,))
        kept, are_valid = state.kept_plan, all(x.isValid() for x in project.mapLayers().values())
        if kept is None or kept.out_of_date or kept.plan != before or not are_valid:
            raise _not_the_same()
        return tr("The plan is up to date.")

    def _read(self, file: str) -> None:
        if not self._project.read(file) or not self._state.plans or self._state.layer is None:
            raise _not_the_same(self._project.error())

    def _written(self, order: Order) -> Generator[Wait, object, list[Path]]:
        self._export = export = Export(self._planner, order, self)
        yield Wait(export.start, (export.ended,))
        if not export.written or any(f.stat().st_size < _LEAST_BYTES for f in export.written):
            raise _not_written(order.folder, "\n".join(export.remarks))
        return export.written


def _colours(image: QImage) -> int:
    """How many there are on a coarse grid."""
    xs, ys = (range(0, size, max(size // 40, 1)) for size in (image.width(), image.height()))
    return len({image.pixel(x, y) for x in xs for y in ys})


def _not_written(path: Path, details: str = "") -> PlannerError:
    return PlannerError(tr("{path} was not written whole.", path=path.name), details=details)


def _not_the_same(details: str = "") -> PlannerError:
    return PlannerError(tr("The project did not open as it was saved."), details=details)
