from dataclasses import replace

import pytest

from harvest_planner.domain.fields.headers import guess_fields
from harvest_planner.domain.fields.roles import Role
from harvest_planner.domain.plans.plan import Plan, Status
from harvest_planner.domain.protocol.progress import Progress
from harvest_planner.domain.scenarios.presets import CODES, preset
from harvest_planner.domain.scenarios.scenario import Scenario
from harvest_planner.domain.scenarios.scenario_name import scenario_name
from harvest_planner.domain.summaries.verdict import verdict
from harvest_planner.ui.planning.wording import fields_summary, progress_text


@pytest.mark.parametrize("code", CODES)
def test_a_plain_preset_is_named_by_its_code(code):
    assert scenario_name(replace(preset(code), time_limit=5, start_year=2040)) == code


@pytest.mark.parametrize(
    ("changes", "name"),
    [
        ({"min_ending_age": 33}, "SMI, ending age 33"),
        (
            {"min_ending_age": 33, "ending_age_counts_salvage": False},
            "SMI, ending age 33 not counting burnt units",
        ),
        ({"years": 3}, "SMI, 3-year plan"),
        ({"max_change": 5000}, "SMI, Largest yearly change 5,000 m³"),
        ({"salvage_recovery": 0.6}, "SMI, Burnt wood recovered 60 %"),
        ({"due_years": None}, "SMI, “Treat a dense stand within” off"),
        ({"min_sale": 0, "min_cut_age": 35, "thin_sdi": 55}, "SMI, 3 rules changed"),
    ],
)
def test_the_name_tells_what_differs(changes, name):
    assert scenario_name(replace(preset("SMI"), **changes)) == name


@pytest.mark.parametrize(
    ("columns", "words"),
    [
        ("site_index stems_ha basal_area", "No field gives the age."),
        ("age stems_ha basal_area", "No field gives the site index"),
        ("age site_index dg", "Two of stems, basal area and mean diameter"),
        ("age dom_height stems_ha dg", "Height stands in for site index."),
        ("age site_index stems_ha dg", "Mean diameter stands in for basal area."),
        ("age site_index basal_area dg", "Mean diameter stands in for stems."),
        ("age site_index basal_area dg", "Areas are measured on the map."),
    ],
)
def test_the_summary_says_what_is_missing_or_stands_in(columns, words):
    assert words in fields_summary({**dict.fromkeys(Role), **guess_fields(columns.split())})


def test_a_gap_is_never_rounded_down():
    assert progress_text(Progress("", 99_999, 100_000)) == (
        "Best so far: 99,999 m³, within 0.01% of the best possible. "
        "Searching on can gain at most 1 m³."
    )


def test_a_plan_that_was_stopped_is_not_called_proven():
    plan = Plan(Scenario(), Status.FEASIBLE, 97, 100, 1, (), (), None)
    assert "stopped early" in verdict(plan)
    assert "within 3%" in verdict(plan)
    assert "proven" not in verdict(plan)
