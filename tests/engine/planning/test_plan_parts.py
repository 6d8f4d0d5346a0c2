"""A cut's receipts and costs, and the JSON form of a plan that has every part."""

import json
from dataclasses import asdict, fields, replace

import pandas as pd
import pytest
from forests import row, rules
from setting_cases import write_forest

import harvest_planner as hp
from harvest_planner.domain.records.history import Work

COSTS = {"show_income": True, "cost_m3": 8, "cost_ha": 200, "cost_replanting": 1500}


def test_income_is_the_receipts_less_both_costs():
    """10 ha at 300 m³/ha sell for 50 €/m³. Cutting costs 3,000 · 8 + 10 · 200."""
    curve = pd.DataFrame({"curve": "Euc", "age": [10, 45, 60], "volume_m3_ha": [100, 300, 400]})
    scenario = rules(years=1, price_clearcut=50, **COSTS)
    plan = hp.solve(pd.DataFrame([row(species="Euc")]), scenario, yields=curve)
    (cut,) = plan.cuts
    money = (cut.receipts, cut.cutting_cost, cut.replanting_cost, cut.income, plan.npv)
    assert money == pytest.approx((150_000, 26_000, 15_000, 109_000, 109_000))


@pytest.fixture(scope="module")
def full_plan(tmp_path_factory):
    path = tmp_path_factory.mktemp("forest") / "units.geojson"
    units = write_forest(path, area_ha=[10, 30, *[10] * 5, -1])
    limits = {"max_opening": 15, "min_flow": 1e5, "min_sale": 0, "gap": 0.5, "income_years": 3}
    scenario = rules(years=3, fire_risk=0.02, value_ending_stock=True, **limits, **COSTS)
    history = [Work("old", "A", 2026, "thinning", 100, 100)]
    return hp.solve(units, scenario, skip_invalid=True, history=history)


def test_each_kind_of_cut_has_its_own_price_and_only_a_felling_is_replanted(full_plan):
    assert {cut.action for cut in full_plan.cuts} == set(hp.Action)
    for cut in full_plan.cuts:
        price = {"thinning": 20, "clearcut": 40, "salvage": 15}[cut.action]
        assert cut.receipts == pytest.approx(price * cut.volume_m3)
        assert cut.replanting_cost == (0 if cut.action == "thinning" else 1500 * cut.area_ha)
        assert cut.income == pytest.approx(cut.receipts - cut.cutting_cost - cut.replanting_cost)


def test_a_plan_with_every_optional_part_comes_back_from_json(full_plan):
    plan = hp.Plan(**{each.name: getattr(full_plan, each.name) for each in fields(hp.Plan)})
    plan = replace(plan, proven_closest=True, untried=True, may_have_plan=True)
    plan = replace(plan, survey_year=2025, cut_already=("a",))
    assert [name for name, value in vars(plan).items() if not value] == []
    back = hp.Plan.from_json(json.loads(json.dumps(plan.to_json())))
    assert back == plan
    assert asdict(back) == asdict(plan)  # also the fields that equality leaves out
    assert (type(back.supply), type(back.cuts[0].action)) == (hp.Supply, hp.Action)
