"""A trade-off curve: the best plan for each of several values of one rule."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from ..errors import InputError, PlannerError
from ..figures import Figure, Rows
from ..json_forms import from_fields, to_fields
from ..plans.plan import Plan, Status
from ..scenarios.setting import Setting
from ..scenarios.settings import settings
from ..text import number, short_number, tr
from ..treatments.objective import Objective
from .verdict import gap_percent, left_out_text

# The rules that can be varied, and whether a higher value is the stricter one.
HIGHER_IS_STRICTER = {
    "min_ending_age": True,
    "min_ending_stock": True,
    "min_ending_carbon": True,
    "even_flow": False,
    "max_change": False,
    "max_change_share": False,
    "max_opening": False,
    "green_up": True,
    "min_sale": True,
    "income_years": False,
    "min_flow": True,
    "max_flow": False,
    "allowable_cut": False,
    "min_cut_age": True,
    "min_interval": True,
}
POINTS = range(2, 51)
_NEXT_TO_NOTHING = 0.001  # of the loosest total


def varied(name: str) -> Setting:
    """Return the setting, or say which ones can be varied."""
    if name not in HIGHER_IS_STRICTER:
        message = tr(
            "“{name}” is no rule that can be varied. Choose one of: {names}.",
            name=name,
            names=", ".join(HIGHER_IS_STRICTER),
        )
        raise InputError(message)
    return settings()[name]


class Point(NamedTuple):
    """One value of the rule, with its plan or why it has none. `path` is the plan's GeoPackage."""

    value: float
    plan: Plan | None = None
    error: PlannerError | None = None
    path: str | None = None

    @property
    def objective(self) -> float | None:
        """The plan's objective, or None unless it keeps every rule.

        A closest plan is not on the curve.
        """
        return self.plan.objective if self.plan and not self.plan.broken else None

    def to_json(self) -> dict[str, Any]:
        return to_fields(self)

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Point:
        return from_fields(cls, data)


@dataclass(frozen=True)
class Curve:
    """A trade-off curve for one setting.

    The `points` are in the order in which their values were asked for, or else rising.
    """

    setting: str
    points: tuple[Point, ...]

    @classmethod
    def of(cls, setting: str, plans: Iterable[Plan]) -> Curve:
        return cls(setting, tuple(Point(getattr(p.scenario, setting), p) for p in plans))

    @property
    def x_title(self) -> str:
        setting = varied(self.setting)
        return f"{setting.label} ({setting.unit})"

    @property
    def y_title(self) -> str:
        plan = next((each.plan for each in self.points if each.plan), None)
        has_fire = bool(plan and plan.fire)
        if plan and plan.scenario.objective is Objective.NPV:
            return tr("Expected NPV (€)") if has_fire else tr("NPV (€)")
        return tr("Expected (m³)") if has_fire else tr("Total (m³)")

    def price(self) -> str:
        """What a stricter rule costs: on average from where it starts to, and at its dearest."""
        plans = (each.plan for each in self.points if each.plan)
        if idle := next(filter(None, (p.idle_settings.get(self.setting) for p in plans)), ""):
            return idle
        is_rising = HIGHER_IS_STRICTER[self.setting]
        setting = varied(self.setting)
        kept = [
            (each.value, each.plan) for each in self.points if each.plan and not each.plan.broken
        ]
        kept.sort(key=lambda each: each[0], reverse=not is_rising)
        if len(kept) < 2:
            return tr("Fewer than two of these values have a plan that keeps every rule.")
        values, totals = [v * setting.scale for v, _ in kept], [p.objective for _, p in kept]
        unit, noise = kept[0][1].scenario.objective.unit, _NEXT_TO_NOTHING * abs(totals[0])
        free = max(n for n, total in enumerate(totals) if totals[0] - total <= noise)
        span = {"first": _shown(values[0], setting), "last": _shown(values[free], setting)}
        no_cost = tr("From {first} to {last}, this rule costs next to nothing.", **span)
        if free == len(kept) - 1:
            return no_cost
        step = _step(abs(values[-1] - values[free]), setting)
        mean = (totals[free] - totals[-1]) / abs(values[-1] - values[free]) * step
        last = (totals[-2] - totals[-1]) / abs(values[-1] - values[-2]) * step
        sentences = [no_cost] if free else []
        sentences.append(self._each_step(step, f"{_about(mean)} {unit}"))
        if last > 1.5 * mean:
            sentences.append(
                tr(
                    "Near {value}, that rises to about {cost}.",
                    value=_shown(values[-1], setting),
                    cost=f"{_about(last)} {unit}",
                )
            )
        return " ".join(sentences)

    def table(self) -> Rows:
        setting = varied(self.setting)
        most = max((p.objective for p in self.points if p.objective is not None), default=0)
        rows: Rows = [[self.x_title, self.y_title, tr("Loss vs loosest"), tr("Proof")]]
        for point in self.points:
            cost = None if point.objective is None else most - point.objective
            value = Figure(point.value * setting.scale, setting.decimals)
            rows.append([value, Figure(point.objective), Figure(cost), _proof(point)])
        return rows

    def to_json(self) -> dict[str, Any]:
        return {**to_fields(self), "price": self.price()}

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Curve:
        return from_fields(cls, data)

    def _each_step(self, step: float, cost: str) -> str:
        setting = varied(self.setting)
        if self.setting == "min_ending_age" and step == 1:
            return tr("Each further year of ending age costs about {cost}.", cost=cost)
        amount = tr("1 year") if (step, setting.unit) == (1, tr("years")) else _shown(step, setting)
        facts = {"rule": setting.label, "step": amount, "cost": cost}
        if HIGHER_IS_STRICTER[self.setting]:
            return tr("Raising “{rule}” by {step} costs about {cost}.", **facts)
        return tr("Lowering “{rule}” by {step} costs about {cost}.", **facts)


def _proof(point: Point) -> str:
    if point.plan is None:
        return str(point.error)
    if point.plan.may_have_plan:
        return tr("No plan found, but one may exist")
    if point.plan.status is Status.CLOSEST:
        return tr("No plan keeps every rule")
    if point.plan.untried:
        return tr("Not proven")
    gap = gap_percent(point.plan.gap)
    return tr("the best possible") if gap == "0" else tr("within {gap}% of the best", gap=gap)


def _shown(value: float, setting: Setting) -> str:
    return f"{short_number(value)}{'' if setting.unit == '%' else ' '}{setting.unit}"


def _step(span: float, setting: Setting) -> float:
    """A round amount of the rule, of which the span holds a few."""
    if setting.unit == tr("years") and span >= 1:
        return 1
    return float(max(10 ** math.floor(math.log10(span / 2)), 10**-setting.decimals))


def _about(cost: float) -> str:
    """To two digits."""
    places = 1 - math.floor(math.log10(max(abs(cost), 0.01)))
    return short_number(round(cost, places)) if places > 0 else number(round(cost, places))


def caveats(curve: Curve) -> str:
    """What the reader of the price should know."""
    plans = [point.plan for point in curve.points if point.plan]
    notes = [left_out_text(plan) for plan in plans[:1]]
    if any(plan.untried for plan in plans):
        notes.append(tr("Not every way of thinning was tried, so the price is rough."))
    elif any(plan.status is Status.FEASIBLE for plan in plans):
        notes.append(tr("The search ended early for some points, so the price is rough."))
    if any(p.scenario.objective is Objective.NPV and p.has_example_prices for p in plans):
        notes.append(tr("The incomes come from example prices."))
    return " ".join(filter(None, notes))
