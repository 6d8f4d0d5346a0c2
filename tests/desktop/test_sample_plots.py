"""Sample plots in the real desktop."""

import sys
from pathlib import Path

from desktop.launcher import run_tour


def test_a_tree_list_and_bare_polygons_give_a_plan_of_three_species(tmp_path):
    tour = Path(__file__).with_name("sample_plots_tour.py")
    seen = run_tour(tour, tmp_path, engine_python=sys.executable)
    assert "Units with new figures: 11. Units with no plot: 1." in seen["summary"]
    assert (seen["edits"], seen["status"]) == (1, "optimal")
    assert sorted(seen["species"]) == ["Pinheiro-bravo", "Pinus radiata", "Vidoeiro"]
    assert [label.split(":")[0] for label in seen["legend"]] == seen["species"]
    assert "Spanish plots" in seen["caution"]
