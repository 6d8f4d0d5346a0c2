"""The figures of a sale, and the sheet on which a workbook opens."""

import json
import math
import sqlite3
from contextlib import closing
from dataclasses import replace

import pandas as pd
import pytest
from forests import row, rules, write_csv
from openpyxl import load_workbook

import harvest_planner as hp
from harvest_planner.growth.models.common import pine
from harvest_planner.report.workbook.book import write_workbook

DASH = "\N{EN DASH}"
DENSE = {"age": 25, "stems_ha": 2000, "basal_area": 45}


def solved(*rows, yields=None, **settings):
    return hp.solve(pd.DataFrame(rows), rules(min_sale=0, **settings), yields=yields)


def shown(sheet):
    return [[str(cell) for cell in line] for line in sheet.table()]


def test_a_thinning_lists_the_trees_removed_and_a_clear_cut_all_of_them():
    plan = solved(row(unit="old"), row(unit="dense", **DENSE), years=1)
    (sheet,) = hp.sale_sheets(plan)
    thinned, felled = sheet.cuts
    removed = 2000 - 1e4 / (0.23 * float(pine.dominant_height(25, 18))) ** 2
    before = 200 * math.sqrt(45 / 2000 / math.pi)
    diameter = 6.3167 + 0.01803 * before**2 - 0.005994 * removed + 18.1328 * removed / 2000
    assert (thinned.stems, thinned.diameter_cm) == pytest.approx((10 * removed, diameter))
    assert thinned.diameter_cm < before
    assert (felled.stems, felled.diameter_cm) == pytest.approx((4000, 28.2095), rel=1e-5)
    total = sheet.table()[-1]
    assert [total[at].value for at in (3, 6, 8)] == pytest.approx(
        [20, 4000 + 10 * removed, plan.total_m3]
    )
    assert total[7] == ""  # no one diameter for thinned and felled trees


def test_a_later_cut_takes_only_the_trees_that_the_earlier_ones_left():
    plan = solved(row(**DENSE), years=25, mortality=0)
    *thinnings, felling = plan.cuts
    assert thinnings
    assert felling.action is hp.Action.CLEARCUT
    assert sum(cut.stems_ha for cut in plan.cuts) == pytest.approx(2000)
    basal_area = felling.stems * math.pi * (felling.diameter_cm / 200) ** 2
    volume = pine.volume(basal_area, pine.dominant_height(felling.age, 18))
    assert volume == pytest.approx(felling.volume_m3)
    assert felling.cautious_m3 < felling.volume_m3
    assert sum(cut.cautious_m3 for cut in plan.cuts) == pytest.approx(plan.cautious.total_m3)
    again = hp.Plan.from_json(json.loads(json.dumps(plan.to_json())))
    assert [vars(cut) for cut in again.cuts] == [vars(cut) for cut in plan.cuts]


def test_what_a_yield_curve_does_not_know_is_a_dash_and_so_is_its_total():
    yields = pd.DataFrame({"curve": "c", "age": [10, 60], "volume_m3_ha": [50, 300]})
    on_curve = {"unit": "2", "owner": "Melhe", "area_ha": 2, "age": 50, "curve": "c"}
    plan = solved(row(), on_curve, yields=yields, years=1)
    (sheet,) = hp.sale_sheets(plan)
    _, measured, unknown, total = shown(sheet)
    assert DASH not in measured[3:]
    assert unknown[5:] == [DASH, DASH, DASH, "500", DASH]
    assert (total[6], total[9]) == (DASH, DASH)
    assert f"Of this sale, {measured[8]} m³ have a cautious figure" in " ".join(sheet.notes(plan))


def test_a_released_plan_has_sales_with_dashes(repository):
    path = repository / "tests/data/released/0.1.0/Pena_plans/plan_SMIE10_001.gpkg"
    with closing(sqlite3.connect(f"{path.as_uri()}?immutable=1", uri=True)) as file:
        plan = hp.Plan.from_json(json.loads(file.execute("SELECT json FROM plan").fetchone()[0]))
    sheets = hp.sale_sheets(plan)
    assert sum(sheet.volume_m3 for sheet in sheets) == pytest.approx(plan.total_m3)
    assert {shown(sheet)[1][at] for sheet in sheets for at in (5, 6, 7, 9)} == {DASH}


def test_a_pre_commercial_thinning_is_no_sale():
    thin = {"age": 20, "stems_ha": 4500, "basal_area": 43}
    plan = solved(row(), row(unit="t", **thin), row(unit="u", owner="B", **thin), years=1)
    assert sum(cut.is_precommercial for cut in plan.cuts) == 2
    (sheet,) = hp.sale_sheets(plan)
    assert ([cut.unit for cut in sheet.cuts], sheet.area_ha) == (["1a"], 10)
    assert sheet.notes(plan)[-1] == "Also cut this year, with no timber to sell: t."
    assert hp.sale_sheets(plan, "B") == []
    with pytest.raises(hp.InputError, match="Choose one of: B and Melhe"):
        hp.sale_sheets(plan, "C")
    with pytest.raises(hp.InputError, match="no year 2040"):
        hp.sale_sheets(plan, year=2040)


def test_the_command_prints_the_sales_and_the_workbook_lists_them(run, tmp_path):
    units, book = write_csv(tmp_path / "units.csv", [row()]), tmp_path / "plan.xlsx"
    flags = ("--years", 1, "--start-year", 2027, "--list-sales", "--workbook", book)
    _, out, _ = run("solve", units, *flags)
    line = out.partition("Timber sale 2027: Melhe\n")[2].splitlines()[1]
    assert line.split()[-7:-2] == ["10.00", "45", "400", "4,000", "28.2"]
    listed = dict(zip(*load_workbook(book)["Sales"].values))
    assert listed["Stems cut"] == 4000


def test_the_workbook_opens_on_totals_that_are_values_and_charts_of_them(tmp_path):
    plan = solved(row(), row(unit="d", owner="=B\x01", **DENSE), years=3, show_income=True)
    write_workbook(tmp_path / "plan.xlsx", {"Mine": plan}, {})
    sheet = load_workbook(tmp_path / "plan.xlsx", data_only=True).active
    assert (sheet.title, sheet["A1"].value) == ("At a glance", f"Harvest plan 2027{DASH}2029")
    years, owners, income = (line for line in sheet.values if line[0] == "Total")
    money = sum(plan.incomes().values())
    for line in (years, owners):
        assert line[3:6] == pytest.approx((plan.total_m3, plan.cautious.total_m3, money))
    assert income[1] == pytest.approx(money)
    drawn = [
        sum(
            cell.value
            for each in chart.series
            for (cell,) in sheet[each.val.numRef.f.partition("!")[2].replace("$", "")]
        )
        for chart in sheet._charts
    ]
    assert drawn == pytest.approx([plan.total_m3, plan.total_m3, money])


def test_several_plans_are_compared_and_a_closest_one_says_so(tmp_path):
    plan = solved(row(), years=2)
    closest = solved(row(), years=2, min_flow=1000)
    plans = {"Mine": plan, "Strict": closest, "Idle": replace(plan, cuts=())}
    write_workbook(tmp_path / "plans.xlsx", plans, {})
    sheet = load_workbook(tmp_path / "plans.xlsx").active
    lines = list(sheet.values)
    assert sheet._charts[0].y_axis.scaling.min == 0
    assert next(line for line in lines if line[0] == "Mine")[1] == pytest.approx(plan.total_m3)
    assert sum(str(line[0]).startswith("No plan keeps every rule") for line in lines) == 1
