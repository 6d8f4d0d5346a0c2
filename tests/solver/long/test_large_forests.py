"""Long plans of large forests, against dynamic programming and a Model II relaxation on HiGHS."""

import random
from dataclasses import replace
from functools import cache
from threading import Event

import pytest
from forests import rules
from long_cases import eucalyptus, through_network
from model_two import relaxation
from oracle import random_forest
from sequences import curve_volume, on_curve

from harvest_planner.domain.plans.plan import Status
from harvest_planner.domain.species.yield_curve import YieldCurve
from harvest_planner.domain.treatments.lock import Lock
from harvest_planner.engine.planning.allowable import allowable_cut_of
from harvest_planner.solver.planner import best_plan

SUSTAINED = {"years": 30, "even_flow": 0.1, "min_ending_stock": 1, "min_sale": 0}


def pines(count):
    return [replace(u, burnt=False, stems_ha=900) for u in random_forest(random.Random(2), count)]


@pytest.mark.parametrize("objective", ["volume", "npv"])
def test_fifty_years_of_eucalyptus_are_the_best_that_dynamic_programming_finds(objective):
    units = eucalyptus(random.Random(0), 600)
    money = {"price_clearcut": 30, "cost_m3": 8, "cost_replanting": 1500, "discount_rate": 0.04}
    scenario = rules(years=50, min_sale=0, objective=objective, **money)

    @cache
    def best(curve, age, year):
        if year == 50:
            return 0
        waiting, m3 = best(curve, age + 1, year + 1), curve_volume(curve, age)
        if age < 8:
            return waiting
        gain = m3 if objective == "volume" else (22 * m3 - 1500 * curve.replant) / 1.04**year
        chain = next(u.curve.later for u in units if curve.name.startswith(u.curve.name))
        following = next(each for each in chain if each.name == curve.next_curve)
        return max(waiting, gain + best(following, 1, year + 1))

    plan = best_plan(through_network(units, scenario), scenario)
    most = sum(unit.area_ha * best(unit.curve, unit.age, 0) for unit in units)
    assert plan.status is Status.OPTIMAL
    assert (plan.objective, plan.bound) == pytest.approx((most, most))


@pytest.mark.parametrize(
    "changes", [{}, {"objective": "npv", "value_ending_stock": True, "fire_risk": 0.026}]
)
def test_the_bound_is_that_of_the_relaxation(changes):
    units = eucalyptus(random.Random(1), 300, "AB")
    scenario = rules(**SUSTAINED, gap=0.03, **changes)
    plan, (most, _) = (
        best_plan(through_network(units, scenario), scenario),
        relaxation(units, scenario),
    )
    assert plan.status is Status.OPTIMAL
    assert plan.objective <= most <= plan.bound * (1 + 1e-7) <= most * 1.004


@pytest.mark.parametrize(
    ("units", "risk"),
    [(eucalyptus(random.Random(3), 60, "AB"), 0.026), (pines(8), 0)],
)
def test_the_allowable_cut_is_that_of_the_relaxation(units, risk):
    found = allowable_cut_of(units, rules(fire_risk=risk), Event())
    for owner, m3 in {None: found.forest_m3, **found.by_owner}.items():
        own = [unit for unit in units if owner in (None, unit.owner)]
        best = relaxation(own, rules(**SUSTAINED, fire_risk=risk))
        assert m3 == (best and pytest.approx(best[1], rel=0.01)), owner


def test_a_sample_gives_the_allowable_cut_of_a_large_forest():
    units = eucalyptus(random.Random(4), 3000)
    found = allowable_cut_of(units, rules(), Event())
    assert found.forest_m3 == pytest.approx(relaxation(units, rules(**SUSTAINED))[1], rel=0.01)


def test_fire_lowers_the_allowable_cut():
    curve = YieldCurve("c", ((10, 20), (20, 120), (30, 260), (40, 380), (60, 530), (120, 660)))
    units = [on_curve(curve, age, code=str(age)) for age in range(1, 60)]
    safe, risky = (allowable_cut_of(units, rules(fire_risk=p), Event()) for p in (0, 0.01))
    assert 0 < risky.forest_m3 < 0.95 * safe.forest_m3


@pytest.mark.parametrize(
    "spared", [{"lock": Lock()}, {"lock": Lock(forbids_clearcut=True)}, {"operable": False}]
)
def test_land_that_is_never_felled_does_not_change_the_allowable_cut(spared):
    units = eucalyptus(random.Random(5), 60)
    kept = [replace(u, code=f"k{u.code}", age=2, area_ha=25, **spared) for u in units[:8]]
    alone, both = (allowable_cut_of(each, rules(), Event()) for each in (units, units + kept))
    assert both.forest_m3 == pytest.approx(alone.forest_m3, rel=0.004)
