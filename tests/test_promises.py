"""Programs written for a release keep working, and the files that it saved open whole."""

import inspect
import json
import re
from functools import reduce
from importlib import import_module

import pytest
from releases import RELEASES, released_lines, released_modules

from harvest_planner.domain.moved_names import MODULES, NAMES
from harvest_planner.domain.scenarios.scenario_file import load_scenario
from harvest_planner.engine.cli.parser import parse
from harvest_planner.engine.tools.export import export
from harvest_planner.report.layers.geopackage import read_plan, read_table

CALLS = [pair for each in RELEASES for pair in json.loads((each / "api.json").read_text()).items()]
COMMANDS = released_lines("flags.txt")


def found(place):
    module, path = place.split(":")
    return reduce(getattr, path.split("."), import_module(f"harvest_planner.{module}"))


def is_within(old, new):
    if isinstance(old, dict):
        return all(key in new and is_within(value, new[key]) for key, value in old.items())
    if isinstance(old, list):
        return len(old) == len(new) and all(map(is_within, old, new))
    return old == new


@pytest.mark.parametrize(("place", "parameters"), CALLS, ids=[place for place, _ in CALLS])
def test_a_released_call_still_binds(place, parameters):
    """In the list, * marks a parameter that is given by keyword only, and ? an optional one."""
    thing = found(place)
    if parameters is None:
        assert thing is not None
        return
    parameters = [each for each in parameters if not each.startswith("_")]
    bind, names = inspect.signature(thing).bind, [each.strip("*?") for each in parameters]
    bind(**{each.strip("*"): 0 for each in parameters if not each.endswith("?")})
    by_place = [name for name, each in zip(names, parameters) if not each.startswith("*")]
    given = bind(*by_place, **{name: name for name in names if name not in by_place}).arguments
    assert given == dict(zip(names, names))


@pytest.mark.parametrize("line", COMMANDS, ids=[line.split()[0] for line in COMMANDS])
def test_a_released_command_still_has_its_flags(line, capsys):
    command, *flags = line.split()
    with pytest.raises(SystemExit):
        parse([command, "--help"])
    listed = re.findall(r"^  (?:-h, )?(--[\w-]+)", capsys.readouterr().out, re.MULTILINE)
    assert set(flags) - set(listed) == set()


@pytest.mark.parametrize("name", released_modules(of_qgis=False))
def test_a_released_module_is_the_very_one_that_took_its_place(name):
    module = import_module(f"harvest_planner.{name}")
    assert module.__name__ == f"harvest_planner.{MODULES.get(name, name)}"


@pytest.mark.parametrize("old", [name for name in NAMES if not name.startswith("ui")])
def test_a_renamed_thing_answers_to_its_old_name(old):
    assert found(old) is found(NAMES[old])


@pytest.mark.parametrize("release", RELEASES, ids=lambda each: each.name)
def test_stored_files_open_whole(release, tmp_path):
    scenario = release / "scenario.json"
    assert is_within(json.loads(scenario.read_text()), load_scenario(scenario).to_json())
    plans = sorted(release.rglob("plan*.gpkg"))
    assert plans
    for path in plans:
        stored = json.loads(read_table(path, "plan")["json"][0])
        assert is_within(stored, json.loads(json.dumps(read_plan(path).to_json())))
    export(plans, tmp_path / "plans.xlsx")
    assert (tmp_path / "plans.xlsx").stat().st_size
