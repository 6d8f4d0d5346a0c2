"""The lines above the map that set a plan against the allowable cut, and tell of fire risk."""

from __future__ import annotations

import json

from qgis.core import QgsPrintLayout

from ...domain.plans.plan import Plan
from ...domain.summaries.allowable import brief_overcut_text
from ...domain.summaries.fire_report import expectation_text
from ...domain.summaries.sustained import allowable_text, owner_allowable_text
from .items import LEFT, WIDTH, add_label, text_format
from .pages import Pages, words_of_page

VARIABLE = "harvest_outcome"
_NAME = "outcome"


def outcome_text(plan: Plan, owner: str | None = None) -> str:
    cut = allowable_text(plan) if owner is None else owner_allowable_text(plan, owner)
    return " ".join(filter(None, (cut, brief_overcut_text(plan, owner), expectation_text(plan))))


def outcome_by_page(plan: Plan) -> str:
    """A JSON object with the words for each page, by its kind and its name."""
    words = {f"{Pages.OWNER.value} {o}": outcome_text(plan, o) for o in plan.owners}
    others = (Pages.OVERVIEW.value, *(f"{Pages.YEAR.value} {y}" for y in plan.scenario.calendar))
    return json.dumps({**words, **dict.fromkeys(others, outcome_text(plan))})


def add_outcome(layout: QgsPrintLayout, pages: Pages) -> None:
    """The next arrangement gives it its place."""
    if not has_outcome(layout):
        look = text_format(8, bold=pages is not Pages.OWNER)
        add_label(layout, _NAME, words_of_page(VARIABLE, pages), (LEFT, 0, WIDTH, 1), look)


def has_outcome(layout: QgsPrintLayout) -> bool:
    return layout.itemById(_NAME) is not None
