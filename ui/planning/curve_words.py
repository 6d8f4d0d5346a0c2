"""The sentences about a trade-off curve that its window and its printed page share."""

from __future__ import annotations

from ...domain.options import Income, Objective
from ...domain.plan import Status
from ...domain.requests import TradeOff
from ...domain.scenario import Scenario
from ...domain.text import short_number, tr
from ...domain.tradeoff import Curve, Point, varied
from ...domain.verdict import left_out_text, marked


def value_text(setting_name: str, value: float) -> str:
    setting = varied(setting_name)
    return f"{setting.label} {short_number(value * setting.scale)} {setting.unit}"


def base_name(request: TradeOff) -> str:
    """That of the scenario, less any value of the rule that a kept point has put in it."""
    return request.scenario.name.split(f", {varied(request.setting).label} ")[0]


def point_name(request: TradeOff, point: Point, marking: bool = False) -> str:
    name = f"{base_name(request)}, {value_text(request.setting, point.value)}"
    return marked(name, point.plan) if marking and point.plan else name


def caveats(curve: Curve) -> str:
    """What the reader of the price should know."""
    plans = [point.plan for point in curve.points if point.plan]
    notes = [_idle_text(curve.setting, plans[0].scenario), left_out_text(plans[0])] if plans else []
    if any(plan.status is Status.FEASIBLE for plan in plans):
        notes.append(tr("The search ended early for some points, so the price is rough."))
    if any(p.scenario.objective is Objective.NPV and p.scenario.has_example_prices for p in plans):
        notes.append(tr("The incomes come from example prices."))
    return " ".join(filter(None, notes))


def _idle_text(setting: str, scenario: Scenario) -> str:
    """A rule that only qualifies another would seem to be free."""
    if setting == "green_up" and not scenario.limits_openings:
        return tr("This rule has no effect until the size of clear-cuts is limited.")
    if setting == "income_years" and scenario.income is Income.NONE:
        return tr("This rule has no effect until the scenario promises an income.")
    return ""
