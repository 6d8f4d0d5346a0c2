"""What a unit's state was in the years of the history, and just after a cut."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ...domain.protocol.columns import Column
from ...domain.records.history import Work
from ...domain.records.revision import Values
from ...domain.scenarios.scenario import Scenario
from ...domain.stands.unit import Unit
from ..models import by_model
from .projection import project

_REMEMBERED = 10  # years before a deadline, which only the wording needs


def with_history(units: Sequence[Unit], history: Sequence[Work], scenario: Scenario) -> list[Unit]:
    """Return the units, each knowing whether it was salvaged, and since when it has been dense."""
    done = sorted(
        (each for each in history if each.is_done),
        key=lambda each: (each.year, not each.is_salvage),
    )
    latest = {each.unit: each for each in done}
    since: list[int | None] = [None] * len(units)
    remembered = (scenario.due_years or 0) + _REMEMBERED
    first_year = max(min(each.year for each in history), scenario.start_year - remembered)
    for year in range(first_year, scenario.start_year):
        rows = [
            row
            for row, u in enumerate(units)
            if since[row] is None
            and (u.survey_year or year + 1) <= year
            and (u.last_cut or 0) < year
        ]
        then = project([units[row] for row in rows], replace(scenario, start_year=year, years=1))
        for row in np.array(rows, dtype=int)[then[Column.SDI][:, 0] >= scenario.thin_sdi].tolist():
            since[row] = year
    return [
        replace(
            unit,
            dense_since=year,
            was_salvaged=unit.was_salvaged or _was_salvaged(unit, latest, scenario.start_year),
        )
        for unit, year in zip(units, since)
    ]


def _was_salvaged(unit: Unit, latest: Mapping[str, Work], start_year: int) -> bool:
    """Whether the history's last word on it is a salvage that left it bare.

    That of damaged timber leaves the stand, which is then older than the salvage.
    """
    work = latest.get(unit.code)
    if work is None or not work.is_salvage:
        return False
    if unit.last_cut is None:
        return unit.age_in(start_year) <= start_year - work.year
    return unit.last_cut == work.year


def standing_m3_ha(units: Sequence[Unit], scenario: Scenario) -> list[float]:
    """In the scenario's first year. It is 0 where it is unknown."""
    volumes = np.zeros(len(units))
    for rows, stands in by_model(units, scenario):
        volumes[rows] = stands.measure().volume
    return list(volumes.tolist())


def after_cut(
    units: Sequence[Unit], scenario: Scenario, is_thinning: bool
) -> list[tuple[Values, float]]:
    """Return each unit's figures just after a cut in the first year, and the m³ that it gave."""
    found: list[tuple[Values, float]] = [({}, 0.0)] * len(units)
    for rows, stands in by_model(units, scenario):
        now, after = stands.measure(), stands.thinned() if is_thinning else stands.felled()
        taken = np.nan_to_num(now.thinning_volume if is_thinning else now.volume).tolist()
        own = [units[row] for row in rows]
        for row, figures, m3_ha in zip(rows, after.as_recorded(own), taken):
            found[row] = figures, m3_ha * units[row].area_ha
    return found
