"""`import harvest_planner`, as docs/reference/python.md shows it."""

import doctest
import pickle
import shutil
import subprocess
import sys

import geopandas as gpd
import pandas as pd
import pytest
from forests import row, rules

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
