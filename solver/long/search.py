"""The steps from a network of futures to a plan, and to what is proven of it.

The relaxation gives a bound on every sequence, and prices. Rounding among the sequences that are
good at those prices usually comes within the gap. If not, the general search gets ever more.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial

import numpy as np

from ...domain.plans.plan import Cut, relative_gap
from ...domain.scenarios.scenario import Scenario
from ...domain.stands.forest import Forest
from ...domain.stands.futures import Futures, Sequences
from ..audit.checks import UNBREAKABLE, audit
from ..closest.stages import closest
from ..model import Model
from ..rules import build_model
from ..schedule import NOISE, Schedule
from ..search.clock import Clock
from ..search.program import Flags, Floats, spread
from ..search.rounds import Goal, search
from .options import Options, distinct, joined, taken
from .relaxation import Relaxation
from .rounding import Rounding, shared_out
from .totals import rules_as_rows

_PRECISION = 1 / 20  # of the gap, for prices: a looser bound would use up the gap itself
_SHAKES, _SHAKE = 12, 0.04  # sets of prices that are drawn near the best, and how near
_PATIENCE = (150, 20, 3000)  # steps of the rounding with no gain: least, for each unit, and most
_FIRST_LISTING = 3000  # prescriptions for the general search; each round has four times as many
_LARGEST_LISTING = 3_000_000  # prescriptions times years

News = Callable[[float, float, Callable[[], Schedule]], None]


class LongSearch:
    """`schedule` is the best so far, and no plan that keeps the rules is above `bound`.

    It `is_impossible` if it is proven that none keeps them. If none was found, the schedule
    `is_closest`, and `is_fewest` if it is proven that no plan breaks fewer.
    """

    def __init__(self, forest: Forest, futures: Futures, scenario: Scenario) -> None:
        self._forest, self._futures, self._scenario = forest, futures, scenario
        self._options = Options(forest, futures, scenario)
        self.schedule: Schedule | None = None
        self.is_contradictory = False  # the locks leave not even a closest plan
        self._trial: Schedule | None = (
            None  # the rounding's, which may break a rule that it ignores
        )
        self.bound, self.is_impossible, self.is_closest, self.is_fewest = (
            np.inf,
            False,
            False,
            False,
        )

    def with_cuts(self, cuts: Iterable[Cut]) -> Schedule | None:
        """The schedule with these cuts, if it keeps every rule."""
        sequences = self._options.of_cuts(cuts)
        schedule = self._scheduled(sequences) if np.isfinite(sequences.value).all() else None
        return None if schedule is None or audit(schedule) else schedule

    def run(self, start: Iterable[Cut] | None, goal: Goal, clock: Clock, on_news: News) -> None:
        self._goal, self._clock, self._on_news = goal, clock, on_news
        self._rows = rules_as_rows(self._forest, self._scenario)
        self._relaxed = relaxed = Relaxation(self._options, self._rows)
        self.bound = relaxed.bound
        earlier = None if start is None else self._options.of_cuts(start)
        if earlier is not None and np.isfinite(earlier.value).all():
            self._offer(self._scheduled(earlier))
        if not self._is_done and self._keeps_rows(free := taken(relaxed.free, self._options.kind)):
            self._offer(self._scheduled(free))
        if not self._is_done:
            for_prices = clock.child()
            for_prices.keep_back(clock.remaining / 2)
            relaxed.solve(max(goal.gap * _PRECISION, 1e-7), for_prices)
            self.bound = relaxed.bound
            self.is_impossible = relaxed.is_impossible and self._futures.is_whole
        if not self._is_done and not (relaxed.is_impossible and goal.any_solution):
            self._round(earlier)
        if not self._is_done and not (relaxed.is_impossible and goal.any_solution):
            self._list_more()
        if self.schedule is None and self._trial and not goal.any_solution:
            self._offer_closest(self._trial)
        if self.is_closest:
            self.bound = relaxed.free_bound
        if not self._futures.is_whole:
            self.bound = abs(relaxed.free_bound) + self._futures.ceiling()

    @property
    def _is_done(self) -> bool:
        if self.schedule is None:
            return False
        gap = relative_gap(self.schedule.value, self.bound)
        return self._goal.any_solution or gap <= self._goal.gap

    def _offer(self, schedule: Schedule) -> bool:
        """Tell whether it keeps every rule."""
        if audit(schedule):
            return False
        if self.schedule is None or schedule.value > self.schedule.value + NOISE:
            self.schedule = schedule
            self._tell(schedule.value, lambda: schedule)
        if relative_gap(self.schedule.value, self.bound) < 1e-9:  # the order of a sum
            self.bound = self.schedule.value
        return True

    def _tell(self, value: float, schedule: Callable[[], Schedule]) -> None:
        if self._futures.is_whole:
            self._on_news(value, max(self.bound, value), schedule)

    def _scheduled(self, sequences: Sequences) -> Schedule:
        """`sequences` has one for each unit."""
        every = self._options.prescriptions(np.arange(len(sequences.kind)), sequences)
        return Schedule(self._forest, self._scenario, [options[0] for options in every])

    def _keeps_rows(self, sequences: Sequences) -> bool:
        totals = np.zeros(self._rows.weights.shape[1:])
        amounts = sequences.totals * self._options.size[:, None]
        np.add.at(totals, self._options.owner[sequences.kind], amounts)
        return bool((np.tensordot(self._rows.weights, totals) <= self._rows.limits + NOISE).all())

    def _pool(self, each: int) -> Sequences:
        """Sequences that are good at the best prices and at others near them."""
        options, relaxed, years = self._options, self._relaxed, self._scenario.years
        parts = [
            relaxed.mix()[0],
            relaxed.recent(3),
            options.near_best(relaxed.prices, each // 2 + 1)[0],
        ]
        volume = options.kind_size @ relaxed.free.totals[:, :-1].sum(axis=1) + 1
        worth, dice = (
            options.kind_size @ np.abs(relaxed.free.value) / volume,
            np.random.default_rng(0),
        )
        shakes = min(_SHAKES, each)
        for turn in range(shakes):
            if self._clock.remaining > self._clock.elapsed / 2:
                prices = relaxed.prices.copy()
                size = worth * _SHAKE * (1 + turn % 4) ** 1.5
                prices[:, years : 2 * years] += size * dice.normal(size=(len(prices), years))
                parts.append(options.near_best(prices, each // shakes)[0])
        return joined(parts)

    def _round(self, earlier: Sequences | None) -> None:
        options, relaxed, count = self._options, self._relaxed, len(self._forest.units)
        mix, shares = relaxed.mix()
        start, bonus = taken(mix, shared_out(options, mix.kind, shares)), 0.0
        if earlier is not None and self._goal.stays_near:
            is_valid = np.isfinite(earlier.value)
            start, bonus = taken(joined([start, earlier]), np.arange(count) + count * is_valid), 0.5
        pool, place = distinct(joined([start, self._pool(int(np.clip(30_000 / count, 6, 100)))]))
        least = self._least_sales()
        allowance = max(self._goal.gap, 0.005) * (abs(self.bound) + 1) / count
        rounding, prices = Rounding(options, self._rows, pool, least, allowance), relaxed.row_prices
        if relaxed.is_impossible:
            rounding.allow(relaxed.excess())
            prices = np.zeros_like(prices)  # they are fines by now, and would only mislead
        rounding.patience = patience = int(
            np.clip(_PATIENCE[1] * count, _PATIENCE[0], _PATIENCE[2])
        )
        best, is_all_known = None, not self._scenario.limits_openings
        for value, best in rounding.improving(place[:count], prices, self._clock, bonus):
            if relaxed.is_impossible or not is_all_known:
                break
            if self.schedule is None or value > self.schedule.value:
                self._tell(value, partial(self._scheduled, taken(pool, best)))
            gap = relative_gap(value, self.bound)
            if self._goal.any_solution or gap <= self._goal.gap:
                break
            # Far from the bound, the general search is likelier to tighten it or to do better.
            rounding.patience = patience if gap <= 2 * self._goal.gap else patience // 4
        self._trial = self._scheduled(taken(pool, rounding.nearest if best is None else best))
        self._offer(self._trial)

    def _least_sales(self) -> Floats:
        """By owner and period."""
        scenario, agreed = self._scenario, self._forest.agreed_sales(self._scenario)
        least = {owner: scenario.of(owner=owner).min_sale for owner in self._forest.owners}
        periods = range(scenario.years)
        return np.array([[m3 * ((o, t) not in agreed) for t in periods] for o, m3 in least.items()])

    def _list_more(self) -> None:
        """Hand the general search ever more sequences, and at last all, if there is room."""
        count, goal, clock = len(self._forest.units), self._goal, self._clock
        most = _LARGEST_LISTING / self._scenario.years / count
        each, model, took = max(_FIRST_LISTING // count, 2), None, 0.0
        if each > 4:
            every, loss = self._options.near_best(self._relaxed.prices, 16 * each)
            is_few = np.bincount(every.kind)[self._options.kind].sum() <= 4 * _FIRST_LISTING
            each *= 16 if is_few and loss == np.inf else 1
        while clock.remaining > 6 * took and not self._is_done:
            began = clock.elapsed
            model, outside = self._listed(each)
            took, is_all = clock.elapsed - began, outside == -np.inf
            if self._relaxed.is_impossible:
                break
            is_last = is_all or 4 * each > most
            effort = goal.most_effort if is_last else 1
            own = goal._replace(most_effort=effort, ceiling=self.bound, outside=outside)
            answer = search(
                model.program,
                own,
                clock,
                partial(self._hear, model, outside),
                self._start(model),
                model.lazy,
                model.tight_form,
            )
            self.bound = min(self.bound, max(answer.bound, outside))
            if answer.taken is not None:
                self._offer(self._schedule_in(model, answer.taken))
            elif answer.complete and is_all:
                self.is_impossible = self._futures.is_whole
            if answer.complete and is_all and self.schedule:
                self.bound = min(
                    self.bound, self.schedule.value / (1 - goal.gap * np.sign(self.schedule.value))
                )
            if is_last or goal.any_solution:
                break
            each *= 4
        if self.schedule is None and model and clock.remaining and not goal.any_solution:
            self._find_closest(model, is_all)

    def _find_closest(self, model: Model, is_all: bool) -> None:
        answer = closest(model, self._goal.gap, self._clock)
        if answer.taken is not None:
            schedule = self._schedule_in(model, answer.taken)
            self._offer_closest(schedule)
            is_on_time = not any(each.missed_deadlines for each in schedule.chosen)
            self.is_fewest = answer.complete and is_all and is_on_time and self.is_impossible
        self.is_contradictory = answer.taken is None and answer.complete
        if self._trial and self.is_closest and not self.is_fewest:
            self._offer_closest(self._trial)

    def _offer_closest(self, schedule: Schedule) -> None:
        """Keep it if it misses fewer deadlines than the closest so far, or breaks fewer rules."""

        def distance(each: Schedule) -> tuple[int, int]:
            rules = [breach.rule for breach in audit(each)]
            return rules.count("due"), len(rules)

        if any(breach.rule in UNBREAKABLE for breach in audit(schedule)):
            return
        if self.schedule is None or distance(schedule) < distance(self.schedule):
            self.schedule, self.is_closest = schedule, distance(schedule) != (0, 0)

    def _listed(self, each: int) -> tuple[Model, float]:
        """Return a model of some sequences, and a bound on the plans that take any other."""
        options, relaxed, forest = self._options, self._relaxed, self._forest
        near, loss = options.near_best(relaxed.prices, each)
        pool = distinct(near if loss == np.inf else joined([near, self._pool(each // 2 + 1)]))[0]
        if self._scenario.limits_openings:
            pool = distinct(joined([pool, options.locked_cuts_alone()]))[0]
        edges = np.searchsorted(pool.kind, np.arange(len(options.kind_size) + 1))
        units, rows = spread(edges[options.kind], edges[options.kind + 1])
        known = [each.chosen for each in (self.schedule, self._trial) if each]
        every = [
            [*{tuple(t[:2] for t in p.treatments): p for p in (*new, *old, *chosen)}.values()]
            if kind >= 0
            else old
            for kind, old, new, *chosen in zip(
                self._futures.kinds.tolist(),
                forest.prescriptions,
                options.prescriptions(units, taken(pool, rows)),
                *known,
            )
        ]
        listed = replace(forest, prescriptions=every, futures=None)
        return build_model(listed, self._scenario), relaxed.bound - loss

    def _start(self, model: Model) -> Flags | None:
        known = self.schedule or self._trial
        if known is None:
            return None
        pairs = zip(model.forest.prescriptions, known.chosen)
        return model.taken(
            [options.index(own) if own in options else None for options, own in pairs]
        )

    def _schedule_in(self, model: Model, solution: Flags) -> Schedule:
        return Schedule(self._forest, self._scenario, model.forest.chosen(model.choice(solution)))

    def _hear(
        self, model: Model, outside: float, value: float, bound: float, solution: Flags
    ) -> None:
        self.bound = min(self.bound, max(bound, outside))
        if self.schedule is None or value >= self.schedule.value:
            self._tell(value, partial(self._schedule_in, model, solution))
