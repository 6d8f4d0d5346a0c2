"""The tools that make several plans, on forests whose futures are searched as a network."""

from dataclasses import replace

import pandas as pd
import pytest
from forests import rules, write_csv
from model_two import relaxation

import harvest_planner as hp
from harvest_planner.engine.planning import pipeline
from harvest_planner.engine.planning.study import Study
from harvest_planner.solver.control import Control

YIELDS = [
    {"curve": "c", "age": age, "volume_m3_ha": m3, "min_cut_age": 6}
    for age, m3 in ((3, 20), (6, 80), (10, 170), (14, 220), (20, 250))
]
LONG = rules(years=24, min_sale=0, gap=0.02, show_income=True)


def stands(**changes):
    return [
        {"unit": f"u{n}", "owner": "AB"[n % 2], "area_ha": 1 + n % 7 / 3, "age": 1 + n % 11}
        | {"curve": "c", **changes.get(f"u{n}", {})}
        for n in range(70)
    ]


def source_of(folder, rows, **reading):
    units, yields = write_csv(folder / "units.csv", rows), write_csv(folder / "y.csv", YIELDS)
    return hp.Source(str(units), yields=str(yields), **reading)


@pytest.fixture
def source(tmp_path):
    source = source_of(tmp_path, stands())
    assert Study(source, LONG, Control()).forest.futures
    return source


def cuts_of(plan):
    return [(cut.unit, cut.year, cut.action) for cut in plan.cuts]


def test_compared_scenarios_give_what_each_gives_alone(source):
    floors = [{}, {"objective": "npv"}, {"min_ending_stock": 1}, {"fire_risk": 0.03}]
    scenarios = [replace(LONG, name=str(n), **each) for n, each in enumerate(floors)]
    units = Study(source, LONG, Control()).forest.units
    for outcome in pipeline.compare(source, scenarios):
        plan, (most, _) = outcome.plan, relaxation(units, outcome.scenario)
        assert plan.status is hp.Status.OPTIMAL
        assert 0.98 * most <= plan.objective <= most * (1 + 1e-7) <= plan.bound * (1 + 1e-6)


def test_a_stricter_floor_never_gives_more(tmp_path):
    units, yields = pd.DataFrame(stands()), pd.DataFrame(YIELDS)
    curve = hp.tradeoff(units, "min_ending_stock", None, LONG, points=4, yields=yields)
    totals = [point.objective for point in curve.points]
    assert len(set(totals)) > 2
    assert totals == sorted(totals, reverse=True)


def test_an_offer_leads_to_a_plan_that_keeps_every_rule(source):
    scenario = replace(LONG, min_ending_stock=5, gap=0.05)
    plan = pipeline.solve(source, scenario)
    assert ([each.rule for each in plan.broken], plan.may_have_plan) == (["ending_stock"], False)
    offers = pipeline.offers(source, scenario)
    assert offers
    for offer in offers:
        assert not pipeline.solve(source, replace(scenario, **offer.changes)).broken


def test_solving_again_moves_little_but_the_unit_that_was_locked(source, tmp_path):
    scenario, out = replace(LONG, allowable_cut=2600, gap=0.1), tmp_path / "plan.gpkg"
    first = pipeline.solve(source, scenario, out)
    assert cuts_of(pipeline.solve(source, scenario, previous=out)) == cuts_of(first)
    locked = source_of(tmp_path, stands(u0={"lock": "keep"}))
    again = pipeline.solve(locked, scenario, previous=out)
    moved = {unit for unit, *_ in set(cuts_of(first)) ^ set(cuts_of(again))}
    assert "u0" in moved
    assert len(moved) < 10


def test_units_that_are_skipped_leave_the_plan_of_the_others(tmp_path):
    scenario = replace(LONG, gap=0)
    wrong = {"u0": {"lock": "clearcut 2027", "owner": "0"}, "u7": {"area_ha": -1}}
    rows = stands(u9={"lock": "clearcut 2031"}, u12={"burnt": 1}, **wrong)
    plan = pipeline.solve(source_of(tmp_path, rows, skip_invalid=True), scenario)
    others = [row for row in rows if row["unit"] not in wrong]
    assert plan.objective == pytest.approx(
        pipeline.solve(source_of(tmp_path, others), scenario).objective
    )
    assert {("u9", 2031, "clearcut"), ("u12", 2027, "salvage")} <= set(cuts_of(plan))
