"""A cut that has been sold is made in its year. Notes say which rules that sets aside."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...domain.findings import Finding, Severity
from ...domain.scenarios.scenario import Scenario
from ...domain.stands.unit import AGE_DECIMALS, Unit
from ...domain.text import number, short_number, tr
from ...domain.treatments.prescription import Action, Prescription
from ..forecast.projection import year_by_year
from ..silviculture.rule_state import has_trees_to_thin
from .locks import within_lock


class _Stand(NamedTuple):
    """A sold stand in the year of its sale."""

    age: float
    has_timber: bool
    has_trees_to_thin: bool
    is_dense: bool


def with_sales_settled(
    units: Sequence[Unit], simulated: Mapping[str, Sequence[Prescription]], scenario: Scenario
) -> tuple[list[Unit], list[Finding]]:
    """Return the units, freed of each sale that cannot be made, and the notes on all sales."""
    sold = {row: unit for row, unit in enumerate(units) if unit.sale_period(scenario) is not None}
    stands = _when_sold(list(sold.values()), scenario)
    settled, notes = list(units), []
    for row, unit in sold.items():
        stand, rules = stands.get(unit.code), scenario.of(model=unit.model)
        if why := _obstacle(unit, stand, simulated, rules):
            settled[row] = replace(unit, lock=None, is_sold=False)
            texts = [f"{why} {tr('The plan leaves that sale out. Correct it, or take it back.')}"]
        else:
            texts = list(_set_aside(unit, stand, rules))
        notes += [Finding(Severity.NOTE, text, unit.code, fid=unit.fid) for text in texts]
    return settled, notes


def _when_sold(units: Sequence[Unit], scenario: Scenario) -> dict[str, _Stand]:
    """By code, for the units that a model grows and whose sale falls within the plan."""
    found, periods = {}, [unit.sale_period(scenario) for unit in units]
    for rows, period, stands, _ in year_by_year(units, [()] * len(units), scenario):
        if period in periods:
            now = stands.measure()
            age, has_trees = stands.age.round(AGE_DECIMALS), has_trees_to_thin(stands, now)
            columns = (each.tolist() for each in (age, now.volume > 0, has_trees, now.can_thin))
            every = zip(rows, map(_Stand, *columns))
            found.update({units[row].code: each for row, each in every if periods[row] == period})
    return found


def _obstacle(
    unit: Unit,
    stand: _Stand | None,
    simulated: Mapping[str, Sequence[Prescription]],
    scenario: Scenario,
) -> str | None:
    year = scenario.start_year + (unit.sale_period(scenario) or 0)
    if year < scenario.start_year:
        return tr("It was sold for {year}, which is before the plan.", year=year)
    if unit.burnt:
        return tr("It was sold for {year}, but it is burnt.", year=year)
    if not unit.is_ever_cut:
        return tr("It was sold for {year}, but it is land that is never cut.", year=year)
    if unit.is_simulated and not within_lock(unit, simulated[unit.code], scenario):
        return tr("It was sold for {year}, but none of its prescriptions fits that.", year=year)
    if stand and not stand.has_timber and _is_felled(unit):
        return tr("It was sold for {year}, but has no timber to fell then.", year=year)
    if stand and not stand.has_trees_to_thin and not _is_felled(unit):
        return tr("It was sold for {year}, but has nothing to thin then.", year=year)
    return None


def _set_aside(unit: Unit, stand: _Stand | None, rules: Scenario) -> Iterator[str]:
    period = unit.sale_period(rules) or 0
    year = rules.start_year + period
    if period >= rules.years:
        yield tr("It is sold for {year}, after the plan, so it is not cut before then.", year=year)
        return
    if _is_felled(unit) and unit.is_too_large(rules):
        yield tr(
            "It is sold, so it is felled although its {area} ha are more than the largest "
            "clear-cut, {limit} ha.",
            area=short_number(unit.area_ha),
            limit=short_number(rules.max_opening or 0),
        )
    if stand is None:
        return
    if period < unit.first_free_period(rules):
        yield tr(
            "It is sold, so it is cut in {year} although it would rest until {free}.",
            year=year,
            free=rules.start_year + unit.first_free_period(rules),
        )
    if _is_felled(unit):
        if stand.age < unit.felling_age(rules):
            yield tr(
                "It is sold, so it is felled at age {age} although felling starts at {least}.",
                age=short_number(stand.age),
                least=short_number(unit.felling_age(rules)),
            )
        return
    if not rules.min_thin_age <= stand.age <= rules.max_thin_age:
        yield tr(
            "It is sold, so it is thinned at age {age} although thinning is for ages {youngest} "
            "to {oldest}.",
            age=number(stand.age),
            youngest=short_number(rules.min_thin_age),
            oldest=short_number(rules.max_thin_age),
        )
    if not stand.is_dense:
        yield tr("It is sold, so it is thinned although it is not dense enough for that.")


def _is_felled(unit: Unit) -> bool:
    return unit.lock is not None and unit.lock.action is Action.CLEARCUT
