"""The allowable cut, its preset, and the warning on plans that strip the forest."""

from dataclasses import replace

import pytest
from forests import offering, row, rules, write_csv

import harvest_planner as hp
from harvest_planner.domain.plans.comparison import paper_scenarios
from harvest_planner.domain.records.history import Past
from harvest_planner.domain.scenarios.scenario_file import named_scenario
from harvest_planner.domain.summaries import sustained
from harvest_planner.solver.audit.checks import audit
from harvest_planner.solver.control import Control
from harvest_planner.solver.offers import find_offers
from harvest_planner.solver.planner import best_plan
from harvest_planner.solver.schedule import Schedule


@pytest.fixture(scope="module")
def units(tmp_path_factory):
    """Open stands of 1 to 3 ha, five for each age from 26 to 45."""
    rows = [
        row(unit=f"u{n}", owner="AB"[n % 2], area_ha=1 + n / 50, age=26 + n % 20, burnt=int(n == 0))
        for n in range(100)
    ]
    return write_csv(tmp_path_factory.mktemp("units") / "units.csv", rows)


@pytest.fixture(scope="module")
def plan(units):
    return hp.solve(units, replace(hp.preset("SY"), years=12, min_sale=0, due_years=None, gap=0.1))


def test_the_allowable_cut_is_the_mean_without_salvage(plan):
    green = [0.0] * 12
    for cut in (each for each in plan.cuts if each.action is not hp.Action.SALVAGE):
        green[cut.year - plan.scenario.start_year] += cut.volume_m3
    assert plan.total_m3 > sum(green) > 0
    assert plan.allowable_cut_m3 == pytest.approx(sum(green) / 12)
    assert all(abs(m3 / plan.allowable_cut_m3 - 1) <= 0.1 + 1e-9 for m3 in green)
    assert hp.Plan.from_json(plan.to_json()) == plan


def test_the_owners_add_up_and_growth_balances_the_cut(plan):
    owners = plan.supply_by_owner.values()
    assert [sum(column) for column in zip(*owners)] == pytest.approx(list(plan.supply))
    assert plan.supply.ending_m3 == pytest.approx(plan.outlook.standing_m3[-1])
    assert plan.supply.ending_m3 >= plan.supply.starting_m3
    left = plan.supply.starting_m3 + 12 * (plan.supply.growth_m3 - plan.allowable_cut_m3)
    assert left == pytest.approx(plan.supply.ending_m3)
    assert not sustained.stripping_text(plan)


def test_a_short_plan_keeps_to_the_allowable_cut_beside_its_salvage(plan, units):
    short = hp.solve(units, sustained.within_allowable_cut(plan))
    assert (short.scenario.years, short.broken, short.allowable_cut_m3) == (6, (), None)
    felled = [m3 for (_, kind), m3 in short.volumes("year", "action").items() if kind == "clearcut"]
    assert 0.5 * plan.allowable_cut_m3 < max(felled) <= plan.allowable_cut_m3


def test_only_a_long_plan_is_warned_of_stripping_the_forest(units):
    long, short = (hp.solve(units, rules(years=years, gap=0.01)) for years in (11, 10))
    assert "runs the forest down" in sustained.stripping_text(long)
    assert "in its last year" in sustained.stripping_text(long)
    assert not sustained.stripping_facts(short)
    assert [sustained.wants_proposal(each.scenario) for each in (long, short)] == [True, False]


@pytest.mark.parametrize("name", ["SY", "sy", "Sustained yield", "sustained-yield"])
def test_the_preset_is_not_one_of_the_fourteen(name):
    scenario = named_scenario(name)
    assert (scenario.years, scenario.even_flow, scenario.min_ending_stock) == (30, 0.1, 1)
    assert paper_scenarios(scenario) == paper_scenarios(hp.Scenario())


def test_a_scenario_is_stored_in_the_oldest_format_that_holds_it():
    for version, changes in ((1, {}), (2, {"max_sdi": 90}), (3, {"fire_risk": 0.02})):
        stored = rules(**changes).to_json()
        assert (stored["format_version"], "even_flow" in stored) == (version, version == 3)
        assert hp.Scenario.from_json(stored) == rules(**changes)


def test_the_yearly_share_counts_from_last_years_cut():
    forest = offering(("A", {0: 3000}), ("A", {0: 2000}), years=1)
    forest = replace(forest, past=Past(2026, frozenset(), last_m3=9000, last_salvage_m3=7100))
    scenario = rules(years=1, max_change_share=0.1)
    assert best_plan(forest, scenario).total_m3 == 2000
    [breach] = audit(Schedule(forest, scenario, forest.chosen([1, 0])))
    assert (breach.rule, breach.year) == ("max_change_share", 2027)


@pytest.mark.parametrize(
    ("setting", "asked", "offered"),
    # The only cuts are 3,000 and 2,000 m³, and both are needed for the least cut in a year.
    [("even_flow", 0.05, 0.2), ("max_change_share", 0.05, 0.34), ("allowable_cut", 100, 3000)],
)
def test_each_new_rule_is_eased_as_little_as_gives_a_plan(setting, asked, offered):
    forest = offering(("A", {0: 3000}), ("A", {1: 2000}), years=2)
    scenario = rules(years=2, min_flow=1000, **{setting: asked})
    assert best_plan(forest, scenario).broken
    changes = [offer.changes for offer in find_offers(forest, scenario, Control())]
    assert {setting: pytest.approx(offered)} in changes


def test_leaving_salvage_out_of_the_mean_is_offered(plan_of):
    table = "unit,area_ha,age,site_index,stems_ha,basal_area,burnt\n"
    table += "a,10,30,18,400,25,1\nb,10,30,18,400,25,0\n"
    offers = plan_of(table, "--min-ending-age", 33, "--min-sale", 0, "--offers")["offers"]
    assert offers[0]["changes"] == {"ending_age_counts_salvage": False}


def test_a_short_plan_whose_allowable_cut_cannot_last_says_so(units):
    plan = hp.solve(units, rules(even_flow=0.2, gap=0.05))
    assert plan.allowable_cut_m3 > plan.supply.growth_m3
    assert "runs the forest down" in sustained.stripping_text(plan)
