"""Each declared setting changes the plan, in the same way through each of the engine's doors."""

import json
from functools import cache

import pytest
from setting_cases import CASES, NAMES, after, before, expected, write_forest

import harvest_planner as hp
from harvest_planner.domain.scenarios.price_classes import classes_text
from harvest_planner.domain.scenarios.scenario_file import save_scenario
from harvest_planner.domain.scenarios.settings import switchable
from harvest_planner.engine.cli.arguments import scenario_from
from harvest_planner.engine.cli.parser import parse

# The time limit's case leaves no plan, and has a test of its own.
WITH_A_PLAN = [name for name in NAMES if name != "time_limit"]


@pytest.fixture(scope="module")
def units(tmp_path_factory):
    return write_forest(tmp_path_factory.mktemp("forest") / "units.geojson")


@cache
def solved(units, scenario):
    return hp.solve(units, scenario)


def result(plan):
    """All of a plan but its scenario and its timing."""
    data = json.loads(json.dumps(plan.to_json()))
    return {key: data[key] for key in data.keys() - {"scenario", "solve_seconds"}}


def flags(values):
    for name, value in values.items():
        flag = "--" + name.replace("_", "-")
        if name == "own_rules":
            yield from ("--model-setting={1}:{2}={3}".format(*rule) for rule in value)
        elif name == "price_classes":
            yield f"{flag}={classes_text(value)}"
        elif isinstance(value, bool):
            yield flag if value else f"--without={name}"
        else:
            yield f"{flag}={value}"


def test_each_setting_has_a_case():
    assert set(CASES) == set(NAMES) == set(vars(hp.Scenario())) - {"name"}


@pytest.mark.parametrize("name", WITH_A_PLAN)
def test_a_setting_changes_the_plan_from_python_and_from_the_command_line(name, units, run):
    plan = solved(units, hp.Scenario(**after(name)))
    assert plan.idle_settings == {}
    assert result(plan) != result(solved(units, hp.Scenario(**before(name))))
    typed = hp.Plan.from_json(json.loads(run("solve", units, "--json", *flags(after(name)))[1]))
    assert getattr(typed.scenario, name) == expected(name)
    assert result(typed) == result(plan)


def test_no_time_gives_no_plan(units, run):
    assert solved(units, hp.Scenario(**before("time_limit"))).cuts
    with pytest.raises(hp.OutOfTimeError) as caught:
        hp.solve(units, hp.Scenario(**after("time_limit")))
    assert str(caught.value) in run("solve", units, *flags(after("time_limit")))[2]


def test_a_scenario_file_brings_each_setting_to_the_command_line(units, tmp_path):
    path = tmp_path / "scenario.json"
    for name in NAMES:
        scenario = hp.Scenario(**after(name))
        save_scenario(scenario, path)
        assert hp.load_scenario(path) == scenario, name
        assert scenario_from(parse(["solve", str(units), f"--scenario={path}"])) == scenario, name


@pytest.mark.parametrize("name", switchable())
def test_without_switches_off_what_a_file_has_on(name, units, tmp_path):
    path, is_switch = tmp_path / "scenario.json", isinstance(CASES[name].value, bool)
    save_scenario(hp.Scenario(**{name: is_switch or CASES[name].value}), path)
    words = ["solve", str(units), f"--scenario={path}", "--without", name.replace("_", "-")]
    assert getattr(scenario_from(parse(words)), name) is (False if is_switch else None)


def test_compare_keeps_what_the_flags_set(units, run):
    given = {"years": 11, "even_flow": 5, "min_ending_stock": 0.5, "gap": 0.05, "min_sale": 0}
    outcomes = json.loads(run("compare", units, "--json", *flags(given), "--time-limit=0")[1])
    assert len(outcomes["outcomes"]) == 14
    assert all(given.items() <= each["scenario"].items() for each in outcomes["outcomes"])
