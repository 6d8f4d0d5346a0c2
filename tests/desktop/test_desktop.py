"""The ZIP in a fresh profile of the real QGIS desktop. Each tour runs once."""

import shutil
import sys
from pathlib import Path

import pytest

from desktop.launcher import PORTUGUESE, run_tour

TOURS = Path(__file__).parent


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("desktop") / "perfil do João"
    yield folder
    shutil.rmtree(folder / "profiles", ignore_errors=True)


@pytest.fixture(scope="module")
def first_day(folder):
    return run_tour(TOURS / "first_plan_tour.py", folder)


@pytest.fixture(scope="module")
def next_day(folder, first_day):
    return run_tour(TOURS / "next_day_tour.py", folder)


def test_the_plugin_loads_with_no_engine(first_day):
    assert not first_day["engine_at_first"]
    assert "harvest_planner_open" in first_day["menu"]


def test_the_dialog_is_not_modal_and_fits_a_small_screen(first_day):
    width, height = first_day["dialog_size"]
    assert not first_day["is_modal"]
    assert 470 <= width <= 560
    assert height <= 768


def test_the_plan_is_a_group_of_geopackage_layers_that_add_up(first_day):
    layers = [layer for layer in first_day["layers"] if layer["group"]]
    assert all(layer["is_valid"] and ".gpkg|" in layer["source"] for layer in layers)
    cuts = [row for layer in layers for row in layer["rows"] if "year" in row]
    units = {row["unit"] for layer in layers for row in layer["rows"] if "unit" in row}
    assert len(units) == 137
    assert first_day["total_m3"] > 0
    assert sum(cut["volume_m3"] for cut in cuts) == pytest.approx(first_day["total_m3"], rel=1e-4)


def test_the_engine_stays_out_of_qgis_and_ends_with_it(first_day):
    assert first_day["imported"] == []
    assert first_day["worker"]
    assert not Path(f"/proc/{first_day['worker']}").exists()


def test_the_engine_survives_an_upgrade_and_waits_for_the_dialog(next_day):
    assert next_day["engine_kept"]
    assert next_day["worker_before_dialog"] is None


def test_qgis_outlives_the_worker_and_says_what_happened(next_day):
    assert "stopped unexpectedly" in next_day["said"]


def test_unloading_during_a_solve_leaves_nothing_behind(next_day):
    assert next_day["left_behind"] == dict.fromkeys(("worker", "button", "dialog", "dock"), False)


def test_qgis_exits_cleanly_just_after_a_task(tmp_path):
    assert run_tour(TOURS / "quick_exit_tour.py", tmp_path) == 2


def test_the_dock_shares_a_small_screen_with_qgis_in_portuguese(tmp_path):
    tour = TOURS / "small_screen_tour.py"
    seen = run_tour(tour, tmp_path, engine_python=sys.executable, settings=PORTUGUESE)
    assert seen.pop("map_width") >= 500
    assert seen == {
        "has_layers_panel": True,
        "is_at_the_right": True,
        "is_as_high_as_the_map": True,
        "covers": False,
        "fits": True,
        "menu_keys_taken": [],
        "after_ctrl_tab": [0, True],
        "enter_solves": True,
        "open": [False, True, False, True],
        "floats": True,
    }


def test_the_toolbox_loads_a_plan_styled_and_in_order(tmp_path):
    layers = run_tour(TOURS / "toolbox_tour.py", tmp_path, engine_python=sys.executable)
    assert [table for table, _ in layers] == ["owners", "cuts", "units"]
    assert dict(layers)["cuts"] == "RuleRenderer"


def test_the_installation_passes_its_test_and_the_users_project_stays(tmp_path):
    tour = TOURS / "installation_tour.py"
    verdict, report, is_untouched = run_tour(tour, tmp_path, engine_python=sys.executable)
    assert (verdict, is_untouched) == ("Everything works on this computer.", True), report
    assert report.count(": ok (") == 7
