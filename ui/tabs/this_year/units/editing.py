"""One undoable edit of the user's layer. Saving it is left to the user."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Optional, Union

from qgis.core import QgsFeature

from .....domain.errors import InputError
from .....domain.fields.roles import Role
from .....domain.records.protection import lock_in, once_burnt
from .....domain.records.revision import PROTECTED, Part, Revised
from .....domain.text import number, tr
from ....layers.cells import cell_text, features
from ....planning.revising import write_rows
from ....planning.state import PlanningState

Values = Mapping[Role, Optional[Union[float, str]]]

_LOCK = Role.LOCK.value
_MOST_LINES = 4


def unit_code(state: PlanningState, feature: QgsFeature) -> str:
    return cell_text(feature, state.fields[Role.UNIT]) or str(feature.id())


def edit_units(state: PlanningState, fids: Sequence[int], values: Values, title: str) -> list[str]:
    """Write cells as one undoable edit, which the record takes as typed in QGIS's table.

    The form uses it only for locks. It returns the units whose lock a fire has lifted, and a
    PlannerError leaves the layer as it was.
    """
    layer = state.layer
    units = features(layer, fids) if layer is not None else []
    if layer is None or not units:
        raise InputError(tr("Those units are no longer in the layer. Select them again."))
    cells = {role.value: value for role, value in values.items()}
    if cells.get(_LOCK, "") is None:
        cells[PROTECTED] = None
    rows, lifted = [], []
    for unit in units:
        lock = lock_in(cell_text(unit, state.fields[Role.LOCK]))
        burnt = once_burnt(lock) if values.get(Role.BURNT) else {}
        rows.append(Revised(0, unit.id(), [Part({**burnt, **cells})]))
        lifted += [unit_code(state, unit)] if burnt.get(_LOCK, "") is None else []
    write_rows(state, rows, title, typed=cells.keys())
    return lifted


def brief(lines: Sequence[str]) -> list[str]:
    """The first few lines, and how many more there are."""
    more = tr("And {count} more.", count=number(len(lines) - _MOST_LINES))
    return [*lines[:_MOST_LINES], more] if lines[_MOST_LINES:] else [*lines]
