"""One clean forest of four units, to be spoilt in different ways."""

import geopandas as gpd
import pandas as pd
import pytest
import shapely

CLEAN = pd.DataFrame(
    {
        "unit": list("ABCD"),
        "owner": ["Vale Alto", "Vale Alto", "Monte Frio", "Monte Frio"],
        "area_ha": 10.0,
        "age": [45, 50, 28, 20],
        "site_index": [18, 17, 19, 18],
        "stems_ha": [600, 500, 1300, 900],
        "basal_area": [34.0, 32, 38, 16],
        "burnt": 0,
    }
)
TOTAL = pytest.approx(9467, abs=0.5)
SURVEYED_IN_2019 = pytest.approx(12_589, abs=0.5)


def text(table):
    return table.to_csv(index=False)


def under(heading, instead_of, cells=None, table=CLEAN):
    """The table's text with one column renamed, and perhaps with other cells."""
    table = table if cells is None else table.assign(**{instead_of: cells})
    return text(table.rename(columns={instead_of: heading}))


def box(left, right, bottom=0, top=250):
    """400 m by 250 m is 10 ha."""
    return shapely.box(30_000 + left, 200_000 + bottom, 30_000 + right, 200_000 + top)


def mapped(table=CLEAN, shapes=None):
    shapes = shapes or [box(400 * at, 400 * at + 400) for at in range(len(table))]
    return gpd.GeoDataFrame(table.reset_index(drop=True), geometry=shapes, crs=3763)


def saved(tmp_path, table, name="units.gpkg", **options):
    table.to_file(tmp_path / name, **options)
    return tmp_path / name


def total(plan):
    assert isinstance(plan, dict), plan
    return plan["total_m3"]


def notes(plan):
    return " ".join(plan["warnings"])
