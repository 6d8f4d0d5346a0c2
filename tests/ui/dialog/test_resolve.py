"""A re-solve changes the data under the user's layers, and says what moved."""

import pytest
from qgis.core import (
    QgsDateTimeRange,
    QgsFeatureRequest,
    QgsInterval,
    QgsSingleSymbolRenderer,
    QgsTemporalNavigationObject,
    QgsVectorLayer,
    QgsVectorLayerTemporalContext,
)
from qgis.PyQt.QtGui import QColor

from harvest_planner.domain.text import number
from harvest_planner.ui.map.plan_layers import solved_plans
from harvest_planner.ui.map.plan_styles import Table
from harvest_planner.ui.map.symbols import plain_symbol


@pytest.fixture
def layers(project, forest, solve):
    solve()
    return solved_plans(project)[0].layers


def rules(layer):
    return {rule.ruleKey(): rule for rule in layer.renderer().rootRule().descendants()}


def test_the_users_styling_stays_and_the_volumes_follow(dialog, project, layers, solve, edit):
    cuts, units = layers[Table.CUTS], layers[Table.UNITS]
    rules(cuts)["2032/clearcut"].setSymbol(plain_symbol(QColor("red")))
    rules(cuts)["2032"].setActive(False)
    rules(cuts)["2032"].setLabel("Last year, " + rules(cuts)["2032"].label())
    cuts.setOpacity(0.5)
    units.setName("Talhões")
    units.setLabelsEnabled(False)
    units.setRenderer(QgsSingleSymbolRenderer(plain_symbol(QColor("blue"))))
    edit("O'Neil", basal_area=35)
    edit("a/b", burnt=1)
    plan = solve()

    assert solved_plans(project)[0].layers == layers
    assert sum(row["volume_m3"] for row in cuts.getFeatures()) == pytest.approx(plan.total_m3)
    assert cuts.name() == f"Cuts: {number(plan.total_m3)} m³"
    assert (units.name(), units.labelsEnabled()) == ("Talhões", False)
    assert units.renderer().symbol().color() == QColor("blue")
    assert cuts.readOnly()
    for layer in (cuts, QgsVectorLayer(f"{dialog.state.plan_path}|layername=cuts")):
        legend = rules(layer)
        assert layer.opacity() == 0.5
        assert legend["2032/clearcut"].symbol().color() == QColor("red")
        assert not legend["2032"].active()
        assert (
            legend["2032"].label() == f"Last year, 2032: {number(plan.volumes('year')[2032,])} m³"
        )
        assert next(iter(legend)) == "2027"
        assert "2027/salvage" in legend


def test_a_rule_that_leaves_the_plan_comes_back_as_it_was(forest, layers, solve, edit):
    cuts = layers[Table.CUTS]
    rules(cuts)["2032/clearcut"].setSymbol(plain_symbol(QColor("red")))
    edit("O'Neil", burnt=1)
    solve()
    assert "2032/clearcut" not in rules(cuts)
    forest.rollBack()
    solve()
    assert rules(cuts)["2032/clearcut"].symbol().color() == QColor("red")
    assert "2027/salvage" not in rules(cuts)


def test_a_removed_layer_comes_back_in_its_place(project, layers, solve):
    group = solved_plans(project)[0].group
    group.removeLayer(layers[Table.CUTS])
    project.removeMapLayer(layers[Table.CUTS].id())
    solve()
    assert [node.layer() for node in group.children()] == [
        *solved_plans(project)[0].layers.values()
    ]


def test_the_results_list_what_changed(dialog, part, forest, layers, solve, edit):
    before = solve()
    assert part("changes_summary").text() == "Nothing changed since the last plan."
    edit("O'Neil", burnt=1)
    loss = number(solve().total_m3 - before.total_m3)
    model = part("changes").model()
    assert model.rowCount() == 1
    row = [model.index(0, column).data() for column in range(4)]
    assert row == ["O'Neil", "Clear-cut in 2032", "Salvage in 2027", loss]
    assert f"{loss} m³" in part("changes_summary").text()
    part("changes").selectRow(0)
    assert [unit["unit"] for unit in forest.selectedFeatures()] == ["O'Neil"]


def test_each_frame_of_the_temporal_controller_is_one_year(dialog, project, layers):
    cuts, times = layers[Table.CUTS], project.timeSettings()
    player, context = QgsTemporalNavigationObject(), QgsVectorLayerTemporalContext()
    player.setTemporalExtents(times.temporalRange())
    player.setFrameDuration(QgsInterval(times.timeStep(), times.timeStepUnit()))
    context.setLayer(cuts)
    shown = []
    for frame in range(player.totalFrameCount()):
        span = QgsDateTimeRange(player.dateTimeRangeForFrameNumber(frame))
        condition = cuts.temporalProperties().createFilterString(context, span)
        rows = cuts.getFeatures(QgsFeatureRequest().setFilterExpression(condition))
        shown += [(row["unit"], 2027 + frame) for row in rows]
    assert player.totalFrameCount() == 6
    assert sorted(shown) == sorted((cut.unit, cut.year) for cut in dialog.state.plan.cuts)
