import json

import pytest

from harvest_planner.engine.cli import main


@pytest.fixture
def run(capsys):
    """Runs the command, and returns its exit code, standard output and standard error."""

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
