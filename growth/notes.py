"""Notes on the units that their growth model only roughly describes, or that cannot be felled."""

from __future__ import annotations

from collections.abc import Sequence

from ..domain.errors import Finding, Severity
from ..domain.scenario import Scenario
from ..domain.text import short_number, tr
from ..domain.unit import Unit
from .models import model_of, rows_by_model


def growth_notes(units: Sequence[Unit], scenario: Scenario) -> list[Finding]:
    found = [
        note
        for name, rows in rows_by_model(units).items()
        for note in model_of(name).notes([units[row] for row in rows], scenario.of(model=name))
    ]
    found += [(u, too_large_text(u, scenario)) for u in units if _is_held_by_size(u, scenario)]
    return [Finding(Severity.NOTE, message, unit.code, fid=unit.fid) for unit, message in found]


def _is_held_by_size(unit: Unit, scenario: Scenario) -> bool:
    if not unit.is_too_large(scenario) or not unit.operable or unit.burnt:
        return False
    return unit.age_in(scenario.start_year) + scenario.years - 1 >= unit.felling_age(scenario)


def too_large_text(unit: Unit, scenario: Scenario) -> str:
    return tr(
        "At {area} ha it is larger than the largest clear-cut, {limit} ha, so it is not clear-cut. "
        "Split it.",
        area=short_number(unit.area_ha),
        limit=short_number(scenario.max_opening or 0),
    )
