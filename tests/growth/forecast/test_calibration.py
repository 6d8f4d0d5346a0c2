"""A factor is fitted to plots that were measured twice."""

import json
import random

import pandas as pd
import pytest
from forests import rules

import harvest_planner as hp
from harvest_planner.domain.species.growth_models import measured_models
from harvest_planner.domain.stands.unit import Unit
from harvest_planner.growth.forecast.projection import project

FIGURES = ("age", "dom_height", "stems_ha", "basal_area")


def generated(model, factor, seed=0, count=30, noise=0.0, periods=(0, 10)):
    rng = random.Random(seed)
    units = [
        Unit(
            f"p{n}",
            "",
            1,
            rng.randint(20, 40),
            None,
            rng.uniform(600, 1200),
            rng.uniform(15, 30),
            dom_height=rng.uniform(12, 18),
            grows_as=model,
        )
        for n in range(count)
    ]
    grown = project(units, rules(years=periods[-1] + 1, growth_factor=factor))
    rows = [
        {"unit": unit.code, "survey_year": 2000 + t, **{k: grown[k][n, t] for k in FIGURES}}
        for n, unit in enumerate(units)
        for t in periods
    ]
    table = pd.DataFrame(rows)
    table["basal_area"] += [rng.gauss(0, noise) * (year > 2000) for year in table.survey_year]
    return table


@pytest.mark.parametrize("factor", [0.4, 1.3])
@pytest.mark.parametrize("model", measured_models())
def test_a_known_factor_and_model_are_recovered(model, factor):
    usual = model if model in ("radiata", "sylvestris", "robur", "birch") else "tamega"
    fitted = hp.calibrate(generated(model, factor, periods=(0, 6, 13)), rules(growth_model=usual))
    (fit,) = (each for each in fitted.models if each.model == model)
    assert (fit.plots, len(fit.points)) == (30, 60)
    assert (fit.low, fit.growth_factor, fit.high) == pytest.approx([factor] * 3, abs=1e-3)
    assert (fit.bias_before > 0) == (factor < 1)
    assert fitted.best == (model if usual == "tamega" else None)


def test_the_interval_holds_the_factor_about_19_times_in_20():
    tables = (generated("birch", 0.7, seed, count=8, noise=2) for seed in range(40))
    fits = [hp.calibrate(each, rules(growth_model="birch")).models[0] for each in tables]
    assert sum(fit.low <= 0.7 <= fit.high for fit in fits) >= 35
    assert sum(abs(fit.growth_factor - 0.7) < (fit.high - fit.low) / 8 for fit in fits) < 25


def test_plots_that_cannot_be_used_are_listed_and_do_not_move_the_factor():
    table = generated("tamega", 0.6).astype({"basal_area": object}).assign(species="Pb")
    table.loc[1, ["stems_ha", "basal_area"]] = 300, 12  # cut
    table.loc[3, ["stems_ha", "basal_area"]] = 2500, 60  # ingrowth
    table.loc[5, "basal_area"] = "lost"
    table.loc[7, "survey_year"] = 2000
    table.loc[[10, 11], "species"] = "Sobreiro"
    fitted = hp.calibrate(
        table.drop(index=9).astype({"basal_area": str}).sample(frac=1, random_state=0)
    )
    assert sorted(fitted.left_out) == ["p0", "p1", "p2", "p3", "p4"]
    assert fitted.models[0].growth_factor == pytest.approx(0.6, abs=1e-3)
    words = " ".join(map(str, fitted.findings))
    assert all(each in words for each in ("was cut", "ingrowth", "Sobreiro", "another year"))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda table: table[:4], "at least 3 plots"),
        (lambda table: table.drop(columns="survey_year"), "Survey year"),
        (lambda table: table.assign(basal_area=[30, 20] * 30), "no growth factor"),
        (lambda table: table.drop(columns="basal_area"), "Basal area"),
    ],
)
def test_too_little_is_an_error_with_the_way_out(change, words):
    with pytest.raises(hp.InputError, match=words):
        hp.calibrate(change(generated("tamega", 1)))


def test_the_command_writes_a_scenario_that_the_plan_records(run, plan_of, data, tmp_path):
    generated("tamega", 0.7, noise=2).to_csv(tmp_path / "plots.csv", index=False)
    scenario, forest = tmp_path / "s.json", data / "reference/forest_137.gpkg"
    fit = json.loads(run("calibrate", tmp_path / "plots.csv", "--json", "--out", scenario)[1])
    best = next(each for each in fit["models"] if each["model"] == fit["best"])
    plan = plan_of(forest, "--scenario", scenario)
    assert plan["growth_factors"] == {best["model"]: round(best["growth_factor"], 2)}
    assert plan["cautious"]["growth_factor"] == round(best["low"], 2)
    assert plan["cautious"]["total_m3"] < plan["total_m3"] < 342_000
    assert [
        *plan_of(forest, "--scenario", scenario, "--growth-factor", 1)["growth_factors"].values()
    ] == [1]


def test_half_of_the_real_plots_predict_the_other_half(optional_data):
    table = pd.read_csv(optional_data / "public/remeasured/plots.csv")
    whole = hp.calibrate(table).models[0]
    assert (whole.plots, whole.bias_before) == (119, pytest.approx(0.32, abs=0.005))
    assert whole.low < 0.55 < whole.high
    is_first = table.unit.isin(table.unit.unique()[::2])
    factor = hp.calibrate(table[is_first]).models[0].growth_factor
    predicted = observed = 0
    for code, rows in table[~is_first].groupby("unit"):
        first, last = rows.itertuples()
        unit = Unit(
            code,
            "",
            1,
            first.age,
            None,
            first.stems_ha,
            first.basal_area,
            survey_year=first.survey_year,
        )
        predicted += project([unit], rules(start_year=last.survey_year, growth_factor=factor))[
            "basal_area"
        ][0, 0]
        observed += last.basal_area
    assert abs(predicted / observed - 1) < 0.1
