"""Files that another program has open. On Windows a second process really holds them.

Unix has no such thing, so there Python's own calls are given Windows' error.
"""

import errno
import json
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

from harvest_planner.domain import file_access
from harvest_planner.engine.cli import main
from harvest_planner.report.geopackage import read_plan

OUTPUTS = {"plan.gpkg": "--out", "plan.xlsx": "--workbook", "plan.csv": "--csv"}
ALL_OUTPUTS = " ".join(f"{flag} {name}" for name, flag in OUTPUTS.items())
# Each command with a file that it reads.
INPUTS = [
    *((f"solve u.{ending}", f"u.{ending}") for ending in ("csv", "xlsx", "gpkg")),
    *(("solve u.shp", f"u.{ending}") for ending in ("shp", "shx", "dbf", "prj", "cpg")),
    ("solve u.gdb", "u.gdb/a00000009.gdbtable"),
    ("solve u.csv --owner-rules rules.csv", "rules.csv"),
    ("solve u.csv --scenario s.json", "s.json"),
    ("solve u.gpkg --previous agreed.gpkg", "agreed.gpkg"),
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


@pytest.fixture
def hold(monkeypatch):
    """`hold(name, sharing)` returns what lets go. A moment lasts until we have waited thrice."""
    held, waits = {}, []

    def let_go():
        while held:
            _, process = held.popitem()[1]
            if process:
                process.communicate()

    def wait(seconds):
        waits.append(seconds)
        if len(waits) == hold.waits:
            let_go()

    def hold(name, sharing, for_a_moment=False):
        held[Path(name).name] = sharing, holder(name, sharing) if IS_WINDOWS else None
        hold.waits = 3 if for_a_moment else None
        return let_go

    def refuse(call, sharings):
        real = getattr(Path, call)

        def refusing(*arguments, **options):
            names = {each.name for each in arguments if isinstance(each, Path)}
            if any(held[name][0] in sharings for name in names & held.keys()):
                raise PermissionError(errno.EACCES, "The file is being used by another process")
            return real(*arguments, **options)

        monkeypatch.setattr(Path, call, refusing)

    if not IS_WINDOWS:
        for call in ("rename", "replace"):
            refuse(call, {SHARED_WITH_NOBODY, SHARED_WITH_READERS, SHARED_WITH_WRITERS})
        refuse("open", {SHARED_WITH_NOBODY})
    monkeypatch.setattr(file_access, "time", SimpleNamespace(sleep=wait))
    hold.is_holding = lambda: bool(held)
    yield hold
    let_go()


def contents():
    return {path: path.is_file() and path.read_bytes() for path in Path().rglob("*")}


def figures(run, words):
    code, out, err = run(*words.split(), "--json", "--gap", 0)
    assert code == 0, err
    plan = json.loads(out)
    return plan["scenario"], plan["treatments"]


@pytest.mark.parametrize("name", OUTPUTS)
def test_a_result_that_is_held_for_a_moment_is_replaced(run, hold, name):
    before = contents()
    hold(name, SHARED_WITH_NOBODY, for_a_moment=True)
    assert run("solve", "u.csv", OUTPUTS[name], name)[0] == 0
    assert not hold.is_holding()
    assert [path for path, now in contents().items() if now != before[path]] == [Path(name)]


@pytest.mark.parametrize("name", OUTPUTS)
@pytest.mark.parametrize(
    "sharing",
    [SHARED_WITH_NOBODY, SHARED_WITH_READERS, SHARED_WITH_WRITERS],
    ids=["a scanner", "Excel", "QGIS"],
)
@pytest.mark.parametrize("is_alone", [True, False], ids=["alone", "among others"])
def test_a_result_that_is_held_is_named_and_no_file_changes(run, hold, name, sharing, is_alone):
    before, let_go = contents(), hold(name, sharing)
    code, _, err = run(
        "solve", "u.csv", *([OUTPUTS[name], name] if is_alone else ALL_OUTPUTS.split())
    )
    let_go()
    assert code == 2
    assert f"{name} cannot be replaced, and is as it was. Close it in Excel" in err
    assert contents() == before


def test_all_results_are_written_once_the_last_is_let_go(run, hold):
    hold("plan.csv", SHARED_WITH_READERS, for_a_moment=True)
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
def test_an_input_that_is_held_is_named(run, hold, words, name):
    hold(name, SHARED_WITH_NOBODY)
    code, _, err = run(*words.split())
    assert code == 2
    assert f"{Path(name)} cannot be opened. Close it in Excel" in err


@pytest.mark.parametrize(("words", "name"), INPUTS)
def test_an_input_that_is_held_for_a_moment_gives_the_same_plan(run, hold, words, name):
    usual = figures(run, words)
    hold(name, SHARED_WITH_NOBODY, for_a_moment=True)
    assert figures(run, words) == usual
    assert not hold.is_holding()


@windows_only("files that a program shares only with readers")
@pytest.mark.parametrize(("words", "name"), INPUTS)
def test_an_input_that_is_open_in_excel_gives_the_same_plan(run, hold, words, name):
    usual = figures(run, words)
    hold(name, SHARED_WITH_READERS)
    assert figures(run, words) == usual


def test_units_that_another_program_is_saving_are_not_called_faulty(run):
    with closing(sqlite3.connect("next.gpkg", isolation_level=None)) as other:
        other.execute("BEGIN EXCLUSIVE")
        code, _, err = run("solve", "next.gpkg")
    assert (code, "next.gpkg cannot be opened. Close it" in err) == (2, True)
