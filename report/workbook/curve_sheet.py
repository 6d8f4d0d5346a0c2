"""A trade-off curve as a sheet: its table, its price in words, and a chart that Excel can edit."""

from __future__ import annotations

from typing import Any

from openpyxl import Workbook
from openpyxl.chart import Reference, ScatterChart, Series
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.drawing.line import LineProperties

from ...domain.summaries.tradeoff import Curve, caveats
from ...domain.text import tr
from .sheets import add_page

_GREEN, _GREY = "3D8058", "DDDDDD"
_SIZE_CM = (18, 9)


def add_curve(book: Workbook, curve: Curve) -> None:
    """Add the sheet of a trade-off curve.

    The rows rise, since the chart joins them in their order. One with no plan is a gap.
    """
    rising = Curve(curve.setting, tuple(sorted(curve.points, key=lambda point: point.value)))
    table = rising.table()
    sheet = add_page(book, tr("Trade-off"), table, [*filter(None, [curve.price(), caveats(curve)])])
    if any(point.objective is not None for point in curve.points):
        sheet.add_chart(_chart(sheet, rising), f"A{len(table) + 4}")


def _chart(sheet: Any, curve: Curve) -> ScatterChart:
    chart, last = ScatterChart(scatterStyle="lineMarker", varyColors=False), len(curve.points) + 1
    values, totals = (Reference(sheet, column, 2, column, last) for column in (1, 2))
    series = Series(totals, values, title=curve.y_title)
    series.smooth, series.marker.symbol, series.marker.size = False, "circle", 7
    series.graphicalProperties = _drawn(_GREEN)
    series.marker.graphicalProperties = _drawn(_GREEN)
    chart.series.append(series)
    chart.legend, chart.roundedCorners, (chart.width, chart.height) = None, False, _SIZE_CM
    for axis, title in ((chart.x_axis, curve.x_title), (chart.y_axis, curve.y_title)):
        axis.title, axis.delete, axis.tickLblPos = title, False, "low"
        axis.title.overlay = False  # or else Excel draws it over the figures
        axis.majorGridlines.spPr = GraphicalProperties(ln=LineProperties(solidFill=_GREY))
    chart.x_axis.axPos = "b"
    return chart


def _drawn(colour: str) -> GraphicalProperties:
    return GraphicalProperties(solidFill=colour, ln=LineProperties(solidFill=colour, w=22_000))
