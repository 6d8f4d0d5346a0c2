"""The model written a second time, one stand and one plan at a time, for exhaustive search.

It shares no code with `growth` or `solver`.
"""

import itertools
import math
from collections import defaultdict
from typing import NamedTuple

from harvest_planner.domain.options import Income
from harvest_planner.domain.unit import Unit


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

    def grown(self, mortality):
        if not self.stems:
            return self._replace(age=self.age + 1)
        stems = self.stems * (1 - mortality)
        gain = 14.5661 * math.exp(-0.0306 * self.age) * (1 - math.exp(-0.0306))
        loss = math.exp(-0.7223 * (self.stems - stems) / stems)
        return Stand(self.age + 1, self.site, stems, (math.sqrt(self.basal) + gain) ** 2 * loss)

    def thinned(self, wilson):
        """The m³/ha taken and the stand left, or None if no tree would go."""
        cut = self.stems - 1e4 / (wilson * self.height) ** 2
        if cut <= 0:
            return None
        dgt = 6.3167 + 0.01803 * self.dg**2 - 0.005994 * cut + 18.1328 * cut / self.stems
        dgt = min(max(dgt, 0), self.dg)
        taken = min(max(-0.03896 * cut + 0.0006721 * dgt**2 * cut, 0), self.volume)
        basal = self.basal - cut * math.pi * (dgt / 200) ** 2
        return taken, self._replace(stems=self.stems - cut, basal=basal)


class Option(NamedTuple):
    cuts: tuple  # of (period, action, m³)
    ending_age: float
    missed: int


def options(unit, rules):
    stand = Stand(unit.age, unit.site_index, unit.stems_ha, unit.basal_area)
    if not unit.burnt:
        return list(_futures(unit, rules, stand, 0, 0))
    salvage = (0, "salvage", stand.volume * unit.area_ha * rules.salvage_recovery)
    bare = Stand(0, stand.site, 0, 0)
    after = _futures(unit, rules, bare, 0, rules.min_interval)
    return [option._replace(cuts=(salvage, *option.cuts)) for option in after]


def _futures(unit, rules, stand, start, free_from):
    last = rules.years - 1
    path = {start: stand}
    for t in range(start + 1, last + 1):
        path[t] = path[t - 1].grown(rules.mortality)
    moves = []
    for t, now in path.items():
        if t < free_from:
            continue
        if now.age >= rules.min_cut_age:
            moves.append((t, "clearcut", now.volume, Stand(0, now.site, 0, 0)))
        aged = rules.min_thin_age <= now.age <= rules.max_thin_age
        if aged and now.sdi >= rules.thin_sdi and now.thinned(rules.wilson_factor):
            moves.append((t, "thinning", *now.thinned(rules.wilson_factor)))
    deadline = _deadline(rules, path, [move[0] for move in moves], start + (free_from > 0))
    yield Option((), path[last].age, int(deadline <= last))
    for t, action, m3_ha, left in moves:
        for rest in _futures(unit, rules, left, t, t + rules.min_interval):
            cuts = ((t, action, m3_ha * unit.area_ha), *rest.cuts)
            yield Option(cuts, rest.ending_age, rest.missed + (t > deadline))


def _deadline(rules, path, chances, first):
    for t, stand in path.items():
        if t >= first and rules.due_years is not None and stand.sdi >= rules.thin_sdi:
            d = min(t + rules.due_years, rules.years - 1)
            if path[d].age >= rules.min_thin_age and any(chance <= d for chance in chances):
                return d
    return math.inf


def misses(units, plan, rules):
    """Each instance of a rule between units that the plan breaks, as (rule, share of its limit)."""
    sold, total = defaultdict(float), [0.0] * rules.years
    for unit, option in zip(units, plan):
        for t, _, m3 in option.cuts:
            sold[unit.owner, t] += m3
            total[t] += m3
    found = [("min_sale", 1 - m3 / rules.min_sale) for m3 in sold.values() if m3 and rules.min_sale]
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
    return [(rule, amount) for rule, amount in found if amount > 1e-9]


def volume(plan):
    return sum(m3 for option in plan for _, _, m3 in option.cuts)


def best_volume(units, rules):
    """The most that a plan within the rules can cut, or None if there is no such plan."""
    on_time = [[o for o in options(unit, rules) if not o.missed] for unit in units]
    plans = (plan for plan in itertools.product(*on_time) if not misses(units, plan, rules))
    return max(map(volume, plans), default=None)


def closest(units, rules):
    """The fewest broken rules, then their smallest summed miss, then the most m³."""
    on_time = [[o for o in options(unit, rules) if not o.missed] for unit in units]

    def distance(plan):
        found = misses(units, plan, rules)
        return len(found), round(sum(share for _, share in found), 9), -volume(plan)

    count, miss, less = min(map(distance, itertools.product(*on_time)))
    return count, miss, -less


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
