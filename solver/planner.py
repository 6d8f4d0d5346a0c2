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

    def solve(self, previous: Plan | None = None) -> None:
        """Search, keeping as much of the previous plan as the gap allows.

        Where units may burn, a part of the time goes to the plan that ignores fire.
        """
        limit, goal = self.scenario.time_limit, Goal(self.scenario.gap)
        start = None if previous is None else self._choice_in(previous)
        self._search(start, goal, limit * (_WITH_FIRE if self.forest.may_burn else 1))
        if self.forest.may_burn and self.schedule and not self._is_closest:
            self._ignore_fire(goal, limit - self._seconds)

    def improve_on(self, stricter: Plan | None) -> None:
        """Search for the best plan. If the stricter one keeps these rules too, it is no worse."""
        start = None if stricter is None else self._choice_in(stricter)
        self._search(start, Goal(self.scenario.gap, stays_near=False), self.scenario.time_limit)

    def _ignore_fire(self, goal: Goal, seconds: float) -> None:
        """That plan starts from this one, so the two differ only where fire makes them."""
        forest = self.forest.without_fire(self.scenario.objective)
        other = Planner(forest, self.scenario, Control(stop=self._control.stop))
        other._search(self._choice, goal, seconds)
        self._seconds += other._seconds
        if other.schedule is not None:
            self.adopt(other)
        if other.schedule is not None and other._is_proven:
            self.blind = Schedule(self.forest, self.scenario, self.forest.chosen(other._choice))

    def _search(self, choice: Sequence[int | None] | None, goal: Goal, seconds: float) -> None:
        clock = Clock(seconds, self._control.stop)
        model, gap = self._model, goal.gap
        start = None if choice is None else model.taken(choice)
        clock.keep_back(clock.elapsed)  # the audit takes about as long as the model did
        news = News(self._control, clock, self.scenario.objective.unit)
        with news.told(self._draft if self._control.on_draft else None):
            answer = search(
                model.program, goal, clock, news.hear, start, model.lazy, model.tight_form
            )
        if answer.taken is None and answer.complete:
            message = tr("No plan keeps every rule. Searching for the closest…")
            self._control.on_progress(Progress(message))
            self._is_closest = True
            answer = closest(model, gap, clock)
        self._bound, self._complete = answer.bound, answer.complete
        if answer.taken is not None:
            self._accept(answer.taken)
        self._seconds = clock.elapsed

    def finds_a_plan(self, clock: Clock) -> bool:
        """Run only the beginning of `solve`, so that a yes holds for `solve` too."""
        goal = Goal(self.scenario.gap, any_solution=True, most_effort=1)
        model = self._model
        taken = search(model.program, goal, clock, lazy=model.lazy, tight_form=model.tight_form)[0]
        if taken is not None:
            self._accept(taken)
        return taken is not None

    def adopt(self, other: Planner) -> bool:
        """Take over another scenario's schedule on the same forest, if it is valid and better."""
        if other.forest.units is not self.forest.units or other.schedule is None:
            return False
        value = math.fsum(each.value for each in self.forest.chosen(other._choice))
        if self.schedule and value <= self.schedule.value + NOISE:
            return False
        taken = self._model.taken(other._choice)
        if self._is_closest or not self._model.program.is_kept_by(taken):
            return False
        # The same forest has the same openings, but polishing sees only the rows that are listed.
        self._accept(taken if self._model.lazy else polish(self._model.program, taken))
        return True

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
        )

    @property
    def _is_proven(self) -> bool:
        return (
            self._complete or relative_gap(self.audited().value, self._bound) <= self.scenario.gap
        )

    @cached_property
    def _model(self) -> Model:
        return build_model(self.forest, self.scenario)

    def _accept(self, taken: Flags) -> None:
        choice = self._model.choice(taken)
        schedule = Schedule(self.forest, self.scenario, self.forest.chosen(choice))
        breaches = audit(schedule)
        forbidden = [each for each in breaches if each.rule in UNBREAKABLE]
        if forbidden or bool(breaches) != self._is_closest:
            raise PlannerError(tr("The plan failed its audit."), details=str(breaches))
        self._choice, self.schedule = choice, schedule

    def _choice_in(self, plan: Plan) -> list[int | None]:
        """Each unit's prescription with the plan's cuts, or None where it has no such one now."""
        cuts = defaultdict(list)
        for cut in sorted(plan.cuts, key=lambda cut: cut.year):
            cuts[cut.unit].append((cut.year - self.scenario.start_year, cut.action))
        choice: list[int | None] = []
        for unit, options in zip(self.forest.units, self.forest.prescriptions):
            wanted = cuts.get(unit.code, [])
            same = (i for i, o in enumerate(options) if [t[:2] for t in o.treatments] == wanted)
            choice.append(max(same, key=lambda i: options[i].value, default=None))
        return choice

    def _draft(self, taken: Flags, bound: float) -> None:
        draft = copy.copy(self)
        draft._bound = bound
        draft._accept(taken)
        if self._control.on_draft:
            self._control.on_draft(replace(draft.plan(), status=Status.FEASIBLE), draft.audited())

    def _failure(self) -> PlannerError:
        if self._complete:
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
