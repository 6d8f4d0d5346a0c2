"""Several scenarios on one forest, side by side."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from ..errors import PlannerError
from ..json_forms import from_fields, to_fields
from ..scenarios.presets import CODES, preset, preset_code
from ..scenarios.scenario import Scenario
from ..scenarios.scenario_name import scenario_name
from ..scenarios.setting import Group
from ..scenarios.settings import settings, settings_by_group
from ..treatments.objective import Objective
from ..treatments.prescription import Action
from .plan import Plan


def paper_scenarios(base: Scenario) -> list[Scenario]:
    """The seven scenarios without the ending-age floor, then with it. The rest is as in `base`."""
    floor = base.min_ending_age or settings()["min_ending_age"].when_on
    every = [replace(preset(c, base), min_ending_age=age) for age in (None, floor) for c in CODES]
    return [replace(each, name=scenario_name(each, each.name)) for each in every]


@dataclass(frozen=True)
class Outcome:
    """A scenario's plan, or why it has none."""

    scenario: Scenario
    plan: Plan | None = None
    error: PlannerError | None = None

    def to_json(self) -> dict[str, Any]:
        return to_fields(self)

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Outcome:
        return from_fields(cls, data)


class Standing(NamedTuple):
    """A plan's line in the paper's Table 4, whose volumes leave out the first year.

    `loss` is a share of SM's objective, or None where there is no SM to compare with. `oldest_ages`
    is the range, over the owners, of each one's oldest stand in the last year.
    """

    plan: Plan
    thinning_m3: float
    clearcut_m3: float
    loss: float | None
    oldest_ages: tuple[float, float]

    @property
    def later_m3(self) -> float:
        return self.thinning_m3 + self.clearcut_m3

    @property
    def thinning_share(self) -> float | None:
        return self.thinning_m3 / self.later_m3 if self.later_m3 else None


def standings(plans: Sequence[Plan]) -> list[Standing]:
    """The loss is against an SM of the same years and units, without the ending-age floor.

    A closest plan puts its rules before its value, so it is no measure of the most to be had.
    """
    most = {
        _footing(plan): plan.objective
        for plan in sorted(plans, key=lambda plan: plan.objective)
        if _is_measure(plan)
    }
    return [
        Standing(
            plan,
            _after_first_year(plan, Action.THINNING),
            _after_first_year(plan, Action.CLEARCUT),
            _loss(plan.objective, most.get(_footing(plan), 0)),
            (min(plan.oldest_ending_ages.values()), max(plan.oldest_ending_ages.values())),
        )
        for plan in plans
    ]


def _is_measure(plan: Plan) -> bool:
    """An SM with a rule for the long run has already paid for it."""
    scenario = plan.scenario
    flows = (scenario.even_flow, scenario.max_change_share, scenario.allowable_cut)
    is_held = scenario.min_ending_age or scenario.min_ending_carbon or flows != (None,) * 3
    return preset_code(scenario) == "SM" and not (is_held or plan.broken)


def _loss(objective: float, most: float) -> float | None:
    return 1 - objective / most if most > 0 else None


def _footing(plan: Plan) -> tuple[object, ...]:
    """Values can be compared only if they are made with the same prices, and the same fires."""
    scenario = plan.scenario
    money = [getattr(scenario, each.name) for each in settings_by_group()[Group.MONEY]]
    money += [scenario.price_classes, scenario.value_ending_stock]
    terms = tuple(money) if scenario.objective is Objective.NPV else ()
    fire = (scenario.fire_risk, scenario.salvage_recovery) if plan.fire else ()
    return scenario.calendar, plan.units_digest, terms, fire


def _after_first_year(plan: Plan, action: Action) -> float:
    first = plan.scenario.start_year
    return math.fsum(c.volume_m3 for c in plan.cuts if c.action is action and c.year > first)
