"""The units' columns of numbers, each in our own unit of measure."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ...domain.fields.heading import Reading
from ...domain.fields.roles import Role
from ...domain.text import tr
from ..geometry.shapes import Floats, Shapes
from .measures import reject_row_numbers, to_hectares, to_metres
from .numbers import Column, Quantity, read_numbers
from .stated_units import as_stated, is_no_volume, note_unknown_words, to_one_hectare, to_our_unit

SITE_BASE_AGE = 35

_QUANTITIES = {
    Role.AREA_HA: Quantity(0, 100_000, {"ha"}),
    Role.AGE: Quantity(0, 1000, {"anos", "ano", "years", "year", "yr", "yrs", "a", "y"}),
    Role.SITE_INDEX: Quantity(0, 45, {"m"}),
    Role.DOM_HEIGHT: Quantity(0, 70, {"m"}),
    Role.STEMS_HA: Quantity(0, 100_000, {"ha", "nha", "arvha", "piesha"}, is_count=True),
    Role.BASAL_AREA: Quantity(0, 200, {"m2", "m2ha"}),
    Role.DG: Quantity(0, 200, {"cm"}),
    Role.VOLUME_M3_HA: Quantity(0, 1e8, {"m3", "m3ha"}),  # it may be a total
}
_USUAL_ON_A_HECTARE = {Role.STEMS_HA: (150, 10_000), Role.BASAL_AREA: (5, 90)}


def read_figures(
    cells: Mapping[Role, Sequence[Any]], readings: Mapping[Role, Reading], shapes: Shapes
) -> dict[Role, Column]:
    ours = {role: each for role, each in _QUANTITIES.items() if role in cells}
    if Role.SITE_INDEX in ours and (readings[Role.SITE_INDEX].base_age or 0) > SITE_BASE_AGE:
        ours[Role.SITE_INDEX] = _QUANTITIES[Role.DOM_HEIGHT]
    columns = read_numbers(cells, {role: as_stated(q, readings[role]) for role, q in ours.items()})
    for role, column in columns.items():
        column.quantity, reading = ours[role], readings[role]
        column.reject_codes_for_missing()
        _reject_other_measures(role, column, reading)
        if role is Role.AREA_HA:
            to_hectares(column, reading, shapes)
        else:
            to_our_unit(column, reading)
        if role is Role.STEMS_HA:
            reject_row_numbers(column)
        if role in _USUAL_ON_A_HECTARE:
            areas = hectares(columns.get(Role.AREA_HA), shapes).tolist()
            to_one_hectare(column, reading, areas, _USUAL_ON_A_HECTARE[role])
        elif role in (Role.SITE_INDEX, Role.DOM_HEIGHT):
            to_metres(column, reading, is_site_index=role is Role.SITE_INDEX)
        column.check_range()
    return columns


def hectares(areas: Column | None, shapes: Shapes) -> Floats:
    """Return each row's hectares: the field's, or else the map's, or else NaN."""
    given = np.array(areas.values if areas else np.nan, dtype=float)
    return np.where(given > 0, given, shapes.hectares)


def _reject_other_measures(role: Role, column: Column, reading: Reading) -> None:
    """The user has chosen this field, but no choice turns a percentage into stems."""
    if "%" in reading.unknown:
        message = tr("This field holds percentages. Choose another.")
    elif role is Role.VOLUME_M3_HA and is_no_volume(reading):
        message = tr("The heading says that this is not in m³. Convert the column to m³.")
    else:
        note_unknown_words(column, reading)
        return
    for row in (row for row, value in enumerate(column.values) if value):
        column.reject(row, message)
