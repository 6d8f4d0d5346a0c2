"""Looks for changes that give the scenario in front a plan, while the user reads the closest."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...domain.errors import PlannerError
from ...domain.plans.offer import Offer
from ...domain.plans.plan import Plan
from ...domain.protocol.requests import FindOffers
from .engine_run import EngineRun
from .runner import PlanRunner


class OfferSearch(QObject):
    """It gives way to any solve. `offers` is None until a search has ended."""

    changed = pyqtSignal()

    def __init__(self, planner: PlanRunner, parent: QObject) -> None:
        super().__init__(parent)
        self._planner, self._state = planner, planner.state
        self._run: EngineRun | None = None
        self._plan: Plan | None = None
        self.offers: list[Offer] | None = None
        planner.solved.connect(self.start)
        planner.busy_changed.connect(self._give_way)
        self._state.plan_changed.connect(self._forget_if_stale)
        self._state.layer_changed.connect(self._forget_if_stale)
        self._state.plans_changed.connect(self._forget_if_stale)

    @property
    def is_running(self) -> bool:
        return self._run is not None

    @property
    def is_wanted(self) -> bool:
        kept = self._state.own_plan
        return bool(kept and kept.plan.broken and not kept.out_of_date)

    def start(self) -> None:
        self.forget()
        self._plan = self._state.plan
        with suppress(PlannerError):
            if self.is_wanted and not self._planner.is_busy:
                request = FindOffers(self._state.scenario)
                snapshot = self._state.snapshot()
                self._run = EngineRun(self._planner.client, snapshot, *request.message())
                self._run.finished.connect(self._take)
                self._run.failed.connect(self.forget)
                self._run.start()
        self.changed.emit()

    def apply(self, offer: Offer) -> None:
        self._state.change_settings(**offer.changes)
        self._planner.solve()

    def forget(self) -> None:
        run, self._run, self.offers = self._run, None, None
        if run is not None:
            run.abandon()
        self.changed.emit()

    def _take(self, result: dict[str, Any]) -> None:
        self._run, self.offers = None, [Offer.from_json(each) for each in result["offers"]]
        self.changed.emit()

    def _give_way(self) -> None:
        if self._planner.is_busy:
            self.forget()

    def _forget_if_stale(self) -> None:
        """A plan whose file has only moved, as on a first save, keeps its offers."""
        if self.is_wanted and self._state.plan == self._plan:
            self.changed.emit()
        else:
            self.forget()
