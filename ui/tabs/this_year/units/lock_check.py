"""Asks the engine whether the rules allow a lock, on a copy of the units."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from qgis.core import QgsFeature, QgsFields, QgsMemoryProviderUtils
from qgis.PyQt.QtCore import QObject, pyqtSignal

from .....domain.errors import PlannerError
from .....domain.fields.own_columns import CURVE_SCALE, DEAD, FIRE_YEAR
from .....domain.fields.roles import Role
from .....domain.findings import Finding, Severity
from .....domain.protocol.requests import Check
from .....domain.treatments.lock import Lock
from ....layers.cells import text_field
from ....layers.edits import free_field_name
from ....layers.side_table import class_fields
from ....layers.snapshot import Snapshot
from ....planning.engine_run import EngineRun
from ....planning.runner import PlanRunner
from .editing import brief, features, unit_code


class LockCheck(QObject):
    """A check by the engine of whether the rules allow a lock.

    After `run.start()`, it emits `allowed`, or `refused` with the reasons.
    """

    allowed = pyqtSignal()
    refused = pyqtSignal(str)

    def __init__(self, planner: PlanRunner, fids: Sequence[int], lock: Lock) -> None:
        super().__init__()
        state = planner.state
        layer: Any = state.layer
        self.layer_id, self.fids, self.lock = layer.id(), list(fids), lock
        columns, column = QgsFields(layer.fields()), free_field_name(layer, "lock")
        columns.append(text_field(column))
        self._copy = QgsMemoryProviderUtils.createMemoryLayer(
            layer.name(), columns, layer.wkbType(), layer.crs()
        )
        self._codes = {}
        for unit in features(layer, fids):
            copy = QgsFeature(columns)
            copy.setGeometry(unit.geometry())
            wanted = zip(layer.fields().names(), unit.attributes())
            used = {*state.fields.values(), *class_fields(layer, state.fields, state.tables)}
            used |= {FIRE_YEAR, DEAD, CURVE_SCALE}
            copy.setAttributes([*(v if name in used else None for name, v in wanted), str(lock)])
            for added in self._copy.dataProvider().addFeatures([copy])[1]:
                self._codes[added.id()] = unit_code(state, unit)
        fields = {**state.fields, Role.LOCK: column}
        answers = replace(state.answers, survey_year=state.survey_year())
        # The neighbours would name units that the copy lacks.
        tables = {kind: table for kind, table in state.tables.items() if kind != "neighbours"}
        snapshot = Snapshot(self._copy, fields, tables=tables, answers=answers)
        self.run = EngineRun(planner.client, snapshot, *Check(state.scenario).message())
        self.run.finished.connect(self._judge)
        self.run.failed.connect(self._fail)

    def _judge(self, result: dict[str, Any]) -> None:
        reasons = self._reasons([Finding.from_json(each) for each in result["findings"]])
        if reasons:
            self.refused.emit("\n".join(reasons))
        else:
            self.allowed.emit()

    def _fail(self, error: PlannerError) -> None:
        self.refused.emit("\n".join(self._reasons(error.findings) or [error.message]))

    def _reasons(self, findings: Sequence[Finding]) -> list[str]:
        """Faulty figures count too: a lock cannot be judged on them."""
        lines = [
            f"{self._codes[each.fid]}: {each.message}" if each.fid in self._codes else str(each)
            for each in findings
            if each.severity is Severity.ERROR
        ]
        return brief(lines)
