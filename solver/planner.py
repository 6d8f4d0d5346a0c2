"""Find the best plan for a forest and a scenario."""

from __future__ import annotations

import math

from ..domain.errors import NoPlanError, OutOfTimeError, PlannerError
from ..domain.forest import Forest
from ..domain.plan import Cut, Plan, Status, relative_gap
from ..domain.progress import Progress
from ..domain.scenario import Scenario
from ..domain.text import tr
from .audit import Schedule, audit
from .control import Clock, Control
from .model import Model
from .rules import RULES
from .search import search


def best_plan(forest: Forest, scenario: Scenario, control: Control | None = None) -> Plan:
    """Return an audited plan, or raise NoPlanError or OutOfTimeError."""
    control = control or Control()
    clock = Clock(scenario.time_limit, control.stop)
    model = Model(forest, scenario)
    for rule in RULES:
        rule(model)
    program = model.build()

    def report(best: float, bound: float) -> None:
        control.on_progress(Progress(tr("Searching for a better plan…"), best, bound))

    answer = search(program, scenario.gap, clock, report)
    if answer.taken is None:
        if answer.complete:
            raise NoPlanError(
                tr(
                    "No plan keeps every rule of this scenario. Try a smaller minimum sale, "
                    "a larger yearly change, a lower ending age or joint management."
                )
            )
        raise OutOfTimeError(tr("The search ended before it found a plan. One may still exist."))
    schedule = Schedule(forest, scenario, forest.chosen(model.choice(answer.taken)))
    breaches = audit(schedule)
    if breaches:
        raise PlannerError(tr("The plan failed its audit."), details=str(breaches))
    objective = math.fsum(prescription.value for _, prescription in schedule.by_unit)
    bound = max(answer.bound, objective)
    proven = answer.complete or relative_gap(objective, bound) <= scenario.gap
    return Plan(
        scenario=scenario,
        status=Status.OPTIMAL if proven else Status.FEASIBLE,
        objective=objective,
        bound=bound,
        cuts=_cuts(schedule),
        owners=tuple(forest.owners),
        mean_ending_age=schedule.mean_ending_age(),
        oldest_ending_ages=schedule.oldest_ending_ages(),
        solve_seconds=clock.elapsed,
    )


def _cuts(schedule: Schedule) -> tuple[Cut, ...]:
    cuts = [
        Cut(u.code, u.owner, year, t.action, t.volume_m3, u.area_ha, t.age, t.sdi, t.note, u.fid)
        for u, year, t in schedule.cuts()
    ]
    return tuple(sorted(cuts, key=lambda cut: (cut.year, cut.owner)))
