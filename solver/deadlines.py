"""The audit's own count of a stand's ages and deadlines. It shares no code with `growth`.

It takes from the growth model only what nothing else can know: each year's density, and whether
there is anything to thin or to fell.
"""

from __future__ import annotations

from collections.abc import Iterator

from ..domain.forest import Forest
from ..domain.prescription import Action, Prescription
from ..domain.scenario import Scenario
from ..domain.unit import AGE_DECIMALS, Unit


def counted_ages(unit: Unit, prescription: Prescription, rules: Scenario) -> list[float]:
    """Return the age in each period, before that period's cut."""
    felled = {cut.period for cut in prescription.treatments if cut.action is not Action.THINNING}
    born, ages = -unit.age_in(rules.start_year), []
    for period in range(rules.years):
        ages.append(round(period - born, AGE_DECIMALS))
        born = period if period in felled else born
    return ages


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
    years = prescription.stand_by_year()
    dense = [period for period, (sdi, _, _) in enumerate(years) if sdi >= rules.thin_sdi]
    if rules.due_years is None or not unit.operable or not dense:
        return
    ages = counted_ages(unit, prescription, rules)

    def may_cut(period: int) -> bool:
        _, can_thin, has_timber = years[period]
        is_fellable = ages[period] >= unit.felling_age(rules) and not unit.is_too_large(rules)
        is_thinnable = rules.min_thin_age <= ages[period] <= rules.max_thin_age
        return (can_thin and is_thinnable) or (has_timber and is_fellable)

    cuts = [cut.period for cut in prescription.treatments]
    for last_cut, next_cut in zip([-1, *cuts], [*cuts, rules.years]):
        free_from = 0 if last_cut < 0 else last_cut + rules.min_interval
        deadlines = (min(t + rules.due_years, rules.years - 1) for t in dense if t > last_cut)
        for deadline in (each for each in deadlines if each < next_cut):
            is_old_enough = ages[deadline] >= rules.min_thin_age
            if is_old_enough and any(map(may_cut, range(free_from, deadline + 1))):
                yield deadline
                break
