"""Openings, yearly bounds, money and long plans, against exhaustive search."""

import itertools
import math
import random
from dataclasses import replace

import numpy as np
import oracle
import pytest
from forests import offering, pine, rules
from programs import clock

from harvest_planner.domain.errors import NoPlanError
from harvest_planner.domain.fields.source import Source
from harvest_planner.domain.plans.plan import Status
from harvest_planner.domain.scenarios.scenario_file import load_scenario
from harvest_planner.domain.stands.forest import Forest
from harvest_planner.domain.treatments.lock import Lock
from harvest_planner.domain.treatments.prescription import Action
from harvest_planner.engine.planning.pipeline import solve
from harvest_planner.growth.forecast.outlook import Baseline
from harvest_planner.growth.prescribing.locks import within_lock
from harvest_planner.growth.prescribing.prescriptions import list_prescriptions, prescribe
from harvest_planner.solver import openings
from harvest_planner.solver.audit.checks import audit
from harvest_planner.solver.planner import best_plan
from harvest_planner.solver.rules import build_model
from harvest_planner.solver.schedule import Schedule
from harvest_planner.solver.search import cpsat, rounds
from harvest_planner.solver.search.presolve import presolve

RULES = {
    "max_opening": lambda rng: {
        "max_opening": rng.choice([8, 13, 20]),
        "green_up": rng.randint(1, 4),
    },
    "no_adjacent": lambda rng: {"no_adjacent": True, "green_up": rng.randint(1, 4)},
    "flow": lambda rng: {"min_flow": rng.choice([None, 100]), "max_flow": rng.choice([2500, 5000])},
    "non_declining": lambda rng: {"non_declining": True},
    "ending_stock": lambda rng: {"min_ending_stock": rng.choice([0.4, 0.8, 1.3])},
    "npv": lambda rng: {
        "objective": "npv",
        "discount_rate": rng.choice([0, 0.08]),
        "cost_m3": rng.choice([0, 18]),
        "cost_ha": rng.choice([0, 700]),
        "cost_replanting": rng.choice([0, 2000]),
        "price_classes": [(22, 30, 55, 20)],
    },
    "even_flow": lambda rng: {"even_flow": rng.choice([0.1, 0.5, 1]), "years": rng.randint(2, 3)},
    "max_change_share": lambda rng: {"max_change_share": rng.choice([0.2, 0.9, 3])},
    "allowable_cut": lambda rng: {"allowable_cut": rng.choice([1000, 2500, 5000])},
    "ending_carbon": lambda rng: {"min_ending_carbon": rng.choice([500, 1500, 3000])},
    "ending_value": lambda rng: {**RULES["npv"](rng), "value_ending_stock": True},
    "fire": lambda rng: {
        "fire_risk": rng.choice([0.026, 0.3, 1]),
        "salvage_recovery": rng.choice([0, 0.4, 1]),
        "max_flow": rng.choice([None, 4000]),
    },
    "fire_value": lambda rng: {
        **RULES[rng.choice(["npv", "ending_value"])](rng),
        **RULES["fire"](rng),
    },
    "long": lambda rng: {"years": 14, "min_interval": rng.choice([6, 9]), "max_change": 6000},
}


def forest_of(units, scenario, pairs=()):
    near = [
        [b for a, b in (*pairs, *(p[::-1] for p in pairs)) if a == i] for i in range(len(units))
    ]
    options = [within_lock(u, o, scenario) for u, o in zip(units, prescribe(units, scenario))]
    return Forest(units, options, near, Baseline(units, scenario).standing_m3[0])


def check_against_exhaustive_search(rule, seed):
    rng = random.Random(seed)
    units = oracle.random_forest(rng, 3 if rule == "long" else rng.randint(4, 5))
    if rule in ("max_opening", "no_adjacent"):
        units = [replace(u, age=rng.choice([u.age, 1, 39, 45, 58, 60])) for u in units]
    if "fire" in rule:
        units = [replace(u, fire_risk=rng.choice([None, None, 0, 0.15])) for u in units]
    pairs = [pair for pair in itertools.combinations(range(len(units)), 2) if rng.random() < 0.6]
    years = {"years": rng.randint(2, 5), "min_sale": rng.choice([0, 400])}
    scenario = rules(**{**years, **RULES[rule](rng)})
    plan = best_plan(forest_of(units, scenario, pairs), scenario)
    late, count, miss, value = oracle.closest(units, scenario, pairs)
    others = [each for each in plan.broken if each.rule != "due"]
    assert (len(plan.broken) - len(others), len(others)) == (late, count)
    assert sum(each.miss for each in others) == pytest.approx(miss, rel=2e-4)
    assert plan.objective == pytest.approx(value)


# Trying every future beyond the plan is slow, so the rules that need it have fewer cases.
@pytest.mark.parametrize(
    ("rule", "seed"), [(r, s) for r in RULES for s in range(4 if "value" in r else 25)]
)
def test_the_solver_agrees_with_exhaustive_search(rule, seed):
    check_against_exhaustive_search(rule, seed)


@pytest.mark.parametrize("seed", range(100, 140))
def test_openings_are_as_exact_when_none_is_listed_beforehand(monkeypatch, seed):
    monkeypatch.setattr(openings, "_SETS_FOR_EACH_UNIT", 0)
    monkeypatch.setattr(openings, "_SETS_AT_LEAST", 0)
    check_against_exhaustive_search("max_opening", seed)


@pytest.mark.parametrize("seed", range(200, 280))
def test_openings_are_as_exact_in_their_tight_form(monkeypatch, seed):
    monkeypatch.setattr(rounds, "_FEW_LOCAL_ROWS", 0)
    monkeypatch.setattr(rounds, "_TANGLED", 0)
    check_against_exhaustive_search("max_opening", seed)


@pytest.mark.parametrize("seed", range(30))
def test_both_forms_allow_just_the_cuts_that_open_little_enough(seed):
    rng = random.Random(seed)
    ages = [rng.choice([1, 45, 45, 45]) for _ in range(8)]
    units = [
        pine(a, 18, 400, 25, code=str(n), area_ha=rng.uniform(1, 6)) for n, a in enumerate(ages)
    ]
    pairs = [pair for pair in itertools.combinations(range(8), 2) if rng.random() < 0.35]
    scenario = rules(years=1, min_sale=0, max_opening=rng.choice([7, 11, 16]))
    model = build_model(forest_of(units, scenario, pairs), scenario)
    tight, every = model.tight_form(model.program), model.forest.prescriptions
    for choice in itertools.product(*(range(len(own)) for own in every)):
        plan = [oracle.Option(own[n].treatments, 0, 0) for own, n in zip(every, choice)]
        is_allowed, taken = (
            not oracle.opens_too_much(units, plan, scenario, pairs),
            model.taken(choice),
        )
        assert model.program.is_kept_by(taken) == is_allowed
        if rng.random() < 0.2:
            part = presolve(
                tight, np.pad(taken, (0, len(tight.value) - len(taken)), constant_values=True)
            )
            found = part and cpsat.any_solution(part.program, 5, clock()).taken
            assert (found is not None) == is_allowed


@pytest.mark.parametrize(("name", "best"), [("forest_215", 702_483), ("forest_548", 999_043)])
def test_tangled_openings_are_proven(data, name, best):
    # HiGHS, on the tight form, proves 999,043 for the one. The other's is the best plan known.
    scenario = load_scenario(data / "slow" / f"{name}.json")
    plan = solve(Source(str(data / "slow" / f"{name}.gpkg")), scenario)
    assert plan.status is Status.OPTIMAL
    assert plan.bound + 1 >= best <= plan.objective * 1.001


def test_a_young_neighbour_is_still_open_and_a_burnt_one_is_not():
    # 6 + 6 ha are too much. The young unit closes at age 3, in the third year.
    old, young = pine(45, 18, 400, 25, area_ha=6), pine(1, 18, 1600, None, code="y", area_ha=6)
    for years, other, cuts in ((2, young, 0), (3, young, 1), (2, replace(young, burnt=True), 1)):
        scenario = rules(years=years, max_opening=10, min_sale=0)
        plan = best_plan(forest_of([old, other], scenario, [(0, 1)]), scenario)
        assert sum(cut.action is Action.CLEARCUT for cut in plan.cuts) == cuts


def test_locks_that_open_too_much_are_named():
    lock = Lock(Action.CLEARCUT, 2028)
    units = [pine(45, 18, 400, 25, code=code, area_ha=6, lock=lock) for code in "abc"]
    scenario = rules(max_opening=10)
    with pytest.raises(NoPlanError) as caught:
        best_plan(forest_of(units, scenario, [(0, 1)]), scenario)
    assert [each.unit for each in caught.value.findings] == ["a", "b"]


def test_units_that_are_not_locked_are_told_their_true_cause_once():
    lock, scenario = Lock(Action.CLEARCUT, 2028), rules(max_opening=10)
    units = [pine(45, 18, 400, 25, code=code, area_ha=6, lock=lock) for code in "abcd"]
    forest = forest_of(units, scenario, [(0, 1), (2, 3)])
    unlocked = [replace(unit, lock=None) for unit in units]
    with pytest.raises(NoPlanError) as caught:
        best_plan(Forest(unlocked, forest.prescriptions, forest.neighbours), scenario)
    (finding,) = caught.value.findings
    assert "every one of their prescriptions: 4" in finding.message
    assert "lock" not in finding.message.lower()
    assert "you fixed" not in caught.value.message


@pytest.mark.parametrize(
    ("changes", "broken"),
    [
        ({"max_opening": 1.5}, "max_opening"),
        ({"no_adjacent": True}, "max_opening"),
        ({"min_flow": 1}, "min_flow"),
        ({"max_flow": 2500}, "max_flow"),
        ({"non_declining": True}, "non_declining"),
        ({"min_ending_stock": 0.5}, "ending_stock"),
        ({"min_ending_carbon": 1}, "ending_carbon"),
        ({"even_flow": 0.9}, "even_flow"),
        ({"max_change_share": 0.9}, "max_change_share"),
        ({"allowable_cut": 2999}, "allowable_cut"),
    ],
)
def test_the_audit_finds_each_rule_between_units_broken(changes, broken):
    forest = offering(("A", {0: 3000}), ("A", {1: 2000}), years=3)
    forest = replace(forest, neighbours=[[1], [0]], starting_m3=5000)
    schedule = Schedule(forest, rules(years=3, **changes), forest.chosen([1, 1]))
    assert {each.rule for each in audit(schedule)} == {broken}


def test_income_is_by_diameter_and_net_of_costs():
    # 400 stems with 25 m² are 28.2 cm thick, so the class from 25 cm applies.
    classes = [(25, 0, 50, 0), (30, 0, 99, 0)]
    scenario = rules(years=1, show_income=True, price_classes=classes, cost_m3=10, cost_ha=100)
    [cut] = best_plan(forest_of([pine(45, 18, 400, 25, area_ha=10)], scenario), scenario).cuts
    assert cut.income == pytest.approx(40 * cut.volume_m3 - 1000)


def test_a_felled_stand_grows_back_as_the_young_stand():
    scenario = rules(years=41, young_stems=500, young_basal_area=4)
    [options] = prescribe([pine(30, 18, 900, 30, burnt=True)], scenario)
    second = max(options, key=lambda each: each.value).treatments[-1]
    basal_area = (2 + 14.5661 * (math.exp(-0.0306 * 12) - math.exp(-0.0306 * 40))) ** 2
    untouched = next(each for each in options if len(each.treatments) == 1)
    assert second.age == 40
    assert untouched.ending_m3 == pytest.approx(oracle.Stand(40, 18, 500, basal_area).volume)


def test_too_many_ways_to_list_are_all_held_by_a_network():
    units = [pine(20, 18, 1500, 25, code=str(n)) for n in range(40)]
    assert list_prescriptions(units, rules()).network is None
    listing = list_prescriptions(units, rules(years=70, due_years=None))
    assert (listing.note, listing.network.is_whole) == (None, True)
