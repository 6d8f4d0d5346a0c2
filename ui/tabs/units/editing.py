"""One undoable edit of the user's layer. Saving it is left to the user."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Optional, Union

from qgis.core import QgsFeature, QgsFeatureRequest, QgsVectorLayer

from ....domain.errors import InputError
from ....domain.lock import Lock
from ....domain.prescription import Action, Treatment
from ....domain.roles import Role
from ....domain.text import tr
from ...layers.cells import cell_text, flag_field, text_field
from ...layers.edits import add_field, free_field_name, one_edit, write
from ...planning.state import PlanningState

Values = Mapping[Role, Optional[Union[float, str]]]


def features(layer: QgsVectorLayer, fids: Sequence[int]) -> list[QgsFeature]:
    return list(layer.getFeatures(QgsFeatureRequest().setFilterFids(list(fids)))) if fids else []


def unit_code(state: PlanningState, feature: QgsFeature) -> str:
    return cell_text(feature, state.fields[Role.UNIT]) or str(feature.id())


def edit_units(state: PlanningState, fids: Sequence[int], values: Values, title: str) -> list[str]:
    """Return the units whose lock a fire has lifted. InputError leaves the layer as it was."""
    layer, fields = state.layer, state.fields
    units = features(layer, fids) if layer is not None else []
    if layer is None or not units:
        raise InputError(tr("Those units are no longer in the layer. Select them again."))
    burning = units if values.get(Role.BURNT) else []
    lifted = [u for u in burning if _forbids_salvage(cell_text(u, fields[Role.LOCK]), state)]
    edits = [(role, value, units) for role, value in values.items() if fields[role] or value]
    if lifted:
        edits.append((Role.LOCK, None, lifted))
    codes = [unit_code(state, unit) for unit in lifted]
    if edits:
        _apply(state, layer, edits, title)
    return codes


def _apply(
    state: PlanningState,
    layer: QgsVectorLayer,
    edits: Sequence[tuple[Role, float | str | None, list[QgsFeature]]],
    title: str,
) -> None:
    fields, names = state.fields, {}
    with one_edit(layer, title):
        for role, value, units in edits:
            names[role] = fields[role] or _add_field(layer, role)
            write(layer, names[role], value, [unit.id() for unit in units])
    for role, name in names.items():
        if state.fields[role] != name:
            state.set_field(role, name)


def _forbids_salvage(lock: str, state: PlanningState) -> bool:
    with suppress(ValueError):
        salvage = [Treatment(0, Action.SALVAGE, 0)]
        return not Lock.parse(lock).is_met_by(salvage, state.scenario.start_year)
    return False


def _add_field(layer: QgsVectorLayer, role: Role) -> str:
    name = free_field_name(layer, role.value)
    return add_field(layer, text_field(name) if role is Role.LOCK else flag_field(name))
