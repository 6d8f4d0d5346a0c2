"""The order and the titles of compared plans."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from ...domain.scenarios.presets import ALL_CODES, CODES, preset_code, preset_title
from ...domain.summaries.tables import Plans
from ...domain.summaries.verdict import marked
from ...domain.text import natural_order, tr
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
    return _with_marks(kept.plan.scenario.name, kept)


def _with_marks(name: str, kept: KeptPlan) -> str:
    name = marked(name, kept.plan)
    return tr("(out of date) {name}", name=name) if kept.out_of_date else name


def titled(kept: Sequence[KeptPlan]) -> Plans:
    return {title(each): each.plan for each in kept}


def plain_name(name: str) -> str:
    """A name that begins with a preset's code, with that code spelt out."""
    code = re.split(r", | \(", name)[0]
    return preset_title(code) + name.removeprefix(code) if code in ALL_CODES else name


def plainly_titled(kept: Sequence[KeptPlan]) -> Plans:
    """Numbered, so that a plan can be named where there is no room for its title."""
    return {
        f"{place}. {_with_marks(plain_name(each.plan.scenario.name), each)}": each.plan
        for place, each in enumerate(kept, 1)
    }


def of_one_forest(plans: Mapping[str, KeptPlan], layer_id: str) -> list[KeptPlan]:
    """This layer's plans in order. With no layer chosen, those of the first plan's layer."""
    every = in_order(plans)
    layer_id = layer_id or next((each.layer_id for each in every if each.layer_id), "")
    return [each for each in every if not each.is_of_another_layer(layer_id)]
