"""Every word of a heading counts, and so do the cells under it."""

import random

import pandas as pd
import pytest
from tables import CLEAN, TOTAL, mapped, notes, saved, text, total, under

from harvest_planner.domain.fields.headers import guess_fields

ACRE, FOOT = 0.40468564224, 0.3048
# A heading for each column, and what turns the clean figures into those that it states.
KNOWN = {
    "unit": [("Talhão (código)", None), ("Stand No.", None), ("Rodal (antiguo)", None)],
    "owner": [("Nome do baldio", None), ("Owner (name)", None), ("PROPRIETAR", None)],
    "area_ha": [
        *(("Área útil (ha)", 1), ("Superficie (áreas)", 100), ("Area (a)", 100)),
        *(
            ("Area (sq m)", 1e4),
            ("AREA_M2", 1e4),
            ("area_ha (acres)", 1 / ACRE),
            ("km2 area", 0.01),
        ),
    ],
    "age": [
        *(("Edad (meses)", 12), ("AgeMonths", 12), ("IDADE_MESE", 12), ("Idade atual (anos)", 1)),
        *(("Stand age [yr]", 1), ("age_2027", 1), ("Idade (dias)", 365.25)),
    ],
    "site_index": [
        *(("IQE (m, aos 35 anos)", 1), ("SI35 (ft)", 1 / FOOT), ("Índice de sitio (dm)", 10)),
        ("Site index (cm)", 100),
    ],
    "stems_ha": [
        *(("N (árv/ha)", 1), ("Trees per acre", ACRE), ("TPA", ACRE), ("Árvores (total)", 10)),
        *(("Total stems", 10), ("Pies por rodal", 10), ("Stems (ha-1)", 1), ("N total (/ha)", 1)),
    ],
    "basal_area": [
        *(("G (m2 ha-1)", 1), ("Basal area (sq ft/ac)", ACRE / FOOT**2), ("G total", 1)),
        ("Área basal total (m²)", 10),
        ("BA/acre", ACRE / FOOT**2),
    ],
    "burnt": [("Ardido (S/N)", None), ("Burnt (0/1)", None), ("Quemado (2026)", None)],
}
UNKNOWN = ["{} (xyz)", "{} [Jahre]", "{} zz", "old {}", "{} (1000)", "{} (adjusted)"]
BURNT = CLEAN.assign(burnt=[0, 0, 1, 0])


def restated(table, column, factor):
    return table[column] if factor is None else table[column] * factor


@pytest.mark.parametrize(
    ("column", "heading", "factor"), [(c, *each) for c, every in KNOWN.items() for each in every]
)
def test_a_known_qualifier_gives_the_same_plan(plan_of, column, heading, factor):
    plan = plan_of(under(heading, column, restated(BURNT, column, factor), BURNT))
    assert total(plan) == pytest.approx(total(plan_of(text(BURNT))))
    assert (plan["treatments"][0]["unit"] in "ABCD", len(plan["owners"])) == (True, 2)


@pytest.mark.parametrize("seed", range(120))
def test_however_it_is_qualified_and_repeated_the_plan_is_the_same_or_none(plan_of, tmp_path, seed):
    dice, table, names = random.Random(seed), BURNT.copy(), {}
    for column in dice.sample(list(KNOWN), dice.randint(1, 4)):
        names[column], factor = dice.choice(KNOWN[column])
        if dice.random() < 0.25:
            names[column] = dice.choice(UNKNOWN).format(column)
            factor = factor and dice.choice([1, 12, 0.1])
        table[column] = restated(table, column, factor)
    has_map = dice.random() < 0.3
    table = mapped(table) if has_map else table
    table = pd.concat([table, table.iloc[dice.choices(range(4), k=dice.randint(0, 5))]])
    table = table.sample(frac=1, random_state=seed).rename(columns=names)
    result = plan_of(saved(tmp_path, table) if has_map else text(table))
    is_understood = all(name in dict(KNOWN[column]) for column, name in names.items())
    if is_understood or not isinstance(result, str):
        assert total(result) == pytest.approx(total(plan_of(text(BURNT))), rel=1e-3)
        assert len(result["owners"]) == 2


@pytest.mark.parametrize(
    ("heading", "unit"), [("dg (m)", 1), ("DAP (metros)", 1), ('QMD (")', 0.0254)]
)
def test_a_diameter_in_another_unit(plan_of, heading, unit):
    metres = 2 * (CLEAN.basal_area / CLEAN.stems_ha / 3.141592653589793) ** 0.5
    assert total(plan_of(under(heading, "basal_area", metres / unit))) == TOTAL


@pytest.mark.parametrize("heading", ["SI50", "IQE (idade de referência 50)", "si_50"])
def test_another_base_age_is_converted(plan_of, heading):
    # By equation (1), site indexes 18, 17 and 19 are these heights at 50.
    assert total(
        plan_of(under(heading, "site_index", [22.27, 21.13, 23.4, 22.27]))
    ) == pytest.approx(9467, rel=2e-3)


def test_a_row_of_units_is_part_of_the_headings(plan_of):
    head, *rows = text(CLEAN.assign(age=CLEAN.age * 12)).splitlines()
    table = "\n".join([head, ",,ha,meses,m,árv/ha,m²/ha,s/n", *rows])
    assert total(plan_of(table)) == total(plan_of(table, "--field", "age=age")) == TOTAL
    assert total(plan_of(text(CLEAN).replace("\n", "\n,,-,-,,-,-,-\n", 1))) == TOTAL


@pytest.mark.parametrize(
    "heading", ["Fire (hazard)", "Riesgo de incendio", "Fogo (xyz)", "Área ardida"]
)
def test_what_only_mentions_fire_salvages_nothing(plan_of, heading):
    assert total(plan_of(under(heading, "burnt", [0, 0, 1, 1]))) == TOTAL


@pytest.mark.parametrize(
    ("heading", "column", "cells", "words"),
    [
        ("Ardido (xyz)", "burnt", [0, 0, 1, 0], "not understood: “xyz”"),
        ("Ardido (2005)", "burnt", [0, 0, 1, 0], "a fire of 2005"),
        ("Ardido", "burnt", ["", "", "total", "parcial"], "neither yes nor no"),
        ("Baldio xyz", "owner", None, "“Baldio xyz” was not read as “Owner”"),
        ("Área (alqueires)", "area_ha", None, "“alqueires”"),
        ("Classe de idade", "age", [5, 5, 3, 2], "“Classe de idade” was not read"),
        ("Densidad", "stems_ha", [70, 60, 90, 40], "look like percentages"),
        ("site_index", "site_index", [4, 5, 6, 5], "look like site classes"),
        ("Number of trees", "stems_ha", CLEAN.stems_ha * 10, "a percentage or a total"),
        ("Área da parcela (m2)", "area_ha", 500, "size of a sample plot"),
        ("Idade", "age", [1982, 1977, 1999, 2007], "--field planted="),
        ("area_units", "other", "acres", "area_units: acres"),
        ("IQE", "site_index", ["I", "II", "I", "III"], "values such as “I”"),
        ("IQE", "site_index", [60, 56, 62, 59], r"add (ft) to its name"),
        ("N (por parcela)", "stems_ha", [30, 25, 65, 45], "Stems per ha"),
    ],
)
def test_what_is_not_understood_stops_the_solve(plan_of, heading, column, cells, words):
    assert words in plan_of(under(heading, column, cells))


def test_a_chosen_field_is_read_whatever_its_name_but_in_its_unit(plan_of):
    plan = plan_of(
        under("Alter (months, xyz)", "age", CLEAN.age * 12), "--field=age=Alter (months, xyz)"
    )
    assert total(plan) == TOTAL
    assert "percentages" in plan_of(under("N (%)", "stems_ha"), "--field", "stems_ha=N (%)")


@pytest.mark.parametrize(
    ("rival", "cells"),
    [
        ("Idade", [35, 40, 18, 10]),
        ("Superfície", 20),
        ("Proprietário", list("abcd")),
        ("Ardido", 1),
    ],
)
def test_two_columns_for_one_role_are_asked_about(plan_of, rival, cells):
    table = text(CLEAN.assign(**{rival: cells}))
    assert f"“{rival}” could each hold" in plan_of(table)
    ours = [f"--field={name}={name}" for name in CLEAN]
    assert total(plan_of(table, *ours)) == TOTAL


def test_two_columns_of_one_name_are_asked_about(plan_of):
    assert "could each hold" in plan_of(under("age", "other", [9, 9, 9, 9]))


def test_columns_that_agree_or_are_less_sure_need_no_question(plan_of):
    extra = {"AREA": 1e5, "Idade (meses)": CLEAN.age * 12, "owner_id": [1, 1, 2, 2], "N": 7}
    assert total(plan_of(text(CLEAN.assign(**extra, id=range(4), owner_type="public")))) == TOTAL


def test_an_unknown_area_is_asked_about_only_if_the_map_disagrees(plan_of, tmp_path):
    table = mapped().rename(columns={"area_ha": "Area (xyz)"})
    assert total(plan_of(saved(tmp_path, table))) == pytest.approx(9467, rel=1e-3)
    assert "“xyz”" in plan_of(saved(tmp_path, table.assign(**{"Area (xyz)": 7}), "b.gpkg"))


def test_a_guess_that_fits_no_cell_gives_way_to_a_stand_in(plan_of):
    heights = [20.97, 21.13, 16.36, 11.57]
    plan = plan_of(under("IQE", "site_index", "boa", CLEAN.assign(hdom=heights)))
    assert total(plan) == pytest.approx(9467, rel=0.02)
    assert "hdom → Dominant height" in notes(plan)


@pytest.mark.parametrize(
    "heading",
    ["Idade de corte", "Espécie secundária", "Uso", "Volume removido", "Ano", "Stand type"],
)
def test_headings_that_mean_something_else(heading):
    assert guess_fields([heading]) == {}
