"""Write a revision of the register, or the figures of sample plots, into the planned layer."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis.core import QgsField, QgsGeometry, QgsVectorLayer

from ...domain.cell_fit import FIGURES
from ...domain.decimal_marks import decimal_mark, number_text
from ...domain.errors import InputError
from ...domain.history import NEXT_PLAN
from ...domain.revision import PROTECTED, Part, Revised
from ...domain.roles import Role
from ...domain.sampling import PLOTS, SAMPLING_ERROR, Estimates
from ...domain.text import tr
from ..layers.cells import flag_field, number_field, text_field
from ..layers.edits import (
    add_copy,
    add_field,
    fitting_name,
    free_field_name,
    one_edit,
    reshape,
    write,
)
from .forest_state import ForestState

_TEXT_LENGTH = 80
_SAMPLED = 500  # values of a field, which show its decimal mark
_WHOLE = (PLOTS, NEXT_PLAN, Role.SURVEY_YEAR.value, Role.LAST_CUT.value, Role.BURNT.value)


def write_estimates(state: ForestState, estimates: Estimates) -> None:
    rows = [Revised(0, unit.fid or 0, [Part(unit.figures)]) for unit in estimates.units]
    write_rows(state, rows, tr("Figures from sample plots"))


def write_rows(state: ForestState, rows: Sequence[Revised], title: str) -> None:
    """It is one undoable edit. Raises InputError, and then leaves the layer as it was."""
    layer = state.layer
    if layer is None:
        raise InputError(tr("Open your file of units, or the sample forest."))
    names = {role.value: name for role, name in state.fields.items() if name}
    present = layer.fields().names()
    sampled = (PLOTS, SAMPLING_ERROR) if fitting_name(layer, SAMPLING_ERROR) in present else ()
    ours = {key: fitting_name(layer, key) for key in (PROTECTED, NEXT_PLAN, *sampled)}
    names.update({key: name for key, name in ours.items() if name in present})
    texts = [names[role.value] for role in (Role.AREA_HA, *FIGURES) if role.value in names]
    mark = decimal_mark(
        c for name in texts for c in layer.uniqueValues(present.index(name), _SAMPLED)
    )
    with one_edit(layer, title):
        for key, value in (
            pair for row in rows for part in row.parts for pair in part.values.items()
        ):
            if key not in names and (
                key == SAMPLING_ERROR or (value is not None and value is not False)
            ):
                names[key] = add_field(layer, _new_field(layer, key, value))
        for row in rows:
            _write_row(layer, row, names, mark)
    state.announce_fields()  # the new fields were still empty when they were added
    for role in Role:
        if role.value in names and state.fields[role] != names[role.value]:
            state.set_field(role, names[role.value])


def shape_of(part: Part) -> QgsGeometry:
    shape = QgsGeometry()
    shape.fromWkb(bytes.fromhex(part.shape or ""))
    return shape


def _write_row(layer: QgsVectorLayer, row: Revised, names: dict[str, str], mark: str) -> None:
    fids = [row.fid, *(add_copy(layer, row.fid, shape_of(part)) for part in row.parts[1:])]
    if row.parts[0].shape:
        reshape(layer, row.fid, shape_of(row.parts[0]))
    for key in dict.fromkeys(key for part in row.parts for key in part.values if key in names):
        field = layer.fields().field(names[key])
        given = {fid: part.values[key] for fid, part in zip(fids, row.parts) if key in part.values}
        fitted = {fid: _fitted(value, field) for fid, value in given.items()}
        if key == Role.AREA_HA.value and row.fid in given:  # rounding must lose no hectare
            others = sum(value for fid, value in fitted.items() if fid != row.fid)
            fitted[row.fid] = _fitted(sum(given.values()) - others, field)
        for fid, value in fitted.items():
            is_text = type(value) in (int, float) and not field.isNumeric()
            write(layer, names[key], number_text(value, mark) if is_text else value, [fid])


def _new_field(layer: QgsVectorLayer, key: str, value: object) -> QgsField:
    name = free_field_name(layer, key)
    if isinstance(value, str):
        return text_field(name, _TEXT_LENGTH)
    return flag_field(name) if key in _WHOLE else number_field(name)


def _fitted(value: Any, field: QgsField) -> Any:
    """A figure of ours may be rounded to what the user's field holds."""
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, str):
        return float(value) if value.isdecimal() and field.isNumeric() else value
    if not field.isNumeric():
        return round(value, 6)
    if isinstance(field.convertCompatible(0.25), int):
        return round(value)
    return round(value, field.precision()) if field.precision() > 0 else value
