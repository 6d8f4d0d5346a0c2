"""What is left after the plan, against Faustmann's formula and against trying every future."""

import random

import pytest
from forests import pine, rules
from long_cases import WAYS, random_unit, short_rotations, through_network
from sequences import Futures, coppice, curve_volume, on_curve

from harvest_planner.domain.species.yield_curve import YieldCurve
from harvest_planner.domain.treatments.lock import Lock
from harvest_planner.growth.prescribing.locks import within_lock
from harvest_planner.growth.prescribing.prescriptions import prescribe
from harvest_planner.solver.planner import best_plan

CURVE = YieldCurve("c", ((10, 20), (20, 120), (30, 260), (40, 380), (60, 530), (120, 660)), (), 15)
VALUED = {"objective": "npv", "value_ending_stock": True, "min_sale": 0}


def best_of(unit, scenario):
    options = within_lock(unit, prescribe([unit], scenario)[0], scenario)
    return max((each for each in options if not each.missed_deadlines), key=lambda p: p.value)


def planned(units, scenario):
    return best_plan(through_network(units, scenario), scenario)


@pytest.mark.parametrize("years", [1, 6, 45])
@pytest.mark.parametrize(("rate", "replanting"), [(0.01, 0), (0.04, 1500)])
def test_a_curve_is_worth_what_faustmanns_formula_gives(rate, replanting, years):
    money = {"price_clearcut": 40, "cost_m3": 6, "cost_replanting": replanting}
    scenario = rules(years=years, discount_rate=rate, **money, **VALUED)
    gain = {age: 34 * curve_volume(CURVE, age) - replanting for age in range(15, 300)}
    land = max(each / ((1 + rate) ** age - 1) for age, each in gain.items())
    ages = [0, 7, 25, 38, 80, 130]
    worth = [
        max((each + land) / (1 + rate) ** (t - age) for t, each in gain.items() if t >= age)
        for age in ages
    ]
    units = [on_curve(CURVE, age, code=str(age)) for age in ages]
    assert planned(units, scenario).objective == pytest.approx(sum(worth))
    if years < 10:
        listed = [max(each.value for each in own) for own in prescribe(units, scenario)]
        assert listed == pytest.approx(worth)


@pytest.mark.parametrize("years", [1, 6, 40])
def test_a_coppice_is_worth_its_best_three_rotations_for_ever(years):
    curve, ages = coppice(), range(8, 30)
    money = {"price_clearcut": 30, "cost_replanting": 1800, "discount_rate": 0.04}
    first, second, third = (
        {t: 30 * curve_volume(each, t) - 1800 * each.replant for t in ages}
        for each in (curve, *curve.later[:2])
    )
    land = max(
        (first[a] * 1.04 ** (b + c) + second[b] * 1.04**c + third[c]) / (1.04 ** (a + b + c) - 1)
        for a in ages
        for b in ages
        for c in ages
    )
    plan = planned([on_curve(curve, 0)], rules(years=years, **money, **VALUED))
    assert plan.objective == pytest.approx(land)


@pytest.mark.parametrize("due_years", [1, None])
@pytest.mark.parametrize("way", WAYS)
def test_thinned_futures_are_worth_about_the_best_of_all(way, due_years):
    scenario = short_rotations(years=2, min_interval=3, due_years=due_years, **VALUED)
    unit = random_unit(random.Random(way), way, 0)
    best = max(each.value for each in Futures(unit, scenario).allowed())
    assert best_of(unit, scenario).value == pytest.approx(best, rel=1e-3)


def test_the_length_of_a_plan_changes_neither_its_value_nor_its_first_cuts():
    stands = [(8, 18, 1600, None), (20, 18, 1500, 25), (33, 20, 1100, 40), (80, 16, 500, 38)]
    units = [pine(*each, code=str(n)) for n, each in enumerate(stands)]
    short, *longer = (
        planned(units, rules(years=years, due_years=None, cost_replanting=1500, **VALUED))
        for years in (6, 20, 50)
    )
    assert short.cuts
    for plan in longer:
        assert plan.objective == pytest.approx(short.objective, rel=1e-3)
        assert tuple(cut for cut in plan.cuts if cut.year < 2033) == short.cuts


@pytest.mark.parametrize("rate", [0, 0.03])
@pytest.mark.parametrize("kept", [{"lock": Lock()}, {"operable": False}])
def test_land_that_is_never_cut_or_salvaged_earns_nothing(kept, rate):
    unit = pine(45, 18, 900, 40, is_never_salvaged=True, **kept)
    for risk in (0, 0.05):
        scenario = rules(discount_rate=rate, fire_risk=risk, cost_replanting=900, **VALUED)
        assert best_of(unit, scenario).value == planned([unit], scenario).objective == 0


def test_without_discounting_only_the_standing_timber_counts():
    scenario = rules(years=3, discount_rate=0, price_clearcut=40, cost_m3=6, **VALUED)
    assert best_of(on_curve(CURVE, 8), scenario).value == pytest.approx(34 * 20)


def test_land_that_cannot_pay_for_its_replanting_is_left_standing():
    scenario = rules(price_clearcut=10, cost_replanting=10_000, **VALUED)
    best = best_of(on_curve(CURVE, 70), scenario)
    assert (best.treatments, best.value) == ((), 0)
