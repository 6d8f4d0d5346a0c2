"""The forest's year, three times over, in the real desktop."""

import sys
from pathlib import Path

import pytest

from desktop.launcher import run_tour


def test_three_years_with_fires_missed_cuts_undo_and_reopening(tmp_path):
    tour = Path(__file__).with_name("three_years_tour.py")
    years = run_tour(tour, tmp_path, engine_python=sys.executable)
    for year, seen in zip((2027, 2028, 2029), years):
        before, after, undone = seen["units"]
        assert undone == before < after
        assert seen["hectares"] == pytest.approx(years[0]["hectares"])
        assert seen["salvaged"]
        assert (seen["next_year"], seen["is_planned_again"], seen["is_out_of_date"]) == (
            year + 1,
            True,
            False,
        )
        assert seen["plans"] == list(range(2027, year + 2))
        assert seen["missed"] == list(range(2027, year + 1))
