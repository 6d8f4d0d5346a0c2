"""How good a plan is proven to be, in words."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence

from ..plans.plan import Cut, Plan, Status
from ..text import listing, number, short_number, tr
from .allowable import forest_allowance

_ROUNDING = 1e-12  # a gap that comes only from the order of a sum


def marked(name: str, plan: Plan) -> str:
    """Return a plan's name, marked if it is a closest plan."""
    return tr("{name} (closest plan)", name=name) if plan.broken else name


def headline(plan: Plan) -> str:
    name = marked(plan.scenario.name, plan)
    volume = tr("{name}: {volume} m³", name=name, volume=number(plan.total_m3))
    if plan.allowable_cut_m3 is not None and forest_allowance(plan) is None:
        volume = tr(
            "{name}: allowable cut {cut} m³ a year, {volume} m³ in all",
            name=name,
            cut=number(plan.allowable_cut_m3),
            volume=number(plan.total_m3),
        )
    if plan.npv is None:
        return volume
    return tr("{volume}, net present value {value} €", volume=volume, value=number(plan.npv))


def left_out_text(plan: Plan) -> str:
    if not plan.left_out:
        return ""
    return tr("Left out because of errors in their data: {units}.", units=listing(plan.left_out))


def ending_value_text(plan: Plan) -> str:
    if plan.ending_value is None:
        return ""
    value, year = number(plan.ending_value), plan.scenario.calendar[-1]
    if not plan.scenario.discount_rate:
        return tr(
            "The net present value includes {value} € for the timber left standing after {year}.",
            value=value,
            year=year,
        )
    return tr(
        "The net present value includes {value} € for what the stands and the land will earn "
        "after {year}.",
        value=value,
        year=year,
    )


def empty_thinning_text(cuts: Iterable[Cut]) -> str:
    if not any(cut.is_precommercial for cut in cuts):
        return ""
    return tr("A thinning of 0 m³ is a pre-commercial thinning: its trees are too thin to sell.")


def verdict(plan: Plan) -> str:
    if plan.fire is None or plan.status is Status.CLOSEST:
        return _proof(plan)
    expected = tr(
        "With fire risk, “best” is by the expected figure, {figure} {unit}. Floors on the timber "
        "and carbon left hold for the expected stock, and the other rules for the plan as drawn.",
        figure=number(plan.objective),
        unit=plan.scenario.objective.unit,
    )
    return f"{_proof(plan)} {expected}"


def _proof(plan: Plan) -> str:
    if plan.may_have_plan:
        return tr(
            "No plan that keeps every rule was found, but one may exist. This is the closest "
            "that the search found."
        )
    if plan.proven_closest:
        return tr("No plan keeps every rule. This is the closest: no plan breaks fewer.")
    if plan.status is Status.CLOSEST:
        return tr("No plan keeps every rule. This is the closest that the search found.")
    if plan.untried:
        return tr(
            "This plan keeps every rule, but is not proven the best: the stands can be thinned "
            "in too many ways to try them all."
        )
    if plan.status is Status.FEASIBLE:
        return tr(
            "The search stopped early. This plan keeps every rule and is within {gap}% of the "
            "best possible; a longer search may find a better one.",
            gap=gap_percent(plan.gap),
        )
    if plan.gap < _ROUNDING:
        return tr("This plan keeps every rule and is proven the best possible.")
    return tr(
        "This plan keeps every rule and is proven within {gap}% of the best possible.",
        gap=gap_percent(plan.gap),
    )


def proof_notes(plans: Sequence[Plan]) -> list[str]:
    """Name the plans of a comparison that are not proven, and say why."""

    def names(is_meant: Callable[[Plan], bool]) -> str:
        return listing([f"“{plan.scenario.name}”" for plan in plans if is_meant(plan)])

    notes = []
    if early := names(lambda plan: plan.status is Status.FEASIBLE and not plan.untried):
        notes.append(tr("The search ended early for {names}: more may be possible.", names=early))
    if untried := names(lambda plan: plan.status is Status.FEASIBLE and plan.untried):
        notes.append(
            tr(
                "Not every way of thinning was tried for {names}: more may be possible.",
                names=untried,
            )
        )
    if unsettled := names(lambda plan: plan.may_have_plan):
        notes.append(
            tr(
                "For {names}, no plan that keeps every rule was found, but one may exist.",
                names=unsettled,
            )
        )
    return notes


def gap_percent(share: float) -> str:
    """Write a gap as a percentage.

    It is rounded up, so that a plan never looks nearer to the best than is proven.
    """
    return short_number(math.ceil(round(share * 10_000, 9)) / 100)
