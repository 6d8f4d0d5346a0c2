"""A threshold that one owner or one growth model has for itself."""

import json
import random
from dataclasses import replace

import pandas as pd
import pytest
from forests import offering, pine, plan_for, row, rules

import harvest_planner as hp
from harvest_planner.domain.errors import InputError
from harvest_planner.domain.scenarios.options import Income
from harvest_planner.domain.scenarios.scenario import Scenario
from harvest_planner.domain.stands.forest import Forest
from harvest_planner.domain.treatments.objective import Objective
from harvest_planner.growth.prescribing.prescriptions import prescribe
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


LAND_RULES = [
    ("min_flow", 300),
    ("max_flow", 1800),
    ("min_ending_age", 35),
    ("min_ending_stock", 0.7),
]


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize(("setting", "value"), LAND_RULES)
def test_an_owners_bound_does_what_the_forests_does_on_that_land_alone(
    tmp_path, setting, value, seed
):
    rng = random.Random(seed)
    stands = [
        row(unit=n, owner="AB"[n % 2], area_ha=rng.uniform(2, 9), age=rng.randint(36, 60))
        for n in range(10)
    ]
    units, base = pd.DataFrame(stands), rules(years=3, min_sale=0)
    both = hp.solve(units, base.with_own("owner", "A", **{setting: value}))
    own = hp.solve(units[units.owner == "A"], replace(base, **{setting: value}))
    assert both.total_m3 == pytest.approx(
        own.total_m3 + hp.solve(units[units.owner == "B"], base).total_m3
    )
    assert [(b.rule, b.year, b.owner) for b in both.broken] == [
        (b.rule, b.year, "A") for b in own.broken
    ]


def test_the_command_reads_the_table_and_offers_to_ease_the_owners_rule(run, tmp_path):
    pd.DataFrame([row(burnt=1), row(unit="b", owner="Pena")]).to_csv(
        tmp_path / "u.csv", index=False
    )
    (tmp_path / "o.csv").write_text("owner,min_sale,max_flow\nMelhe,9000,\nPena,,9000\n")
    flags = ("solve", tmp_path / "u.csv", "--owner-rules", tmp_path / "o.csv", "--json")
    plan = json.loads(run(*flags, "--offers")[1])
    assert [(each["rule"], each["owner"]) for each in plan["broken"]] == [("min_sale", "Melhe")]
    (offer,) = plan["offers"]
    assert ["owner", "Melhe", "min_sale", int(plan["treatments"][0]["volume_m3"])] in offer[
        "changes"
    ]["own_rules"]
    (tmp_path / "o.csv").write_text("owner,largest_sale\nMelhe,9000\n")
    assert "no rule that an owner can have" in run(*flags)[2]
