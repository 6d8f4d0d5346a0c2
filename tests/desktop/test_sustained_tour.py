"""The sustained yield in the real desktop."""

import sys
from pathlib import Path

from desktop.launcher import run_tour


def test_the_allowable_cut_of_thirty_years_binds_a_plan_of_six(tmp_path):
    tour = Path(__file__).with_name("sustained_yield_tour.py")
    seen = run_tour(tour, tmp_path, engine_python=sys.executable)
    assert f"Allowable cut: {seen['allowable']:,.0f} m³ a year. The forest grows" in seen["words"]
    assert len(seen["cuts"]) == 6
    assert 0.8 * seen["allowable"] < max(seen["cuts"]) <= seen["allowable"]
