"""The comparison of the units' stated areas with those of their polygons."""

from __future__ import annotations

import numpy as np

from ...domain.fields.roles import Role
from ...domain.text import short_number, tr
from .measures import are_near, square_metres_text
from .sheet import Sheet

_DISAGREES = 1.25  # as a ratio


def compare_with_map(sheet: Sheet) -> None:
    """Give a note to each row that disagrees, or one to the column if most do."""
    if Role.AREA_HA not in sheet.numbers:
        return
    given = np.array(sheet.numbers[Role.AREA_HA].values, dtype=float)[sheet.rows]
    ground, rows = sheet.shapes.hectares[sheet.rows], np.array(sheet.rows)
    ratio = np.where(given > 0, given, np.nan) / ground
    for at in np.flatnonzero(are_near(given * 1e-4, ground)).tolist():
        sheet.error(int(rows[at]), Role.AREA_HA, square_metres_text(given[at]))
        ratio[at] = np.nan
    apart = ((ratio > _DISAGREES) | (ratio < 1 / _DISAGREES)) & (abs(given - ground) > 0.05)
    measured = np.isfinite(ratio)
    if apart.sum() > max(measured.sum() / 2, 5):
        message = _disagreement(given[measured].sum(), ground[measured].sum())
        sheet.note_on_field(Role.AREA_HA, message)
        return
    for at in np.flatnonzero(apart).tolist():
        sheet.note(int(rows[at]), Role.AREA_HA, _disagreement(given[at], ground[at]))


def _disagreement(given: float, ground: float) -> str:
    return tr(
        "The field gives {given} ha, and the map {ground} ha. The field is used; "
        "to use the map, choose no field for the area.",
        given=short_number(given),
        ground=short_number(ground),
    )
