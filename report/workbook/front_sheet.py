"""The sheet on which a workbook opens: the plan in a few sentences, charts and totals."""

from __future__ import annotations

import math
from collections import defaultdict

from openpyxl import Workbook

from ...domain.figures import Cell, Figure, Rows
from ...domain.plans.plan import Plan
from ...domain.summaries.allowable import overcut_details
from ...domain.summaries.caution import cautious_total, failures_text
from ...domain.summaries.fire_report import expectation_text
from ...domain.summaries.sustained import allowable_text, stripping_text
from ...domain.summaries.tables import Plans, years_of
from ...domain.summaries.verdict import left_out_text, verdict
from ...domain.text import number, tr, year_span
from ...domain.treatments.prescription import Action
from .bar_charts import Bars
from .poster import Poster

_BREACHES_TOLD = 3


def add_front_sheet(book: Workbook, plans: Plans) -> None:
    """Add the sheet that shows the plans at a glance.

    Every total is a value, so that it shows in a viewer that calculates nothing.
    """
    page = Poster(book, tr("At a glance"))
    page.title(tr("Harvest plan {years}", years=year_span(years_of(plans))))
    if len(plans) == 1:
        _one_plan(page, *next(iter(plans.items())))
    else:
        _several_plans(page, plans)
    page.say(
        tr(
            "A thinning takes some of the trees, so that the others grow. A clear-cut takes them "
            "all. A salvage takes the burnt ones."
        )
    )
    page.say(tr("The volumes are estimates. The other sheets have every cut, rule and note."))


def _one_plan(page: Poster, title: str, plan: Plan) -> None:
    page.say(title, bold=True)
    for warning in _warnings(plan):
        page.warn(warning)
    for sentence in _sentences(plan):
        page.say(sentence)
    years, kinds = _volumes(plan, "year"), len(_kinds(plan))
    page.section(tr("Timber cut each year (m³)"), years, Bars(range(1, 1 + kinds), has_total=True))
    owners = Bars(range(1, 1 + kinds), has_total=True, is_lying=True)
    page.section(tr("Timber cut by each owner (m³)"), _volumes(plan, "owner"), owners)
    if plan.has_incomes:
        income = [[row[0], row[-1]] for row in years]
        page.section(tr("Income each year, net of costs (€)"), income, Bars([1], has_total=True))


def _warnings(plan: Plan) -> list[str]:
    warnings = [verdict(plan)] if plan.broken else []
    warnings += [breach.message for breach in plan.broken[:_BREACHES_TOLD]]
    if (more := len(plan.broken) - _BREACHES_TOLD) > 0:
        warnings.append(tr("Other failures: {count}.", count=number(more)))
    if plan.has_incomes and plan.has_example_prices:
        warnings.append(tr("The incomes come from example prices."))
    return [*filter(None, [*warnings, left_out_text(plan), stripping_text(plan)])]


def _sentences(plan: Plan) -> list[str]:
    areas = {cut.unit: cut.area_ha for cut in plan.cuts}
    sentences = [
        tr(
            "The plan cuts {volume} m³ of timber in all, on {area} ha.",
            volume=number(plan.total_m3),
            area=number(math.fsum(areas.values()), 1),
        )
        if all(areas.values())
        else tr("The plan cuts {volume} m³ of timber in all.", volume=number(plan.total_m3)),
        allowable_text(plan),
        overcut_details(plan),
    ]
    if plan.cautious and abs(plan.cautious.total_m3 - plan.total_m3) >= 1:
        slower = tr("Growth is uncertain. The same cuts give {total}.", total=cautious_total(plan))
        sentences.append(f"{slower} {failures_text(plan, spelt_out=1)}".strip())
    if plan.supply and plan.supply.starting_m3:
        standing = tr(
            "The forest holds {before} m³ before the first cut, and {after} m³ after the last.",
            before=number(plan.supply.starting_m3),
            after=number(plan.supply.ending_m3),
        )
        sentences.append(standing)
    sentences += [expectation_text(plan), "" if plan.broken else verdict(plan)]
    return [*filter(None, sentences)]


def _kinds(plan: Plan) -> list[Action]:
    return [action for action in Action if any(cut.action is action for cut in plan.cuts)]


def _volumes(plan: Plan, by: str) -> Rows:
    """A row for each year or owner, and their total."""
    keys: list[str | int] = [*(plan.scenario.calendar if by == "year" else plan.owners)]
    volumes, sums = plan.volumes(by, "action"), plan.volumes(by)
    columns = {
        f"{a.label} (m³)": [volumes.get((key, a), 0.0) for key in keys] for a in _kinds(plan)
    }
    columns[tr("Total (m³)")] = [sums.get((key,), 0.0) for key in keys]
    if cautious := plan.cautious:
        owners = [cautious.by_owner.get(owner, 0.0) for owner in plan.owners]
        columns[tr("Cautious (m³)")] = cautious.by_year if by == "year" else owners
    if plan.has_incomes:
        incomes: dict[str | int, float] = defaultdict(float)
        for cut in plan.cuts:
            incomes[getattr(cut, by)] += cut.income or 0
        columns[tr("Income (€)")] = [incomes[key] for key in keys]
    return [
        [tr("Year") if by == "year" else tr("Owner"), *columns],
        *([key, *map(Figure, figures)] for key, *figures in zip(keys, *columns.values())),
        [tr("Total"), *(Figure(math.fsum(figures)) for figures in columns.values())],
    ]


def _several_plans(page: Poster, plans: Plans) -> None:
    page.say(tr("These plans are alternatives. Each is shown by itself further down."))
    if len({plan.units_digest for plan in plans.values()}) > 1:
        page.warn(tr("They were not all made from the same units, so compare them with care."))
    heading: list[Cell] = [tr("Scenario"), tr("Total (m³)"), tr("Cautious (m³)"), tr("Ending age")]
    rows: Rows = [heading]
    for title, plan in plans.items():
        cautious = Figure(plan.cautious.total_m3 if plan.cautious else None)
        rows.append([title, Figure(plan.total_m3), cautious, Figure(plan.mean_ending_age, 1)])
    page.section(tr("Timber cut by each plan (m³)"), rows, Bars([1], is_lying=True))
    for title, plan in plans.items():
        page.new_page()
        _one_plan(page, title, plan)
