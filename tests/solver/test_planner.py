import csv
import random
from dataclasses import replace

import oracle
import pytest
from forests import offering, plan_for, rules

from harvest_planner.domain.errors import OutOfTimeError
from harvest_planner.domain.fields.source import Source
from harvest_planner.domain.plans.plan import Status
from harvest_planner.domain.scenarios.options import Income
from harvest_planner.domain.scenarios.presets import preset
from harvest_planner.engine.planning.pipeline import solve
from harvest_planner.solver.control import Control
from harvest_planner.solver.planner import best_plan


def years_of(plan):
    return {cut.unit: cut.year for cut in plan.cuts}


def test_two_small_cuts_join_to_make_a_sale():
    # Apart they would give 900 + 950, but neither is a sale alone.
    forest = offering(("A", {0: 800, 1: 900}), ("A", {0: 800, 2: 950}))
    assert years_of(best_plan(forest, rules())) == {"u0": 2027, "u1": 2027}


def test_two_owners_cannot_pool_a_sale():
    assert best_plan(offering(("A", {0: 800}), ("B", {0: 800})), rules()).cuts == ()


@pytest.mark.parametrize(
    ("volumes", "total"),
    [((1000, 500), 1500), ((1000 / 3, 3500 / 3), 1500), ((1000, 499.99999), 0)],
)
def test_the_minimum_sale_holds_in_unrounded_figures(volumes, total):
    forest = offering(*(("A", {0: volume}) for volume in volumes))
    assert best_plan(forest, rules()).total_m3 == pytest.approx(total)


def test_the_yearly_change_holds_in_unrounded_figures():
    forest = offering(("A", {2: 2000.00001}), ("A", {1: 0, 0: 1600}), years=3)
    plan = best_plan(forest, rules(years=3, max_change=2000))
    assert years_of(plan) == {"u1": 2027}


def test_each_owner_gives_up_growth_for_an_income():
    # Over three years only a sale in the middle one serves both pairs of years.
    forest = offering(("A", {1: 2000, 2: 2100}), ("B", {1: 2000, 2: 2200}), years=3)
    assert best_plan(forest, rules(years=3, income=Income.EACH_OWNER)).total_m3 == 4000
    assert best_plan(forest, rules(years=3, income=Income.SOME_OWNER)).total_m3 == 4200


def test_a_cut_of_nothing_is_no_income():
    plan = best_plan(offering(("A", {0: 0})), rules(years=2, min_sale=0, income=Income.EACH_OWNER))
    assert [(each.rule, each.owner, each.year) for each in plan.broken] == [("income", "A", 2027)]


def test_the_step_out_of_the_first_year_is_free():
    assert best_plan(offering(("A", {0: 9000})), rules(max_change=10)).total_m3 == 9000


def test_the_ending_age_keeps_one_of_two_stands():
    # Left standing a unit ends at 55, and felled last at 0: the mean of one each is 27.5.
    forest = offering(("A", {5: 2000}), ("A", {5: 3000}))
    plan = best_plan(forest, rules(min_ending_age=27.5))
    assert (plan.total_m3, plan.mean_ending_age) == (3000, 27.5)


@pytest.mark.parametrize("seed", range(200))
def test_the_solver_agrees_with_exhaustive_search(seed):
    rng = random.Random(seed)
    units = oracle.random_forest(rng, rng.randint(3, 6))
    scenario = rules(
        years=rng.randint(1, 6),
        min_sale=rng.choice([0, 100, 400, 1500]),
        income=rng.choice(list(Income)),
        max_change=rng.choice([None, 1500, 4000]),
        min_ending_age=rng.choice([None, 15, 25]),
        ending_age_counts_salvage=rng.random() < 0.5,
    )
    best = oracle.best_volume(units, scenario)
    if best is None:
        plan = plan_for(units, scenario)
        _, count, miss, volume = oracle.closest(units, scenario)
        assert (plan.status, plan.proven_closest, len(plan.broken)) == (Status.CLOSEST, True, count)
        assert sum(breach.miss for breach in plan.broken) == pytest.approx(miss, rel=2e-4)
        assert plan.total_m3 == pytest.approx(volume)
    else:
        plan = plan_for(units, scenario)
        assert (plan.status, plan.total_m3) == (Status.OPTIMAL, pytest.approx(best))
        assert plan.bound >= best - 1e-6


def reference_row(data, units, code, floor="", opening=""):
    with (data / "reference/optima.csv").open() as file:
        keys = ("units", "scenario", "min_ending_age", "max_opening")
        rows = {tuple(row[key] for key in keys): row for row in csv.DictReader(file)}
    return rows[units, code, floor, opening]


@pytest.mark.parametrize("floor", ["", "24"])
@pytest.mark.parametrize("code", ["SM", "SMG", "SMGE2", "SMGE10", "SMI", "SMIE2", "SMIE10"])
def test_the_reference_optima_are_met(data, code, floor):
    row = reference_row(data, "137", code, floor)
    best, bound = float(row["best_m3"]), float(row["bound_m3"])
    control = Control(lambda news: (news.best or 0) >= best * 0.999 and control.stop.set())
    scenario = replace(preset(code), min_ending_age=float(floor) if floor else None)
    plan = solve(Source(str(data / "reference/forest_137.gpkg")), scenario, None, control)
    assert best * 0.999 <= plan.total_m3 <= bound + 0.05
    assert plan.bound >= best - 0.05


@pytest.mark.parametrize(("units", "change"), [("137", 10_000), ("1370", 100_000)])
def test_the_reference_optima_with_openings_are_met(data, units, change):
    row = reference_row(data, units, "SMIE10", opening="50")
    scenario = replace(preset("SMIE10"), max_change=change, max_opening=50, green_up=3)
    plan = solve(Source(str(data / f"reference/forest_{units}.gpkg")), scenario)
    assert float(row["best_m3"]) * 0.999 <= plan.total_m3 <= float(row["bound_m3"]) + 0.05
    assert plan.bound >= float(row["best_m3"]) - 0.05


def test_stop_keeps_the_best_plan_found(repository):
    control = Control(lambda news: news.best is not None and control.stop.set())
    scenario = replace(preset("SMIE2"), gap=0)
    plan = solve(Source(str(repository / "sample/forest.gpkg")), scenario, None, control)
    assert plan.status is Status.FEASIBLE
    assert 0 < plan.total_m3 < plan.bound


def test_no_time_is_not_reported_as_no_plan(repository):
    with pytest.raises(OutOfTimeError):
        solve(Source(str(repository / "sample/forest.gpkg")), replace(preset("SMI"), time_limit=0))
