"""An edit of a file either saves whole, or changes nothing and says why."""

import sqlite3
from contextlib import closing

import pytest
from qgis.core import (
    QgsDefaultValue,
    QgsFeature,
    QgsField,
    QgsFieldConstraints,
    QgsGeometry,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QByteArray, QCoreApplication, QDate
from sources import FIGURES, FileSource, box

from harvest_planner.domain.errors import PlannerError
from harvest_planner.domain.fields.roles import Role
from harvest_planner.ui.layers.edits import one_edit, write

STREAM = "LINESTRING(60 -50, 60 250)"


def hectares(source):
    return {row.cells["unit"]: round(row.area / 1e4, 2) for row in source.rows()}


def assert_refused(hands, layer, name, words):
    assert words in hands.apply(name)
    assert (layer.isEditable(), layer.isEditCommandActive()) == (False, False)
    assert layer.featureCount() == 2
    assert hands.part(f"{name}_copy").isVisible()


@pytest.mark.parametrize("ending", ["gpkg", "sqlite"])
def test_a_trigger_that_would_stop_the_save_is_found_first(hands, two_units, ending):
    source = two_units(ending)
    source.sql(
        "CREATE TRIGGER shut BEFORE INSERT ON units BEGIN SELECT RAISE(ABORT, 'no new units'); END"
    )
    layer = hands.plan(source.layer())
    assert_refused(hands, layer, hands.split(3), "no new units")
    assert hands.part("split_status").text().startswith("A: nothing was changed.")
    assert hectares(source) == {"A": 8, "B": 2}


def test_a_key_of_two_fields_that_the_parts_would_share_is_named(hands, two_units):
    source = two_units(parish=("x", "y"))
    source.sql("CREATE UNIQUE INDEX place ON units (owner, parish)")
    assert_refused(hands, hands.plan(source.layer()), hands.split(3), "units.parish")


def test_a_trigger_that_drops_the_parts_in_silence_is_found(hands, two_units):
    source = two_units()
    source.sql(
        "CREATE TRIGGER tidy AFTER INSERT ON units BEGIN DELETE FROM units WHERE fid = NEW.fid; END"
    )
    assert_refused(hands, hands.plan(source.layer()), hands.split(3), "would lose land")


def test_a_unique_field_gets_its_default_or_stays_empty(hands, two_units):
    source = two_units(guid=("g1", "g2"), deed=("d1", "d2"), remark=("", "wet"))
    source.sql("CREATE UNIQUE INDEX g ON units (guid); CREATE UNIQUE INDEX d ON units (deed)")
    layer = hands.plan(source.layer())
    layer.setDefaultValueDefinition(layer.fields().indexOf("guid"), QgsDefaultValue("uuid()"))
    layer.setDefaultValueDefinition(layer.fields().indexOf("remark"), QgsDefaultValue("'new'"))
    hands.apply(hands.split(3))
    assert layer.commitChanges()
    rows = [row.cells for row in source.rows()]
    assert len({row["guid"] for row in rows}) == 4
    assert [(row.get("deed"), row.get("remark")) for row in rows[2:]] == [(None, None)] * 2


def test_the_key_as_code_under_a_filter_takes_no_hidden_key(hands, two_units):
    source = two_units()
    layer = hands.plan(source.layer())
    hands.state.set_field(Role.UNIT, "fid")
    layer.setSubsetString("fid = 1")
    hands.apply(hands.split(3))
    assert "filter hides once this is saved: 2." in hands.notes("split")
    assert layer.commitChanges()
    assert source.sql("SELECT fid FROM units") == [(1,), (2,), (3,), (4,)]
    assert sum(row.area for row in source.rows()) == pytest.approx(100_000)


def test_the_parts_of_a_selected_unit_are_planned_too(hands, two_units):
    layer = hands.plan(two_units().layer())
    layer.selectByIds([1])
    hands.state.set_selected_only(True)
    hands.apply(hands.split(3))
    assert sum(cut.area_ha for cut in hands.state.plan.cuts) == pytest.approx(8, abs=0.01)


def test_a_code_that_its_field_cannot_hold_leaves_no_edit_open(hands, two_units):
    layer = hands.plan(two_units(codes=(2**31 - 1, 5)).layer())
    assert_refused(hands, layer, hands.split(3), "too narrow for “2147483648”")
    hands.part("split_copy").click()
    assert "It is in the layer" in hands.apply(hands.work_out("split", is_begun=True))


def test_a_fault_of_ours_leaves_no_edit_half_made(hands, two_units):
    layer = hands.plan(two_units().layer())

    def fail_half_way():
        with one_edit(layer, "Half"):
            write(layer, "age", 1, [1])
            write(layer, "no such field", 1, [1])

    with pytest.raises(PlannerError, match="your data is unchanged"):
        fail_half_way()
    assert (layer.isEditable(), layer.getFeature(1)["age"]) == (False, 60)


def test_the_users_own_edit_that_cannot_be_saved_is_told_apart_and_kept(hands, two_units):
    source = two_units(deed=("d1", "d2"))
    source.sql("CREATE UNIQUE INDEX d ON units (deed)")
    layer = hands.plan(source.layer())
    layer.startEditing()
    layer.changeAttributeValue(2, layer.fields().indexOf("deed"), "d1")
    assert "earlier edits that cannot be saved" in hands.apply(hands.split(3))
    assert (layer.getFeature(2)["deed"], layer.featureCount()) == ("d1", 2)


def test_a_constraint_of_the_layers_form_is_kept(hands, two_units):
    layer = hands.plan(two_units().layer())
    index = layer.fields().indexOf("unit")
    layer.setConstraintExpression(index, 'length("unit") = 1')
    kinds, strengths = QgsFieldConstraints.Constraint, QgsFieldConstraints.ConstraintStrength
    layer.setFieldConstraint(index, kinds.ConstraintExpression, strengths.ConstraintStrengthHard)
    assert_refused(hands, layer, hands.split(3), "constraint on the field “unit”")


def test_a_file_that_another_program_is_writing_is_refused(hands, two_units):
    source = two_units()
    layer = hands.plan(source.layer())
    hands.split(3)
    hands.rest()
    with closing(sqlite3.connect(source.path, isolation_level=None)) as other:
        other.execute("BEGIN IMMEDIATE")
        assert_refused(hands, layer, "split", "another program is writing")


@pytest.mark.parametrize("tool", ["split", "plots"])
def test_a_preview_is_not_applied_to_a_renumbered_shapefile(hands, tmp_path, tool):
    units = [
        ({"unit": c, **FIGURES}, box(500 * n, 400 if c == "B" else 100))
        for n, c in enumerate("ABC")
    ]
    source = FileSource(tmp_path / "units.shp").create(units)
    layer = hands.plan(source.layer())
    layer.startEditing()
    layer.deleteFeature(0)
    name = hands.split(4.5) if tool == "split" else hands.plots("B")
    assert layer.commitChanges()
    assert "has changed since this was worked out" in hands.apply(name)
    assert not layer.isEditable()
    hands.apply(hands.work_out(name))
    assert layer.commitChanges()
    (other,) = (row for row in source.rows() if row.cells["unit"] == "C")
    assert (other.area, other.cells["age"]) == (20_000, 60)


def test_a_preview_is_not_applied_after_another_program_changed_the_unit(hands, two_units):
    source = two_units()
    hands.plan(source.layer())
    hands.split(3)
    other = source.layer()
    other.dataProvider().changeGeometryValues({1: QgsGeometry.fromWkt(box(0, 450))})
    assert "has changed since this was worked out" in hands.apply("split")


@pytest.mark.parametrize("ending", ["gpkg", "sqlite"])
@pytest.mark.parametrize("then", ["discard", "undo and save", "mend and save"])
def test_a_save_that_fails_later_takes_no_land(hands, two_units, ending, then):
    source = two_units(ending, area_ha=(8.0, 2.0))
    layer = hands.plan(source.layer())
    hands.apply(hands.split(4.5))
    hands.rest()
    source.sql("CREATE TRIGGER late BEFORE INSERT ON units BEGIN SELECT RAISE(ABORT, 'no'); END")
    assert not layer.commitChanges()
    if then == "discard":
        layer.rollBack()
    else:
        QCoreApplication.processEvents()  # as while QGIS shows its errors
        assert hectares(source) == {"A": 8, "B": 2}
        source.sql("DROP TRIGGER late")
        if then == "undo and save":
            layer.undoStack().setIndex(0)
        assert layer.commitChanges()
    wanted = {"A": 4, "A-2": 4, "B": 2} if then == "mend and save" else {"A": 8, "B": 2}
    assert hectares(source) == wanted
    assert {row.cells["unit"]: row.cells["area_ha"] for row in source.rows()} == wanted


def test_a_virtual_area_follows_the_parts_before_they_are_saved(hands, two_units):
    layer = hands.plan(two_units().layer())
    kind = layer.fields().field("stems_ha").type()
    layer.addExpressionField("round($area / 10000, 2)", QgsField("area_ha", kind))
    hands.apply(hands.split(4.5))
    assert sorted(cut.area_ha for cut in hands.state.plan.cuts) == [2, 4, 4]


def test_joined_remarks_that_the_parts_lack_are_named(hands, two_units):
    layer = hands.plan(two_units().layer())
    table = hands.join(layer, [{"unit": "A", "remark": "steep"}])
    hands.apply(hands.split(4.5))
    assert "the new parts lack “remark”" in hands.notes("split")
    assert table.featureCount() == 1


def test_measures_and_heights_are_carried_into_the_parts(hands):
    fields = "&".join(f"field={name}:string" for name in ("unit", *FIGURES))
    layer, unit = QgsVectorLayer(f"PolygonZM?crs=EPSG:3763&{fields}", "f", "memory"), QgsFeature()
    unit.setAttributes(["A", *map(str, FIGURES.values())])
    ring = "0 0 100 1, 400 0 300 5, 400 200 300 5, 0 200 100 1, 0 0 100 1"
    unit.setGeometry(QgsGeometry.fromWkt(f"POLYGON ZM (({ring}))"))
    layer.dataProvider().addFeatures([unit])
    hands.plan(layer)
    hands.apply(hands.split(4.5))
    corners = (v for each in layer.getFeatures() for v in each.geometry().vertices())
    found = {(round(v.x()), round(v.z(), 3), round(v.m(), 3)) for v in corners}
    assert found == {(0, 100, 1), (200, 200, 3), (400, 300, 5)}


@pytest.mark.parametrize("kind", ["DATE", "DATETIME"])
def test_a_date_field_takes_the_year_of_a_survey(hands, two_units, kind):
    source = two_units()
    source.sql(f"ALTER TABLE units ADD survey_date {kind}")
    layer = hands.plan(source.layer())
    index = layer.fields().indexOf("survey_date")
    day = layer.fields()[index].convertCompatible(QDate(2025, 5, 1))
    layer.dataProvider().changeAttributeValues({1: {index: day}, 2: {index: day}})
    hands.solve()
    assert "It is in the layer" in hands.apply(hands.year(felled="A"))
    assert layer.commitChanges()
    hands.rest()
    dates = source.sql("SELECT substr(survey_date, 1, 10) FROM units")
    assert dates == [("2027-01-01",), ("2025-05-01",)]
    assert not hands.state.kept_plan.out_of_date
    hands.form("B")
    assert "survey of 2025-05-01" in hands.part("unit_survey").text()


def test_the_users_own_field_called_protected_is_left_alone(hands, two_units):
    source = two_units("shp", protected=("Natura 2000", "no"))
    layer = hands.plan(source.layer())
    hands.apply(hands.protect(STREAM, rule=2))
    hands.apply(hands.fire(box(-10, 450, 210)))
    assert layer.commitChanges()
    (strip,) = (row.cells for row in source.rows() if row.cells.get("lock"))
    assert (strip["protected"], strip["lock"], strip["age"]) == ("Natura 2000", "keep", 0)
    assert strip["unit"] not in [cut.unit for cut in hands.state.plan.cuts]


def test_a_tick_lets_land_that_is_never_salvaged_start_again(hands, two_units):
    layer = hands.plan(two_units().layer())
    hands.apply(hands.protect(box(500, 100), rule=2))
    assert "starts again and nothing is sold" in hands.form("B", burnt=True)
    unit = layer.getFeature(2)
    assert (unit["lock"], unit["protected"], unit["age"]) == ("keep", "keep, no salvage", 0)
    assert [cut.unit for cut in hands.solve().cuts] == ["A"]


@pytest.mark.parametrize("then", ["untick", "salvage"])
def test_a_ticked_unit_is_kept_again_afterwards(hands, two_units, then):
    layer = hands.plan(two_units().layer())
    hands.apply(hands.protect(box(500, 100)))
    hands.form("B", burnt=True)
    assert ("B", "salvage") in [(cut.unit, cut.action.value) for cut in hands.solve().cuts]
    hands.form("B", burnt=True) if then == "untick" else hands.apply(hands.year())
    assert (layer.getFeature(2)["lock"], layer.getFeature(2)["burnt"]) == ("keep", 0)


def test_a_failed_save_leaves_a_merged_unit_the_land_of_the_deleted_one(hands, tmp_path):
    shapes = {"A": box(0, 400), "B": box(500, 100), "C": box(600, 100)}
    units = [({"unit": code, **FIGURES}, shape) for code, shape in shapes.items()]
    source = FileSource(tmp_path / "units.gpkg").create(units)
    layer = hands.plan(source.layer())
    hands.apply(hands.split(4.5))
    layer.changeGeometry(2, QgsGeometry.fromWkt(box(500, 200)))
    layer.deleteFeature(3)
    source.sql("CREATE TRIGGER late BEFORE INSERT ON units BEGIN SELECT RAISE(ABORT, 'no'); END")
    assert not layer.commitChanges()
    layer.rollBack()
    assert hectares(source) == {"A": 8, "B": 4}


@pytest.mark.parametrize(("presses", "wanted"), [(2, {"A": 4, "A-2": 4}), (3, {"A": 8})])
def test_undo_after_a_failed_save_keeps_a_unit_with_its_parts(hands, two_units, presses, wanted):
    source = two_units()
    source.sql("CREATE UNIQUE INDEX code ON units (unit)")
    layer = hands.plan(source.layer())
    hands.apply(hands.split(4.5))
    twin = layer.getFeature(2)
    twin["fid"] = None
    layer.addFeature(twin)
    assert not layer.commitChanges()
    QCoreApplication.processEvents()
    for _ in range(presses):
        layer.undoStack().undo()
    assert layer.commitChanges()
    assert hectares(source) == {**wanted, "B": 2}


def test_a_remark_in_our_field_for_protections_cancels_none(hands, two_units):
    layer = hands.plan(two_units().layer())
    hands.apply(hands.protect(box(500, 100), rule=2))
    layer.changeAttributeValue(1, layer.fields().indexOf("protected"), "Natura 2000")
    hands.apply(hands.fire(box(500, 100)))
    assert [cut.unit for cut in hands.state.plan.cuts] == ["A"]


def test_a_photo_goes_into_the_parts_or_the_user_is_told(hands, two_units):
    source = two_units()
    source.sql("ALTER TABLE units ADD photo BLOB")
    layer = hands.plan(source.layer())
    photo = {layer.fields().indexOf("photo"): QByteArray(b"picture")}
    layer.dataProvider().changeAttributeValues({1: photo})
    hands.apply(hands.split(4.5))
    assert layer.commitChanges()
    (whole,), _, (part,) = source.sql("SELECT photo FROM units")
    assert whole == b"picture"
    assert ("without “photo”" in hands.notes("split")) == (part != whole)


def test_a_unit_that_gets_a_code_of_its_own_is_named(hands, two_units):
    hands.plan(two_units(codes=("A", "A")).layer())
    hands.split(4.5)
    assert "get these: A (2)." in hands.notes("split")
