"""`import harvest_planner`, as docs/reference/python.md shows it."""

import doctest
import json
import pickle
import shutil
import subprocess
import sys
from dataclasses import replace

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
from forests import row, rules, write_csv
from setting_cases import write_forest

import harvest_planner as hp


@pytest.fixture
def frame(data):
    return gpd.read_file(data / "reference/forest_137.gpkg")


def test_the_manuals_examples_give_what_it_says(repository, tmp_path, monkeypatch):
    shutil.copy(repository / "sample/forest.gpkg", tmp_path)
    monkeypatch.chdir(tmp_path)
    text = (repository / "docs/reference/python.md").read_text(encoding="utf-8").replace("```", "")
    examples = doctest.DocTestParser().get_doctest(text, {}, "python.md", None, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert (failed, attempted > 15) == (0, True)


@pytest.mark.parametrize("name", hp.__all__)
def test_each_name_is_documented(repository, name):
    assert getattr(hp, name).__doc__
    assert f"`{name}" in (repository / "docs/reference/python.md").read_text(encoding="utf-8")


def test_importing_loads_nothing_heavy(repository, tmp_path):
    shutil.copytree(repository / "domain", tmp_path / "harvest_planner" / "domain")
    shutil.copytree(repository / "engine", tmp_path / "harvest_planner" / "engine")
    shutil.copyfile(repository / "__init__.py", tmp_path / "harvest_planner" / "__init__.py")
    program = "import sys, harvest_planner as hp; hp.Scenario(); hp.Plan; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], cwd=tmp_path, text=True)
    assert not {"numpy", "pandas", "ortools", "qgis"} & set(loaded.split())


@pytest.mark.parametrize(
    "change",
    [
        lambda frame: frame,
        lambda frame: frame.set_index("unit"),
        lambda frame: frame.rename_geometry("shape").assign(fid="x", geom=1),
        lambda frame: frame.assign(centre=frame.centroid, tags=[["a"]] * len(frame)),
        lambda frame: frame.convert_dtypes().astype({"owner": "category"}),
        lambda frame: frame.sample(frac=1, random_state=1).to_crs(4326),
        lambda frame: pd.DataFrame(frame.drop(columns="geometry")),
    ],
)
def test_a_frame_gives_the_files_plan_and_is_left_as_it_was(frame, change):
    given = change(frame)
    before = given.copy()
    plan = hp.solve(given, rules())
    assert plan.total_m3 == pytest.approx(342_623, abs=1)
    assert given.equals(before)
    cuts = plan.to_geodataframe()
    assert isinstance(cuts, gpd.GeoDataFrame)
    assert cuts.volume_m3.sum() == pytest.approx(plan.total_m3)
    assert set(cuts.unit) <= set(frame.unit)
    assert cuts.crs == getattr(given, "crs", None)


def test_each_cut_has_its_units_shape(frame):
    cuts = hp.solve(frame, rules()).to_geodataframe()
    assert cuts.area.tolist() == pytest.approx(frame.set_index("unit").area[cuts.unit].tolist())


def test_a_plan_with_no_cuts_gives_an_empty_frame(frame):
    assert (
        hp.solve(frame[frame.age.between(15, 20) & (frame.burnt == 0)][:1].assign(operable=0))
        .to_geodataframe()
        .empty
    )


def test_a_plan_survives_json_and_pickle():
    plan = hp.solve(pd.DataFrame([row()]), rules())
    assert isinstance(plan, hp.Plan)
    assert hp.Plan.from_json(plan.to_json()).cuts == plan.cuts
    assert pickle.loads(pickle.dumps(plan)) == plan  # noqa: S301


@pytest.mark.parametrize(
    ("units", "reading", "words"),
    [
        ("no such file.gpkg", {}, "no such file"),
        (pd.DataFrame([row(age="old")]), {}, "1a"),
        (pd.DataFrame([row(AGE=3)]), {}, "Several columns"),
        (pd.DataFrame([row()]), {"fields": {"idade": "age"}}, "must be one of"),
        (pd.DataFrame(), {}, "no rows"),
        (pd.DataFrame([row()])[:0], {}, "no rows"),
    ],
)
def test_bad_input_is_an_input_error(units, reading, words):
    with pytest.raises(hp.InputError, match=words):
        hp.solve(units, **reading)


def test_every_function_takes_paths_as_text_and_numpys_numbers(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    units, whole, real = write_forest(tmp_path / "units.geojson").name, np.int64, np.float32
    gpd.read_file(units)[:1].assign(date="2026-08-01")[["date", "geometry"]].to_file("zone.gpkg")
    (tmp_path / "mine.json").write_text('{"start_year": 2027, "min_sale": 0}')
    numbers = {"years": whole(3), "gap": real(0.25), "show_income": np.True_}
    scenario = replace(
        hp.load_scenario("mine.json").with_own("model", "tamega", min_cut_age=whole(45)),
        price_classes=np.array([[10, 25, 45, 18]]),
        **numbers,
    )
    reading = {"survey_year": whole(2026), "skip_invalid": np.True_}
    reading["history"] = [("old", "A", whole(2020), "thinning", real(90), real(90))]
    plan = hp.solve(units, scenario, out="plan.gpkg", **reading)
    assert hp.solve(units, scenario, previous="plan.gpkg", **reading).cuts == plan.cuts
    assert hp.check(units, scenario, **reading)
    assert hp.sale_sheets(plan, year=whole(2027))
    done = [hp.Done("burnt", np.True_, actual_m3=real(1000))]
    results = [
        plan,
        *hp.compare(units, np.array([scenario]), **reading),
        hp.tradeoff(units, "min_sale", np.array([0, 900]), scenario, points=whole(3)),
        hp.tradeoff(units, "green_up", (real(1), real(3)), scenario, points=whole(3)),
        hp.split(units, real(6), "split.gpkg"),
        hp.protect(units, "zone.gpkg", "kept.gpkg", scenario, buffer_m=real(20), salvage=np.False_),
        hp.burn(units, "zone.gpkg", "b.gpkg", scenario, fires=[whole(2026)], restart_under=real(9)),
        hp.advance(units, "plan.gpkg", "next.gpkg", done, **reading),
    ]
    assert all(json.dumps(each.to_json()) for each in results)


def test_plots_and_calibration_take_paths_as_text_and_numpys_numbers(tmp_path):
    trees = {"plot": "p", "plot_area_m2": 500, "dbh_cm": [20, 25, 30], "height_m": [14, 15, 16]}
    pd.DataFrame(trees).assign(age=30).to_csv(tmp_path / "trees.csv", index=False)
    units, found = hp.plots(str(tmp_path / "trees.csv"), survey_year=np.int64(2026))
    assert units.stems_ha.tolist() == [60]
    twice = [
        row(unit=f"p{n}", survey_year=2015 + later, age=25 + later, basal_area=20 + n + later)
        for n in range(12)
        for later in (0, 5)
    ]
    fitted = hp.calibrate(str(write_csv(tmp_path / "twice.csv", twice)))
    assert json.dumps([found.to_json(), fitted.to_json()])


def test_the_papers_scenarios_start_in_the_first_year_that_is_not_closed(tmp_path):
    units, year = write_csv(tmp_path / "units.csv", [row()]), hp.Scenario().start_year
    hp.solve(units, out=tmp_path / "plan.gpkg")
    hp.advance(units, tmp_path / "plan.gpkg", tmp_path / "next.gpkg")
    assert {each.scenario.start_year for each in hp.compare(tmp_path / "next.gpkg")} == {year + 1}
