"""The algorithm `tradeoff`."""

from functools import partial
from pathlib import Path

import pytest
from qgis.core import QgsVectorLayer

from harvest_planner.ui.map.plan_files import layer_file, read_plan


@pytest.fixture
def trade_off(run_on_sample, tmp_path):
    return partial(run_on_sample, "tradeoff", OUTPUT=str(tmp_path / "curve"), GAP=1, POINTS=3)


def test_a_share_is_varied_in_per_cent(trade_off):
    results, log = trade_off(VARY="min_ending_stock", FROM=60, TO=80)
    plans = [read_plan(layer_file(QgsVectorLayer(cuts))) for cuts in results["CUTS"]]
    assert [plan.scenario.min_ending_stock for plan in plans] == [0.6, 0.7, 0.8]
    assert plans[0].total_m3 > plans[1].total_m3 > plans[2].total_m3
    assert results["PRICE"].startswith("Raising “Timber left at the end” by 10% costs about")
    assert results["PRICE"] in log
    assert Path(results["WORKBOOK"]).is_file()


def test_the_range_of_the_ending_age_is_found_unless_more_is_said(trade_off):
    results, _ = trade_off()
    assert len(results["CUTS"]) == 3
    assert "Each further year of ending age" in results["PRICE"]


def test_half_a_range_is_refused(trade_off):
    results, log = trade_off(FROM=20)
    assert not results
    assert "Give both From and To" in log
    assert "Traceback" not in log
