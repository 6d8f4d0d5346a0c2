"""The audit's own count of a stand's ages and deadlines. It shares no code with `growth`.

It takes from the growth model only what nothing else can know: each year's density, and whether
there is anything to thin or to fell.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

from ...domain.scenarios.scenario import Scenario
from ...domain.stands.forest import Forest
from ...domain.stands.unit import AGE_DECIMALS, Unit
from ...domain.treatments.prescription import Prescription


def counted_age(unit: Unit, prescription: Prescription, rules: Scenario, period: int) -> float:
    """Return the age in a period, before that period's cut."""
    fellings = fellings_before(prescription, period)
    born = fellings[-1] if fellings else -unit.age_in(rules.start_year)
    return round(period - born, AGE_DECIMALS)


def fellings_before(prescription: Prescription, period: int) -> list[int]:
    cuts = prescription.treatments
    return [c.period for c in cuts if c.period < period and c.is_felling]


def missed_deadlines(
    unit: Unit, prescription: Prescription, forest: Forest, scenario: Scenario
) -> list[int]:
    """Return their periods. A lock outranks the rule, so those that it forces do not count."""
    rules = scenario.of(model=unit.model)
    missed = list(_missed(unit, prescription, rules))
    if not missed or unit.lock is None:
        return missed
    options = forest.options_of(unit)
    allowed = (each for each in options if unit.lock.is_met_by(each.treatments, rules.start_year))
    return missed[min((len(list(_missed(unit, each, rules))) for each in allowed), default=0) :]


def _missed(unit: Unit, prescription: Prescription, rules: Scenario) -> Iterator[int]:
    """Each wait, from the start or from a cut to the next cut or the end, can miss one."""
    years, least = prescription.stand_by_year(), rules.thin_sdi
    dense = [period for period, year in enumerate(years) if year[0] >= least]
    if unit.dense_since is not None and not unit.burnt:
        dense = [*range(unit.dense_since - rules.start_year, 0), *dense]
    if rules.due_years is None or not unit.operable or not dense or not years:
        return
    last_cut = -math.inf
    free_from = (
        0 if unit.last_cut is None else unit.last_cut - rules.start_year + rules.min_interval
    )
    if unit.is_sold and unit.lock and unit.lock.year is not None:  # it waits for its buyer
        free_from = unit.lock.year - rules.start_year
    cuts = [cut.period for cut in prescription.treatments if not cut.leaves_stand]
    for next_cut in (*cuts, rules.years):
        for deadline in [
            min(max(t + rules.due_years, 0), rules.years - 1) for t in dense if t > last_cut
        ]:
            if deadline >= next_cut:
                break
            free = range(max(free_from, 0), deadline + 1)
            is_old_enough = counted_age(unit, prescription, rules, deadline) >= rules.min_thin_age
            if is_old_enough and any(_may_cut(unit, prescription, rules, t) for t in free):
                yield deadline
                break
        last_cut, free_from = next_cut, next_cut + rules.min_interval


def _may_cut(unit: Unit, prescription: Prescription, rules: Scenario, period: int) -> bool:
    _, can_thin, has_timber = prescription.stand_by_year()[period]
    age = counted_age(unit, prescription, rules, period)
    if can_thin and rules.min_thin_age <= age <= rules.max_thin_age:
        return True
    felling_age = unit.felling_age(rules, len(fellings_before(prescription, period)))
    return has_timber and age >= felling_age and not unit.is_too_large(rules)
