from pathlib import Path

import pytest
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsField,
    QgsGeometry,
    QgsVectorLayer,
    QgsVectorLayerJoinInfo,
)

from harvest_planner.domain.errors import InputError
from harvest_planner.domain.fields.roles import Role
from harvest_planner.domain.fields.source import FID_COLUMN
from harvest_planner.domain.findings import Finding, Severity
from harvest_planner.ui.layers.reader import LayerReader
from harvest_planner.ui.layers.snapshot import Snapshot

SQUARE = "POLYGON((0 0, 10 0, 10 10, 0 10, 0 0))"
AGE = {Role.AGE: "age"}


def feature(values, wkt=SQUARE):
    made = QgsFeature()
    made.setAttributes(values)
    made.setGeometry(QgsGeometry.fromWkt(wkt))
    return made


def layer_of(columns, rows, kind="Polygon"):
    fields = "&".join(f"field={column}" for column in columns)
    layer = QgsVectorLayer(f"{kind}?crs=EPSG:3763&{fields}", "units", "memory")
    assert layer.dataProvider().addFeatures(rows)[0]
    return layer


@pytest.fixture
def layer():
    return layer_of(["age:integer"], [feature([age]) for age in (10, 20, 30)])


@pytest.fixture
def copy_of():
    made = []

    def write(layer, fields=AGE, selected_only=False):
        snapshot = Snapshot(layer, fields, selected_only)
        made.append(snapshot)
        snapshot.write()
        return QgsVectorLayer(snapshot.source.path), snapshot

    yield write
    for snapshot in made:
        snapshot.discard()


def column(layer, name):
    return [each[name] for each in layer.getFeatures()]


def test_unsaved_edits_count_and_stay_unsaved(layer, copy_of):
    layer.startEditing()
    layer.changeAttributeValue(1, 0, 11)
    layer.deleteFeature(2)
    layer.addFeature(feature([40]))
    copy, _ = copy_of(layer)
    assert sorted(column(copy, "age")) == [11, 30, 40]
    assert {f[FID_COLUMN]: f["age"] for f in copy.getFeatures()} == {
        f.id(): f["age"] for f in layer.getFeatures()
    }
    assert layer.isModified()


def test_a_placeholder_in_an_unsaved_feature_is_empty(layer, copy_of):
    layer.startEditing()
    layer.addFeature(feature(["Autogenerate"]))
    copy, _ = copy_of(layer)
    assert sorted(age or 0 for age in column(copy, "age")) == [0, 10, 20, 30]


def test_joined_and_virtual_fields_count(layer, copy_of):
    owners = layer_of(["age:integer", "name:string"], [feature([20, "Seirós"])])
    join = QgsVectorLayerJoinInfo()
    join.setJoinLayer(owners)
    join.setJoinFieldName("age")
    join.setTargetFieldName("age")
    join.setPrefix("land_")
    layer.addJoin(join)
    layer.addExpressionField("age + 5", QgsField("later", layer.fields()[0].type()))
    copy, _ = copy_of(layer, {Role.AGE: "later", Role.OWNER: "land_name"})
    assert column(copy, "later") == [15, 25, 35]
    assert [name or None for name in column(copy, "land_name")] == [None, "Seirós", None]


def test_the_filter_and_the_selection_both_apply(layer, copy_of):
    layer.setSubsetString("age > 10")
    layer.selectByIds([1, 3])
    assert column(copy_of(layer)[0], "age") == [20, 30]
    assert column(copy_of(layer, selected_only=True)[0], "age") == [30]


def test_an_empty_selection_is_refused(layer):
    with pytest.raises(InputError, match="is selected"):
        Snapshot(layer, AGE, selected_only=True)


@pytest.mark.parametrize("name", ["fid", "FID", "geom", "geometry", FID_COLUMN])
def test_a_field_may_have_a_reserved_name(name, copy_of):
    layer = layer_of([f"{name}:string"], [feature(["a"]), feature(["a"])])
    copy, snapshot = copy_of(layer, {Role.OWNER: name})
    stored = snapshot.source.fields[Role.OWNER]
    assert column(copy, stored) == ["a", "a"]
    assert column(copy, FID_COLUMN) == [1, 2]
    assert snapshot.with_layer_names([Finding(Severity.NOTE, "", field=stored)])[0].field == name


def test_every_role_is_sent(layer, copy_of):
    assert copy_of(layer)[1].source.fields == {**dict.fromkeys(Role), **AGE}


@pytest.mark.parametrize(
    ("wkt", "area"),
    [
        (SQUARE, 100),
        ("MULTIPOLYGON(((0 0, 2 0, 2 2, 0 0)), ((5 5, 7 5, 7 7, 5 5)))", 4),
        ("POLYGON ZM((0 0 1 1, 2 0 1 1, 2 2 1 1, 0 0 1 1))", 2),
        ("CURVEPOLYGON(CIRCULARSTRING(0 0, 20 0, 0 0))", 314.16),
        ("GEOMETRYCOLLECTION(POLYGON((0 0, 2 0, 2 2, 0 0)), POINT(9 9))", 2),
        ("POLYGON EMPTY", None),
        ("", None),
    ],
)
def test_any_shape_becomes_a_flat_multipolygon(wkt, area, copy_of):
    layer = layer_of(["age:integer"], [])
    layer.startEditing()
    layer.addFeature(feature([1], wkt))
    (shape,) = (each.geometry() for each in copy_of(layer)[0].getFeatures())
    if area is None:
        assert shape.isEmpty()
    else:
        assert shape.asWkt().startswith("MultiPolygon (")
        assert shape.area() == pytest.approx(area, rel=1e-3)


def test_the_crs_is_the_one_set_in_qgis_even_a_custom_one(layer, copy_of):
    proj = "+proj=tmerc +lat_0=41 +lon_0=-7.7 +k=1 +x_0=123 +y_0=0 +ellps=GRS80 +units=m"
    layer.setCrs(QgsCoordinateReferenceSystem.fromProj(proj))
    assert "+lon_0=-7.7 +k=1 +x_0=123" in copy_of(layer)[0].crs().toProj()


def test_it_outlives_its_layer_and_leaves_nothing_behind():
    snapshot = Snapshot(layer_of(["age:integer"], [feature([7])]), AGE)
    snapshot.write()
    assert column(QgsVectorLayer(snapshot.source.path), "age") == [7]
    snapshot.discard()
    assert not Path(snapshot.source.path).parent.exists()


def test_a_read_that_ends_early_is_not_taken_for_the_layer(qgis_app, tmp_path):
    path = tmp_path / "units.csv"
    path.write_text("unit,age\na,40\nb,50\n")
    layer = QgsVectorLayer(str(path))
    reader = LayerReader(layer, selected_only=False)
    path.write_text("unit,age\n")
    with pytest.raises(InputError, match="to its end"):
        reader.read(lambda: False)
