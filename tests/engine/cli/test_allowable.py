"""The allowable cut without a plan, the warning of a plan that overcuts, and the notes on land."""

import json
from dataclasses import replace

import openpyxl
import pyogrio
import pytest
from forests import row, rules, write_csv

import harvest_planner as hp
from harvest_planner.domain.summaries.allowable import brief_overcut_text, overcut_text
from harvest_planner.domain.summaries.fire_report import expectation_text, fire_sentences
from harvest_planner.domain.summaries.tradeoff import Curve, Point, caveats
from harvest_planner.domain.summaries.verdict import headline, proof_notes, verdict
from harvest_planner.domain.text import number

FREE = rules(min_sale=0, due_years=None)  # these like stands would all fall due together


def stands(owner, ages):
    return [row(unit=f"{owner}{n}", owner=owner, age=age) for n, age in enumerate(ages)]


@pytest.fixture
def units(tmp_path):
    """Old's stands may all be felled at once, and none of Young's for ten years."""
    rows = [*stands("Old", range(40, 52)), *stands("Young", range(24, 30))]
    return write_csv(tmp_path / "units.csv", rows)


@pytest.fixture
def free(tmp_path):
    path = tmp_path / "free.json"
    path.write_text(json.dumps(FREE.to_json()))
    return path


@pytest.fixture
def plan(units):
    return hp.solve(units, FREE)


def test_the_command_the_library_and_a_short_plan_give_the_same_figures(run, units, free, plan):
    code, out, _ = run("allowable", units, "--scenario", free, "--json")
    cut = hp.AllowableCut.from_json(json.loads(out))
    assert code == 0
    assert cut == hp.allowable_cut(units, FREE) == plan.sustainable
    assert (
        f"Allowable cut: {cut.forest_m3:,.0f} m³" in run("allowable", units, "--scenario", free)[1]
    )


def test_ready_made_prescriptions_are_refused(run, units, tmp_path):
    table = tmp_path / "ready.csv"
    table.write_text("unit,prescription,period,action,volume_m3,value\nOld0,a,1,clearcut,900,9\n")
    code, out, err = run("allowable", units, "--prescriptions", table)
    assert (code, out) == (2, "")
    assert "Ready-made prescriptions do not say how the stands grow" in err


def test_an_overcut_is_told_in_the_summary_and_on_the_front_sheet(run, units, free, plan, tmp_path):
    book = tmp_path / "plan.xlsx"
    _, out, _ = run("solve", units, "--scenario", free, "--workbook", book)
    front = " ".join(str(c) for r in openpyxl.load_workbook(book).worksheets[0].values for c in r)
    for text in (out, front):
        assert f"This plan cuts {number(plan.total_m3 / 6)} m³ a year" in text
        assert f"keep up only {number(plan.sustainable.forest_m3)} m³ a year for 30" in text
        assert f"land can keep up only {number(plan.sustainable.by_owner['Old'])} m³" in text
        assert "the rule “Allowable cut”" in text


def test_an_owners_page_warns_only_of_its_own_land(plan):
    assert brief_overcut_text(plan, "Old").startswith("Old cuts")
    assert brief_overcut_text(plan, "Young") == ""


@pytest.mark.parametrize(("times", "warns"), [(1.4, False), (1.6, True)])
def test_the_warning_starts_at_one_and_a_half_times_the_allowable_cut(plan, times, warns):
    cut = hp.AllowableCut(30, plan.supply.mean_m3 / times, dict.fromkeys(plan.owners, 1e9))
    assert bool(overcut_text(replace(plan, sustainable=cut))) is warns


def test_with_no_figure_a_large_share_is_still_warned_of(plan):
    text = overcut_text(replace(plan, sustainable=hp.AllowableCut(30, None, {})))
    assert f"where {number(plan.supply.starting_m3)} m³ stand now" in text


def test_an_even_cut_that_cannot_last_is_not_called_allowable(units):
    plan = hp.solve(units, replace(FREE, even_flow=0.3, gap=0.05))
    assert plan.allowable_cut_m3 > 1.5 * plan.sustainable.forest_m3
    assert "allowable" not in headline(plan)


def test_a_plan_with_untried_sequences_states_no_gap(plan):
    plan = replace(plan, status=hp.Status.FEASIBLE, untried=True, bound=9 * plan.bound)
    curve = Curve("min_sale", (Point(0, plan),))
    for text in (verdict(plan), curve.table()[1][-1], caveats(curve), *proof_notes([plan])):
        assert "not " in text.lower()
        assert "%" not in text
        assert "early" not in text


def test_a_closest_plan_with_no_proof_says_that_a_plan_may_exist(plan):
    plan = replace(plan, status=hp.Status.CLOSEST, may_have_plan=True)
    in_table = Curve("min_sale", (Point(0, plan),)).table()[1][-1]
    for text in (verdict(plan), in_table, *proof_notes([plan])):
        assert "may exist" in text


def test_with_fire_the_expected_stock_is_given_beside_the_planned_one(units):
    plan = hp.solve(units, rules(min_sale=0, fire_risk=0.03))
    assert plan.fire.ending_m3 < plan.supply.ending_m3
    both = f"{number(plan.fire.ending_m3)} m³ in 2032, against {number(plan.supply.ending_m3)} m³"
    assert both in expectation_text(plan)
    assert both in " ".join(fire_sentences(plan))


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"cost_replanting": 0}, []),
        ({"discount_rate": 0}, ["At a discount rate of 0"]),
        ({"cost_replanting": 90_000, "max_thin_age": 15}, ["replanting can never pay"]),
    ],
)
def test_the_special_cases_of_the_lands_value_get_a_note(units, changes, expected):
    notes = " ".join(map(str, hp.check(units, rules(value_ending_stock=True, **changes))))
    both = ("At a discount rate of 0", "replanting can never pay")
    assert [words for words in both if words in notes] == expected


def test_growth_is_projected_for_a_hundred_years_whatever_the_locks(run, tmp_path):
    """No prescription can keep this lock, which shows that none is grown."""
    units = write_csv(tmp_path / "units.csv", [row(age=20, lock="clearcut 2027")])
    flags = ("--start-year", 2027, "--years", 100)
    assert run("check", units, *flags)[0] == 2
    assert run("project", units, *flags, "--out", tmp_path / "growth.gpkg")[0] == 0
    assert len(pyogrio.read_dataframe(tmp_path / "growth.gpkg")) == 100
