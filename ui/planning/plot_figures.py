"""Write the figures that sample plots give into the planned layer."""

from __future__ import annotations

from qgis.core import QgsField, QgsVectorLayer

from ...domain.errors import InputError
from ...domain.roles import Role
from ...domain.sampling import PLOTS, SAMPLING_ERROR, Estimates
from ...domain.text import tr
from ..layers.cells import flag_field, number_field, text_field
from ..layers.edits import add_field, fitting_name, free_field_name, one_edit, write
from .forest_state import ForestState

_SPECIES_LENGTH = 80


def write_estimates(state: ForestState, estimates: Estimates) -> None:
    """It is one undoable edit. Raises InputError, and then leaves the layer as it was."""
    layer = state.layer
    if layer is None:
        raise InputError(tr("Open your file of units, or the sample forest."))
    names = {role.value: name for role, name in state.fields.items() if name}
    ours = {key: fitting_name(layer, key) for key in (PLOTS, SAMPLING_ERROR)}
    if set(ours.values()) <= set(layer.fields().names()):  # from an earlier time
        names.update(ours)
    with one_edit(layer, tr("Figures from sample plots")):
        for unit in estimates.units:
            for key, value in unit.figures.items():
                if key not in names:
                    names[key] = add_field(layer, _new_field(layer, key))
                field = layer.fields().field(names[key])
                write(layer, names[key], _fitted(value, field), [unit.fid or 0])
    state.announce_fields()  # the new fields were still empty when they were added
    for role in Role:
        if role.value in names and state.fields[role] != names[role.value]:
            state.set_field(role, names[role.value])


def _new_field(layer: QgsVectorLayer, key: str) -> QgsField:
    name = free_field_name(layer, key)
    if key == Role.SPECIES.value:
        return text_field(name, _SPECIES_LENGTH)
    return flag_field(name) if key in (PLOTS, Role.SURVEY_YEAR.value) else number_field(name)


def _fitted(value: float | str | None, field: QgsField) -> float | str | None:
    """An estimate may be rounded to what the user's field holds."""
    if value is None or not field.isNumeric():
        return value
    if isinstance(value, str):
        return float(value) if value.isdecimal() else value
    if isinstance(field.convertCompatible(0.25), int):
        return round(value)
    return round(value, field.precision()) if field.precision() > 0 else value
