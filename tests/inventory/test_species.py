"""Nothing is grown as maritime pine unless it is that, or the result says so."""

import json

import pandas as pd
import pytest
from tables import CLEAN, TOTAL, notes, text, total

from harvest_planner.domain.fields.species_names import MARITIME_PINE, recognised

MIXED = CLEAN.assign(especie=["Pb", "Sobreiro", "Eucalipto", "SOBREIRO "])
ONLY_A = pytest.approx(4046, abs=0.5)
YIELDS = "especie,idade,volume\nEucalipto,10,100\nEucalipto,50,500\n"


@pytest.mark.parametrize(
    "name",
    [
        *("Pb", "PNB", "pinheiro-bravo", "Pinheiro Bravo", "P. pinaster", "Pinus pinaster Aiton"),
        *("26", "026", "26.0", "pino marítimo", "Pino resinero", "Maritime pine"),
        *("Pinheiro-bravo (Pinus pinaster)", "Florestas de pinheiro bravo", "26 - Pinus pinaster"),
    ],
)
def test_maritime_pine_is_known_by_its_usual_names(plan_of, name):
    assert total(plan_of(text(CLEAN.assign(species=name)))) == TOTAL


@pytest.mark.parametrize(
    "name",
    ["Pm", "pinheiro", "pine", "Pino negral", "P. pinea", "Pb x Ec", "Pb (Ec)", "2.6", "126"],
)
def test_other_pines_and_mixtures_are_not(name):
    assert recognised(name) != MARITIME_PINE


def test_values_with_no_answer_stop_the_solve_once_and_cannot_be_skipped(plan_of):
    stop = plan_of(text(MIXED), "--skip-invalid")
    assert stop.count("Error:") == 1
    assert "Sobreiro (20 ha) and Eucalipto (10 ha)" in stop


@pytest.mark.parametrize("heading", ["Especie principal", "SPECIES_CD", "Ocupação", "Baumart"])
def test_species_are_found_under_any_heading(plan_of, heading):
    assert "Sobreiro (20 ha)" in plan_of(text(MIXED.rename(columns={"especie": heading})))


def test_owners_and_second_species_are_no_species(plan_of):
    table = CLEAN.assign(owner=["Carvalho"] * 2 + ["Souto"] * 2, especie_2="Sobreiro")
    assert total(plan_of(text(table))) == TOTAL


def test_kept_forest_counts_in_the_mean_age_and_has_no_volume(plan_of):
    plan = plan_of(text(MIXED), "--species", "Sb=keep", "eucalipto=keep")
    assert total(plan) == ONLY_A
    # A is felled in the last year. The others end at 55, 33 and 25.
    assert plan["mean_ending_age"] == pytest.approx((0 + 55 + 33 + 25) / 4)
    assert plan["outlook"]["standing_m3"][-1] == 0


def test_kept_forest_needs_no_figures_and_an_age_only_for_a_floor(plan_of):
    table = text(MIXED.assign(age=[45, None, 28, 20], site_index=[18, "n.a.", 99, None]))
    answers = ("--species", "Sobreiro=keep", "Eucalipto=keep")
    assert plan_of(table, *answers)["mean_ending_age"] == pytest.approx((0 + 33 + 25) / 3)
    assert "B, age: Age (years) is missing" in plan_of(table, *answers, "--min-ending-age", 5)


def test_what_is_no_forest_is_in_no_sum(plan_of):
    roads = pd.DataFrame({"unit": "Estrada", "owner": "Junta", "area_ha": [3, 3], "especie": "Via"})
    table = pd.concat([CLEAN.assign(especie="Pb"), roads.assign(age=["x", ""])])
    plan = plan_of(text(table), "--species", "Via=none", "--scenario", "SMI")
    clean = plan_of(text(CLEAN), "--scenario", "SMI")
    for key in ("total_m3", "owners", "mean_ending_age", "left_out", "outlook"):
        assert plan[key] == clean[key]
    assert "40 ha" in plan["forest"]["text"]
    assert "Not forest, and left out: 6 ha (Via)" in plan["forest"]["text"]


def test_a_layer_of_no_forest_has_nothing_to_plan(plan_of):
    assert "nothing to plan" in plan_of(text(CLEAN.assign(species="x")), "--species", "x=none")


def test_a_species_follows_the_curve_of_its_name(plan_of):
    flags = ("--species", "Sobreiro=keep", "--min-cut-age", 33)
    plan = plan_of(text(MIXED.replace("Eucalipto", "Ec")), *flags, yields=YIELDS)
    assert [c["volume_m3"] for c in plan["treatments"] if c["unit"] == "C"] == [3300]


def test_a_unit_with_a_curve_or_prescriptions_needs_no_answer(plan_of):
    table = text(MIXED.assign(curve=[None, "Eucalipto", "Eucalipto", None]))
    cuts = "unit,prescription,period,action,volume_m3,value\nD,1,1,clearcut,1600,5\n"
    plan = plan_of(table, "--objective", "volume", yields=YIELDS, prescriptions=cuts)
    assert total(plan) == pytest.approx(4046 + 5000 + 1600, abs=0.5)


def test_with_no_species_the_result_says_so(run, misread):
    assert "everything is grown as maritime pine" in run("solve", misread / "clean.csv")[1]


def test_an_empty_cell_is_pine_with_a_note_and_can_be_answered(plan_of):
    table = text(CLEAN.assign(species=["Pb", None, None, None]))
    assert "B, species: It has no species" in notes(plan_of(table))
    assert total(plan_of(table, "--species", "=keep")) == ONLY_A


def test_bad_answers_are_named(plan_of):
    assert "Choose one of: tamega, galicia_coast" in plan_of(
        text(MIXED), "--species", "Sobreiro=oak"
    )
    assert "is not VALUE=MODEL" in plan_of(text(MIXED), "--species", "Sobreiro")
    assert "No unit has the species “Sobriero”" in plan_of(text(MIXED), "--species=Sobriero=keep")


def test_the_file_may_follow_the_answers(run, misread):
    answers = ("--species", "Sobreiro=keep", "Eucalipto=keep", "Carvalho=keep")
    out = run("solve", *answers, misread / "01-species.csv", "--json", "--start-year", 2027)[1]
    assert json.loads(out)["total_m3"] == ONLY_A


@pytest.mark.parametrize("language", ["en", "pt"])
def test_the_table_to_fill_in_names_the_curves_and_is_read_back(run, plan_of, tmp_path, language):
    units, out = tmp_path / "mixed.csv", tmp_path / "blank.csv"
    units.write_text(text(MIXED.replace("SOBREIRO ", "Água")), encoding="utf-8")
    assert run("yields", units, "--out", out, "--language", language)[0] == 0
    blank = pd.read_csv(out, sep=None, engine="python", encoding="utf-8-sig")
    assert blank["curve"].unique().tolist() == ["Sobreiro", "Eucalipto"]
    assert "Sobreiro (10 ha)" in plan_of(units, "--yields", out)
    blank.loc[blank["age"] == 40, "volume_m3_ha"] = 200
    plan = plan_of(units, "--species", "Água=none", yields=text(blank))
    assert total(plan) == pytest.approx(4046 + 2000, abs=0.5)


def test_a_layer_with_only_ages_can_be_planned_by_one_curve(run, plan_of, misread, tmp_path):
    units, out = misread / "14-no-figures.csv", tmp_path / "blank.csv"
    run("yields", units, "--out", out)
    filled = pd.read_csv(out, encoding="utf-8-sig").assign(volume_m3_ha=300)
    assert total(plan_of(units, yields=text(filled))) == 6000


def test_a_new_table_keeps_the_curves_of_the_old(run, tmp_path):
    (tmp_path / "u.csv").write_text(text(MIXED.replace("Sobreiro", "=1+1")), encoding="utf-8")
    (tmp_path / "y.csv").write_text(YIELDS)
    run("yields", tmp_path / "u.csv", "--yields", tmp_path / "y.csv", "--out", tmp_path / "n.csv")
    table = pd.read_csv(tmp_path / "n.csv", encoding="utf-8-sig")
    assert table["curve"].unique().tolist() == ["'=1+1", "SOBREIRO", "Eucalipto"]
    assert table["volume_m3_ha"].dropna().tolist() == [100, 500]


@pytest.mark.parametrize(
    ("heading", "values"),
    [
        ("Povoamento", ["Eucaliptal", "Montado", "Pinhal", "Souto"]),
        ("COD_ESP", [26, 46, 61, 26]),
        ("Crop", ["SS", "JL", "SP", "SS"]),
        ("Descrição", ["Povoamento puro de eucalipto", "Montado de sobro"] * 2),
    ],
)
def test_other_ways_of_naming_species_stop_too(plan_of, heading, values):
    assert "Say what these grow as" in plan_of(text(CLEAN.assign(**{heading: values})))


@pytest.mark.parametrize(
    "column",
    [
        {"Espécie a plantar": "Sobreiro"},
        {"Nº espécies": 2},
        {"SP": "S"},
        {"Local": "Souto"},
        {"UF": "PR"},
    ],
)
def test_what_only_looks_like_the_species_stops_nothing(plan_of, column):
    assert total(plan_of(text(CLEAN.assign(**column)))) == TOTAL
