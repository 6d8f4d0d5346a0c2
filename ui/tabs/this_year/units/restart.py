"""Lets burnt units that are never salvaged start again, as the tool for a fire does."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis.core import QgsFeature, QgsFields, QgsMemoryProviderUtils
from qgis.PyQt.QtCore import QObject, pyqtSignal

from .....domain.errors import PlannerError
from .....domain.protocol.requests import Burn
from .....domain.records.revision import Revision
from .....domain.text import listing, tr
from ....layers.table_copies import TableCopies
from ....planning.engine_run import EngineRun
from ....planning.revising import layer_stamp, write_rows
from ....planning.runner import PlanRunner
from .editing import features, unit_code


class Restart(QObject):
    """A job that lets burnt units start again as bare land.

    After `run.start()`, it emits `done` with what to tell the user, or `failed`.
    """

    done = pyqtSignal(str)
    failed = pyqtSignal(object)  # PlannerError

    def __init__(self, planner: PlanRunner, fids: Sequence[int]) -> None:
        super().__init__()
        self._state = state = planner.state
        layer: Any = state.layer
        units = features(layer, fids)
        self._codes = {unit.id(): unit_code(state, unit) for unit in units}
        zones = QgsMemoryProviderUtils.createMemoryLayer(
            layer.name(), QgsFields(), layer.wkbType(), layer.crs()
        )
        for unit in units:
            zone = QgsFeature()
            zone.setGeometry(unit.geometry())
            zones.dataProvider().addFeatures([zone])
        self._copies = TableCopies()
        fire = Burn(state.scenario, self._copies.path_of(zones), with_cost=False)
        self.run = EngineRun(planner.client, state.snapshot(), *fire.message())
        self._seen = layer_stamp(state)
        self.run.finished.connect(self._write)
        self.run.failed.connect(self._fail)

    def abandon(self) -> None:
        self.run.abandon()
        self._copies.discard()

    def _write(self, result: dict[str, Any]) -> None:
        self._copies.discard()
        rows = [row for row in Revision.from_json(result).rows if row.fid in self._codes]
        try:
            if rows:
                write_rows(self._state, rows, tr("After a fire"), self._seen)
        except PlannerError as error:
            self.failed.emit(error)
            return
        units = listing(list(self._codes.values()))
        restarted = tr(
            "{units}: kept standing even when burnt, so the stand starts again and nothing is "
            "sold.",
            units=units,
        )
        self.done.emit(restarted if rows else tr("No unit changes."))

    def _fail(self, error: PlannerError) -> None:
        self._copies.discard()
        self.failed.emit(error)
