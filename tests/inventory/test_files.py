"""Ordinary files give the same units as a clean one."""

import json
import zipfile

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import shapely
from forests import messages, read_file, row, write_csv
from openpyxl import Workbook
from pyogrio import raw

from harvest_planner.domain.errors import InputError
from harvest_planner.domain.fields.source import Source
from harvest_planner.domain.limits import MAX_UNITS
from harvest_planner.inventory.copy import editable_copy

LINES = [
    ["Talhão", "Baldio", "Área (ha)", "Idade", "IQE", "N", "G", "Ardido"],
    ["1a", "Seirós", "12,5", "45", "18", "1.200", "25,5", "não"],
    ["1b", "Seirós", "3", "20", "16,2", "900", "20", "Sim"],
]
FACTS = [("1a", "Seirós", 12.5, 1200, 25.5, False), ("1b", "Seirós", 3, 900, 20, True)]
X, Y = 30_000, 200_000


def facts(inventory):
    return [
        (u.code, u.owner, u.area_ha, u.stems_ha, u.basal_area, u.burnt) for u in inventory.units
    ]


def squares(count=3, crs=3763, **columns):
    """Units of 25 ha, side by side."""
    shapes = [shapely.box(X + 500 * i, Y, X + 500 * i + 500, Y + 500) for i in range(count)]
    table = gpd.GeoDataFrame([row(unit=f"u{i}", area_ha=25) for i in range(count)], geometry=shapes)
    return table.set_crs(crs).assign(**columns)


def saved(tmp_path, table, name="units.gpkg", **options):
    table.to_file(tmp_path / name, **options)
    return tmp_path / name


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-le"])
@pytest.mark.parametrize("delimiter", [";", "\t", ","])
def test_text_files(tmp_path, encoding, delimiter):
    head, first, second = (delimiter.join(f'"{cell}"' for cell in line) for line in LINES)
    total = delimiter.join(["Total", "", "15"])
    lines = ["Inventário de 2026", "", head, first, delimiter * 7, head, second, total, "Fonte: X"]
    (tmp_path / "units.csv").write_bytes("\r\n".join(lines).encode(encoding))
    inventory = read_file(tmp_path / "units.csv")
    assert facts(inventory) == FACTS
    assert "left out, by number: 6, 8 and 9" in messages(inventory)


@pytest.mark.parametrize(
    ("line", "words"), [("1a,12,5,45", "more values"), ('"1a,12,45\n1b,2,45\n1c,2,3', "quotation")]
)
def test_a_torn_row_is_named(tmp_path, line, words):
    (tmp_path / "units.csv").write_text(f"unit,area_ha,age\n{line}\n")
    with pytest.raises(InputError, match=f"Row 2 .*{words}"):
        read_file(tmp_path / "units.csv")


def test_a_full_row_of_totals_is_no_unit(tmp_path):
    rows = [row(), row(unit="Total Forestry"), row(unit="TOTAL:")]
    units = read_file(write_csv(tmp_path / "units.csv", rows)).units
    assert [unit.code for unit in units] == ["1a", "Total Forestry"]


def test_a_workbook_with_a_cover_sheet(tmp_path):
    book = Workbook()
    book.active.append(["Read me"])
    sheet = book.create_sheet("Dados")
    for line in [["Título"], [], *([None, *line] for line in LINES)]:
        sheet.append(line)
    book.save(tmp_path / "units.xlsx")
    inventory = read_file(tmp_path / "units.xlsx")
    assert facts(inventory) == FACTS
    assert "“Dados” was read" in messages(inventory)


@pytest.mark.parametrize("encoding", ["cp1252", "utf-8"])
def test_a_zipped_shapefile_with_no_cpg(tmp_path, encoding):
    table = squares(owner="Seirós d’Além").rename(columns={"owner": "PROPRIETAR"})
    saved(tmp_path, table, "t.shp", encoding=encoding)
    with zipfile.ZipFile(tmp_path / "t.zip", "w") as archive:
        for ending in ("shp", "shx", "dbf", "prj"):
            archive.write(tmp_path / f"t.{ending}", f"pasta/t.{ending}")
    assert {unit.owner for unit in read_file(tmp_path / "t.zip").units} == {"Seirós d’Além"}


def test_several_candidate_layers_are_named(tmp_path):
    for name, count in (("north", 2), ("south", 3)):
        path = saved(tmp_path, squares(count), layer=name)
    with pytest.raises(InputError, match="north and south"):
        read_file(path)
    assert len(read_file(path, layer="south").units) == 3


@pytest.mark.filterwarnings("ignore:'crs' was not provided")
def test_no_crs_is_said(tmp_path):
    assert "no CRS" in messages(read_file(saved(tmp_path, squares(crs=None))))
    path = saved(tmp_path, squares(crs=None).drop(columns="area_ha"), "bare.shp")
    assert (read_file(path).units, "no CRS" in messages(read_file(path))) == ([], True)
    assert read_file(path, crs="EPSG:3763").units[0].area_ha == pytest.approx(25, rel=1e-3)


@pytest.mark.parametrize(("area", "word"), [(250_000, "m²"), (61.776, "acres"), (0.25, "km²")])
def test_the_map_tells_the_unit_of_the_areas(tmp_path, area, word):
    inventory = read_file(saved(tmp_path, squares(area_ha=area)))
    assert inventory.units[0].area_ha == pytest.approx(25, rel=1e-4)
    assert f"in {word}" in messages(inventory)


def test_areas_from_a_mercator_plane_give_way_to_the_ground(tmp_path):
    table = squares().to_crs(3857)
    inventory = read_file(saved(tmp_path, table.assign(area_ha=table.area / 1e4)))
    assert inventory.units[0].area_ha == pytest.approx(25, rel=1e-3)


def test_shape_area_is_not_taken_for_hectares(tmp_path):
    table = squares(Shape_Area=7).drop(columns="area_ha")
    assert read_file(saved(tmp_path, table)).units[0].area_ha == pytest.approx(25, rel=1e-3)


def test_one_area_that_disagrees_is_noted_and_one_in_square_metres_refused(tmp_path):
    inventory = read_file(saved(tmp_path, squares(6, area_ha=[25, 25, 25, 25, 40, 250_000])))
    assert [(each.unit, each.is_error) for each in inventory.findings] == [
        ("u4", False),
        ("u5", True),
    ]


def test_odd_polygons_are_measured_and_noted(tmp_path):
    shapes = [
        shapely.force_3d(shapely.box(0, 0, 100, 100), 7),
        shapely.MultiPolygon([shapely.box(0, 200, 100, 300), shapely.box(200, 200, 300, 300)]),
        shapely.Polygon([(400, 0), (600, 200), (600, 0), (400, 200)]),
        shapely.box(700, 0, 700.5, 100),
        shapely.box(50, 0, 150, 100),
        shapely.box(149.5, 0, 249.5, 100),
    ]
    table = squares(6).drop(columns="area_ha").set_geometry(shapes, crs=3763)
    inventory = read_file(saved(tmp_path, table))
    assert [u.area_ha for u in inventory.units] == pytest.approx([1, 2, 2, 0.005, 1, 1], rel=1e-3)
    assert [each.unit for each in inventory.findings] == ["u2", "u3", "u4"]
    for words in ("crosses itself", "sliver of 50", "overlaps unit u0 by 0.5 ha"):
        assert words in messages(inventory)


def test_a_curved_polygon_is_measured(tmp_path):
    features = pd.DataFrame([row()]).drop(columns="area_ha")
    points = np.array([0, 0, 200, 0, 0, 0], dtype="<f8").tobytes()
    circle = bytes.fromhex("010a00000001000000010800000003000000") + points
    cells = [
        features[name].to_numpy(dtype=object if name in ("unit", "owner") else float)
        for name in features
    ]
    path = tmp_path / "units.gpkg"
    raw.write(
        path,
        np.array([circle], dtype=object),
        cells,
        list(features),
        geometry_type="Unknown",
        crs="EPSG:3763",
    )
    assert read_file(path).units[0].area_ha == pytest.approx(np.pi, rel=2e-3)


def test_too_many_units_are_refused(tmp_path):
    (tmp_path / "units.csv").write_text("unit,age\n" + "a,1\n" * (MAX_UNITS + 100))
    with pytest.raises(InputError, match="more than 200,000"):
        read_file(tmp_path / "units.csv")


@pytest.mark.parametrize("name", ["a.gpkg", "a.zip", "a.xlsx", "a.shp", "a.geojson", "a.csv"])
@pytest.mark.parametrize("content", [b"", b"PK\x03\x04 not what it seems"])
def test_a_damaged_file_is_bad_input(run, tmp_path, name, content):
    (tmp_path / name).write_bytes(content)
    assert run("solve", tmp_path / name)[0] == 2


@pytest.mark.parametrize(
    "name", ["talhoes_cp1252.zip", "degrees_no_area.geojson", "mercator_no_area.gpkg"]
)
def test_awkward_files_give_the_clean_plan(run, data, name):
    plan = json.loads(run("solve", data / "awkward" / name, "--json")[1])
    clean = json.loads(run("solve", data / "reference/forest_137.gpkg", "--json")[1])
    assert plan["total_m3"] == pytest.approx(clean["total_m3"], rel=1e-3)
    assert plan["owners"] == clean["owners"]


def test_the_flawed_file_gets_one_report(data):
    inventory = read_file(data / "awkward/flawed.gpkg")
    assert inventory.left_out == ["101a", "103b", "106c", "110a"]
    assert {"113b (2)", "116c", "120a", "123b"} <= {each.unit for each in inventory.findings}


@pytest.mark.parametrize("name", ["test_stands.zip", "test_stands_utm.zip"])
def test_real_stands_have_their_ground_area(optional_data, name):
    inventory = read_file(optional_data / "public/oregon" / name)
    assert inventory.all_shapes.hectares.sum() == pytest.approx(96, abs=1)
    assert "in m²" in messages(inventory)


@pytest.mark.filterwarnings("ignore:Non closed ring")
def test_the_editable_copy_keeps_a_shape_whose_ring_was_left_open(tmp_path):
    ring = [[-7.6, 41.5], [-7.59, 41.5], [-7.59, 41.51], [-7.6, 41.51]]
    shape = {"type": "Polygon", "coordinates": [ring]}
    path = tmp_path / "open.geojson"
    path.write_text(json.dumps({"type": "Feature", "properties": row(), "geometry": shape}))
    copy, _ = editable_copy(Source(str(path)))
    assert copy.geometry[0].equals(shapely.Polygon(ring))
