"""The quick proof that no polygons overlap never passes a layer in which some do."""

import numpy as np
import pytest
from shapely import box

from harvest_planner.inventory.geometry.tiling import is_tiling

GRID = [box(x, y, x + 100, y + 100) for x in range(0, 4000, 100) for y in range(0, 4000, 100)]


def tiles(*polygons):
    return is_tiling(np.array(polygons, dtype=object))


def test_units_that_fit_corner_to_corner_pass():
    assert tiles(*GRID, None)
    assert tiles(None)


@pytest.mark.parametrize(
    "extra",
    [
        pytest.param(GRID[777], id="drawn twice"),
        pytest.param(box(510, 510, 520, 520), id="inside another"),
        pytest.param(box(3995, 10, 4100, 20), id="over the edge"),
        pytest.param(box(-100, -100, 4100, 4100), id="round them all"),
    ],
)
def test_one_overlap_fails(extra):
    assert not tiles(*GRID, extra)


def test_an_overlap_between_two_sound_blocks_fails():
    west, east = GRID[:800], GRID[800:]
    assert not tiles(*west, *(box(*np.add(each.bounds, (-5, 0, -5, 0))) for each in east))
