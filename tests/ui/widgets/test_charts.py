"""Axes, and charts from one category to a hundred."""

import pytest
from qgis.PyQt.QtGui import QColor, QPalette

from harvest_planner.ui.widgets.charts.axis import ticks
from harvest_planner.ui.widgets.charts.bar_chart import BarChart
from harvest_planner.ui.widgets.charts.chart import Series
from harvest_planner.ui.widgets.charts.line_chart import LineChart


def test_ticks_are_round_and_take_in_zero():
    assert ticks(12, 87) == [0, 20, 40, 60, 80, 100]
    assert ticks(0, 0) == [0, 1]


@pytest.mark.parametrize("kind", [LineChart, BarChart])
@pytest.mark.parametrize("count", [1, 100])
def test_a_chart_paints_and_describes_its_values(qgis_app, kind, count):
    chart = kind("Volume", "chart")
    chart.set_data(range(count), [Series("<b>", [0] * count)])
    flat = chart.grab().toImage()
    chart.set_data(range(count), [Series("<b>", [1500] * count)])
    assert chart.grab().toImage() != flat
    assert chart.accessibleDescription().startswith("0; <b>: 1,500")


@pytest.mark.parametrize("base", ["#323232", "#ffffff"])
def test_the_text_stands_out_in_any_theme(qgis_app, base):
    chart = LineChart("Title", "chart")
    palette = chart.palette()
    palette.setColor(QPalette.ColorRole.Base, QColor(base))
    chart.setPalette(palette)
    picture = chart.grab().toImage()
    greys = {picture.pixelColor(x, y).lightness() for x in range(60) for y in range(25)}
    assert max(greys) - min(greys) > 120
