"""The allowable cut in the dialog: asked for by itself, and set against a short plan."""

from harvest_planner.domain.text import number


def test_it_is_worked_out_without_a_plan_and_becomes_a_rule(dialog, part, sample, wait_until):
    part("open_allowable").click()
    wait_until(part("allowable_use").isEnabled)
    said, owners = part("allowable_status").text(), part("allowable_table").rowCount()
    part("allowable_use").click()
    cut = dialog.state.scenario.allowable_cut
    assert said == f"Allowable cut: {number(cut)} m³ a year."
    assert owners == len({unit["owner"] for unit in sample.getFeatures()})
    assert dialog.state.plan is None


def test_a_figure_for_other_rules_cannot_be_used(dialog, part, sample, wait_until):
    part("open_allowable").click()
    wait_until(part("allowable_use").isEnabled)
    part("fire_risk").setValue(2)
    assert not part("allowable_use").isEnabled()


def test_a_short_plan_that_overcuts_warns_and_is_solved_again_within_the_cut(
    dialog, part, sample, solve, export, pages, wait_until
):
    dialog.state.rename_scenario("Short")
    allowed = solve().sustainable.forest_m3
    warning = f"keep up only {number(allowed)} m³"
    assert warning in part("stripping").text()
    export("print_owner", "print_year")
    assert warning in " ".join(pages("plan_Short_overview.pdf")[0].split())
    part("tabs").setCurrentIndex(2)
    part("solve_within_allowable").click()
    wait_until(lambda: not dialog.planner.is_busy)
    assert dialog.state.plan.scenario.allowable_cut == round(allowed)
    assert dialog.state.plan.supply.mean_m3 <= round(allowed)
    assert warning not in part("stripping").text()
