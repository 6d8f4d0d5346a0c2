"""Check a plan against every rule, in unrounded figures and without the solver."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ..domain.plan import Breach
from ..domain.prescription import Action
from ..domain.scenario import Income
from ..domain.text import number, short_number, tr, year_span
from .schedule import NOISE, Schedule

# The closest plan may break these, and no others.
BREAKABLE = frozenset({"due", "min_sale", "income", "max_change", "ending_age"})


def audit(schedule: Schedule) -> list[Breach]:
    """Return every instance of a rule that the schedule breaks."""
    return [breach for check in _CHECKS for breach in check(schedule)]


def _ages(schedule: Schedule) -> Iterator[Breach]:
    scenario = schedule.scenario
    allowed = {
        Action.THINNING: (scenario.min_thin_age, scenario.max_thin_age),
        Action.CLEARCUT: (scenario.min_cut_age, math.inf),
        Action.SALVAGE: (0, math.inf),
    }
    for unit, year, cut in schedule.cuts():
        youngest, oldest = allowed[cut.action]
        if cut.age is not None and not youngest <= cut.age <= oldest:
            message = tr("Unit {unit} is cut at an age that the rules forbid.", unit=unit.code)
            yield Breach("ages", message, unit.owner, year)


def _density(schedule: Schedule) -> Iterator[Breach]:
    least = schedule.scenario.thin_sdi
    for unit, year, cut in schedule.cuts():
        if cut.action is Action.THINNING and cut.sdi is not None and cut.sdi < least:
            message = tr("Unit {unit} is thinned before it is dense.", unit=unit.code)
            yield Breach("density", message, unit.owner, year)


def _interval(schedule: Schedule) -> Iterator[Breach]:
    scenario = schedule.scenario
    for unit, prescription in schedule.by_unit:
        for earlier, later in zip(prescription.treatments, prescription.treatments[1:]):
            if later.period - earlier.period < scenario.min_interval:
                message = tr("Unit {unit} is cut again too soon.", unit=unit.code)
                yield Breach("interval", message, unit.owner, scenario.calendar[later.period])


def _salvage(schedule: Schedule) -> Iterator[Breach]:
    for unit, prescription in schedule.by_unit:
        periods = [cut.period for cut in prescription.treatments if cut.action is Action.SALVAGE]
        if periods != ([0] if unit.burnt else []):
            message = tr(
                "Unit {unit} must be salvaged in the first year if it is burnt, and only then.",
                unit=unit.code,
            )
            yield Breach("salvage", message, unit.owner, schedule.scenario.start_year)


def _lock(schedule: Schedule) -> Iterator[Breach]:
    for unit, chosen in schedule.by_unit:
        if unit.lock and not unit.lock.is_met_by(chosen.treatments, schedule.scenario.start_year):
            message = tr("Unit {unit} is not treated as you locked it.", unit=unit.code)
            yield Breach("lock", message, unit.owner, unit.lock.year)


def _due(schedule: Schedule) -> Iterator[Breach]:
    for unit, prescription in schedule.by_unit:
        for period in prescription.missed_deadlines:
            year = schedule.scenario.calendar[period]
            message = tr(
                "Unit {unit} is dense and should be treated by {year}.", unit=unit.code, year=year
            )
            yield Breach("due", message, unit.owner, year, (unit.code,))


def _min_sale(schedule: Schedule) -> Iterator[Breach]:
    least = schedule.scenario.min_sale
    for (owner, year), volume in sorted(schedule.sold.items()):
        if 0 < volume < least - NOISE:
            message = tr(
                "{owner} sells only {volume} m³ in {year}, and the minimum sale is {least} m³.",
                owner=owner,
                volume=number(min(round(volume), math.ceil(least) - 1)),
                year=year,
                least=number(least),
            )
            yield Breach("min_sale", message, owner, year, miss=1 - volume / least)


def _income(schedule: Schedule) -> Iterator[Breach]:
    scenario = schedule.scenario
    for first in scenario.calendar[: max(0, scenario.years - scenario.income_years + 1)]:
        run = range(first, first + scenario.income_years)
        if scenario.income is Income.SOME_OWNER and not any(schedule.volume[y] for y in run):
            message = tr("Nobody sells anything in {years}.", years=year_span(run))
            yield Breach("income", message, year=first)
        for owner in schedule.owners if scenario.income is Income.EACH_OWNER else ():
            if not any(schedule.sold.get((owner, year)) for year in run):
                message = tr("{owner} sells nothing in {years}.", owner=owner, years=year_span(run))
                yield Breach("income", message, owner, first)


def _max_change(schedule: Schedule) -> Iterator[Breach]:
    limit = schedule.scenario.max_change
    for year in schedule.scenario.calendar[2:]:
        change = abs(schedule.volume[year] - schedule.volume[year - 1])
        if limit is not None and change > limit + NOISE:
            message = tr(
                "The cut changes by {change} m³ from {before} to {year}, "
                "and the limit is {limit} m³.",
                change=number(max(round(change), math.floor(limit) + 1)),
                before=year - 1,
                year=year,
                limit=number(limit),
            )
            yield Breach("max_change", message, year=year, miss=(change - limit) / max(limit, 1))


def _ending_age(schedule: Schedule) -> Iterator[Breach]:
    floor, mean = schedule.scenario.min_ending_age, schedule.mean_ending_age()
    if floor is not None and mean is not None and mean < floor - NOISE:
        year = schedule.scenario.calendar[-1]
        message = tr(
            "The mean age in {year} is {mean} years, and the floor is {floor}.",
            year=year,
            mean=short_number(math.floor(mean * 100) / 100),
            floor=short_number(floor),
        )
        yield Breach("ending_age", message, year=year, miss=1 - mean / floor)


_CHECKS = (
    _ages,
    _density,
    _interval,
    _salvage,
    _lock,
    _due,
    _min_sale,
    _income,
    _max_change,
    _ending_age,
)
