import json
from dataclasses import replace

import pyogrio
import pytest
from forests import offering, rules
from openpyxl import load_workbook

from harvest_planner.domain.plans.comparison import standings
from harvest_planner.domain.plans.plan import Status
from harvest_planner.domain.scenarios.options import Income
from harvest_planner.solver.control import Control
from harvest_planner.solver.offers import find_offers
from harvest_planner.solver.planner import best_plan


def forced(forest, *indexes):
    """Make these units dense: leaving them standing misses a deadline."""
    options = [list(each) for each in forest.prescriptions]
    for index in indexes:
        options[index][0] = options[index][0]._replace(missed_deadlines=(1,))
    return replace(forest, prescriptions=options)


def offered(forest, scenario):
    found = [offer.changes for offer in find_offers(forest, scenario, Control())]
    for changes in found:
        assert not best_plan(forest, replace(scenario, **changes)).broken
    return found


def test_a_small_sale_is_made_before_a_deadline_is_missed():
    plan = best_plan(forced(offering(("A", {1: 300}), ("A", {1: 40, 5: 2000})), 0), rules())
    # The miss comes before the volume: 40 m³ join the small sale, and 2,000 are forgone.
    [breach] = plan.broken
    assert (plan.status, plan.total_m3, breach.units) == (Status.CLOSEST, 340, ("u0", "u1"))
    assert breach.message.startswith(
        "A can sell only 340 m³ in 2028, and the minimum sale is 1,500"
    )
    assert "Too dense to wait: u0." in breach.message


def test_the_highest_minimum_sale_is_offered():
    forest = forced(offering(("A", {1: 300.5}), ("A", {1: 40, 5: 2000})), 0)
    assert offered(forest, rules()) == [{"min_sale": 340}]


def test_the_smallest_yearly_change_is_offered():
    forest = forced(offering(("A", {2: 5000}), ("A", {1: 2005}), years=3), 0)
    assert offered(forest, rules(years=3, max_change=100)) == [{"max_change": 3000}]


def test_the_highest_ending_age_is_offered():
    # One stand ends at 55, and the other, felled in the second year, at 4.
    forest = forced(offering(("A", {1: 2000}), ("A", {5: 3000})), 0)
    assert offered(forest, rules(min_ending_age=40)) == [{"min_ending_age": 29.5}]


def test_joint_management_is_offered():
    forest = offering(("A", {1: 2000}), ("B", {}), years=3)
    scenario = rules(years=3, income=Income.EACH_OWNER)
    assert offered(forest, scenario) == [{"income": "some_owner"}]
    assert [(b.owner, b.year) for b in best_plan(forest, scenario).broken] == [
        ("B", 2027),
        ("B", 2028),
    ]


def test_two_changes_are_offered_together_where_neither_is_enough():
    forest = forced(offering(("A", {1: 700}), ("A", {5: 3000})), 0)
    both = {"min_sale": 700, "min_ending_age": 29.5}
    assert offered(forest, rules(min_ending_age=40, max_change=9000)) == [both]


def test_a_small_burnt_owner_breaks_one_rule(run, data, tmp_path):
    out, book = tmp_path / "plan.gpkg", tmp_path / "plan.xlsx"
    units = data / "awkward/small_burnt_owner.gpkg"
    flags = ("--start-year", 2027, "--json", "--offers", "--out", out, "--workbook", book)
    code, printed, _ = run("solve", units, *flags)
    result = json.loads(printed)
    [broken] = result["broken"]
    assert (code, result["status"]) == (3, "closest")
    assert (broken["rule"], broken["owner"], broken["year"]) == ("min_sale", "Outeiro", 2027)
    assert [offer["changes"] for offer in result["offers"]] == [{"min_sale": 91}]
    assert pyogrio.read_dataframe(out, layer="broken")["unit"].tolist() == ["100a"]
    assert load_workbook(book).worksheets[0]["A2"].value == "SM (closest plan)"


def test_each_owner_and_year_without_income_is_named(run, data):
    units = data / "awkward/too_young.gpkg"
    code, printed, _ = run("solve", units, "--scenario", "SMI", "--start-year", 2027, "--json")
    result = json.loads(printed)
    sold = {(cut["owner"], cut["year"]) for cut in result["treatments"] if cut["volume_m3"]}
    windows = {(owner, year) for owner in result["owners"] for year in range(2027, 2032)}
    dry = {(o, y) for o, y in windows if not {(o, y), (o, y + 1)} & sold}
    assert code == 3
    assert dry == {(b["owner"], b["year"]) for b in result["broken"] if b["rule"] == "income"}
    assert dry


@pytest.mark.parametrize("seconds", [0, 1e-3, 0.01, 0.03])
def test_a_short_search_never_calls_a_possible_plan_impossible(run, repository, seconds):
    units = repository / "sample/forest.gpkg"
    assert run("solve", units, "--scenario", "SMIE2", "--time-limit", seconds)[0] in (0, 4)


def test_no_loss_is_measured_against_a_closest_plan():
    plan = best_plan(forced(offering(("A", {1: 300})), 0), rules())
    assert plan.broken
    assert standings([plan])[0].loss is None


@pytest.mark.parametrize("best", range(3))
def test_of_plans_that_are_equally_close_the_one_with_the_most_timber_is_taken(best):
    # One cut fills one of three years. Whichever it is, the other two miss their bound in full.
    volumes = {t: 3000 if t == best else 2000 for t in range(3)}
    plan = best_plan(offering(("A", volumes), years=3), rules(years=3, min_flow=1000))
    assert (len(plan.broken), plan.total_m3) == (2, 3000)
