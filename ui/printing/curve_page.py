"""The printed page of a trade-off curve: its price, its chart and its table."""

from __future__ import annotations

import base64
from datetime import date
from pathlib import Path

from qgis.core import (
    QgsExpressionContextUtils,
    QgsFeedback,
    QgsLayoutFrame,
    QgsLayoutItemPicture,
    QgsLayoutItemTextTable,
    QgsLayoutMultiFrame,
    QgsLayoutSize,
    QgsPrintLayout,
    QgsProject,
)
from qgis.PyQt.QtCore import QBuffer
from qgis.PyQt.QtGui import QColor, QImage, QPalette

from ...domain.protocol.requests import TradeOff
from ...domain.summaries.tradeoff import Curve, caveats, varied
from ...domain.text import tr, year_span
from ..planning.curve_words import base_name
from ..widgets.charts.curve_chart import CurveChart
from ..widgets.palette import ALARM, PAPER
from .items import LEFT, WIDTH, Box, add_label, place, text_format
from .map_files import write_pdf
from .schedule import filled_columns, style_table

_CHART: Box = (LEFT, 66, WIDTH, 100)
_TABLE: Box = (LEFT, 170, WIDTH, 110)
_PIXELS_PER_MM = 4
_FINENESS = 4  # dots of the print for each pixel of the chart


def print_curve(
    project: QgsProject, request: TradeOff, curve: Curve, warning: str, path: Path
) -> None:
    """Write a PDF, or raise InputError."""
    layout = QgsPrintLayout(project)
    layout.initializeDefaults()
    layout.pageCollection().page(0).setPageSize("A4")
    _add_words(layout, request, curve, warning)
    chart = QgsLayoutItemPicture(layout)
    chart.setPicturePath(f"base64:{base64.b64encode(_picture(curve)).decode()}")
    place(layout, chart, "chart", _CHART)
    _add_table(layout, curve)
    write_pdf(layout, path.with_suffix(""), QgsFeedback())


def _add_words(layout: QgsPrintLayout, request: TradeOff, curve: Curve, warning: str) -> None:
    """They reach the page as variables, so that the user's names stay text."""
    title = tr("What “{rule}” costs", rule=varied(curve.setting).label)
    plan = tr("Harvest plan {years}", years=year_span(request.scenario.calendar))
    printed = tr("Printed on {date} with Harvest Planner.", date=date.today().isoformat())
    for name, text, top, height, look in (
        ("title", title, 12, 14, text_format(16, bold=True)),
        ("subtitle", f"{plan}. {base_name(request)}", 26, 9, text_format(10)),
        ("price", curve.price(), 37, 17, text_format(11, bold=True)),
        ("warning", f"{warning} {caveats(curve)}".strip(), 55, 10, text_format(8, True, ALARM)),
        ("footer", printed, 284, 5, text_format(7)),
    ):
        QgsExpressionContextUtils.setLayoutVariable(layout, f"harvest_{name}", text)
        add_label(layout, name, f"[% @harvest_{name} %]", (LEFT, top, WIDTH, height), look)


def _picture(curve: Curve) -> bytes:
    """The chart as a PNG, on white whatever the desktop's theme."""
    chart = CurveChart("printed_curve")
    font, palette = chart.font(), chart.palette()
    font.setPixelSize(3 * _PIXELS_PER_MM)
    palette.setColor(QPalette.ColorRole.Base, QColor(PAPER))
    chart.setFont(font)
    chart.setPalette(palette)
    chart.resize(*(int(_PIXELS_PER_MM * length) for length in _CHART[2:]))
    chart.show_curve(curve)
    image, file = QImage(chart.size() * _FINENESS, QImage.Format.Format_RGB32), QBuffer()
    image.setDevicePixelRatio(_FINENESS)
    chart.render(image)
    image.save(file, "PNG")
    return bytes(file.data())


def _add_table(layout: QgsPrintLayout, curve: Curve) -> None:
    heading, *rows = ([str(cell) for cell in row] for row in curve.table())
    table = QgsLayoutItemTextTable(layout)
    layout.addMultiFrame(table)
    style_table(table)
    widths = (50, 30, 30, 0)
    table.setColumns(filled_columns([(name, "", w, True) for name, w in zip(heading, widths)]))
    table.setContents(rows)
    frame = QgsLayoutFrame(layout, table)
    frame.attemptResize(QgsLayoutSize(*_TABLE[2:]))
    table.addFrame(frame)
    place(layout, frame, "points", _TABLE)
    table.setResizeMode(QgsLayoutMultiFrame.ResizeMode.RepeatUntilFinished)
