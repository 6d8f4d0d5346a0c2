"""Fit another simulator's prescriptions to the unit and the scenario. They are taken as given."""

from __future__ import annotations

from collections.abc import Sequence

from ...domain.scenarios.scenario import Scenario
from ...domain.stands.unit import Unit
from ...domain.treatments.prescription import Action, Prescription


def adopted(unit: Unit, given: Sequence[Prescription], scenario: Scenario) -> list[Prescription]:
    """A burnt unit keeps only those that begin with its salvage."""
    if not unit.operable:
        given = [Prescription((), 0, 0)]
    if unit.burnt:
        given = [p for p in given if p.treatments and p.treatments[0][:2] == (0, Action.SALVAGE)]
    return [_fitted(unit, each, scenario) for each in dict.fromkeys(given)]


def _fitted(unit: Unit, given: Prescription, scenario: Scenario) -> Prescription:
    fellings = [cut.period for cut in given.treatments if cut.action is not Action.THINNING]
    born = fellings[-1] if fellings else -unit.age_in(scenario.start_year)
    fitted = given._replace(npv=given.value, ending_age=scenario.years - 1 - born)
    if risk := unit.chance_of_burning(scenario):
        unburnt = [(1 - risk) ** period for period in range(scenario.years)]
        volume = sum(cut.volume_m3 * unburnt[cut.period] for cut in given.treatments)
        value = sum(each * unburnt[period] for period, each in dated_values(fitted))
        fitted = fitted._replace(expected=(volume, value))
    return fitted.valued_by(scenario.objective)


def dated_values(given: Prescription) -> list[tuple[int, float]]:
    """Its value has no dates, so each cut gets a part by its m³. With no m³, it comes at once."""
    total = given.volume_m3
    if not total:
        return [(0, given.npv)]
    return [(cut.period, given.npv * cut.volume_m3 / total) for cut in given.treatments]
