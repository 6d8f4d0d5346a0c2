"""Tells whether the user has arranged a layout by hand, after which nothing of it is moved."""

from __future__ import annotations

import json
import math

from qgis.core import QgsLayoutItem, QgsLayoutItemMap, QgsLayoutItemPage, QgsPrintLayout

from .items import MAP_BOX

_GIVEN = "harvest_planner/given_places"
_CLOSE = 0.05  # millimetres, or units of the map


def note_arrangement(layout: QgsPrintLayout) -> None:
    layout.setCustomProperty(_GIVEN, json.dumps({"format_version": 1, "places": _places(layout)}))


def is_hand_arranged(layout: QgsPrintLayout) -> bool:
    """A layout from release 0.1.0 has no note, so it is told by its map and by items of others."""
    now, note = _places(layout), layout.customProperty(_GIVEN)
    if not {"map", "legend"} <= now.keys():
        return True
    if not note:
        return "" in now or not _same(now["map"][:4], list(MAP_BOX))
    given = json.loads(note)["places"]
    return now.keys() != given.keys() or not all(_same(now[k], given[k]) for k in now)


def _same(now: list[float], given: list[float]) -> bool:
    pairs = zip(now, given)
    return len(now) == len(given) and all(math.isclose(a, b, abs_tol=_CLOSE) for a, b in pairs)


def _places(layout: QgsPrintLayout) -> dict[str, list[float]]:
    """Of the first page. Only maps keep their size, and only one with no atlas its view."""
    places = {"paper": list(layout.pageCollection().page(0).rect().getRect())}
    for item in layout.items():
        if not isinstance(item, QgsLayoutItem) or isinstance(item, QgsLayoutItemPage):
            continue
        if item.page() == 0:
            places[item.id()] = [item.pos().x(), item.pos().y()]
            if isinstance(item, QgsLayoutItemMap):
                places[item.id()] += [item.rect().width(), item.rect().height()]
                view = item.extent()
                if not item.atlasDriven():
                    places[item.id()] += [view.xMinimum(), view.yMinimum(), view.width()]
    return places
