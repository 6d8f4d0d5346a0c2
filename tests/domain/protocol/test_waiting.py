"""What is said of a search that goes on."""

import math

import pytest

from harvest_planner.domain.protocol.progress import Progress
from harvest_planner.domain.protocol.waiting import LogPace, prospect_text


@pytest.mark.parametrize(
    ("bound", "unit", "left", "words"),
    [
        (2200.2, "m³", 44.1, "Searching on can gain at most 1,201 m³. Up to 45 s left."),
        (1000.01, "€", 121, "Searching on can gain at most 1 €. Up to 3 min left."),
        (1000, "m³", -0.2, "Up to 0 s left."),
        (math.inf, "m³", math.inf, ""),
        (None, "m³", None, ""),
    ],
)
def test_the_gain_and_the_time_are_never_understated(bound, unit, left, words):
    assert prospect_text(Progress("", 1000, bound, unit, seconds_left=left)) == words


def test_a_log_gets_a_line_every_ten_seconds_and_one_for_each_new_step():
    pace, times = LogPace(), [None, *range(60, 35, -1), 60, 59, None, None]
    told = [left for left in times if pace.is_due(Progress("", seconds_left=left))]
    assert told == [None, 60, 50, 40, 60, None, None]
