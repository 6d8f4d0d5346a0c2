"""The table under the map, which goes on over further pages where it must."""

from __future__ import annotations

from qgis.core import (
    QgsLayoutFrame,
    QgsLayoutItemAttributeTable,
    QgsLayoutItemPage,
    QgsLayoutSize,
    QgsLayoutTable,
    QgsLayoutTableColumn,
    QgsLayoutTableStyle,
    QgsPrintLayout,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor

from ...domain.protocol.columns import Column
from ...domain.text import tr
from ...domain.treatments.prescription import kind_labels
from ..map.figures import figure
from ..map.printed_lines import SUBTOTAL, TOTAL
from ..widgets.palette import UNCUT, UNCUT_EDGE
from .items import LEFT, WIDTH, Box, add_label, place, text_format
from .pages import PERIOD_START, PERIOD_TEXT, Pages, quoted, title_text

_FIRST_FRAME: Box = (LEFT, 195, WIDTH, 83)
_LATER_TOP, _LATER_BOTTOM = 26, 13
_INCOME = "harvest_planner/has_income"
_CELL_MARGIN = 0.8
_MOST_LINES = 99_999

_Column = tuple[str, str, float, bool]  # heading, expression, width, whether it is a figure


def add_schedule(layout: QgsPrintLayout, pages: Pages) -> None:
    table = QgsLayoutItemAttributeTable.create(layout)
    layout.addMultiFrame(table)
    table.setMaximumNumberOfFeatures(_MOST_LINES)
    style_table(table)
    table.setEmptyTableBehavior(QgsLayoutTable.EmptyTableMode.ShowMessage)
    table.setEmptyTableMessage(tr("Nothing is cut."))
    _add_frame(layout, table, _FIRST_FRAME, 0)


def style_table(table: QgsLayoutTable) -> None:
    table.setCellMargin(_CELL_MARGIN)
    table.setHeaderMode(QgsLayoutTable.HeaderMode.AllFrames)
    table.setHeaderTextFormat(text_format(8, bold=True))
    table.setContentTextFormat(text_format(8))
    table.setWrapBehavior(QgsLayoutTable.WrapBehavior.WrapText)
    table.setVerticalGrid(False)
    table.setGridColor(QColor(UNCUT_EDGE))
    table.setGridStrokeWidth(0.15)
    shade = QgsLayoutTableStyle()
    shade.enabled, shade.cellBackgroundColor = True, QColor(UNCUT)
    table.setCellStyle(QgsLayoutTable.CellStyleGroup.HeaderRow, shade)


def fill_schedule(layout: QgsPrintLayout, pages: Pages, layer: QgsVectorLayer) -> None:
    """A table that already reads this layer keeps the columns that the user has given it."""
    table = _table(layout)
    has_income = Column.INCOME in layer.fields().names()
    if table is None:
        return
    if table.vectorLayer() is not layer or bool(table.customProperty(_INCOME)) != has_income:
        table.setCustomProperty(_INCOME, "yes" if has_income else "")
        table.setVectorLayer(layer)
        table.setColumns(filled_columns(_columns(pages, has_income)))
        page = "''" if pages is Pages.OVERVIEW else "@atlas_pagename"
        table.setFeatureFilter(
            f"\"pages\" = '{pages.value}' AND coalesce(\"page\", '') = {page} "
            f'AND "period" = to_int(@{PERIOD_START})'
        )
        table.setFilterFeatures(True)
        table.setUseConditionalStyling(True)
        _stretch(table, table.frame(0).rect().width())


def height_within(layout: QgsPrintLayout, width: float, most: float) -> float | None:
    """The height that the table needs at this width, or None if that is more than `most`."""
    table = _table(layout)
    if table is None:
        return 0
    _stretch(table, width)

    def fits(height: float) -> bool:
        table.frame(0).attemptResize(QgsLayoutSize(width, height))
        table.recalculateFrameSizes()
        return bool(table.totalSize().height() <= height + 0.01)

    if not fits(most):
        return None
    least = 10.0  # for the heading, and a line or the words that nothing is cut
    while most - least > 1:
        middle = (least + most) / 2
        least, most = (least, middle) if fits(middle) else (middle, most)
    return most


def place_schedule(layout: QgsPrintLayout, kind: Pages, box: Box) -> None:
    """The table has the second page, which is not printed if it gets a box of some height."""
    table = _table(layout)
    if table is None:
        return
    frames, pages = table.frames(), layout.pageCollection()
    _stretch(table, box[2])
    while pages.pageCount() <= len(frames):
        _add_page(layout, kind)
    for page, frame in enumerate(frames, 1):
        place(layout, frame, frame.id(), _later_box(layout, page), page)
    if box[3]:
        place(layout, frames[0], frames[0].id(), box)
    pages.page(1).setExcludeFromExports(bool(box[3]))
    table.recalculateFrameSizes()


def make_room(layout: QgsPrintLayout, pages: Pages) -> None:
    """Add pages until the table fits as it now is. One that it leaves empty is not printed."""
    table = _table(layout)
    if table is None:
        return
    table.refreshAttributes()
    while table.frameCount() < 2 or _overflows(table):
        index = _add_page(layout, pages)
        _add_frame(layout, table, _later_box(layout, index), index).setHidePageIfEmpty(True)
        table.recalculateFrameSizes()


def _add_page(layout: QgsPrintLayout, pages: Pages) -> int:
    page, paper = QgsLayoutItemPage(layout), layout.pageCollection().page(0).rect()
    page.setPageSize(QgsLayoutSize(*sorted((paper.width(), paper.height()))))
    layout.pageCollection().addPage(page)
    index = int(layout.pageCollection().pageCount()) - 1
    heading = tr("{title} (continued)", title=title_text(pages)) + f"\n[% @{PERIOD_TEXT} %]"
    add_label(layout, "continued", heading, (LEFT, 10, WIDTH, 15), text_format(11, True), index)
    return index


def _overflows(table: QgsLayoutItemAttributeTable) -> bool:
    """QGIS cannot tell unless the last frame holds a line, so there is always a second one."""
    return bool(table.totalSize().height() > sum(f.rect().height() for f in table.frames()) + 0.01)


def _later_box(layout: QgsPrintLayout, page: int) -> Box:
    paper = layout.pageCollection().page(page).rect()
    return LEFT, _LATER_TOP, paper.width() - 2 * LEFT, paper.height() - _LATER_TOP - _LATER_BOTTOM


def _stretch(table: QgsLayoutItemAttributeTable, width: float) -> None:
    """The widest column takes up the difference. The table is then read afresh."""
    columns = table.columns()
    if columns and all(column.width() for column in columns):
        spare = width - sum(column.width() + 2 * _CELL_MARGIN for column in columns)
        widest = max(columns, key=lambda column: column.width())
        if abs(spare) > 2 * _CELL_MARGIN + 0.5 and widest.width() + spare > 20:
            widest.setWidth(widest.width() + spare)
            table.setColumns(columns)
    table.refreshAttributes()


def _table(layout: QgsPrintLayout) -> QgsLayoutItemAttributeTable | None:
    frame = layout.itemById("schedule")
    return frame.multiFrame() if isinstance(frame, QgsLayoutFrame) else None


def _add_frame(
    layout: QgsPrintLayout, table: QgsLayoutItemAttributeTable, box: Box, page: int
) -> QgsLayoutFrame:
    frame = QgsLayoutFrame(layout, table)
    frame.attemptResize(QgsLayoutSize(*box[2:]))
    table.addFrame(frame)
    place(layout, frame, f"schedule {page + 1}" if page else "schedule", box, page)
    return frame


def _columns(pages: Pages, has_income: bool) -> list[_Column]:
    """They read the lines of `printed_lines`."""
    heading = f'if("sum" = \'{TOTAL}\', {quoted(tr("Total"))}, "heading")'
    area, volume = figure(f'"{Column.AREA_HA}"', 1), figure(f'"{Column.VOLUME_M3}"')
    income = f"if(\"{Column.INCOME}\" = 0, '', {figure(Column.INCOME)})"
    incomes = [(tr("Income (€)"), income, 24, True)] * has_income
    if pages is Pages.OVERVIEW:
        return [
            (tr("Owner"), heading, 0, False),
            (tr("Forest (ha)"), area, 30, True),
            (tr("Volume (m³)"), volume, 30, True),
            *incomes,
        ]
    kinds = " ".join(
        f"WHEN \"{Column.ACTION}\" = '{kind}' THEN {quoted(label)}"
        for kind, label in kind_labels().items()
    )
    sums = f"WHEN \"sum\" = '{SUBTOTAL}' THEN {quoted(tr('Subtotal'))} WHEN \"sum\" <> '' THEN ''"
    name, width = (tr("Year"), 11) if pages is Pages.OWNER else (tr("Owner"), 38)
    return [
        (name, heading, width, False),
        (tr("Cut"), f"CASE {kinds} {sums} ELSE {quoted(tr('No cut'))} END", 25, False),
        (tr("Units"), f'"{Column.UNITS}"', 0, False),
        (tr("Area (ha)"), _if_cut(area), 17, True),
        (tr("Volume (m³)"), _if_cut(volume), 22, True),
        *incomes,
    ]


def _if_cut(expression: str) -> str:
    return f"if(\"{Column.ACTION}\" <> '' OR \"sum\" <> '', {expression}, '')"


def filled_columns(columns: list[_Column]) -> list[QgsLayoutTableColumn]:
    """The column without a width takes what the others leave."""
    spare = WIDTH - sum(width + 2 * _CELL_MARGIN for _, _, width, _ in columns)
    return [_column(name, value, width or spare, right) for name, value, width, right in columns]


def _column(heading: str, expression: str, width: float, is_figure: bool) -> QgsLayoutTableColumn:
    column = QgsLayoutTableColumn(heading)
    column.setAttribute(expression)
    column.setWidth(width)
    column.setHAlignment(Qt.AlignmentFlag.AlignRight if is_figure else Qt.AlignmentFlag.AlignLeft)
    column.setVAlignment(Qt.AlignmentFlag.AlignTop)
    return column
