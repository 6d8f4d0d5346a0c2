"""Find the values of a rule from where it costs nothing to the strictest that has a plan."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any

from ...domain.errors import InputError, NoPlanError
from ...domain.scenarios.own_rules import MODEL
from ...domain.scenarios.scenario import Scenario
from ...domain.scenarios.setting import Scope
from ...domain.stands.idle_settings import reached
from ...domain.summaries.tradeoff import HIGHER_IS_STRICTER, varied
from ...domain.text import tr
from ...solver.control import Control
from ...solver.levers import LEVERS
from ...solver.planner import Planner
from ...solver.schedule import Schedule
from ...solver.search.clock import Clock
from ..planning.study import Studies

_HALVINGS = 6
_TIGHTEST_SHARE = 0.01  # a flow that is more even than this is a puzzle, and no longer a plan
_LEVERS = {lever.name: lever for lever in LEVERS}


def values_with_plans(
    studies: Studies, scenario: Scenario, name: str, points: int, control: Control
) -> list[float]:
    """Return round values, rising. The strictest is one for which a plan was found."""
    loosest = with_value(scenario, name, _loosest(scenario, name))
    free = Planner(studies.of(loosest).forest, loosest, Control(stop=control.stop))
    free.improve_on(None)
    plan = free.plan()
    if plan.may_have_plan:
        message = tr(
            "Even without “{rule}”, no plan that keeps every rule was found, though one may exist. "
            "Solve the scenario first, with a longer time limit or easier rules.",
            rule=varied(name).label,
        )
        raise NoPlanError(message)
    if plan.broken:
        message = tr(
            "Even without “{rule}”, no plan keeps every rule. Solve the scenario first, and take "
            "one of the changes that are offered.",
            rule=varied(name).label,
        )
        raise NoPlanError(message)
    loose, strict = _ends(free.audited(), scenario, name)
    sign, clock = 1 if HIGHER_IS_STRICTER[name] else -1, Clock(scenario.time_limit, control.stop)
    setting = varied(name)
    finest = 10**-setting.decimals / setting.scale
    step = sign * max(10 ** math.floor(math.log10(max(abs(strict - loose), finest) / 20)), finest)

    def has_plan(steps: int) -> bool:
        try:
            trial = with_value(scenario, name, round(steps * step, 9))
            planner = Planner(studies.of(trial).forest, trial)
        except InputError:
            return False
        return planner.finds_a_plan(clock)

    first = good = math.floor(round(loose / step, 9))
    bad = math.floor(round(strict / step, 9)) + 1
    trial = bad - 1
    for _ in range(_HALVINGS + 1):
        if good < trial < bad:
            good, bad = (trial, bad) if has_plan(trial) else (good, trial)
            trial = (good + bad) // 2
    counts = (round(first + (good - first) * n / (points - 1)) for n in range(points))
    values = {min(max(round(count * step, 9), setting.low), setting.high) for count in counts}
    return sorted(round(value) if setting.whole else value for value in values)


def aimed_at_forest(scenario: Scenario, name: str, studies: Studies) -> Scenario:
    """The scenario for a curve of a setting that growth models have their own values for.

    Where every stand grows by one model, the curve starts from that model's value, and varies it.
    """
    if varied(name).scope is not Scope.MODEL:
        return scenario
    units = studies.of(with_value(scenario, name, _loosest(scenario, name))).forest.units
    models = {unit.model for unit in reached(varied(name), scenario, units)}
    own = scenario.own_value(name, *models) if len(models) == 1 else None
    if own is None:
        return scenario
    return replace(scenario, **{name: own}).with_own(MODEL, *models, **{name: own})


def with_value(scenario: Scenario, name: str, value: Any) -> Scenario:
    """The scenario with another value. A model's own value follows, if it was the general one."""
    following = (MODEL, name, getattr(scenario, name))
    rules = [
        rule._replace(value=value) if (rule.scope, rule.setting, rule.value) == following else rule
        for rule in scenario.own_rules
    ]
    return replace(scenario, **{name: value, "own_rules": rules})


def _loosest(scenario: Scenario, name: str) -> float | None:
    if name in _LEVERS:
        return _LEVERS[name].off
    return {
        "max_opening": varied(name).high,
        "green_up": 1,
        "income_years": scenario.years,
        "min_cut_age": max(scenario.min_cut_age - 10, 0),
        "min_interval": max(scenario.min_interval - 3, 1),
    }[name]


def _ends(free: Schedule, scenario: Scenario, name: str) -> tuple[float, float]:
    """The value that the free plan keeps, and one past which no plan is worth looking for."""
    forest = free.forest
    loose = _LEVERS[name].reached(free) if name in _LEVERS else _loosest(scenario, name) or 0
    if name in ("min_ending_age", "min_ending_stock", "min_ending_carbon"):
        field = "ending_age" if name == "min_ending_age" else "likely_ending_m3"
        most = [max(own, key=lambda each: getattr(each, field)) for own in forest.prescriptions]
        return loose, _LEVERS[name].reached(Schedule(forest, free.scenario, most))
    if name == "max_opening":
        largest = max((each.area_ha for each in free.openings()), default=0)
        areas = sorted(unit.area_ha for unit in forest.units)
        return largest, min(areas[len(areas) // 2], largest)
    if name in ("even_flow", "max_change_share"):
        return min(loose, 1), min(_TIGHTEST_SHARE, loose)
    return loose, {
        "min_sale": max(free.sold.values(), default=0),
        "max_change": loose * _TIGHTEST_SHARE,
        "min_flow": sum(free.volume.values()) / scenario.years,
        "max_flow": 0,
        "allowable_cut": 0,
        "green_up": scenario.years,
        "income_years": 1,
        "min_cut_age": scenario.min_cut_age + 20,
        "min_interval": scenario.min_interval + 5,
    }[name]
