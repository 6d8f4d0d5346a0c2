"""Beside every total, what the same cuts give with slower growth."""

import pandas as pd
import pytest
from forests import pine, row, rules
from openpyxl import load_workbook

import harvest_planner as hp
from harvest_planner.domain.summaries.caution import caution
from harvest_planner.growth.forecast.projection import project

UNITS = pd.DataFrame([row(area_ha=10)])


def volume(factor):
    return 10 * project([pine(45, 18, 400, 25)], rules(growth_factor=factor))["volume_m3_ha"][0, -1]


def test_the_same_cut_is_regrown_and_the_rule_that_then_fails_is_named():
    least = (volume(1) + volume(0.55)) / 2
    plan = hp.solve(UNITS, rules(min_sale=least))
    assert (plan.status, plan.broken) == (hp.Status.OPTIMAL, ())
    assert (plan.total_m3, plan.cautious.total_m3) == pytest.approx((volume(1), volume(0.55)))
    assert [(b.rule, b.owner, b.year) for b in plan.cautious.broken] == [
        ("min_sale", "Melhe", 2032)
    ]
    assert "as on the Spanish plots" in caution(plan)
    assert "Melhe sells only" in caution(plan)
    assert hp.Plan.from_json(plan.to_json()).cautious == plan.cautious


@pytest.mark.parametrize(
    ("changes", "factor"),
    [
        ({"growth_factor": 0.4}, 0.4),
        ({"cautious_factor": 0.8}, 0.8),
        ({"growth_factor": 1.4}, 0.55),
    ],
)
def test_the_cautious_factor_is_never_above_the_plans(changes, factor):
    cautious = hp.solve(UNITS, rules(**changes)).cautious
    assert (cautious.growth_factor, cautious.total_m3) == (factor, pytest.approx(volume(factor)))


def test_a_model_with_no_cautious_factor_says_so():
    plan = hp.solve(UNITS, rules(growth_model="galicia_inland"))
    assert plan.cautious is None
    assert "No cautious figure is known" in caution(plan)


def test_the_workbook_has_it_beside_every_total_and_the_volume_by_species(run, tmp_path):
    birch = row(unit="b", owner="Pena", species="=Betula", age=50, stems_ha=300)
    pd.DataFrame([row(species="Pb"), birch]).to_csv(tmp_path / "u.csv", index=False)
    flags = ("--species", "=Betula=birch", "--start-year", 2027, "--workbook", tmp_path / "w.xlsx")
    assert run("solve", tmp_path / "u.csv", *flags)[0] == 0
    book = load_workbook(tmp_path / "w.xlsx")
    summary = dict(zip(*book["Summary"].values))
    lines = {line[1]: line[2:] for line in book["Cautious growth"].values}
    assert lines["Total"] == lines[2032] == (summary["Total (m³)"], summary["Cautious (m³)"])
    assert lines["Melhe"] == pytest.approx((volume(1), volume(0.55)))
    assert lines["Pena"][0] == pytest.approx(lines["Pena"][1])
    species = {line[1]: line[-1] for line in book["Volume by species"].values}
    assert species["=Betula"] == pytest.approx(lines["Pena"][0])


@pytest.mark.parametrize(("years", "risk"), [(6, 0), (45, 0.03)])
def test_growth_that_is_no_slower_leaves_the_same_value(years, risk):
    rows = [row(age=20, stems_ha=1500), row(unit="b", burnt=1), row(unit="c", operable=0)]
    valued = {"objective": "npv", "value_ending_stock": True, "cautious_factor": 1}
    scenario = rules(years=years, min_sale=0, fire_risk=risk, **valued)
    plan = hp.solve(pd.DataFrame(rows), scenario)
    assert (plan.cautious.npv, plan.cautious.broken) == (pytest.approx(plan.npv), ())
