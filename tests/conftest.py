"""Makes the checkout importable as `harvest_planner`, whatever its folder is called."""

import importlib.util
import json
import os
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]

_spec = importlib.util.spec_from_file_location(
    "harvest_planner", ROOT / "__init__.py", submodule_search_locations=[str(ROOT)]
)
sys.modules["harvest_planner"] = importlib.util.module_from_spec(_spec)
_spec.loader.exec_module(sys.modules["harvest_planner"])


@pytest.fixture(scope="session")
def repository():
    return ROOT


@pytest.fixture(scope="session")
def optional_data():
    """The optional folder of third-party inventories, which we may not pass on."""
    if not os.path.isdir(os.environ.get("HARVEST_PLANNER_DATA", "")):  # noqa: PTH112
        pytest.skip("HARVEST_PLANNER_DATA names no folder of optional test data")
    return Path(os.environ["HARVEST_PLANNER_DATA"])


@pytest.fixture(scope="session")
def data():
    """Our own files. tests/data/README.md says what each folder holds."""
    return ROOT / "tests" / "data"


@pytest.fixture(autouse=True)
def _english_afterwards():
    yield
    importlib.import_module("harvest_planner.domain.language").set_language("en")


@pytest.fixture(scope="session")
def misread():
    """Small invented files, of the kinds that are easily misread."""
    return ROOT / "tests" / "data" / "misread"


@pytest.fixture
def run(capsys):
    """Runs the command, and returns its exit code, standard output and standard error."""
    from harvest_planner.engine.cli.entry import main  # QGIS's Python also reads this file

    def run(*arguments):
        code = main([str(argument) for argument in arguments])
        return code, *capsys.readouterr()

    return run


@pytest.fixture
def plan_of(run, tmp_path):
    """Solves a table's text or a file from 2027 on. Returns the plan's JSON, or the stop's text."""

    def solve(units, *flags, **tables):
        for name, text in tables.items():
            (tmp_path / f"{name}.csv").write_text(text, encoding="utf-8")
            flags = (*flags, f"--{name}", tmp_path / f"{name}.csv")
        if isinstance(units, str):
            (tmp_path / "units.csv").write_text(units, encoding="utf-8")
            units = tmp_path / "units.csv"
        code, out, err = run("solve", units, "--json", "--start-year", 2027, "--gap", 0, *flags)
        assert code in (0, 2, 3), err
        return err if code == 2 else json.loads(out)

    return solve
