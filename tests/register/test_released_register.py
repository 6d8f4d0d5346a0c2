"""A forest that release 0.2.0 saved after a fire and a closed year, and that release's calls."""

import shutil
from dataclasses import replace

import pytest
from tables import CLEAN, box, mapped, saved

import harvest_planner as hp
from harvest_planner.domain.records.history_file import stored_history
from harvest_planner.engine.tools.register_book import RegisterBook
from harvest_planner.growth.forecast.memory import after_cut
from harvest_planner.inventory.reader import read_inventory
from harvest_planner.register import parts
from harvest_planner.register.advance import advanced, years_work
from harvest_planner.report.layers.geopackage import read_plan, read_table

PLAN = "Tamega_plans/plan_SM_3_rules_changed_2028_001.gpkg"


@pytest.fixture
def old(data, tmp_path):
    return shutil.copytree(data / "released/0.2.0", tmp_path / "old")


def test_it_opens_whole(old):
    forest, scenario = old / "forest.gpkg", hp.load_scenario(old / "scenario.json")
    history, found = stored_history(forest), hp.events(forest, scenario)
    assert len(history) == 28
    assert list(found.history) == history
    cuts = [(e.units[0], e.year, e.volume_m3) for e in found.events if e.kind == "cut"]
    assert cuts == [(w.unit, w.year, w.actual_m3) for w in history if w.is_done]
    surveyed = [code for e in found.events if e.kind == "survey" for code in e.units]
    assert sorted(surveyed) == sorted(read_table(forest, "units").unit)
    assert not [each for each in hp.check(forest, scenario) if each.is_error]


def test_it_takes_an_event_and_is_as_it_was_once_that_is_taken_back(old):
    forest, scenario = old / "forest.gpkg", hp.load_scenario(old / "scenario.json")
    before = read_table(forest, "units")
    code = before.unit[before.age.idxmax()]
    storm = hp.damage(forest, old / "a.gpkg", scenario, unit=code, share=0.4, date="2028-01-20")
    after = read_table(old / "a.gpkg", "units")
    assert after.unit[after.hp_dead > 0].tolist() == [code]
    hp.retract(old / "a.gpkg", old / "b.gpkg", scenario, event=storm.events[0])
    back = read_table(old / "b.gpkg", "units")[before.columns]
    assert back.fillna(0).to_numpy().tolist() == before.fillna(0).to_numpy().tolist()
    assert stored_history(old / "b.gpkg") == stored_history(forest)


def test_its_own_plan_closes_the_next_year(old):
    forest, plan = old / "forest.gpkg", read_plan(old / PLAN)
    hp.advance(forest, old / PLAN, old / "2029.gpkg")
    history = stored_history(old / "2029.gpkg")
    assert history[:28] == stored_history(forest)
    planned = {cut.unit: cut.volume_m3 for cut in plan.cuts if cut.year == 2028}
    assert {each.unit: each.actual_m3 for each in history[28:]} == pytest.approx(planned)
    later = replace(plan.scenario, start_year=2029)
    assert not [each for each in hp.check(old / "2029.gpkg", later) if each.is_error]


def test_the_released_steps_of_a_year_and_of_a_fire_still_work(tmp_path):
    locks = ["clearcut 2027", "clearcut 2027", None, None]
    source = hp.Source(str(saved(tmp_path, mapped(CLEAN.assign(lock=locks)))))
    scenario = hp.Scenario(start_year=2027, min_sale=0)
    book, notes = RegisterBook(source, scenario, None), []
    parcels = {each.code: each for each in book.parcels}
    done = years_work(hp.solve(source, scenario), parcels, [hp.Done("B", False)])
    work = {each.unit: each for each in done}
    cut, missed = (advanced(parcels[code], work[code], 2027, notes) for code in "AB")
    assert cut == {"next_plan": 2028, "survey_year": 2027, "last_cut": 2027, "lock": None}
    assert (missed["lock"], [each.unit for each in notes]) == ("clearcut 2028", ["B"])
    units = read_inventory(source, scenario).units[:1]
    for cells, m3 in (book.after_cuts({"A": False})["A"], *after_cut(units, scenario, False)):
        assert (cells["age"], m3) == (0, pytest.approx(work["A"].planned_m3))
    [row] = book.divided(list(parts.burnt(book.parcels, [box(800, 900)]))).rows
    assert [bool(part.values.get("burnt")) for part in row.parts] == [False, True]
