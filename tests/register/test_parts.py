"""Fire, protection and splitting: hectares are kept, parts do not overlap, and twice is as once."""

import random

import geopandas as gpd
import pandas as pd
import pytest
import shapely
from forests import row, rules

import harvest_planner as hp

X, Y = 20_000, 200_000


@pytest.fixture(scope="module")
def forest(data):
    return gpd.read_file(data / "reference/forest_137.gpkg").assign(remark="=mine")


def square(**changes):
    """One stand of 400 × 250 m, which is 10 ha."""
    return gpd.GeoDataFrame(
        [row(**changes)], geometry=[shapely.box(X, Y, X + 400, Y + 250)], crs=3763
    )


def strip(left, right, **columns):
    return gpd.GeoDataFrame(
        [columns], geometry=[shapely.box(X + left, Y - 9, X + right, Y + 300)], crs=3763
    )


def units_in(path):
    return gpd.read_file(path, layer="units")


def tool_for(name, rng, forest):
    spots = [each.centroid for each in forest.geometry.sample(3, random_state=rng.randrange(99))]
    if name == "burn":
        zones = gpd.GeoDataFrame(
            geometry=[s.buffer(rng.uniform(80, 900)) for s in spots], crs=forest.crs
        )
        age = rng.choice([0, 25])
        return lambda units, out: hp.burn(
            units, zones, out, rules(), restart_under=age, with_cost=False
        )
    if name == "protect":
        zones = gpd.GeoDataFrame(geometry=[shapely.LineString(spots)], crs=forest.crs).to_crs(4326)
        how = {"rule": rng.choice(["keep", "no-clearcut"]), "buffer_m": rng.uniform(10, 120)}
        return lambda units, out: hp.protect(units, zones, out, rules(), with_cost=False, **how)
    limit = rng.uniform(12, 35)
    return lambda units, out: hp.split(units, limit, out)


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("name", ["burn", "protect", "split"])
def test_every_tool_keeps_the_land(forest, tmp_path, name, seed):
    tool = tool_for(name, random.Random(seed), forest)
    given = [forest, forest.to_crs(4326), forest.drop(columns="area_ha")][seed % 3]
    assert tool(given, tmp_path / "once.gpkg").rows
    assert not tool(tmp_path / "once.gpkg", tmp_path / "twice.gpkg").rows
    once = units_in(tmp_path / "once.gpkg")
    assert once.equals(units_in(tmp_path / "twice.gpkg"))
    once = once.to_crs(forest.crs)
    assert once.is_valid.all()
    assert once.unit.is_unique
    assert set(once.remark) == {"=mine"}
    assert once.unit[: len(forest)].tolist() == forest.unit.tolist()
    assert once.area.sum() == pytest.approx(forest.area.sum(), rel=1e-5)
    assert once.union_all().area == pytest.approx(once.area.sum(), rel=1e-5)
    new = once[len(forest) :]
    is_protected = new.lock.notna() if name == "protect" else new.area < 0
    assert (new.area > is_protected.map({True: 98, False: 4900})).all()
    parent = once.unit.str.replace(r"-\d+$", "", regex=True)
    assert (
        once.area[: len(forest)].to_numpy() >= once.area.groupby(parent).max()[forest.unit] * 0.999
    ).all()
    if "area_ha" in given:
        assert once.area_ha.groupby(parent).sum()[forest.unit].tolist() == pytest.approx(
            forest.area_ha.tolist()
        )
    assert not [each for each in hp.check(tmp_path / "once.gpkg", rules()) if each.is_error]


def test_a_fire_burns_only_its_part_and_says_what_is_lost(tmp_path):
    scenario = rules(min_sale=0)
    done = hp.burn(square(), strip(300, 500), tmp_path / "u.gpkg", scenario)
    assert units_in(tmp_path / "u.gpkg")[["unit", "area_ha", "burnt"]].to_numpy().tolist() == [
        ["1a", 7.5, 0],
        ["1a-2", 2.5, 1],
    ]
    before, after = (hp.solve(units, scenario) for units in (square(), tmp_path / "u.gpkg"))
    (effect,) = done.effects
    assert effect[:3] == ("Melhe", 2.5, pytest.approx(before.forest.standing_m3 / 4))
    assert effect.lost_m3 == pytest.approx(before.total_m3 - after.total_m3)
    assert effect.lost_euros == pytest.approx(10 * before.total_m3 - 15 * effect.volume_m3)


@pytest.mark.parametrize(("left", "burnt"), [(385, []), (15, [1])])
def test_no_part_is_under_half_a_hectare(tmp_path, left, burnt):
    hp.burn(square(), strip(left, 500), tmp_path / "u.gpkg", with_cost=False)
    units = units_in(tmp_path / "u.gpkg")
    assert (len(units), list(units.get("burnt", []))) == (1, burnt)


@pytest.mark.parametrize(
    "dates",
    [
        {
            "Ano": [2017, 2026, 2026, 2027],
            "DH_Inicio": [
                "2017-10-15 13:00:00",
                "2026-08-02 10:00:00",
                "2026-08-02 10:00:00",
                None,
            ],
        },
        {"FIREDATE": ["2017-10-15 13:00:00.123", "2026-08-02", "2026-08-02", "2027-01-01"]},
    ],
)
def test_the_latest_fire_that_touches_the_forest_is_the_default(tmp_path, dates):
    bow_tie = shapely.Polygon([(X, Y), (X + 99, Y + 99), (X + 99, Y), (X, Y + 99)])
    shapes = [bow_tie, *[strip(300, 500).geometry[0]] * 2, strip(900, 990).geometry[0]]
    fires = gpd.GeoDataFrame(dates, geometry=shapes, crs=3763).to_crs(4326)
    done = hp.burn(square(), fires, tmp_path / "u.gpkg", with_cost=False)
    assert (done.fires, done.chosen_fires) == (("2026-08-02", "2017-10-15"), ("2026-08-02",))
    assert done.effects[0].area_ha == pytest.approx(2.5, abs=1e-3)
    with pytest.raises(hp.InputError, match="No fire of 2020"):
        hp.burn(square(), fires, tmp_path / "u.gpkg", fires=["2020"])


def test_totals_and_other_units_are_shared_out(tmp_path):
    units = (
        square(unit=7)
        .drop(columns=["area_ha", "stems_ha"])
        .assign(area_m2=100_000, total_stems=4000)
    )
    hp.split(units, 5, tmp_path / "u.gpkg")
    table = units_in(tmp_path / "u.gpkg")
    assert table[["unit", "area_m2", "total_stems"]].astype(float).to_numpy().tolist() == [
        [7, 50_000, 2000],
        [8, 50_000, 2000],
    ]


def test_blocks_are_the_fewest_and_compact_and_are_neighbours(tmp_path):
    hp.split(square(), 2.6, tmp_path / "u.gpkg")
    blocks = units_in(tmp_path / "u.gpkg")
    assert blocks.length.tolist() == pytest.approx([650] * 4, abs=0.1)  # 200 × 125 m
    plan = hp.solve(blocks, rules(years=1, min_sale=0, max_opening=2.6))
    assert len(plan.cuts) == 2  # across the corner


def test_protected_land_is_salvaged_and_then_kept_again(tmp_path):
    paths = [tmp_path / f"{n}.gpkg" for n in range(4)]
    scenario = rules(min_sale=0)
    assert hp.protect(square(), strip(300, 500), paths[0], scenario).effects[0].lost_m3 > 500
    assert [cut.unit for cut in hp.solve(paths[0], scenario).cuts] == ["1a"]
    hp.burn(paths[0], strip(300, 500), paths[1], scenario, with_cost=False)
    assert hp.solve(paths[1], scenario, out=paths[2]).cuts[0].action is hp.Action.SALVAGE
    hp.advance(paths[1], paths[2], paths[3])
    assert units_in(paths[3]).loc[1, ["lock", "burnt", "age"]].tolist() == ["keep", 0, 0]


def test_without_salvage_burnt_land_starts_again(tmp_path):
    hp.protect(square(), strip(300, 500), tmp_path / "a.gpkg", salvage=False, with_cost=False)
    hp.burn(tmp_path / "a.gpkg", strip(-9, 500), tmp_path / "b.gpkg", rules(), with_cost=False)
    plan = hp.solve(tmp_path / "b.gpkg", rules())
    assert [(cut.unit, cut.action.value) for cut in plan.cuts] == [("1a", "salvage")]
    assert plan.forest.ages == (0, 45)


def test_no_clearcut_allows_a_thinning_and_outranks_the_deadline():
    units = pd.DataFrame(
        [
            row(stems_ha=1500, basal_area=55, lock="no clearcut"),
            row(unit="old", age=70, basal_area=70, lock="No clear-cut"),
        ]
    )
    plan = hp.solve(units, rules(min_sale=0))
    assert ([(cut.unit, cut.action.value) for cut in plan.cuts], plan.broken) == (
        [("1a", "thinning")],
        (),
    )


def test_numbers_kept_as_text_keep_their_style_and_the_plan(data, tmp_path):
    file = data / "awkward/talhoes_cp1252.zip"
    hp.split(file, 10, tmp_path / "u.gpkg")
    before, after = (hp.solve(units, rules(min_sale=0)) for units in (file, tmp_path / "u.gpkg"))
    assert (after.forest.area_ha, after.total_m3) == pytest.approx(
        (before.forest.area_ha, before.total_m3)
    )


def test_the_users_columns_keep_their_types_and_words(tmp_path):
    own = {
        "nif": 2**53 + 1,
        "fenced": True,
        "seen": pd.Timestamp("2020-05-01 10:00"),
        "burnt": "não",
    }
    units = pd.concat(
        [
            square(unit=1, **own),
            square(unit=2, **{**own, "burnt": "Sim"})
            .translate(0, 900)
            .to_frame("geometry")
            .assign(**row(unit=2, **{**own, "burnt": "Sim"})),
        ]
    )
    hp.burn(units, strip(300, 500), tmp_path / "u.gpkg", with_cost=False)
    table = units_in(tmp_path / "u.gpkg")
    assert table.burnt.tolist() == ["não", "Sim", "Sim"]
    assert table.loc[2, ["unit", "nif", "fenced", "seen"]].tolist() == [
        3,
        own["nif"],
        True,
        "2020-05-01T10:00:00",
    ]
    assert (table.unit.dtype.kind, table.fenced.dtype.kind) == ("i", "b")


def test_days_come_first_and_an_old_fire_spares_what_was_cut_since(tmp_path):
    fires = pd.concat(
        [strip(0, 100, DH_Inicio="10-08-2025 10:00"), strip(300, 500, DH_Inicio="03/09/2025")]
    )
    assert hp.burn(square(), fires, tmp_path / "u.gpkg", with_cost=False).chosen_fires == (
        "2025-09-03",
    )
    assert not hp.burn(square(last_cut=2026), fires, tmp_path / "u.gpkg").rows
