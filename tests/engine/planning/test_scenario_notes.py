"""The notes on settings that have no effect, and on prices that are only examples."""

import pandas as pd
import pytest
from forests import row, rules

import harvest_planner as hp

CURVE = pd.DataFrame({"curve": "Euc", "age": [10, 30, 60], "volume_m3_ha": [100, 300, 400]})
READY = {"unit": "1a", "prescription": "p", "period": 1, "action": "clearcut", "volume_m3": 900}
ANSWERS = {"Rad": "radiata", "Euc": "curve"}
# Each forest's species, and how it is read.
FORESTS = {
    "pine": (["Pinus pinaster"], {}),
    "radiata": (["Rad"], {}),
    "curve": (["Euc"], {"yields": CURVE}),
    "aged curve": (["Euc"], {"yields": CURVE.assign(min_cut_age=12)}),
    "thinned curve": (["Euc"], {"yields": CURVE.assign(thinning_m3_ha=20)}),
    "radiata and curve": (["Rad", "Euc"], {"yields": CURVE}),
    "radiata and pine": (["Rad", "Pinus pinaster"], {}),
    "ready-made": ([""], {"prescriptions": pd.DataFrame([{**READY, "value": 1}])}),
}
MONEY = {"show_income": True}


def forest(kind):
    species, reading = FORESTS[kind]
    units = pd.DataFrame([row(unit=f"{n}a", species=each) for n, each in enumerate(species, 1)])
    return units, {"species": {k: v for k, v in ANSWERS.items() if k in species}, **reading}


def solved(kind, **settings):
    units, reading = forest(kind)
    return hp.solve(units, rules(min_sale=0, **settings), **reading)


def own(model, name, value):
    return {"own_rules": [("model", model, name, value)]}


@pytest.mark.parametrize(
    ("kind", "settings", "words"),
    [
        ("pine", {"green_up": 5}, "until you set “Largest clear-cut”"),
        ("pine", {"price_clearcut": 50}, "until you set “Report income"),
        ("pine", {"price_classes": [(10, 1, 2, 3)]}, "until you set “Report income"),
        ("pine", own("tamega", "price_clearcut", 50), "until you set “Report income"),
        ("pine", {"salvage_recovery": 0.5}, "No unit is burnt"),
        ("pine", own("birch", "min_cut_age", 50), "Its units grow as: Maritime pine"),
        ("radiata", {"min_cut_age": 40}, "--model-setting radiata:min_cut_age=40"),
        ("radiata", {"mortality": 0.02}, "only for maritime pine"),
        ("radiata", {"growth_model": "birch"}, "grows as its species says"),
        ("curve", {"growth_factor": 0.5}, "change the yield table"),
        ("curve", own("curve", "growth_factor", 0.5), "change the yield table"),
        ("curve", {"min_thin_age": 20}, "No yield curve has thinnings"),
        ("aged curve", {"min_cut_age": 50}, "its own felling age"),
        ("aged curve", own("curve", "min_cut_age", 50), "its own felling age"),
        ("radiata and curve", {"max_thin_age": 50}, "Radiata pine has its own value, 30 years"),
        ("ready-made", {"min_cut_age": 50}, "taken as given"),
        ("ready-made", {"min_ending_stock": 0.5}, "taken as given"),
    ],
)
def test_a_setting_with_no_effect_says_so_and_what_has_one(kind, settings, words):
    plan = solved(kind, **settings)
    (note,) = plan.idle_settings.values()
    assert words in note
    assert note in [finding.message for finding in plan.findings]
    assert plan.cuts == solved(kind).cuts


@pytest.mark.parametrize(
    ("kind", "settings"),
    [
        ("radiata", {"growth_model": "radiata", "min_cut_age": 60}),
        ("radiata", own("radiata", "min_cut_age", 60)),
        ("curve", {"min_cut_age": 60}),
        ("thinned curve", {"max_thin_age": 30}),
        ("radiata and pine", {"min_cut_age": 60}),
    ],
)
def test_a_setting_with_an_effect_gets_no_note(kind, settings):
    older = {"min_cut_age": 70} if kind == "thinned curve" else {}
    plan = solved(kind, **older, **settings)
    assert plan.idle_settings == {}
    assert plan.total_m3 < solved(kind, **older).total_m3


@pytest.mark.parametrize(
    ("kind", "settings", "warns"),
    [
        ("pine", {}, True),
        ("pine", {"price_clearcut": 40}, False),
        ("pine", {"price_salvage": 5}, True),
        ("pine", {"price_classes": [(5, 25, 45, 18)]}, False),
        ("pine", {"price_classes": [(90, 25, 45, 18)]}, True),
        ("radiata", {"price_clearcut": 80}, True),
        ("radiata", own("radiata", "price_clearcut", 40), False),
        ("radiata and pine", {"price_clearcut": 80}, True),
        ("ready-made", {}, False),
    ],
)
def test_prices_are_examples_until_one_that_the_cuts_use_is_set(kind, settings, warns):
    plan = solved(kind, **MONEY, **settings)
    assert plan.has_example_prices == warns
    assert any("examples that come with" in each.message for each in plan.findings) == warns


def test_the_felling_ages_curve_varies_the_age_that_radiata_has():
    units, reading = forest("radiata")
    curve = hp.tradeoff(units, "min_cut_age", (20, 60), rules(min_sale=0), points=3, **reading)
    really = solved("radiata", **own("radiata", "min_cut_age", 60))
    assert curve.points[-1].plan.total_m3 == really.total_m3 < curve.points[0].plan.total_m3


@pytest.mark.parametrize("kind", ["aged curve", "ready-made"])
def test_the_curve_of_a_setting_with_no_effect_says_so(kind):
    units, reading = forest(kind)
    curve = hp.tradeoff(units, "min_cut_age", (20, 60), rules(min_sale=0), points=3, **reading)
    assert "has no effect" in curve.price()
