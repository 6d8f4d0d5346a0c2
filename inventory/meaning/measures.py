"""Catch columns whose figures show that they are in the wrong unit, or are something else."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ...domain.fields.cell_fit import rough_number
from ...domain.fields.heading import Reading
from ...domain.fields.qualifiers import ACRE_HA
from ...domain.moved import old_names
from ...domain.text import short_number, tr
from ..geometry.shapes import Floats, Shapes
from .numbers import Column
from .stated_units import to_our_unit

_HECTARES_IN = {"m²": 1e-4, "km²": 100, "acres": ACRE_HA, "ares": 0.01}
_SAME = 0.05  # as a share
_ROUNDED = 0.005  # as a share
_LARGEST_USUAL_HA = 2000
_TALLEST_M = 45
_USUAL_SITE_DM = 100  # a lower site index that is too high for metres may be in feet
_ENOUGH_FOR_ACRES = 3  # polygons; fewer may be 2.5 times their field by chance
_ENOUGH_IN_A_RUN = 5


def to_hectares(column: Column, reading: Reading, shapes: Shapes) -> None:
    """Convert a column of areas to hectares, where its heading or the map tells their unit.

    It refuses to guess otherwise.
    """
    given = np.array(column.values, dtype=float)
    units = dict(_HECTARES_IN)
    if np.count_nonzero((given > 0) & (shapes.hectares > 0)) < _ENOUGH_FOR_ACRES:
        del units["acres"]
    fits = [unit for unit, ha in units.items() if _agree(given * ha, shapes.hectares)]
    declared = [unit for unit, ha in _HECTARES_IN.items() if ha == reading.factor]
    if _agree(given, shapes.hectares):
        return
    in_m2 = (given * ha * 1e4 for ha in (1, *units.values()))
    if not fits and any(_agree(areas, shapes.plane_areas) for areas in in_m2):
        _take_from_map(column, shapes)
    elif fits or declared:
        unit = (fits or declared)[0]
        note = tr("These areas are in {unit}, and were converted to hectares.", unit=unit)
        column.scale(_HECTARES_IN[unit], note)
    elif reading.factor != 1:
        to_our_unit(column, reading)
    elif (given > 0).any() and np.median(given[given > 0]) > _LARGEST_USUAL_HA:
        for row in np.flatnonzero((given > 0) & ~are_near(given, shapes.hectares)).tolist():
            column.reject(row, square_metres_text(given[row]))


def is_as_mapped(cells: Sequence[object], shapes: Shapes) -> bool:
    """Whether a column says what the map does, in some unit, so that either will serve."""
    given = np.array([rough_number(cell) for cell in cells], dtype=float)
    return any(
        np.allclose(given * ha, shapes.hectares, rtol=_ROUNDED, atol=0.005)
        for ha in (1, *_HECTARES_IN.values())
    )


def to_metres(column: Column, reading: Reading, is_site_index: bool) -> None:
    """Convert a column of heights to metres.

    A whole column in decimetres is converted. A lone such value is an error.
    """
    given = np.array([value for value in column.values if value and value > 0])
    tallest = column.quantity.high if is_site_index else _TALLEST_M
    too_tall = len(given) > 2 and np.mean(given > tallest) >= 0.8
    is_in_dm = too_tall and reading.factor == 1 and given.max() <= 10 * _TALLEST_M
    if is_in_dm and not (is_site_index and np.median(given) < _USUAL_SITE_DM):
        column.scale(0.1, tr("These heights are in decimetres, and were converted to metres."))
    for row, value in enumerate(column.values):
        if value and column.quantity.high < value <= 10 * _TALLEST_M:
            message = tr(
                "{value} m is not possible. If it is in decimetres, divide it by 10. If the whole "
                "field is in feet, add (ft) to its name.",
                value=short_number(value),
            )
            column.reject(row, message)


def reject_row_numbers(column: Column) -> None:
    """Reject a column that only numbers the rows.

    A column called “N.” may count the rows, not the stems.
    """
    steps = np.diff(np.array(column.values, dtype=float))
    if len(column.values) >= _ENOUGH_IN_A_RUN and (steps == 1).all():
        for row in range(len(column.values)):
            column.reject(row, tr("This field numbers the rows. Choose another for the stems."))


def are_near(areas: Floats, others: Floats) -> NDArray[np.bool_]:
    return np.asarray(abs(areas - others) <= _SAME * others)


def _agree(areas: Floats, others: Floats) -> bool:
    both = (areas > 0) & (others > 0)
    return bool(both.any() and np.mean(are_near(areas, others)[both]) > 0.6)


def _take_from_map(column: Column, shapes: Shapes) -> None:
    column.values = [None] * len(column.values)
    column.notes.append(
        tr(
            "These areas were measured on the map's plane, which distorts them. "
            "The areas on the ground are used instead: {area} ha in all.",
            area=short_number(float(np.nansum(shapes.hectares)), 1),
        )
    )


def square_metres_text(area: float) -> str:
    return tr("{value} looks like m², not hectares. Divide it by 10,000.", value=short_number(area))


__getattr__ = old_names(__name__)
