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

from ...domain.columns import Column
from ...domain.prescription import Action
from ...domain.text import tr
from ..map.figures import figure
from ..widgets.palette import UNCUT, UNCUT_EDGE
from .items import LEFT, WIDTH, Box, add_label, place, text_format
from .pages import Pages, quoted, title_text

_FIRST_FRAME: Box = (LEFT, 195, WIDTH, 83)
_LATER_FRAME: Box = (LEFT, 26, WIDTH, 258)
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
    conditions = {
        Pages.OWNER: f'"{Column.OWNER}" = @atlas_pagename',
        Pages.YEAR: f"""to_string("{Column.YEAR}") = @atlas_pagename AND "{Column.ACTION}" <> ''""",
    }
    table.setFilterFeatures(pages in conditions)
    table.setFeatureFilter(conditions.get(pages, ""))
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
        table.refreshAttributes()


def make_room(layout: QgsPrintLayout, pages: Pages) -> None:
    """Add pages until the table fits as it now is. One that it leaves empty is not printed."""
    table = _table(layout)
    if table is None:
        return
    table.refreshAttributes()
    while table.totalSize().height() > sum(f.rect().height() for f in table.frames()) + 0.01:
        page = QgsLayoutItemPage(layout)
        page.setPageSize("A4")
        layout.pageCollection().addPage(page)
        index = layout.pageCollection().pageCount() - 1
        heading = tr("{title} (continued)", title=title_text(pages))
        add_label(layout, "continued", heading, (LEFT, 12, WIDTH, 12), text_format(11, True), index)
        _add_frame(layout, table, _LATER_FRAME, index).setHidePageIfEmpty(True)
        table.recalculateFrameSizes()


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
    volume = (tr("Volume (m³)"), figure(f'"{Column.VOLUME_M3}"'), 22, True)
    if pages is Pages.OVERVIEW:
        area = (tr("Area (ha)"), figure(f'"{Column.AREA_HA}"'), 30, True)
        income = [(tr("Income (€)"), figure(f'"{Column.INCOME}"'), 30, True)] * has_income
        return [
            (tr("Owner"), f'"{Column.OWNER}"', 0, False),
            area,
            (*volume[:2], 30, True),
            *income,
        ]
    kinds = " ".join(
        f"WHEN \"{Column.ACTION}\" = '{a.value}' THEN {quoted(a.label)}" for a in Action
    )
    heading, key, width = (
        (tr("Year"), f'to_string("{Column.YEAR}")', 11)
        if pages is Pages.OWNER
        else (tr("Owner"), f'"{Column.OWNER}"', 38)
    )
    income = [
        (tr("Income (€)"), f"if(\"{Column.LINE}\" = 0, {figure(Column.INCOME)}, '')", 23, True)
    ]
    return [
        (heading, f"if(\"{Column.LINE}\" = 0, {key}, '')", width, False),
        (tr("Cut"), f"CASE {kinds} ELSE {quoted(tr('No cut'))} END", 25, False),
        (tr("Units"), f'"{Column.UNITS}"', 0, False),
        (tr("Area (ha)"), _if_cut(figure(f'"{Column.AREA_HA}"', 1)), 17, True),
        (volume[0], _if_cut(volume[1]), 22, True),
        (tr("Total (m³)"), f"if(\"{Column.LINE}\" = 0, {figure(Column.SALE_M3)}, '')", 19, True),
        *income * has_income,
    ]


def _if_cut(expression: str) -> str:
    return f"if(\"{Column.ACTION}\" = '', '', {expression})"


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
