"""One undoable edit of the user's layer. Saving it is left to the user."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Optional, Union

from qgis.core import QgsFeature

from .....domain.errors import InputError
from .....domain.fields.roles import Role
from .....domain.records.protection import lock_in, once_burnt, once_unburnt, protection
from .....domain.records.revision import NO_SALVAGE, PROTECTED, Part, Revised
from .....domain.text import tr
from ....layers.cells import cell_text, features, is_yes
from ....planning.revising import field_names, write_rows
from ....planning.state import PlanningState

Values = Mapping[Role, Optional[Union[float, str]]]

_LOCK, _BURNT = Role.LOCK.value, Role.BURNT.value


def unit_code(state: PlanningState, feature: QgsFeature) -> str:
    return cell_text(feature, state.fields[Role.UNIT]) or str(feature.id())


def edit_units(state: PlanningState, fids: Sequence[int], values: Values, title: str) -> list[str]:
    """Write values to units as one undoable edit, and return those whose lock a fire has lifted.

    A PlannerError leaves the layer as it was. Units that are `never_salvaged` are not marked burnt,
    since they start again instead.
    """
    layer = state.layer
    units = features(layer, fids) if layer is not None else []
    if layer is None or not units:
        raise InputError(tr("Those units are no longer in the layer. Select them again."))
    names = field_names(state, layer)
    cells = {unit.id(): _cells(unit, names, values) for unit in units}
    if rows := [Revised(0, fid, [Part(own)]) for fid, own in cells.items() if own]:
        write_rows(state, rows, title, is_typed=True)
    lifted = (unit for unit in units if cells[unit.id()].get(_LOCK, "") is None)
    return [unit_code(state, unit) for unit in lifted if values.get(Role.BURNT)]


def never_salvaged(state: PlanningState, fids: Sequence[int]) -> list[int]:
    """Those of the units that are kept standing even when burnt."""
    if state.layer is None:
        return []
    names = field_names(state, state.layer)
    return [u.id() for u in features(state.layer, fids) if _protection(u, names) == NO_SALVAGE]


def _cells(unit: QgsFeature, names: Mapping[str, str], values: Values) -> dict[str, object]:
    """A tick does to a unit's lock what a fire does, and unticking takes that back."""
    cells: dict[str, object] = {role.value: value for role, value in values.items()}
    lock, protected = (
        lock_in(cell_text(unit, names.get(_LOCK))),
        cell_text(unit, names.get(PROTECTED)),
    )
    if cells.get(_LOCK, "") is None:
        cells[PROTECTED] = None
    if _BURNT not in cells:
        return cells
    if not cells.pop(_BURNT):
        was_burnt = is_yes(cell_text(unit, names.get(_BURNT)))
        return {**(once_unburnt(lock, protected) if was_burnt else {}), **cells}
    return cells if _protection(unit, names) == NO_SALVAGE else {**once_burnt(lock), **cells}


def _protection(unit: QgsFeature, names: Mapping[str, str]) -> str | None:
    lock, protected, burnt = (cell_text(unit, names.get(key)) for key in (_LOCK, PROTECTED, _BURNT))
    return protection(lock_in(lock), protected, is_yes(burnt))
