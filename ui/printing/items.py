"""The items of a page, in their places on upright A4. Lengths are in millimetres."""

from __future__ import annotations

import math

from qgis.core import (
    QgsBasicNumericFormat,
    QgsLayoutItem,
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutItemPicture,
    QgsLayoutItemScaleBar,
    QgsLayoutMeasurement,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsPrintLayout,
    QgsTextFormat,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor

from ...domain.text import tr
from ..compat import (
    fit_scale_bar_to_width,
    legend_part,
    metres_unit,
    set_label_font,
    set_legend_font,
)
from ..widgets.palette import INK
from .pages import (
    HEADING,
    PERIOD_TEXT,
    Pages,
    cautious_text,
    footer_text,
    subtitle_text,
    title_text,
)

Box = tuple[float, float, float, float]  # left, top, width, height

LEFT, WIDTH = 12, 186
MAP_BOX: Box = (LEFT, 46, 136, 140)
_LEGEND: Box = (149, 45, 49, 140)
_LONGEST_BAR = 50
_WARNING_COLOUR = "#b3261e"


def text_format(points: float, bold: bool = False, colour: str = INK) -> QgsTextFormat:
    text = QgsTextFormat()
    font = text.font()
    font.setBold(bold)
    text.setFont(font)
    text.setSize(points)
    text.setColor(QColor(colour))
    return text


def place(layout: QgsPrintLayout, item: QgsLayoutItem, name: str, box: Box, page: int = 0) -> None:
    item.setId(name)
    if item.scene() is None:
        layout.addLayoutItem(item)
    item.attemptResize(QgsLayoutSize(*box[2:]))
    item.attemptMove(QgsLayoutPoint(*box[:2]), page=page)


def set_paper(
    layout: QgsPrintLayout, first: tuple[float, float], later: tuple[float, float]
) -> None:
    """Items stay on their pages."""
    pages = layout.pageCollection()
    pages.beginPageSizeChange()
    for index, page in enumerate(pages.pages()):
        page.setPageSize(QgsLayoutSize(*(later if index else first)))
    pages.reflow()
    pages.endPageSizeChange()


def add_label(
    layout: QgsPrintLayout, name: str, text: str, box: Box, look: QgsTextFormat, page: int = 0
) -> QgsLayoutItemLabel:
    label = QgsLayoutItemLabel(layout)
    label.setText(text)
    label.setMargin(0)
    label.setHAlign(Qt.AlignmentFlag.AlignLeft)
    set_label_font(label, look)
    place(layout, label, name, box, page)
    return label


def add_words(layout: QgsPrintLayout, pages: Pages) -> None:
    """The title has room for two lines."""
    title = add_label(
        layout, "title", title_text(pages), (LEFT, 7.5, WIDTH, 15), text_format(16, True)
    )
    title.setVAlign(Qt.AlignmentFlag.AlignBottom)
    add_label(layout, "subtitle", subtitle_text(pages), (LEFT, 23.5, WIDTH, 9), text_format(10))
    add_label(layout, "cautious", cautious_text(pages), (LEFT, 31.5, WIDTH, 7), text_format(8))
    alarm = text_format(7.5, bold=True, colour=_WARNING_COLOUR)
    add_label(layout, "warning", "[% @harvest_warning %]", (LEFT, 38.5, WIDTH, 7.5), alarm)
    footer = add_label(layout, "footer", footer_text(), (LEFT, 277, WIDTH, 13), text_format(7))
    footer.setVAlign(Qt.AlignmentFlag.AlignBottom)


def add_heading_and_period(layout: QgsPrintLayout) -> None:
    """They start in the top margin, which is free in a layout from an earlier release too."""
    for name, variable, box, points in (
        ("heading", HEADING, (LEFT, 5, 110, 6), 13),
        ("period", PERIOD_TEXT, (LEFT + 112, 5, WIDTH - 112, 6), 12),
    ):
        if layout.itemById(name) is None:
            add_label(layout, name, f"[% @{variable} %]", box, text_format(points, bold=True))


def add_map(layout: QgsPrintLayout, pages: Pages) -> QgsLayoutItemMap:
    view = QgsLayoutItemMap(layout)
    place(layout, view, "map", MAP_BOX)
    view.setFrameEnabled(True)
    view.setFrameStrokeWidth(QgsLayoutMeasurement(0.2))
    view.setKeepLayerSet(True)
    if pages is Pages.OWNER:
        view.setAtlasDriven(True)
        view.setAtlasScalingMode(QgsLayoutItemMap.AtlasScalingMode.Auto)
        view.setAtlasMargin(0.12)
    layout.setReferenceMap(view)
    return view


def add_legend(layout: QgsPrintLayout, view: QgsLayoutItemMap) -> None:
    legend = QgsLayoutItemLegend(layout)
    legend.setAutoUpdateModel(False)
    legend.model().rootGroup().removeAllChildren()
    legend.setLinkedMap(view)
    legend.setLegendFilterByMapEnabled(True)
    legend.setTitle(tr("Legend"))
    legend.setBackgroundEnabled(False)
    legend.setBoxSpace(1)
    legend.setSplitLayer(True)
    legend.setSymbolWidth(6)
    legend.setSymbolHeight(3.6)
    set_legend_font(legend, "Title", text_format(9, bold=True))
    for part in ("Subgroup", "SymbolLabel"):
        set_legend_font(legend, part, text_format(7))
    legend.rstyle(legend_part("Symbol")).setMargin(1.1)
    place(layout, legend, "legend", _LEGEND)


def add_scale_and_north(layout: QgsPrintLayout, view: QgsLayoutItemMap) -> None:
    left, top, width, height = MAP_BOX
    bar = QgsLayoutItemScaleBar(layout)
    bar.setLinkedMap(view)
    bar.setUnits(metres_unit())
    bar.setUnitLabel("m")
    digits = QgsBasicNumericFormat()
    digits.setShowThousandsSeparator(False)  # it would be the system's, not the language's
    bar.setNumericFormat(digits)
    bar.setNumberOfSegmentsLeft(0)
    bar.setNumberOfSegments(2)
    bar.setHeight(1.5)
    bar.setLabelBarSpace(1)
    bar.setTextFormat(text_format(7))
    fit_scale_bar_to_width(bar)
    free_scale_bar(bar)
    bar.setBackgroundEnabled(True)
    bar.setBackgroundColor(QColor(255, 255, 255, 200))
    place(layout, bar, "scale", (left, top + height + 0.5, 60, 7))
    arrow = QgsLayoutItemPicture(layout)
    arrow.setPicturePath(":/images/north_arrows/layout_default_north_arrow.svg")
    arrow.setLinkedMap(view)
    arrow.setNorthMode(QgsLayoutItemPicture.NorthMode.TrueNorth)
    place(layout, arrow, "north", (left + width - 7, top + height + 1, 6, 7))


def free_scale_bar(bar: QgsLayoutItemScaleBar) -> None:
    """Let QGIS choose its length, as an atlas needs in the designer."""
    _set_bar_width(bar, 20, _LONGEST_BAR)


def round_scale_bar(bar: QgsLayoutItemScaleBar) -> None:
    """Make each segment 1, 2 or 5 times a power of ten. A bar of fixed segments stays as it is."""
    _set_bar_width(bar, 0.99 * _LONGEST_BAR, _LONGEST_BAR)
    longest = bar.unitsPerSegment()
    if longest > 0:
        power = 10 ** math.floor(math.log10(longest))
        length = max(step * power for step in (1, 2, 5) if step * power <= longest)
        width = _LONGEST_BAR * length / longest
        _set_bar_width(bar, 0.97 * width, 1.03 * width)


def _set_bar_width(bar: QgsLayoutItemScaleBar, least: float, most: float) -> None:
    bar.setMinimumBarWidth(least)
    bar.setMaximumBarWidth(most)
    bar.update()
    bar.resizeToMinimumWidth()
