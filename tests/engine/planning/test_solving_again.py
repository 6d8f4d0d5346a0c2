"""Solving again, and solving several scenarios at once."""

from dataclasses import replace
from pathlib import Path

import geopandas as gpd
import pytest
from forests import offering, row, rules, write_csv

from harvest_planner.domain.errors import InputError
from harvest_planner.domain.fields.source import Source
from harvest_planner.domain.plans.changes import changes
from harvest_planner.domain.plans.comparison import paper_scenarios, standings
from harvest_planner.domain.plans.plan import Plan, Status
from harvest_planner.domain.protocol.waiting import Interim
from harvest_planner.domain.scenarios.options import Income
from harvest_planner.domain.scenarios.presets import preset
from harvest_planner.engine.planning.pipeline import compare, solve
from harvest_planner.report.layers.geopackage import read_plan
from harvest_planner.solver.control import Control
from harvest_planner.solver.planner import best_plan

SMIE10 = preset("SMIE10", rules(gap=0.001))


@pytest.fixture
def sample(repository):
    return Source(str(repository / "sample/forest.gpkg"))


def test_solving_twice_gives_the_same_plan(sample, tmp_path):
    first = solve(sample, SMIE10, tmp_path / "first.gpkg")
    assert solve(sample, SMIE10).cuts == first.cuts
    again = solve(sample, SMIE10, previous=tmp_path / "first.gpkg")
    assert (again.status, again.cuts) == (Status.OPTIMAL, first.cuts)


@pytest.mark.parametrize("period", [1, 2, 3])
def test_of_equal_years_a_unit_keeps_its_own(period):
    before = best_plan(offering(("A", {period: 2000})), rules())
    forest = offering(("A", {1: 2000, 2: 2000, 3: 2000}))
    assert best_plan(forest, rules(), previous=before).cuts[0].year == 2027 + period


def test_a_gain_below_the_gap_is_taken_when_it_costs_nothing():
    before = best_plan(offering(("A", {1: 2000}), ("A", {1: 1e6})), rules())
    forest = offering(("A", {1: 2000, 2: 2001}), ("A", {1: 1e6}))
    assert best_plan(forest, rules(gap=0.01), previous=before).total_m3 == 1_002_001


def test_after_a_fire_fewer_units_move_than_in_a_fresh_plan(sample, tmp_path):
    scenario = replace(SMIE10, gap=0.005)
    before = solve(sample, scenario, tmp_path / "before.gpkg")
    units = gpd.read_file(sample.path)
    units.loc[units["unit"].isin([cut.unit for cut in before.cuts[-3:]]), "burnt"] = 1
    units.to_file(tmp_path / "burnt.gpkg")
    burnt = Source(str(tmp_path / "burnt.gpkg"))
    steady, fresh = (
        solve(burnt, scenario, previous=tmp_path / "before.gpkg"),
        solve(burnt, scenario),
    )
    assert steady.status is Status.OPTIMAL
    assert 3 <= len(changes(before, steady)) < len(changes(before, fresh))
    gains = [change.gain_m3 for change in changes(before, steady)]
    assert sum(gains) == pytest.approx(steady.total_m3 - before.total_m3)


def test_a_lost_earlier_plan_does_not_stop_a_solve(tmp_path):
    source = Source(str(write_csv(tmp_path / "u.csv", [row()])))
    assert solve(source, rules(), previous=tmp_path / "gone.gpkg").cuts


def is_looser(one, other):
    order = [Income.NONE, Income.SOME_OWNER, Income.EACH_OWNER]
    return (
        order.index(one.income) <= order.index(other.income)
        and (one.max_change or 1e9) >= (other.max_change or 1e9)
        and (one.min_ending_age or 0) <= (other.min_ending_age or 0)
    )


def test_a_looser_scenario_never_shows_less(sample):
    # With so wide a gap, each search stops far enough from its best to get the order wrong.
    scenarios = paper_scenarios(rules(gap=0.05, ending_age_counts_salvage=False))
    plans = [outcome.plan for outcome in compare(sample, scenarios)]
    assert len({plan.scenario.name for plan in plans}) == 14
    for one in plans:
        stricter = [other for other in plans if is_looser(one.scenario, other.scenario)]
        assert one.total_m3 == pytest.approx(max(other.total_m3 for other in stricter))
    assert standings(plans)[0].loss == 0 < standings(plans)[-1].loss


def test_a_long_search_hands_over_a_map_that_is_no_plan_file(sample, tmp_path):
    heard = []

    def listen(progress):
        if isinstance(progress, Interim):
            heard.append(progress)
            control.stop.set()

    control, endless = Control(listen), replace(preset("SMIE2"), gap=0, years=20, time_limit=600)
    final = solve(sample, endless, control=control, interim=tmp_path)
    (interim,) = heard
    so_far, cuts = Plan.from_json(interim.plan), gpd.read_file(interim.path, layer="cuts")
    assert so_far.status is Status.FEASIBLE
    assert so_far.objective <= final.objective <= so_far.bound
    assert list(zip(cuts["unit"], cuts["year"])) == [(cut.unit, cut.year) for cut in so_far.cuts]
    assert not cuts.is_empty.any()
    with pytest.raises(InputError):
        read_plan(Path(interim.path))
