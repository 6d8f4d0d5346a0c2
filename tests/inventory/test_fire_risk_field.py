"""A field of fire risk is read as yearly chances only where it can be nothing else."""

import pyogrio
import pytest
from tables import CLEAN, mapped, saved, text

from harvest_planner.domain.fields.roles import Role
from harvest_planner.domain.fields.source import Source
from harvest_planner.domain.scenarios.scenario import Scenario
from harvest_planner.inventory.reader import read_inventory

SHARES, PERCENTAGES = [0.02, 0.005, 0, None], [2, 0.5, 0, None]


@pytest.fixture
def read(tmp_path):
    def read(columns, **options):
        table = CLEAN.drop(columns="burnt").assign(**columns)
        (tmp_path / "units.csv").write_text(text(table), encoding="utf-8")
        return read_inventory(Source(str(tmp_path / "units.csv"), **options), Scenario())

    return read


def errors(inventory):
    return [each for each in inventory.findings if each.is_error]


@pytest.mark.parametrize(
    "columns",
    [
        {"fire_risk": SHARES},
        {"fire_risk": ["2%", "0,5 %", "0%", ""]},
        {"fire_risk": ["2% a year", "5e-3", "0", "NA"]},
        {"Fire risk (%)": PERCENTAGES},
        {"fire_risk_pct": PERCENTAGES},
        {"Annual burn probability": SHARES},
        {"Risco de incêndio (%/ano)": ["2", "0,5", "0", ""]},
        {"Probabilidade anual de incêndio": ["0,020", "0,005", "0", ""]},
        {"RIESGO_INC": SHARES},
        {"fire_risk": SHARES, "Fire risk (%)": PERCENTAGES},
    ],
)
def test_shares_and_percentages(read, columns):
    inventory = read(columns)
    assert [unit.fire_risk for unit in inventory.units] == pytest.approx(SHARES)
    assert not errors(inventory)


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Risco de incêndio", [1, 3, 5, 2]),
        ("Incêndio (risco)", [0, 0, 1, 1]),
        ("Riesgo de incendio", [0.35, 0.8, 0.6, 0.1]),
        ("fire_risk", ["alto", "baixo", "alto", "médio"]),
        ("Fire risk (class)", [1, 0, 1, 1]),
        ("Fire risk in 10 years", SHARES),
        ("PROBABILID", SHARES),
    ],
)
def test_a_class_or_an_index_is_neither_a_chance_nor_a_fire(read, heading, cells):
    inventory = read({heading: cells})
    assert [(unit.fire_risk, unit.burnt) for unit in inventory.units] == [(None, False)] * 4
    assert any(f"“{heading}” was not read as “Yearly" in str(f) for f in inventory.findings)
    assert not errors(inventory)


@pytest.mark.parametrize(
    ("columns", "words"),
    [
        ({"fire_risk": [1, 3, 5, 2]}, "percentage or a class"),
        ({"fire_risk": [0, 0, 1, 1]}, "percentage or a class"),
        ({"Risco de incêndio": [2.6, 1.7, 0.2, 0.1]}, "percentage or a class"),
        ({"fire_risk": ["2%", "0.5", "1%", "1%"]}, "percentage or a class"),
        ({"Fire risk (%)": SHARES}, "look like shares"),
        ({"fire_risk": SHARES, "burn_prob": [0.1, 0.2, 0, None]}, "they differ"),
    ],
)
def test_doubt_about_the_scale_stops_the_whole_layer(read, columns, words):
    (error,) = errors(read(columns))
    assert words in error.message
    assert error.unit is None


def test_classes_are_refused_even_when_chosen(read):
    inventory = read({"perigo": [1, 1, 0, 1]}, fields={Role.FIRE_RISK: "perigo"})
    assert "percentage or a class" in errors(inventory)[0].message


def test_a_wrong_cell_is_its_units_error(read):
    inventory = read({"fire_risk": ["0.02", "alto", "-0.1", "120%"]})
    assert [each.unit for each in errors(inventory)] == list("BCD")


def test_parts_keep_their_units_risk(run, tmp_path):
    units = saved(tmp_path, mapped(CLEAN.assign(fire_risk=["2%", "0.005", "0", None])))
    assert run("split", units, "--max-area", 6, "--out", tmp_path / "parts.gpkg")[0] == 0
    parts = pyogrio.read_dataframe(tmp_path / "parts.gpkg", layer="units").sort_values("unit")
    assert (
        parts["fire_risk"].fillna("").tolist() == ["2%"] * 2 + ["0.005"] * 2 + ["0"] * 2 + [""] * 2
    )
