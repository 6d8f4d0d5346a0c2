"""The lines above the map that give a plan's allowable cut, and what it can expect with fire."""

from __future__ import annotations

import json

from qgis.core import QgsLayoutItemMap, QgsPrintLayout

from ...domain.fire_report import expectation_text
from ...domain.plan import Plan
from ...domain.sustained import allowable_text, owner_allowable_text
from .items import LEFT, MAP_BOX, WIDTH, add_label, place, text_format
from .pages import Pages, words_of_page

VARIABLE = "harvest_outcome"
_NAME = "outcome"
_WAS_ADDED = "harvest_planner/has_outcome"
_HEIGHT = 14  # mm, for four lines


def outcome_text(plan: Plan, owner: str | None = None) -> str:
    cut = allowable_text(plan) if owner is None else owner_allowable_text(plan, owner)
    return " ".join(filter(None, (cut, expectation_text(plan))))


def outcome_by_page(plan: Plan) -> str:
    """A JSON object with the words for each page, by its kind and its name."""
    words = {f"{Pages.OWNER.value} {o}": outcome_text(plan, o) for o in plan.owners}
    others = (Pages.OVERVIEW.value, *(f"{Pages.YEAR.value} {y}" for y in plan.scenario.calendar))
    return json.dumps({**words, **dict.fromkeys(others, outcome_text(plan))})


def make_room_for_outcome(layout: QgsPrintLayout, pages: Pages) -> bool:
    """Lower the map's top edge, unless the user has moved it. Return whether there is a label."""
    view, legend = layout.itemById("map"), layout.itemById("legend")
    left, top, width, height = MAP_BOX
    if isinstance(view, QgsLayoutItemMap) and not layout.customProperty(_WAS_ADDED):
        box = view.mapRectToScene(view.rect()).getRect()
        if all(abs(now - given) < 0.01 for now, given in zip(box, MAP_BOX)):
            extent = view.extent()
            place(layout, view, "map", (left, top + _HEIGHT, width, height - _HEIGHT))
            view.zoomToExtent(extent)
            if legend is not None:
                legend.attemptMoveBy(0, _HEIGHT)
            text, look = (
                words_of_page(VARIABLE, pages),
                text_format(8, bold=pages is not Pages.OWNER),
            )
            add_label(layout, _NAME, text, (LEFT, top - 0.5, WIDTH, _HEIGHT), look)
            layout.setCustomProperty(_WAS_ADDED, "yes")
    return layout.itemById(_NAME) is not None
