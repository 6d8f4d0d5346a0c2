"""How each unit grows, left standing or under a plan. What is unknown is NaN."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ...domain.protocol.columns import Column
from ...domain.scenarios.scenario import Scenario
from ...domain.stands.unit import Unit
from ...domain.treatments.prescription import Action, Treatment
from ..models import by_model
from ..models.common.stands import Floats, Stands

_STANDING = (
    *(Column.AGE, Column.DOM_HEIGHT, Column.STEMS_HA, Column.BASAL_AREA),
    *(Column.DG, Column.SDI, Column.VOLUME_M3_HA, Column.THINNING_M3_HA),
)


def project(units: Sequence[Unit], scenario: Scenario) -> dict[str, Floats]:
    """Return each quantity by unit and period. A thinning that removes no tree is NaN."""
    found = {name: np.full((len(units), scenario.years), np.nan) for name in _STANDING}
    for rows, start in by_model(units, scenario):
        stands = start
        for period in range(scenario.years):
            now = stands.measure()
            measured = {
                Column.DG: now.diameter,
                Column.SDI: now.sdi,
                Column.VOLUME_M3_HA: now.volume,
            }
            for name, values in {Column.AGE: stands.age, **measured, **stands.figures()}.items():
                found[name][rows, period] = values
            stands = stands.grown()
    found[Column.AGE][[not unit.has_age for unit in units]] = np.nan
    return found


def follow(
    units: Sequence[Unit], cuts: Sequence[Sequence[Treatment]], scenario: Scenario
) -> dict[str, Floats]:
    """Return each stand's state under its treatments, after that period's cut."""
    age, sdi, volume = np.full((3, len(units), scenario.years), np.nan)
    for rows, period, _, stands in year_by_year(units, cuts, scenario):
        now = stands.measure()
        age[rows, period], volume[rows, period] = stands.age, now.volume
        sdi[rows, period] = np.where(now.volume > 0, now.sdi, 0)
    age[[not unit.has_age for unit in units]] = np.nan
    return {Column.PLANNED_AGE: age, Column.PLANNED_SDI: sdi, Column.PLANNED_M3_HA: volume}


def year_by_year(
    units: Sequence[Unit], cuts: Sequence[Sequence[Treatment]], scenario: Scenario
) -> Iterator[tuple[list[int], int, Stands, Stands]]:
    """Yield some units' indexes, a period, and their stands before and after its cuts."""
    thinned, felled = np.zeros((2, len(units), scenario.years), dtype=bool)
    for index, treatments in enumerate(cuts):
        for cut in (each for each in treatments if not each.leaves_stand):
            (thinned if cut.action is Action.THINNING else felled)[index, cut.period] = True
    for rows, start in by_model(units, scenario):
        before = start
        for period in range(scenario.years):
            after = before.except_where(thinned[rows, period], before.thinned())
            after = after.except_where(felled[rows, period], after.felled())
            yield rows, period, before, after
            before = after.grown()
