"""The quick ways of writing give what the general ones give."""

import geopandas as gpd
import numpy as np
import pandas as pd
import pyogrio
import pytest
import shapely
from shapely import box

from harvest_planner.report.layers.geopackage import write_tables
from harvest_planner.report.layers.outlines import owners_lands, union
from harvest_planner.report.layers.plain_tables import is_plain


@pytest.mark.parametrize("rows", [1, 249, 1000])
def test_a_table_without_shapes_reads_back_as_if_gdal_had_written_it(tmp_path, rows):
    table = pd.DataFrame(
        {
            'the "unit"': [f"O'Neil; ção {row}" for row in range(rows)],
            "year": np.arange(rows, dtype="int32"),
            "count": np.arange(rows, dtype="int64") * 2**40,
            "sdi": np.where(np.arange(rows) % 3, np.arange(rows) / 7, np.nan),
        }
    )
    assert is_plain(table)
    units = gpd.GeoDataFrame(geometry=[box(0, 0, 1, 1)], crs=3763)
    ours, gdals = tmp_path / "ours.gpkg", tmp_path / "gdals.gpkg"
    write_tables(ours, {"units": units, "plain": table})
    pyogrio.write_dataframe(table, gdals, layer="plain")
    read = [pyogrio.read_dataframe(f, layer="plain", fid_as_index=True) for f in (ours, gdals)]
    pd.testing.assert_frame_equal(*read, check_exact=True)
    assert pyogrio.read_info(ours, layer="plain")["features"] == rows


@pytest.mark.parametrize(
    "shapes",
    [
        pytest.param([box(0, 0, 1, 1), box(1, 0, 2, 1)], id="corner to corner"),
        pytest.param([box(0, 0, 1, 2), box(1, 0, 2, 1)], id="a corner on a side"),
        pytest.param([box(0, 0, 2, 2), box(1, 1, 3, 3)], id="overlapping"),
        pytest.param([box(0, 0, 3, 3), box(1, 1, 2, 2)], id="one inside"),
        pytest.param([box(0, 0, 1, 1), box(0, 0, 1, 1), box(5, 5, 6, 6)], id="drawn twice"),
        pytest.param([box(0, 0, 1, 1), None, box(1, 1, 2, 2)], id="one missing"),
        pytest.param(
            [box(x, y, x + 1, y + 1) for x in range(3) for y in range(3) if 0 < x + y != 2 * x]
            + [box(2, 2, 3, 3)],
            id="a hole that touches the outside",
        ),
    ],
)
def test_an_outline_is_the_union_however_the_units_fit(shapes):
    assert union(shapes).is_valid
    assert union(shapes).equals(shapely.union_all(shapes))


def test_units_with_no_shapes_have_no_outline():
    assert union([None, None]) is None


def test_an_outline_follows_a_change_of_owner_or_of_shape():
    shapes = [box(0, 0, 1, 1), box(1, 0, 3, 1)]
    assert owners_lands(["A", "B"], shapes)["A"].area == 1
    assert owners_lands(["A", "A"], shapes)["A"].area == 3
    assert owners_lands(["A", "A"], [shapes[0], box(1, 0, 5, 1)])["A"].area == 5


@pytest.mark.parametrize("metre", [1, 1e-5], ids=["metres", "degrees"])
def test_a_hairline_between_units_is_no_boundary_but_a_road_is(metre):
    def outline(gap):
        boxes = [(0, 0, 500, 1000), (500 + gap, 0, 1000, 1000)]
        return union([shapely.box(*(40 + metre * each for each in box)) for box in boxes])

    assert outline(1e-5).length == pytest.approx(4000 * metre)
    assert outline(2).length == pytest.approx(5996 * metre)
