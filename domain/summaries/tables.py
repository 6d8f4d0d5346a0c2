"""The tables of plans that the dialog, the workbook and the command line all show."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from ..figures import Cell, Figure, Rows
from ..plans.comparison import standings
from ..plans.plan import Plan
from ..plans.sales import sales
from ..text import number, tr
from ..treatments.prescription import Action

Plans = Mapping[str, Plan]  # by the title under which each is shown


def totals(plans: Plans) -> Rows:
    rows: Rows = [[tr("Scenario"), tr("Total (m³)"), tr("Loss vs SM"), tr("Ending age")]]
    for title, line in zip(plans, standings(list(plans.values()))):
        plan = line.plan
        rows.append(
            [title, Figure(plan.total_m3), _share(line.loss), Figure(plan.mean_ending_age, 1)]
        )
    every = plans.values()
    optional = {
        tr("Allowable cut (m³ a year)"): [plan.allowable_cut_m3 for plan in every],
        tr("Expected (m³)"): [plan.expected_m3 for plan in every],
        tr("Cautious (m³)"): [p.cautious.total_m3 if p.cautious else None for p in every],
        tr("NPV (€)"): [plan.npv for plan in every],
        tr("Of which after the plan (€)"): [plan.ending_value for plan in every],
        tr("Expected NPV (€)"): [plan.expected_npv for plan in every],
    }
    for heading, values in optional.items():
        if any(value is not None for value in values):
            cells: list[Cell] = [heading, *map(Figure, values)]
            rows = [[*row, cell] for row, cell in zip(rows, cells)]
    return rows


def by_year(plans: Plans) -> Rows:
    """The table of volumes by year and kind of cut (the paper's Table 3)."""
    years = years_of(plans)
    rows: Rows = [[tr("Scenario"), tr("Cut"), *years, tr("Total"), tr("All cuts")]]
    for title, plan in plans.items():
        volumes, sums = plan.volumes("action", "year"), plan.volumes("action")
        actions = [a for a in Action if a is not Action.SALVAGE or (a,) in sums]
        for index, action in enumerate(actions):
            figures = [*(volumes.get((action, year)) for year in years), sums.get((action,))]
            name, total = ("", "") if index else (title, Figure(plan.total_m3))
            rows.append([name, action.label, *map(Figure, figures), total])
    return rows


def after_first_year(plans: Plans) -> Rows:
    """The table of what is thinned and clear-cut after the first year (the paper's Table 4)."""
    cuts = [Action.THINNING.label, "%", Action.CLEARCUT.label, "%"]
    rows: Rows = [[tr("Scenario"), *cuts, tr("Sum"), tr("Oldest stands (years)")]]
    for title, line in zip(plans, standings(list(plans.values()))):
        share = line.thinning_share
        thinned = [Figure(line.thinning_m3), _share(share)]
        felled = [Figure(line.clearcut_m3), _share(None if share is None else 1 - share)]
        ages = "\N{EN DASH}".join(map(number, line.oldest_ages))
        rows.append([title, *thinned, *felled, Figure(line.later_m3), ages])
    return rows


def by_owner(plans: Plans) -> Rows:
    """The table of each owner's cuts by year (the paper's Table 5)."""
    heading: list[Cell] = [tr("Scenario"), tr("Owner"), tr("Year")]
    for action in Action:
        heading += [tr("{action}: units", action=action.label), f"{action.label} (m³)"]
    return [[*heading, tr("Total (m³)")], *_sales(plans)]


def by_species(plans: Plans) -> Rows:
    years = years_of(plans)
    rows: Rows = [[tr("Scenario"), tr("Species"), *years, tr("Total")]]
    for title, plan in plans.items():
        volumes, sums = plan.volumes("species", "year"), plan.volumes("species")
        for name in plan.species:
            figures = [*(volumes.get((name, year)) for year in years), sums[name,]]
            rows.append([title, name, *map(Figure, figures)])
    return rows


def cautious_totals(plans: Plans) -> Rows:
    """Every total as planned and with cautious growth: the forest's, each year's, each owner's."""
    rows: Rows = [[tr("Scenario"), tr("Year or owner"), tr("Planned (m³)"), tr("Cautious (m³)")]]
    for title, plan in plans.items():
        if cautious := plan.cautious:
            years, owners = plan.volumes("year"), plan.volumes("owner")
            rows.append([title, tr("Total"), Figure(plan.total_m3), Figure(cautious.total_m3)])
            for year, volume in zip(plan.scenario.calendar, cautious.by_year):
                rows.append([title, year, Figure(years.get((year,), 0)), Figure(volume)])
            for owner, volume in cautious.by_owner.items():
                rows.append([title, owner, Figure(owners.get((owner,), 0)), Figure(volume)])
    return rows


def incomes(plans: Plans) -> Rows:
    """The table of each owner's income by year, net of costs and not discounted.

    It has only the plans that report incomes.
    """
    years = years_of(plans)
    rows: Rows = [[tr("Scenario"), tr("Owner"), *years, tr("Total (€)")]]
    for title, plan in plans.items():
        sums = plan.incomes()
        for owner in plan.owners if plan.has_incomes else ():
            figures = [sums.get((owner, year)) for year in years]
            rows.append([title, owner, *map(Figure, figures), Figure(sum(filter(None, figures)))])
    return rows


def incomes_by_year(plan: Plan) -> Rows:
    """One plan's incomes, with a row for each year and a column for each owner."""
    owners, *years = map(list, zip(*(row[1:] for row in incomes({"": plan}))))
    return [[tr("Year"), *owners[1:]], *years]


def standing_forest(plans: Plans) -> Rows:
    heading: list[Cell] = [
        tr("Scenario"),
        tr("Year"),
        tr("Standing (m³)"),
        tr("With no cutting (m³)"),
    ]
    rows: Rows = [[*heading, tr("Carbon (t)"), tr("With no cutting (t)")]]
    for title, plan in plans.items():
        if plan.outlook:
            volumes = zip(plan.outlook.standing_m3, plan.outlook.uncut_m3)
            for year, pair in zip(plan.scenario.calendar, volumes):
                carbon = (m3 * plan.scenario.carbon_per_m3 for m3 in pair)
                rows.append([title, year, *map(Figure, (*pair, *carbon))])
    return rows


def years_of(plans: Plans) -> list[int]:
    return sorted({year for plan in plans.values() for year in plan.scenario.calendar})


def _sales(plans: Plans) -> Iterator[list[Cell]]:
    for title, plan in plans.items():
        for sale in sales(plan):
            row: list[Cell] = [title, sale.owner, sale.year]
            for action in Action:
                codes = sale.codes(action)
                row += ["; ".join(codes), Figure(sale.volume_m3(action) if codes else None)]
            yield [*row, Figure(sale.volume_m3())]


def _share(share: float | None) -> Figure:
    return Figure(share, 1, is_share=True)
