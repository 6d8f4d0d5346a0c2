"""The turn of the year, and the rules that remember."""

import json
from dataclasses import replace

import geopandas as gpd
import pandas as pd
import pytest
from forests import row, rules
from systems import IS_WINDOWS

import harvest_planner as hp
from harvest_planner.report.layers.geopackage import read_table


def a_year_on(folder, units, scenario, done=(), **reading):
    """Returns this year's plan, and next year's units and scenario, which ends in the same year."""
    plan_file, out = (folder / f"{name}{scenario.start_year}.gpkg" for name in ("plan", "units"))
    previous = folder / f"plan{scenario.start_year - 1}.gpkg"
    plan = hp.solve(units, scenario, out=plan_file, previous=previous, **reading)
    hp.advance(units, plan_file, out, done, **{k: v for k, v in reading.items() if k != "species"})
    return (
        plan,
        out,
        replace(scenario, start_year=scenario.start_year + 1, years=max(scenario.years - 1, 1)),
    )


@pytest.mark.parametrize(
    ("code", "changes", "columns"),
    [
        ("SM", {}, {}),
        ("SMIE10", {}, {}),
        ("SMGE10", {"max_opening": 60, "gap": 0.01}, {}),
        ("SMI", {"growth_model": "galicia_coast", "non_declining": True, "gap": 0.01}, {}),
        ("SM", {"growth_factor": 0.6}, {"site_index": "dom_height"}),
    ],
)
def test_six_years_with_everything_done_deliver_the_first_plan(
    data, tmp_path, code, changes, columns
):
    units = gpd.read_file(data / "reference/forest_137.gpkg")
    if columns:
        units = units.assign(site_index=units.site_index * (units.age / 35) ** 0.5).rename(
            columns=columns
        )
    scenario, plans = replace(hp.preset(code), start_year=2027, **changes), []
    for _ in range(6):
        plan, units, scenario = a_year_on(tmp_path, units, scenario)
        plans.append(plan)
    first, delivered = plans[0], read_table(units, "history").actual_m3.sum()
    assert [plan.broken for plan in plans] == [()] * 6
    assert first.total_m3 - 0.01 <= delivered <= first.bound + 0.01


@pytest.mark.parametrize("model", ["tamega", "galicia_inland", "radiata", "birch"])
@pytest.mark.parametrize("height", [{"site_index": 17}, {"site_index": None, "dom_height": 15}])
def test_a_cut_stand_goes_on_as_the_plan_had_it(tmp_path, model, height):
    stands = [
        row(unit="t", age=25, stems_ha=2200, basal_area=48, lock="thinning 2027", **height),
        row(unit="f", lock="clearcut 2027", **height),
    ]
    scenario = rules(years=30, min_sale=0, growth_model=model)
    plan, units, scenario = a_year_on(tmp_path, pd.DataFrame(stands), scenario)
    assert hp.solve(units, scenario).outlook.standing_m3[:4] == pytest.approx(
        plan.outlook.standing_m3[1:5]
    )
    later = hp.solve(units, scenario)
    assert later.total_m3 == pytest.approx(
        sum(cut.volume_m3 for cut in plan.cuts if cut.year > 2027), rel=0.001
    )
    assert read_table(units, "units").lock.isna().all()


def test_a_thinned_curve_and_a_coppice_go_on_as_planned(tmp_path):
    yields = pd.DataFrame(
        [
            ("oak", 20, 100, 30, None, None),
            ("oak", 60, 300, 30, 25, None),
            ("e1", 12, 200, None, 12, "e2"),
            ("e2", 10, 150, None, 10, None),
        ],
        columns=["curve", "age", "volume_m3_ha", "thinning_m3_ha", "min_cut_age", "next_curve"],
    )
    units = pd.DataFrame(
        {
            "unit": ["o", "e"],
            "area_ha": 1,
            "age": [20, 12],
            "curve": ["oak", "e1"],
            "lock": ["thinning 2027", "clearcut 2027"],
        }
    )
    plan, units, scenario = a_year_on(tmp_path, units, rules(years=11, min_sale=0), yields=yields)
    assert hp.solve(units, scenario, yields=yields).total_m3 == pytest.approx(plan.total_m3 - 230)


def test_a_missed_deadline_does_not_move_and_a_missed_lock_does(tmp_path):
    stands = [
        row(unit="dense", stems_ha=1000, basal_area=47),
        row(unit="locked", lock="clearcut 2027"),
    ]
    _, units, scenario = a_year_on(
        tmp_path, pd.DataFrame(stands), rules(min_sale=0), [hp.Done("locked", False)]
    )
    assert {(cut.unit, cut.year) for cut in hp.solve(units, scenario).cuts} == {
        ("dense", 2028),
        ("locked", 2028),
    }
    assert read_table(units, "units").survey_year.tolist() == [2027, 2027]


def test_the_interval_counts_from_the_last_cut():
    units = pd.DataFrame([row(last_cut=2026)])
    assert not hp.solve(units, rules(years=5)).cuts
    assert hp.solve(units, rules(years=6)).cuts


def test_an_owner_who_sold_nothing_last_year_must_sell_this_year(tmp_path):
    stands = pd.DataFrame([row(unit="a"), row(unit="b")])
    plan, units, scenario = a_year_on(tmp_path, stands, rules(years=3, income="each_owner"))
    assert min(cut.year for cut in plan.cuts) == 2028
    assert min(cut.year for cut in hp.solve(units, scenario).cuts) == 2028


def test_the_command_keeps_real_and_unplanned_cuts_and_twice_is_as_once(run, tmp_path):
    stands = [row(unit="a", lock="clearcut 2027"), row(unit="b"), row(unit="c", burnt=1)]
    pd.DataFrame(stands).to_csv(tmp_path / "u.csv", index=False)
    (tmp_path / "done.csv").write_text("unit,action,actual_m3\nA,,2100\nb,clearcut,\n")
    plan, once, twice = (tmp_path / f"{name}.gpkg" for name in ("plan", "once", "twice"))
    run("solve", tmp_path / "u.csv", "--start-year", 2030, "--out", plan, "--skip-invalid")
    assert (
        "no cut of it"
        in run("advance", tmp_path / "u.csv", "--plan", plan, "--not-done", "b", "--out", once)[2]
    )
    run("solve", tmp_path / "u.csv", "--start-year", 2027, "--out", plan)
    flags = ("--plan", plan, "--done", tmp_path / "done.csv", "--not-done", "c", "--out")
    assert (
        run("advance", tmp_path / "u.csv", *flags, once)[0]
        == run("advance", once, *flags, twice)[0]
        == 0
    )
    history = read_table(twice, "history").set_index("unit")
    planned = history.planned_m3["a"]
    assert history.loc[list("abc"), "actual_m3"].tolist() == pytest.approx([2100, planned, 0])
    assert read_table(once, "units").equals(read_table(twice, "units"))
    assert "advanced to 2028" in run("solve", twice, "--start-year", 2027)[2]
    later = json.loads(run("solve", twice, "--json")[1])
    assert [(cut["unit"], cut["action"]) for cut in later["treatments"]] == [("c", "salvage")]


def test_a_plan_of_other_units_cannot_close_the_year(tmp_path):
    hp.solve(pd.DataFrame([row(lock="clearcut 2027")]), rules(), out=tmp_path / "p.gpkg")
    with pytest.raises(hp.InputError, match="of other units"):
        hp.advance(pd.DataFrame([row(unit="z")]), tmp_path / "p.gpkg", tmp_path / "u.gpkg")
    twice = [hp.Done("1a", actual_m3=m3) for m3 in (1000, 2000)]
    with pytest.raises(hp.InputError, match="several real volumes"):
        hp.advance(pd.DataFrame([row()]), tmp_path / "p.gpkg", tmp_path / "u.gpkg", twice)
    with pytest.raises(hp.InputError, match="changed since"):
        hp.advance(pd.DataFrame([row(area_ha=4)]), tmp_path / "p.gpkg", tmp_path / "u.gpkg")


def test_the_history_is_found_under_any_name_and_a_broken_file_is_told_as_one(run, tmp_path):
    folder = tmp_path / ("ação #1 100%" if IS_WINDOWS else "ação #1 100%?")
    folder.mkdir()
    _, units, scenario = a_year_on(folder, pd.DataFrame([row(burnt=1)]), rules())
    assert len(hp.solve(units, scenario).history) == 1
    units.write_text("no GeoPackage at all, whatever its name says")
    assert "Check that it is whole" in run("solve", units)[2]
