"""The rules that a sale or a cut does not keep. It is recorded all the same."""

from __future__ import annotations

from collections.abc import Iterator

from ..domain.scenarios.scenario import Scenario
from ..domain.stands.unit import Unit
from ..domain.text import short_number, tr
from ..domain.treatments.prescription import Action


def broken_rules(unit: Unit, action: str, year: int, scenario: Scenario) -> Iterator[str]:
    if action not in (Action.CLEARCUT, Action.THINNING) or unit.burnt:
        return
    rules, is_felling = scenario.of(model=unit.model), action == Action.CLEARCUT
    age = unit.age_in(scenario.start_year) + year - scenario.start_year
    is_of_age = rules.min_thin_age <= age <= rules.max_thin_age
    if age >= 0 and not (age >= unit.felling_age(scenario) if is_felling else is_of_age):
        yield tr(
            "It is {age} years old in {year}, at which the rules allow no such cut. It is recorded "
            "all the same.",
            age=short_number(age),
            year=year,
        )
    if unit.last_cut is not None and 0 <= year - unit.last_cut < rules.min_interval:
        yield tr(
            "It was last cut in {year}, which is too soon. It is recorded all the same.",
            year=unit.last_cut,
        )
    if is_felling and unit.is_too_large(scenario):
        yield tr("It is larger than the largest clear-cut. It is recorded all the same.")
    is_kept = unit.lock and not unit.lock.action and (is_felling or not unit.lock.forbids_clearcut)
    if is_kept or not unit.is_ever_cut:
        yield tr(
            "It is protected from such a cut, or is not operable. It is recorded all the same."
        )
