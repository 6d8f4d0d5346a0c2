"""Files that another program has open. On Windows a second process really holds them.

Unix has no such thing, so there Python's own calls are given Windows' error.
"""

import errno
import json
import math
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path
from types import SimpleNamespace

import pandas as pd
import pyogrio
import pytest
from systems import (
    IS_WINDOWS,
    SHARED_WITH_NOBODY,
    SHARED_WITH_READERS,
    SHARED_WITH_WRITERS,
    holder,
    windows_only,
)

from harvest_planner.domain.system import file_access
from harvest_planner.engine.cli.entry import main
from harvest_planner.report.layers.geopackage import read_plan

OUTPUTS = {"plan.gpkg": "--out", "plan.xlsx": "--workbook", "plan.csv": "--csv"}
ALL_OUTPUTS = " ".join(f"{flag} {name}" for name, flag in OUTPUTS.items())
# Each command with a file that it reads.
INPUTS = [
    *((f"solve u.{ending}", f"u.{ending}") for ending in ("csv", "xlsx", "gpkg")),
    *(("solve u.shp", f"u.{ending}") for ending in ("shp", "shx", "dbf", "prj", "cpg")),
    ("solve u.gdb", "u.gdb/a00000009.gdbtable"),
    ("solve u.csv --owner-rules rules.csv", "rules.csv"),
    ("solve u.csv --scenario s.json", "s.json"),
    ("solve next.gpkg", "next.gpkg"),
]


@pytest.fixture(scope="module")
def originals(tmp_path_factory, misread):
    folder = tmp_path_factory.mktemp("originals")
    units = pyogrio.read_dataframe(misread / "clean.gpkg")
    for name in ("u.gpkg", "u.shp"):
        pyogrio.write_dataframe(units, folder / name)
    as_reals = dict.fromkeys(units.select_dtypes("int64"), float)
    pyogrio.write_dataframe(units.astype(as_reals), folder / "u.gdb", driver="OpenFileGDB")
    table = pd.DataFrame(units.drop(columns="geometry"))
    table.to_csv(folder / "u.csv", index=False)
    table.to_excel(folder / "u.xlsx", index=False)
    (folder / "rules.csv").write_text("owner,min_sale\nVale Alto,10\n")
    (folder / "s.json").write_text('{"years": 2}')
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        assert main(["solve", "u.gpkg", "--start-year", "2090", "--out", "agreed.gpkg"]) == 0
        assert main(["advance", "u.gpkg", "--plan", "agreed.gpkg", "--out", "next.gpkg"]) == 0
    for name in OUTPUTS:
        (folder / name).write_text("old")
    return folder


@pytest.fixture(autouse=True)
def _here(originals, tmp_path, monkeypatch):
    shutil.copytree(originals, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)


class OtherProgram:
    """It holds one file. A moment lasts until the engine has waited three times."""

    def __init__(self, monkeypatch):
        self._monkeypatch, self._process, self._waits_left = monkeypatch, None, math.inf
        self.is_holding = False
        monkeypatch.setattr(file_access, "time", SimpleNamespace(sleep=self._wait))

    def hold(self, name, sharing, for_a_moment=False):
        self.is_holding, self._waits_left = True, 3 if for_a_moment else math.inf
        if IS_WINDOWS:
            self._process = holder(name, sharing)
        else:
            for call in ["rename", "replace"] + ["open"] * (sharing == SHARED_WITH_NOBODY):
                self._refuse(call, Path(name).name)

    def let_go(self):
        if self.is_holding and self._process:
            self._process.communicate()
        self.is_holding = False

    def _wait(self, _seconds):
        self._waits_left -= 1
        if not self._waits_left:
            self.let_go()

    def _refuse(self, call, name):
        real = getattr(Path, call)

        def refusing(*arguments, **options):
            if self.is_holding and name in {a.name for a in arguments if isinstance(a, Path)}:
                raise PermissionError(errno.EACCES, "The file is being used by another process")
            return real(*arguments, **options)

        self._monkeypatch.setattr(Path, call, refusing)


@pytest.fixture
def other(monkeypatch):
    program = OtherProgram(monkeypatch)
    yield program
    program.let_go()


def contents():
    return {path: path.is_file() and path.read_bytes() for path in Path().rglob("*")}


def figures(run, words):
    code, out, err = run(*words.split(), "--json", "--gap", 0)
    assert code == 0, err
    plan = json.loads(out)
    return plan["scenario"], plan["treatments"]


@pytest.mark.parametrize("name", OUTPUTS)
def test_a_result_that_is_held_for_a_moment_is_replaced(run, other, name):
    before = contents()
    other.hold(name, SHARED_WITH_NOBODY, for_a_moment=True)
    assert run("solve", "u.csv", OUTPUTS[name], name)[0] == 0
    assert not other.is_holding
    assert [path for path, now in contents().items() if now != before[path]] == [Path(name)]


@pytest.mark.parametrize("name", OUTPUTS)
@pytest.mark.parametrize(
    "sharing",
    [SHARED_WITH_NOBODY, SHARED_WITH_READERS, SHARED_WITH_WRITERS],
    ids=["a scanner", "Excel", "QGIS"],
)
@pytest.mark.parametrize("is_alone", [True, False], ids=["alone", "among others"])
def test_a_result_that_is_held_is_named_and_no_file_changes(run, other, name, sharing, is_alone):
    before = contents()
    other.hold(name, sharing)
    code, _, err = run(
        "solve", "u.csv", *([OUTPUTS[name], name] if is_alone else ALL_OUTPUTS.split())
    )
    other.let_go()
    assert code == 2
    assert f"{name} cannot be replaced, and is as it was. Close it in Excel" in err
    assert contents() == before


def test_all_results_are_written_once_the_last_is_let_go(run, other):
    other.hold("plan.csv", SHARED_WITH_READERS, for_a_moment=True)
    assert run("solve", "u.csv", *ALL_OUTPUTS.split())[0] == 0
    assert read_plan(Path("plan.gpkg")).total_m3 > 0
    assert b"old" not in {Path(name).read_bytes() for name in OUTPUTS}


@windows_only("read-only files that cannot be replaced")
def test_a_read_only_result_is_named_and_no_file_changes(run):
    Path("plan.csv").chmod(0o444)
    before = contents()
    code, _, err = run("solve", "u.csv", *ALL_OUTPUTS.split())
    assert (code, "plan.csv cannot be replaced" in err, "read-only" in err) == (2, True, True)
    assert contents() == before


@pytest.mark.parametrize(("words", "name"), INPUTS)
def test_an_input_that_is_held_is_named(run, other, words, name):
    other.hold(name, SHARED_WITH_NOBODY)
    code, _, err = run(*words.split())
    assert code == 2
    assert f"{Path(name)} cannot be opened. Close it in Excel" in err


@pytest.mark.parametrize(("words", "name"), INPUTS)
def test_an_input_that_is_held_for_a_moment_gives_the_same_plan(run, other, words, name):
    usual = figures(run, words)
    other.hold(name, SHARED_WITH_NOBODY, for_a_moment=True)
    assert figures(run, words) == usual
    assert not other.is_holding


@windows_only("files that a program shares only with readers")
@pytest.mark.parametrize(("words", "name"), INPUTS)
def test_an_input_that_is_open_in_excel_gives_the_same_plan(run, other, words, name):
    usual = figures(run, words)
    other.hold(name, SHARED_WITH_READERS)
    assert figures(run, words) == usual


def test_a_plan_that_is_held_is_named_when_a_year_is_closed(run, other):
    other.hold("agreed.gpkg", SHARED_WITH_NOBODY)
    code, _, err = run("advance", "u.gpkg", "--plan", "agreed.gpkg", "--out", "new.gpkg")
    assert (code, "agreed.gpkg cannot be opened. Close it" in err) == (2, True)


def test_a_held_plan_is_not_passed_over_as_the_one_to_start_from(run, other):
    other.hold("agreed.gpkg", SHARED_WITH_NOBODY)
    code, _, err = run("solve", "u.gpkg", "--previous", "agreed.gpkg")
    assert (code, "agreed.gpkg cannot be opened. Close it" in err) == (2, True)


def test_units_that_another_program_is_saving_are_not_called_faulty(run):
    with closing(sqlite3.connect("next.gpkg", isolation_level=None)) as saving:
        saving.execute("BEGIN EXCLUSIVE")
        code, _, err = run("solve", "next.gpkg")
    assert (code, "next.gpkg cannot be opened. Close it" in err) == (2, True)
