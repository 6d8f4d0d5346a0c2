"""Events, their story and the year's close, in the real desktop."""

import sys
from pathlib import Path

import pytest

from desktop.launcher import run_tour


def test_a_year_of_events_is_recorded_amended_and_closed(tmp_path):
    tour = Path(__file__).with_name("record_tour.py")
    seen = run_tour(tour, tmp_path, engine_python=sys.executable)
    before, *later = seen.pop("stems")
    assert later == pytest.approx([0.7 * before, 0.5 * before, before], rel=0.05)
    assert seen == {"is_all_in_sight": True, "years_on": 1, "warns": True}
