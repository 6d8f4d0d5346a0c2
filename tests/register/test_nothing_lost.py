"""A tool's new file keeps the corners, the heights and the user's notes of the old one."""

import sqlite3
from contextlib import closing

import geopandas as gpd
import pytest
import shapely
from forests import row, rules

import harvest_planner as hp
from harvest_planner.domain.records.relief import Relief


def stand(polygon, **cells):
    return gpd.GeoDataFrame([row(**cells)], geometry=[polygon], crs=3763)


def corners(frame):
    return set(map(tuple, shapely.get_coordinates(frame.geometry, include_z=True).tolist()))


def sql(path, statements):
    with closing(sqlite3.connect(path)) as file, file:
        is_query = statements.startswith("SELECT")
        return file.execute(statements).fetchall() if is_query else file.executescript(statements)


def test_blocks_keep_every_corner_to_its_last_digit(data, tmp_path):
    units = gpd.read_file(data / "reference/forest_137.gpkg").head(30).to_crs(4326)
    hp.split(units, 5, tmp_path / "blocks.gpkg")
    blocks = gpd.read_file(tmp_path / "blocks.gpkg")
    assert len(blocks) > 60
    assert {c[:2] for c in corners(blocks)} >= {c[:2] for c in corners(units)}


def test_blocks_have_the_heights_of_their_unit(tmp_path):
    slope = shapely.Polygon([(0, 0, 100), (400, 0, 300), (400, 250, 300), (0, 250, 100)])
    hp.split(stand(slope), 6, tmp_path / "blocks.gpkg")
    found = {(round(x), round(z)) for x, _, z in corners(gpd.read_file(tmp_path / "blocks.gpkg"))}
    assert found == {(0, 100), (200, 200), (400, 300)}


def test_a_point_inside_lies_between_the_heights_around_it():
    relief = Relief([[(0, 0, 10), (4, 0, 10), (4, 4, 30), (0, 4, 30), (0, 0, 10)]])
    assert relief.at(2, 2) == pytest.approx((20,))
    assert 10 < relief.at(2, 1)[0] < 20


def test_the_users_own_column_called_protected_is_kept(tmp_path):
    units = stand(shapely.box(0, 0, 400, 250), protected="Natura 2000")
    kept, burnt = tmp_path / "kept.gpkg", tmp_path / "burnt.gpkg"
    hp.protect(units, units, kept, rules(), salvage=False, with_cost=False)
    hp.burn(kept, units[["geometry"]], burnt, rules(), with_cost=False)
    (unit,) = gpd.read_file(burnt).itertuples()
    assert (unit.protected, unit.lock, unit.age) == ("Natura 2000", "keep", 0)


def test_notes_in_the_history_go_into_the_next_file(tmp_path):
    first, second, plan = (tmp_path / f"{name}.gpkg" for name in ("first", "second", "plan"))
    units = stand(shapely.box(0, 0, 400, 250), lock="clearcut 2027")
    hp.solve(units, rules(), out=plan)
    hp.advance(units, plan, first)
    sql(
        first,
        """ALTER TABLE history ADD "nº ""da"" fatura" TEXT;
        UPDATE history SET actual_m3 = 999, "nº ""da"" fatura" = 'F-17'""",
    )
    hp.solve(first, rules(start_year=2028), out=plan)
    hp.advance(first, plan, second)
    found = sql(second, 'SELECT year, actual_m3, "nº ""da"" fatura" FROM history')
    assert found == [(2027, 999, "F-17"), (2028, 0, None)]
