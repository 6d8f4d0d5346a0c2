"""A layer that cannot be edited safely gives way to a GeoPackage, in one click."""

import shutil
import subprocess

import pytest
from qgis.core import QgsField, QgsGeometry, QgsVectorLayer
from qgis.PyQt.QtGui import QColor
from sources import FIGURES, FileSource, ServerSource, box

from harvest_planner.domain.fields.roles import Role
from harvest_planner.ui.map.plan_files import layer_file
from harvest_planner.ui.planning.copying import plan_a_working_copy


@pytest.fixture
def joined(hands, tmp_path):
    """Polygons with a code, a virtual field, and all their figures in a joined table."""
    units = [({"unit": "A"}, box(0, 400)), ({"unit": "B"}, box(500, 100))]
    source = FileSource(tmp_path / "units.shp").create(units)
    layer = source.layer()
    hands.join(layer, [{"unit": code, **FIGURES} for code in "AB"])
    layer.addExpressionField("lower(unit)", QgsField("small", layer.fields()[0].type()))
    hands.plan(layer)
    return source


def test_joined_figures_are_split_in_a_copy_that_has_the_style_and_the_plans(
    hands, project, joined
):
    state, original = hands.state, hands.state.layer
    original.renderer().symbol().setColor(QColor("#123456"))
    original.setFieldAlias(0, "Talhão")
    state.set_survey_year(2025)
    first = hands.solve()
    assert "“owner” is joined or virtual" in hands.apply(hands.split(4.5))
    hands.part("split_copy").click()
    hands.work_out("split", is_begun=True)
    hands.rest()
    copy = state.layer
    assert (
        "“forest” is unchanged, and is still good as a record"
        in hands.part("split_copy_words").text()
    )
    assert (copy.vectorJoins(), copy.expressionField(copy.fields().indexOf("small"))) == ([], "")
    assert (copy.renderer().symbol().color().name(), copy.fields().field("unit").alias()) == (
        "#123456",
        "Talhão",
    )
    assert (state.own_plan.plan, state.own_plan.out_of_date) == (first, False)
    assert state.survey_year() == 2025
    assert not project.layerTreeRoot().findLayer(original.id()).isVisible()

    hands.apply("split")
    assert copy.commitChanges()
    assert project.write()
    assert project.read(project.fileName())
    assert state.layer.name() == "forest (working copy)"
    assert hands.solve().total_m3 == pytest.approx(first.total_m3)
    rows = FileSource(layer_file(state.layer)).rows()
    assert [(r.cells["small"], r.cells["age"]) for r in rows] == [("a", 60), ("b", 60), ("a", 60)]
    assert len(joined.rows()) == 2


def test_a_part_in_several_pieces_needs_the_copy(hands, tmp_path):
    """Any straight line through a spiral crosses it several times."""
    turns = (
        "0 0, 100 0, 100 100, -100 100, -100 -100, 200 -100, 200 200, -200 200, -200 -200, 300 -200"
    )
    spiral = QgsGeometry.fromWkt(f"LINESTRING({turns}, 300 300)").buffer(20, 1)
    source = FileSource(tmp_path / "units.gpkg").create(
        [({"unit": "A", **FIGURES}, spiral.asWkt())]
    )
    hands.plan(source.layer())
    assert "several pieces" in hands.apply(hands.split(7))
    hands.part("split_copy").click()
    hands.apply(hands.work_out("split", is_begun=True))
    assert hands.state.layer.commitChanges()
    areas = [row.area for row in FileSource(layer_file(hands.state.layer)).rows()]
    assert (len(areas), sum(areas)) == (2, pytest.approx(source.rows()[0].area))


def test_ids_that_served_as_codes_stay_the_codes(hands, tmp_path):
    units = [(FIGURES, box(500 * n, 100)) for n in range(3)]
    layer = hands.plan(FileSource(tmp_path / "units.shp").create(units).layer())
    layer.selectByIds([0, 2])
    hands.state.set_selected_only(True)
    first = hands.solve()
    plan_a_working_copy(hands.state)
    hands.rest()
    assert not hands.state.own_plan.out_of_date
    assert (
        [cut.unit for cut in hands.solve().cuts] == [cut.unit for cut in first.cuts] == ["0", "2"]
    )


def test_hidden_units_come_along_unless_the_filter_cannot(hands, postgis):
    units = [({"unit": code, **FIGURES}, box(500 * n, 100)) for n, code in enumerate("AB")]
    source = ServerSource(postgis).create(units)
    for query, count in (("unit = 'A'", 2), ("unit ~ '^A'", 1)):
        layer = source.layer()
        layer.setSubsetString(query)
        hands.state.set_layer(hands.state.project.addMapLayer(layer))
        words = plan_a_working_copy(hands.state)
        assert len(FileSource(layer_file(hands.state.layer)).rows()) == count
        assert [each["unit"] for each in hands.state.layer.getFeatures()] == ["A"]
        assert ("only the units that it showed" in words) == (count == 1)


def test_a_workbook_is_never_rewritten(hands, two_units, tmp_path):
    book = tmp_path / "units.xlsx"
    subprocess.run(["ogr2ogr", book, two_units(area_ha=(8.0, 2.0)).path], check=True)
    before = book.read_bytes()
    hands.plan(QgsVectorLayer(str(book), "book"))
    assert "cannot be edited" in hands.form("A", age="61")
    hands.part("editable_copy").click()
    assert hands.form("A", age="61").startswith("Done")
    assert book.read_bytes() == before


def test_accents_that_qgis_shows_wrongly_are_right_in_the_copy(hands, data, tmp_path):
    shutil.unpack_archive(data / "awkward/talhoes_cp1252.zip", tmp_path)
    layer = QgsVectorLayer(str(next(tmp_path.rglob("*.shp"))), "talhões")
    layer.setProviderEncoding("UTF-8")
    hands.plan(layer)
    assert "shows some accents" in hands.apply(hands.split(10))
    hands.part("split_copy").click()
    copy = hands.state.layer
    assert "Seirós" in copy.uniqueValues(copy.fields().indexOf(hands.state.fields[Role.OWNER]))


def test_unsaved_parts_that_the_filter_will_hide_cost_no_hidden_unit(hands, two_units):
    layer = hands.plan(two_units().layer())
    layer.setSubsetString("unit = 'A'")
    hands.apply(hands.split(4.5))
    assert "filter hides once this is saved: 1." in plan_a_working_copy(hands.state)
    assert len(FileSource(layer_file(hands.state.layer)).rows()) == 3


def test_json_comes_along_as_text_and_an_area_still_follows_its_shape(hands, postgis):
    source = ServerSource(postgis).create([({"unit": "A", **FIGURES}, box(0, 400))])
    source.sql(f"""ALTER TABLE {source.table} ADD facts jsonb DEFAULT '{{"água": [1, 2]}}'""")
    layer = hands.plan(source.layer())
    layer.addExpressionField(
        "$area / 10000", QgsField("area_ha", layer.fields().field("stems_ha").type())
    )
    plan_a_working_copy(hands.state)
    copy = hands.state.layer
    copy.startEditing()
    copy.changeGeometry(1, QgsGeometry.fromWkt(box(0, 200)))
    assert (copy.getFeature(1)["facts"], copy.getFeature(1)["area_ha"]) == ('{"água": [1, 2]}', 4)
