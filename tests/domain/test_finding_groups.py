"""Findings by cause, and the summary that opens a result."""

import json

import pandas as pd
import pytest
from forests import row, write_csv
from openpyxl import load_workbook
from tables import CLEAN, mapped, notes, saved, total

from harvest_planner.domain.plans.plan import Plan


@pytest.fixture
def faulty(tmp_path):
    rows = [row(unit=f"n{at}", owner="") for at in range(500)]
    rows += [row(unit=f"x-{at}", age=f"{at}-{at + 5}") for at in range(300)]
    rows += [row(unit=f"Vale {code}", stems_ha=-9999) for code in "ABCDE"]
    return write_csv(tmp_path / "units.csv", rows)


@pytest.mark.parametrize("command", ["check", "solve"])
def test_each_cause_has_one_line_with_the_worst_first(run, faulty, command):
    code, out, err = run(command, faulty)
    lines = [
        line.strip() for line in (out + err).splitlines() if ": " in line and "units (" in line
    ]
    assert (code, len((out + err).splitlines()) < 10) == (2, True)
    assert [line.split(" (")[0] for line in lines] == [
        "Error: 300 units",
        "Error: 5 units",
        "Note: 500 units",
    ]
    assert "(x-0, x-1, x-2, x-3 and 296 more), age: For example, x-0: “0-5” is not" in lines[0]


def test_a_group_can_be_opened(run, faulty):
    assert len(run("check", faulty, "--all-findings")[1].splitlines()) == 805
    result = json.loads(run("check", faulty, "--json")[1])
    assert (len(result["findings"]), [g["count"] for g in result["groups"]]) == (805, [300, 5, 500])


def test_causes_are_told_apart_in_portuguese_too(run, faulty):
    assert len(run("check", faulty, "--language", "pt")[1].splitlines()) == 3


def test_the_result_opens_with_the_forest(run, misread, tmp_path):
    flags = ("--start-year", 2027, "--workbook", tmp_path / "p.xlsx")
    assert run("solve", misread / "clean.csv", *flags)[1].splitlines()[:2] == [
        "4 units, 40 ha, aged 20–50. The figures are for 2027.",
        "Standing in 2027: 9,929 m³, or 248 m³/ha.",
    ]
    cells = [line[-1] for line in load_workbook(tmp_path / "p.xlsx")["Notes"].values]
    assert "Standing in 2027: 9,929 m³, or 248 m³/ha." in cells


def test_the_summary_is_stored_and_a_plan_without_one_opens(plan_of, misread):
    data = plan_of(misread / "clean.csv")
    assert json.loads(json.dumps(Plan.from_json(data).to_json())) == data
    del data["forest"]
    assert Plan.from_json(data).forest is None


def test_units_that_are_left_out_are_not_in_the_summary(plan_of, faulty):
    forest = plan_of(faulty, "--skip-invalid", "--gap", 0.01)["forest"]
    assert (forest["units"], forest["area_ha"]) == (500, 5000)


def test_prescriptions_need_no_age_to_keep_neighbours_apart(plan_of, tmp_path):
    cuts = pd.DataFrame(
        {"unit": list("ABCD"), "period": 1, "action": "clearcut", "volume_m3": 2000}
    )
    rests = pd.DataFrame({"unit": list("ABCD")})
    table = pd.concat([cuts.assign(prescription=1, value=1), rests.assign(prescription=2, value=0)])
    units = saved(tmp_path, mapped(CLEAN[["unit"]]))
    plan = plan_of(units, "--no-adjacent", prescriptions=table.to_csv(index=False))
    # Of four in a row, every other one is felled.
    assert (total(plan), plan["mean_ending_age"]) == (4000, None)
    assert "Units with no age: 4" in notes(plan)
