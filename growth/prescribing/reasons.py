"""Why a unit gets its treatment, where the unit's own state decides that."""

from __future__ import annotations

import math
from collections.abc import Sequence

from ...domain.scenarios.scenario import Scenario
from ...domain.stands.unit import Unit
from ...domain.text import number, short_number, tr
from ...domain.treatments.prescription import Prescription
from ..silviculture.notes import too_large_text, waiting_text


def own_reason(
    unit: Unit, options: Sequence[Prescription], sdi: Sequence[float], scenario: Scenario
) -> str | None:
    """Return one sentence, or None if the plan was free to choose. `sdi` is the uncut stand's."""
    if unit.burnt:
        return tr("It is burnt, so it is felled in {year}.", year=scenario.start_year)
    if unit.lock and unit.sale_period(scenario) is not None:
        return tr("It is sold: {lock}.", lock=unit.lock.label)
    if unit.lock:
        return tr("You locked it: {lock}.", lock=unit.lock.label)
    if unit.is_kept:
        return tr("Its species is never cut.")
    if not unit.operable:
        return tr("It is not operable.")
    if unit.is_simulated:
        return None
    if not any(each.stand_cuts for each in options):
        return _why_no_cut(unit, sdi, scenario)
    standing = next((each for each in options if not each.stand_cuts), None)
    if standing and standing.missed_deadlines:
        if unit.dense_since is not None:
            year = scenario.calendar[standing.missed_deadlines[0]]
            return tr(
                "It has been dense since {since}, so it must be treated by {year}.",
                since=unit.dense_since,
                year=year,
            )
        return _why_due(standing.missed_deadlines[0], sdi, scenario)
    return None


def _why_due(deadline: int, sdi: Sequence[float], scenario: Scenario) -> str:
    dense = next(period for period, value in enumerate(sdi) if value >= scenario.thin_sdi)
    facts = {
        "limit": short_number(scenario.thin_sdi),
        "year": scenario.calendar[dense],
        "deadline": scenario.calendar[deadline],
    }
    if deadline > dense + (scenario.due_years or 0):
        return tr(
            "SDI is above {limit}% from {year}, so it must be treated in {deadline}, "
            "as soon as its age and height allow.",
            **facts,
        )
    if dense == 0:
        return tr(
            "SDI is already {sdi}% in {year}, so it must be treated by {deadline}.",
            sdi=number(sdi[0]),
            **facts,
        )
    return tr("SDI passes {limit}% in {year}, so it must be treated by {deadline}.", **facts)


def _why_no_cut(unit: Unit, sdi: Sequence[float], scenario: Scenario) -> str:
    if unit.first_free_period(scenario) and unit.age >= scenario.min_thin_age:
        return waiting_text(unit, scenario)
    wait = math.ceil(unit.felling_age(scenario) - unit.age_in(scenario.start_year))
    if wait < scenario.years and unit.is_too_large(scenario):
        return too_large_text(unit, scenario)
    if unit.stems_ha == 0 or wait < scenario.years:
        return tr("It has no timber to cut.")
    year = scenario.start_year + wait
    if all(value < scenario.thin_sdi for value in sdi):
        return tr("Reaches felling age in {year}, and is not dense enough to thin.", year=year)
    return tr("Reaches felling age in {year}, and cannot be thinned in this plan.", year=year)
