"""One undoable edit of the user's layer. Saving it is left to the user."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import chain, count
from typing import Optional, Union

from qgis.core import QgsFeature, QgsFeatureRequest, QgsVectorLayer

from ....domain.errors import InputError
from ....domain.lock import Lock
from ....domain.prescription import Action, Treatment
from ....domain.roles import Role
from ....domain.text import tr
from ...compat import derived_field_origins
from ...planning.state import PlanningState
from .cells import cell_text, flag_field, stored_value, text_field

Values = Mapping[Role, Optional[Union[float, str]]]


def features(layer: QgsVectorLayer, fids: Sequence[int]) -> list[QgsFeature]:
    return list(layer.getFeatures(QgsFeatureRequest().setFilterFids(list(fids)))) if fids else []


def unit_code(state: PlanningState, feature: QgsFeature) -> str:
    return cell_text(feature, state.fields[Role.UNIT]) or str(feature.id())


def free_field_name(layer: QgsVectorLayer, name: str) -> str:
    taken = {each.casefold() for each in layer.fields().names()}
    return next(n for n in chain([name], (f"{name}_{i}" for i in count(2))) if n not in taken)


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
    fields, was_editing = state.fields, layer.isEditable()
    if layer.readOnly() or not (was_editing or layer.startEditing()):
        raise _read_only(layer)
    names = {}
    layer.beginEditCommand(title)
    try:
        for role, value, units in edits:
            names[role] = fields[role] or _add_field(layer, role)
            _write(layer, names[role], value, units)
    except InputError:
        layer.destroyEditCommand()
        if not was_editing:
            layer.rollBack()
        raise
    layer.endEditCommand()
    layer.triggerRepaint()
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
    if not layer.addAttribute(text_field(name) if role is Role.LOCK else flag_field(name)):
        raise _read_only(layer)
    return name


def _write(
    layer: QgsVectorLayer, name: str, value: float | str | None, units: Sequence[QgsFeature]
) -> None:
    index = layer.fields().indexOf(name)
    if layer.fields().fieldOrigin(index) in derived_field_origins():
        raise InputError(
            tr(
                "The field “{field}” is joined or virtual, so it cannot be changed here. Edit the "
                "table or the expression that it comes from, or export the layer to a GeoPackage "
                "and plan that.",
                field=name,
            )
        )
    stored = stored_value(layer, name, value)
    if not all(layer.changeAttributeValue(unit.id(), index, stored) for unit in units):
        raise _read_only(layer)


def _read_only(layer: QgsVectorLayer) -> InputError:
    return InputError(
        tr(
            "The layer “{layer}” cannot be edited. Export it to a GeoPackage in a folder of your "
            "own (Export ▸ Save Features As), and plan that.",
            layer=layer.name(),
        )
    )
