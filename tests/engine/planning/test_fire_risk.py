"""The expected harvest under fire risk, against worked examples and simulated fires."""

import numpy as np
import pandas as pd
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


YIELDS = pd.DataFrame(
    {"curve": "c", "age": [4, 8, 12, 20], "volume_m3_ha": [30, 120, 190, 250], "min_cut_age": 8}
)
STANDS = pd.DataFrame(
    [{"unit": f"u{n}", "area_ha": 1 + n % 5, "age": 1 + n % 11, "curve": "c"} for n in range(24)]
)
MONEY = {"price_clearcut": 40, "price_salvage": 15, "cost_replanting": 900, "discount_rate": 0.04}


def simulated(plan, risk, runs=4000):
    """The m³ cut, the value and the m³ left in each run. What has burnt is felled at age 8."""

    def volume(age):
        return np.interp(age, [0, *YIELDS.age], [0, *YIELDS.volume_m3_ha])

    dice, area = np.random.default_rng(0), STANDS.area_ha.to_numpy()
    age = np.tile(STANDS.age, (runs, 1))
    has_burnt, (m3, value) = np.zeros(age.shape, dtype=bool), np.zeros((2, runs))
    for t, year in enumerate(plan.scenario.calendar):
        age += t > 0
        burns = (dice.random(age.shape) < risk) & (t > 0)
        has_burnt |= burns
        is_planned = STANDS.unit.isin([c.unit for c in plan.cuts if c.year == year]).to_numpy()
        is_felled = np.where(has_burnt, age >= 8, is_planned) & ~burns
        felled, salvaged = volume(age) * is_felled, 0.5 * volume(age) * burns
        m3 += (felled + salvaged) @ area
        value += (40 * felled + 15 * salvaged - 900 * (burns | is_felled)) @ area / 1.04**t
        age[burns | is_felled] = 0
    return m3, value, volume(age) @ area


@pytest.mark.parametrize(("objective", "years"), [("volume", 30), ("npv", 30), ("npv", 6)])
def test_the_expectation_agrees_with_fires_simulated_apart(objective, years):
    fire = {"fire_risk": 0.06, "salvage_recovery": 0.5, "min_ending_stock": 0.8, "gap": 0.01}
    scenario = rules(
        years=years, min_sale=0, objective=objective, show_income=True, **fire, **MONEY
    )
    plan = hp.solve(STANDS, scenario, yields=YIELDS)
    stated = plan.expected_m3, plan.expected_npv, plan.fire.ending_m3
    for expected, drawn in zip(stated, simulated(plan, 0.06)):
        assert abs(drawn.mean() - expected) < 4 * drawn.std() / len(drawn) ** 0.5
    assert not plan.broken
    assert 0.8 <= plan.fire.ending_m3 / plan.supply.starting_m3 < 0.85
    mean, low, high = plan.fire.simulated
    assert low < mean == pytest.approx(plan.objective, rel=0.01)
    assert high > plan.objective >= (plan.fire.blind or 0)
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
