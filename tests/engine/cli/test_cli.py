import json

import pandas as pd
import pyogrio
import pytest
from forests import row, rules, write_csv

from harvest_planner.domain.plans.plan import Plan


@pytest.fixture
def units(tmp_path):
    return write_csv(tmp_path / "units.csv", [row(), row(unit="1b", age=20)])


def test_json_is_all_that_is_printed(run, units):
    code, out, err = run("solve", units, "--start-year", 2030, "--years", 3, "--json")
    result = json.loads(out)
    [cut] = result["treatments"]
    assert (code, result["status"], result["broken"]) == (0, "optimal", [])
    assert (cut["unit"], cut["owner"], cut["year"]) == ("1a", "Melhe", 2032)
    assert result["total_m3"] == result["objective"] == cut["volume_m3"] <= result["bound"]
    assert "Reading" in err


def test_flags_override_a_scenario_file(run, units, tmp_path):
    (tmp_path / "s.json").write_text(json.dumps(rules(years=2, min_sale=9e4).to_json()))
    _, out, _ = run("solve", units, "--scenario", tmp_path / "s.json", "--min-sale", 0, "--json")
    assert [cut["year"] for cut in json.loads(out)["treatments"]] == [2028]


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--years", "0"], "years"),
        (["--years", "2.5"], "whole number"),
        (["--gap", "nan"], "gap"),
        (["--scenario", "SMX"], "SMIE10"),
        (["--field", "height"], "ROLE=COLUMN"),
        (["--field", "age=idade"], "idade"),
    ],
)
def test_bad_flags_exit_with_2(run, units, flags, words):
    code, out, err = run("solve", units, "--json", *flags)
    assert (code, out) == (2, "")
    assert words in err


def test_no_plan_exits_with_3_and_no_time_with_4(run, units, repository):
    assert run("solve", units, "--scenario", "SMI")[0] == 3
    assert run("solve", repository / "sample/forest.gpkg", "--time-limit", 0)[0] == 4


def test_the_units_are_never_overwritten(run, units):
    before = units.read_bytes()
    assert run("solve", units, "--out", units)[0] == 2
    assert units.read_bytes() == before


def test_the_geopackage_agrees_with_the_json(run, repository, tmp_path):
    out = tmp_path / "new folder" / "plan.gpkg"
    _, printed, _ = run("solve", repository / "sample/forest.gpkg", "--out", out, "--json")
    plan = Plan.from_json(json.loads(printed))
    tables = {name: pyogrio.read_dataframe(out, layer=name) for name, _ in pyogrio.list_layers(out)}
    assert Plan.from_json(json.loads(tables["plan"]["json"][0])) == plan
    assert tables["cuts"]["volume_m3"].sum() == pytest.approx(plan.total_m3)
    assert tables["owners"]["volume_m3"].sum() == pytest.approx(plan.total_m3)
    assert tables["cuts"].area.to_numpy() / 1e4 == pytest.approx(
        tables["cuts"]["area_ha"], abs=0.01
    )
    assert tables["units"]["treated"].sum() == len(plan.cuts)
    assert list(out.parent.iterdir()) == [out]


def test_a_plan_without_cuts_or_shapes_is_written(run, units, tmp_path):
    assert (
        run("solve", units, "--min-cut-age", 90, "--years", 1, "--out", tmp_path / "p.gpkg")[0] == 0
    )
    assert pyogrio.read_dataframe(tmp_path / "p.gpkg", layer="cuts").empty


def test_real_plots_get_a_plan_with_possible_volumes(run, optional_data, tmp_path):
    plots = pd.read_csv(optional_data / "public/pine_plots/iberico.csv").assign(area_ha=10)
    plots.to_csv(tmp_path / "plots.csv", index=False)
    code, out, _ = run("solve", tmp_path / "plots.csv", "--json")
    per_ha = [cut["volume_m3"] / 10 for cut in json.loads(out)["treatments"]]
    # No stand holds more than a cylinder of its basal area and height, grown for five years.
    tallest = ((plots["Area_basimetrica"] + 15) * (plots["Altura_dominante"] + 4)).max()
    assert code == 0
    assert 0 <= min(per_ha) < max(per_ha) < tallest / 2


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ('{"min_sale": "800"}', "is the text “800”"),
        ('{"format_version": "1"}', "whole number"),
        ('{\n"years": 3,,\n}', "line 2"),
    ],
)
def test_a_slip_in_a_scenario_file_is_named(run, units, tmp_path, content, words):
    (tmp_path / "s.json").write_text(content)
    code, _, err = run("solve", units, "--scenario", tmp_path / "s.json")
    assert code == 2
    assert words in err


@pytest.mark.parametrize(("content", "objective"), [("{}", 7), ('{"objective": "volume"}', 3000)])
def test_prescriptions_are_valued_unless_the_scenario_says_otherwise(
    run, tmp_path, content, objective
):
    (tmp_path / "s.json").write_text(content)
    cut = {"unit": "1a", "period": 1, "action": "clearcut"}
    cuts = [{**cut, "prescription": n, "volume_m3": 1000 * n, "value": 9 - n} for n in (2, 3)]
    flags = [
        "--prescriptions",
        write_csv(tmp_path / "p.csv", cuts),
        "--scenario",
        tmp_path / "s.json",
    ]
    _, out, _ = run("solve", write_csv(tmp_path / "u.csv", [row()]), *flags, "--json")
    assert json.loads(out)["objective"] == objective


def test_a_flag_that_has_no_effect_is_pointed_out(run, units, tmp_path):
    assert "no plan" in run("solve", units, "--previous", tmp_path / "lost.gpkg")[2]
    assert "their own income rule" in run("compare", units, "--max-change", 500)[2]
