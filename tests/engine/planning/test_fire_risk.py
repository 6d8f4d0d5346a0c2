"""The expected harvest under fire risk, against worked examples and simulated fires."""

import random
import statistics

import oracle
import pytest
from forests import row, rules, write_csv

import harvest_planner as hp
from harvest_planner.domain.summaries.fire_report import fire_sentences
from harvest_planner.engine.planning.fire import fire_outlook
from harvest_planner.engine.planning.study import Study
from harvest_planner.solver.control import Control
from harvest_planner.solver.schedule import Schedule


def test_a_stand_at_high_risk_is_cut_sooner(tmp_path):
    rows = [row(unit="safe", fire_risk=0), row(unit="risky")]
    scenario = rules(fire_risk=0.2, salvage_recovery=0)
    plan = hp.solve(write_csv(tmp_path / "units.csv", rows), scenario)
    cuts = {cut.unit: cut for cut in plan.cuts}
    assert {unit: cut.year for unit, cut in cuts.items()} == {"risky": 2027, "safe": 2032}
    assert plan.expected_m3 == pytest.approx(plan.objective, rel=1e-12)  # they are summed apart
    assert plan.objective == pytest.approx(plan.total_m3)
    assert plan.fire.sooner == [["risky", 2027, 2032]]
    # The plan that ignores fire fells both in the sixth year, and one is there with chance 0.8⁵.
    assert plan.fire.blind == pytest.approx(cuts["safe"].volume_m3 * (1 + 0.8**5))
    assert plan.fire.burnt_ha == pytest.approx(10 * (1 - 0.8**5))
    assert "independently" in fire_sentences(plan)[-1]
    assert hp.Plan.from_json(plan.to_json()) == plan


@pytest.mark.parametrize("objective", ["volume", "npv"])
def test_the_expectation_agrees_with_fires_simulated_apart(tmp_path, objective):
    rng = random.Random(1)
    units = oracle.random_forest(rng, 8)
    fields = ("owner", "area_ha", "age", "site_index", "stems_ha", "basal_area", "burnt")
    rows = [{"unit": u.code, **{name: getattr(u, name) for name in fields}} for u in units]
    money = {"objective": objective, "cost_replanting": 900, "value_ending_stock": True}
    scenario = rules(years=8, min_sale=0, fire_risk=0.08, salvage_recovery=0.5, **money)
    plan = hp.solve(write_csv(tmp_path / "units.csv", rows), scenario)
    outcomes = []
    for unit in units:
        cuts = [
            (c.year - 2027, c.action.value, c.volume_m3) for c in plan.cuts if c.unit == unit.code
        ]
        option = oracle.Option(tuple(cuts), 0, 0)
        outcomes.append(
            {t: oracle.outcome(unit, option, scenario, t) for t in (*range(1, 8), None)}
        )
    totals = []
    for _ in range(4000):
        fires = [next((t for t in range(1, 8) if rng.random() < 0.08), None) for _ in units]
        totals.append([sum(each) for each in zip(*(o[t] for o, t in zip(outcomes, fires)))])
    for expected, drawn in zip((plan.expected_m3, plan.expected_npv), zip(*totals)):
        assert abs(statistics.fmean(drawn) - expected) < 4 * statistics.stdev(drawn) / 4000**0.5
    mean, low, high = plan.fire.simulated
    assert low < mean == pytest.approx(plan.objective, rel=0.01)
    assert high > plan.objective >= plan.fire.blind
    assert plan.total_m3 - plan.fire.lost_m3 + plan.fire.salvage_m3 == pytest.approx(
        plan.expected_m3
    )


def test_a_wrong_expectation_fails_the_audit(tmp_path):
    scenario = rules(fire_risk=0.1)
    source = hp.Source(str(write_csv(tmp_path / "units.csv", [row()])))
    forest = Study(source, scenario, Control()).forest
    [chosen] = forest.chosen([1])
    assert fire_outlook(Schedule(forest, scenario, [chosen]), None).expected_m3 > 0
    with pytest.raises(hp.PlannerError, match="audit"):
        fire_outlook(Schedule(forest, scenario, [chosen._replace(value=chosen.value + 1)]), None)


def test_ready_made_prescriptions_count_by_their_years(plan_of):
    table = "unit,prescription,period,action,volume_m3,value\n"
    table += "a,now,1,clearcut,2000,50000\na,later,3,clearcut,2400,60000\n"
    for risk, year, m3, value in ((0.05, 2029, 2166, 54150), (0.1, 2027, 2000, 50000)):
        plan = plan_of("unit\na\n", "--fire-risk", risk, prescriptions=table)
        assert plan["treatments"][0]["year"] == year
        assert (plan["expected_m3"], plan["expected_npv"]) == pytest.approx((m3, value))


def test_land_that_is_never_cut_gives_no_salvage(tmp_path):
    units = write_csv(tmp_path / "units.csv", [row(operable=0)])
    assert hp.solve(units, rules(fire_risk=0.5)).expected_m3 == 0


def test_a_plan_with_no_risk_has_no_expectation(tmp_path):
    units = write_csv(tmp_path / "units.csv", [row(fire_risk=0)])
    assert hp.solve(units, rules(fire_risk=0.5)).fire is None
