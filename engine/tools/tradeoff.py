"""Solve a trade-off curve, from its strictest point to its loosest.

Each point starts from the plan before it, which keeps its rules too, and so shows no less.
"""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from ...domain.errors import InputError, NoPlanError, OutOfTimeError
from ...domain.fields.source import Source
from ...domain.plans.plan import Plan
from ...domain.protocol.progress import Progress
from ...domain.scenarios.scenario import Scenario
from ...domain.scenarios.scenario_name import named
from ...domain.summaries.tradeoff import HIGHER_IS_STRICTER, POINTS, Curve, Point, varied
from ...domain.system.file_names import point_files
from ...domain.text import tr
from ...solver.control import Control
from ...solver.planner import Planner
from ..planning.pipeline import guard_outs
from ..planning.study import Studies
from .tradeoff_range import aimed_at_forest, values_with_plans, with_value


def tradeoff(
    source: Source,
    scenario: Scenario,
    setting: str,
    span: Sequence[float] | None = None,
    points: int = 9,
    folder: Path | None = None,
    control: Control | None = None,
) -> Curve:
    """Solve a scenario for several values of one setting, and return the curve.

    With no `span`, the values cover the range that has plans. A stop leaves the points so far.
    """
    control, studies = control or Control(), Studies(source)
    varied(setting)
    if points not in POINTS:
        message = tr("A curve has {least} to {most} points.", least=POINTS[0], most=POINTS[-1])
        raise InputError(message)
    files = point_files(folder, points) if folder else []
    guard_outs(source, files)
    scenario = aimed_at_forest(scenario, setting, studies)
    if span is None:
        control.on_progress(Progress(tr("Finding the range that has plans…")))
        values = values_with_plans(studies, scenario, setting, points, control)
    else:
        values = _spread(setting, span, points)
    scenarios = {value: named(with_value(scenario, setting, value)) for value in values}
    outs = dict(zip(values, files))
    ordered = sorted(values, reverse=HIGHER_IS_STRICTER[setting])
    studies.of(scenarios[ordered[-1]])  # what is wrong even at the loosest value stops the curve
    found: dict[float, Point] = {}
    stricter: Plan | None = None
    control.on_progress(Progress(_count_text(0, values)))
    for value in ordered:
        if control.stop.is_set():
            break
        point = _solved(studies, scenarios[value], value, stricter, outs.get(value), control)
        if point.plan or not control.stop.is_set():
            found[value], stricter = point, stricter if point.objective is None else point.plan
            control.on_progress(Progress(_count_text(len(found), values), point=point.to_json()))
    return Curve(setting, tuple(found[value] for value in values if value in found))


def _solved(
    studies: Studies,
    scenario: Scenario,
    value: float,
    stricter: Plan | None,
    out: Path | None,
    control: Control,
) -> Point:
    try:
        study = studies.of(scenario)
    except InputError as error:  # such as a lock that this value forbids
        return Point(value, error=error)
    planner = Planner(study.forest, scenario, Control(stop=control.stop))
    planner.improve_on(stricter)
    try:
        plan = study.finish(planner.plan(), planner.audited(), out)
    except (NoPlanError, OutOfTimeError) as error:
        return Point(value, error=error)
    return Point(value, plan, path=str(out) if out else None)


def _spread(setting: str, span: Sequence[float], points: int) -> list[float]:
    known = varied(setting)
    if len(span) != 2:
        raise InputError(tr("A curve's range is two numbers: the first value and the last."))
    first, last = (known.checked(each) or 0 for each in span)
    values = (first + (last - first) * n / (points - 1) for n in range(points))
    return list(dict.fromkeys(round(value) if known.whole else round(value, 9) for value in values))


def _count_text(done: int, values: Sequence[float]) -> str:
    return tr("Solved {done} of {count} points…", done=done, count=len(values))
