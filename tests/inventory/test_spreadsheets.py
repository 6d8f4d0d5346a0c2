"""Totals, merged cells, formulas and headings, as people keep them in spreadsheets."""

import shutil

import geopandas as gpd
import pandas as pd
import pyogrio
import pytest
import shapely
from forests import messages, read_file, row, rules, write_csv
from openpyxl import Workbook

from harvest_planner.domain.errors import InputError
from harvest_planner.domain.fields.roles import Role
from harvest_planner.domain.fields.source import Source
from harvest_planner.engine.planning import pipeline
from harvest_planner.inventory.side.simulated import read_prescriptions
from harvest_planner.inventory.side.yields import read_yields
from harvest_planner.report.layers.geopackage import read_plan

HEADER = ["unit", "owner", "area_ha", "age", "site_index", "stems_ha", "basal_area", "burnt"]
UNITS = [
    ["1a", "Melhe", 12.5, 42, 18, 700, 38, 1],
    ["1b", "Melhe", 20, 30, 17, 1500, 44, 1],
    ["2", "Seirós", 15, 33, 16, 900, 30, 0],
]
FACTS = [("1a", "Melhe", 12.5, True), ("1b", "Melhe", 20, True), ("2", "Seirós", 15, False)]
CUTS = "unit,prescription,period,action,volume_m3,value\n"


@pytest.fixture
def book(tmp_path):
    def save(rows=(HEADER, *UNITS), merged=(), **cells):
        workbook = Workbook()
        for each in rows:
            workbook.active.append(each)
        for place, value in cells.items():
            workbook.active[place] = value
        for each in merged:
            workbook.active.merge_cells(each)
        workbook.save(tmp_path / "units.xlsx")
        return tmp_path / "units.xlsx"

    return save


@pytest.fixture
def text(tmp_path):
    def save(content):
        (tmp_path / "table.csv").write_text(content, encoding="utf-8")
        return str(tmp_path / "table.csv")

    return save


def facts(inventory):
    return [(u.code, u.owner, u.area_ha, u.burnt) for u in inventory.units]


@pytest.mark.parametrize("opened_by_gdal", [False, True])
@pytest.mark.parametrize(
    "total",
    [
        *([label, None, 47.5] for label in ("Total 2026", "Total (3 units)", "Sub-total")),
        *([label, None, 32.5] for label in ("Área total", "Melhe Total")),
        ["Média", None, 15.8, 35, 17, 1033, 37],
        ["Total Melhe", "Melhe", 32.5, 36, 17, 1100, 41, 1],
        [None, None, 47.5, 35, 17, 1033, 37, 1],
    ],
)
def test_a_row_of_totals_is_no_unit(book, tmp_path, total, opened_by_gdal):
    path = book([HEADER, *UNITS, total])
    if opened_by_gdal:
        path = tmp_path / "units.gpkg"
        frame = pd.DataFrame([dict(zip(HEADER, each)) for each in (*UNITS, total)])
        pyogrio.write_dataframe(frame, path)
    found = read_file(path)
    assert facts(found) == FACTS
    assert "read as totals" in messages(found)


@pytest.mark.parametrize(
    "names", [["Total Florestal"] * 2, ["Total Florestal", "Melhe"], ["Soma"] * 2, ["Media 1"] * 2]
)
def test_an_owner_may_sound_like_a_total(book, names):
    rows = [[name, code, *rest[:-1], None] for name, (code, _, *rest) in zip([*names, "X"], UNITS)]
    found = read_file(book([["owner", "unit", *HEADER[2:]], *rows]))
    assert [unit.owner for unit in found.units] == [*names, "X"]


@pytest.mark.parametrize(
    "labels",
    [
        lambda owner: [owner, "Total"],
        lambda owner: ["Total do baldio", None],
        lambda owner: ["Total do baldio", owner],
    ],
)
def test_each_owner_may_have_a_subtotal(book, labels):
    rows = [["owner", "unit", *HEADER[2:]]]
    for owner in "AB":
        rows += [[owner, owner + code, *rest] for code, _, *rest in UNITS]
        rows += [[*labels(owner), 47.5, 35, 17, 1033, 37, 2], ["Média", None, 15.8, 35]]
    assert sum(unit.area_ha for unit in read_file(book(rows)).units) == 95


@pytest.mark.parametrize("names", [["Alta", "Média", "Baixa"], ["Encosta", "X", "Encosta Média"]])
def test_a_unit_may_sound_like_an_average(book, names):
    rows = [[name, *rest] for name, (_, *rest) in zip(names, UNITS)]
    assert [unit.code for unit in read_file(book([HEADER, *rows])).units] == names


def test_a_last_unit_is_no_total_just_because_it_adds_up(book):
    rows = [[None, code, area, 45, 18, 400, 25] for code, area in ((1, 5), (2, 5), (3, 10))]
    assert len(read_file(book([[None, "unit", *HEADER[2:-1]], *rows])).units) == 3


def test_a_last_unit_may_lack_its_code(book):
    assert len(read_file(book(A4=None)).units) == 3


def test_a_merged_cell_counts_for_each_row(book):
    found = read_file(book(merged=["B2:B3", "H2:H3"]))
    assert facts(found) == FACTS
    assert "B2:B3" in messages(found)


def test_a_merged_area_is_not_counted_twice(book):
    assert read_file(book(merged=["C2:C3"])).left_out == ["1b"]
    chosen = read_file(book(merged=["C2:C3"], C1="SAU"), fields={Role.AREA_HA: "SAU"})
    assert chosen.left_out == ["1b"]


@pytest.mark.parametrize("under_the_title", [range(2, 7), range(5, 7)])
def test_headings_may_fill_two_rows(book, under_the_title):
    upper = [None if i in under_the_title else name for i, name in enumerate(HEADER)]
    lower = [name if i in under_the_title else None for i, name in enumerate(HEADER)]
    upper[under_the_title[0]] = "Measurements"
    assert (
        facts(read_file(book([upper, lower, *UNITS], merged=["A1:A2", "B1:B2", "H1:H2"]))) == FACTS
    )


def test_a_formula_with_no_saved_result_is_not_taken_for_an_empty_cell(book):
    with pytest.raises(InputError, match="under “burnt” have no saved results"):
        read_file(book(H2="=1*1"))
    total = ["Total", None, "=SUM(C2:C4)"]
    assert facts(read_file(book([[*HEADER, "euros"], *UNITS, total], I2="=C2*9"))) == FACTS


def test_a_failed_formula_is_reported(book):
    found = read_file(book(B2="#REF!", H4="#N/A"))
    assert [each.unit for each in found.findings if "failed formula" in each.message] == ["1a"]
    assert "“#N/A” were read as empty" in messages(found)


def test_a_field_that_may_hold_the_burnt_units_is_named(book):
    assert "“Burnt”. If one of these holds that, choose it: fogo 2025." in messages(
        read_file(book(H1="fogo 2025"))
    )
    assert not read_file(book()).findings


def test_feet_and_acres_are_converted(book):
    found = read_file(
        book(E1="Site index (ft)", E2=60, F1="Trees (per acre)", G1="Basal area (ft2/ac)")
    )
    unit = found.units[0]
    expected = (18.288, 1729.7, 8.7236)
    assert (unit.site_index, unit.stems_ha, unit.basal_area) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("heading", "figure"),
    [("dg (mm)", 254), ("dg (in)", 10), ("dg (in centimetres)", 25.4), ("dg (in 2020)", 25.4)],
)
def test_a_diameter_is_read_in_the_unit_of_its_heading(book, heading, figure):
    # 700 stems of 25.4 cm have 35.47 m².
    unit = read_file(book(G1=heading, G2=figure)).units[0]
    assert unit.basal_area == pytest.approx(35.47, abs=0.01)


def test_one_polygon_does_not_make_a_field_acres(shapefile):
    frame = gpd.read_file(shapefile).assign(area_ha=24.7)  # the square has 10 ha, or 24.7 acres
    frame.to_file(shapefile)
    assert read_file(shapefile).units[0].area_ha == 24.7


def test_a_yield_table_is_converted_or_refused(text):
    curves, _ = read_yields(text("curve,age,Volume (ft3/ac)\noak,40,1000\n"))
    assert curves["oak"].volumes == ((40, pytest.approx(69.972, rel=1e-4)),)
    with pytest.raises(InputError, match="not in m³"):
        read_yields(text("curve,age,Volume (t/ha)\noak,40,100\n"))


def test_row_numbers_are_not_stems(tmp_path):
    rows = [row(unit=n, stems_ha=100 + n) for n in range(5)]
    assert "numbers the rows" in messages(read_file(write_csv(tmp_path / "units.csv", rows)))


@pytest.mark.parametrize(
    ("rows", "words"),
    [("1,A,2,clearcut,90,5\n" * 2, r"Row 3 \(1\): It repeats"), ("1,A,2,clearcut,90,\n", "No row")],
)
def test_prescriptions_that_would_give_a_wrong_figure_are_refused(text, rows, words):
    with pytest.raises(InputError, match=words):
        read_prescriptions(text(CUTS + rows), rules(objective="npv"))


@pytest.fixture
def shapefile(tmp_path):
    square = shapely.box(30_000, 200_000, 30_500, 200_200)
    gpd.GeoDataFrame([row()], geometry=[square], crs=3763).to_file(tmp_path / "units.shp")
    return tmp_path / "units.shp"


@pytest.mark.parametrize(("folder", "stem"), [("Floresta!", "units"), ("x", "a;b!")])
def test_a_path_may_hold_any_mark(shapefile, tmp_path, folder, stem):
    (tmp_path / folder).mkdir()
    for part in tmp_path.glob("units.*"):
        shutil.copy(part, tmp_path / folder / (stem + part.suffix))
    units, out = (tmp_path / folder / (stem + ending) for ending in (".shp", ".gpkg"))
    plan = pipeline.solve(Source(str(units)), rules(), out)
    assert read_plan(out).total_m3 == plan.total_m3 > 0


def test_a_plan_never_replaces_a_part_of_the_shapefile(shapefile):
    with pytest.raises(InputError, match=r"must end in \.gpkg"):
        pipeline.solve(Source(str(shapefile)), rules(), shapefile.with_suffix(".dbf"))
    assert len(read_file(shapefile).units) == 1


def test_a_missing_part_of_a_shapefile_is_named(shapefile):
    shapefile.with_suffix(".dbf").unlink()
    with pytest.raises(InputError, match=r"lacks its part units\.dbf"):
        read_file(shapefile)
