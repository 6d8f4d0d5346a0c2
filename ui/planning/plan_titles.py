"""The order and the titles of compared plans."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ...domain.presets import CODES, preset_code
from ...domain.tables import Plans
from ...domain.text import natural_order, tr
from ...domain.verdict import marked
from .plan_shelf import KeptPlan


def in_order(plans: Mapping[str, KeptPlan]) -> list[KeptPlan]:
    """The seven, then the seven with the floor, with a user's variant after its preset."""

    def place(name: str) -> tuple[object, ...]:
        scenario, codes = plans[name].plan.scenario, list(CODES)
        code = preset_code(scenario)
        rank = codes.index(code) if code in codes else len(codes)
        return bool(scenario.min_ending_age), rank, name != code, natural_order(name)

    return [plans[name] for name in sorted(plans, key=place)]


def title(kept: KeptPlan) -> str:
    name = marked(kept.plan.scenario.name, kept.plan)
    return tr("(out of date) {name}", name=name) if kept.out_of_date else name


def titled(kept: Sequence[KeptPlan]) -> Plans:
    return {title(each): each.plan for each in kept}
