"""No output is an input, however its path is spelt, and each is made from its own run's plan."""

import json
import os
import shutil
from contextlib import suppress
from pathlib import Path
from threading import Thread

import pandas as pd
import pyogrio
import pytest
from systems import IS_WINE, lacking_in_wine, windows_only

import harvest_planner as hp
from harvest_planner.domain.protocol import requests
from harvest_planner.engine.cli.entry import main
from harvest_planner.engine.worker.commands import COMMANDS
from harvest_planner.report.layers.geopackage import read_plan
from harvest_planner.solver.control import Control

QUICK = "--start-year 2027 --min-sale 0 --years"
LINKS = {"link.gpkg": "u.gpkg", "mirror": ".", "dbf.csv": "u.dbf"}
WITH_LINKS = lacking_in_wine("symbolic links")


@pytest.fixture(scope="module")
def originals(tmp_path_factory, misread):
    folder = tmp_path_factory.mktemp("inputs")
    units = pyogrio.read_dataframe(misread / "clean.gpkg")
    for name in ("plans", "shapes"):
        (folder / name).mkdir()
    for name in [
        "u.gpkg",
        "u.shp",
        "other.gpkg",
        "plans/point2.gpkg",
        "plans/plan_SM.gpkg",
    ]:
        pyogrio.write_dataframe(units, folder / name, layer="u")
    pyogrio.write_dataframe(units, folder / "shapes/u.shp")
    pyogrio.write_dataframe(units[["geometry"]], folder / "u.gdb", driver="OpenFileGDB")
    for name in ("u.csv", "table.csv", "shapes/more.csv"):
        units.drop(columns="geometry").to_csv(folder / name, index=False)
    pd.DataFrame({"owner": ["A"], "min_sale": [10]}).to_excel(folder / "rules.xlsx", index=False)
    (folder / "s.json").write_text("{}")
    (folder / "u.vrt").write_text(
        '<OGRVRTDataSource><OGRVRTLayer name="u"><SrcDataSource relativeToVRT="1">u.csv'
        "</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>"
    )
    shutil.copyfile(folder / "u.csv", folder / "new.gpkg-journal")
    hp.solve(folder / "u.gpkg", hp.Scenario(start_year=2027, years=1), out=folder / "plan.gpkg")
    return folder


@pytest.fixture
def here(originals, tmp_path, monkeypatch):
    shutil.copytree(originals, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    for name, target in () if IS_WINE else LINKS.items():
        Path(name).symlink_to(target, Path(target).is_dir())
    os.link("u.gpkg", "hard.gpkg")
    return tmp_path


def contents():
    files = [Path(top, name) for top, folders, names in os.walk(".") for name in folders + names]
    return {file: file.is_file() and file.read_bytes() for file in files}


@pytest.mark.parametrize(
    "words",
    [
        *(
            pytest.param(words, marks=WITH_LINKS)
            for words in [
                "solve u.gpkg --out link.gpkg",
                "solve u.gpkg --out mirror/u.gpkg",
                "solve u.gpkg --out mirror/a/../u.gpkg",
                "solve link.gpkg --out u.gpkg",
                "solve u.shp --csv dbf.csv",
                "plots u.csv --units u.gpkg --out link.gpkg",
            ]
        ),
        *(
            pytest.param(words, marks=windows_only("these other spellings of a path"))
            for words in [
                "solve u.gpkg --out U.GPKG",
                "solve u.gpkg. --out u.gpkg",
                r"solve plans/point2.gpkg --out PLANS.\point2.gpkg",
                r"solve u.gpkg --out \\?\HERE\u.gpkg",
                r"solve \\?\HERE\u.csv --csv u.csv",
                r"solve u.gdb --out U.GDB\plan.gpkg",
                "solve new.gpkg-journal --out NEW.gpkg",
            ]
        ),
        "solve u.gpkg --out new/../u.gpkg",
        "solve u.gpkg --out hard.gpkg",
        "solve u.vrt --csv u.csv",
        "solve u.gdb --out u.gdb/plan.gpkg",
        "solve shapes --csv shapes/more.csv",
        "solve new.gpkg-journal --out new.gpkg",
        *(
            f"solve u.gpkg --{table} table.csv --csv a/../table.csv"
            for table in ("yields", "prescriptions", "neighbours", "owner-rules", "previous")
        ),
        "solve u.gpkg --owner-rules other.gpkg --out other.gpkg",
        "solve u.gpkg --previous other.gpkg --out other.gpkg",
        "compare u.gpkg --owner-rules rules.xlsx --workbook rules.xlsx",
        "compare u.gpkg --out u.gpkg",
        "compare plans/plan_SM.gpkg --scenario SM --scenario SMI --out plans",
        "tradeoff plans/point2.gpkg --vary min_sale --out a/../plans",
        "project u.gpkg --owner-rules other.gpkg --out other.gpkg",
        "yields u.gpkg --yields table.csv --out table.csv",
        "calibrate u.csv --scenario s.json --out s.json",
        "plots other.gpkg --out other.gpkg",
        "plots u.csv --plots other.gpkg --units u.gpkg --out other.gpkg",
        "plots u.csv --units u.gpkg --out hard.gpkg",
        "burn u.gpkg other.gpkg --out a/../other.gpkg",
        "protect u.gpkg other.gpkg --rule keep --out other.gpkg",
        "split u.gpkg --max-area 2 --out hard.gpkg",
        "advance u.gpkg --plan plan.gpkg --out plan.gpkg",
        "advance u.gpkg --plan plan.gpkg --done other.gpkg --out other.gpkg",
    ],
)
def test_an_input_is_refused_as_an_output_before_any_work(run, here, words):
    before = contents()
    code, out, err = run(*(word.replace("HERE", str(here)) for word in words.split()))
    assert (code, out, len(err.splitlines())) == (2, "", 1)
    assert "would overwrite" in err
    assert contents() == before


def test_python_refuses_it_too(here):
    before = contents()
    for call in (
        lambda: hp.solve("u.gpkg", out="a/../u.gpkg"),
        lambda: hp.solve("u.gpkg", yields="other.gpkg", out="other.gpkg"),
        lambda: hp.split("u.gpkg", 2, "hard.gpkg"),
        lambda: hp.advance("u.gpkg", "plan.gpkg", "plans/../plan.gpkg"),
    ):
        with pytest.raises(hp.InputError, match="would overwrite"):
            call()
    assert contents() == before


TWO = [hp.Scenario(), hp.Scenario(min_sale=0)]


@pytest.mark.parametrize(
    ("asked", "words"),
    [
        (requests.Import(Path("a/../u.gpkg")), "would overwrite"),
        (requests.Export([Path("table.csv")], Path("table.csv")), "would overwrite"),
        (requests.Compare(TWO, [Path("a.gpkg"), Path("plans/../A.gpkg")]), "Two results"),
        pytest.param(
            requests.Compare(TWO, [Path("a.gpkg"), Path("mirror/A.gpkg")]),
            "Two results",
            marks=WITH_LINKS,
        ),
        (requests.Compare(TWO, [Path("plan.gpkg"), None], [None, Path("plan.gpkg")]), "overwrite"),
    ],
)
def test_the_workers_commands_refuse_it_too(here, asked, words):
    command, arguments = asked.message()
    with pytest.raises(hp.InputError, match=words):
        COMMANDS[command](requests.with_source(arguments, hp.Source("u.gpkg")), Control())


@WITH_LINKS
def test_two_outputs_are_never_one_file(run, here):
    Path("p.csv").symlink_to("p.gpkg")
    code, _, err = run("solve", "u.gpkg", "--out", "p.gpkg", "--csv", "p.csv")
    assert (code, "Two results" in err, Path("p.gpkg").exists()) == (2, True, False)


@pytest.mark.parametrize(
    "words",
    [
        "u.gpkg --previous plan.gpkg --out plan.gpkg",
        "u.shp --out plan.gpkg --csv u.csv --workbook u.xlsx",
        "shapes --out plan.gpkg --csv shapes/cuts.csv",
    ],
)
def test_what_loses_no_input_is_allowed(run, here, words):
    assert run("solve", *f"{words} {QUICK} 3".split())[0] == 0
    assert read_plan(Path("plan.gpkg")).scenario.years == 3


def test_each_output_has_its_own_runs_plan_while_another_writes_the_same_file(run, here):
    rival, is_over = Path("plan.gpkg").read_bytes(), []

    def keep_replacing():
        while not is_over:
            Path("next").write_bytes(rival)
            with suppress(PermissionError):  # on Windows, while the run has the file open
                Path("next").replace("plan.gpkg")

    other = Thread(target=keep_replacing)
    other.start()
    try:
        _, out, _ = run(*f"solve u.gpkg {QUICK} 6 --out plan.gpkg --csv c.csv --json".split())
        mapped = hp.solve("u.gpkg", hp.Scenario(start_year=2027, min_sale=0), out="plan.gpkg")
    finally:
        is_over.append(True)
        other.join()
    years = sorted(cut["year"] for cut in json.loads(out)["treatments"])
    assert max(years) > 2027  # which is the rival's only year
    assert sorted(pd.read_csv("c.csv")["Year"]) == years
    assert sorted(mapped.to_geodataframe()["year"]) == sorted(cut.year for cut in mapped.cuts)


def test_a_run_whose_last_output_cannot_be_made_replaces_none(here):
    before = contents()
    assert main(["solve", "u.gpkg", "--out", "plan.gpkg", "--csv", "s.json/cuts.csv"]) == 2
    assert contents() == before
