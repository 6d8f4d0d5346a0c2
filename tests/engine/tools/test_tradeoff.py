"""Trade-off curves, through Python and the command line."""

import json
import random
from dataclasses import replace

import oracle
import pytest
from forests import row, rules, write_csv

import harvest_planner as hp
from harvest_planner.domain.summaries.tradeoff import HIGHER_IS_STRICTER
from harvest_planner.engine.tools.tradeoff import tradeoff
from harvest_planner.solver.control import Control


@pytest.fixture
def units(tmp_path):
    rows = [row(unit=f"u{n}", owner="AB"[n % 2], area_ha=3 + n, age=36 + n) for n in range(10)]
    return write_csv(tmp_path / "units.csv", rows)


@pytest.mark.parametrize("seed", range(6))
def test_each_point_agrees_with_exhaustive_search(tmp_path, seed):
    forest = [replace(u, stems_ha=900) for u in oracle.random_forest(random.Random(seed), 4)]
    fields = ("owner", "area_ha", "age", "site_index", "stems_ha", "basal_area", "burnt")
    rows = [{"unit": u.code, **{name: getattr(u, name) for name in fields}} for u in forest]
    scenario = rules(years=4, min_sale=0)
    curve = hp.tradeoff(write_csv(tmp_path / "u.csv", rows), "min_ending_age", (5, 45), scenario)
    assert [point.value for point in curve.points] == list(range(5, 50, 5))
    for point in curve.points:
        best = oracle.best_volume(forest, replace(scenario, min_ending_age=point.value))
        assert point.objective == (best and pytest.approx(best))
        assert (point.plan.status is hp.Status.CLOSEST) == (best is None)


@pytest.mark.parametrize("setting", HIGHER_IS_STRICTER)
def test_a_range_that_is_found_has_plans_and_looser_is_never_less(units, tmp_path, setting):
    pairs = write_csv(tmp_path / "n.csv", [{"a": f"u{n}", "b": f"u{n + 1}"} for n in range(9)])
    # A wide gap lets the search stop at poor plans, which is where a curve could dip.
    scenario = rules(years=3, min_sale=0, gap=0.2, max_opening=30, income="some_owner")
    curve = tradeoff(hp.Source(str(units), neighbours=str(pairs)), scenario, setting, points=5)
    totals = [point.objective for point in curve.points]
    assert len(totals) > 2
    assert totals == sorted(totals, reverse=HIGHER_IS_STRICTER[setting])
    assert hp.Curve.from_json(json.loads(json.dumps(curve.to_json()))) == curve


def test_the_range_runs_from_no_cost_to_the_last_plan(units):
    curve = hp.tradeoff(units, "min_ending_age", scenario=rules(min_sale=0))
    # With no cut, the mean age ends at 36 + 5 + (0·3 + 1·4 + … + 9·12) / 75 = 46.6.
    assert [curve.points[0].value, curve.points[-1].value] == [0, 46]
    assert curve.points[0].objective == hp.solve(units, rules(min_sale=0)).objective
    assert len(curve.points[0].plan.to_geodataframe()) == 10


def test_the_price_is_the_slope_from_where_the_rule_begins_to_cost(units):
    plan = hp.solve(units, rules())

    def price(*totals):
        points = (hp.Point(30 + 2 * n, replace(plan, objective=t)) for n, t in enumerate(totals))
        return hp.Curve("min_ending_age", tuple(points)).price()

    assert price(90e3, 90e3, 62e3, 34e3) == (
        "From 30 years to 32 years, this rule costs next to nothing. "
        "Each further year of ending age costs about 14,000 m³."
    )
    assert price(90e3, 88e3, 50e3).endswith("Near 34 years, that rises to about 19,000 m³.")


def test_points_are_told_as_they_come_and_a_stop_keeps_them(units):
    told = []

    def listen(progress):
        told.extend([progress.point["value"]] if progress.point else [])
        if len(told) == 2:
            control.stop.set()

    control = Control(listen)
    curve = tradeoff(hp.Source(str(units)), rules(), "min_ending_age", (10, 40), 4, None, control)
    assert (told, [point.value for point in curve.points]) == ([40, 30], [30, 40])


def test_the_command_prints_points_and_writes_their_plans(run, units, tmp_path):
    flags = ("--vary", "min-ending-stock=0.2:1", "--points", 3, "--out", tmp_path / "curve")
    code, out, _ = run("tradeoff", units, *flags, "--json", "--workbook", tmp_path / "curve.xlsx")
    points = json.loads(out)["points"]
    assert (code, [point["value"] for point in points]) == (0, [0.2, 0.6, 1])
    assert points[0]["plan"]["total_m3"] > points[2]["plan"]["total_m3"]
    assert len(list((tmp_path / "curve").glob("*.gpkg"))) == 3
    assert (
        "Raising “Timber left at the end” by 10% costs about" in run("tradeoff", units, *flags)[1]
    )


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--vary", "gap=0:1"], "no rule that can be varied"),
        (["--vary", "min_sale=a"], "SETTING=FROM:TO"),
        (["--vary", "min_sale=-5:nan"], "Give a number from 0"),
        (["--vary", "min_sale", "--points", 1], "2 to 50 points"),
        (["--vary", "min_sale", "--min-flow", 1e6], "Even without “Minimum sale”"),
    ],
)
def test_a_curve_that_cannot_be_drawn_says_why(run, units, flags, words):
    code, _, err = run("tradeoff", units, *flags)
    assert (code, words in err) == (2, True), err
