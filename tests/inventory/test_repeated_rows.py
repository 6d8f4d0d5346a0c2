"""No hectare counts twice."""

import pandas as pd
import pytest
import shapely
from forests import read_file
from tables import CLEAN, TOTAL, box, mapped, notes, saved, text, total

EARLIER = CLEAN.assign(age=CLEAN.age - 5, basal_area=CLEAN.basal_area - 4)
OTHERS = [box(400 * at, 400 * at + 400) for at in (1, 2, 3)]


def with_copy_of_a(**changes):
    return pd.concat([CLEAN, CLEAN[:1].assign(**changes)])


def split(table, *parts):
    """The first row's polygon is the first part, and the rows after the fourth have the others."""
    return mapped(table, [parts[0], *OTHERS, *parts[1:]])


def hectares(path):
    return {unit.code: round(unit.area_ha, 2) for unit in read_file(path).units}


def test_copies_count_once_even_under_their_own_row_numbers(plan_of):
    table = pd.concat([CLEAN, CLEAN, CLEAN[:1].assign(owner="VALE ALTO")])
    plan = plan_of(text(table.assign(OBJECTID=range(9))))
    assert (total(plan), "A: The table has it 3 times" in notes(plan)) == (TOTAL, True)


def test_copies_are_known_by_a_name_under_any_heading(plan_of):
    assert total(plan_of(text(with_copy_of_a().rename(columns={"unit": "Bestand"})))) == TOTAL


@pytest.mark.parametrize("again", [box(0, 400), shapely.reverse(box(0, 400)), box(1, 400.5)])
def test_a_polygon_drawn_twice_counts_once_under_any_code(plan_of, tmp_path, again):
    table = split(with_copy_of_a(unit="A bis"), box(0, 400), again)
    assert total(plan_of(saved(tmp_path, table))) == TOTAL


@pytest.mark.parametrize("has_map", [False, True])
@pytest.mark.parametrize(("old", "new"), [(2022, 2027), ("2027-01-20", "2027-09-20")])
def test_the_latest_survey_stands_in_any_order(plan_of, tmp_path, has_map, old, new):
    parts = [EARLIER.assign(survey_year=old, area_ha=10.2), CLEAN.assign(survey_year=new)]
    table = pd.concat(map(mapped, parts) if has_map else parts).sample(frac=1, random_state=1)
    assert total(plan_of(saved(tmp_path, table) if has_map else text(table))) == TOTAL


def test_a_survey_after_the_first_year_gives_way_to_the_one_before(plan_of):
    table = pd.concat(
        [CLEAN.assign(survey_year=2027), CLEAN.assign(survey_year=2031, age=CLEAN.age + 4)]
    )
    assert total(plan_of(text(table))) == TOTAL


def test_land_that_is_scrub_now_is_not_planned_from_its_old_survey(plan_of):
    table = pd.concat(
        [
            CLEAN.assign(survey_year=2019, species="Pb"),
            CLEAN.assign(survey_year=2027, species=["Pb", *["Mato"] * 3]),
        ]
    )
    assert total(plan_of(text(table), "--species", "Mato=none")) == pytest.approx(4046, abs=0.5)


@pytest.mark.parametrize(
    "changes",
    [
        {"stems_ha": 200, "basal_area": 10},
        {"age": 40, "Ano": 2022},
        {"parcela": 2},
        {"owner": "Co-owner"},
        {"unit": "a", "area_ha": 10.001},
        {"area_ha": 4, "andar": "inferior"},
        {"area_ha": None, "age": 12},
    ],
)
def test_rows_that_share_their_land_stop_the_solve(plan_of, changes):
    assert "2 rows describe this same land" in plan_of(text(with_copy_of_a(**changes)))


def test_storeys_on_one_polygon_stop_the_solve(plan_of, tmp_path):
    table = split(with_copy_of_a(unit="A2", basal_area=20), box(0, 400), box(0, 400))
    assert "differ in “unit” and “basal_area”" in plan_of(saved(tmp_path, table))


@pytest.mark.parametrize(
    "changes",
    [{"owner": "Outro", "age": 41}, {"area_ha": 7}, {"Bloco": "Y"}, {"Sub-compartment": "b"}],
)
def test_a_code_may_name_two_stands(plan_of, changes):
    assert plan_of(text(with_copy_of_a(**changes)))["forest"]["units"] == 5


def test_equal_neighbours_of_one_code_keep_their_areas(tmp_path):
    table = split(with_copy_of_a(), box(0, 400), box(0, 400, 250, 500))
    assert sum(hectares(saved(tmp_path, table)).values()) == 50


@pytest.mark.parametrize("changes", [{}, {"burnt": 1}, {"unit": "A2"}, {"unit": "A2", "age": 40}])
@pytest.mark.parametrize("cut_at", [100, 396])
def test_the_parts_of_a_split_unit_share_its_area(tmp_path, changes, cut_at):
    table = split(with_copy_of_a(**changes), box(0, cut_at), box(cut_at, 400))
    areas = sorted(hectares(saved(tmp_path, table)).values())
    assert areas == sorted([cut_at / 40, round(10 - cut_at / 40, 2), 10, 10, 10])


@pytest.mark.filterwarnings("ignore:'crs' was not provided")
@pytest.mark.parametrize("crs", [3763, None])
def test_parts_share_an_area_that_is_less_than_the_maps(tmp_path, crs):
    table = split(with_copy_of_a().assign(area_ha=6), box(0, 200), box(200, 400))
    path = saved(tmp_path, table.set_crs(crs, allow_override=True))
    assert sum(hectares(path).values()) == 24


def test_a_part_that_is_no_forest_takes_its_share_away(plan_of, tmp_path):
    table = split(
        with_copy_of_a().assign(species=["Pb"] * 4 + ["road"]), box(0, 300), box(300, 400)
    )
    plan = plan_of(saved(tmp_path, table), "--species", "road=none")
    assert plan["forest"]["area_ha"] == pytest.approx(37.5, abs=0.01)


@pytest.mark.parametrize("cut_at", [100, 200])
def test_parts_keep_their_names_in_any_order(tmp_path, cut_at):
    table = split(with_copy_of_a(burnt=1), box(0, cut_at), box(cut_at, 400))
    paths = saved(tmp_path, table), saved(tmp_path, table[::-1], "saved.shp")
    first, second = (
        {u.code: (u.burnt, round(u.area_ha, 1)) for u in read_file(p).units} for p in paths
    )
    assert first == second
    assert first["A"][1] >= first["A (2)"][1]


def test_a_unit_drawn_on_top_of_another_is_an_error(plan_of, tmp_path):
    table = split(with_copy_of_a(unit="fogo", area_ha=4, burnt=1), box(0, 400), box(100, 260))
    assert "fogo: It lies inside unit A" in plan_of(saved(tmp_path, table))
    table.loc[0, "area_ha"] = 6
    assert plan_of(saved(tmp_path, table, "b.gpkg"))["forest"]["area_ha"] == 40


@pytest.mark.parametrize(
    "spoil",
    [lambda t: t.rename(columns={"unit": "Abteilung"}), lambda t: t.assign(owner=list("aabbccdd"))],
)
def test_surveys_are_matched_under_any_heading_and_owner(plan_of, spoil):
    table = pd.concat([CLEAN.assign(survey_year=2027), EARLIER.assign(survey_year=2022)])
    assert total(plan_of(text(spoil(table)))) == TOTAL


def test_stands_of_one_code_and_other_ages_are_not_two_surveys(plan_of):
    table = CLEAN.assign(unit=[1, 2, 1, 2], owner="x", survey_year=[2027, 2027, 2022, 2022])
    assert "describe this same land" in plan_of(text(table))
    for apart in (table.assign(Monte=list("XXYY")), table.assign(area_ha=[10, 10, 7, 7])):
        assert plan_of(text(apart))["forest"]["units"] == 4


def test_a_stand_that_was_felled_between_surveys_is_one(plan_of):
    table = pd.concat(
        [CLEAN.assign(survey_year=2019), CLEAN[:1].assign(survey_year=2027, age=3, basal_area=0)]
    )
    assert plan_of(text(table))["forest"]["ages"] == [3, 58]


def test_a_survey_with_a_redrawn_outline_replaces_the_earlier(plan_of, tmp_path):
    table = with_copy_of_a(age=40).assign(survey_year=[2027] * 4 + [2022])
    assert total(plan_of(saved(tmp_path, split(table, box(0, 400), box(0, 350))))) == TOTAL


def test_only_one_part_may_still_carry_the_whole_area(tmp_path):
    table = split(with_copy_of_a(area_ha=4), box(0, 240), box(240, 400))
    assert sorted(hectares(saved(tmp_path, table)).values()) == [4, 6, 10, 10, 10]


@pytest.mark.parametrize("label", ["Média", None])
def test_a_full_last_row_of_totals_stops(plan_of, label):
    assert "sum of all the others" in plan_of(text(with_copy_of_a(unit=label, area_ha=40)))
