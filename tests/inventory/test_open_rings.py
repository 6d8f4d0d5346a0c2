"""Rings that were left open, with any Shapely."""

import struct

import pytest

from harvest_planner.inventory.geometry.shapes import from_wkb


@pytest.mark.parametrize("order", "<>")
@pytest.mark.parametrize(("flag", "height"), [(0, ()), (1000, (9,)), (1 << 31, (9,))])
def test_an_open_part_is_closed_beside_a_closed_one(order, flag, height):
    def head(kind, count):
        return struct.pack(f"{order}BII", order == "<", kind + flag, count)

    def polygon(*corners):
        numbers = [each for corner in corners for each in (*corner, *height)]
        return head(3, 1) + struct.pack(f"{order}I{len(numbers)}d", len(corners), *numbers)

    closed, left_open = polygon((5, 0), (6, 0), (6, 2), (5, 0)), polygon((0, 0), (4, 0), (4, 4))
    wkb = head(6, 2) + left_open + closed
    whole, torn, absent = from_wkb([wkb, wkb[:40], None])
    assert (whole.area, whole.has_z, torn, absent) == (8 + 1, bool(height), None, None)
