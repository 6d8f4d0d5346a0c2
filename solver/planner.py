"""Find the best plan for a forest and a scenario."""

from __future__ import annotations

import copy
import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from ..domain.errors import OutOfTimeError, PlannerError
from ..domain.plans.plan import Cut, Plan, Status, relative_gap
from ..domain.protocol.progress import Progress
from ..domain.scenarios.scenario import Scenario
from ..domain.stands.forest import Forest
from ..domain.stands.unit import Unit
from ..domain.text import tr
from ..domain.treatments.prescription import Treatment
from .audit.checks import UNBREAKABLE, audit
from .closest.contradictions import contradiction
from .closest.explain import explained
from .closest.stages import closest
from .control import Control
from .long.search import LongSearch
from .model import Model
from .news import News
from .rules import build_model
from .schedule import NOISE, Schedule
from .search.clock import Clock
from .search.polish import polish
from .search.program import Flags
from .search.rounds import Goal, search

_WITH_FIRE = 2 / 3  # of the time limit


def best_plan(
    forest: Forest,
    scenario: Scenario,
    control: Control | None = None,
    previous: Plan | None = None,
) -> Plan:
    """Return an audited plan, perhaps the closest one, or raise a PlannerError."""
    planner = Planner(forest, scenario, control)
    planner.solve(previous)
    return planner.plan()


class Planner:
    """One scenario on one forest, and the best schedule for it so far."""

    def __init__(self, forest: Forest, scenario: Scenario, control: Control | None = None) -> None:
        self.forest, self.scenario = forest, scenario
        self.schedule: Schedule | None = None
        self.blind: Schedule | None = None  # the best that ignores fire, where units may burn
        self._control = control or Control()
        self._choice: list[int] = []
        self._bound = np.inf
        self._complete = False
        self._is_closest = False
        self._seconds = 0.0
        self.seconds_spent = 0.0  # of the time limit, on reading and growing the units
        self._long = LongSearch(forest, forest.futures, scenario) if forest.futures else None

    def solve(self, previous: Plan | None = None) -> None:
        """Search, keeping as much of the previous plan as the gap allows.

        Where units may burn, a part of the time goes to the plan that ignores fire.
        """
        limit, goal = self.scenario.time_limit, Goal(self.scenario.gap)
        limit = max(limit - self.seconds_spent, limit / 4)
        cuts = None if previous is None else previous.cuts
        self._search(cuts, goal, limit * (_WITH_FIRE if self.forest.may_burn else 1))
        if self.forest.may_burn and self.schedule and not self._is_closest:
            self._ignore_fire(goal, limit - self._seconds)

    def improve_on(self, stricter: Plan | None) -> None:
        """Search for the best plan. If the stricter one keeps these rules too, it is no worse."""
        cuts = None if stricter is None else stricter.cuts
        self._search(cuts, Goal(self.scenario.gap, stays_near=False), self.scenario.time_limit)

    def _ignore_fire(self, goal: Goal, seconds: float) -> None:
        """That plan starts from this one, so the two differ only where fire makes them."""
        forest = self.forest.without_fire(self.scenario.objective)
        other = Planner(forest, self.scenario, Control(stop=self._control.stop))
        other._search(_cuts(self.audited()), goal, seconds)
        self._seconds += other._seconds
        if other.schedule is not None and not other._is_closest:
            self.adopt(other)
            if other._is_proven:
                self.blind = self._with_cuts_of(other)

    def _search(self, start: Sequence[Cut] | None, goal: Goal, seconds: float) -> None:
        clock = Clock(seconds, self._control.stop)
        news = News(self._control, clock, self.scenario.objective.unit)
        with news.told(self._draft if self._control.on_draft else None):
            if self._long:
                self._search_by_prices(self._long, start, goal, clock, news)
            else:
                self._search_listed(start, goal, clock, news)
        if not self._long and self.schedule is None and self._complete:
            self._find_closest(goal, clock)
        self._seconds = clock.elapsed

    def _search_listed(
        self, start: Sequence[Cut] | None, goal: Goal, clock: Clock, news: News
    ) -> None:
        model = self._model
        choice = None if start is None else self._choice_in(start)
        clock.keep_back(clock.elapsed)  # the audit takes about as long as the model did

        def hear(best: float, bound: float, taken: Flags) -> None:
            news.hear(best, bound, lambda: self._schedule(model.choice(taken)))

        taken = None if choice is None else model.taken(choice)
        answer = search(model.program, goal, clock, hear, taken, model.lazy, model.tight_form)
        self._bound, self._complete = answer.bound, answer.complete
        if answer.taken is not None:
            self._accept(answer.taken)

    def _find_closest(self, goal: Goal, clock: Clock) -> None:
        message = tr("No plan keeps every rule. Searching for the closest…")
        self._control.on_progress(Progress(message))
        self._is_closest = True
        taken, self._bound, self._complete = closest(self._model, goal.gap, clock)
        if taken is not None:
            self._accept(taken)

    def _search_by_prices(
        self, long: LongSearch, start: Sequence[Cut] | None, goal: Goal, clock: Clock, news: News
    ) -> None:
        long.run(start, goal, clock, news.hear)
        self._bound, self._complete = long.bound, long.is_fewest
        self._is_closest = long.is_closest or long.is_impossible
        if long.schedule:
            self._take(long.schedule)

    def finds_a_plan(self, clock: Clock) -> bool:
        """Run only the beginning of `solve`, so that a yes holds for `solve` too."""
        goal = Goal(self.scenario.gap, any_solution=True, most_effort=1)
        if self._long:
            self._long.run(None, goal, clock, lambda *_: None)
            self.schedule = self._long.schedule
            return self.schedule is not None
        model = self._model
        taken = search(model.program, goal, clock, lazy=model.lazy, tight_form=model.tight_form)[0]
        if taken is not None:
            self._accept(taken)
        return taken is not None

    def adopt(self, other: Planner) -> bool:
        """Take over another scenario's schedule on the same forest, if it is valid and better."""
        if other.forest.units is not self.forest.units or other.schedule is None:
            return False
        if self._long:
            return self._adopt_cuts(other)
        value = math.fsum(each.value for each in self.forest.chosen(other._choice))
        if self.schedule and value <= self.schedule.value + NOISE:
            return False
        taken = self._model.taken(other._choice)
        if self._is_closest or not self._model.program.is_kept_by(taken):
            return False
        # The same forest has the same openings, but polishing sees only the rows that are listed.
        self._accept(taken if self._model.lazy else polish(self._model.program, taken))
        return True

    def _adopt_cuts(self, other: Planner) -> bool:
        """Any plan that keeps the rules is better than a closest one."""
        schedule, own = self._with_cuts_of(other), None if self._is_closest else self.schedule
        if schedule is None or (own and schedule.value <= own.value + NOISE):
            return False
        self._is_closest, self._complete = False, False
        self._take(schedule)
        return True

    def _with_cuts_of(self, other: Planner) -> Schedule | None:
        if self._long:
            return self._long.with_cuts(_cuts(other.audited()))
        return self._schedule(other._choice)

    def audited(self) -> Schedule:
        if self.schedule is None:
            raise self._failure()
        return self.schedule

    def plan(self) -> Plan:
        schedule, scenario = self.audited(), self.scenario
        value = schedule.value
        bound = max(self._bound, value)
        status = Status.OPTIMAL if self._is_proven else Status.FEASIBLE
        supplies = schedule.supplies()
        left = math.fsum(each.ending_value for each in schedule.chosen)
        return Plan(
            scenario=self.scenario,
            status=Status.CLOSEST if self._is_closest else status,
            broken=explained(schedule) if self._is_closest else (),
            proven_closest=self._is_closest and self._complete,
            objective=value,
            bound=bound,
            cuts=_cuts(schedule),
            owners=tuple(self.forest.owners),
            mean_ending_age=schedule.mean_ending_age(),
            oldest_ending_ages=schedule.oldest_ending_ages(),
            npv=math.fsum(each.npv for each in schedule.chosen) if scenario.has_money else None,
            openings=tuple(schedule.openings()) if scenario.limits_openings else (),
            solve_seconds=self._seconds,
            supply=supplies[None],
            supply_by_owner={owner: supplies[owner] for owner in self.forest.owners},
            ending_value=left if scenario.value_ending_stock else None,
            untried=self._is_untried,
            may_have_plan=bool(self._is_closest and self._long and not self._long.is_impossible),
        )

    @property
    def _is_untried(self) -> bool:
        return self.forest.futures is not None and not self.forest.futures.is_whole

    @property
    def _is_proven(self) -> bool:
        if self._is_untried:
            return False
        return (
            self._complete
            or relative_gap(self.audited().value, self._bound) <= self.scenario.gap + 1e-12
        )

    @cached_property
    def _model(self) -> Model:
        return build_model(self.forest, self.scenario)

    def _schedule(self, choice: Sequence[int]) -> Schedule:
        return Schedule(self.forest, self.scenario, self.forest.chosen(choice))

    def _accept(self, taken: Flags) -> None:
        choice = self._model.choice(taken)
        self._take(self._schedule(choice))
        self._choice = choice

    def _take(self, schedule: Schedule) -> None:
        """Every schedule comes in here, and so passes the audit."""
        breaches = audit(schedule)
        forbidden = [each for each in breaches if each.rule in UNBREAKABLE]
        if forbidden or bool(breaches) != self._is_closest:
            raise PlannerError(tr("The plan failed its audit."), details=str(breaches))
        self.schedule = schedule

    def _choice_in(self, planned: Sequence[Cut]) -> list[int | None]:
        """Each unit's prescription with these cuts, or None where it has no such one now."""
        cuts = defaultdict(list)
        for cut in sorted((c for c in planned if not c.leaves_stand), key=lambda cut: cut.year):
            cuts[cut.unit].append((cut.year - self.scenario.start_year, cut.action))
        choice: list[int | None] = []
        for unit, options in zip(self.forest.units, self.forest.prescriptions):
            wanted = cuts.get(unit.code, [])
            same = (i for i, o in enumerate(options) if [t[:2] for t in o.stand_cuts] == wanted)
            choice.append(max(same, key=lambda i: options[i].value, default=None))
        return choice

    def _draft(self, schedule: Schedule, bound: float) -> None:
        if self._long and audit(schedule):  # the rounding knows only some of the rules
            return
        draft = copy.copy(self)
        draft._bound = bound
        draft._take(schedule)
        if self._control.on_draft:
            self._control.on_draft(replace(draft.plan(), status=Status.FEASIBLE), draft.audited())

    def _failure(self) -> PlannerError:
        if self._long.is_contradictory if self._long else self._complete:
            return contradiction(self.forest, self.scenario)
        if self._is_closest:
            return OutOfTimeError(
                tr("No plan keeps every rule, and the search ended before it found the closest.")
            )
        return OutOfTimeError(tr("The search ended before it found a plan. One may still exist."))


def _cuts(schedule: Schedule) -> tuple[Cut, ...]:
    has_money = schedule.scenario.has_money
    cuts = [_cut(unit, year, treatment, has_money) for unit, year, treatment in schedule.cuts()]
    return tuple(sorted(cuts, key=lambda cut: (cut.year, cut.owner)))


def _cut(unit: Unit, year: int, treatment: Treatment, has_money: bool) -> Cut:
    """A cut has every field of its treatment, with a year in place of the period."""
    facts = treatment._asdict()
    del facts["period"]
    if not has_money:
        facts.update(income=None, receipts=None, cutting_cost=None, replanting_cost=None)
    place = (unit.code, unit.owner, year)
    return Cut(*place, area_ha=unit.area_ha, fid=unit.fid, species=unit.species, **facts)
