"""The way from a refused split to a working copy, in the real desktop."""

import sys
from pathlib import Path

import pytest

from desktop.launcher import run_tour


def test_joined_figures_are_split_in_a_working_copy(tmp_path):
    tour = Path(__file__).with_name("working_copy_tour.py")
    seen = run_tour(tour, tmp_path, engine_python=sys.executable)
    assert "nothing was changed. The field “age” is joined or virtual" in seen["refusal"]
    assert (seen["is_plan_kept"], seen["is_out_of_date"]) == (True, False)
    (units, hectares), (parts, shared) = seen["original"], seen["copy"]
    assert parts > units == 137
    assert shared == pytest.approx(hectares)
