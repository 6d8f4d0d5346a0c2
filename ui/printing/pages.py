"""The three kinds of print layout, and the words on their pages.

The user's names reach a page only as the values of variables and fields, so they stay text.
"""

from __future__ import annotations

import json
from enum import Enum

from qgis.core import QgsExpression

from ...domain.plans.plan import Plan
from ...domain.protocol.columns import Column
from ...domain.scenarios.presets import preset_code, preset_title
from ...domain.scenarios.rule_names import rule_label
from ...domain.summaries.caution import caution, cautious_total, failures_text, growth_text
from ...domain.summaries.sustained import stripping_facts
from ...domain.summaries.verdict import empty_thinning_text, left_out_text, verdict
from ...domain.text import listing, number, tr, year_span
from ..map.figures import figure
from ..planning.plan_shelf import KeptPlan

# The layout's variables for the period that is being printed, and for the user's own title.
PERIOD_START, PERIOD_END = "harvest_period_start", "harvest_period_end"
PERIOD_TEXT, HEADING = "harvest_period", "harvest_heading"


class Pages(str, Enum):
    """What a layout has a page for."""

    OVERVIEW = "overview"
    OWNER = "owner"
    YEAR = "year"

    @property
    def label(self) -> str:
        return {
            Pages.OVERVIEW: tr("Overview of the forest"),
            Pages.OWNER: tr("A page for each owner"),
            Pages.YEAR: tr("A page for each year"),
        }[self]

    @property
    def file_word(self) -> str:
        words = {Pages.OVERVIEW: tr("overview"), Pages.OWNER: tr("owners"), Pages.YEAR: tr("years")}
        return words[self]


def page_variables(kept: KeptPlan, caution_in_footer: bool = False) -> dict[str, str]:
    """A layout from release 0.1.0 has no label of its own for the cautious total."""
    plan, scenario = kept.plan, kept.plan.scenario
    code = preset_code(scenario)
    name = preset_title(code) if code == scenario.name and code else scenario.name
    stale = tr("OUT OF DATE: the units or the settings have changed since this plan was made.")
    warnings = [stale if kept.out_of_date else "", _closest_text(plan), left_out_text(plan)]
    warnings += stripping_facts(plan)[:1]
    if plan.has_incomes and plan.has_example_prices:
        warnings.append(tr("The incomes come from example prices."))
    assumed = plan.forest.assumptions() if plan.forest else ""
    growth = caution(plan) if caution_in_footer else growth_text(plan)
    footnotes = (verdict(plan), assumed, growth, empty_thinning_text(plan.cuts))
    return {
        "harvest_years": year_span(scenario.calendar),
        "harvest_scenario": name,
        "harvest_total": number(plan.total_m3),
        "harvest_verdict": " ".join(filter(None, footnotes)),
        "harvest_cautious": _cautious_by_page(plan),
        "harvest_warning": " ".join(filter(None, warnings)),
    }


def _cautious_by_page(plan: Plan) -> str:
    """A JSON object with the words for each page, by its kind and its name."""
    cautious = plan.cautious
    if cautious is None or abs(cautious.total_m3 - plan.total_m3) < 1:
        return "{}"
    volumes = {
        **{f"{Pages.OWNER.value} {owner}": m3 for owner, m3 in cautious.by_owner.items()},
        **{
            f"{Pages.YEAR.value} {y}": m3 for y, m3 in zip(plan.scenario.calendar, cautious.by_year)
        },
    }
    words = {page: f"{cautious_total(plan, m3)}." for page, m3 in volumes.items()}
    words[Pages.OVERVIEW.value] = f"{cautious_total(plan)}. {failures_text(plan, spelt_out=1)}"
    return json.dumps(words)


def cautious_text(pages: Pages) -> str:
    return words_of_page("harvest_cautious", pages)


def words_of_page(variable: str, pages: Pages) -> str:
    """A label's text, from a variable that holds a JSON object with the words for each page."""
    page = (
        quoted(pages.value) if pages is Pages.OVERVIEW else f"'{pages.value} ' || @atlas_pagename"
    )
    return f"[% coalesce(map_get(from_json(@{variable}), {page}), '') %]"


def _closest_text(plan: Plan) -> str:
    if not plan.broken:
        return ""
    broken = [
        f"{rule_label(each.rule)} ({', '.join(map(str, filter(None, (each.owner, each.year))))})"
        for each in plan.broken
    ]
    return tr("CLOSEST PLAN. It breaks these rules: {rules}.", rules=listing(broken, most=3))


def title_text(pages: Pages) -> str:
    if pages is Pages.OVERVIEW:
        return tr("Harvest plan {years}", years="[% @harvest_years %]")
    if pages is Pages.YEAR:
        return tr("Cuts in {year}", year="[% @atlas_pagename %]")
    return "[% @atlas_pagename %]"


def subtitle_text(pages: Pages) -> str:
    volume = "@harvest_total" if pages is Pages.OVERVIEW else figure(f'"{Column.VOLUME_M3}"')
    facts = {"scenario": "[% @harvest_scenario %]", "volume": f"[% {volume} %]"}
    if pages is Pages.OWNER:
        years = "[% @harvest_years %]"
        return tr("Harvest plan {years}: {volume} m³. {scenario}", years=years, **facts)
    return tr("{volume} m³ in all. {scenario}", **facts)


def footer_text() -> str:
    crs = "map_get(item_variables('map'), 'map_crs_description')"
    code = "nullif(map_get(item_variables('map'), 'map_crs'), '')"
    name = f"concat({crs}, ' (' || {code} || ')')"
    date = "[% format_date(now(), 'yyyy-MM-dd') %]"
    printed = tr("{crs}. Printed on {date} with Harvest Planner.", crs=f"[% {name} %]", date=date)
    return f"[% @harvest_verdict %]\n{printed}"


def quoted(text: str) -> str:
    return str(QgsExpression.quotedString(text))
