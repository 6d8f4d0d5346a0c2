"""Figures that cannot go together are errors, and odd real ones are not."""

import pandas as pd
import pytest
from forests import row
from tables import CLEAN, TOTAL, notes, text, total

VOLUMES = pd.Series([321, 305, 281, 86])  # by equation (3)
CURVE = "curve,age,volume\noak,40,200\noak,50,300\n"


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"age": 0, "basal_area": 40}, "age: No stand has 40 m²/ha at age 0"),
        ({"age": 5, "basal_area": 34}, "age: No stand has 34 m²/ha at age 5"),
        ({"age": 0, "basal_area": 0, "stems_ha": 900, "dom_height": 18}, "18 m tall at age 0"),
        ({"site_index": 3, "basal_area": 34}, "site_index: Trees of 4.4 m cannot have 34"),
        ({"stems_ha": 70, "basal_area": 34}, "stems_ha: 70 stems with 34 m² are 78.6 cm thick"),
        ({"stems_ha": 6000, "basal_area": 2}, "stems_ha: 6,000 stems with 2 m² are 2.1 cm"),
        ({"basal_area": 0}, "basal_area: 400 stems with 0 m²"),
        ({"stems_ha": 30000, "basal_area": 195, "age": 60}, "which no pines survive"),
        ({"dom_height": 11}, "site_index: Its site index gives a height of 21 m"),
        ({"dg": 0.28}, "dg: 400 stems of 0.3 cm cannot have"),
        (
            {"volume_m3_ha": 118},
            "volume is 118 m³/ha, and by its growth model its figures give 237",
        ),
    ],
)
def test_an_impossible_stand_is_an_error_that_can_be_skipped(plan_of, changes, words):
    table = text(pd.DataFrame([row(), row(unit="7c", **changes)]))
    assert words in plan_of(table)
    assert plan_of(table, "--skip-invalid")["left_out"] == ["7c"]


@pytest.mark.parametrize(
    ("age", "dom_height", "stems_ha", "basal_area"),
    [
        (6, 8, 15, 1.2),
        (40, 9.5, 5, 0.8),
        (36, 8, 2100, 39),
        (7, 12, 1300, 17),
        (16, 8, 9000, 40),
        (13, 5.2, 9900, 50),
    ],
)
def test_an_odd_stand_is_planned(plan_of, age, dom_height, stems_ha, basal_area):
    facts = row(
        age=age, site_index="", dom_height=dom_height, stems_ha=stems_ha, basal_area=basal_area
    )
    assert plan_of(text(pd.DataFrame([facts])))["left_out"] == []


@pytest.mark.parametrize(
    ("heading", "factor"),
    [
        ("Vol (m3/ha)", 1),
        ("Volume", 1),
        ("Volume", 10),
        ("Volumen total (m³)", 10),
        ("Volume (m3)", 1),
    ],
)
def test_a_measured_volume_that_agrees_changes_nothing(plan_of, heading, factor):
    plan = plan_of(text(CLEAN.assign(**{heading: VOLUMES * factor})))
    assert (total(plan), "measured volume is" in notes(plan)) == (TOTAL, False)


@pytest.mark.parametrize(("heading", "factor"), [("vol_ha", 0.5), ("Volume (total)", 5)])
def test_a_layer_that_holds_half_of_what_it_would_yield_stops(plan_of, heading, factor):
    table = text(CLEAN.assign(**{heading: VOLUMES * factor}))
    assert f"4 units (A, B, C and D), {heading}" in plan_of(table)
    assert total(plan_of(table, "--field", "volume_m3_ha=")) == TOTAL


def test_a_measured_volume_that_differs_a_little_is_noted(plan_of):
    assert "The plan uses the latter" in notes(plan_of(text(CLEAN.assign(vol_ha=VOLUMES * 0.75))))


def test_a_curve_is_scaled_to_the_measured_volume_until_the_felling(plan_of):
    table = "unit,area_ha,age,curve,volume_m3_ha,lock\nA,10,40,oak,{},clearcut 2032\n"
    plan = plan_of(table.format(100), "--years", 46, "--min-sale", 0, yields=CURVE)
    # Half of the curve's 250 m³/ha at 45, and then the whole curve's 200 at 40.
    assert [cut["volume_m3"] for cut in plan["treatments"]] == [1250, 2000]
    assert "its curve has 200" in plan_of(table.format(900), yields=CURVE)


@pytest.mark.parametrize(
    ("file", "count"), [("pine_plots/iberico.csv", 290), ("remeasured/plots.csv", 238)]
)
def test_every_real_plot_is_planned(plan_of, optional_data, file, count):
    plots = pd.read_csv(optional_data / "public" / file).drop(columns="unit", errors="ignore")
    plan = plan_of(text(plots.assign(area_ha=10)), "--gap", 0.01)
    assert (plan["forest"]["units"], plan["left_out"]) == (count, [])
