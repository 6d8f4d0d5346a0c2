"""Makes a yield table to fill in, and gives it to the planned layer."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsVectorLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...domain.errors import PlannerError, cannot_write
from ...domain.fields.roles import Role
from ...domain.protocol.columns import Column
from ...domain.protocol.requests import MakeYieldTable
from ...domain.text import tr
from ..engine.client import EngineClient
from ..map.attributes import arrange_columns
from ..map.plan_files import new_geopackage_path, open_table
from .engine_run import EngineRun
from .state import PlanningState


class YieldTemplate(QObject):
    """The engine names the curves, so they are those that it will ask for."""

    made = pyqtSignal(object)  # the table, which is in the project and open for editing
    failed = pyqtSignal(object)  # PlannerError

    def __init__(self, state: PlanningState, client: EngineClient, parent: QObject) -> None:
        super().__init__(parent)
        self._state, self._client = state, client
        self._run: EngineRun | None = None
        self._out, self._layer_id = Path(), ""

    def make(self) -> None:
        self.shutdown()
        try:
            self._out = new_geopackage_path(self._state.project, "yield_table")
            snapshot = self._state.snapshot()
        except OSError as error:
            self.failed.emit(cannot_write(tr("Yield table"), str(error)))
        except PlannerError as error:
            self.failed.emit(error)
        else:
            request = MakeYieldTable(self._state.scenario, self._out)
            self._layer_id = self._state.layer_id
            self._run = EngineRun(self._client, snapshot, *request.message())
            self._run.finished.connect(self._take)
            self._run.failed.connect(self.failed)
            self._run.start()

    def shutdown(self) -> None:
        run, self._run = self._run, None
        if run is not None:
            run.abandon()

    def _take(self) -> None:
        state = self._state
        if state.layer is not None and state.layer_id == self._layer_id:
            table = open_table(state.project, self._out, "yields")
            table.setName(tr("Yield table of {layer}", layer=state.layer.name()))
            _name_columns(table)
            state.set_table("yields", state.project.addMapLayer(table))
            table.startEditing()
            self.made.emit(table)


def _name_columns(table: QgsVectorLayer) -> None:
    names = {
        Column.CURVE: Role.CURVE.label,
        Column.AGE: Role.AGE.label,
        Column.VOLUME_M3_HA: tr("Volume (m³/ha)"),
        Column.THINNING_M3_HA: tr("Thinning (m³/ha), optional"),
        Column.MIN_CUT_AGE: tr("Felling age, optional"),
        Column.NEXT_CURVE: tr("Next curve, optional"),
        Column.REPLANT: tr("Replant (0 for coppice)"),
    }
    for name, alias in names.items():
        table.setFieldAlias(table.fields().indexOf(name), alias)
    arrange_columns(table)
