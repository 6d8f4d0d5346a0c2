"""Solves what the state describes, and puts the plans into the project. It has no widgets."""

from __future__ import annotations

import traceback
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ...domain.errors import InputError, PlannerError
from ...domain.findings import Finding
from ...domain.plans.comparison import Outcome
from ...domain.plans.plan import Plan
from ...domain.protocol.progress import Progress
from ...domain.protocol.requests import Check, Compare, Request, Solve
from ...domain.scenarios.scenario import Scenario
from ...domain.scenarios.scenario_name import free_name
from ...domain.stands.forest_summary import ForestSummary
from ...domain.system.file_access import is_file
from ...domain.text import tr
from ..engine.client import EngineClient
from ..layers.snapshot import Snapshot
from ..map.housekeeping import Housekeeper
from ..map.plan_files import release_path, reserve_plan_path
from .engine_run import EngineRun
from .state import PlanningState


@dataclass(frozen=True)
class _Order:
    """One scenario to solve. `name` is what the state calls it until its plan arrives."""

    name: str
    scenario: Scenario
    out: Path
    previous: Path | None
    layer_id: str


class PlanRunner(QObject):
    """Runs one request at a time. A failure leaves the last plans as they were."""

    busy_changed = pyqtSignal()
    progressed = pyqtSignal(object)  # Progress
    drafted = pyqtSignal(object)  # the Interim of a long search, and None at its end
    solved = pyqtSignal(object)  # Plan, once its layers are in the project
    compared = pyqtSignal(object)  # list[Outcome], once every plan is in the project
    checked = pyqtSignal(object)  # every Finding in the units

    failed = pyqtSignal(object)  # PlannerError

    def __init__(
        self, state: PlanningState, client: EngineClient, parent: QObject | None = None
    ) -> None:
        super().__init__(parent)
        self.state = state
        self.client = client
        self._housekeeper = Housekeeper(state.project, self, state.plan_files)
        self._housekeeper.copied.connect(state.follow_copy)
        self._housekeeper.moved.connect(state.store_plans)
        state.plan_dropped.connect(self._housekeeper.supersede)
        self._run: EngineRun | None = None
        self._orders: list[_Order] = []
        self._outcomes: list[Outcome] = []
        self.checked_forest: ForestSummary | None = None  # what the last check read
        self._mapped = 0
        self._next_turn = QTimer(self, singleShot=True, interval=0)
        self._next_turn.timeout.connect(self._map_next)
        state.project.cleared.connect(self.abandon)

    @property
    def is_busy(self) -> bool:
        return self._run is not None

    def solve(self, near: Path | None = None) -> None:
        """Solve the scenario in front, starting from its last plan, or else from that in `near`."""
        name = self.state.scenario.name
        scenario = replace(self.state.scenario, name=self.state.book.fitting_name(name))
        self._start(Solve, {name: scenario}, near)

    def solve_many(self, scenarios: Sequence[Scenario]) -> None:
        """Solve these together and keep each by its name. Only the one in front is shown."""
        book = self.state.book
        wanted: dict[str, Scenario] = {}
        for scenario in scenarios:
            users_own = {name for name in book.named if book.scenarios[name] != scenario}
            name = free_name(scenario.name, {*users_own, *wanted})
            wanted[name] = replace(scenario, name=name)
        self._start(Compare, wanted)

    def check(self) -> None:
        """List what is wrong with the units, without solving."""
        self._start(Check, {})

    def stop(self) -> None:
        """End the search, and keep the best plan that it has found."""
        if self._run is not None:
            self._run.stop()

    def abandon(self) -> None:
        """End the search, and keep nothing of it."""
        self._next_turn.stop()
        if self._run is not None:
            self._run.abandon()
            self._set_run(None)

    def shutdown(self) -> None:
        self.state.project.cleared.disconnect(self.abandon)
        self.abandon()
        self._housekeeper.shutdown()

    def _start(
        self, kind: type[Request], scenarios: dict[str, Scenario], near: Path | None = None
    ) -> None:
        if self.is_busy:
            return
        try:
            snapshot = self._prepare(scenarios, near)
        except PlannerError as error:
            self._release_paths()
            self.failed.emit(error)
            return
        run = EngineRun(self.client, snapshot, *self._request(kind, snapshot).message())
        run.drafted.connect(self.drafted)
        run.progressed.connect(self.progressed)
        takers = {Solve.command: self._take_plan, Compare.command: self._take_outcomes}
        run.finished.connect(takers.get(kind.command, self._take_findings))
        run.failed.connect(self._fail)
        self._set_run(run)
        self.progressed.emit(Progress(tr("Reading the layer…")))
        run.start()

    def _prepare(self, scenarios: dict[str, Scenario], near: Path | None) -> Snapshot:
        state, self._orders = self.state, []
        if state.scenario_error is not None:
            raise InputError(state.scenario_error.message)
        for name, scenario in scenarios.items():
            last = state.plans.get(name)
            previous = near
            if last and is_file(last.path) and not last.is_of_another_layer(state.layer_id):
                previous = last.path
            out = self._plan_path(scenario)
            self._orders.append(_Order(name, scenario, out, previous, state.layer_id))
        return state.snapshot(list(scenarios.values()))

    def _request(self, kind: type[Request], snapshot: Snapshot) -> Request:
        orders = self._orders
        if kind is Check:
            return Check(self.state.scenario)
        if kind is Solve:
            scratch = Path(snapshot.source.path).parent
            return Solve(orders[0].scenario, orders[0].out, orders[0].previous, scratch)
        outs, previous = [each.out for each in orders], [each.previous for each in orders]
        return Compare([each.scenario for each in orders], outs, previous)

    def _plan_path(self, scenario: Scenario) -> Path:
        try:
            return reserve_plan_path(self.state.project, scenario.name)
        except OSError as error:
            message = tr("The plan has nowhere to go. Save the project in a folder of your own.")
            raise PlannerError(message, details=str(error)) from error

    def _take_plan(self, result: dict[str, Any]) -> None:
        try:
            plan = self._map(self._orders[0], Plan.from_json(result["plan"]), in_front=True)
        except PlannerError as error:
            self._fail(error)
            return
        self.state.choose_scenario(plan.scenario.name)
        self._finish()
        self.solved.emit(plan)

    def _take_findings(self, result: dict[str, Any]) -> None:
        run = self._run
        self._set_run(None)
        self.checked_forest = ForestSummary.from_json(result["forest"])
        self.state.note_forest(self.checked_forest)
        if run is not None:
            findings = map(Finding.from_json, result["findings"])
            self.checked.emit(run.snapshot.with_layer_names(findings))

    def _take_outcomes(self, result: dict[str, Any]) -> None:
        try:
            self._outcomes = [Outcome.from_json(each) for each in result["outcomes"]]
        except PlannerError as error:
            self._fail(error)
            return
        self._mapped = 0
        self.progressed.emit(Progress(tr("Putting the plans on the map…")))
        self._next_turn.start()

    def _map_next(self) -> None:
        if self._mapped == len(self._outcomes):
            self._finish()
            self.compared.emit(self._outcomes)
            return
        order, outcome = self._orders[self._mapped], self._outcomes[self._mapped]
        if outcome.plan is not None:
            if order.name in self.state.scenarios.keys() - self.state.book.named:
                self.state.book.put(order.scenario)
            try:
                plan = self._map(order, outcome.plan, order.name == self.state.scenario.name)
                self._outcomes[self._mapped] = replace(outcome, plan=plan)
            except PlannerError as error:
                self._outcomes[self._mapped] = Outcome(outcome.scenario, error=error)
        self._mapped += 1
        self._next_turn.start()

    def _map(self, order: _Order, plan: Plan, in_front: bool) -> Plan:
        if self._run is None:
            return plan
        state, snapshot = self.state, self._run.snapshot
        plan = replace(plan, findings=snapshot.with_layer_names(plan.findings))
        # The user may have picked another scenario, and so made one of the new name, meanwhile.
        name = plan.scenario.name if plan.scenario.name in state.scenarios else order.name
        state.remember_survey_year(
            order.layer_id, snapshot.source.survey_year or plan.scenario.start_year
        )
        if order.layer_id == state.layer_id:
            state.note_forest(plan.forest)
        try:
            state.keep_plan(
                name, plan, order.out, str(snapshot.fingerprint), in_front, order.layer_id
            )
        except PlannerError:
            raise
        except Exception as error:
            message = tr("The plan is saved in {path}, but QGIS could not map it.", path=order.out)
            raise PlannerError(message, details=traceback.format_exc()) from error
        return plan

    def _release_paths(self) -> None:
        for order in self._orders:
            release_path(order.out)

    def _finish(self) -> None:
        self._release_paths()
        self._housekeeper.tidy()
        self._set_run(None)

    def _fail(self, error: PlannerError) -> None:
        self._release_paths()
        self._housekeeper.tidy()
        self._set_run(None)
        self.state.note_forest(error.forest)
        self.failed.emit(error)

    def _set_run(self, run: EngineRun | None) -> None:
        self._run = run
        self.busy_changed.emit()
