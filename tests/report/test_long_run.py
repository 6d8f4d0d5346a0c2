"""The allowable cut, fire risk and trade-off curves, in the summary and the workbook."""

from dataclasses import replace

import pytest
from forests import row, write_csv
from openpyxl import load_workbook

from harvest_planner.domain.plans.comparison import standings
from harvest_planner.domain.scenarios.scenario import Scenario
from harvest_planner.domain.summaries.tradeoff import Curve
from harvest_planner.domain.summaries.verdict import headline, verdict
from harvest_planner.domain.text import number
from harvest_planner.domain.treatments.objective import Objective
from harvest_planner.engine.api import solve
from harvest_planner.report.summary import curve_summary, side_by_side, summary
from harvest_planner.report.workbook.book import write_workbook

BASE = Scenario(start_year=2027, years=3, min_sale=0, gap=0)


@pytest.fixture
def solved(tmp_path):
    rows = [row(unit=f"u{n}", owner="=A" if n % 2 else "B", age=45 + n) for n in range(6)]
    units = write_csv(tmp_path / "units.csv", rows)
    return lambda **settings: solve(units, replace(BASE, **settings))


@pytest.fixture
def book(tmp_path):
    def book(plans, curve=None):
        write_workbook(tmp_path / "plans.xlsx", plans, {}, curve)
        return load_workbook(tmp_path / "plans.xlsx")

    return book


def texts(sheet):
    return " ".join(str(value) for line in sheet.values for value in line)


def test_a_plain_plan_has_none_of_it(solved, book):
    plan = solved()
    sheets = book({"SM": plan})
    assert sheets.sheetnames[:3] == ["At a glance", "Summary", "Volume by year"]
    assert sheets["Summary"].max_row == 2
    for text in (summary(plan), side_by_side({"SM": plan}), texts(sheets["Summary"])):
        assert not any(word in text.lower() for word in ("allowable", "expected", "fire"))


def test_the_allowable_cut_comes_first(solved, book):
    plan = solved(even_flow=0.2)
    yearly = plan.total_m3 / 3
    assert f": allowable cut {number(yearly)} m³ a year" in headline(plan)
    assert summary(plan).index("Whole forest") < summary(plan).index("Thinning")
    assert f"{number(yearly)} m³ a year" in texts(book({"even": plan}).active)
    sheet = book({"plain": solved(), "even": plan}).worksheets[1]
    *owners, whole = (line for line in sheet.iter_rows(min_row=2) if line[1].value)
    assert [(line[1].value, line[1].data_type) for line in owners] == [("=A", "s"), ("B", "s")]
    assert sum(line[2].value for line in owners) == pytest.approx(yearly) == whole[2].value


def test_stripping_and_the_value_left_are_told(solved, book):
    stripped = solved(years=12)
    left = solved(objective=Objective.NPV, value_ending_stock=True, min_cut_age=50)
    sheet = book({"long": stripped, "left": left})["Summary"]
    for text in (summary(stripped), side_by_side({"long": stripped}), texts(sheet)):
        assert "runs the forest down" in text
    assert left.ending_value > 0
    for text in (summary(left), texts(sheet)):
        assert f"includes {number(left.ending_value)} €" in text


def test_fire_is_told_with_its_caveat(solved, book):
    plan = solved(fire_risk=0.2, salvage_recovery=0)
    assert f"expected figure, {number(plan.expected_m3)} m³" in verdict(plan)
    sheets = book({"fire": plan})
    _, total, lost, salvaged, expected, *_ = list(sheets["Fire risk"].values)[1]
    assert total - lost + salvaged == pytest.approx(expected) == plan.objective
    assert ("fire", "u0", 2027, 2029) in sheets["Cut sooner"].values
    for text in (summary(plan), texts(sheets["Fire risk"])):
        assert "burns independently" in text


@pytest.mark.parametrize(
    ("base", "other"),
    [
        ({}, {"fire_risk": 0.05}),
        ({"fire_risk": 0.02}, {"fire_risk": 0.05}),
        ({"fire_risk": 0.02}, {"fire_risk": 0.02, "salvage_recovery": 0.5}),
        ({"objective": Objective.NPV}, {"objective": Objective.NPV, "value_ending_stock": True}),
    ],
)
def test_a_loss_is_only_against_an_sm_on_the_same_footing(solved, base, other):
    plans = [solved(**base), solved(**other, even_flow=0.2)]
    assert [line.loss for line in standings(plans)] == [0, None]
    free = solved(**other)
    assert standings([*plans, free])[1].loss == 1 - plans[1].objective / free.objective


def test_a_workbook_opens_on_its_curve(solved, book):
    plans = {str(age): solved(min_ending_age=age) for age in (30, 90, 10)}
    curve = Curve.of("min_ending_age", plans.values())
    assert curve_summary(curve).endswith(curve.price())
    sheet = book(plans, curve).active
    assert [line[:2] for line in sheet.values][1:4] == [
        (10, pytest.approx(plans["10"].total_m3)),
        (30, pytest.approx(plans["30"].total_m3)),
        (90, None),
    ]
    assert curve.price() in texts(sheet)
    (series,) = sheet._charts[0].series
    drawn = (series.xVal.numRef.f, series.yVal.numRef.f)
    assert drawn == ("'Trade-off'!$A$2:$A$4", "'Trade-off'!$B$2:$B$4")
