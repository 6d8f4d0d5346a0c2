"""The model written a second time, one stand and one plan at a time, for exhaustive search.

It shares no code with `solver`, and none with `growth` but through `sequences`.
"""

import itertools
import math
from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from sequences import Futures

from harvest_planner.domain.scenarios.options import Income
from harvest_planner.domain.stands.unit import Unit


class Stand(NamedTuple):
    age: float
    site: float
    stems: float
    basal: float

    @property
    def height(self):
        if self.age == 0:
            return 0
        shape = 1.19874 * (1 - math.exp(-0.081 * self.age)) ** 2.99578
        return math.exp(4.04764 - 8.75819 / self.age**0.56087) + shape * (self.site - 17.38)

    @property
    def volume(self):
        return 0.2768 * self.basal + 0.4376 * self.basal * self.height

    @property
    def dg(self):
        return 200 * math.sqrt(self.basal / (math.pi * self.stems))

    @property
    def sdi(self):
        if not self.stems or not self.basal:
            return 0
        return 100 * self.stems / math.exp(13.634 - 1.897 * math.log(self.dg))

    def grown(self, rules):
        mortality = rules.mortality
        if not self.stems and self.age + 1 == rules.model_min_age:
            return Stand(self.age + 1, self.site, rules.young_stems, rules.young_basal_area)
        if not self.stems:
            return self._replace(age=self.age + 1)
        stems = self.stems * (1 - mortality)
        gain = 14.5661 * math.exp(-0.0306 * self.age) * (1 - math.exp(-0.0306))

        def with_stems(left):
            loss = math.exp(-0.7223 * (self.stems - left) / left)
            return Stand(self.age + 1, self.site, left, (math.sqrt(self.basal) + gain) ** 2 * loss)

        most, fewest = max(rules.max_sdi, self.sdi), 1
        while with_stems(stems).sdi > most + 1e-11:
            middle = (fewest + stems) / 2
            fewest, stems = (fewest, middle) if with_stems(middle).sdi > most else (middle, stems)
        return with_stems(stems)

    def thinned(self, wilson):
        """The m³/ha taken, the stand left and the diameter taken, or None if no tree would go."""
        cut = self.stems - 1e4 / (wilson * self.height) ** 2
        if cut <= 0:
            return None
        dgt = 6.3167 + 0.01803 * self.dg**2 - 0.005994 * cut + 18.1328 * cut / self.stems
        dgt = min(max(dgt, 0), self.dg)
        taken = min(max(-0.03896 * cut + 0.0006721 * dgt**2 * cut, 0), self.volume)
        basal = self.basal - cut * math.pi * (dgt / 200) ** 2
        return taken, self._replace(stems=self.stems - cut, basal=basal), dgt


class Option(NamedTuple):
    cuts: tuple  # of (period, action, m³)
    ending_age: float
    missed: int
    left: float = 0  # m³ at the end
    npv: float = 0
    value: float = 0


def options(unit, rules):
    stand = Stand(unit.age, unit.site_index, unit.stems_ha, unit.basal_area)
    dead = unit.dead_m3_ha * unit.area_ha * rules.salvage_recovery
    if not unit.burnt:
        living = list(
            _sold(unit, rules, stand) if unit.is_sold else _futures(unit, rules, stand, 0, 0)
        )
        cut = (0, "salvage", dead)
        worth = _worth(replace(unit, area_ha=0), rules, cut, stand.dg)
        return [o._replace(cuts=(cut, *o.cuts), npv=o.npv + worth) if dead else o for o in living]
    salvage = (0, "salvage", stand.volume * unit.area_ha * rules.salvage_recovery + dead)
    bare = Stand(0, stand.site, 0, 0)
    after = _futures(unit, rules, bare, 0, rules.min_interval)
    worth = _worth(unit, rules, salvage, stand.dg)
    return [o._replace(cuts=(salvage, *o.cuts), npv=o.npv + worth) for o in after]


def _sold(unit, rules, stand):
    """It is left alone until its sale, within the plan. No option is left if that takes nothing."""
    t, action = unit.lock.year - rules.start_year, unit.lock.action.value
    for _ in range(t):
        stand = stand.grown(rules)
    felled = stand.volume, Stand(0, stand.site, 0, 0), stand.dg
    if move := felled if action == "clearcut" else stand.thinned(rules.wilson_factor):
        cut = (t, action, move[0] * unit.area_ha)
        for rest in _futures(unit, rules, move[1], t, t + rules.min_interval):
            npv = rest.npv + _worth(unit, rules, cut, move[2])
            yield rest._replace(cuts=(cut, *rest.cuts), npv=npv)


def _futures(unit, rules, stand, start, free_from):
    last = rules.years - 1
    path = {start: stand}
    for t in range(start + 1, last + 1):
        path[t] = path[t - 1].grown(rules)
    moves = []
    for t, now in path.items():
        if t < free_from:
            continue
        if now.age >= rules.min_cut_age and unit.area_ha <= (rules.max_opening or math.inf):
            moves.append((t, "clearcut", now.volume, Stand(0, now.site, 0, 0), now.dg))
        aged = rules.min_thin_age <= now.age <= rules.max_thin_age
        if aged and now.sdi >= rules.thin_sdi and now.thinned(rules.wilson_factor):
            moves.append((t, "thinning", *now.thinned(rules.wilson_factor)))
    deadline = _deadline(rules, path, [move[0] for move in moves], start + (free_from > 0))
    end = path[last]
    yield Option((), end.age, int(deadline <= last), end.volume * unit.area_ha)
    for t, action, m3_ha, left, dg in moves:
        for rest in _futures(unit, rules, left, t, t + rules.min_interval):
            cuts = ((t, action, m3_ha * unit.area_ha), *rest.cuts)
            npv = rest.npv + _worth(unit, rules, cuts[0], dg)
            yield rest._replace(cuts=cuts, missed=rest.missed + (t > deadline), npv=npv)


def _worth(unit, rules, cut, dg):
    t, action, m3 = cut
    prices = [getattr(each, action) for each in rules.price_classes if dg >= each.from_cm]
    price = prices[-1] if prices else getattr(rules, f"price_{action}")
    by_area = rules.cost_ha + (action != "thinning") * rules.cost_replanting
    return (m3 * (price - rules.cost_m3) - by_area * unit.area_ha) / (1 + rules.discount_rate) ** t


def valued(unit, listed, rules):
    """The options with what is maximised. `sequences` knows of fire and of later years."""
    if not (unit.chance_of_burning(rules) or rules.value_ending_stock):
        return [
            o._replace(value=o.npv if rules.objective == "npv" else volume([o])) for o in listed
        ]
    values = {tuple(c[:2] for c in e.cuts): e.value for e in Futures(unit, rules, 40).every()}
    return [o._replace(value=values[tuple(c[:2] for c in o.cuts)]) for o in listed]


def _deadline(rules, path, chances, first):
    for t, stand in path.items():
        if t >= first and rules.due_years is not None and stand.sdi >= rules.thin_sdi:
            d = min(t + rules.due_years, rules.years - 1)
            if path[d].age >= rules.min_thin_age and any(chance <= d for chance in chances):
                return d
    return math.inf


def misses(units, plan, rules, largest=1):
    """Each instance of a rule between units that the plan breaks, as (rule, share of its limit)."""
    sold, total = defaultdict(float), [0.0] * rules.years
    for unit, option in zip(units, plan):
        for t, _, m3 in option.cuts:
            sold[unit.owner, t] += m3
            total[t] += m3
        sold[unit.owner, 0] += sum(unit.done_m3)
        total[0] += sum(unit.done_m3)
    agreed = {(u.owner, u.lock.year - rules.start_year) for u in units if u.is_sold}
    agreed |= {(u.owner, 0) for u in units if any(u.done_m3)}
    offered = [m3 for key, m3 in sold.items() if m3 and key not in agreed]
    found = [("min_sale", 1 - m3 / rules.min_sale) for m3 in offered if rules.min_sale]
    owners = {unit.owner for unit in units}
    earners = {Income.EACH_OWNER: [[o] for o in owners], Income.SOME_OWNER: [owners]}
    for group in earners.get(rules.income, []):
        earns = [any(sold[owner, t] for owner in group) for t in range(rules.years)]
        runs = range(rules.years - rules.income_years + 1)
        found += [("income", 1) for t in runs if not any(earns[t : t + rules.income_years])]
    if rules.max_change is not None:
        steps = zip(total[1:], total[2:])
        found += [("max_change", abs(a - b) / rules.max_change - 1) for a, b in steps]
    counted = [
        (u, o) for u, o in zip(units, plan) if rules.ending_age_counts_salvage or not u.burnt
    ]
    if rules.min_ending_age is not None and counted:
        mean = sum(u.area_ha * o.ending_age for u, o in counted) / sum(
            u.area_ha for u, _ in counted
        )
        found.append(("ending_age", 1 - mean / rules.min_ending_age))
    found += _supply_misses(units, plan, rules, total, largest)
    return [(rule, amount) for rule, amount in found if amount > 1e-9]


def _supply_misses(units, plan, rules, total, largest):
    done, done_green = sum(sum(u.done_m3) for u in units), sum(u.done_m3[0] for u in units)
    if rules.min_flow:
        yield from (("min_flow", 1 - m3 / rules.min_flow) for m3 in total)
    if rules.max_flow:
        yield from (("max_flow", m3 / rules.max_flow - 1) for m3 in total[total[0] <= done :])
    if rules.non_declining:
        first = sum(m3 for o in plan for t, action, m3 in o.cuts if t == 0 and action != "salvage")
        steps = zip([first + done_green, *total[1:]], total[1:])
        yield from (("non_declining", (before - after) / largest) for before, after in steps)
    cuts = [cut for option in plan for cut in option.cuts if cut[1] != "salvage"]
    green = [sum(m3 for when, _, m3 in cuts if when == t) for t in range(rules.years)]
    green[0] += done_green
    if rules.even_flow is not None:
        mean = sum(green) / rules.years
        yield from (
            ("even_flow", (abs(g - mean) - rules.even_flow * mean) / largest) for g in green
        )
    if rules.max_change_share is not None:
        for a, b in zip(green, green[1:]):
            yield "max_change_share", (abs(b - a) - rules.max_change_share * a) / largest
    if rules.allowable_cut:
        planned = green[green[0] <= done_green :]
        yield from (("allowable_cut", m3 / rules.allowable_cut - 1) for m3 in planned)
    if rules.min_ending_carbon:
        carbon = sum(o.left for o in plan) * 0.45 * 1.6 * 0.47
        yield "ending_carbon", 1 - carbon / rules.min_ending_carbon
    if rules.min_ending_stock:
        stands = [(u, Stand(u.age, u.site_index, u.stems_ha, u.basal_area)) for u in units]
        start = sum(u.area_ha * stand.volume for u, stand in stands if not u.burnt)
        yield "ending_stock", 1 - sum(o.left for o in plan) / (rules.min_ending_stock * start)


def opens_too_much(units, plan, rules, pairs):
    for t in range(rules.years if rules.max_opening or rules.no_adjacent else 0):
        recent = [[c for c in o.cuts if 0 <= t - c[0] < rules.green_up] for o in plan]
        felled = [(i, c[0]) for i, cuts in enumerate(recent) for c in cuts if c[1] == "clearcut"]
        sales = {(i, u.lock.year - rules.start_year) for i, u in enumerate(units) if u.is_sold}
        cut = {i for i, when in felled if (i, when) not in sales}
        young = {i for i, u in enumerate(units) if u.age + t < rules.green_up and not u.burnt}
        patch = {i: {i} for i in young.union(i for i, _ in felled)}
        for a, b in (pair for pair in pairs if set(pair) <= set(patch)):
            joined = patch[a] | patch[b]
            patch.update(dict.fromkeys(joined, joined))
        areas = [sum(units[j].area_ha for j in patch[i]) for i in cut]
        if max(areas, default=0) > (rules.max_opening or math.inf):
            return True
        if rules.no_adjacent and any(len(patch[i]) > 1 for i in cut):
            return True
    return False


def volume(plan):
    return sum(m3 for option in plan for _, _, m3 in option.cuts)


def best_volume(units, rules):
    """The most that a plan within the rules can cut, or None if there is no such plan."""
    on_time = [[o for o in options(unit, rules) if not o.missed] for unit in units]
    plans = (plan for plan in itertools.product(*on_time) if not misses(units, plan, rules))
    return max(map(volume, plans), default=None)


def closest(units, rules, pairs=()):
    """The fewest missed deadlines, broken rules and summed miss, and then the highest value."""
    every = [options(unit, rules) for unit in units]
    largest = max((cut[2] for own in every for option in own for cut in option.cuts), default=1)
    if not (rules.max_opening or rules.no_adjacent):
        every = [[option for option in own if not option.missed] for own in every]

    every = [valued(unit, own, rules) for unit, own in zip(units, every)]

    def distance(plan):
        found = [share for _, share in misses(units, plan, rules, largest)]
        value = sum(o.value for o in plan)
        return sum(o.missed for o in plan), len(found), round(sum(found), 9), -value

    plans = (p for p in itertools.product(*every) if not opens_too_much(units, p, rules, pairs))
    *first, less = min(map(distance, plans))
    return *first, -less


def random_forest(rng, size):
    """A generated forest whose ages sit around the limits of the rules."""
    return [
        Unit(
            code=f"u{index}",
            owner=rng.choice("AB"),
            area_ha=rng.uniform(1, 12),
            age=rng.choice([12, 13, 14, 22, 30, 36, 37, 38, 39, 40, 44, 52, 54, 55, 57]),
            site_index=rng.uniform(12, 22),
            stems_ha=rng.choice([500, 900, 1400, 2500, 5000]),
            basal_area=rng.uniform(22, 48),
            burnt=rng.random() < 0.12,
            fid=index + 1,
        )
        for index in range(size)
    ]
