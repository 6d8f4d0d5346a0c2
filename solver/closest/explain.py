"""Say why the closest plan breaks each rule that it does, and which units that is about."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from ...domain.plans.plan import Breach
from ...domain.stands.unit import Unit
from ...domain.text import listing, natural_order, number, short_number, tr
from ..audit.checks import audit
from ..schedule import NOISE, Schedule

_Volumes = dict[Unit, float]


def explained(schedule: Schedule) -> tuple[Breach, ...]:
    """The causes speak of all that could be cut, so they need every prescription listed."""
    if schedule.forest.futures:
        return tuple(audit(schedule))
    facts = _Facts(schedule)
    return tuple(_explainer(facts, each)(facts, each) for each in audit(schedule))


def _explainer(facts: _Facts, breach: Breach) -> Callable[[_Facts, Breach], Breach]:
    if breach.owner and breach.rule in ("min_flow", "max_flow", "ending_age", "ending_stock"):
        return _on_own_land
    return _EXPLAINERS.get(breach.rule, _as_it_is)


def _on_own_land(facts: _Facts, breach: Breach) -> Breach:
    land = (unit for unit in facts.schedule.forest.units if unit.owner == breach.owner)
    return _told(breach, [breach.message, tr("That is this owner's own rule.")], land)


class _Facts:
    """By owner and year: what each unit gives in the plan, and the most that it could give."""

    def __init__(self, schedule: Schedule) -> None:
        self.schedule, self.scenario = schedule, schedule.scenario
        self.cut: dict[tuple[str, int], _Volumes] = defaultdict(dict)
        self.possible: dict[tuple[str, int], _Volumes] = defaultdict(dict)
        self.must_be_cut: set[Unit] = set()
        self.treated: set[tuple[Unit, int]] = set()  # where more than dead timber is taken
        for unit, year, cut in schedule.cuts():
            if cut.volume_m3 > 0:
                sale = self.cut[unit.owner, year]
                sale[unit] = sale.get(unit, 0) + cut.volume_m3
            if not cut.leaves_stand:
                self.treated.add((unit, year))
        for unit, options in zip(schedule.forest.units, schedule.forest.prescriptions):
            if all(each.stand_cuts or each.missed_deadlines for each in options):
                self.must_be_cut.add(unit)
            dead = sum(cut.volume_m3 for cut in options[0].treatments if cut.leaves_stand)
            for cut in (cut for each in options for cut in each.treatments if cut.volume_m3 > 0):
                most = self.possible[unit.owner, self.scenario.start_year + cut.period]
                beside = dead if cut.period == 0 and not cut.leaves_stand else 0
                most[unit] = max(most.get(unit, 0), cut.volume_m3 + beside)

    def cut_in(self, year: int) -> _Volumes:
        return {u: m3 for o in self.schedule.owners for u, m3 in self.cut[o, year].items()}


def _min_sale(facts: _Facts, breach: Breach) -> Breach:
    key = (breach.owner or "", breach.year or 0)
    cut, possible, least = (
        facts.cut[key],
        facts.possible[key],
        facts.scenario.of(owner=key[0]).min_sale,
    )
    sentences = [breach.message, *_why_cut(facts, cut, key[1])]
    most = math.fsum(possible.values())
    if most <= math.fsum(cut.values()) + NOISE:
        sentences[0] = tr(
            "{owner} can sell only {volume} m³ in {year}, and the minimum sale is {least} m³.",
            owner=breach.owner,
            volume=number(min(round(most), math.ceil(least) - 1)),
            year=breach.year,
            least=number(least),
        )
        sentences.append(_none_ready(facts, key[0], others=True))
    elif most < least:
        sentences.append(
            tr("At most {volume} m³ could be cut there.", volume=number(math.floor(most)))
        )
    else:
        sentences.append(tr("Cutting more there that year would break other rules."))
    return _told(breach, sentences, cut)


def _why_cut(facts: _Facts, cut: Iterable[Unit], year: int) -> list[str]:
    is_first = year == facts.scenario.start_year
    damaged = [u for u in cut if u.sells_dead_timber and not u.burnt and is_first]
    cut = [u for u in cut if (u, year) in facts.treated]
    burnt = [u for u in cut if u.burnt and is_first]
    sold = [u for u in cut if facts.schedule.sold_year(u) == year]
    locked = [u for u in cut if u.lock and not u.is_sold and u not in burnt]
    forced = [u for u in cut if u in facts.must_be_cut and not u.burnt and not u.lock]
    dense, given = [u for u in forced if not u.is_simulated], [u for u in forced if u.is_simulated]
    sentences = []
    if len(burnt) == 1:
        sentences.append(
            tr("Unit {unit} is burnt and must be felled that year.", unit=burnt[0].code)
        )
    elif burnt:
        sentences.append(
            tr("Units {units} are burnt and must be felled that year.", units=_names(burnt))
        )
    if damaged:
        sentences.append(
            tr("The damaged timber of {units} must be salvaged that year.", units=_names(damaged))
        )
    if sold:
        sentences.append(tr("Already sold: {units}.", units=_names(sold)))
    if done := facts.schedule.done_in(year):
        sentences.append(tr("{volume} m³ have been cut already.", volume=number(done)))
    if locked:
        sentences.append(tr("Your lock asks for the cut of {units}.", units=_names(locked)))
    if dense:
        sentences.append(tr("Too dense to wait: {units}.", units=_names(dense)))
    if given:
        sentences.append(tr("Every prescription cuts {units}.", units=_names(given)))
    return sentences


def _none_ready(facts: _Facts, owner: str | None, others: bool) -> str:
    units = [u for u in facts.schedule.forest.units if owner in (None, u.owner)]
    if any(unit.is_held_back or unit.is_too_large(facts.scenario) for unit in units):
        if others:
            return tr("The locks and the rules leave no other timber to cut there.")
        return tr("The locks and the rules leave no timber to cut there.")
    if others:
        return tr("No other unit there is ready to be felled or thinned for timber.")
    return tr("No unit there is ready to be felled or thinned for timber.")


def _income(facts: _Facts, breach: Breach) -> Breach:
    first, scenario = breach.year or 0, facts.scenario.of(owner=breach.owner)
    owners = [breach.owner] if breach.owner else facts.schedule.owners
    sales = [facts.possible[o, first + t] for o in owners for t in range(scenario.income_years)]
    ready = {unit for sale in sales for unit in sale}
    most = max(math.fsum(sale.values()) for sale in sales)
    if not ready:
        why = _none_ready(facts, breach.owner, others=False)
    elif most < scenario.min_sale:
        why = tr(
            "At most {volume} m³ could be sold in one year, and the minimum sale is {least} m³.",
            volume=number(math.floor(most)),
            least=number(scenario.min_sale),
        )
    else:
        why = tr("Cutting {units} then would break other rules.", units=_names(ready))
    everyone = (unit for unit in facts.schedule.forest.units if unit.owner in owners)
    return _told(breach, [breach.message, why], ready or everyone)


def _max_change(facts: _Facts, breach: Breach) -> Breach:
    volume = facts.schedule.counted_volume
    year = max((breach.year or 0) - 1, breach.year or 0, key=lambda y: volume.get(y, -1))
    return _heavy_year(facts, breach, year)


def _max_flow(facts: _Facts, breach: Breach) -> Breach:
    cut = facts.cut_in(breach.year or 0)
    return _told(breach, [breach.message, *_why_cut(facts, cut, breach.year or 0)], cut)


def _non_declining(facts: _Facts, breach: Breach) -> Breach:
    return _heavy_year(facts, breach, max((breach.year or 0) - 1, facts.scenario.start_year))


def _min_flow(facts: _Facts, breach: Breach) -> Breach:
    return _light_year(facts, breach, facts.scenario.min_flow or 0)


def _light_year(facts: _Facts, breach: Breach, least: float) -> Breach:
    year = breach.year or 0
    ready = {u: m3 for o in facts.schedule.owners for u, m3 in facts.possible[o, year].items()}
    most = math.fsum(ready.values()) + facts.schedule.done_in(year)
    if most < least:
        why = tr("At most {volume} m³ could be cut that year.", volume=number(math.floor(most)))
    else:
        why = tr("Cutting more that year would break other rules.")
    return _told(breach, [breach.message, why], ready)


def _even_flow(facts: _Facts, breach: Breach) -> Breach:
    if facts.schedule.counted_green[breach.year or 0] > facts.schedule.mean_green_m3:
        return _max_flow(facts, breach)
    least = facts.schedule.mean_green_m3 * (1 - (facts.scenario.even_flow or 0))
    return _light_year(facts, breach, least)


def _max_change_share(facts: _Facts, breach: Breach) -> Breach:
    years = ((breach.year or 0) - 1, breach.year or 0)
    green = facts.schedule.counted_green
    return _heavy_year(facts, breach, max(years, key=lambda y: green.get(y, -1)))


def _ending_stock(facts: _Facts, breach: Breach) -> Breach:
    return _told(breach, [breach.message], {unit for unit, _, _ in facts.schedule.cuts()})


def _due(facts: _Facts, breach: Breach) -> Breach:
    if not facts.scenario.limits_openings:
        return breach
    why = tr("The limit on clear-cuts leaves no room for it in time.")
    return replace(breach, message=f"{breach.message} {why}")


def _heavy_year(facts: _Facts, breach: Breach, year: int) -> Breach:
    cut = facts.cut_in(year)
    volume = math.fsum(cut.values()) + facts.schedule.done_in(year)
    total = tr("{year} has {volume} m³.", year=year, volume=number(volume))
    return _told(breach, [breach.message, total, *_why_cut(facts, cut, year)], cut)


def _ending_age(facts: _Facts, breach: Breach) -> Breach:
    schedule = facts.schedule
    oldest = [max(options, key=lambda o: o.ending_age) for options in schedule.forest.prescriptions]
    highest = Schedule(schedule.forest, facts.scenario, oldest).mean_ending_age() or 0
    why = tr(
        "With no felling that can be avoided, it would be {age}.",
        age=short_number(math.floor(highest * 100) / 100),
    )
    felled = {unit for unit, _, cut in schedule.cuts() if cut.is_felling}
    return _told(breach, [breach.message, why], felled)


def _as_it_is(_facts: _Facts, breach: Breach) -> Breach:
    return breach


def _told(breach: Breach, sentences: Sequence[str], units: Iterable[Unit]) -> Breach:
    return replace(breach, message=" ".join(sentences), units=tuple(_codes(units)))


def _codes(units: Iterable[Unit]) -> list[str]:
    return sorted((unit.code for unit in units), key=natural_order)


def _names(units: Iterable[Unit]) -> str:
    return listing(_codes(units))


_EXPLAINERS: dict[str, Callable[[_Facts, Breach], Breach]] = {
    "min_sale": _min_sale,
    "income": _income,
    "max_change": _max_change,
    "ending_age": _ending_age,
    "min_flow": _min_flow,
    "max_flow": _max_flow,
    "non_declining": _non_declining,
    "ending_stock": _ending_stock,
    "ending_carbon": _ending_stock,
    "even_flow": _even_flow,
    "max_change_share": _max_change_share,
    "allowable_cut": _max_flow,
    "due": _due,
}
