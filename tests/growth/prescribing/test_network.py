"""The network of futures, against a listing of every sequence."""

import random
from dataclasses import replace

import numpy as np
import pytest
from long_cases import CURVES, WAYS, random_unit, short_rotations, with_a_past
from sequences import Futures

from harvest_planner.growth.prescribing.locks import within_lock
from harvest_planner.growth.prescribing.network import Network


def random_case(way, seed):
    rng = random.Random(f"{way}{seed}")
    interval = rng.choice([1, 2, 4, 6])
    years = (7 if interval == 1 else 11) if way in CURVES else (5 if interval == 1 else 19)
    scenario = short_rotations(
        years=rng.choice([years, years, years // 2]),
        min_interval=interval,
        due_years=(1, None, 0, 3)[seed % 4],
        objective=rng.choice(["volume", "npv"]),
        fire_risk=rng.choice([0, 0.05]),
        salvage_recovery=0.6,
        cost_ha=rng.choice([0, 150]),
        cost_replanting=rng.choice([0, 900]),
        max_opening=rng.choice([None, 7.5]),
        value_ending_stock=way in CURVES and seed % 2 == 1,
        discount_rate=0.05,
    )
    units = [with_a_past(rng, random_unit(rng, way, n), scenario) for n in range(5)]
    return [*units, replace(units[0], code="twin", area_ha=units[0].area_ha / 2)], scenario


def totals_of(unit, sequence, scenario):
    green = {t: m3 for t, action, m3 in sequence.cuts if action != "salvage"}
    may_fell = unit.operable and not (unit.lock and unit.lock.action is None)
    ending = sequence.left * may_fell, sequence.left, sequence.ending_age * unit.area_ha
    return [*(green.get(t, 0) for t in range(scenario.years)), *ending]


@pytest.mark.parametrize(
    ("way", "seed"),
    [(w, s) for w in WAYS for s in range(12 if w in (*CURVES, "tamega") else 3)],
)
def test_the_network_holds_just_the_sequences_that_the_rules_allow(way, seed):
    units, scenario = random_case(way, seed)
    listed = {unit: Futures(unit, scenario, patience=30).allowed() for unit in units}
    network = Network(units, scenario)
    first = zip(units, network.first_prescriptions())
    rows = [row for row, (unit, own) in enumerate(first) if within_lock(unit, own, scenario)]
    assert rows == [row for row, unit in enumerate(units) if listed[unit]]
    network, units = network.only(rows), [units[row] for row in rows]
    owners = sorted({unit.owner for unit in units})
    prices = np.random.default_rng(seed).normal(size=(4, len(owners), scenario.years + 3))
    prices *= np.array([0, 1, 40, 3000])[:, None, None]
    held, lost = network.priced(prices[1]).near_best(10**6)
    assert (network.is_whole, lost) == (True, np.inf)
    bests = [network.priced(each).best() for each in prices]
    for row, (unit, kind) in enumerate(zip(units, network.kinds)):
        wanted = sorted(listed[unit])
        own = sorted(np.flatnonzero(held.kind == kind), key=lambda n: held.steps[n].tolist())
        assert held.steps[own].tolist() == [list(each.steps) for each in wanted], unit
        values = np.array([each.value for each in wanted])
        totals = np.array([totals_of(unit, each, scenario) for each in wanted])
        np.testing.assert_allclose(held.totals[own] * unit.area_ha, totals, atol=1e-6)
        np.testing.assert_allclose(held.value[own] * unit.area_ha, values, 1e-7, 1e-6, err_msg=unit)
        for price, best in zip(prices[:, owners.index(unit.owner)], bests):
            profit = (best.value[kind] - best.totals[kind] @ price) * unit.area_ha
            assert profit == pytest.approx((values - totals @ price).max()), unit
        grown = network.prescriptions(np.full(len(own), row), held.steps[own])[row]
        assert [each.value for each in grown] == pytest.approx(values)
        assert [each.likely_ending_m3 for each in grown] == pytest.approx(totals[:, -2])
        assert not any(each.missed_deadlines for each in grown), unit


@pytest.mark.parametrize("way", ["tamega", *CURVES])
def test_the_nearest_sequences_are_the_best_and_the_rest_lose_what_is_said(way):
    rng, scenario = random.Random(1), short_rotations(years=14, min_interval=3, due_years=3)
    unit = replace(random_unit(rng, way, 0), age=10)
    price = np.random.default_rng(0).normal(size=17)
    every = Futures(unit, scenario).allowed()
    profits = sorted((e.value - totals_of(unit, e, scenario) @ price for e in every), reverse=True)
    near, lost = Network([unit], scenario).priced(price[None]).near_best(5)
    found = sorted((near.value - near.totals @ price) * unit.area_ha, reverse=True)
    assert found == pytest.approx(profits[:5])
    assert lost == pytest.approx(profits[0] - profits[5])
