"""Ctrl+C, a full disk and a closed pipe, each met by the command in a process of its own."""

import json
import os
import subprocess
import sys
import time
from pathlib import Path

import geopandas as gpd
import pandas as pd
import pytest
import shapely
from forests import row
from systems import CTRL_BREAK, IS_WINDOWS, IS_WINE, Terminal, lacking_in_wine, unix_only

from harvest_planner.domain.errors import InputError
from harvest_planner.report.layers.geopackage import read_plan, write_tables

if not IS_WINDOWS:
    import resource

COMMAND = """
import runpy, sys, types
package = sys.modules["harvest_planner"] = types.ModuleType("harvest_planner")
package.__path__ = [sys.argv.pop(1)]
runpy.run_module("harvest_planner.engine", run_name="__main__")
"""
ENDLESS = "--scenario SMIE10 --gap 0 --time-limit 600 --json"
SIZE_LIMIT = unix_only("a limit on the size of a process's files, which stands in for a full disk")


@pytest.fixture(scope="module")
def large(tmp_path_factory):
    count, path = 10_000, tmp_path_factory.mktemp("large") / "units.gpkg"
    table = pd.DataFrame([row(unit=f"u{n}", age=20 + n % 30) for n in range(count)])
    corners = [(n % 100 * 200, n // 100 * 500) for n in range(count)]
    shapes = [shapely.box(x, y, x + 200, y + 500) for x, y in corners]
    gpd.GeoDataFrame(table, geometry=shapes, crs=3763).to_file(path)
    return path


@pytest.fixture
def start(repository, tmp_path, large):
    """Starts the command beside an old `o.gpkg`, with `temp` as its temporary folder."""
    (tmp_path / "temp").mkdir()
    (tmp_path / "o.gpkg").write_text("old")
    files, started = {"SAMPLE": repository / "sample/forest.gpkg", "LARGE": large}, []

    def start(words, most_bytes=None, **pipes):
        def limit():
            resource.setrlimit(resource.RLIMIT_FSIZE, (most_bytes, most_bytes))

        job = subprocess.Popen(
            [sys.executable, "-Bc", COMMAND, repository, *(files.get(w, w) for w in words.split())],
            cwd=tmp_path,
            env={**os.environ, "TMPDIR": str(tmp_path / "temp")},
            text=True,
            **({"preexec_fn": limit} if most_bytes else Terminal.OPTIONS),
            **dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE) | pipes,
        )
        job.terminal = Terminal(job)
        started.append(job)
        return job

    yield start
    for job in started:
        job.terminal.leave()
        with job:
            job.kill()


def is_untouched(folder, patience=10 if IS_WINDOWS else 0):
    """On Windows, files that the command had open are cleared just after it has ended."""
    deadline = time.monotonic() + patience
    while names(folder) != ["o.gpkg", "temp"] and time.monotonic() < deadline:
        time.sleep(0.05)
    return names(folder) == ["o.gpkg", "temp"] and (folder / "o.gpkg").read_bytes() == b"old"


def names(folder):
    return sorted(name for _, folders, files in os.walk(folder) for name in folders + files)


def press_twice(job):
    """Return what the command printed. It has the two seconds that the manual promises.

    Wine gets longer, since its one server stands between every process and the system.
    """
    job.terminal.press()
    time.sleep(0.05)
    job.terminal.press()
    job.terminal.leave()
    out, err = job.communicate(timeout=10 if IS_WINE else 1.95)
    assert "Traceback" not in err
    return out, err


def wait_for(job, is_there, pause=0.05 if IS_WINE else 0.005):
    job.terminal.attach()
    while not is_there():
        if job.poll() is not None:
            job.terminal.leave()
            pytest.fail(f"It ended too soon: {job.stderr.read()}")
        time.sleep(pause)


@pytest.mark.parametrize(
    ("words", "sign"),
    [
        ("split LARGE --max-area 2 --out o.gpkg", "temp/*"),
        ("check LARGE", "temp/*/*"),
        ("selftest", "temp/*/*/log"),
        ("compare LARGE --out . --csv c.csv", "temp/*/*"),
        pytest.param("project LARGE --years 40 --out o.gpkg", ".writing*/*.gpkg", id="in GDAL"),
        ("solve LARGE --gap 0.1 --out o.gpkg --workbook w.xlsx", "temp/*/openpyxl*"),
    ],
)
def test_ctrl_c_ends_a_command_and_leaves_all_as_it_was(start, tmp_path, words, sign):
    job = start(words)
    wait_for(job, lambda: any(tmp_path.glob(sign)))
    press_twice(job)
    assert job.returncode != 0
    assert is_untouched(tmp_path)


@lacking_in_wine("a way to send Ctrl+Break")
def test_a_command_that_is_cut_off_with_its_terminal_leaves_no_draft(start, tmp_path):
    job = start("project LARGE --years 40 --out o.gpkg")
    wait_for(job, lambda: any(tmp_path.glob(".writing*/*.gpkg")))
    job.terminal.press(CTRL_BREAK)
    job.terminal.leave()
    job.communicate()
    assert job.returncode != 0
    assert is_untouched(tmp_path, patience=10)


def test_ctrl_c_while_the_libraries_load(start, tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPROFILEIMPORTTIME", "1")  # which names each module on standard error
    job = start("solve SAMPLE --out o.gpkg")
    wait_for(job, lambda: "numpy" in job.stderr.readline(), pause=0)
    lines = press_twice(job)[1].splitlines()
    assert (job.returncode, "Stopped." in lines) == (130, True)
    assert is_untouched(tmp_path)


@pytest.mark.parametrize(("out", "code"), [("o.gpkg", 130), ("new.gpkg", 0)])
def test_a_stopped_search_writes_its_best_plan_only_where_no_file_is(start, tmp_path, out, code):
    job = start(f"solve SAMPLE {ENDLESS} --out {out}")
    wait_for(job, lambda: job.stderr.readline().startswith("Best so far"))
    printed, err = press_twice(job)
    if not err.endswith("Stopped.\n"):  # as it does on a computer too busy to finish in time
        plan = json.loads(printed)
        assert (job.returncode, plan["status"]) == (code, "feasible")
    if job.returncode == 0:
        assert read_plan(tmp_path / "new.gpkg").total_m3 == plan["total_m3"]
        (tmp_path / "new.gpkg").unlink()
    assert is_untouched(tmp_path)


def said(job):
    err = job.stderr.read()
    return [line for line in err.splitlines() if not line.endswith("…") and "Best so" not in line]


@SIZE_LIMIT
@pytest.mark.parametrize(
    ("words", "most_bytes"),
    [
        ("split SAMPLE --max-area 30 --out o.gpkg", 150_000),
        ("solve SAMPLE --gap 0.1 --csv c.csv", 150_000),
        pytest.param(
            "solve SAMPLE --years 10 --gap 0.1 --out o.gpkg --workbook w.xlsx",
            700_000,
            id="room for the plan but not for a sheet",
        ),
    ],
)
def test_a_full_disk_gives_one_sentence(start, tmp_path, words, most_bytes):
    job = start(words, most_bytes)
    [sentence] = said(job)
    assert (job.wait(), "full" in sentence, ". " in sentence) == (2, True, False)
    assert ("Temporary files" in sentence) == ("solve" in words)
    assert is_untouched(tmp_path)


@pytest.mark.parametrize("words", ["check SAMPLE --json", "solve --help"])
def test_a_result_that_nobody_reads_gives_one_sentence(start, words):
    job = start(words)
    job.stdout.close()
    [sentence] = said(job)
    assert (job.wait(), "has closed" in sentence) == (2, True)


@unix_only("/dev/full")
@pytest.mark.parametrize("words", ["check SAMPLE --json", "solve --help"])
def test_a_result_that_fills_the_disk_gives_one_sentence(start, words):
    with Path("/dev/full").open("w") as full:
        job = start(words, stdout=full)
    [sentence] = said(job)
    assert (job.wait(), "disk is full" in sentence) == (2, True)


def test_progress_that_nobody_reads_does_not_end_the_work(start):
    job = start("solve SAMPLE --gap 0.1 --json")
    job.stderr.close()
    assert json.loads(job.stdout.read())["treatments"]
    assert job.wait() == 0


@SIZE_LIMIT
def test_a_geopackage_is_whole_or_refused_wherever_the_room_ends(repository, tmp_path):
    tables = {"units": gpd.read_file(repository / "sample/forest.gpkg")}
    whole, out = tmp_path / "whole.gpkg", tmp_path / "out.gpkg"
    write_tables(whole, tables)
    size, usual = whole.stat().st_size, resource.getrlimit(resource.RLIMIT_FSIZE)
    for room in range(size - 4096, size // 2, -4096):
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, usual[1]))
        try:
            with pytest.raises(InputError, match="full"):
                write_tables(out, tables)
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, usual)
    assert list(tmp_path.iterdir()) == [whole]
