"""Write a revision of the register, or the figures of sample plots, into the planned layer."""

from __future__ import annotations

from collections.abc import Container, Sequence

from qgis.core import QgsVectorLayer

from ...domain.errors import InputError, PlannerError
from ...domain.fields.own_columns import OWN_COLUMNS
from ...domain.fields.roles import Role
from ...domain.records.history import NEXT_PLAN
from ...domain.records.protection import protection_column
from ...domain.records.revision import PROTECTED, Part, Revised
from ...domain.records.sampling import PLOTS, SAMPLING_ERROR, Estimates
from ...domain.text import listing, tr
from ..compat import text_type
from ..layers.cells import cell_text, features
from ..layers.edits import fitting_name, one_edit
from ..layers.history import check_reopened
from ..layers.rows import RowWriter
from ..layers.rows import shape_of as shape_of  # noqa: PLC0414 - released here
from ..layers.saving.whole_source import all_values
from ..layers.side_table import class_fields
from ..layers.stamp import stamp
from .forest_state import ForestState


def write_estimates(state: ForestState, estimates: Estimates, seen: str = "") -> list[str]:
    rows = [Revised(0, unit.fid or 0, [Part(unit.figures)]) for unit in estimates.units]
    return write_rows(state, rows, tr("Figures from sample plots"), seen)


def write_rows(
    state: ForestState,
    rows: Sequence[Revised],
    title: str,
    seen: str = "",
    typed: Container[str] = (),
) -> list[str]:
    """Make one undoable edit, and return notes on it. PlannerError leaves the layer as it was.

    `seen` is the `layer_stamp` that the rows were worked out from. A figure of ours is rounded to
    what its field holds, but one whose key is among the `typed` is not.
    """
    layer = state.layer
    if layer is None:
        raise InputError(tr("Open your file of units, or the sample forest."))
    _check_unchanged(state, seen)
    check_reopened(layer, rows)
    names = field_names(state, layer)
    units = features(layer, [row.fid for row in rows])
    codes = [cell_text(unit, names.get(Role.UNIT.value)) or str(unit.id()) for unit in units]
    writer = RowWriter(layer, names, _used_fields(state, layer), typed)
    before = stamp(layer, (), [unit.id() for unit in units]) if not layer.isEditable() else ""
    try:
        with one_edit(layer, title, writer.relied_on) as notes:
            # Opening a shapefile for editing can renumber its features too.
            if before and before != stamp(layer, (), [unit.id() for unit in units]):
                raise out_of_date()
            new = writer.write(rows)
    except PlannerError as error:
        error.message = tr(
            "{units}: nothing was changed. {why}", units=listing(codes), why=error.message
        )
        raise
    if state.selected_only:
        layer.select(new)
    state.announce_fields()  # the new fields were still empty when they were added
    for role in Role:
        if role.value in writer.names and state.fields[role] != writer.names[role.value]:
            state.set_field(role, writer.names[role.value])
    return [*writer.notes, *notes]


def layer_stamp(state: ForestState) -> str:
    """It changes with any feature of the planned layer, and with which of them count."""
    layer = state.layer
    if layer is None:
        return ""
    selected = sorted(layer.selectedFeatureIds()) if state.selected_only else None
    return stamp(layer, _used_fields(state, layer), selected)


def field_names(state: ForestState, layer: QgsVectorLayer) -> dict[str, str]:
    """The layer's field for each role's value, and for those of our own columns that it has."""
    present = layer.fields().names()
    sampled = (PLOTS, SAMPLING_ERROR) if fitting_name(layer, SAMPLING_ERROR) in present else ()
    ours = {key: fitting_name(layer, key) for key in (NEXT_PLAN, *OWN_COLUMNS, *sampled)}
    texts = (each.name() for each in layer.fields() if each.type() == text_type())
    ours[PROTECTED] = (
        protection_column(texts, lambda name: filter(None, all_values(layer, name))) or ""
    )
    names = {role.value: name for role, name in state.fields.items() if name}
    return {**names, **{key: name for key, name in ours.items() if name in present}}


def _used_fields(state: ForestState, layer: QgsVectorLayer) -> list[str]:
    return [*filter(None, state.fields.values()), *class_fields(layer, state.fields, state.tables)]


def _check_unchanged(state: ForestState, seen: str) -> None:
    if seen and seen != layer_stamp(state):
        raise out_of_date()


def out_of_date() -> InputError:
    return InputError(
        tr("The layer has changed since this was worked out, so it was not applied. Try again.")
    )
