"""Damaged timber, sales, cuts already made, and what the rules remember of last year."""

import random
from dataclasses import replace

import geopandas as gpd
import oracle
import pytest
from forests import offering, pine, plan_for, row, rules, write_csv
from long_cases import through_network

import harvest_planner as hp
from harvest_planner.domain.plans.plan import Plan, Status
from harvest_planner.domain.records.history import Past, Work
from harvest_planner.domain.stands.forest import Forest
from harvest_planner.domain.summaries.sale_sheet import sale_sheets
from harvest_planner.domain.treatments.lock import Lock
from harvest_planner.domain.treatments.prescription import Action
from harvest_planner.engine.planning import pipeline
from harvest_planner.engine.planning.study import Study
from harvest_planner.growth.prescribing.locks import within_lock
from harvest_planner.growth.prescribing.prescriptions import prescribe
from harvest_planner.solver.audit.checks import audit
from harvest_planner.solver.control import Control
from harvest_planner.solver.planner import best_plan
from harvest_planner.solver.schedule import Schedule

YOUNG = {"age": 30, "stems_ha": 900, "basal_area": 22}  # too young to fell, and too open to thin


def source_of(folder, *rows):
    return hp.Source(str(write_csv(folder / "units.csv", rows)))


def solved(folder, *rows, out=None, **changes):
    return pipeline.solve(source_of(folder, *rows), rules(**{"min_sale": 0, **changes}), out)


def sold(lock, **changes):
    return row(**{**YOUNG, "lock": lock, "hp_sold": lock, **changes})


def cuts_of(plan):
    return [(cut.year, cut.label) for cut in plan.cuts]


def notes(plan):
    return " ".join(map(str, plan.findings))


def with_done(forest, green=0, salvaged=0):
    units = [replace(forest.units[0], done_m3=(green, salvaged)), *forest.units[1:]]
    return replace(forest, units=units)


def test_dead_timber_is_salvaged_at_once_and_the_stand_lives_on(tmp_path):
    money = {"price_salvage": 15, "cost_m3": 5, "cost_ha": 100, "cost_replanting": 900}
    scenario = {"years": 3, "salvage_recovery": 0.8, "objective": "npv", **money}
    out = tmp_path / "plan.gpkg"
    plan = solved(tmp_path, row(**YOUNG, hp_dead=50), out=out, **scenario)
    assert cuts_of(plan) == [(2027, "Salvage of damaged timber")]
    assert (plan.total_m3, plan.npv, plan.cautious.total_m3) == pytest.approx((400, 4000, 400))
    assert plan.mean_ending_age == 32
    assert plan.outlook == solved(tmp_path, row(**YOUNG), **scenario).outlook
    assert Plan.from_json(plan.to_json()).cuts[0].leaves_stand
    assert "damaged timber" in gpd.read_file(out, layer="cuts").notes[0]
    assert gpd.read_file(out, layer="units").reason[0].startswith("Its damaged timber is salvaged")


def test_a_damaged_unit_may_be_felled_in_the_same_year(tmp_path):
    plan = solved(tmp_path, row(hp_dead=50), years=1)
    assert cuts_of(plan) == [(2027, "Salvage of damaged timber"), (2027, "Clear-cut")]
    assert plan.total_m3 == pytest.approx(solved(tmp_path, row(), years=1).total_m3 + 500)
    assert sale_sheets(plan)[0].area_ha == 10


@pytest.mark.parametrize(
    ("facts", "later"),
    [({"lock": "keep"}, []), ({"lock": "clearcut 2028"}, [(2028, "Clear-cut")])],
)
def test_dead_timber_neither_meets_a_lock_nor_breaks_one(tmp_path, facts, later):
    plan = solved(tmp_path, row(hp_dead=50, **facts))
    assert cuts_of(plan) == [(2027, "Salvage of damaged timber"), *later]


def test_dead_timber_joins_a_fires_salvage_and_stays_on_inoperable_land(tmp_path):
    plan = solved(tmp_path, row(burnt=1, hp_dead=50), row(unit="b", operable=0, hp_dead=50))
    assert cuts_of(plan) == [(2027, "Salvage")]
    assert plan.total_m3 == pytest.approx(solved(tmp_path, row(burnt=1)).total_m3 + 500)
    assert "never salvaged" in notes(plan)


def test_a_closest_plan_blames_the_damaged_timber(tmp_path):
    plan = solved(tmp_path, row(hp_dead=50, lock="keep"), min_sale=1500)
    assert "damaged timber of 1a" in plan.broken[0].message
    assert "lock asks" not in plan.broken[0].message


def test_the_audit_misses_the_dead_timber():
    unit, scenario = pine(30, 18, 900, 22), rules(min_sale=0)
    forest = Forest([replace(unit, dead_m3_ha=5)], prescribe([unit], scenario))
    assert [b.rule for b in audit(Schedule(forest, scenario, forest.chosen([0])))] == ["salvage"]


@pytest.mark.parametrize(
    ("unit", "scenario", "note"),
    [
        (sold("clearcut 2028"), {}, "felled at age 31 although felling starts at 40"),
        (sold("clearcut 2028"), {"max_opening": 5}, "its 10 ha are more than"),
        (sold("clearcut 2028", last_cut=2025, survey_year=2026), {}, "would rest until 2031"),
        (sold("thinning 2028"), {}, "not dense enough"),
        (sold("thinning 2028"), {"max_thin_age": 25}, "thinned at age 31"),
    ],
)
def test_a_sale_is_made_whatever_the_rules_say(tmp_path, unit, scenario, note):
    source = source_of(tmp_path, unit, row(unit="b", **YOUNG))
    if "max_opening" in scenario:
        pairs = write_csv(tmp_path / "n.csv", [{"unit": "1a", "neighbour": "b"}])
        source = replace(source, neighbours=str(pairs))
    plan = pipeline.solve(source, rules(min_sale=9000, **scenario))
    assert [f"{cut.action.value} {cut.year}" for cut in plan.cuts] == [unit["lock"]]
    assert plan.status is Status.OPTIMAL
    assert not plan.cautious.broken
    assert note in notes(plan)


@pytest.mark.parametrize(
    ("unit", "cuts", "note"),
    [
        (sold("clearcut 2020"), [], "before the plan"),
        (sold("clearcut 2028", burnt=1), [(2027, "Salvage")], "it is burnt"),
        (sold("clearcut 2028", operable=0), [], "never cut"),
        (sold("clearcut 2028", stems_ha=0, basal_area=0), [], "no timber to fell"),
        (sold("thinning 2028", stems_ha=300, basal_area=12), [], "nothing to thin"),
        (sold("clearcut 2040", age=45, stems_ha=1400, basal_area=45), [], "after the plan"),
    ],
)
def test_a_sale_that_the_plan_cannot_make_gets_a_note(tmp_path, unit, cuts, note):
    plan = solved(tmp_path, unit)
    assert (cuts_of(plan), plan.status) == (cuts, Status.OPTIMAL)
    assert note in notes(plan)


def test_sold_neighbours_are_felled_and_hold_back_the_next_unit():
    sale = {"lock": Lock(Action.CLEARCUT, 2028), "is_sold": True}
    units = [pine(45, 18, 400, 25, code=c, **f) for c, f in zip("abc", (sale, sale, {}))]
    scenario = rules(min_sale=0, years=3, no_adjacent=True, green_up=2)
    every = [within_lock(u, o, scenario) for u, o in zip(units, prescribe(units, scenario))]
    plan = best_plan(Forest(units, every, [[1], [0, 2], [1]]), scenario)
    assert [(cut.unit, cut.year) for cut in plan.cuts] == [("a", 2028), ("b", 2028)]
    assert [each.units for each in plan.openings] == [("a", "b")] * 2


@pytest.mark.parametrize(
    ("done", "changes", "cut"),
    [
        ({"green": 600}, {"allowable_cut": 1000}, 300),
        ({"salvaged": 600}, {"allowable_cut": 1000}, 1000),
        ({"salvaged": 600}, {"max_flow": 1000}, 300),
        ({"green": 1200}, {"allowable_cut": 1000}, 0),
        ({"green": 1}, {"min_sale": 5000, "income": "each_owner", "income_years": 1}, 1000),
    ],
)
def test_what_is_done_counts_in_the_first_year(done, changes, cut):
    forest = with_done(offering(("A", {0: 300}), ("A", {0: 700}), years=1), **done)
    plan = best_plan(forest, rules(**{"years": 1, "min_sale": 0, **changes}))
    assert (plan.total_m3, plan.status) == (cut, Status.OPTIMAL)


def test_what_is_done_sets_the_level_of_an_even_flow():
    forest = with_done(offering(("A", {1: 500}), ("A", {1: 900}), years=2), green=500)
    assert best_plan(forest, rules(years=2, min_sale=0, even_flow=0.1)).total_m3 == 500


RULES = [
    {"min_sale": 1500},
    {"income": "each_owner", "min_sale": 300},
    {"max_change": 900},
    {"min_flow": 100, "max_flow": 1500},
    {"non_declining": True},
    {"even_flow": 0.6},
    {"max_change_share": 0.8},
    {"allowable_cut": 1200},
    {"no_adjacent": True, "green_up": 2},
    {"max_opening": 9, "green_up": 2},
]


def eventful(rng, scenario):
    for unit in oracle.random_forest(rng, 4):
        facts = {"dead_m3_ha": rng.choice([0, 0, 40])}
        facts["done_m3"] = rng.choice([(0, 0), (0, 0), (0, 0), (700, 0), (100, 900)])
        lock = Lock(rng.choice([Action.CLEARCUT, Action.THINNING]), rng.choice(scenario.calendar))
        sale = replace(unit, lock=lock, is_sold=True)
        is_sold = rng.random() < 0.4 and not unit.burnt and oracle.options(sale, scenario)
        yield replace(sale if is_sold else unit, **facts)


@pytest.mark.parametrize("seed", range(60))
def test_listing_and_the_network_agree_with_exhaustive_search(seed):
    rng = random.Random(seed)
    usual = {"years": 3, "min_sale": 0, "min_interval": 2, "salvage_recovery": 0.7}
    objective = rng.choice(["volume", "npv"])
    scenario = rules(**{**usual, **RULES[seed % len(RULES)]}, objective=objective, cost_ha=50)
    units, near = list(eventful(rng, scenario)), [[1], [0, 2], [1, 3], [2]]
    missed, broken, _, value = oracle.closest(units, scenario, [(0, 1), (1, 2), (2, 3)])
    every = [within_lock(u, o, scenario) for u, o in zip(units, prescribe(units, scenario))]
    listed = best_plan(Forest(units, every, near), scenario)
    searched = best_plan(through_network(units, scenario, neighbours=near), scenario)
    assert len(listed.broken) == missed + broken
    assert bool(searched.broken) == bool(listed.broken)
    if not listed.broken:
        assert (listed.objective, searched.objective) == pytest.approx((value, value))
        assert searched.bound == pytest.approx(value, rel=1e-4)


@pytest.mark.parametrize("objective", ["volume", "npv"])
def test_a_long_plan_with_fire_has_its_dead_timber_and_its_sales(tmp_path, objective):
    rows = [row(unit=f"u{n}", age=20 + n, stems_ha=1200, hp_dead=n % 3 * 20) for n in range(12)]
    rows += [sold("clearcut 2029", unit="s", hp_dead=10), sold("thinning 2120", unit="later")]
    scenario = {"years": 80, "fire_risk": 0.02, "gap": 0.01, "value_ending_stock": True}
    scenario["objective"] = objective
    assert Study(source_of(tmp_path, *rows), rules(**scenario), Control()).forest.futures
    plan = solved(tmp_path, *rows, **scenario)
    assert plan.status is Status.OPTIMAL
    assert plan.bound == pytest.approx(plan.objective)
    assert sum(cut.volume_m3 for cut in plan.cuts if cut.leaves_stand) == pytest.approx(2500)
    assert [cut.year for cut in plan.cuts if cut.unit == "s"][:2] == [2027, 2029]
    assert "later" not in {cut.unit for cut in plan.cuts}


@pytest.mark.parametrize(
    ("work", "floor", "leeway"),
    [
        ([("a", 1000.4, 1000)], 1000, 0.4),
        ([("a", 1000, 1300)], 1000, 300),
        ([("a", 1000, 1000), ("b", 400, 0)], 1000, 400),
        ([("a", 1000, 1000), ("b", 0, 300)], 700, 600),
        ([("split", 1000, 1000), ("elsewhere", 400, 400)], 1000, 0),
    ],
)
def test_last_years_cut_is_remembered_whatever_was_typed(work, floor, leeway):
    history = [Work(code, "A", 2026, "clearcut", *m3) for code, *m3 in work]
    past = Past.of(history, 2027, {"a", "b", "split-2"})
    assert (past.last_green_m3, past.leeway_m3) == pytest.approx((floor, leeway))


@pytest.mark.parametrize("rule", [{"max_change": 100}, {"max_change_share": 0.1}])
@pytest.mark.parametrize(
    ("m3", "is_kept"), [(850, False), (950, True), (1380, True), (1450, False)]
)
def test_a_plan_steps_from_the_planned_or_the_actual_cut(rule, m3, is_kept):
    past = Past(2020, frozenset(), 1000, leeway_m3=300)
    forest = replace(offering(("A", {0: m3}), years=1), past=past)
    assert bool(best_plan(forest, rules(years=1, min_sale=0, **rule)).broken) != is_kept


def test_figures_that_change_nothing_get_one_note_each(tmp_path):
    m3_ha = plan_for([pine(45, 18, 400, 25)], rules(years=1, min_sale=0)).total_m3
    height = oracle.Stand(45, 18, 400, 25).height
    other = {"dom_height": height + 3, "volume_m3_ha": m3_ha * 1.1}
    same = row(unit="c", dom_height=height, volume_m3_ha=m3_ha)
    text = notes(solved(tmp_path, row(unit="a", **other), row(unit="b", **other), same))
    assert text.count("in a and b the two differ") == 1
    assert text.count("The measured volume changes nothing in a and b,") == 1
