"""From a list of trees to the figures of units."""

import math
import random

import geopandas as gpd
import pandas as pd
import pytest
import shapely

import harvest_planner as hp
from harvest_planner.report.layers.geopackage import read_table


def plot(code, dbh=20, count=20, **facts):
    """Trees on 400 m², so that each stands for 25 a hectare."""
    usual = {
        "plot": code,
        "dbh": dbh,
        "height": 15,
        "species": "Pb",
        "age": 30,
        "plot_area_m2": 400,
    }
    return [{**usual, **facts}] * count


def basal_area(dbh, stems):
    return stems * math.pi * (dbh / 200) ** 2


def words(found):
    return " ".join(map(str, found.findings))


@pytest.fixture
def units():
    boxes = [shapely.box(x, 2e5, x + 100, 2e5 + 100) for x in (0, 100, 200, 300)]
    columns = {
        "talhao": list("abcd"),
        "estrato": ["N", "N", "n", "S"],
        "obs": ["=1", None, "x", "y"],
    }
    return gpd.GeoDataFrame(columns, geometry=boxes, crs=3763)


def points(**places):
    shapes = [shapely.Point(x, 2e5 + 50) for x in places.values()]
    return gpd.GeoDataFrame({"plot": list(places)}, geometry=shapes, crs=3763)


def test_concentric_plots_and_the_hundred_thickest():
    # 60 stems of 20 m, and 40 of the 800 that are 10 m: (1,200 + 400) / 100.
    trees = [
        *plot("1", 40, 3, height=20, expansion=20),
        *plot("1", 10, 4, height=10, expansion=200),
    ]
    (unit,) = hp.plots(pd.DataFrame(trees))[0].itertuples()
    assert (unit.unit, unit.stems_ha, unit.dom_height, unit.plots) == ("1", 860, 16, 1)
    assert unit.basal_area == pytest.approx(basal_area(40, 60) + basal_area(10, 800), abs=1e-3)


def test_units_take_their_plots_or_their_stratum_and_keep_their_columns(units):
    trees = pd.DataFrame([*plot("p1"), *plot("p2", 30), *plot("P3", 25, age=40), *plot("far")])
    places = points(p1=10, p2=90, p3=150, far=900).to_crs(4326)
    table, found = hp.plots(trees, places, units, survey_year=2025)
    low, high, middle = (basal_area(dbh, 500) for dbh in (20, 30, 25))
    expected = [(low + high) / 2, middle, (low + high + middle) / 3, math.nan]
    assert table.basal_area.tolist() == pytest.approx(expected, abs=1e-3, nan_ok=True)
    assert table.sampling_error[0] == pytest.approx(12.706 * (high - low) / (high + low), abs=1e-3)
    assert table.plots.tolist()[:3] == [2, 1, 3]
    assert (table.age[1], table.survey_year[1], table.species[1]) == (40, 2025, "Pb")
    assert table.obs.tolist()[2:] == ["x", "y"]
    assert (table.crs, table.area.tolist()) == (units.crs, units.area.tolist())
    assert found.without_plots == ("d",)
    assert "lie in no unit: far" in words(found)
    assert hp.solve(table, hp.Scenario(start_year=2027)).forest.units == 4
    again = hp.plots(trees, places, table, survey_year=2025)[0]
    assert again.drop(columns="geometry").equals(table.drop(columns="geometry"))


def test_old_figures_are_replaced_aged_or_emptied(units):
    old = units.assign(idade=20, ano_inventario=2015, G=9.0, dg=11.0, N=950)
    trees = pd.DataFrame(plot("1", unit="a", age=None))
    with pytest.raises(hp.InputError, match="Give the year"):
        hp.plots(trees, units=old)
    table = hp.plots(trees, units=old, survey_year=2025)[0]
    assert table.loc[0, ["idade", "ano_inventario", "N"]].tolist() == [30, 2025, 500]
    assert math.isnan(table.dg[0])
    assert table.loc[3, ["idade", "ano_inventario", "N", "dg"]].tolist() == [20, 2015, 950, 11]
    with pytest.raises(hp.InputError, match="another unit"):
        hp.plots(trees, units=units.assign(**{"hdom (ft)": 40}))


def test_plots_that_are_numbered_afresh_in_each_unit_stay_apart(units):
    trees = pd.DataFrame([*plot(1, unit="a"), *plot(1, count=8, unit="b")])
    assert hp.plots(trees, units=units)[0].stems_ha.tolist()[:2] == [500, 200]


def test_two_surveys_of_a_plot_are_never_added_up(units):
    trees = pd.DataFrame([*plot("a", 25, year=2024), *plot("a", 20, year=2014)])
    assert hp.plots(trees)[0].stems_ha.tolist() == [500, 500]
    first = hp.plots(trees, units=units)[0].iloc[0]
    assert (first.survey_year, first.basal_area) == (
        2024,
        pytest.approx(basal_area(25, 500), abs=1e-3),
    )


def test_a_bare_plot_lowers_the_mean(units):
    trees = pd.DataFrame([*plot("p1"), *plot("p2"), *plot("p3", 0, 1, height=None)])
    table, found = hp.plots(trees, points(p1=10, p2=20, p3=30, p4=40), units)
    assert (table.stems_ha[0], table.dom_height[0]) == (250, 15)
    assert "count as bare land: p4" in words(found)


@pytest.mark.parametrize("seed", range(10))
def test_a_few_heights_give_the_dominant_height(seed):
    rng, trees = random.Random(seed), []
    for code in range(8):
        site = rng.uniform(0.7, 1.4)
        for _ in range(30):
            dbh = rng.uniform(10, 40)
            trees += plot(code, dbh, 1, height=1.3 + site * 24 * (1 - math.exp(-0.05 * dbh)))
    full = pd.DataFrame(trees)
    some = full.assign(height=full.height.where(full.index % 6 == 0))
    assert hp.plots(some)[0].dom_height.tolist() == pytest.approx(
        hp.plots(full)[0].dom_height.tolist(), rel=0.05
    )


@pytest.mark.parametrize("slip", [{"dbh": 200}, {"height": 150}, {"height": 1.5}])
def test_a_mistyped_tree_is_named_and_does_not_make_the_stand(run, tmp_path, slip):
    pd.DataFrame([*plot("7", count=1, **slip), *plot("7", count=19)]).to_csv(
        tmp_path / "t.csv", index=False
    )
    code, _, notes = run("plots", tmp_path / "t.csv", "--out", tmp_path / "u.gpkg")
    (unit,) = read_table(tmp_path / "u.gpkg", "units").itertuples()
    assert (code, unit.dom_height, unit.basal_area) == (
        0,
        15,
        pytest.approx(basal_area(20, 500), abs=1e-3),
    )
    assert "Plot 7, row 2:" in notes


@pytest.mark.parametrize(
    "text",
    [
        "Parcela;Espécie;DAP (cm);Altura (m);Área da parcela "
        "(m²)\n1;Pb;20,0;15,0;400\n;Pb;20,0;;\n",
        "Estadillo,Especie,Dn (mm),Ht (dm),Factor de expansión\n1,26,200,150,25\n1,26,200,150,25\n",
        "plot,tree,girth_cm,height,plot area "
        "(ha),status\n1,1,62.832,15,0.04,live\n1,2,62.832,,0.04,\n1,3,90,,0.04,dead\n",
        "Inventário de 2025\n\nplot,dbh,total height,radius\n1,20,15,11.28379\n1,20,15,11.28379\n",
    ],
)
def test_field_sheets_in_other_words_and_units(tmp_path, text):
    (tmp_path / "t.csv").write_text(text, encoding="cp1252")
    (unit,) = hp.plots(tmp_path / "t.csv")[0].itertuples()
    assert (unit.stems_ha, unit.dom_height, unit.basal_area) == pytest.approx(
        (50, 15, basal_area(20, 50)), rel=1e-3
    )


@pytest.mark.parametrize(
    ("trees", "message"),
    [
        (plot("1", 200), "such as .mm."),
        (plot("1", plot_area_m2=0.04), "area in m²"),
        ([{"plot": 1, "dbh": 20}], "expansion or plot_area_m2"),
        ([*plot("1", "20"), *plot("1", "big", 1)], "Row 21"),
    ],
)
def test_a_list_that_would_mislead_stops(trees, message):
    with pytest.raises(hp.InputError, match=message):
        hp.plots(pd.DataFrame(trees))


def test_the_inputs_are_never_overwritten(run, units, tmp_path):
    units.to_file(tmp_path / "u.gpkg")
    pd.DataFrame(plot("a")).to_csv(tmp_path / "t.csv", index=False)
    assert (
        run(
            "plots",
            tmp_path / "t.csv",
            "--units",
            tmp_path / "u.gpkg",
            "--out",
            tmp_path / "u.gpkg",
        )[0]
        == 2
    )


def test_real_tree_lists_give_their_totals(optional_data):
    folder = optional_data / "public/tree_lists"
    totals = pd.read_csv(folder / "totals.csv", dtype={"plot": str}).set_index("plot")
    found = hp.plots(folder / "trees.csv")[0].set_index("unit").loc[totals.index]
    for name, tolerance in (("stems_ha", 0.001), ("basal_area", 0.001), ("dom_height", 0.06)):
        assert found[name].tolist() == pytest.approx(totals[name].tolist(), rel=tolerance)


def test_distinct_codes_stay_apart_and_a_status_is_read_or_named():
    trees = [
        *plot("2", status="V"),
        *plot("02", count=4, status="doente"),
        *plot("02", status="cortada"),
    ]
    table, found = hp.plots(pd.DataFrame(trees))
    assert table.stems_ha.tolist() == [500, 100]
    assert "doente were counted as alive" in words(found)


def test_plots_that_are_older_than_the_record_are_not_used(units):
    trees = pd.DataFrame([*plot("a"), *plot("b")])
    found = hp.plots(
        trees, units=units.assign(last_cut=[2026, None, None, None]), survey_year=2024
    )[1]
    assert [each.code for each in found.units] == ["b", "c"]  # the latter by its stratum
