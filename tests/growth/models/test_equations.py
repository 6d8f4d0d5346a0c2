import random

import numpy as np
import oracle
import pandas as pd
import pytest
from forests import pine, rules

from harvest_planner.domain.fields.source import Source
from harvest_planner.domain.treatments.prescription import Action
from harvest_planner.growth.forecast.projection import project
from harvest_planner.growth.models.common import pine as equations
from harvest_planner.growth.prescribing.prescriptions import prescribe
from harvest_planner.growth.silviculture.notes import growth_notes
from harvest_planner.inventory.reader import read_inventory


def cuts_of(unit, scenario=None):
    """The (period, action) pairs of each prescription that misses no deadline."""
    return {
        tuple((cut.period, cut.action.value) for cut in each.treatments)
        for each in prescribe([unit], scenario or rules())[0]
        if not each.missed_deadlines
    }


@pytest.mark.parametrize("site_index", [10, 17.38, 24])
def test_the_height_at_35_is_the_site_index(site_index):
    assert equations.dominant_height(35, site_index) == pytest.approx(site_index, abs=0.01)


def test_density_matches_the_papers_discussion():
    sdi = project([pine(37, 18, 600, 46.88)], rules())["sdi"][0]
    assert sdi[:2] == pytest.approx([50.2, 52.1], abs=0.05)


def test_the_projection_matches_the_reference(data):
    units = read_inventory(Source(str(data / "reference/forest_137.gpkg")), rules()).units
    expected = pd.read_csv(data / "reference/growth_137.csv").set_index(["unit", "period"])
    expected = expected.loc[[unit.code for unit in units]]
    found = project(units, rules())
    for column in expected:
        np.testing.assert_allclose(found[column].ravel(), expected[column], atol=1e-4)


def thinning(age, site_index, stems, basal_area):
    return equations.thinning(stems, basal_area, equations.dominant_height(age, site_index))


def test_a_short_stand_loses_no_stems():
    assert thinning(25, 12, 1800, 46).stems == 0
    assert ((0, "thinning"),) not in cuts_of(pine(25, 12, 1800, 46))


@pytest.mark.parametrize("stand", [(20, 18, 4500, 43), (16, 16, 9000, 40)])
def test_thin_stems_give_no_volume_and_a_note(stand):
    first = prescribe([pine(*stand)], rules())[0][1].treatments[0]
    assert (first.action, first.volume_m3) == (Action.THINNING, 0)
    assert "limits" in first.note


def test_the_trees_thinned_are_no_thicker_than_the_stand():
    removed = thinning(45, 22, 1000, 47)
    assert removed.diameter == equations.mean_diameter(47, 1000)
    assert removed.limited


def test_a_stand_that_turns_dense_is_thinned_that_year_or_the_next():
    # SDI is 50.2 at once, and the stand cannot be felled until it is 40, in period 3.
    assert cuts_of(pine(37, 18, 600, 46.88)) == {((0, "thinning"),), ((1, "thinning"),)}


def test_a_dense_stand_waits_until_it_is_old_enough_to_thin():
    assert cuts_of(pine(12, 24, 5000, 40)) == {((3, "thinning"),)}


def test_a_dense_stand_too_old_to_thin_must_be_felled():
    assert cuts_of(pine(56, 18, 900, 55)) == {((0, "clearcut"),), ((1, "clearcut"),)}


def test_a_burnt_stand_is_salvaged_at_any_age_and_the_share_recovered_counts():
    [[only]] = prescribe([pine(8, 18, 2000, 5, burnt=True)], rules(salvage_recovery=0.5))
    assert only.treatments[0][:2] == (0, Action.SALVAGE)
    assert only.value == pytest.approx(oracle.Stand(8, 18, 2000, 5).volume / 2)
    assert only.ending_age == 5


def test_an_old_survey_is_grown_to_the_first_year():
    scenario = rules(mortality=0.02)
    old = project([pine(30, 18, 900, 30, survey_year=2024), pine(30, 18, 900, 30)], scenario)
    for column in ("age", "stems_ha", "volume_m3_ha"):
        assert old[column][0, :3] == pytest.approx(old[column][1, 3:])


def test_a_height_stands_in_for_the_site_index():
    height = float(equations.dominant_height(22, 19))
    both = project([pine(22, 19, 900, 30), pine(22, None, 900, 30, dom_height=height)], rules())
    assert both["volume_m3_ha"][1] == pytest.approx(both["volume_m3_ha"][0])


@pytest.mark.parametrize(("age", "height"), [(3, 6), (100, 7), (20, 1.5)])
def test_a_height_off_every_curve_is_kept_and_grows_sanely(age, height):
    unit = pine(age, None, 900, 12, dom_height=height)
    heights = project([unit], rules())["dom_height"][0]
    assert heights[0] == pytest.approx(height)
    assert np.all((np.diff(heights) > 0) & (np.diff(heights) < 2))
    assert any("site index" in note.message for note in growth_notes([unit], rules()))


def test_bare_land_stays_bare_and_gets_a_note():
    bare = pine(0, 18, 0, 0)
    assert not project([bare], rules())["volume_m3_ha"].any()
    assert "no trees" in growth_notes([bare], rules())[0].message


@pytest.mark.parametrize("seed", range(30))
def test_the_prescriptions_are_those_of_the_oracle(seed):
    rng = random.Random(seed)
    scenario = rules(
        years=rng.randint(1, 6),
        min_interval=rng.choice([1, 2, 6]),
        due_years=rng.choice([None, 0, 1, 1, 3]),
        mortality=rng.choice([0, 0.03]),
        thin_sdi=rng.choice([35, 50]),
    )
    units = oracle.random_forest(rng, 15)
    for unit, found in zip(units, prescribe(units, scenario)):
        assert sorted(
            (
                tuple((t.period, t.action.value, round(t.volume_m3, 5)) for t in each.treatments),
                each.ending_age,
                len(each.missed_deadlines),
            )
            for each in found
        ) == sorted(
            (tuple((t, kind, round(m3, 5)) for t, kind, m3 in o.cuts), o.ending_age, o.missed)
            for o in oracle.options(unit, scenario)
        )
