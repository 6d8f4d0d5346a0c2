"""The plugin's menu under a real mouse, with nothing held that a user's QGIS does not hold."""

import sys
from pathlib import Path

from desktop.launcher import run_tour


def test_every_entry_of_the_menu_works(tmp_path):
    tour = Path(__file__).with_name("menu_tour.py")
    seen = run_tour(tour, tmp_path, engine_python=sys.executable)
    assert seen.pop("entries") == sorted(seen)
    assert "QGIS" in seen.pop("harvest_planner_diagnostics")
    manual = {"pages": ["README.md", "plan.md", "README.md"], "is_closed": True}
    assert seen == {
        "harvest_planner_help": manual,
        "harvest_planner_test": {
            "verdict": "Everything works on this computer.",
            "passed": 7,
            "is_closed": True,
        },
        "harvest_planner_setup": {"is_closed": True},
        "harvest_planner_open": manual,
    }
