"""Turns the paper to suit the land, and gives the map all that the words and the table leave."""

from __future__ import annotations

import math
from dataclasses import dataclass

from qgis.core import QgsLayoutItemLabel, QgsLayoutItemMap, QgsPrintLayout, QgsRectangle
from qgis.PyQt.QtGui import QFontMetricsF

from ..compat import label_font
from . import locator
from .items import LEFT, Box, place, set_paper
from .options import PAPERS
from .pages import Pages
from .schedule import height_within, place_schedule

_TOP, _BOTTOM, _GAP = 9, 8, 2.5
_SIDE = 50  # the width of the legend and the locator beside a map
_LOCATOR_HEIGHT, _LEGEND_LINE, _LEGEND_COLUMN = 34, 4.8, 62
_MM_PER_POINT, _LINE_SPACING, _WRAPPING = 25.4 / 72, 1.25, 1.12
_TABLE_SHARE = 0.4  # the most of the page's body that a table may take beside the map
_LEAST_SCALE = 0.72  # the share of its scale that a map keeps if it makes room for the table
_UNDER_THE_LAND = 6  # for the scale bar
_TURN = 1.05  # what turning the paper must gain

# Each label's size in points, and the height that holds any page's words.
_HEADER = {
    "heading": (13, 6),
    "title": (16, 14),
    "subtitle": (10, 9),
    "cautious": (8, 7),
    "warning": (7.5, 7.5),
    "outcome": (8, 14),
    "period": (12, 6),
}
_FOOTER = (7, 13)


@dataclass(frozen=True)
class Subject:
    """What a page shows: its land and the locator's, in the map's CRS, and its legend's length."""

    land: QgsRectangle
    surroundings: QgsRectangle
    legend_lines: int


@dataclass(frozen=True)
class _Page:
    size: tuple[float, float]
    boxes: dict[str, Box]
    legend_columns: int
    scale: float  # millimetres for each unit of the map


def arrange(
    layout: QgsPrintLayout, pages: Pages, paper: str, subject: Subject, for_any_page: bool
) -> None:
    """`for_any_page` leaves room for other pages' words and tables, as the designer needs."""
    width, height = PAPERS[paper]
    table_width = width - 2 * LEFT
    most = _TABLE_SHARE * (height - 60)
    table = None if for_any_page else height_within(layout, table_width, most)

    def best(table_height: float) -> _Page:
        upright, turned = (
            _page(layout, size, subject, table_height, for_any_page)
            for size in ((width, height), (height, width))
        )
        return turned if turned.scale > _TURN * upright.scale else upright

    page = best(0)
    if table is not None and (shared := best(table)).scale >= _LEAST_SCALE * page.scale:
        page = shared
    set_paper(layout, page.size, (width, height))
    for name, box in page.boxes.items():
        if name != "schedule" and (item := layout.itemById(name)) is not None:
            place(layout, item, name, box)
    left, top, _, table_height = page.boxes["schedule"]
    place_schedule(layout, pages, (left, top, table_width, table_height))
    layout.itemById("legend").setColumnCount(page.legend_columns)
    padded = QgsRectangle(subject.land)
    padded.setYMinimum(padded.yMinimum() - _UNDER_THE_LAND / page.scale)
    for name, land in (("map", padded), (locator.NAME, subject.surroundings)):
        if isinstance(view := layout.itemById(name), QgsLayoutItemMap):
            view.zoomToExtent(land)


def _page(
    layout: QgsPrintLayout, size: tuple[float, float], subject: Subject, table: float, roomy: bool
) -> _Page:
    """An upright page has its legend under the map, and a turned one beside it."""
    width, top, boxes = size[0] - 2 * LEFT, float(_TOP), dict[str, Box]()
    for name, (points, room) in _HEADER.items():
        height = _text_height(layout, name, points, width, room if roomy else 0)
        boxes[name] = (LEFT, top, width, height + 0.1)
        top += height
    footer = _text_height(layout, "footer", _FOOTER[0], width, _FOOTER[1] if roomy else 0)
    bottom = size[1] - _BOTTOM - footer
    boxes["footer"] = (LEFT, bottom, width, footer)
    top, bottom = top + 1, bottom - _GAP - table
    boxes["schedule"] = (LEFT, bottom + 1, width, table)
    bottom -= _GAP if table else 0
    small = layout.itemById(locator.NAME)
    inset = _LOCATOR_HEIGHT if small is not None and small.isVisible() else 0
    right, columns, fits = LEFT + width, 1, True
    if size[0] < size[1]:
        room = width - (_SIDE if inset else 0)
        columns = int(room // _LEGEND_COLUMN)
        band = max(inset, 7 + _LEGEND_LINE * math.ceil(subject.legend_lines / columns))
        boxes["legend"] = (LEFT, bottom - band, room, band)
        boxes[locator.NAME] = (right - _SIDE, bottom - band, _SIDE, _LOCATOR_HEIGHT)
        bottom -= band + _GAP
    else:
        legend = 7 + _LEGEND_LINE * subject.legend_lines
        fits = legend + inset <= bottom - top
        boxes["legend"] = (right - _SIDE, top - 1, _SIDE, legend)
        boxes[locator.NAME] = (right - _SIDE, bottom - _LOCATOR_HEIGHT, _SIDE, _LOCATOR_HEIGHT)
        right -= _SIDE + _GAP
    boxes["map"] = (LEFT, top, right - LEFT, bottom - top)
    boxes["scale"] = (LEFT + 1.5, bottom - 9, 60, 7)
    boxes["north"] = (right - 8, top + 2, 6, 7)
    scale = min((right - LEFT) / subject.land.width(), max(1, bottom - top) / subject.land.height())
    return _Page(size, boxes, columns, scale if fits else scale / 100)


def _text_height(
    layout: QgsPrintLayout, name: str, points: float, width: float, least: float
) -> float:
    label = layout.itemById(name)
    if not isinstance(label, QgsLayoutItemLabel):
        return 0
    font = label_font(label)
    points = max(points, font.pointSizeF())
    font.setPixelSize(100)
    em, metrics = points * _MM_PER_POINT, QFontMetricsF(font)
    lengths = (
        metrics.horizontalAdvance(line) / 100 * em for line in label.currentText().splitlines()
    )
    lines = sum(math.ceil(length * _WRAPPING / width) for length in lengths)
    return max(least, lines * em * _LINE_SPACING + 1 if lines else 0)
