"""KML and KMZ, which must read the same whether or not GDAL has LIBKML."""

import zipfile

import pytest
import shapely

from harvest_planner.domain.errors import InputError
from harvest_planner.domain.fields.headers import UNITS
from harvest_planner.inventory.formats.files import read_table
from harvest_planner.inventory.formats.table import Wanted
from harvest_planner.inventory.geometry.shapes import Shapes
from harvest_planner.inventory.zones import read_zones

SQUARE = "0,0 4,0 4,4 0,4 0,0"


def ring(corners):
    return f"<LinearRing><coordinates>{corners}</coordinates></LinearRing>"


def polygon(corners=SQUARE, *holes):
    inner = f"<innerBoundaryIs>{''.join(map(ring, holes))}</innerBoundaryIs>"
    return f"<Polygon><outerBoundaryIs>{ring(corners)}</outerBoundaryIs>{inner}</Polygon>"


def mark(name, inside="", shape=None):
    shape = polygon() if shape is None else shape
    return f"<Placemark><name>{name}</name>{inside}{shape}</Placemark>"


def data(**cells):
    each = (f'<Data name="{name}"><value>{cell}</value></Data>' for name, cell in cells.items())
    return f"<ExtendedData>{''.join(each)}</ExtendedData>"


def document(body):
    return f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{body}</Document></kml>'


@pytest.fixture
def read(tmp_path):
    def read(content, layer=None):
        path = tmp_path / "units.kml"
        path.write_bytes(document(content).encode() if isinstance(content, str) else content)
        return read_table(str(path), layer, Wanted(UNITS.mentioned))

    return read


def test_fields_have_their_own_names_and_their_schemas_types(read):
    kinds = {"Idade": "int", "Área (ha)": "double", "ardido": "bool", "dono": "string"}
    schema = "".join(f'<SimpleField name="{n}" type="{kind}"/>' for n, kind in kinds.items())

    def typed(*cells):
        each = "".join(f'<SimpleData name="{n}">{c}</SimpleData>' for n, c in zip(kinds, cells))
        return f'<ExtendedData><SchemaData schemaUrl="#s">{each}</SchemaData></ExtendedData>'

    marks = mark("A", typed(45, "1.200", "true", "007")) + mark("B", typed("", "2,5", 0))
    assert read(f'<Schema id="s">{schema}</Schema>{marks}').columns == {
        "unit": ["A", "B"],
        "Idade": [45, None],
        "Área (ha)": [1.2, "2,5"],
        "ardido": [True, False],
        "dono": ["007", None],
    }


def test_no_field_takes_the_place_of_the_placemarks_name(read):
    table = read(mark("A", data(NAME="Pinhal", id=7, age=30, tessellate=-1)))
    assert table.columns == {"unit": ["A"], "NAME2": ["Pinhal"], "id2": ["7"], "age": ["30"]}


@pytest.mark.parametrize(
    "description",
    [
        "<![CDATA[<table><tr><td>age</td><td>45</td></tr></table>]]>",
        "<table><tr><td>age</td><td>45</td></tr></table>",
        "age: 45&lt;br&gt;",
        "age = 45<br/>",
    ],
)
def test_a_description_gives_fields_however_its_html_is_written(read, description):
    assert read(mark("A", f"<description>{description}</description>")).columns["age"] == ["45"]


def test_fields_that_differ_only_in_case_are_one(read):
    table = read(mark("A", data(age=30)) + mark("B", data(Age=40)))
    assert table.columns == {"unit": ["A", "B"], "age": ["30", "40"]}


@pytest.mark.parametrize("name", ["id", "Id", "ID"])
def test_a_programs_numbering_does_not_become_the_codes(read, name):
    table = read(mark("T7", data(age=30, **{name: 0})) + mark("T9", data(age=40, **{name: 0})))
    assert table.columns["unit"] == ["T7", "T9"]


def test_a_field_gives_the_name_that_a_placemark_lacks(read):
    assert read(mark("", data(name="T7", age=30))).columns == {"unit": ["T7"], "age": ["30"]}


def test_a_field_on_whose_type_two_schemas_disagree_stays_text(read):
    schemas = (f'<Schema><SimpleField name="unit" type="{k}"/></Schema>' for k in ("string", "int"))
    cells = '<SchemaData><SimpleData name="unit">007</SimpleData></SchemaData>'
    assert read("".join(schemas) + mark("", cells)).columns["unit"] == ["007"]


def test_commas_between_corners_and_a_pin_with_no_place_stop_nothing(read):
    pin = mark("B", shape="<Point><coordinates>NaN,NaN,0</coordinates></Point>")
    table = read(mark("A", shape=polygon("0,0,0, 4,0,0,\n4,4,0, 0,4,0, 0,0,0")) + pin)
    assert shapely.from_wkb(table.wkb[0]).area == 16


def test_folders_may_be_nested_and_share_a_name(read):
    def folder(name, inside):
        return f"<Folder><name>{name}</name>{inside}</Folder>"

    a, b, c = (mark(name, data(age=30, owner="x")) for name in "ABC")
    body = folder("Norte", a + folder("Pinhal", b)) + folder("Sul", folder("Pinhal", c))
    assert read(body).columns["folder"] == ["Norte", "Pinhal", "Pinhal (#2)"]
    assert read(body, "Pinhal (#2)").columns["unit"] == ["C"]


@pytest.mark.parametrize(
    ("shape", "expected"),
    [
        (polygon("0, 0\n\t4 , 0 4,4"), "POLYGON ((0 0, 4 0, 4 4, 0 0))"),
        (polygon("0,0,9 4,0 4,4,7 0,0,9"), "POLYGON Z ((0 0 9, 4 0 0, 4 4 7, 0 0 9))"),
        (
            polygon(SQUARE, "1,1 2,1 2,2", "3,3 3,2 2,3"),
            "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0), (1 1, 2 1, 2 2, 1 1), (3 3, 3 2, 2 3, 3 3))",
        ),
        (
            "<MultiGeometry><Point><coordinates>1,1</coordinates></Point>"
            f"{polygon('0,0 1,0 1,1')}<MultiGeometry>{polygon('2,0,5 3,0,5 3,1,5')}"
            "</MultiGeometry></MultiGeometry>",
            "MULTIPOLYGON Z (((0 0 0, 1 0 0, 1 1 0, 0 0 0)), ((2 0 5, 3 0 5, 3 1 5, 2 0 5)))",
        ),
        (
            "<gx:Track><gx:coord>0 0 1</gx:coord><gx:coord>1 2 3</gx:coord></gx:Track>",
            "LINESTRING Z (0 0 1, 1 2 3)",
        ),
        (polygon("0,0 1,1"), None),
        ("", None),
    ],
)
def test_shapes(read, shape, expected):
    assert shapely.to_wkt(shapely.from_wkb(read(mark("A", shape=shape)).wkb[0])) == expected


@pytest.mark.parametrize("corners", ["-7,8,41,4 -7,9,41,4 -7,9,41,5", "0,0 x,1 1,1", "0,0 nan,1"])
def test_bad_coordinates_name_their_placemark(read, corners):
    with pytest.raises(InputError, match="placemark “Lomba”"):
        read(mark("Lomba", shape=polygon(corners)))


@pytest.mark.parametrize(
    ("declared", "encoding", "is_assumed"),
    [
        ("UTF-8", "utf-8-sig", False),
        ("UTF-16", "utf-16", False),
        ("ISO-8859-1", "latin-1", False),
        ("ISO-8859-1", "utf-8", False),
        ("macintosh", "mac-roman", False),
        ("UTF-8", "cp1252", True),
        ("unheard-of", "cp1252", True),
    ],
)
def test_encodings(read, declared, encoding, is_assumed):
    text = f'\n<?xml version="1.0" encoding="{declared}"?>{document(mark("Seirós"))}'
    table = read(text.encode(encoding))
    assert (table.columns["unit"], len(table.notes)) == (["Seirós"], is_assumed)


@pytest.mark.parametrize(
    "text", ["", document(mark("A"))[:-30], f'<!DOCTYPE k [<!ENTITY a "b">]>{document(mark("A"))}']
)
def test_a_torn_file_or_one_with_entities_is_refused(read, text):
    with pytest.raises(InputError, match="cannot be read"):
        read(text.encode())


def test_a_kmz_is_read_with_the_files_of_its_own_that_it_links(tmp_path):
    def link(address):
        return f"<NetworkLink><Link><href>{address}</href></Link></NetworkLink>"

    (tmp_path / "outside.kml").write_text(document(mark("outside")))
    with zipfile.ZipFile(tmp_path / "units.kmz", "w") as archive:
        archive.writestr("layers/old.kml", document(mark("unlinked")))
        archive.writestr("layers/a b.kml", document(mark("B") + link("../doc.kml")))
        links = link("layers/a%20b.kml") + link("outside.kml")
        archive.writestr("doc.kml", document(mark("A") + links))
    table = read_table(str(tmp_path / "units.kmz"), None, Wanted(UNITS.mentioned))
    assert table.columns["unit"] == ["A", "B"]


def test_a_stream_beside_a_pond_is_a_zone_too(tmp_path):
    stream = "<LineString><coordinates>-7.895,41.4 -7.895,41.41</coordinates></LineString>"
    pond = polygon("-7.9,41.4 -7.899,41.4 -7.899,41.401")
    (tmp_path / "water.kml").write_text(document(mark("a", shape=stream) + mark("b", shape=pond)))
    units = Shapes([shapely.box(-7.9, 41.4, -7.89, 41.41).wkb], "EPSG:4326")
    zones = shapely.union_all(read_zones(str(tmp_path / "water.kml"), units, 20))
    assert shapely.contains_xy(zones, [-7.895, -7.8995], [41.405, 41.4001]).all()
