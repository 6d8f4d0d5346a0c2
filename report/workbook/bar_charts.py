"""A spreadsheet's own bar chart of a table's columns, stacked."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from openpyxl.chart import BarChart, Reference, Series
from openpyxl.chart.data_source import AxDataSource, NumData, NumVal, StrData, StrRef, StrVal
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.drawing.line import LineProperties

from ...domain.figures import Figure, Rows
from ...domain.treatments.prescription import Action
from .sheets import printable

_COLOURS = {Action.THINNING: "9CCB86", Action.CLEARCUT: "2F6B47", Action.SALVAGE: "D55E00"}
_BLUE, _GREY = "3D6FA3", "DDDDDD"


class Bars(NamedTuple):
    """Which of a table's columns to draw, counted from 0. A last row of totals is not drawn."""

    columns: Sequence[int]
    has_total: bool = False
    is_lying: bool = False


def bar_chart(sheet: Any, table: Rows, top: int, bars: Bars) -> BarChart:
    """Return a stacked bar chart of a table in a sheet.

    `top` is the heading's row. The chart carries its figures too, for previews.
    """
    heading, *rows = table[:-1] if bars.has_total else table
    chart = BarChart(barDir="bar" if bars.is_lying else "col", grouping="stacked", overlap=100)
    chart.gapWidth, chart.varyColors, chart.roundedCorners = 50, False, False
    colours = {f"{action.label} (m³)": colour for action, colour in _COLOURS.items()}

    def cells(column: int) -> Reference:
        return Reference(sheet, column + 1, top + 1, column + 1, top + len(rows))

    names = [StrVal(at, v=printable(str(row[0]))) for at, row in enumerate(rows)]
    for column in bars.columns:
        series, figures = Series(cells(column), title=heading[column]), (r[column] for r in rows)
        points = [NumVal(at, v=f.value) for at, f in enumerate(figures) if isinstance(f, Figure)]
        series.val.numRef.numCache = NumData(ptCount=len(rows), pt=points)
        series.cat = AxDataSource(strRef=StrRef(str(cells(0)), StrData(len(rows), names)))
        series.graphicalProperties.solidFill = colours.get(str(heading[column]), _BLUE)
        series.invertIfNegative = False
        chart.series.append(series)
    if heading[bars.columns[0]] in colours:
        chart.legend.position, chart.legend.overlay = "b", False
    else:
        chart.legend = None
    chart.x_axis.delete = chart.y_axis.delete = False
    chart.x_axis.tickLblPos, chart.y_axis.number_format = "low", "#,##0"
    chart.y_axis.majorGridlines.spPr = GraphicalProperties(ln=LineProperties(solidFill=_GREY))
    if all(float(point.v) >= 0 for each in chart.series for point in each.val.numRef.numCache.pt):
        chart.y_axis.scaling.min = 0  # or else a small difference would be drawn as a large one
    if bars.is_lying:
        chart.x_axis.scaling.orientation = "maxMin"  # from the top down, as in the table
    return chart
