"""The sustained yield in the dialog: its proposal, its results, and the short plan within it."""

import math

import pytest

from harvest_planner.domain.plans.comparison import paper_scenarios
from harvest_planner.domain.scenarios.scenario import Scenario
from harvest_planner.domain.text import number


@pytest.fixture
def woods(dialog, sample):
    """Two owners' units of the sample, with no minimum sale, so that 12 years solve quickly."""
    sample.setSubsetString("owner IN ('Melhe', 'Canedo')")
    dialog.state.change_settings(min_sale=0, gap=0.05)
    return sample


@pytest.fixture
def press(dialog, part, wait_until):
    """Presses a button that solves, and returns the new plan."""

    def click(name):
        before = dialog.state.plan
        wait_until(lambda: part(name) and part(name).isVisible())
        part(name).click()
        wait_until(lambda: not dialog.planner.is_busy)
        assert dialog.state.plan not in (None, before)
        return dialog.state.plan

    return click


def choose_sustained(part):
    part("preset").setCurrentIndex(part("preset").findData("SY"))


def test_it_is_proposed_for_a_long_plan_and_accepted_in_one_click(dialog, part, sample):
    part("tabs").setCurrentWidget(part("rules_page"))
    part("years").setValue(10)
    assert not part("sustained_proposal").isVisible()
    part("years").setValue(40)
    assert part("sustained_proposal").isVisible()
    assert part("solve").isEnabled()
    part("use_sustained").click()
    scenario = dialog.state.scenario
    assert (scenario.years, scenario.even_flow, scenario.min_ending_stock) == (40, 0.1, 1)
    assert part("preset").currentText() == "Sustained yield (SY)"
    assert not part("sustained_proposal").isVisible()
    assert list(dialog.state.scenarios) == ["SY, 40-year plan"]


def test_accepting_it_leaves_a_solved_scenario_as_it_was(dialog, part, forest, solve):
    solve()
    part("years").setValue(20)
    part("use_sustained").click()
    assert dialog.state.scenario.years == 30
    assert not dialog.state.plans["Mine"].settings_changed


def test_it_outlasts_the_samples_settings_and_stays_out_of_the_papers_fourteen(dialog, part):
    choose_sustained(part)
    part("open_sample").click()
    assert (dialog.state.scenario.years, dialog.state.scenario.even_flow) == (30, 0.1)
    every = paper_scenarios(dialog.state.scenario)
    assert len(every) == 14
    assert {(s.years, s.even_flow, s.min_ending_stock) for s in every} == {(6, None, None)}
    part("preset").setCurrentIndex(0)
    assert dialog.state.scenario.name == "SM"


def test_the_allowable_cut_is_shown_printed_and_binds_a_short_plan(
    dialog, part, woods, solve, press, export, pages
):
    choose_sustained(part)
    dialog.state.change_settings(years=12, gap=0.05)
    dialog.state.rename_scenario("Long")
    plan = solve()
    later = [cut for cut in plan.cuts if cut.action.value != "salvage"]
    mean = math.fsum(cut.volume_m3 for cut in later) / 12
    melhe = math.fsum(cut.volume_m3 for cut in later if cut.owner == "Melhe") / 12
    assert part("allowable_cut_text").text().startswith(f"Allowable cut: {number(mean)} m³ a year")
    table = part("allowable_by_owner")
    shown = {table.item(row, 0).text(): table.item(row, 1).text() for row in range(3)}
    assert (shown["Whole forest"], shown["Melhe"]) == (number(mean), number(melhe))
    assert not part("stripping").isVisible()
    export()
    assert f"Allowable cut: {number(mean)} m³" in pages("plan_Long_overview.pdf")[0]
    assert f"this land: {number(melhe)} m³" in "".join(pages("plan_Long_owners.pdf"))

    part("tabs").setCurrentIndex(2)
    part("even_flow").setValue(20)
    assert not part("plan_within_cut").isEnabled()
    part("even_flow").setValue(10)
    short = press("plan_within_cut")
    assert (short.scenario.years, short.scenario.allowable_cut) == (Scenario.years, int(mean))
    for year in short.scenario.calendar:
        cuts = (c for c in short.cuts if c.year == year and c.action.value != "salvage")
        assert math.fsum(cut.volume_m3 for cut in cuts) <= mean
    assert "Long" in dialog.state.plans
    assert not part("solve_within_allowable").isVisible()


def test_a_plan_that_strips_the_forest_is_warned_of(
    dialog, part, forest, solve, press, export, pages
):
    part("years").setValue(30)
    solve()
    assert part("stripping").isVisible()
    assert "runs the forest down" in part("stripping").text()
    export("print_owner")
    assert "runs the forest down" in pages("plan_Mine_overview.pdf")[0]
    part("tabs").setCurrentIndex(2)
    assert press("solve_sustained").scenario.even_flow == 0.1


@pytest.mark.parametrize(
    ("rule", "value"), [("even_flow", 10), ("max_change_share", 10), ("min_ending_carbon", 90_000)]
)
def test_a_new_rule_that_cannot_be_kept_gives_the_closest_plan_and_an_offer(
    dialog, part, forest, edit, solve, press, rule, value
):
    edit("a/b", age=60, basal_area=30, stems_ha=400)
    dialog.state.change_settings(min_flow=None if rule == "min_ending_carbon" else 1, years=3)
    part(f"{rule}_on").click()
    part(rule).setValue(value)
    assert {breach.rule for breach in solve().broken} == {rule.removeprefix("min_")}
    assert part("broken").isVisible()
    assert not part("plan_within_cut").isVisible()
    assert not press("offer_0").broken


def test_the_value_left_standing_is_told_apart_from_income(part, forest, solve):
    part("value_ending_stock").click()
    plan = solve()
    assert plan.ending_value > 0
    assert part("ending_value").isVisible()
    assert f"{number(plan.ending_value)} € for what the stands and" in part("ending_value").text()
