"""Hold each unit to its lock, or say why the rules forbid it."""

from __future__ import annotations

from collections.abc import Sequence

from ...domain.protocol.columns import Column
from ...domain.scenarios.scenario import Scenario
from ...domain.stands.unit import Unit
from ...domain.text import number, short_number, tr
from ...domain.treatments.lock import Lock
from ...domain.treatments.prescription import Action, Prescription
from ..forecast.projection import project
from ..models import model_of
from ..silviculture.notes import too_large_text, waiting_text


def within_lock(
    unit: Unit, options: Sequence[Prescription], scenario: Scenario
) -> list[Prescription]:
    """Return the prescriptions that the lock leaves, if any.

    A lock outranks `due`: the deadlines that it forces the unit to miss do not count.
    """
    if unit.lock is None:
        return list(options)
    is_sold_later = (unit.sale_period(scenario) or 0) >= scenario.years
    lock = Lock() if is_sold_later else unit.lock
    left = [each for each in options if lock.is_met_by(each.treatments, scenario.start_year)]
    excused = min((len(each.missed_deadlines) for each in left), default=0)
    return [each._replace(missed_deadlines=each.missed_deadlines[excused:]) for each in left]


def refusal(unit: Unit, lock: Lock, scenario: Scenario) -> str:
    """Say why a lock leaves the unit no prescription, and the way out."""
    years, scenario = scenario.calendar, scenario.of(model=unit.model)
    if unit.is_kept:
        return tr("Its species is never cut. Unlock it, or give the species a way to grow.")
    if not unit.operable:
        return tr("It is not operable, so it is never cut. Unlock it, or mark it as operable.")
    if unit.is_simulated:
        return tr("None of its prescriptions does that. Unlock it, or add one that does.")
    if lock.year is not None and lock.year not in years:
        return tr(
            "It is locked to {year}, and the plan runs from {first} to {last}. "
            "Choose one of those years, or unlock it.",
            year=lock.year,
            first=years[0],
            last=years[-1],
        )
    if unit.burnt:
        return tr(
            "It is burnt, so it must be felled in {year}. Unlock it, or mark it as not burnt.",
            year=years[0],
        )
    asked = years if lock.year is None else range(lock.year, lock.year + 1)
    if unit.first_free_period(scenario) > asked[-1] - years[0]:
        return _too_soon(unit, scenario)
    if lock.action is Action.CLEARCUT:
        return _no_clearcut(unit, asked[-1], scenario)
    return _no_thinning(unit, asked, scenario)


def _too_soon(unit: Unit, scenario: Scenario) -> str:
    return f"{waiting_text(unit, scenario)} {tr('Unlock it, or choose a later year.')}"


def _no_clearcut(unit: Unit, year: int, scenario: Scenario) -> str:
    age = unit.age_in(scenario.start_year) + year - scenario.start_year
    if unit.is_too_large(scenario):
        return too_large_text(unit, scenario)
    if age >= unit.felling_age(scenario):
        return tr("It has no timber to fell. Correct its figures, or unlock it.")
    return tr(
        "It cannot be clear-cut: in {year} it is {age} years old, and felling starts at {least}. "
        "Unlock it, choose a later year, or lower the felling age.",
        year=year,
        age=short_number(age),
        least=short_number(unit.felling_age(scenario)),
    )


def _no_thinning(unit: Unit, years: range, scenario: Scenario) -> str:
    growth = project([unit], scenario)
    ages, densities = (
        dict(zip(scenario.calendar, growth[name][0])) for name in (Column.AGE, Column.SDI)
    )
    of_age = [y for y in years if scenario.min_thin_age <= ages[y] <= scenario.max_thin_age]
    if not of_age:
        year = years[0] if ages[years[0]] > scenario.max_thin_age else years[-1]
        return tr(
            "It cannot be thinned: in {year} it is {age} years old, and thinning is for ages "
            "{youngest} to {oldest}. Unlock it, or change those ages.",
            year=year,
            age=short_number(ages[year]),
            youngest=short_number(scenario.min_thin_age),
            oldest=short_number(scenario.max_thin_age),
        )
    if own := model_of(unit.model).at_start([unit], scenario).why_no_thinning():
        return own
    densest = max(of_age, key=densities.__getitem__)
    if densities[densest] < scenario.thin_sdi:
        return tr(
            "It cannot be thinned: its SDI is {sdi}% in {year}, and thinning needs {least}%. "
            "Unlock it, or lower that density.",
            sdi=number(densities[densest] // 0.1 / 10, 1),
            year=densest,
            least=short_number(scenario.thin_sdi),
        )
    return tr(
        "It cannot be thinned: its trees are already as far apart as a thinning would leave "
        "them. Unlock it, or choose a later year."
    )
