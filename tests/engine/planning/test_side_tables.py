"""Yield tables, ready-made prescriptions and neighbours, through the command."""

import json

import geopandas as gpd
import pandas as pd
import pytest
import shapely
from forests import row, write_csv
from openpyxl import load_workbook

from harvest_planner.inventory.geometry.neighbours import neighbour_pairs
from harvest_planner.inventory.geometry.shapes import Shapes

YIELDS = """Curva;Idade;Volume (m³/ha);Desbaste;min_cut_age
euc;4;40,0;;10
euc;12;200;;
oak;20;100;30;
oak;30;200;50;
"""
PRESCRIPTIONS = """unit,prescription,period,action,volume_m3,value
a,early,1,clearcut,2000,900
a,early,2,thinning,1600,-100
a,late,3,clearcut,5000,700
b,cut,2,clearcut,1800,-5
b,rest,,,,0
"""


@pytest.fixture
def solve(plan_of, tmp_path):
    def solve(rows, *flags, **tables):
        units = write_csv(tmp_path / "units.csv", rows)
        return plan_of(units, "--out", tmp_path / "plan.gpkg", *flags, **tables)

    return solve


def on_curve(curve, age, **facts):
    return {"unit": curve, "owner": "A", "area_ha": 10, "age": age, "curve": curve, **facts}


def cuts(plan):
    return [
        (c["unit"], c["year"], c["action"], round(c["volume_m3"], 6)) for c in plan["treatments"]
    ]


def test_curves_and_pine_mix_each_with_its_felling_age(solve):
    rows = [on_curve("EUC", 8), on_curve("euc", 30, unit="far", operable="não"), row()]
    plan = solve(rows, "--years", 3, yields=YIELDS)
    # At 10, three quarters of the way from 40 to 200 m³/ha.
    assert ("EUC", 2029, "clearcut", 1600) in cuts(plan)
    assert {cut[0] for cut in cuts(plan)} == {"EUC", "1a"}
    assert any(note.startswith("far: Its yield curve ends at age 12") for note in plan["warnings"])


def test_a_thinned_curve_stays_short_by_what_was_taken(solve):
    plan = solve(
        [on_curve("oak", 25, lock="thinning 2027")],
        "--years",
        16,
        "--min-sale",
        0,
        "--min-interval",
        15,
        yields=YIELDS,
    )
    assert cuts(plan) == [("oak", 2027, "thinning", 400), ("oak", 2042, "clearcut", 1600)]


@pytest.mark.parametrize(
    ("units", "yields", "words"),
    [
        (on_curve("ash", 30), YIELDS, "ash, curve: The yield table has no curve"),
        (
            on_curve("oak", 30),
            YIELDS + "oak;30;1;;",
            "Row 6 (oak): This curve has this age already",
        ),
        (on_curve("oak", 30), YIELDS + "oak;40;x;;", "Row 6 (oak): “x” is not a number"),
        (on_curve("oak", 30), "curve,age\noak,1", "volume_m3_ha"),
        (row(), YIELDS, "--field curve"),
    ],
)
def test_faults_in_a_yield_table_are_named(solve, units, yields, words):
    assert words in solve([units], yields=yields)


def test_prescriptions_are_taken_as_given(solve):
    rows = [{"unit": "a"}, {"unit": "b"}]
    plan = solve(rows, "--years", 3, prescriptions=PRESCRIPTIONS)
    assert cuts(plan) == [("a", 2027, "clearcut", 2000), ("a", 2028, "thinning", 1600)]
    assert (plan["objective"], plan["npv"]) == (800, 800)
    plan = solve(rows, "--years", 3, "--objective", "volume", prescriptions=PRESCRIPTIONS)
    assert plan["objective"] == 6800
    assert "run for 3 years" in solve(rows, "--years", 2, prescriptions=PRESCRIPTIONS)
    assert "“burn” is no action" in solve(rows, prescriptions=PRESCRIPTIONS + "b,x,1,burn,1,1")


def test_each_owners_income_is_in_the_workbook(solve, tmp_path):
    flags = ("--objective", "npv", "--price-clearcut", 50, "--discount-rate", 0.5)
    plan = solve([row()], *flags, "--workbook", tmp_path / "p.xlsx")
    sheet = load_workbook(tmp_path / "p.xlsx")["Income by owner"]
    assert (sheet["B2"].value, sheet["C1"].value) == ("Melhe", "2027")
    assert sheet["C2"].value == pytest.approx(50 * plan["total_m3"]) == plan["npv"]
    assert plan["outlook"]["standing_m3"] == [0] * 6
    assert plan["outlook"]["uncut_m3"][0] == pytest.approx(plan["total_m3"])


def test_openings_need_polygons(solve):
    assert "needs polygons" in solve([row()], "--max-opening", 5)


@pytest.mark.parametrize(
    ("box", "is_neighbour"),
    [
        ((100, 0, 200, 100), True),
        ((100, 99, 200, 200), True),
        ((101.5, 0, 200, 100), True),
        ((99, 0, 200, 100), True),
        ((100, 100, 200, 200), False),
        ((99.7, 99.7, 200, 200), False),
        ((105, 0, 200, 100), False),
    ],
)
def test_neighbours_share_a_stretch_of_boundary(box, is_neighbour):
    pair = gpd.GeoSeries([shapely.box(0, 0, 100, 100), shapely.box(*box)])
    assert len(neighbour_pairs(Shapes(pair.to_wkb().tolist(), "EPSG:3763"), 2)) == is_neighbour


def test_real_stands_keep_their_openings_small(run, optional_data, tmp_path):
    folder, out = optional_data / "public/tsa24", tmp_path / "plan.gpkg"
    flags = ["--field", "curve=curve1", "--field", "operable=theme1", "--max-opening", 40]
    code, _, _ = run(
        "solve", folder / "stands.shp", "--yields", folder / "yields.csv", *flags, "--out", out
    )
    cut = gpd.read_file(out, layer="cuts")
    assert (code, len(cut) > 50) == (0, True)
    for year in range(cut["year"].min(), cut["year"].max() + 1):
        patches = shapely.get_parts(cut[cut["year"].between(year - 2, year)].union_all())
        assert shapely.area(patches).max() <= 40e4
    assert 30 < gpd.read_file(out, layer="openings")["opening_ha"].max() <= 40


def test_published_prescriptions_keep_all_yearly_bounds(run, optional_data):
    folder = optional_data / "public/brazil120"
    flags = ["--years", 16, "--min-flow", 140_000, "--max-flow", 160_000, "--gap", 0.003, "--json"]
    code, out, _ = run(
        "solve", folder / "units.csv", "--prescriptions", folder / "prescriptions.csv", *flags
    )
    plan = json.loads(out)
    yearly = pd.DataFrame(plan["treatments"]).groupby("year")["volume_m3"].sum()
    assert (code, yearly.between(140_000, 160_000).sum()) == (0, 16)
    assert 0.995 * 32_170_883 < plan["objective"] <= 32_186_946
