"""The real desktop, while a virtual field that uses another layer is being read."""

import sys
from pathlib import Path

from desktop.launcher import run_tour


def test_closing_reloading_and_quitting_leave_no_file_and_no_crash(tmp_path):
    tour = Path(__file__).with_name("mid_read_tour.py")
    left = run_tour(tour, tmp_path, engine_python=sys.executable)
    assert left == {"new project": [], "reload": []}
    assert not list((tmp_path / "scratch").glob("harvest_planner_*"))
