"""The worker in a process of its own, started and spoken to as the plugin does it."""

import json
import os
import shutil
import subprocess
import sys
from dataclasses import replace
from itertools import count
from pathlib import Path

import ortools
import pandas as pd
import pytest
from forests import row, rules, write_csv
from systems import IS_WINDOWS, SHARED_WITH_READERS, holder, windows_only

from harvest_planner.domain.fields.source import Source
from harvest_planner.domain.plans.plan import Plan
from harvest_planner.domain.protocol import requests
from harvest_planner.domain.scenarios.presets import preset
from harvest_planner.engine.planning import pipeline
from harvest_planner.report.layers.geopackage import read_plan

# No single code page of Windows has all of these letters.
FOLDER = "Conceição & Łukasz (森)"
OWNER = "Baldios de São João – Łąka"


class Worker:
    def __init__(self, plugin, temporary):
        packages = Path(ortools.__file__).parents[1]
        self.process = subprocess.Popen(
            [sys.executable, plugin / "engine" / "launch.py", packages],
            env={**os.environ, "TMPDIR": str(temporary)},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            creationflags=subprocess.CREATE_NO_WINDOW if IS_WINDOWS else 0,
        )
        self._ids = count(1)
        self.greeting = self.hear()

    def hear(self):
        return json.loads(self.process.stdout.readline().decode("ascii"))

    def say(self, **message):
        self.process.stdin.write(f"{json.dumps(message)}\n".encode("ascii"))
        self.process.stdin.flush()

    def begin(self, request, units=None, **more):
        command, arguments = request.message()
        if units:
            arguments["source"] = Source(str(units)).to_json()
        self.say(id=(number := next(self._ids)), command=command, arguments=arguments, **more)
        return number

    def until(self, is_wanted):
        return next(filter(is_wanted, iter(self.hear, None)))

    def answer(self):
        last = self.until(lambda each: each["event"] in ("result", "error"))
        return last["event"], last["data"]

    def result(self, request, units=None):
        self.begin(request, units)
        event, data = self.answer()
        assert event == "result", data
        return data

    def begin_endless_search(self, units, out):
        endless = replace(preset("SMIE10"), gap=0, time_limit=600)
        number = self.begin(requests.Solve(endless, out), units)
        self.until(lambda each: each["event"] != "progress" or each["data"].get("best"))
        return number

    def end(self):
        with self.process:
            self.process.kill()


@pytest.fixture(scope="module")
def plugin(repository, tmp_path_factory):
    folder = tmp_path_factory.mktemp("profile") / FOLDER / "harvest-planner 2"
    for name in ("domain", "engine", "growth", "i18n", "inventory", "register", "report", "solver"):
        shutil.copytree(repository / name, folder / name)
    shutil.copyfile(repository / "__init__.py", folder / "__init__.py")
    return folder


@pytest.fixture(scope="module")
def worker(plugin):
    (plugin.parent / "Temp").mkdir()
    worker = Worker(plugin, plugin.parent / "Temp")
    yield worker
    worker.end()


@pytest.fixture
def folder(tmp_path):
    (tmp_path / FOLDER).mkdir()
    return tmp_path / FOLDER


@pytest.fixture
def units(folder):
    rows = [row(unit=f"Talhão {n}", owner=OWNER, age=40 + n) for n in range(4)]
    return write_csv(folder / "talhões.csv", rows)


def test_it_passes_its_own_test(worker):
    versions = worker.result(requests.SelfTest())["versions"]
    assert worker.greeting == {"event": "ready", "versions": versions}
    assert versions["ortools"] == ortools.__version__
    assert versions.get("C++ runtime", "").startswith("14.") == IS_WINDOWS


def test_a_plan_its_exports_and_its_next_year(worker, folder, units):
    out, grown = folder / "plano nº 1.gpkg", folder / "próximo.gpkg"
    plan = Plan.from_json(worker.result(requests.Solve(rules(), out), units)["plan"])
    assert plan.cuts == read_plan(out).cuts == pipeline.solve(Source(str(units)), rules()).cuts
    assert {cut.owner for cut in plan.cuts} == {OWNER}

    for name in ("cortes ç.csv", "livro ç.xlsx"):
        worker.result(requests.Export([out], folder / name))
    assert OWNER in (folder / "cortes ç.csv").read_text("utf-8-sig")
    sheets = pd.read_excel(folder / "livro ç.xlsx", sheet_name=None).values()
    assert any(OWNER in sheet.to_csv() for sheet in sheets)

    worker.result(requests.Advance(out, out=grown), units)
    later = worker.result(requests.Solve(rules(start_year=2028)), grown)["plan"]
    assert Plan.from_json(later).total_m3 > 0
    # The worker lives on, and must hold none of them: Windows could not rename their folder.
    moved = folder.rename(folder.with_name("moved"))
    assert len(list(moved.iterdir())) == 5


def test_an_error_comes_in_the_users_language_with_the_path_whole(worker, folder):
    worker.begin(requests.Solve(rules()), folder / "não há.gpkg", language="pt")
    event, error = worker.answer()
    assert (event, error["kind"]) == ("error", "input")
    assert str(folder / "não há.gpkg") in error["message"]
    assert "ficheiro" in error["message"]


def test_a_stopped_search_answers_with_its_best_plan(worker, repository, folder):
    number = worker.begin_endless_search(repository / "sample/forest.gpkg", folder / "p.gpkg")
    worker.say(id=number, command="stop")
    event, data = worker.answer()
    assert (event, data["plan"]["status"]) == ("result", "feasible")
    assert read_plan(folder / "p.gpkg").total_m3 == data["plan"]["total_m3"]


@windows_only("open files that cannot be replaced")
@pytest.mark.parametrize("name", ["plano.gpkg", "livro.xlsx", "cortes.csv"])
def test_a_file_that_is_open_in_excel_is_written_once_it_is_closed(worker, folder, units, name):
    plan, out = folder / "first.gpkg", folder / name
    worker.result(requests.Solve(rules(), plan), units)
    request = requests.Solve(rules(), out) if "gpkg" in name else requests.Export([plan], out)
    out.write_text("old")
    with holder(out, SHARED_WITH_READERS):
        worker.begin(request, units)
        event, error = worker.answer()
    assert (event, out.read_text()) == ("error", "old")
    assert f"{out} cannot be replaced" in error["message"]
    worker.result(request, units)
    assert out.read_bytes() != b"old"
    assert set(folder.iterdir()) == {units, plan, out}


def test_it_ends_with_the_plugin_and_leaves_no_draft(plugin, repository, folder, tmp_path):
    (tmp_path / "temp").mkdir()
    worker = Worker(plugin, tmp_path / "temp")
    try:
        worker.begin_endless_search(repository / "sample/forest.gpkg", folder / "p.gpkg")
        worker.process.communicate(timeout=60)
    finally:
        worker.end()
    assert worker.process.returncode == 0
    assert {path.name for path in tmp_path.glob("*/*")} <= {"p.gpkg"}
