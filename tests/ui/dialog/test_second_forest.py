"""A project that holds the sample and a forest of the user's own."""

import pytest
from qgis.core import QgsVectorLayer

from harvest_planner.ui.dialog.main_dialog import MainDialog
from harvest_planner.ui.map.plan_layers import plan_group


@pytest.fixture
def second(dialog, project, forest, solve):
    """Added after the first forest's plan, so QGIS puts it on top."""
    solve()
    layer = project.addMapLayer(QgsVectorLayer(forest.source(), "second"), False)
    project.layerTreeRoot().insertLayer(0, layer)
    layer.setSubsetString('"age" > 20')
    dialog.state.set_layer(layer)
    return layer


def test_its_plan_is_a_new_one_and_lies_above_it(dialog, part, project, second, solve, wait_until):
    wait_until(lambda: "another layer" in part("status").text())
    solve()
    root = project.layerTreeRoot()
    order = root.children()
    assert order.index(plan_group(project, "Mine")) < order.index(root.findLayer(second.id()))
    assert dialog.state.layer is second
    assert dialog.state.kept_plan.earlier is None
    wait_until(lambda: dialog.state.watch.is_settled)
    assert {
        name: (len(k.plan.owners), k.out_of_date) for name, k in dialog.state.plans.items()
    } == {
        "Mine": (1, False),
        "Mine, forest": (2, False),
    }
    solve()
    assert dialog.state.kept_plan.earlier is not None


@pytest.mark.parametrize("planned", ["forest", "second"])
def test_a_reopened_project_keeps_its_layer(
    planned, dialog, project, second, solve, qgis_iface, engine_client, wait_until
):
    dialog.state.set_layer(project.mapLayersByName(planned)[0])
    solve()
    path = project.fileName()
    assert project.write()
    dialog.shutdown()
    project.clear()
    assert project.read(path)
    reopened = MainDialog(qgis_iface, engine_client)
    try:
        wait_until(lambda: reopened.state.watch.is_settled)
        assert reopened.state.layer.name() == planned
        assert not reopened.state.kept_plan.out_of_date
    finally:
        reopened.shutdown()
        reopened.deleteLater()


def test_the_same_file_added_again_is_the_same_forest(
    dialog, project, forest, solve, edit, out_of_date
):
    solve()
    source = forest.source()
    project.removeMapLayer(forest.id())
    dialog.state.set_layer(project.addMapLayer(QgsVectorLayer(source, "again")))
    assert not out_of_date()
    edit("O'Neil", burnt=1)
    solve()
    assert dialog.state.kept_plan.earlier is not None


def test_an_edit_of_the_other_forest_outdates_its_plan(dialog, forest, second):
    forest.startEditing()
    forest.changeAttributeValue(1, forest.fields().indexOf("age"), 61)
    assert dialog.state.kept_plan.out_of_date


def test_the_other_forests_plans_are_not_solved_again(part, second):
    assert not part("compare_ticked").isEnabled()


def test_the_list_and_the_dialog_agree_once_the_layer_is_removed(
    dialog, part, project, forest, second
):
    project.removeMapLayer(second.id())
    assert dialog.state.layer is part("layer").currentLayer() is forest
