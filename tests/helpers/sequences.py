"""Every sequence of cuts of one unit, listed by recursion, with fire and what is left at the end.

Yield curves, rules and money are written here a second time. A measured stand is grown by the
product's equations, one at a time, since those have tests of their own.
"""

import math
from collections import defaultdict
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from harvest_planner.domain.species.yield_curve import YieldCurve
from harvest_planner.domain.stands.unit import Unit
from harvest_planner.growth.models import model_of

STEPS = {"thinning": 1, "clearcut": 2, "salvage": 2}


def curve_volume(curve, age):
    return float(np.interp(age, *zip((0, 0), *curve.volumes)))


class OnCurve:
    """`thinning` is the m³/ha and the diameter that one would take, if it can be thinned."""

    sdi = diameter = math.nan

    def __init__(self, curves, name, age, rules, scale=1, taken=0):
        self._curves, self._curve, self._rules = curves, curves[name], rules
        self.age, self._scale, self._taken = age, scale, taken
        self.volume = max(scale * curve_volume(self._curve, age) - taken, 0)
        self.felling_age = self._curve.min_cut_age or rules.min_cut_age
        self.is_replanted, self.next_kind = self._curve.replant, self._curve.next_curve or name
        points = self._curve.thinnings
        m3 = scale * float(np.interp(age, *zip(*points), left=0, right=0)) if points else 0
        self.thinning = (m3, math.nan) if 0 < m3 < self.volume else None

    def _with(self, age, taken):
        return OnCurve(self._curves, self._curve.name, age, self._rules, self._scale, taken)

    @cached_property
    def grown(self):
        return self._with(self.age + 1, self._taken)

    @cached_property
    def thinned(self):
        return self._with(self.age, self._taken + self.thinning[0])

    def felled(self):
        return OnCurve(self._curves, self.next_kind, 0, self._rules)


class Measured:
    is_replanted, next_kind = True, None

    def __init__(self, stands):
        self._stands, now = stands, stands.measure()
        self.age, self.felling_age = stands.age.item(), stands.scenario.min_cut_age
        self.volume, self.sdi, self.diameter = (
            now.volume.item(),
            now.sdi.item(),
            now.diameter.item(),
        )
        taken = now.thinning_volume.item(), now.thinning_diameter.item()
        self.thinning = taken if now.can_thin.item() else None

    @cached_property
    def grown(self):
        return Measured(self._stands.grown())

    @cached_property
    def thinned(self):
        return Measured(self._stands.thinned())

    def felled(self):
        return Measured(self._stands.felled())


class Sequence(NamedTuple):
    """The figures are for the whole unit. `left`, `m3` and `npv` are those expected with fire."""

    steps: tuple
    cuts: tuple  # of (period, action, m³)
    missed: int
    ending_age: float
    left: float
    m3: float
    npv: float
    value: float


class Way(NamedTuple):
    """For one hectare. `sums` are the m³ left, the m³ cut and the net present value."""

    cut: tuple
    is_late: bool
    sums: np.ndarray
    leads_to: object


class Futures:
    """One unit's. After the plan, it tries cuts up to `patience` years past the felling age."""

    def __init__(self, unit, scenario, patience=60):
        self.unit, self.rules, self._patience = unit, scenario.of(model=unit.model), patience
        self._last, self._risk = scenario.years - 1, unit.chance_of_burning(scenario)
        if unit.curve:
            curves = {each.name: each for each in (*unit.curve.later, unit.curve)}
            scale = unit.volume_m3_ha and unit.volume_m3_ha / curve_volume(unit.curve, unit.age)
            self.stand = OnCurve(curves, unit.curve.name, unit.age, self.rules, scale or 1)
        else:
            self.stand = Measured(model_of(unit.model).at_start([unit], self.rules))
        lock, self._new = unit.lock, {}
        self._barred = set()
        if lock and lock.action is None:
            self._barred = {"clearcut"} if lock.forbids_clearcut else {"clearcut", "thinning"}
        self._is_cut = unit.operable and unit.model != "keep"
        for name in ("_from", "_after_fire", "_until_felled", "_left_worth", "_land"):
            setattr(self, name, cache(getattr(self, name)))

    def every(self):
        """All that keep the lock. `missed` counts the deadlines that the lock does not excuse."""
        unit, rules = self.unit, self.rules
        if unit.burnt:
            m3, net = self.cut(self.stand, "salvage")
            rest = self._from(self.after_felling(self.stand), 0, rules.min_interval, 1)
            salvage, gain = (0, "salvage", m3), np.array([0, m3, net])
            found = [((salvage, *cuts), n, age, sums + gain) for cuts, n, age, sums in rest]
        else:
            waited = math.inf if unit.last_cut is None else rules.start_year - unit.last_cut
            dense = 0 if unit.dense_since is None else unit.dense_since - rules.start_year
            found = self._from(self.stand, 0, max(rules.min_interval - waited, 0), dense)
        found = [each for each in found if self._keeps_lock(each[0])]
        excused = min((each[1] for each in found), default=0) if unit.lock else 0
        return [self._whole(cuts, missed - excused, age, sums) for cuts, missed, age, sums in found]

    def allowed(self):
        return [each for each in self.every() if not each.missed]

    def cut(self, stand, action):
        """The m³ and the net income of one hectare."""
        rules = self.rules
        m3, diameter = stand.thinning if action == "thinning" else (stand.volume, stand.diameter)
        m3 *= rules.salvage_recovery if action == "salvage" else 1
        prices = [getattr(each, action) for each in rules.price_classes if diameter >= each.from_cm]
        price = prices[-1] if prices else getattr(rules, f"price_{action}")
        replanting = rules.cost_replanting * (action != "thinning" and stand.is_replanted)
        return m3, m3 * (price - rules.cost_m3) - rules.cost_ha - replanting

    def after_felling(self, stand):
        if stand.next_kind not in self._new:
            self._new[stand.next_kind] = stand.felled()
        return self._new[stand.next_kind]

    def _whole(self, cuts, missed, age, sums):
        area, steps = self.unit.area_ha, {t: STEPS[action] for t, action, _ in cuts}
        left, m3, npv = (sums * area).tolist()
        return Sequence(
            tuple(steps.get(t, 0) for t in range(self._last + 1)),
            tuple((t, action, each * area) for t, action, each in cuts),
            *(missed, age, left, m3, npv),
            npv if self.rules.objective == "npv" else m3,
        )

    def _keeps_lock(self, cuts):
        lock = self.unit.lock
        if lock is None or lock.forbids_clearcut:
            return True
        if lock.action is None:
            return not cuts
        years = [self.rules.start_year + t for t, a, _ in cuts if STEPS[a] == STEPS[lock.action]]
        return lock.year in years if lock.year else bool(years)

    def _actions(self, stand):
        """The cuts that its age and density allow."""
        rules, found = self.rules, []
        if (
            self._is_cut
            and stand.thinning
            and rules.min_thin_age <= stand.age <= rules.max_thin_age
        ):
            found.append("thinning")
        fits = self.unit.area_ha <= (rules.max_opening or math.inf)
        if self._is_cut and fits and stand.volume and stand.age >= stand.felling_age:
            found.append("clearcut")
        return found

    def _uncut(self, stand, start, free, dense, last):
        """Its path if it is left alone, the cuts on that path, and its deadline."""
        rules, path = self.rules, {start: stand}
        for t in range(start, last):
            path[t + 1] = path[t].grown
        moves = [(t, action) for t in path if t >= free for action in self._actions(path[t])]
        deadline = math.inf
        for t in range(dense, last + 1) if moves and rules.due_years is not None else ():
            due = max(min(t + rules.due_years, last), 0)
            is_dense = t < 0 or path[t].sdi >= rules.thin_sdi
            if is_dense and path[due].age >= rules.min_thin_age and moves[0][0] <= due:
                deadline = due
                break
        return path, [move for move in moves if move[1] not in self._barred], deadline

    def ways_on(self, stand, start, free, dense):
        """From a stand in some year, each way to its next cut or to the plan's end.

        It may be cut from the year `free` on, and its density counts from the year `dense` on.
        """
        last, rules = self._last, self.rules
        path, moves, deadline = self._uncut(stand, start, free, dense, last)
        fires = {start: np.zeros(3)}
        for t in range(start + 1, last + 1):
            chance = self._risk * (1 - self._risk) ** (t - 1)
            fires[t] = fires[t - 1] + (chance * self._burnt(path[t], t) if chance else 0)
        end = (path[last].volume, 0, self._left_worth(stand, start, free, dense))
        sums = fires[last] + (1 - self._risk) ** last * np.array(end)
        yield Way(None, deadline <= last, sums, path[last])
        for t, action in moves:
            m3, net = self.cut(path[t], action)
            sums = fires[t] + (1 - self._risk) ** t * np.array([0, m3, net * self._discount(t)])
            after = path[t].thinned if action == "thinning" else self.after_felling(path[t])
            yield Way(
                (t, action, m3), t > deadline, sums, (after, t, t + rules.min_interval, t + 1)
            )

    def _from(self, *place):
        """Each sequence from there, as its cuts, missed deadlines, ending age and sums."""
        uncut, *ways = self.ways_on(*place)
        return [((), int(uncut.is_late), uncut.leads_to.age, uncut.sums)] + [
            ((way.cut, *cuts), missed + way.is_late, age, way.sums + sums)
            for way in ways
            for cuts, missed, age, sums in self._from(*way.leads_to)
        ]

    def _discount(self, years):
        return (1 + self.rules.discount_rate) ** -years

    def _burnt(self, stand, t):
        is_salvaged = self._is_cut and not self.unit.is_never_salvaged
        m3, net = self.cut(stand, "salvage") if is_salvaged else (0, 0)
        new = self.after_felling(stand)
        return np.add(self._after_fire(new, t, new, t), (0, m3, net * self._discount(t)))

    def _after_fire(self, new, born, stand, t):
        """From the end of year t. It is felled as soon as it may be, and may burn again."""
        free = born + self.rules.min_interval
        if t == self._last:
            return np.array([stand.volume, 0, self._left_worth(new, born, free, born + 1)])
        stand, t = stand.grown, t + 1
        if t >= free and "clearcut" in set(self._actions(stand)) - self._barred:
            (m3, net), young = self.cut(stand, "clearcut"), self.after_felling(stand)
            spared = np.add(self._after_fire(young, t, young, t), (0, m3, net * self._discount(t)))
        else:
            spared = self._after_fire(new, born, stand, t)
        return self._risk * self._burnt(stand, t) + (1 - self._risk) * spared

    def _left_worth(self, stand, start, free, dense):
        if not self.rules.value_ending_stock:
            return 0
        if not self.rules.discount_rate:
            for _ in range(start, self._last):
                stand = stand.grown
            fits = self.unit.area_ha <= (self.rules.max_opening or math.inf)
            by_area = self.rules.cost_ha + self.rules.cost_replanting * stand.is_replanted
            timber = max(self.cut(stand, "clearcut")[1] + by_area, 0)
            return timber * (self._is_cut and fits and not self._barred)
        earned = self._until_felled(stand, free - start, dense - start, self._last + 1 - start)
        return self._discount(start) * self._with_land(
            earned, self._land(self.after_felling(stand))
        )

    def _with_land(self, earned, land):
        return max(each + land * self._discount(t) for t, each in earned.items())

    def _land(self, first):
        """What the land under this new stand is worth, by value iteration."""
        chain = [first]
        while (following := self.after_felling(chain[-1])) not in chain:
            chain.append(following)
        values = dict.fromkeys(chain, 0)
        for _ in range(1000):
            before = dict(values)
            for new in reversed(chain):
                earned = self._until_felled(new, self.rules.min_interval, 1, 1)
                values[new] = max(self._with_land(earned, values[self.after_felling(new)]), 0)
            if all(abs(values[new] - before[new]) < 1e-9 for new in chain):
                break
        return values[chain[0]]

    def _until_felled(self, stand, free, dense, first):
        """By the year of its felling, or infinity, the most that its cuts from `first` on earn."""
        oldest = max(stand.felling_age + self._patience - stand.age, first + self._patience / 2)
        path, moves, deadline = self._uncut(stand, 0, free, dense, int(oldest))
        moves, earned = [move for move in moves if move[0] >= first], defaultdict(lambda: -math.inf)
        if on_time := [move for move in moves if move[0] <= deadline < math.inf]:
            moves = on_time
        else:
            earned[math.inf] = 0
        for t, action in moves:
            net, later = self.cut(path[t], action)[1], {0: 0}
            if action == "thinning":
                later = self._until_felled(path[t].thinned, self.rules.min_interval, 1, 1)
            for years, rest in later.items():
                earned[t + years] = max(earned[t + years], (net + rest) * self._discount(t))
        return earned


def coppice(name="euc", scale=1, felling_age=8, thinnings=()):
    """A planted rotation and two from the stumps, after which it is planted again."""
    points = ((3, 18), (6, 75), (9, 140), (12, 190), (16, 230), (22, 255))
    names = (name, f"{name}2", f"{name}3", name)

    def curve(n, later=()):
        volumes = tuple((age, m3 * scale * (1, 1.1, 0.8)[n]) for age, m3 in points)
        return YieldCurve(names[n], volumes, thinnings, felling_age, names[n + 1], n == 2, later)

    return curve(0, (curve(1), curve(2), curve(0)))


def on_curve(curve, age, **changes):
    return Unit(**{"code": "1a", "owner": "A", "area_ha": 1, **changes}, age=age, curve=curve)
