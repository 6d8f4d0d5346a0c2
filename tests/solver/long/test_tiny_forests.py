"""Solves that go through the network, against exhaustive search."""

import itertools
import math
import random
from dataclasses import replace

import oracle
import pytest
from forests import pine, rules
from long_cases import (
    random_unit,
    short_rotations,
    starting_m3,
    through_network,
    with_a_past,
)
from sequences import Futures, Sequence

from harvest_planner.domain.errors import NoPlanError
from harvest_planner.domain.plans.plan import Status
from harvest_planner.domain.records.history import Past
from harvest_planner.domain.stands.unit import Unit
from harvest_planner.domain.treatments.lock import Lock
from harvest_planner.domain.treatments.prescription import Action, Prescription, Treatment
from harvest_planner.growth.prescribing.locks import within_lock
from harvest_planner.growth.prescribing.prescriptions import prescribe
from harvest_planner.solver.planner import best_plan

RULES = {
    "none": lambda rng: {},
    "min_sale": lambda rng: {"min_sale": rng.choice([300, 900, 1600])},
    "income": lambda rng: {
        "income": rng.choice(["each_owner", "some_owner"]),
        "income_years": rng.randint(2, 4),
        "min_sale": rng.choice([0, 200]),
    },
    "max_change": lambda rng: {"max_change": rng.choice([300, 900])},
    "ending_age": lambda rng: {"min_ending_age": rng.choice([5, 10, 16])},
    "flow": lambda rng: {"min_flow": rng.choice([None, 30]), "max_flow": rng.choice([700, 1500])},
    "non_declining": lambda rng: {"non_declining": True},
    "even_flow": lambda rng: {"even_flow": rng.choice([0.4, 1]), "years": 3, "min_interval": 1},
    "max_change_share": lambda rng: {"max_change_share": rng.choice([0.5, 1, 3]), "years": 4},
    "allowable_cut": lambda rng: {"allowable_cut": rng.choice([500, 1200])},
    "ending_stock": lambda rng: {"min_ending_stock": rng.choice([0.4, 0.9, 1.6])},
    "ending_carbon": lambda rng: {"min_ending_carbon": rng.choice([400, 1200])},
    "openings": lambda rng: {
        **rng.choice([{"max_opening": 9}, {"no_adjacent": True}]),
        "green_up": rng.randint(1, 3),
    },
    "own_rules": lambda rng: {
        "own_rules": [
            ("owner", "A", *rng.choice([("min_ending_age", 9), ("min_ending_stock", 0.8)])),
            ("owner", "B", *rng.choice([("max_flow", 700), ("min_sale", 600)])),
        ]
    },
}
READY_MADE = Unit("given", "B", 3, 30, is_simulated=True)


def ready_made(scenario):
    """Its options, as the solver and as the oracle take them."""
    last = scenario.years - 1
    cuts = [((t, Action.CLEARCUT, 400 + 70 * t),) for t in range(0, scenario.years, 2)]
    listed = [Sequence((), (), 0, 30 + last, 0, 0, 0, 0)]
    listed += [Sequence((), c, 0, last - c[0][0], 0, 0, 0, c[0][2]) for c in cuts]
    given = [
        Prescription(tuple(Treatment(*c) for c in e.cuts), e.value, e.ending_age) for e in listed
    ]
    return given, listed


def tiny_case(rule, seed):
    rng = random.Random(f"{rule}{seed}")
    usual = {
        "years": 7,
        "min_interval": rng.choice([3, 5]),
        "objective": rng.choice(["volume", "npv"]),
        "cost_replanting": rng.choice([0, 4000]),
        "fire_risk": rng.choice([0, 0, 0.05]),
    }
    scenario = short_rotations(**{**usual, **RULES[rule](rng)})
    units, every = [], []
    if seed % 3 == 2 and not scenario.fire_risk:
        units, every = [READY_MADE], [ready_made(scenario)[1]]
    for number in range(12):
        unit = random_unit(rng, rng.choice(["tamega", "tamega", "thinned", "coppice"]), number)
        unit = with_a_past(rng, unit, scenario) if rng.random() < 0.4 else unit
        futures = Futures(unit, scenario)
        own = futures.every() if scenario.limits_openings else futures.allowed()
        if own and len(units) < 5 and math.prod(map(len, [*every, own])) < 1500:
            units, every = [*units, unit], [*every, own]
    pairs = [pair for pair in itertools.combinations(range(len(units)), 2) if rng.random() < 0.6]
    return units, every, pairs, scenario


class Judge:
    """Counts the instances of rules that a plan breaks, on the forest and on each owner's land."""

    def __init__(self, units, scenario):
        self._units, self._lands = units, [(range(len(units)), scenario)]
        for scope, owner, setting, value in scenario.own_rules:
            rows = [row for row, unit in enumerate(units) if unit.owner == owner]
            if scope == "owner" and rows:
                own = rules(**{"years": scenario.years, "min_sale": 0, setting: value})
                self._lands.append((rows, own))
        self._floors = []
        for rows, own in self._lands:
            cut = [r for r in rows if units[r].operable and not _is_spared(units[r])]
            start = sum(starting_m3(units[row], scenario) for row in cut)
            self._floors.append((cut, (own.min_ending_stock or 0) * start))
        self._lands = [(rows, replace(own, min_ending_stock=None)) for rows, own in self._lands]

    def broken(self, plan):
        return sum(
            len(oracle.misses([self._units[r] for r in rows], [plan[r] for r in rows], own))
            for rows, own in self._lands
        ) + sum(sum(plan[r].left for r in rows) < least - 1e-6 for rows, least in self._floors)


def _is_spared(unit):
    return unit.lock and unit.lock.action is None


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("rule", RULES)
def test_a_solve_through_the_network_agrees_with_exhaustive_search(rule, seed):
    units, every, pairs, scenario = tiny_case(rule, seed)
    near = [[sum(pair) - row for pair in pairs if row in pair] for row in range(len(units))]
    forest = through_network(units, scenario, given=ready_made(scenario)[0], neighbours=near)
    judge = Judge(units, scenario)
    plans = [
        (sum(each.missed for each in plan), judge.broken(plan), -sum(each.value for each in plan))
        for plan in itertools.product(*every)
        if not oracle.opens_too_much(units, plan, scenario, pairs)
    ]
    if not plans:
        with pytest.raises(NoPlanError):
            best_plan(forest, scenario)
        return
    plan, (late, broken, less) = best_plan(forest, scenario), min(plans)
    if not late and not broken:
        assert (plan.status, plan.untried) == (Status.OPTIMAL, False)
        assert (plan.objective, plan.bound) == pytest.approx((-less, -less), abs=1e-3)
        rough = best_plan(forest, replace(scenario, gap=0.15))
        assert rough.objective - 1e-3 <= -less <= rough.bound + 1e-3
        return
    assert (plan.status, plan.may_have_plan) == (Status.CLOSEST, False)
    assert plan.proven_closest or late
    if plan.proven_closest:
        assert len(plan.broken) == late + broken


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("rule", ["income", "max_change", "non_declining", "max_change_share"])
def test_a_history_binds_the_network_as_it_binds_a_listing(rule, seed):
    units, _, _, scenario = tiny_case(rule, 3 * seed)
    past = Past(2023, frozenset({("A", 2026), ("B", 2024)}), last_m3=(80, 700)[seed % 2])
    forest = through_network(units, scenario, past=past)
    options = [within_lock(u, own, scenario) for u, own in zip(units, prescribe(units, scenario))]
    listed = best_plan(replace(forest, prescriptions=options, futures=None), scenario)
    plan = best_plan(forest, scenario)
    assert (plan.status, len(plan.broken)) == (listed.status, len(listed.broken))
    assert plan.broken or plan.objective == pytest.approx(listed.objective)


@pytest.mark.parametrize("room", [0, 1e-4])
@pytest.mark.parametrize("objective", ["volume", "npv"])
def test_a_network_without_room_for_all_proves_nothing(objective, room):
    rng = random.Random(0)
    scenario = short_rotations(years=20, min_interval=1, due_years=None, objective=objective)
    units = [random_unit(rng, way, n) for n, way in enumerate(["tamega", "radiata", "thinned"])]
    best = best_plan(through_network(units, scenario), scenario)
    plan = best_plan(through_network(units, scenario, room), scenario)
    assert (best.untried, plan.untried, plan.status) == (False, True, Status.FEASIBLE)
    assert plan.objective - 1e-6 <= best.objective <= plan.bound


def test_locks_that_open_too_much_are_named_in_a_long_plan():
    lock = Lock(Action.CLEARCUT, 2028)
    units = [pine(45, 18, 400, 25, code=code, area_ha=6, lock=lock) for code in "ab"]
    scenario = rules(max_opening=10, years=30)
    with pytest.raises(NoPlanError) as refusal:
        best_plan(through_network(units, scenario, neighbours=[[1], [0]]), scenario)
    assert [each.unit for each in refusal.value.findings] == ["a", "b"]


def test_openings_may_force_a_locked_unit_to_be_cut_late():
    units, _, pairs, scenario = tiny_case("openings", 52)
    near = [[sum(pair) - row for pair in pairs if row in pair] for row in range(len(units))]
    plan = best_plan(through_network(units, scenario, neighbours=near), scenario)
    assert [(each.rule, each.units) for each in plan.broken] == [("due", ("u1",))]
