"""Plots are dated surveys, so what happened after them still holds."""

import pandas as pd
import pytest
from tables import CLEAN, mapped

import harvest_planner as hp
from harvest_planner.report.layers.geopackage import read_table

RULES = hp.Scenario(start_year=2027, min_sale=0)
FOREST = mapped(CLEAN.assign(survey_year=2024, stratum="s"))


def trees(unit, when, **facts):
    usual = {"plot": unit, "unit": unit, "height": 18, "expansion": 400, "survey_year": when}
    return pd.DataFrame({**usual, "dbh": [20, 22, 24, 26], **facts})


def row(units, code):
    table = units if isinstance(units, pd.DataFrame) else read_table(units, "units")
    return table.set_index("unit").loc[code]


def first_cuts(units, code, year=2027):
    plan = hp.solve(units, hp.Scenario(start_year=year, years=1, min_sale=0))
    return {cut.action.value: cut.volume_m3 for cut in plan.cuts if cut.unit == code}


@pytest.mark.parametrize(("unit", "when"), [("A", 2026), ("A", 2027), ("B", 2028)])
def test_neither_earlier_plots_nor_a_stratum_bring_back_a_felled_stand(tmp_path, unit, when):
    hp.cut(FOREST, tmp_path / "cut.gpkg", RULES, unit="A", date=2027)
    table, found = hp.plots(trees(unit, when, age=47), units=tmp_path / "cut.gpkg")
    assert row(table, "A").age == 0
    assert first_cuts(table, "A", 2028) == {}
    assert [each for each in found.findings if each.unit == "A"]


def test_plots_and_a_thinning_give_the_same_stand_in_either_order(tmp_path):
    thinning = {"unit": "C", "date": 2027, "action": "thinning"}
    hp.cut(hp.plots(trees("C", 2026), units=FOREST)[0], tmp_path / "a.gpkg", RULES, **thinning)
    hp.cut(FOREST, tmp_path / "b.gpkg", RULES, **thinning)
    late = hp.plots(trees("C", 2026), units=tmp_path / "b.gpkg")[0]
    names = ["age", "stems_ha", "basal_area", "survey_year"]
    assert row(late, "C")[names].tolist() == pytest.approx(
        row(tmp_path / "a.gpkg", "C")[names].tolist()
    )
    assert row(late, "C").stems_ha < 1600
    cuts = [hp.events(each, RULES).events[-1] for each in (late, tmp_path / "a.gpkg")]
    assert cuts[0].volume_m3 == pytest.approx(cuts[1].volume_m3)


def test_plots_that_list_a_storms_dead_trees_are_not_damaged_again(tmp_path):
    hp.damage(FOREST, tmp_path / "u.gpkg", RULES, unit="C", date=2027, share=0.5)
    listed = pd.concat([trees("C", 2027), trees("C", 2027, status="dead")])
    after = row(hp.plots(listed, units=tmp_path / "u.gpkg")[0], "C")
    assert (after.stems_ha, after.hp_dead) == (1600, row(tmp_path / "u.gpkg", "C").hp_dead)


def test_days_tell_plots_after_a_thinning_from_those_before_it(tmp_path):
    hp.cut(FOREST, tmp_path / "u.gpkg", RULES, unit="C", date="2027-04-20", action="thinning")
    before, after = (
        row(hp.plots(trees("C", day), units=tmp_path / "u.gpkg")[0], "C").stems_ha
        for day in ("2027-02-20", "2027-10-20")
    )
    assert before < after == 1600


def test_the_dead_trees_of_a_burnt_unit_are_its_salvage(tmp_path):
    hp.burnt(FOREST, tmp_path / "u.gpkg", RULES, unit="A", date="2026-08-10")
    dead = trees("A", 2026, status="dead")
    stumps = trees("A", 2026, status="stump")
    table = hp.plots(pd.concat([dead, stumps]), units=tmp_path / "u.gpkg")[0]
    alive = hp.plots(trees("A", 2026), units=FOREST)[0]
    hp.burnt(alive, tmp_path / "v.gpkg", RULES, unit="A", date="2026-08-10")
    assert row(table, "A").stems_ha == 1600
    assert first_cuts(table, "A") == pytest.approx(first_cuts(tmp_path / "v.gpkg", "A"))
    assert first_cuts(table, "A")["salvage"] > 0


def test_an_empty_plot_leaves_a_salvage_as_it_was(tmp_path):
    hp.burnt(FOREST, tmp_path / "u.gpkg", RULES, unit="A", date=2026)
    listed = pd.concat([trees("A", 2027, dbh=[0], height=None), trees("C", 2027)])
    table = hp.plots(listed, units=tmp_path / "u.gpkg")[0]
    assert first_cuts(table, "A") == pytest.approx(first_cuts(tmp_path / "u.gpkg", "A"))


def test_plots_are_one_event_that_can_be_taken_back(tmp_path):
    table = hp.plots(trees("C", 2026), units=FOREST)[0]
    [event] = [each for each in hp.events(table, RULES).events if not each.is_fixed]
    assert (event.date, event.units) == ("2026", tuple("ABCD"))
    hp.retract(table, tmp_path / "back.gpkg", RULES, event=event.id)
    names = ["age", "stems_ha", "basal_area", "survey_year"]
    back = read_table(tmp_path / "back.gpkg", "units")
    assert back[names].to_numpy().tolist() == FOREST[names].to_numpy().tolist()
