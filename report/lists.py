"""The long tables of an export: a row for each cut, each year of growth, setting or note."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping

import pandas as pd

from ..domain.roles import Role
from ..domain.rule_names import rule_label
from ..domain.scenario import Scenario
from ..domain.setting import Setting
from ..domain.settings import settings
from ..domain.tables import Cell, Figure, Plans
from ..domain.text import natural_order, tr
from ..domain.verdict import verdict

Row = list[Cell]


def cut_list(plans: Plans) -> Iterator[Row]:
    yield [
        *(tr("Scenario"), tr("Unit"), tr("Owner"), tr("Year"), tr("Action"), tr("Volume (m³)")),
        *(tr("Area (ha)"), tr("Age at the cut (years)"), tr("SDI at the cut (%)"), tr("Notes")),
    ]
    for title, plan in plans.items():
        for cut in sorted(plan.cuts, key=lambda c: (c.year, c.owner, natural_order(c.unit))):
            yield [
                *(title, cut.unit, cut.owner, cut.year, cut.action.label, Figure(cut.volume_m3)),
                *(Figure(cut.area_ha, 2), Figure(cut.age), Figure(cut.sdi, 1), cut.note),
            ]


def growth_list(projections: Mapping[str, pd.DataFrame]) -> Iterator[Row]:
    """`projections` has each plan's table of that name, by the plan's title."""
    columns = {
        "age": (Role.AGE.label, 0),
        "dom_height": (Role.DOM_HEIGHT.label, 1),
        "stems_ha": (Role.STEMS_HA.label, 0),
        "basal_area": (Role.BASAL_AREA.label, 1),
        "dg": (Role.DG.label, 1),
        "sdi": (tr("SDI (%)"), 1),
        "volume_m3_ha": (tr("Volume (m³/ha)"), 1),
        "thinning_m3_ha": (tr("A thinning would give (m³/ha)"), 1),
        "planned_age": (tr("Planned age (years)"), 0),
        "planned_sdi": (tr("Planned SDI (%)"), 1),
        "planned_m3_ha": (tr("Planned volume (m³/ha)"), 1),
    }
    yield [tr("Scenario"), tr("Unit"), tr("Year"), *(label for label, _ in columns.values())]
    places = [decimals for _, decimals in columns.values()]
    for title, table in projections.items():
        figures = table[list(columns)].to_numpy(dtype=float).tolist()
        for unit, year, values in zip(table["unit"], table["year"].tolist(), figures):
            known = (None if math.isnan(value) else value for value in values)
            yield [title, unit, year, *map(Figure, known, places)]


def settings_list(plans: Plans) -> Iterator[Row]:
    scenarios = [plan.scenario for plan in plans.values()]
    yield [tr("Setting"), tr("Measured in"), *plans]
    for name, value in (
        (tr("Who must have an income"), lambda each: each.income.label),
        (tr("Salvaged units count in the mean age"), lambda e: _yes(e.ending_age_counts_salvage)),
    ):
        yield [name, "", *map(value, scenarios)]
    for setting in settings().values():
        yield [setting.label, setting.unit, *(_value(setting, each) for each in scenarios)]


def notes_list(plans: Plans) -> Iterator[Row]:
    yield [tr("Scenario"), tr("Unit"), tr("Field or rule"), tr("What was found")]
    for title, plan in plans.items():
        yield [title, "", "", verdict(plan)]
        for breach in plan.broken:
            yield [title, "; ".join(breach.units), rule_label(breach.rule), breach.message]
        for finding in plan.findings:
            yield [title, finding.unit or "", finding.field or "", finding.message]


def _yes(switch: bool) -> str:
    return tr("Yes") if switch else tr("No")


def _value(setting: Setting, scenario: Scenario) -> Cell:
    value = getattr(scenario, setting.name)
    if value is None:
        return tr("off")
    return value if setting.whole else Figure(value * setting.scale, setting.decimals)
