"""The plans that a project holds, and whether each is still up to date."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from qgis.core import QgsLayerTreeGroup, QgsProject

from ...domain.errors import PlannerError
from ...domain.plans.plan import Plan
from ...domain.scenarios.scenario import Scenario
from ..map.plan_files import read_plan
from ..map.plan_layers import mark_group, solved_plans
from .plan_archive import PlanArchive, PlanRecord

_MADE_FROM = "harvest_planner/fingerprint"
_LAYER = "harvest_planner/planned_layer"
_UNITS_CHANGED = "harvest_planner/units_changed"


class KeptPlan(NamedTuple):
    """A scenario's last plan."""

    plan: Plan
    path: Path
    units_changed: bool = False
    settings_changed: bool = False
    earlier: Plan | None = None  # the plan that it replaced, since the project was opened
    layer_id: str = ""  # of the layer that it was made from

    @property
    def out_of_date(self) -> bool:
        return self.units_changed or self.settings_changed

    def is_of_another_layer(self, layer_id: str) -> bool:
        return bool(self.layer_id and layer_id) and self.layer_id != layer_id


class PlanShelf:
    """The layer panel says which plans are on the map, and `archive` remembers every plan.

    This reads each file once, marks the groups, and keeps the archive in step with them.
    """

    def __init__(self, project: QgsProject) -> None:
        self._project = project
        self.archive = PlanArchive(project)
        self._read: dict[Path, Plan] = {}
        self._earlier: dict[Path, Plan] = {}

    def add(
        self,
        group: QgsLayerTreeGroup,
        path: Path,
        plan: Plan,
        fingerprint: str,
        earlier: Plan | None,
        layer_id: str = "",
        units_changed: bool = False,
    ) -> None:
        group.setCustomProperty(_LAYER, layer_id)
        self._read[path] = plan
        if earlier is not None:
            self._earlier[path] = earlier
        group.setCustomProperty(_MADE_FROM, fingerprint)
        group.setCustomProperty(_UNITS_CHANGED, "yes" if units_changed else "")

    def compare_with(self, fingerprint: str, layer_id: str = "") -> None:
        """Note which plans were made from other units than this layer's.

        A plan of another layer in the project is not judged by this one.
        """
        for group in (solved.group for solved in solved_plans(self._project)):
            own = group.customProperty(_LAYER) or layer_id
            if group.customProperty(_MADE_FROM, fingerprint) == fingerprint:
                _note(group, _LAYER, layer_id or own)
                _note(group, _UNITS_CHANGED, "")
            elif own == layer_id or self._project.mapLayer(own) is None:
                _note(group, _UNITS_CHANGED, "yes")
        same = [record for record in self.archive if record.fingerprint == fingerprint]
        for record in self.archive:
            if record.layer_id == layer_id or self._project.mapLayer(record.layer_id) is None:
                self.archive.change([record], units_changed=True)
        for old in {record.layer_id for record in same}:
            if old and self._project.mapLayer(old) is None:  # it was added again, with a new id
                self.archive.change(self._records_of(old), layer_id=layer_id)
        self.archive.change(same, layer_id=layer_id, units_changed=False)

    def move(
        self, old_layer_id: str, new_layer_id: str, old_fingerprint: str, new_fingerprint: str
    ) -> None:
        """A plan of release 0.1.0 may name no layer, and then belongs to whichever is planned."""
        for group in (solved.group for solved in solved_plans(self._project)):
            if (group.customProperty(_LAYER) or old_layer_id) == old_layer_id:
                _note(group, _LAYER, new_layer_id)
                if new_fingerprint and group.customProperty(_MADE_FROM) == old_fingerprint:
                    _note(group, _MADE_FROM, new_fingerprint)
        own = [*self._records_of(old_layer_id), *self._records_of("")]
        self.archive.change(own, layer_id=new_layer_id)
        if new_fingerprint:
            same = (record for record in own if record.fingerprint == old_fingerprint)
            self.archive.change(same, layer_id=new_layer_id, fingerprint=new_fingerprint)

    def note_edit_of(self, layer_id: str) -> None:
        self.archive.change(self._records_of(layer_id), units_changed=True)
        for solved in solved_plans(self._project):
            if solved.group.customProperty(_LAYER) == layer_id:
                _note(solved.group, _UNITS_CHANGED, "yes")

    def plans(self, scenarios: Mapping[str, Scenario]) -> dict[str, KeptPlan]:
        """Leaves out a plan whose file cannot be read."""
        plans = {}
        for name, path, group, _layers in solved_plans(self._project):
            with suppress(PlannerError):
                plan = self._read.get(path) or read_plan(path)
                if plan.scenario.name != name:
                    plan = replace(plan, scenario=replace(plan.scenario, name=name))
                units_changed = bool(group.customProperty(_UNITS_CHANGED, ""))
                settings_changed = scenarios.get(name, plan.scenario) != plan.scenario
                earlier, layer_id = self._earlier.get(path), group.customProperty(_LAYER) or ""
                plans[name] = KeptPlan(
                    plan, path, units_changed, settings_changed, earlier, layer_id
                )
                mark_group(group, plans[name].out_of_date, bool(plan.broken))
                self._record(plans[name], group.customProperty(_MADE_FROM) or "")
        self._read = {kept.path: kept.plan for kept in plans.values()}
        self._earlier = {kept.path: kept.earlier for kept in plans.values() if kept.earlier}
        return plans

    def _record(self, kept: KeptPlan, fingerprint: str) -> None:
        record = self.archive.get(kept.path)
        if record is None or record.total_m3 != kept.plan.total_m3:
            record = PlanRecord.of(kept.path, kept.plan)
        self.archive.change(
            [record],
            scenario=kept.plan.scenario.name,
            fingerprint=fingerprint or record.fingerprint,
            layer_id=kept.layer_id,
            units_changed=kept.units_changed,
        )

    def _records_of(self, layer_id: str) -> list[PlanRecord]:
        return [record for record in self.archive if record.layer_id == layer_id]


def _note(group: QgsLayerTreeGroup, key: str, value: str) -> None:
    """Writing what is there already would mark the project as changed."""
    if (group.customProperty(key) or "") != value:
        group.setCustomProperty(key, value)
