"""The whole loop in the real desktop, and what is found on reopening. Each tour runs once."""

import sys
from pathlib import Path

import pytest

from desktop.launcher import run_tour

TOURS = Path(__file__).parent


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("working_day")


@pytest.fixture(scope="module")
def day(folder):
    return run_tour(TOURS / "working_day_tour.py", folder, engine_python=sys.executable)


@pytest.fixture(scope="module")
def reopened(folder, day):
    return run_tour(TOURS / "reopening_tour.py", folder, engine_python=sys.executable)


def test_the_re_solve_keeps_the_layers_and_lists_the_edited_units(day):
    assert day["same_layers"]
    assert {*day["burnt"], day["locked"]} <= set(day["changed"])


def test_the_map_shows_every_year_until_time_is_played(day, reopened):
    assert day["shows_every_year"]
    assert reopened["shows_every_year"]


def test_every_plan_comes_back_up_to_date(day, reopened):
    assert len(day["totals"]) >= 7
    assert reopened["totals"] == day["totals"]
    assert reopened["scenario"] == "SMIE10"
    assert reopened["out_of_date"] == reopened["lost"] == reopened["left_in_profile"] == []


def test_the_burnt_units_are_salvaged_and_the_locked_one_stands(day, reopened):
    assert [reopened["cuts"][unit] for unit in day["burnt"]] == ["salvage"] * 3
    assert day["locked"] not in reopened["cuts"]


def test_the_atlas_is_exported_and_stays_in_the_project(day, reopened):
    maps = ["plan_SMIE10_overview.pdf", "plan_SMIE10_owners.pdf"]
    assert day["printed"] == ["plan_SMIE10.xlsx", *maps]
    assert reopened["atlas_pages"] == [5]
