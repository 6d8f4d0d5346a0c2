"""A value that the user sets is used, even where it equals the default."""

import copy
import json
import pickle
from dataclasses import replace

import pytest

from harvest_planner.domain.errors import InputError
from harvest_planner.domain.plans.comparison import paper_scenarios
from harvest_planner.domain.scenarios.presets import ALL_CODES, picked, preset
from harvest_planner.domain.scenarios.scenario import Scenario


def stored(scenario):
    return Scenario.from_json(json.loads(json.dumps(scenario.to_json())))


def felling_age(scenario):
    return scenario.of(model="radiata").min_cut_age


@pytest.mark.parametrize(
    "passed_on",
    [
        lambda scenario: scenario,
        stored,
        copy.deepcopy,
        lambda scenario: pickle.loads(pickle.dumps(scenario)),  # noqa: S301
        lambda scenario: replace(scenario, years=3),
        lambda scenario: preset("SY", scenario),
    ],
)
def test_radiata_is_felled_from_the_age_that_is_set_or_else_from_its_own(passed_on):
    usual = Scenario(growth_model="radiata")
    given = [usual, *(replace(usual, min_cut_age=age) for age in (39, 40, 41))]
    assert [felling_age(passed_on(each)) for each in given] == [30, 39, 40, 41]


def test_scenarios_that_mean_different_things_are_not_equal():
    assert Scenario(min_cut_age=40) == Scenario()
    assert Scenario(growth_model="radiata", min_cut_age=40) != Scenario(growth_model="radiata")


def test_only_a_default_that_is_set_on_purpose_needs_format_4():
    given = [
        {"min_cut_age": 40},
        *({"growth_model": "radiata", "min_cut_age": n} for n in (41, 40)),
    ]
    assert [Scenario(**each).to_json()["format_version"] for each in given] == [1, 2, 4]


@pytest.mark.parametrize("release", ["0.1.0", "0.2.0"])
def test_a_default_that_a_release_wrote_is_not_set(release, data):
    written = json.loads((data / "released" / release / "scenario.json").read_text())
    old = Scenario.from_json({**written, "growth_model": "radiata", "min_cut_age": 40.0})
    assert (felling_age(old), old.has_example_prices) == (30, True)


def test_each_value_of_a_file_written_by_hand_is_set():
    assert felling_age(Scenario.from_json({"growth_model": "radiata", "min_cut_age": 40})) == 40


@pytest.mark.parametrize("code", ALL_CODES)
@pytest.mark.parametrize("years", [6, 12, 30])
def test_a_preset_keeps_what_is_set(code, years):
    given = {"years": years, "even_flow": 0.1, "min_ending_stock": 0.5, "gap": 0.001}
    assert given.items() <= vars(preset(code, Scenario(**given))).items()


@pytest.mark.parametrize("sustained", [preset("SY"), stored(preset("SY"))])
def test_the_sustained_yields_own_rules_do_not_pass_to_the_papers_scenarios(sustained):
    assert paper_scenarios(sustained) == paper_scenarios(Scenario())
    assert picked("SM", sustained) == Scenario()


def test_a_code_may_be_in_lower_case_and_an_unknown_one_lists_the_others():
    assert preset("smi") == preset("SMI")
    with pytest.raises(InputError, match="SMIE10"):
        preset("SMX")
