"""Tell whether a column of measured volumes is per hectare or for the whole unit."""

from __future__ import annotations

import math
from dataclasses import replace
from statistics import median

import numpy as np

from ...domain.fields.roles import Role
from ...domain.stands.unit import Unit
from .sheet import Sheet
from .stated_units import totals_note

_FORM_FACTOR = 0.45  # a stem's volume, as a share of its cylinder's
_FAR_BETTER = math.log(3)  # how much nearer figures must be to outweigh the word “total”


def per_hectare(units: dict[int, Unit], sheet: Sheet, areas: list[float]) -> dict[int, Unit]:
    """Return the units with their measured volumes per hectare.

    “Volume (m³)” may be per hectare or a total. The reading wins that is nearer to a rough
    estimate. `areas` are each row's before any were shared among parts, since those copied the
    total too.
    """
    reading = sheet.readings.get(Role.VOLUME_M3_HA)
    if reading is None or (reading.states_per_area and not reading.says_total):
        return units
    measured = {
        row: u.volume_m3_ha for row, u in units.items() if u.volume_m3_ha and areas[row] > 0
    }
    ratios = {row: m3 / rough for row, m3 in measured.items() if (rough := _estimate(units[row]))}
    if not ratios:
        return units
    as_given = abs(median(math.log(ratio) for ratio in ratios.values()))
    as_total = abs(median(math.log(ratio / areas[row]) for row, ratio in ratios.items()))
    is_said = reading.says_total and not reading.states_per_area
    if as_total >= as_given + (_FAR_BETTER if is_said else 0):
        return units
    sheet.note_on_field(Role.VOLUME_M3_HA, totals_note())
    divided = {
        row: replace(units[row], volume_m3_ha=m3 / areas[row]) for row, m3 in measured.items()
    }
    return {**units, **divided}


def _estimate(unit: Unit) -> float:
    if unit.curve:
        ages, volumes = zip((0, 0), *unit.curve.volumes)
        return float(np.interp(unit.age, ages, volumes))
    return _FORM_FACTOR * (unit.basal_area or 0) * (unit.dom_height or unit.site_index or 0)
