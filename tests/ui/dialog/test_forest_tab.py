"""The first screen: the summary, the next step, the colours and the fields."""

from pathlib import Path

import pytest
from qgis.core import (
    QgsExpressionContextUtils,
    QgsFeature,
    QgsRenderContext,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QPushButton

from harvest_planner.domain.fields.roles import Role
from harvest_planner.ui.map.plan_layers import plan_group
from harvest_planner.ui.map.symbols import plain_symbol


def legend_of_each_unit(layer):
    renderer, context = layer.renderer().clone(), QgsRenderContext()
    context.expressionContext().appendScope(QgsExpressionContextUtils.layerScope(layer))
    labels = {item.ruleKey(): item.label() for item in renderer.legendSymbolItems()}
    renderer.startRender(context, layer.fields())
    found = []
    for unit in layer.getFeatures():
        context.expressionContext().setFeature(unit)
        found += [labels[k] for k in renderer.legendKeysForFeature(unit, context) if k in labels]
    renderer.stopRender(context)
    return found


@pytest.fixture
def texts(dialog, project):
    """A layer of text fields, as a spreadsheet gives."""

    def add(**columns):
        fields = "&".join(f"field={name}:string" for name in columns)
        layer = QgsVectorLayer(f"Polygon?crs=EPSG:3763&{fields}", "texts", "memory")
        for row in zip(*columns.values()):
            unit = QgsFeature()
            unit.setAttributes(list(row))
            layer.dataProvider().addFeatures([unit])
        dialog.state.set_layer(project.addMapLayer(layer))
        return layer

    return add


def test_the_summary_follows_edits_and_the_selection(dialog, part, forest, edit, wait_until):
    assert wait_until(part("forest_size").text) == "3 units, 12 ha on the map, 2 owners"
    assert part("forest_stands").text() == "Ages in the layer: 14\N{EN DASH}60 years."
    edit("a/b", age=5)
    wait_until(lambda: "5\N{EN DASH}60" in part("forest_stands").text(), 10)
    forest.selectByIds([1])
    part("selected_only").click()
    assert wait_until(part("forest_size").text) == "1 unit, 4 ha on the map"


def test_one_button_at_a_time_is_the_next_step(dialog, part, request, solve):
    def standing_out():
        return [b.objectName() for b in dialog.findChildren(QPushButton) if b.styleSheet()]

    assert standing_out() == ["open_file"]
    request.getfixturevalue("forest")
    assert standing_out() == ["solve"]
    assert "2027" in part("next_step").text()
    dialog.state.set_field(Role.AGE, None)
    assert standing_out() == ["change_fields"]
    dialog.state.set_field(Role.AGE, "age")
    solve()
    assert standing_out() == []
    dialog.state.change_settings(years=7)
    assert standing_out() == ["solve"]


def test_ages_are_coloured_however_they_are_written(part, texts):
    layer = texts(age=["9,5", "10", "75", None, "?"])
    part("colour_age").click()
    assert legend_of_each_unit(layer) == [
        *("0 to 9 years", "10 to 19 years", "50 years or more", "No age", "No age")
    ]


def test_a_planting_date_stands_in_for_the_age(dialog, part, texts):
    dialog.state.change_settings(start_year=2027)
    layer = texts(planted=["2000", "15/03/1985"])
    part("colour_age").click()
    assert legend_of_each_unit(layer) == ["20 to 29 years", "40 to 49 years"]


def test_species_are_coloured_whatever_their_names(part, texts, wait_until):
    layer = texts(species=["Pinus radiata", "pinus radiata ", "d'Água\\", None])
    part("colour_species").click()
    assert legend_of_each_unit(layer) == [
        *("Pinus radiata", "Pinus radiata", "d'Água\\", "Other or not given")
    ]
    assert "Pinus radiata (2)" in wait_until(part("forest_stands").text)


def test_the_users_style_comes_back_after_the_project_is_reopened(dialog, part, project, forest):
    forest.setRenderer(QgsSingleSymbolRenderer(plain_symbol(QColor("#123456"))))
    file = Path(forest.source())
    data = file.read_bytes()
    for _ in range(2):
        part("colour_age").click()
    assert legend_of_each_unit(forest) == ["50 years or more", "20 to 29 years", "10 to 19 years"]
    assert (forest.isEditable(), file.read_bytes()) == (False, data)
    assert project.write()
    assert project.read()
    assert part("colour_age").isChecked()
    part("colour_own").click()
    assert dialog.state.layer.renderer().symbol().color().name() == "#123456"


def test_a_style_chosen_while_the_layer_is_coloured_is_the_users_own(part, forest):
    part("colour_age").click()
    forest.setRenderer(QgsSingleSymbolRenderer(plain_symbol(QColor("#654321"))))
    part("colour_age").click()
    part("colour_own").click()
    assert forest.renderer().symbol().color().name() == "#654321"


def test_a_plan_makes_way_for_the_colours_until_the_tab_is_left(part, project, forest, solve):
    solve()
    part("tabs").setCurrentIndex(0)
    part("colour_age").click()
    assert not plan_group(project, "Mine").isVisible()
    part("tabs").setCurrentIndex(2)
    assert plan_group(project, "Mine").isVisible()


def test_fields_show_their_values_and_which_are_required(dialog, part, forest):
    def required():
        return [r.value for r in Role if part(f"caption_{r.value}").text().endswith("*")]

    assert not part("field_age").isVisible()
    part("change_fields").click()
    assert part("examples_age").text() == "60; 25; 14"
    assert part("examples_owner").text() == "<b>; a/b"
    assert required() == ["age", "site_index", "stems_ha", "basal_area"]
    dialog.state.set_field(Role.SITE_INDEX, None)
    dialog.state.set_field(Role.DOM_HEIGHT, "site_index")
    assert required() == ["age", "dom_height", "stems_ha", "basal_area"]
    assert part("examples_dom_height").text() == "18; 16"
    assert not part("examples_site_index").isVisible()


def test_the_samples_choice_on_salvage_stays_with_the_sample(dialog, part, forest, solve):
    state = dialog.state
    state.delete_scenario()
    part("open_sample").click()
    sample = state.layer
    assert not solve().scenario.ending_age_counts_salvage
    state.set_layer(forest)
    assert not part("without_salvage").isChecked()
    state.set_layer(sample)
    assert part("without_salvage").isChecked()
    assert not state.kept_plan.settings_changed
    state.set_layer(forest)
    state.change_settings(min_sale=0)
    assert solve().scenario.ending_age_counts_salvage


def test_the_samples_choice_is_dropped_on_another_day_too(dialog, part, project, sample, texts):
    assert project.write()
    assert project.read()
    assert part("without_salvage").isChecked()
    texts(age=["30"])
    assert dialog.state.scenario.ending_age_counts_salvage


def test_the_users_own_choice_on_salvage_holds_for_every_layer(dialog, part, sample, texts):
    for _ in range(2):
        part("without_salvage").click()
    texts(age=["30"])
    assert not dialog.state.scenario.ending_age_counts_salvage
