import pytest
from forests import rules

from harvest_planner.domain.errors import InputError, PlannerError
from harvest_planner.domain.findings import Finding, Severity
from harvest_planner.domain.scenarios.presets import CODES, preset, preset_code
from harvest_planner.domain.scenarios.scenario import Scenario
from harvest_planner.domain.text import listing, number, short_number


@pytest.mark.parametrize("code", CODES)
def test_a_scenario_survives_json(code):
    scenario = preset(code, rules(min_ending_age=30.5, due_years=None))
    assert Scenario.from_json(scenario.to_json()) == scenario
    assert preset_code(scenario) == code


@pytest.mark.parametrize(
    ("data", "words"),
    [
        ({"format_version": 99}, "Update the plugin"),
        ({"min_sael": 1}, "min_sael"),
        ({"min_sale": "1500"}, "min_sale"),
        ({"income": "all"}, "each_owner"),
        ({"ending_age_counts_salvage": "no"}, "true or false"),
        ({"min_thin_age": 60}, "youngest"),
        ([], "not a Harvest Planner scenario"),
    ],
)
def test_a_bad_scenario_says_what_is_wrong(data, words):
    with pytest.raises(InputError, match=words):
        Scenario.from_json(data)


def test_an_error_keeps_its_kind_through_json():
    error = InputError("No.", [Finding(Severity.ERROR, "Why.", "1a", "age", "x", 3)])
    copy = PlannerError.from_json(error.to_json())
    assert (type(copy), copy.findings, str(copy)) == (InputError, error.findings, str(error))


def test_figures_and_lists_read_well():
    assert (number(1499.6), number(-0.2), short_number(0.230)) == ("1,500", "0", "0.23")
    assert listing(list("abc")) == "a, b and c"
    assert listing(list("abcdefgh"), most=3) == "a, b and 6 more"
