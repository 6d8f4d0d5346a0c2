"""The long tables of an export: a row for each cut, each year of growth, setting or note."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping

import pandas as pd

from ..domain.fields.roles import Role
from ..domain.figures import Cell, Figure
from ..domain.finding_groups import grouped
from ..domain.protocol.columns import Column
from ..domain.scenarios.own_rules import MODEL, OwnRule, own_rule_text
from ..domain.scenarios.price_classes import classes_text
from ..domain.scenarios.rule_names import rule_label
from ..domain.scenarios.scenario import Scenario
from ..domain.scenarios.setting import Setting
from ..domain.scenarios.settings import options, settings
from ..domain.species.growth_models import growth_models
from ..domain.summaries.allowable import overcut_details
from ..domain.summaries.caution import caution
from ..domain.summaries.fire_report import fire_sentences, sooner_table
from ..domain.summaries.sale_sheet import sale_heading, sale_line, sale_sheets
from ..domain.summaries.sustained import allowable_text, stripping_text
from ..domain.summaries.tables import Plans
from ..domain.summaries.verdict import ending_value_text, verdict
from ..domain.text import natural_order, tr

Row = list[Cell]


def cut_list(plans: Plans) -> Iterator[Row]:
    has_money = any(plan.has_incomes for plan in plans.values())
    is_mixed = any(len(plan.species) > 1 for plan in plans.values())
    heading: Row = [tr("Scenario"), tr("Unit"), tr("Owner"), tr("Year"), tr("Action")]
    heading += [tr("Volume (m³)"), tr("Area (ha)"), tr("Age at the cut (years)")]
    heading += [tr("SDI at the cut (%)"), tr("Notes")]
    heading += [tr("Income (€)")] * has_money + [tr("Species")] * is_mixed
    parts = [tr("Receipts (€)"), tr("Cost of cutting (€)"), tr("Cost of replanting (€)")]
    yield [*heading, *parts * has_money]
    for title, plan in plans.items():
        for cut in sorted(plan.cuts, key=lambda c: (c.year, c.owner, natural_order(c.unit))):
            row: Row = [title, cut.unit, cut.owner, cut.year, cut.label, Figure(cut.volume_m3)]
            row += [Figure(cut.area_ha, 2), Figure(cut.age), Figure(cut.sdi, 1), cut.note]
            row += [Figure(cut.income)] * has_money
            row += [cut.species] * is_mixed
            money = (cut.receipts, cut.cutting_cost, cut.replanting_cost) * has_money
            yield [*row, *map(Figure, money)]


def sale_list(plans: Plans) -> Iterator[Row]:
    """The lines of every sale sheet. It has no totals, so that it can be filtered and summed."""
    yield [tr("Scenario"), tr("Owner"), tr("Year"), *sale_heading()]
    for title, plan in plans.items():
        for sheet in sale_sheets(plan):
            yield from ([title, sheet.owner, sheet.year, *sale_line(cut)] for cut in sheet.cuts)


def openings_list(plans: Plans) -> Iterator[Row]:
    yield [tr("Scenario"), tr("Year"), tr("Area (ha)"), tr("Units")]
    for title, plan in plans.items():
        for each in plan.openings:
            yield [title, each.year, Figure(each.area_ha, 2), "; ".join(each.units)]


def sooner_list(plans: Plans) -> Iterator[Row]:
    for index, (title, plan) in enumerate(plans.items()):
        heading, *rows = sooner_table(plan)
        if not index:
            yield [tr("Scenario"), *heading]
        yield from ([title, *row] for row in rows)


def growth_list(projections: Mapping[str, pd.DataFrame]) -> Iterator[Row]:
    """Yield a row for each unit and year of growth.

    `projections` has each plan's table of that name, by the plan's title.
    """
    columns = {
        Column.AGE: (Role.AGE.label, 0),
        Column.DOM_HEIGHT: (Role.DOM_HEIGHT.label, 1),
        Column.STEMS_HA: (Role.STEMS_HA.label, 0),
        Column.BASAL_AREA: (Role.BASAL_AREA.label, 1),
        Column.DG: (Role.DG.label, 1),
        Column.SDI: (tr("SDI (%)"), 1),
        Column.VOLUME_M3_HA: (tr("Volume (m³/ha)"), 1),
        Column.THINNING_M3_HA: (tr("A thinning would give (m³/ha)"), 1),
        Column.PLANNED_AGE: (tr("Planned age (years)"), 0),
        Column.PLANNED_SDI: (tr("Planned SDI (%)"), 1),
        Column.PLANNED_M3_HA: (tr("Planned volume (m³/ha)"), 1),
    }
    yield [tr("Scenario"), tr("Unit"), tr("Year"), *(label for label, _ in columns.values())]
    places = [decimals for _, decimals in columns.values()]
    for title, table in projections.items():
        figures = table[list(columns)].to_numpy(dtype=float).tolist()
        for unit, year, values in zip(table[Column.UNIT], table[Column.YEAR].tolist(), figures):
            known = (None if math.isnan(value) else value for value in values)
            yield [title, unit, year, *map(Figure, known, places)]


def settings_list(plans: Plans) -> Iterator[Row]:
    scenarios = [plan.scenario for plan in plans.values()]
    yield [tr("Setting"), tr("Measured in"), *plans]
    for option in options():
        yield [option.label, "", *(option.shown(getattr(each, option.name)) for each in scenarios)]
    yield [tr("Prices by diameter"), "", *(classes_text(each.price_classes) for each in scenarios)]
    for setting in settings().values():
        yield [setting.label, setting.unit, *(_value(setting, each) for each in scenarios)]
    for rule in _own_settings(plans):
        setting, views = (
            settings()[rule.setting],
            (s.of(**{rule.scope: rule.name}) for s in scenarios),
        )
        yield [own_rule_text(rule), setting.unit, *(_value(setting, each) for each in views)]


def _own_settings(plans: Plans) -> list[OwnRule]:
    """Those that the user gave, and those that the models in use have of their own."""
    keys = [rule[:3] for plan in plans.values() for rule in plan.scenario.own_rules]
    for name in (name for plan in plans.values() for name in plan.growth_factors):
        keys += [(MODEL, name, key) for key in growth_models()[name].defaults if key in settings()]
    return [OwnRule(*key, 0) for key in dict.fromkeys(keys)]


def notes_list(plans: Plans) -> Iterator[Row]:
    yield [tr("Scenario"), tr("Unit"), tr("Field or rule"), tr("What was found")]
    for title, plan in plans.items():
        for text in (
            allowable_text(plan),
            verdict(plan),
            stripping_text(plan),
            overcut_details(plan),
            ending_value_text(plan),
        ):
            if text:
                yield [title, "", "", text]
        for sentence in fire_sentences(plan):
            yield [title, "", tr("Fire risk"), sentence]
        if caution(plan):
            yield [title, "", tr("Growth"), caution(plan)]
        for breach in plan.cautious.broken if plan.cautious else ():
            rule = tr("{rule}, with cautious growth", rule=rule_label(breach.rule))
            yield [title, "; ".join(breach.units), rule, breach.message]
        for sentence in plan.forest.sentences() if plan.forest else ():
            yield [title, "", tr("Forest"), sentence]
        for breach in plan.broken:
            yield [title, "; ".join(breach.units), rule_label(breach.rule), breach.message]
        for finding in (each for group in grouped(plan.findings) for each in group.findings):
            yield [title, finding.unit or "", finding.field or "", finding.message]


def _value(setting: Setting, scenario: Scenario) -> Cell:
    value = getattr(scenario, setting.name)
    if value is None:
        return tr("off")
    return value if setting.whole else Figure(value * setting.scale, setting.decimals)
