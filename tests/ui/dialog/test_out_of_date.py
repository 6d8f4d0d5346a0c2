"""Whatever would change the plan marks it, and nothing else does."""

import pytest
from qgis.core import (
    QgsFeature,
    QgsField,
    QgsGeometry,
    QgsLineString,
    QgsVectorLayer,
    QgsVectorLayerJoinInfo,
)

from harvest_planner.domain.fields.roles import Role
from harvest_planner.domain.plans.plan import Plan


def test_an_edit_marks_the_plan_until_it_is_undone(part, forest, solve, edit, out_of_date):
    solve()
    assert not out_of_date()
    assert part("solve").text() == "Re-&solve"
    edit("a/b", age=15)
    assert out_of_date()
    assert part("status").text().startswith("Out of date: the units")
    forest.undoStack().undo()
    assert not out_of_date()


@pytest.mark.parametrize("forest", ["gpkg", "shp"], indirect=True)
def test_saving_the_edits_does_not_mark_it(forest, solve, edit, out_of_date):
    edit("a/b", age=15)
    added = QgsFeature(forest.fields())
    for name, value in {"unit": "new", "owner": "a/b", "age": 20, "site_index": 17}.items():
        added[name] = value
    added["stems_ha"], added["basal_area"] = 900, 12.3
    added.setGeometry(QgsGeometry.fromWkt("POLYGON((0 200, 200 200, 200 400, 0 400, 0 200))"))
    forest.addFeature(added)
    assert solve().cuts
    assert forest.commitChanges()
    assert not out_of_date()


def test_a_split_marks_it(forest, solve, out_of_date):
    solve()
    forest.startEditing()
    forest.splitFeatures(QgsLineString([100.0, 100.0], [-10.0, 210.0]), False, False)
    assert out_of_date()
    forest.rollBack()
    assert not out_of_date()


def test_a_filter_a_selection_and_the_fields_count(dialog, forest, solve, out_of_date):
    solve()
    forest.setSubsetString("age > 20")
    assert out_of_date()
    forest.setSubsetString("")
    forest.selectByIds([1])
    assert not out_of_date()
    dialog.state.set_selected_only(True)
    assert out_of_date()
    forest.selectAll()
    assert not out_of_date()
    dialog.state.set_field(Role.OWNER, None)
    assert out_of_date()


@pytest.mark.parametrize("field", ["survey_years", "looked_up"])
def test_a_table_behind_a_field_counts(field, dialog, project, forest, solve, out_of_date):
    table = QgsVectorLayer("None?field=code:string&field=years:double", "survey", "memory")
    for unit in forest.getFeatures():
        row = QgsFeature()
        row.setAttributes([unit["unit"], unit["age"]])
        table.dataProvider().addFeatures([row])
    project.addMapLayer(table)
    join = QgsVectorLayerJoinInfo()
    join.setJoinLayer(table)
    join.setJoinFieldName("code")
    join.setTargetFieldName("unit")
    join.setUsingMemoryCache(True)
    forest.addJoin(join)
    lookup = "attribute(get_feature('survey', 'code', unit), 'years')"
    forest.addExpressionField(lookup, QgsField("looked_up", table.fields()[1].type()))
    dialog.state.set_field(Role.AGE, field)
    assert solve().cuts
    assert not out_of_date()
    table.startEditing()
    table.changeAttributeValue(1, 1, 61)
    assert out_of_date()


def test_a_setting_marks_it_until_it_is_put_back(part, forest, solve, out_of_date):
    solve()
    part("min_cut_age").setValue(45)
    assert out_of_date()
    part("min_cut_age").setValue(40)
    assert not out_of_date()


def test_an_edit_during_the_solve_marks_it(forest, solve, edit, out_of_date):
    forest.startEditing()
    outcome = solve(meanwhile=lambda: edit("a/b", age=15))
    assert isinstance(outcome, Plan), str(outcome)
    assert out_of_date()


def test_the_mark_holds_across_reopening(project, forest, solve, edit, out_of_date):
    solve()
    edit("a/b", age=15)
    assert out_of_date()
    assert project.write()
    forest.rollBack()
    assert project.read(project.fileName())
    assert not out_of_date()
    edit("a/b", age=15)
    assert next(each for each in project.mapLayers().values() if each.isEditable()).commitChanges()
    assert project.read(project.fileName())
    assert out_of_date()
