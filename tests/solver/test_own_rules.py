"""A threshold that one owner or one growth model has for itself."""

from dataclasses import replace

import pytest
from forests import offering, pine, plan_for, rules

from harvest_planner.domain.errors import InputError
from harvest_planner.domain.forest import Forest
from harvest_planner.domain.options import Income, Objective
from harvest_planner.domain.scenario import Scenario
from harvest_planner.growth.prescriptions import prescribe
from harvest_planner.solver.planner import best_plan


def test_an_owners_minimum_sale_holds_for_that_owner_alone():
    forest = offering(("A", {0: 900}), ("B", {0: 800}))
    assert best_plan(forest, rules()).total_m3 == 0
    assert best_plan(forest, rules(own_rules=[("owner", "B", "min_sale", 500)])).total_m3 == 800


def test_an_owner_may_wait_longer_for_an_income():
    # Each has one stand, which gives most in the third year. Only A must sell in the second.
    stand = {1: 2000, 2: 3000}
    forest = offering(("A", stand), ("B", stand), years=3)
    own = [("owner", "B", "income_years", 3)]
    plan = best_plan(forest, rules(years=3, income=Income.EACH_OWNER, own_rules=own))
    assert {(cut.owner, cut.year) for cut in plan.cuts} == {("A", 2028), ("B", 2029)}


def test_a_models_felling_age_and_price_replace_the_scenarios():
    units, scenario = [pine(30, 18, 400, 25)], rules(min_sale=0, show_income=True)
    assert not plan_for(units, scenario).cuts
    own = [("model", "tamega", "min_cut_age", 33), ("model", "tamega", "price_clearcut", 7)]
    (cut,) = plan_for(units, replace(scenario, own_rules=own)).cuts
    assert cut.income == pytest.approx(7 * cut.volume_m3)


def test_own_rules_survive_json_and_are_left_out_when_there_are_none():
    scenario = rules(own_rules=[("owner", "B", "min_sale", 1), ("owner", "B", "min_sale", 5)])
    assert Scenario.from_json(scenario.to_json()).of(owner="B").min_sale == 5
    assert "own_rules" not in rules().to_json()


@pytest.mark.parametrize(
    "rule",
    [
        ("owner", "B", "years", 3),
        ("owner", "B", "min_sale", -1),
        ("model", "palm", "min_cut_age", 3),
        ("village", "B", "min_sale", 3),
        ("owner", "B"),
    ],
)
def test_a_rule_that_would_not_be_kept_is_refused(rule):
    with pytest.raises(InputError):
        rules(own_rules=[rule])


def test_another_objective_needs_no_regrowing():
    units = [pine(45, 18, 400, 25), pine(30, 18, 1500, 40, code="2")]
    by_volume, by_money = (Forest(units, prescribe(units, rules(objective=o))) for o in Objective)
    assert by_volume.valued_by(Objective.NPV).prescriptions == by_money.prescriptions
    assert by_money.valued_by(Objective.VOLUME).prescriptions == by_volume.prescriptions
