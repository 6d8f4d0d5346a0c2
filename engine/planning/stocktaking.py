"""Sum up the forest as it was read."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from ...domain.fields.roles import Role
from ...domain.finding_groups import grouped
from ...domain.findings import Finding
from ...domain.scenarios.scenario import Scenario
from ...domain.species.growth_models import NONE
from ...domain.stands.forest_summary import ForestSummary
from ...growth.forecast.memory import standing_m3_ha
from ...inventory.meaning.growth_choices import shares
from ...inventory.reader import Inventory


def check_json(findings: Sequence[Finding], forest: ForestSummary | None) -> dict[str, Any]:
    """The result of a check, as the worker and the command line give it."""
    return {
        "findings": [each.to_json() for each in findings],
        "groups": [each.to_json() for each in grouped(findings)],
        "forest": forest.to_json() if forest else None,
    }


def summed_up(inventory: Inventory, scenario: Scenario, is_planned: bool) -> ForestSummary:
    """Of a forest that `is_planned`, only the planned units count.

    Errors that stop the solve leave only the hectares by species, since a volume would mislead.
    """
    units, ways, year = inventory.units, inventory.ways, scenario.start_year
    left_out = set(inventory.left_out if is_planned else ())
    species = shares(
        (w, inventory.hectares[code]) for code, w in ways.items() if code not in left_out
    )
    forest = [share for share in species if share.grows_as != NONE]
    size = (sum(share.units for share in forest), math.fsum(share.area_ha for share in forest))
    known = (year, *size, tuple(species), Role.SPECIES in inventory.fields)
    if not is_planned:
        return ForestSummary(*known, curves_wanted=tuple(inventory.curves_wanted))
    volumes = standing_m3_ha(units, scenario)
    areas = np.array([unit.area_ha for unit in units])
    is_grown = [not (unit.is_simulated or unit.is_kept) for unit in units]
    ages = [unit.age_in(year) for unit in units if unit.has_age]
    surveys = [unit.survey_year or year for unit in units if unit.has_age]
    return ForestSummary(
        *known,
        ages=(min(ages), max(ages)) if ages else None,
        standing_m3=float(areas @ volumes) if any(is_grown) else None,
        stocked_ha=float(areas @ is_grown),
        burnt_ha=math.fsum(unit.area_ha for unit in units if unit.burnt),
        survey_years=(min(surveys), max(surveys)) if surveys else None,
    )
