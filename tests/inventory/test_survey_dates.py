"""Figures are grown from the year in which they were measured."""

import datetime

import pytest
from tables import CLEAN, SURVEYED_IN_2019, TOTAL, notes, text, total, under

PLANTED = 2027 - CLEAN.age


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        *(
            ("Data do inventário", "14/05/2019"),
            ("Survey date", "5/14/2019"),
            ("ANO_INV", "2019.0"),
        ),
        *(("Fecha de medición", "14.05.2019"), ("InventoryDate", "2019-05-14T09:30:00Z")),
        *(("DATA_INVEN", "20190514"), ("data_medicao", "maio de 2019"), ("survey_year", "2019/05")),
        *(("Data do último inventário", 2019), ("Cruise date", 43599), ("Año IFN", 2019)),
        ("Date of survey", "14 May 2019"),
    ],
)
def test_a_date_gives_its_year(plan_of, heading, cell):
    assert total(plan_of(text(CLEAN.assign(**{heading: cell})))) == SURVEYED_IN_2019


def test_a_date_in_a_workbook(plan_of, tmp_path):
    CLEAN.assign(survey_date=datetime.date(2019, 12, 31)).to_excel(tmp_path / "u.xlsx", index=False)
    assert total(plan_of(tmp_path / "u.xlsx")) == SURVEYED_IN_2019


@pytest.mark.parametrize("cell", ["14/05/19", "2018/2019", "1900-01-01", "1970-01-01", "spring"])
def test_what_gives_no_sure_year_stops(plan_of, cell):
    assert "is no year or date" in plan_of(text(CLEAN.assign(data_inventario=cell)))


@pytest.mark.parametrize(
    ("heading", "column"),
    [
        ("Edad en 2019", "age"),
        ("idade2019", "age"),
        ("Idade (31/12/2019)", "age"),
        ("Age (Dec 2019)", "age"),
        ("AGE_2019", "age"),
        ("G (2019)", "basal_area"),
    ],
)
def test_a_year_in_a_heading(plan_of, heading, column):
    assert total(plan_of(under(heading, column))) == SURVEYED_IN_2019


def test_an_age_for_one_year_with_figures_of_another(plan_of):
    table = CLEAN.assign(survey_year=2019)
    assert total(plan_of(under("Age (2025)", "age", CLEAN.age + 6, table))) == SURVEYED_IN_2019


def test_figures_of_two_years_are_not_one_survey(plan_of):
    table = CLEAN.rename(columns={"stems_ha": "N 2010", "basal_area": "G 2019"})
    assert "of different years" in plan_of(text(table))


@pytest.mark.parametrize("heading", ["Año de plantación", "Year planted", "Data de plantio"])
def test_planting_years_give_the_age_at_the_survey(plan_of, heading):
    assert total(plan_of(under(heading, "age", PLANTED))) == TOTAL
    table = CLEAN.assign(survey_year=2019)
    dates = [f"{year - 8}-03-01" for year in PLANTED]
    assert total(plan_of(under(heading, "age", dates, table))) == SURVEYED_IN_2019


def test_ages_and_planting_years_together_date_the_figures(plan_of):
    assert total(plan_of(text(CLEAN.assign(planted=PLANTED)))) == TOTAL
    plan = plan_of(text(CLEAN.assign(planted=PLANTED - 8)))
    assert (total(plan), "By the planting years" in notes(plan)) == (SURVEYED_IN_2019, True)


def test_no_stand_is_older_than_its_planting(plan_of):
    assert "A, age: Its age is 45" in plan_of(text(CLEAN.assign(planted=[2000, *PLANTED[1:]])))
    assert "did not exist yet" in plan_of(under("planted", "age", [2030, *PLANTED[1:]]))


def test_the_figures_year_keeps_the_forest_ageing(plan_of):
    assert total(plan_of(text(CLEAN), "--survey-year", 2019)) == SURVEYED_IN_2019
    later = plan_of(text(CLEAN), "--survey-year", 2027, "--start-year", 2028)
    assert (later["forest"]["ages"], later["forest"]["survey_years"]) == ([21, 51], [2027, 2027])
    assert "after the plan's first year" in plan_of(text(CLEAN), "--survey-year", 2028)
    assert "Write the year in full" in plan_of(text(CLEAN), "--survey-year", 19)


def test_a_row_with_no_date_among_dated_ones_is_noted(plan_of):
    plan = plan_of(text(CLEAN.assign(survey_year=[2019, 2019, None, 2019])))
    assert "C, survey_year: It has no survey year, so its figures are for 2027" in notes(plan)


def test_the_young_stand_fills_gaps_only_while_a_stand_is_young(plan_of):
    table = "unit,area_ha,age,survey_year,site_index,stems_ha,basal_area\nA,40,5,{},18,,\n"
    assert "It is young" in notes(plan_of(table.format(2022)))
    assert "is missing" in plan_of(table.format(2010))


def test_a_bare_date_is_asked_about_if_it_is_old(plan_of):
    table = text(CLEAN.assign(Data="2019-05-14"))
    assert "“Data” may say when the stands were measured" in plan_of(table)
    assert total(plan_of(table, "--field", "survey_year=Data")) == SURVEYED_IN_2019
    assert total(plan_of(table, "--field", "survey_year=")) == TOTAL
    assert "“Ano” may say" in notes(plan_of(text(CLEAN.assign(Ano=2026))))
    assert "title mentions 2019" in notes(plan_of("Inventário de 2019\n" + text(CLEAN)))


def test_a_volume_of_another_year_dates_nothing(plan_of):
    plan = plan_of(text(CLEAN.assign(**{"Volume (m3/ha) 2010": 50})))
    assert (total(plan), "not of 2010" in notes(plan)) == (TOTAL, True)
