"""A trade-off curve in the real desktop."""

import sys
from pathlib import Path

import pytest

from desktop.launcher import run_tour


def test_a_curve_is_drawn_and_a_point_is_kept(tmp_path):
    tour = Path(__file__).with_name("trade_off_tour.py")
    seen = run_tour(tour, tmp_path, engine_python=sys.executable)
    assert "Each further year of ending age costs about" in seen["price"]
    assert len(seen["totals"]) == 4
    assert seen["totals"] == sorted(seen["totals"], reverse=True)
    assert seen["kept"] == pytest.approx(seen["totals"][-1])
    assert seen["fits"]
    assert not Path(seen["folder"]).exists()  # QGIS has quit
