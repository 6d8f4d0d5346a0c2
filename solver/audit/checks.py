"""Check a plan against every rule, in unrounded figures and without the solver."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

from ...domain.plans.plan import Breach
from ...domain.scenarios.options import Income
from ...domain.scenarios.scenario import Scenario
from ...domain.stands.unit import AGE_DECIMALS, NOISE_HA
from ...domain.text import listing, number, short_number, tr, year_span
from ...domain.treatments.prescription import Action, Prescription
from ..schedule import NOISE, Schedule
from . import supply as audit_supply
from .deadlines import counted_age, fellings_before, missed_deadlines

# Not even the closest plan may break these.
UNBREAKABLE = {"ages", "density", "interval", "salvage", "lock", "operable", "max_opening"}


def audit(schedule: Schedule) -> list[Breach]:
    """Return every instance of a rule that the schedule breaks."""
    return [breach for check in _CHECKS for breach in check(schedule)]


def first_worsened(schedule: Schedule, index: int, other: Prescription) -> Breach | None:
    """The first rule that would be broken, or broken by more, if one unit took another option."""
    after = schedule.what_if(index, other)
    # Every option of a unit keeps the rules that concern it alone, but for its deadlines.
    for check in (_due, *_SHARED_CHECKS) if other.missed_deadlines else _SHARED_CHECKS:
        if breaches := list(check(after)):
            already = check(schedule.what_if(index, schedule.chosen[index]))
            before = {(each.rule, each.owner, each.year): each.miss for each in already}
            for each in breaches:
                if each.miss > before.get((each.rule, each.owner, each.year), 0) + 1e-12:
                    return each
    return None


def _ages(schedule: Schedule) -> Iterator[Breach]:
    for unit, prescription in schedule.by_unit:
        if not prescription.treatments:
            continue
        rules = schedule.scenario.of(model=unit.model)
        for cut in prescription.treatments:
            is_sold = rules.start_year + cut.period == schedule.sold_year(unit)
            if cut.age is None or cut.action is Action.SALVAGE or is_sold:
                continue
            youngest, oldest = rules.min_thin_age, rules.max_thin_age
            if cut.action is Action.CLEARCUT:
                rotation = len(fellings_before(prescription, cut.period))
                youngest, oldest = unit.felling_age(rules, rotation), math.inf
            counted = stated = round(cut.age, AGE_DECIMALS)
            if prescription.stand:
                counted = counted_age(unit, prescription, rules, cut.period)
            if not (youngest <= stated <= oldest and youngest <= counted <= oldest):
                message = tr("Unit {unit} is cut at an age that the rules forbid.", unit=unit.code)
                yield Breach("ages", message, unit.owner, rules.start_year + cut.period)


def _operable(schedule: Schedule) -> Iterator[Breach]:
    for unit, prescription in schedule.by_unit:
        if prescription.treatments and not unit.operable:
            message = tr("Unit {unit} is cut, but is not operable.", unit=unit.code)
            yield Breach("operable", message, unit.owner)


def _density(schedule: Schedule) -> Iterator[Breach]:
    for unit, year, cut in schedule.cuts():
        if cut.action is not Action.THINNING or cut.sdi is None or year == schedule.sold_year(unit):
            continue
        if cut.sdi < schedule.scenario.of(model=unit.model).thin_sdi:
            message = tr("Unit {unit} is thinned before it is dense.", unit=unit.code)
            yield Breach("density", message, unit.owner, year)


def _interval(schedule: Schedule) -> Iterator[Breach]:
    for unit, prescription in schedule.by_unit:
        if not prescription.treatments:
            continue
        scenario = schedule.scenario.of(model=unit.model)
        last = -math.inf if unit.last_cut is None else unit.last_cut - scenario.start_year
        for later in (cut for cut in prescription.treatments if not cut.leaves_stand):
            is_soon, last = later.period - last < scenario.min_interval, later.period
            is_soon &= scenario.start_year + later.period != schedule.sold_year(unit)
            if is_soon and later.action is not Action.SALVAGE and not unit.is_simulated:
                message = tr("Unit {unit} is cut again too soon.", unit=unit.code)
                yield Breach("interval", message, unit.owner, scenario.calendar[later.period])


def _salvage(schedule: Schedule) -> Iterator[Breach]:
    for unit, prescription in schedule.by_unit:
        if not (prescription.treatments or unit.burnt):
            continue
        salvages = (cut for cut in prescription.treatments if cut.action is Action.SALVAGE)
        periods = [cut.period for cut in salvages if not cut.leaves_stand]
        if unit.is_simulated:
            periods = periods[: unit.burnt]  # any other salvage is the simulator's own affair
        if periods != ([0] if unit.burnt else []):
            message = tr(
                "Unit {unit} must be salvaged in the first year if it is burnt, and only then.",
                unit=unit.code,
            )
            yield Breach("salvage", message, unit.owner, schedule.scenario.start_year)


def _dead_timber(schedule: Schedule) -> Iterator[Breach]:
    """It is salvaged once, in the first year. On a burnt unit it is a part of that salvage."""
    for unit, prescription in schedule.by_unit:
        if not (unit.dead_m3_ha or prescription.treatments):
            continue
        is_left = not unit.operable or unit.is_kept or unit.is_never_salvaged or unit.is_simulated
        rules = schedule.scenario.of(model=unit.model)
        due = 0 if is_left else unit.dead_m3_ha * unit.area_ha * rules.salvage_recovery
        apart = [cut for cut in prescription.treatments if cut.leaves_stand]
        if unit.burnt:
            is_right = (
                not apart and sum(c.volume_m3 for c in prescription.treatments[:1]) >= due - NOISE
            )
        else:
            is_right = abs(sum(cut.volume_m3 for cut in apart) - due) <= NOISE
        if not is_right or any(cut[:2] != (0, Action.SALVAGE) for cut in apart):
            message = tr(
                "Unit {unit} must have its damaged timber salvaged in the first year, and no more.",
                unit=unit.code,
            )
            yield Breach("salvage", message, unit.owner, rules.start_year)


def _lock(schedule: Schedule) -> Iterator[Breach]:
    calendar = schedule.scenario.calendar
    for unit, chosen in (pair for pair in schedule.by_unit if pair[0].lock):
        is_met = unit.lock is None or unit.lock.is_met_by(chosen.treatments, calendar[0])
        if (sold := schedule.sold_year(unit)) is not None:
            years = [calendar[cut.period] for cut in chosen.treatments if not cut.leaves_stand]
            is_spared = unit.is_simulated or all(year >= sold for year in years)
            is_met = not years if sold > calendar[-1] else is_met and is_spared
        if unit.lock and not is_met:
            message = tr("Unit {unit} is not treated as you locked it.", unit=unit.code)
            yield Breach("lock", message, unit.owner, unit.lock.year)


def _due(schedule: Schedule) -> Iterator[Breach]:
    for unit, prescription in schedule.by_unit:
        found = missed_deadlines(unit, prescription, schedule.forest, schedule.scenario)
        stated = prescription.missed_deadlines
        for period in sorted({*found, *stated}) if found else stated:
            year = schedule.scenario.calendar[period]
            message = tr(
                "Unit {unit} is dense and should be treated by {year}.", unit=unit.code, year=year
            )
            yield Breach("due", message, unit.owner, year, (unit.code,))


def _min_sale(schedule: Schedule) -> Iterator[Breach]:
    for (owner, year), volume in sorted(schedule.sold.items()):
        least = schedule.scenario.of(owner=owner).min_sale
        if 0 < volume < least - NOISE and (owner, year) not in schedule.agreed:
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
    if scenario.income is Income.NONE:
        return
    past = schedule.forest.past
    earlier = {*(past.sales if past else ()), *((o, scenario.start_year) for o in schedule.done)}
    for first in range(past.first_year if past else scenario.start_year, scenario.calendar.stop):
        run = _run_from(first, scenario) if scenario.income is Income.SOME_OWNER else None
        if run and not any(schedule.volume.get(y) or any(y == s[1] for s in earlier) for y in run):
            message = tr("Nobody sells anything in {years}.", years=year_span(run))
            yield Breach("income", message, year=first)
        for owner in schedule.owners if scenario.income is Income.EACH_OWNER else ():
            run = _run_from(first, scenario.of(owner=owner))
            if run and not any(schedule.sold.get((owner, y)) or (owner, y) in earlier for y in run):
                message = tr("{owner} sells nothing in {years}.", owner=owner, years=year_span(run))
                yield Breach("income", message, owner, first)


def _run_from(first: int, rules: Scenario) -> range | None:
    """The years in which one sale is promised, unless the last is outside the plan."""
    run = range(first, first + rules.income_years)
    return run if run[-1] in rules.calendar else None


def _max_change(schedule: Schedule) -> Iterator[Breach]:
    limit = schedule.scenario.max_change
    past, calendar = schedule.forest.past, schedule.scenario.calendar
    last_year = (past.last_m3 or 0) if past else 0
    if limit is None:
        return
    volume = schedule.counted_volume
    if past:
        last_year = audit_supply.nearest(volume[calendar[0]], last_year, past)
    for year in (each for each in calendar if not _is_free_step(schedule, each)):
        change = abs(volume[year] - volume.get(year - 1, last_year))
        if change > limit + NOISE:
            message = tr(
                "The cut changes by {change} m³ from {before} to {year}, "
                "and the limit is {limit} m³.",
                change=number(max(round(change), math.floor(limit) + 1)),
                before=year - 1,
                year=year,
                limit=number(limit),
            )
            yield Breach("max_change", message, year=year, miss=(change - limit) / max(limit, 1))


def _is_free_step(schedule: Schedule, year: int) -> bool:
    """Whether the step into this year comes out of a salvage or out of the first year planned."""
    past, start = schedule.forest.past, schedule.scenario.start_year
    if year > start + 1:
        return False
    if past is None or schedule.has_salvage:
        return True
    is_unknown = past.last_m3 is None
    return year == start and (is_unknown or past.last_salvage_m3 > 0 or past.first_year == year - 1)


def _on_each_land(schedule: Schedule) -> Iterator[Breach]:
    """The bounds and floors hold for the whole forest, and for each owner that has its own."""
    for owner in schedule.endings:
        rules = schedule.scenario.of(owner=owner)
        for breach in (
            b
            for check in (_ending_age, _flow, _ending_stock)
            for b in check(schedule, owner, rules)
        ):
            yield (
                replace(breach, owner=owner, message=f"{owner}: {breach.message}")
                if owner
                else breach
            )


def _ending_age(schedule: Schedule, owner: str | None, rules: Scenario) -> Iterator[Breach]:
    floor, mean = rules.min_ending_age, schedule.endings[owner].mean_age
    if floor is not None and mean is not None and mean < floor - NOISE:
        year = schedule.scenario.calendar[-1]
        message = tr(
            "The mean age in {year} is {mean} years, and the floor is {floor}.",
            year=year,
            mean=short_number(math.floor(mean * 100) / 100),
            floor=short_number(floor),
        )
        yield Breach("ending_age", message, year=year, miss=1 - mean / floor)


def _flow(schedule: Schedule, owner: str | None, rules: Scenario) -> Iterator[Breach]:
    least, most = rules.min_flow, rules.max_flow
    if least is None and most is None:
        return
    for year, whole in schedule.volume.items():
        done = schedule.done_in(year, owner)
        volume = done + (whole if owner is None else schedule.sold.get((owner, year), 0))
        if least is not None and volume < least - NOISE:
            message = tr(
                "{year} gives only {volume} m³, and the least is {limit} m³.",
                year=year,
                volume=number(math.floor(volume)),
                limit=number(least),
            )
            yield Breach("min_flow", message, year=year, miss=(least - volume) / max(least, 1))
        if most is not None and volume > max(most, done) + NOISE:
            message = tr(
                "{year} gives {volume} m³, and the most is {limit} m³.",
                year=year,
                volume=number(math.ceil(volume)),
                limit=number(most),
            )
            yield Breach("max_flow", message, year=year, miss=(volume - most) / max(most, 1))


def _non_declining(schedule: Schedule) -> Iterator[Breach]:
    scenario = schedule.scenario
    past, green, volume = schedule.forest.past, dict(schedule.volume), schedule.counted_volume
    green[scenario.start_year] += schedule.done_green_m3 - schedule.salvage_m3
    if past and past.last_m3 is not None:
        green[scenario.start_year - 1] = past.last_m3 - past.last_salvage_m3
    for year in scenario.calendar if scenario.non_declining else ():
        fall = green.get(year - 1, 0) - volume[year]
        if fall > NOISE:
            message = tr(
                "The cut falls by {volume} m³ from {before} to {year}.",
                volume=number(math.ceil(fall)),
                before=year - 1,
                year=year,
            )
            yield Breach("non_declining", message, year=year, miss=fall / schedule.forest.scale_m3)


def _ending_stock(schedule: Schedule, owner: str | None, rules: Scenario) -> Iterator[Breach]:
    left = schedule.endings[owner].stock_m3
    floor = (rules.min_ending_stock or 0) * schedule.forest.starting_stock(owner)
    if left < floor - NOISE and floor:
        year = schedule.scenario.calendar[-1]
        message = tr(
            "{volume} m³ are left standing in {year}, and the floor is {floor} m³.",
            volume=number(math.floor(left)),
            year=year,
            floor=number(math.ceil(floor)),
        )
        yield Breach("ending_stock", message, year=year, miss=1 - left / floor)


def _max_opening(schedule: Schedule) -> Iterator[Breach]:
    scenario = schedule.scenario
    limit = math.inf if scenario.max_opening is None else scenario.max_opening + NOISE_HA
    for opening in schedule.openings(with_sales=False) if scenario.limits_openings else ():
        if opening.area_ha > limit or (scenario.no_adjacent and len(opening.units) > 1):
            message = tr(
                "{units} make an opening of {area} ha in {year}.",
                units=listing(opening.units),
                area=short_number(opening.area_ha),
                year=opening.year,
            )
            yield Breach("max_opening", message, year=opening.year, units=opening.units)


_SHARED_CHECKS = (
    _min_sale,
    _income,
    _max_change,
    _on_each_land,
    _non_declining,
    *audit_supply.CHECKS,
    _operable,
    _max_opening,
)
_CHECKS = (_ages, _density, _interval, _salvage, _dead_timber, _lock, _due, *_SHARED_CHECKS)
