"""Solves a trade-off curve, and holds its plans until the next one. It has no widgets."""

from __future__ import annotations

import shutil
import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Any

from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ...domain.errors import InputError, PlannerError, cannot_write
from ...domain.protocol.progress import Progress
from ...domain.protocol.requests import Export, TradeOff
from ...domain.summaries.tradeoff import Curve, Point
from ...domain.system.drafts import whole_file
from ...domain.text import tr
from ..engine.client import EngineClient
from ..layers.watch import FingerprintTask, LayerWatch
from ..map.plan_files import new_plan_path, rename_plan
from .curve_words import point_name
from .engine_run import EngineRun
from .runner import PlanRunner


class CurveRun(QObject):
    """It has a worker of its own while it works, so that a long curve holds up no other solve."""

    changed = pyqtSignal()  # the points, whether they are out of date, or whether it is busy
    progressed = pyqtSignal(object)  # Progress
    finished = pyqtSignal()
    exported = pyqtSignal(object)  # the workbook's Path
    failed = pyqtSignal(object)  # PlannerError

    def __init__(self, planner: PlanRunner, parent: QObject) -> None:
        super().__init__(parent)
        self._planner, self._state = planner, planner.state
        self.request: TradeOff | None = None
        self.points: dict[float, Point] = {}
        self.was_stopped = False
        self._client: EngineClient | None = None
        self._run: EngineRun | None = None
        self._is_working = self._units_changed = False
        self._layer_id = ""
        self._kept: dict[float, str] = {}
        self._idle = QTimer(self, singleShot=True, interval=0)
        self._idle.timeout.connect(self._end_worker)
        state = self._state
        self._watch = LayerWatch(state.project, self._fingerprint_task, self)
        self._links = [
            (state.project.cleared, self.discard),
            (state.scenario_changed, self.changed),
            (state.layer_changed, self.changed),
            (state.layer_changed, self._watch.check_soon),
            (state.fields_changed, self._watch.check_soon),
            (state.selection_changed, self._check_selection),
            (self._watch.measured, self._compare_units),
        ]
        for signal, slot in self._links:
            signal.connect(slot)

    def shutdown(self) -> None:
        for signal, slot in self._links:
            signal.disconnect(slot)
        self.discard()
        self._watch.shutdown()

    @property
    def is_busy(self) -> bool:
        return self._is_working

    @property
    def curve(self) -> Curve | None:
        if self.request is None or not self.points:
            return None
        return Curve(self.request.setting, tuple(self.points[v] for v in sorted(self.points)))

    @property
    def out_of_date(self) -> str:
        """Why the curve no longer holds for the scenario in front, or nothing."""
        if self.request is None or not self.points:
            return ""
        if self._units_changed or self._layer_id != self._state.layer_id:
            return tr("Out of date: the units have changed since this curve was made.")
        free = {"name", "objective", "gap", "time_limit", self.request.setting}
        if self.request.scenario.differences(self._state.scenario) - free:
            return tr("Out of date: the settings have changed since this curve was made.")
        return ""

    def start(self, request: TradeOff) -> None:
        """Raises PlannerError, and then the last curve stays."""
        state = self._state
        if not self._planner.client.is_installed:
            raise PlannerError(tr("Set up the engine first, on the Forest tab."))
        if state.scenario_error is not None:
            raise InputError(state.scenario_error.message)
        snapshot = state.snapshot([request.scenario])
        try:
            folder = Path(tempfile.mkdtemp(prefix="harvest_planner_curve_"))
        except OSError as error:
            snapshot.discard()
            raise cannot_write(tempfile.gettempdir(), str(error)) from error
        self.discard()
        self.request, self._layer_id = replace(request, folder=folder), state.layer_id
        self._run = EngineRun(self._worker(), snapshot, *self.request.message())
        self._run.progressed.connect(self._take_progress)
        self._run.finished.connect(self._take_curve)
        self._run.failed.connect(self._fail)
        self._run.start()
        self.changed.emit()
        self.progressed.emit(Progress(tr("Reading the layer…")))

    def stop(self) -> None:
        """End the search, and keep the points that it has."""
        if self._run is not None and self._is_working:
            self.was_stopped = True
            self._run.stop()

    def discard(self) -> None:
        """Forget the curve, and remove its files."""
        if self._run is not None:
            self._run.abandon()
        self._end_worker()
        if self.request is not None and self.request.folder is not None:
            shutil.rmtree(self.request.folder, ignore_errors=True)
        self.request, self._run, self.points, self._kept = None, None, {}, {}
        self._is_working = self._units_changed = self.was_stopped = False
        self.changed.emit()

    def can_keep(self, point: Point) -> bool:
        is_kept = self._kept.get(point.value) in self._state.plans
        return bool(point.plan and point.path) and not (is_kept or self._planner.is_busy)

    def keep(self, point: Point) -> str:
        """Make a point the scenario in front, with its plan, and return the scenario's name."""
        state, plan = self._state, point.plan
        if self.request is None or self._run is None or plan is None or point.path is None:
            raise PlannerError(tr("This value has no plan to keep."))
        snapshot, name = self._run.snapshot, point_name(self.request, point)
        try:
            path = new_plan_path(state.project, name)
        except OSError as error:
            message = tr("The plan has nowhere to go. Save the project in a folder of your own.")
            raise PlannerError(message, details=str(error)) from error
        with whole_file(path) as draft:
            shutil.copyfile(point.path, draft)
        state.add_scenario(replace(plan.scenario, name=name))
        name, findings = state.scenario.name, snapshot.with_layer_names(plan.findings)
        plan = replace(plan, scenario=state.scenario, findings=findings)
        rename_plan(path, plan)
        year = snapshot.source.survey_year or plan.scenario.start_year
        state.remember_survey_year(self._layer_id, year)
        self._kept[point.value] = name
        state.keep_plan(name, plan, path, str(snapshot.fingerprint), True, self._layer_id)
        self._planner.solved.emit(plan)
        return name

    def export(self, out: Path) -> None:
        """Write the workbook, and then emit `exported` or `failed`."""
        request, curve = self.request, self.curve
        if request is None or curve is None or self._is_working:
            return
        points = {Path(each.path): each for each in curve.points if each.path}
        titles = [point_name(request, each, marking=True) for each in points.values()]
        if self.out_of_date:
            titles = [tr("(out of date) {name}", name=name) for name in titles]
        job = self._worker().request(*Export(list(points), out, titles, curve.setting).message())
        job.finished.connect(lambda _result: self._end(self.exported, out))
        job.failed.connect(lambda error: self._end(self.failed, error))
        self.changed.emit()

    def _worker(self) -> EngineClient:
        self._end_worker()
        self._is_working, usual = True, self._planner.client
        self._client = EngineClient(self, folder=usual.folder, installation=usual.installation)
        self._client.start()
        return self._client

    def _end_worker(self) -> None:
        self._idle.stop()
        client, self._client = self._client, None
        if client is not None:
            client.shutdown()
            client.deleteLater()

    def _take_progress(self, progress: Progress) -> None:
        if progress.point is not None:
            point = Point.from_json(progress.point)
            if not self.points:
                self._watch.check_soon()
            self.points[point.value] = point
            self.changed.emit()
        self.progressed.emit(progress)

    def _take_curve(self, result: dict[str, Any]) -> None:
        self.points = {point.value: point for point in Curve.from_json(result).points}
        self._watch.check_soon()
        self._end(self.finished)

    def _fail(self, error: PlannerError) -> None:
        if self._layer_id == self._state.layer_id:
            self._state.note_forest(error.forest)
        self._end(self.failed, error)

    def _end(self, signal: Any, *news: object) -> None:
        """The worker is still in the middle of its answer, so it goes on the next turn."""
        self._is_working = False
        if self._client is not None:
            self._idle.start()
            self.changed.emit()
            signal.emit(*news)

    def _fingerprint_task(self) -> FingerprintTask | None:
        state = self._state
        if state.layer is None or not state.layer.isValid() or not self.points:
            return None
        return FingerprintTask(
            state.layer, state.fields, state.selected_only, state.tables, state.answers
        )

    def _check_selection(self) -> None:
        if self._state.selected_only:
            self._watch.check_soon()

    def _compare_units(self, fingerprint: str) -> None:
        if self._run is not None and self.points:
            self._units_changed = fingerprint != str(self._run.snapshot.fingerprint)
            self.changed.emit()
