"""The generated sample forest: like the paper's Table 1, cleanly drawn, and easy to plan."""

import re
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import geopandas as gpd
import numpy as np
import pytest
import shapely

from harvest_planner.domain.fields.source import Source
from harvest_planner.domain.scenarios.presets import CODES, preset
from harvest_planner.domain.scenarios.scenario import Scenario
from harvest_planner.domain.treatments.prescription import Action
from harvest_planner.engine.planning.pipeline import solve
from harvest_planner.growth.models.common import pine
from harvest_planner.sample.generate import generate, main

SAMPLE = Path(__file__).parents[2] / "sample" / "forest.gpkg"
QUICK = Scenario(gap=0.05)
WITH_FLOOR = Scenario(gap=0.05, min_ending_age=33, ending_age_counts_salvage=False)
# Units, then the mean and standard deviation of area, age and volume.
TABLE_1 = {
    "Canedo": (39, 18.9, 9.8, 31.5, 8.5, 178.5, 97.6),
    "Melhe": (29, 11.8, 9.3, 26.9, 7.0, 168.5, 81.1),
    "Seirós": (24, 11.7, 6.9, 29.4, 9.9, 132.4, 71.5),
    "Santo Aleixo": (27, 17.8, 11.0, 30.8, 6.8, 235.5, 81.2),
    "Santa Marinha Norte": (18, 19.0, 13.3, 29.4, 8.8, 166.2, 84.6),
}


@pytest.fixture(scope="module")
def sample():
    return gpd.read_file(SAMPLE, layer="units")


@pytest.fixture(scope="module", params=["sample", "another seed", "three times the size"])
def forest(request, sample):
    if request.param == "sample":
        return sample
    return generate(seed=100, scale=1 if request.param == "another seed" else 3)


def patches(units):
    return shapely.get_num_geometries(shapely.union_all(units.geometry.to_numpy()))


def assert_alike(made, expected):
    assert list(made.columns) == list(expected.columns)
    for field in ("unit", "owner", "burnt"):
        assert list(made[field]) == list(expected[field])
    for field in ("area_ha", "age", "site_index", "stems_ha", "basal_area"):
        assert list(made[field]) == pytest.approx(list(expected[field]), rel=0.04)
    assert made.hausdorff_distance(expected).max() < 20


def test_the_file_is_what_the_script_makes(sample, tmp_path):
    subprocess.run([sys.executable, SAMPLE.parent, tmp_path / "forest.gpkg"], check=True)
    made = gpd.read_file(tmp_path / "forest.gpkg", layer="units")
    assert_alike(made, sample)


@pytest.mark.parametrize("seed", range(3))
def test_another_processor_makes_the_same_forest(seed, monkeypatch):
    here = generate(seed)
    sine = np.sin
    monkeypatch.setattr(np, "sin", lambda angle: np.nextafter(sine(angle), 0))
    assert_alike(generate(seed), here)


def test_the_file_says_that_it_is_generated():
    with closing(sqlite3.connect(f"{SAMPLE.as_uri()}?mode=ro", uri=True)) as file:
        [(layer, text)] = file.execute("SELECT table_name, description FROM gpkg_contents")
    assert layer == "units"
    assert text.startswith("Generated data")


def test_it_lies_near_ribeira_de_pena(sample):
    assert sample.crs.to_epsg() == 3763
    assert list(sample.to_crs(4326).total_bounds) == pytest.approx([-7.79, 41.52] * 2, abs=0.1)


@pytest.mark.parametrize("owner", TABLE_1)
def test_each_baldio_is_near_table_1(sample, owner):
    units = sample[sample.owner == owner]
    height = pine.dominant_height(units.age.to_numpy(), units.site_index.to_numpy())
    columns = (units.area_ha, units.age, pine.volume(units.basal_area.to_numpy(), height))
    found = [figure for each in columns for figure in (np.mean(each), np.std(each, ddof=1))]
    assert len(units) == TABLE_1[owner][0]
    assert found == pytest.approx(TABLE_1[owner][1:], rel=0.05)


def test_areas_span_the_papers_range(sample):
    assert len(sample) == 137
    assert (sample.area_ha.min(), sample.area_ha.max()) == pytest.approx((0.61, 43.03), rel=0.05)


def test_one_or_two_fires_burnt_it(sample):
    assert patches(sample[sample.burnt == 1]) in (1, 2)


def test_seed_and_scale_give_other_forests(sample):
    assert list(generate(seed=100).age) != list(sample.age)
    double = generate(scale=2)
    assert (len(double), double.owner.nunique()) == (274, 10)
    assert double.area_ha.sum() == pytest.approx(2 * sample.area_ha.sum(), rel=0.001)


def test_a_scale_below_one_is_refused(tmp_path, capsys):
    with pytest.raises(SystemExit):
        main([str(tmp_path / "forest.gpkg"), "--scale", "0"])
    assert "scale must be 1 or more" in capsys.readouterr().err


def test_units_fit_together_exactly(forest):
    assert forest.is_valid.all()
    assert set(forest.geom_type) == {"Polygon"}
    assert list(forest.area_ha) == pytest.approx(list(forest.area / 10_000), abs=0.0051)
    assert forest.union_all().area == pytest.approx(forest.area.sum(), abs=0.01)
    for _, units in forest.groupby("owner"):
        estate = units.union_all()
        assert estate.geom_type == "Polygon"
        assert not estate.interiors  # a sliver between two units would be a hole


def test_the_parts_of_a_compartment_adjoin(forest):
    assert forest.unit.is_unique
    assert all(re.fullmatch(r"\d+[a-c]?", code) for code in forest.unit)
    compartments = forest.groupby(forest.unit.str.rstrip("abc"))
    assert compartments.ngroups < len(forest)
    assert all(patches(parts) == 1 == parts.owner.nunique() for _, parts in compartments)


def test_stands_are_within_the_growth_models_range(forest):
    stems = forest.stems_ha.to_numpy()
    diameter = pine.mean_diameter(forest.basal_area.to_numpy(), stems)
    assert forest.age.dtype.kind == "i"
    assert forest.age.between(12, 55).all()
    assert forest.site_index.between(12, 23).all()
    assert 10 <= diameter.min() < diameter.max() < 40
    assert 50 <= pine.density_index(stems, diameter).max() < 70


@pytest.mark.parametrize("base", [QUICK, WITH_FLOOR], ids=["no floor", "33-year floor"])
@pytest.mark.parametrize("code", CODES)
def test_every_scenario_has_a_plan(sample, code, base):
    plan = solve(Source(str(SAMPLE)), preset(code, base))
    salvaged = {cut.unit for cut in plan.cuts if cut.action is Action.SALVAGE}
    assert salvaged == set(sample.unit[sample.burnt == 1])
    assert plan.gap <= 0.05
    assert not plan.broken
    assert plan.mean_ending_age >= (base.min_ending_age or 0)


def test_every_owner_thins_and_fells_and_every_year_has_a_cut():
    plan = solve(Source(str(SAMPLE)), preset("SMIE10", QUICK))
    volumes = plan.volumes("owner", "action")
    for owner in TABLE_1:
        assert volumes[owner, Action.THINNING] > 0
        assert volumes[owner, Action.CLEARCUT] > 0
    assert {cut.year for cut in plan.cuts} == set(QUICK.calendar)


@pytest.mark.parametrize("seed", range(4))
def test_three_more_burnt_units_leave_a_plan(sample, seed, tmp_path):
    units = sample.copy()
    fire = units[units.burnt == 0].sample(3, random_state=seed)
    units.loc[fire.index, "burnt"] = 1
    units.to_file(tmp_path / "fire.gpkg")
    plan = solve(Source(str(tmp_path / "fire.gpkg")), preset("SMIE10", QUICK))
    assert set(fire.unit) <= {cut.unit for cut in plan.cuts if cut.action is Action.SALVAGE}
