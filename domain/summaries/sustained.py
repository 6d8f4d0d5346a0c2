"""What a plan says of the long run: the allowable cut, and whether it runs the forest down."""

from __future__ import annotations

import math
from dataclasses import replace

from ..figures import Figure, Rows
from ..plans.plan import Plan
from ..scenarios.presets import SUSTAINED, picked, with_defaults
from ..scenarios.scenario import Scenario
from ..scenarios.scenario_name import named
from ..text import number, tr
from .allowable import forest_allowance, overcut_fact, overcut_text
from .fire_report import expected_stock_text
from .tables import Plans

_RUN_DOWN = 0.8  # of the first year's standing volume
_LAST_RUSH = 2  # times the mean of the years before


def allowable_text(plan: Plan) -> str:
    if plan.allowable_cut_m3 is None or plan.supply is None:
        return ""
    cut, growth = number(plan.allowable_cut_m3), plan.supply.growth_m3
    if forest_allowance(plan) is not None:
        return tr("Even cut: {cut} m³ a year.", cut=cut)
    if growth is None:
        return tr("Allowable cut: {cut} m³ a year.", cut=cut)
    return tr(
        "Allowable cut: {cut} m³ a year. The forest grows by {growth} m³ a year.",
        cut=cut,
        growth=number(growth),
    )


def owner_allowable_text(plan: Plan, owner: str) -> str:
    """An owner's part of the forest's even cut, which is not what its land alone can keep up."""
    supply = plan.supply_by_owner.get(owner)
    if plan.allowable_cut_m3 is None or supply is None:
        return ""
    return tr(
        "Planned cut on this land: {cut} m³ a year on average, of {whole} m³ in the whole "
        "forest. This land grows by {growth} m³ a year, and its standing timber goes from {start} "
        "to {end} m³.",
        cut=number(supply.mean_m3),
        whole=number(plan.allowable_cut_m3),
        growth=Figure(supply.growth_m3),
        start=number(supply.starting_m3),
        end=number(supply.ending_m3),
    )


def allowable_table(plan: Plan) -> Rows:
    """The table of an even cut: each owner's part of it, and the whole forest's.

    A plan with no allowable cut gives only the heading.
    """
    rows: Rows = [
        [
            tr("Owner"),
            tr("Mean cut (m³ a year)"),
            tr("Growth (m³ a year)"),
            tr("Standing at the start (m³)"),
            tr("Standing at the end (m³)"),
        ]
    ]
    if plan.allowable_cut_m3 is not None and plan.supply:
        lands = [*plan.supply_by_owner.items(), (tr("Whole forest"), plan.supply)]
        rows += [[name, *map(Figure, supply)] for name, supply in lands]
    return rows


def allowable_tables(plans: Plans) -> Rows:
    tables = {title: allowable_table(plan) for title, plan in plans.items()}
    heading: Rows = [[tr("Scenario"), *table[0]] for table in tables.values()][:1]
    return heading + [[title, *row] for title, table in tables.items() for row in table[1:]]


def shares_text() -> str:
    return tr(
        "An owner's mean cut is its part of this plan, and can be above what its land alone can "
        "keep up. Burnt units do not count at the start."
    )


def stripping_text(plan: Plan) -> str:
    """A warning for a plan that cuts far too much, leaves little timber, or ends in a rush."""
    facts = stripping_facts(plan)
    if not facts:
        return overcut_text(plan)
    way_out = tr("For a cut that can go on for good, choose the scenario “Sustained yield”.")
    return " ".join(
        filter(None, [*facts, expected_stock_text(plan), overcut_text(plan) or way_out])
    )


def stripping_lines(plans: Plans) -> list[str]:
    """The warnings of several plans, with only one sentence for each that cuts far too much."""
    texts = {
        title: overcut_fact(plan)
        if len(plans) > 1 and not stripping_facts(plan)
        else stripping_text(plan)
        for title, plan in plans.items()
    }
    return [f"{title}: {text}" if len(plans) > 1 else text for title, text in texts.items() if text]


def stripping_facts(plan: Plan) -> list[str]:
    """A short plan has them only if it states an allowable cut."""
    supply, scenario = plan.supply, plan.scenario
    if supply is None or scenario.years == 1 or not (scenario.is_long or plan.allowable_cut_m3):
        return []
    year, sentences = scenario.calendar[-1], []
    if supply.ending_m3 < _RUN_DOWN * supply.starting_m3 * (1 - 1e-9):
        sentences.append(
            tr(
                "This plan runs the forest down: {end} m³ stand in {year}, against {start} m³ at "
                "the start, burnt units aside.",
                end=number(supply.ending_m3),
                year=year,
                start=number(supply.starting_m3),
            )
        )
    last = plan.volumes("year").get((year,), 0)
    before = (supply.mean_m3 * scenario.years - last) / (scenario.years - 1)
    if last > _LAST_RUSH * before and supply.ending_m3 < supply.starting_m3:
        sentences.append(
            tr(
                "The plan cuts {last} m³ in its last year, and {mean} m³ in an average one before, "
                "because nothing after {year} counts.",
                last=number(last),
                mean=number(before),
                year=year,
            )
        )
    return sentences


def wants_proposal(scenario: Scenario) -> bool:
    """Whether a plan is long, and has no rule for what is left at its end."""
    floors = (scenario.min_ending_stock, scenario.min_ending_carbon)
    return scenario.is_long and not any(floors)


def proposal(scenario: Scenario) -> Scenario:
    """The sustained yield, for no fewer years than the user has asked for."""
    sustained = picked(SUSTAINED, scenario)
    return named(replace(sustained, years=max(scenario.years, sustained.years)))


def within_allowable_cut(plan: Plan) -> Scenario:
    """A short plan, held to the allowable cut that this plan has found. Its other rules stay."""
    if (allowed := forest_allowance(plan)) is not None:
        return named(replace(plan.scenario, allowable_cut=round(allowed)))
    if plan.allowable_cut_m3 is None:
        raise ValueError("the plan has no allowable cut")
    long_run = ("years", "even_flow", "min_ending_stock", "min_ending_carbon", "gap")
    usual = with_defaults(plan.scenario, long_run)
    return named(replace(usual, allowable_cut=math.floor(plan.allowable_cut_m3)))
