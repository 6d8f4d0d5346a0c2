"""What fire risk means for a plan, in words and tables."""

from __future__ import annotations

from ..figures import Cell, Figure, Rows
from ..plans.plan import Fire, Plan
from ..text import listing, number, tr
from ..treatments.objective import Objective
from .tables import Plans


def fire_sentences(plan: Plan) -> list[str]:
    """Return the sentences on what fire risk means for a plan.

    The expected total comes first. There are none for a plan with no fire risk.
    """
    fire = plan.fire
    if fire is None:
        return []
    mean, low, high = map(number, fire.simulated)
    sentences = [
        tr(
            "With fire, expect {expected} m³: {lost} m³ of the planned cuts burn first, and "
            "{area} ha of burnt land give {salvage} m³, as salvage and from what regrows.",
            expected=number(fire.expected_m3),
            lost=number(fire.lost_m3),
            salvage=number(fire.salvage_m3),
            area=number(fire.burnt_ha),
        ),
        expected_stock_text(plan),
        _value_text(plan, fire),
        _gain_text(plan, fire),
        _sooner_text(fire),
        _recovery_text(plan),
        tr(
            "{runs} simulated futures gave {mean} {unit} on average, and nine in ten of them "
            "gave {low} to {high}.",
            runs=number(fire.runs),
            mean=mean,
            unit=plan.scenario.objective.unit,
            low=low,
            high=high,
        ),
        tr(
            "In this model each unit burns independently of the others. Real fires do not: one "
            "can take many units at once, so a bad year can be far worse than these figures."
        ),
    ]
    return [each for each in sentences if each]


def expectation_text(plan: Plan) -> str:
    """Say briefly, for a printed page, what a plan can expect with fire."""
    if plan.fire is None:
        return ""
    sentences = (
        tr(
            "With fire, expect {volume} m³ from the whole plan.",
            volume=number(plan.fire.expected_m3),
        ),
        expected_stock_text(plan),
        _value_text(plan, plan.fire),
        tr("Units burn independently in this model, and real fires do not."),
    )
    return " ".join(filter(None, sentences))


def expected_stock_text(plan: Plan) -> str:
    if (
        plan.fire is None
        or plan.fire.ending_m3 is None
        or not (plan.supply and plan.supply.ending_m3)
    ):
        return ""
    return tr(
        "The forest can expect to hold {expected} m³ in {year}, against {drawn} m³ with no fire.",
        expected=number(plan.fire.ending_m3),
        year=plan.scenario.calendar[-1],
        drawn=number(plan.supply.ending_m3),
    )


def fire_table(plans: Plans) -> Rows:
    rows: Rows = [
        [
            tr("Scenario"),
            tr("Total (m³)"),
            tr("Lost to fire (m³)"),
            tr("From burnt land (m³)"),
            tr("Expected (m³)"),
            tr("Expected NPV (€)"),
            tr("Expected at the end (m³)"),
        ]
    ]
    for title, plan in plans.items():
        if fire := plan.fire:
            figures = (fire.lost_m3, fire.salvage_m3, fire.expected_m3, fire.expected_npv)
            rows.append([title, *map(Figure, (plan.total_m3, *figures, fire.ending_m3))])
    return rows


def sooner_table(plan: Plan) -> Rows:
    heading: list[Cell] = [tr("Unit"), tr("Cut in"), tr("If fire is ignored")]
    sooner = plan.fire.sooner if plan.fire else []
    return [heading, *([unit, year, later or tr("not cut")] for unit, year, later in sooner)]


def _value_text(plan: Plan, fire: Fire) -> str:
    if fire.expected_npv is None or plan.npv is None:
        return ""
    return tr(
        "The expected net present value is {expected} €, against {value} € with no fire.",
        expected=number(fire.expected_npv),
        value=number(plan.npv),
    )


def _gain_text(plan: Plan, fire: Fire) -> str:
    if fire.blind is None:
        return ""
    gain = plan.objective - fire.blind
    if gain < 1:
        return tr("The plan that ignores fire can be expected to give as much.")
    return tr(
        "This plan can expect {gain} {unit} more than the plan that ignores fire.",
        gain=number(gain),
        unit=plan.scenario.objective.unit,
    )


def _sooner_text(fire: Fire) -> str:
    codes = [unit for unit, _, _ in fire.sooner]
    return tr("Cut sooner than in that plan: {units}.", units=listing(codes)) if codes else ""


def _recovery_text(plan: Plan) -> str:
    if plan.scenario.salvage_recovery < 1 or plan.scenario.objective is Objective.NPV:
        return ""
    return tr(
        "All burnt wood counts here as timber, so fire costs little or even adds m³. To see its "
        "harm, lower “Burnt wood recovered” or aim for net present value."
    )
