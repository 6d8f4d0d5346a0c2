"""The Units and Compare tabs, on the real worker."""

import pytest
from qgis.core import QgsFeature, QgsField, QgsVectorLayer

from harvest_planner.domain.fields.roles import Role
from harvest_planner.ui.layers.cells import is_yes, stored_value


@pytest.fixture
def tab(forest, part):
    part("tabs").setCurrentWidget(part("this_year_tab"))
    return part


def test_a_lock_is_checked_and_gives_way_to_a_fire_in_one_edit(tab, forest, wait_until):
    forest.selectByIds([3])
    for action, answer in ((2, "cannot be clear-cut"), (0, "Done")):
        assert not forest.isEditable()
        tab("lock_action").setCurrentIndex(action)
        tab("lock_units").click()
        wait_until(lambda: "Checking" not in tab("units_news").text())
        assert answer in tab("units_news").text()
    tab("unit_burnt").click()
    tab("unit_age").setText("15,5")
    tab("apply_edit").click()
    wait_until(lambda: tab("units_news").text() != "Working…")
    unit = forest.getFeature(3)
    assert (unit["burnt"], unit["age"]) == (1, 15.5)
    assert (unit["lock"], unit["protected"]) == ("no clearcut", "keep")
    forest.undoStack().undo()
    assert forest.getFeature(3)["lock"] == "keep"
    forest.undoStack().undo()
    assert "lock" not in forest.fields().names()


def test_plans_are_listed_explained_and_mapped(tab, dialog, forest, project, solve):
    solve()
    tab("tabs").setCurrentWidget(tab("this_year_tab"))
    forest.selectByIds([1])
    assert tab("unit_story").text().startswith("Clear-cut in 2032")
    assert tab("unit_volume_chart").series[0].values[-1] == 0
    dialog.state.add_scenario(dialog.state.scenario)
    dialog.state.change_settings(min_cut_age=90)
    solve()
    assert tab("comparison").rowCount() == 2
    tab("open_comparison").click()
    assert tab("table_by_year").rowCount() == 4
    for _ in range(2):
        tab("map_differences").click()
    (layer,) = (x for x in project.mapLayers().values() if x.name().startswith("Differences"))
    assert {u["unit"]: u["difference"] for u in layer.getFeatures()}["O'Neil"] == "only_a"
    dialog.state.change_settings(min_cut_age=20)
    assert layer.name().startswith("(out of date) Differences")
    dialog.state.change_settings(min_cut_age=90)
    assert layer.name().startswith("Differences")
    dialog.state.change_settings(min_cut_age=20)
    solve()
    assert layer.name().startswith("(out of date) Differences")


def test_a_virtual_field_is_refused_and_nothing_is_written(tab, dialog, forest, wait_until):
    forest.addExpressionField("20", QgsField("si", forest.fields().field("age").type()))
    dialog.state.set_field(Role.SITE_INDEX, "si")
    forest.selectByIds([1, 2])
    assert tab("unit_age").placeholderText() == "mixed"
    tab("unit_age").setText("30")
    tab("unit_site_index").setText("19")
    tab("apply_edit").click()
    wait_until(lambda: tab("units_news").text() != "Working…")
    assert "joined or virtual" in tab("units_news").text()
    assert (forest.getFeature(1)["age"], forest.isEditable()) == (60, False)


@pytest.mark.parametrize(("no", "yes"), [("Não", "Sim"), ("NO", "YES"), ("0", "1"), ("", "1")])
def test_a_tick_is_written_in_the_style_of_its_field(qgis_app, no, yes):
    layer, unit = QgsVectorLayer("None?field=burnt:string", "", "memory"), QgsFeature()
    unit.setAttributes([no])
    layer.dataProvider().addFeatures([unit])
    assert stored_value(layer, "burnt", True) == yes


def test_the_form_reads_a_tick_as_the_engine_does():
    texts = ["1.0", "1,0", "Sim", "0,0", "10", "-1", ""]
    assert [text for text in texts if is_yes(text)] == ["1.0", "1,0", "Sim"]
