"""Two true facts give a true forest, in whatever order they are entered."""

import pytest
from forests import row
from lives import Register, box, zones

import harvest_planner as hp
from harvest_planner.domain.records.history import Past

ALL_OF_A = box(-10, -10, 200, 600)


@pytest.fixture
def forest(tmp_path):
    """Unit a follows a curve of 10 m³/ha a year, so at 45 it has 4,500 m³. Unit b is young."""
    yields = tmp_path / "yields.csv"
    yields.write_text(
        "curve,age,volume_m3_ha,thinning_m3_ha,min_cut_age\nfir,20,200,50,40\nfir,90,900,50,40"
    )

    def make(name="forest", **cells):
        facts = {"owner": "Melhe", "area_ha": 10, "curve": "fir", "survey_year": 2027}
        rows = [{"unit": "a", **facts, "age": 45, **cells}, {"unit": "b", **facts, "age": 2}]
        return Register(tmp_path / name, rows, yields=yields)

    return make


def cuts(register, **rules):
    plan = register.plan(**{"years": 1, "income": "none", **rules})
    assert not plan.broken
    return [(c.unit, c.year, c.action.value, round(c.volume_m3)) for c in plan.cuts]


def books(register):
    own = (each for each in register.events().history if each.unit)
    return [(w.unit, w.year, w.action, round(w.planned_m3), round(w.actual_m3)) for w in own]


def burn(register, date, shape=ALL_OF_A, **more):
    return register.enter(hp.burn, zones(shape, date=[date]), with_cost=False, **more)


def notes(revision):
    return " ".join(each.message for each in revision.findings)


def test_a_fire_before_the_survey_burns_nothing(forest):
    register = forest(age=25, survey_year=2025)
    revision = burn(register, "2013-08-10")
    assert not revision.rows
    assert "surveyed alive" in notes(revision)
    assert cuts(register, max_thin_age=20) == []


def test_a_fire_that_is_entered_twice_costs_nothing_more(forest):
    register = forest()
    burn(register, "2027-08-10")
    assert not burn(register, "2027-08-10").rows
    assert cuts(register) == [("a", 2027, "salvage", 4500)]
    register.close()
    assert not burn(register, "2027-08-10").rows
    plan = register.plan(show_income=True, cost_replanting=1500)
    assert (plan.cuts, plan.npv) == ((), 0)


def test_dead_trees_do_not_grow(forest):
    register = forest()
    burn(register, "2027-08-10")
    register.wait(3)
    assert cuts(register) == [("a", 2030, "salvage", 4500)]


@pytest.mark.parametrize("is_entered_on_its_day", [True, False])
def test_a_stand_thinned_in_spring_and_burnt_in_august_is_dead(forest, is_entered_on_its_day):
    register = forest(lock="thinning 2027")
    assert cuts(register) == [("a", 2027, "thinning", 500)]
    burn(register, "2027-08-10")
    if is_entered_on_its_day:
        register.enter(hp.cut, unit="a", action="thinning", date="2027-04-01")
    register.close(hp.Done("a", actual_m3=480))
    assert books(register) == [("a", 2027, "thinning", 500, 480)]
    assert [e.volume_m3 for e in register.events().events if e.kind == "cut"] == [480]
    assert cuts(register) == [("a", 2028, "salvage", 4000)]


@pytest.mark.parametrize("restart_under", [0, 99])
def test_protection_outlasts_a_fire_and_a_split(forest, restart_under):
    register = forest()
    register.enter(hp.protect, zones(ALL_OF_A), with_cost=False)
    burn(register, "2027-08-10", restart_under=restart_under)
    assert cuts(register, years=25, min_thin_age=99, max_thin_age=99) == [
        ("a", 2027, "salvage", 4500)
    ] * (not restart_under)
    register.close()
    register.split(6)
    assert register.units().lock[["a", "a-2"]].tolist() == ["keep", "keep"]


def test_a_thinning_leaves_the_lock_on_a_later_cut(forest):
    register = forest(lock="thinning 2036")
    register.enter(hp.cut, unit="a", action="thinning", date=2027)
    assert register.units().lock["a"] == "thinning 2036"


def test_taking_a_fire_back_restores_the_lock_and_the_whole_unit(forest):
    register = forest(lock="clearcut 2029")
    fire = burn(register, "2027-08-10", box(0, 0, 200, 200))
    assert "lock no longer holds" in notes(fire)
    register.enter(hp.retract, event=fire.events[0])
    units = register.units()
    assert (list(units.index), units.lock["a"]) == (["a", "b"], "clearcut 2029")
    assert units.geometry["a"].equals(box(0, 0, 200, 500))
    assert cuts(register, years=3) == [("a", 2029, "clearcut", 4700)]


def test_burnt_land_is_no_opening_once_it_is_split(forest):
    register = forest()
    register.enter(hp.sold, unit="b", year=2028)
    burn(register, "2027-08-10")
    register.plan()
    register.close()
    register.split(6)
    assert len(cuts(register, max_opening=12)) == 2


def test_a_storm_is_salvaged_and_the_stand_grows_on(forest):
    register = forest(age=30)
    register.enter(hp.damage, unit="a", share=0.3, date="2027-02-01")
    assert cuts(register, max_thin_age=20) == [("a", 2027, "salvage", 900)]
    register.close()
    assert books(register) == [("a", 2027, "salvage", 900, 900)]
    assert cuts(register, years=10, max_thin_age=20) == [("a", 2037, "clearcut", 2800)]
    plan = register.plan(years=1, max_thin_age=20, income="none")
    assert plan.mean_ending_age == (31 + 3) / 2  # a salvaged unit would be left out


def test_a_storm_does_not_raise_the_value_of_a_pine_forest(tmp_path):
    register = Register(tmp_path, [row(unit="a"), row(unit="b")])
    before = register.plan(objective="npv").npv
    register.enter(hp.damage, unit="a", share=0.4, date=2027)
    assert register.units().loc["a", ["stems_ha", "basal_area"]].tolist() == [240, 15]
    assert register.plan(objective="npv").npv < before


def test_a_unit_is_salvaged_and_felled_in_one_year(forest):
    register = forest()
    register.enter(hp.damage, unit="a", share=0.2, date="2027-02-01")
    register.plan(years=1)
    register.close(hp.Done("a", share=0.4), hp.Done("a", action="salvage", actual_m3=850))
    assert books(register) == [
        ("a", 2027, "salvage", 900, 850),
        ("a", 2027, "clearcut", 3600, 1440),
    ]
    assert cuts(register) == [("a", 2028, "clearcut", round(6 * 460 * 0.8))]


def test_a_plan_from_before_the_storm_does_not_sell_the_dead_trees_too(forest):
    register = forest()
    register.plan(years=1)
    register.enter(hp.damage, unit="a", share=0.2, date=2026)
    register.enter(hp.damage, unit="a", share=0.2, date="2027-02-01")
    register.close(hp.Done("a", date="2027-09-01"))
    assert books(register) == [("a", 2027, "clearcut", 4500, 3600)]
    assert cuts(register) == [("a", 2028, "salvage", 900)]


@pytest.mark.parametrize("call", [hp.burnt, hp.damage])
def test_a_planned_salvage_fells_no_stand_that_turns_out_to_be_alive(forest, call):
    register = forest(age=10)
    share = {"share": 0.5} if call is hp.damage else {}
    [event] = register.enter(call, unit="a", date=2027, **share).events
    register.plan()
    register.enter(hp.retract, event=event)
    with pytest.raises(hp.InputError, match="cannot be closed"):
        register.close()


def test_two_salvages_in_one_year_are_both_counted(forest):
    register = forest()
    register.enter(hp.damage, unit="a", share=0.2, date="2027-02-01")
    register.enter(hp.cut, unit="a", action="salvage", date="2027-03-01")
    assert not register.enter(hp.cut, unit="a", action="salvage", date="2027-03-02").rows
    burn(register, "2027-08-10")
    assert cuts(register) == [("a", 2027, "salvage", 3600)]
    register.close()
    assert books(register) == [("a", 2027, "salvage", 4500, 4500)]


def test_a_stand_of_39_can_be_sold(forest):
    register = forest(age=39)
    sale = register.enter(hp.sold, unit="a", year=2027, buyer="Serração", price=41)
    assert "39 years old" in notes(sale)
    assert cuts(register) == [("a", 2027, "clearcut", 3900)]


@pytest.mark.parametrize("is_solved_again", [True, False])
def test_a_planned_cut_that_is_entered_on_its_day_stays_planned(forest, is_solved_again):
    register = forest()
    register.plan(years=1)
    register.enter(hp.cut, unit="a", date="2027-05-01", actual_m3=4300)
    if is_solved_again:
        assert cuts(register) == []
    history = register.close().history
    assert books(register) == [("a", 2027, "clearcut", 4500, 4300)]
    assert Past.of(history, 2028, {"a"}).last_m3 == 4300


def test_a_numbered_unit_keeps_its_place_in_the_history_when_it_is_split(tmp_path):
    register = Register(tmp_path, [row(unit=7, lock="clearcut 2027"), row(unit=8, lock="keep")])
    total = register.plan().total_m3
    register.close()
    history = register.split(3).history
    assert Past.of(history, 2028, {*map(str, register.units().index)}).last_m3 == total


def test_a_survey_has_its_own_date(forest):
    register = forest(age=38, survey_year=2020)
    register.enter(hp.survey, unit="a", date="2024-06-01", figures={"volume_m3_ha": 336})
    assert cuts(register) == [("a", 2027, "clearcut", 3600)]
    older = register.enter(hp.survey, unit="a", date=2022, figures={"volume_m3_ha": 500})
    assert "present figures stay" in notes(older)
    assert cuts(register) == [("a", 2027, "clearcut", 3600)]


def test_a_survey_from_before_a_felling_does_not_bring_the_stand_back(forest):
    register = forest()
    register.plan(years=1)
    register.close()
    register.enter(hp.survey, unit="a", date=2027, figures={"age": 45, "volume_m3_ha": 400})
    assert cuts(register) == []
    assert books(register) == [("a", 2027, "clearcut", 4500, 4000)]


def test_a_measured_diameter_replaces_the_older_basal_area(tmp_path):
    register = Register(tmp_path, [row(unit="a", survey_year=2020)])
    register.enter(hp.survey, unit="a", date=2027, figures={"stems_ha": 400, "dg": 30})
    assert register.units().basal_area["a"] == pytest.approx(28.274, abs=1e-3)


def test_a_mistyped_survey_can_be_taken_back(tmp_path):
    register = Register(tmp_path, [row(unit="a", survey_year=2020)])
    register.enter(hp.damage, unit="a", share=0.2, date=2026)
    before = cuts(register)
    figures = {"stems_ha": 400, "basal_area": 2500}
    [event] = register.enter(hp.survey, unit="a", date=2027, figures=figures).events
    register.enter(hp.retract, event=event)
    assert cuts(register) == before


def test_a_fire_counts_once_the_survey_that_denied_it_is_taken_back(forest):
    register = forest()
    survey = register.enter(hp.survey, unit="a", date="2027-10-01", figures={"volume_m3_ha": 400})
    burn(register, "2027-08-10")
    assert cuts(register) == [("a", 2027, "clearcut", 4000)]
    register.enter(hp.retract, event=survey.events[0])
    assert cuts(register) == [("a", 2027, "salvage", 4500)]


def test_all_of_a_narrow_strip_is_protected(forest):
    register = forest()
    stream = zones(box(-10, 495, 150, 505))
    register.enter(hp.protect, stream, with_cost=False)
    kept = register.units().query("lock == 'keep'")
    assert kept.area_ha.tolist() == pytest.approx([0.075])
    assert cuts(register) == [("a", 2027, "clearcut", round(450 * 9.925))]


def test_a_cut_is_corrected_and_taken_back_years_later(forest):
    register = forest(age=25)
    [event] = register.enter(hp.cut, unit="a", share=0.3, date="2027-05-01").events
    register.wait(3)

    def made():
        return [(unit, year, m3) for unit, year, _, _, m3 in books(register) if m3]

    assert made() == [("a-2", 2027, 750)]
    register.enter(hp.correct, event=event, actual_m3=700)
    assert made() == [("a-2", 2027, 700)]
    register.enter(hp.correct, event=event, date="2028-05-01")
    assert made() == [("a-2", 2028, 700)]
    assert register.units().last_cut["a-2"] == 2028
    register.enter(hp.retract, event=event)
    assert made() == []
    assert list(register.units().index) == ["a", "b"]
    assert cuts(register, years=13, max_thin_age=20) == [("a", 2042, "clearcut", 4000)]


def test_the_row_of_a_cut_in_part_follows_its_correction(forest):
    register = forest()
    register.plan(years=1)
    register.close(hp.Done("a", share=0.3))
    [cut] = [each for each in register.events().events if each.kind == "cut"]
    assert cut.units == ("a-2",)
    register.enter(hp.correct, event=cut.id, actual_m3=1200)
    assert books(register) == [("a", 2027, "clearcut", 4500, 1200)]


def test_a_fire_is_not_taken_back_from_under_its_salvage(forest):
    register = forest()
    [fire] = burn(register, "2027-08-10").events
    register.plan()
    register.close()
    with pytest.raises(hp.InputError, match=r"Salvage.* of 2027 in a"):
        register.enter(hp.retract, event=fire)
    [close] = [each.id for each in register.events().events if each.kind == "close"]
    register.enter(hp.retract, event=close)
    register.year = 2027
    register.enter(hp.retract, event=fire)
    assert (books(register), cuts(register)) == ([], [("a", 2027, "clearcut", 4500)])


def test_events_are_listed_by_their_days(forest):
    register = forest()
    register.enter(hp.cut, unit="a", action="thinning", date="2027-09-01")
    register.enter(hp.work, unit="b", date="2027-01-10", note="scrub")
    register.enter(hp.damage, unit="a", share=0.1, date="2027-03-01")
    found = register.events().events
    assert [each.kind.value for each in found] == ["survey", "work", "damage", "cut"]
    assert [each.volume_m3 for each in found[2:]] == pytest.approx([450, 450])


def test_a_thinning_on_its_day_is_not_taken_for_the_felling_that_is_planned_after_it(forest):
    register = forest()
    register.enter(hp.sold, unit="a", year=2027)
    register.enter(hp.cut, unit="a", action="thinning", date="2027-02-01")
    assert cuts(register) == [("a", 2027, "clearcut", 4000)]
    register.close()
    assert books(register) == [("a", 2027, "clearcut", 4500, 4500)]


def test_a_salvage_with_no_day_follows_the_fire_that_split_its_unit(forest):
    register = forest()
    burn(register, "2027-08-10", box(0, 0, 200, 200))
    register.plan(years=1, min_cut_age=99)
    register.close()
    assert ("a-2", 2027, "salvage", 1800, 1800) in books(register)
    assert not register.units().burnt.any()


def test_a_lock_that_is_typed_after_a_split_ends_with_its_cut(forest):
    register = forest()
    register.split(6)
    register.retype("a", lock="clearcut 2027")
    register.plan(years=1)
    assert "missed" not in notes(register.close())
    assert register.units().lock.isna().all()


@pytest.mark.parametrize("date", ["2027-02-01", 2027])
@pytest.mark.parametrize("is_salvaged", [True, False])
def test_figures_typed_after_a_storm_do_not_outlast_the_felling(forest, date, is_salvaged):
    register = forest()
    register.enter(hp.damage, zones=zones(box(0, 0, 200, 400)), share=0.2, date=date)
    if is_salvaged:
        register.enter(hp.cut, unit="a", action="salvage", date=2027)
    register.retype("a", volume_m3_ha=350)
    register.enter(hp.cut, unit="a", date=2027)
    assert register.units().age["a"] == 0
    cut = [each.volume_m3 for each in register.events().events if each.kind == "cut"]
    assert cut == pytest.approx([8 * 350, 8 * 90][: 1 + is_salvaged])


def test_a_sale_and_a_protection_replace_a_lock_that_was_typed_after_a_cut(forest):
    register = forest()
    register.enter(hp.cut, unit="a", action="thinning", date="2027-04-01")
    register.retype("a", lock="clearcut 2035")
    register.enter(hp.sold, unit="a", year=2033)
    assert register.units().lock["a"] == "clearcut 2033"
    [event] = register.enter(hp.protect, zones(ALL_OF_A), with_cost=False).events
    assert register.units().lock["a"] == "keep"
    register.enter(hp.retract, event=event)
    assert register.units().lock["a"] == "clearcut 2033"


def test_a_felling_that_is_taken_back_leaves_no_bare_stand_through_typed_figures(tmp_path):
    register = Register(tmp_path, [row(unit="a")])
    [felling] = register.enter(hp.cut, unit="a", date=2027).events
    register.retype("a", site_index=19)
    register.enter(hp.work, unit="a", date=2027, note="planting")
    register.retype("a", stems_ha=1100)
    [typed] = [e.id for e in register.events().events if e.figures.get("stems_ha") == 1100]
    with pytest.raises(hp.InputError, match=typed):
        register.enter(hp.retract, event=felling)
    register.enter(hp.retract, event=typed)
    register.enter(hp.retract, event=felling)
    unit = register.units().loc["a"]
    assert (unit.age, unit.stems_ha, unit.site_index) == (row()["age"], 400, 19)


def test_a_part_that_was_made_inoperable_is_not_joined_away(forest):
    register = forest(operable="yes")
    [event] = register.split(6).events
    register.retype("a-2", operable="no")
    assert "“operable”" in notes(register.enter(hp.retract, event=event))
    assert register.units().operable.fillna("").to_dict() == {"a": "yes", "b": "", "a-2": "no"}


def test_an_event_tells_of_a_missing_record_before_it_replaces_the_pointer(forest):
    register = forest(hp_record="#0123456789abcdef0123")
    assert ".record" in notes(register.enter(hp.work, unit="a", date=2027, note="scrub"))


@pytest.mark.parametrize(("action", "age"), [("clearcut", 45), ("salvage", 30)])
def test_a_cut_that_the_close_booked_is_not_made_again_in_january(forest, action, age):
    register = forest(age=age)
    if action == "salvage":
        register.enter(hp.damage, unit="a", share=0.2, date="2027-11-01")
    assert action in [each[2] for each in cuts(register)]
    register.close()
    before = books(register), register.units().age["a"]
    again = register.enter(hp.cut, unit="a", action=action, date="2028-01-20", actual_m3=500)
    assert "Correct that event" in notes(again)
    assert (books(register), register.units().age["a"]) == before
    assert sum(each.action == action for each in register.events().events) == 1


def test_a_felling_cannot_be_moved_to_before_the_first_survey(forest):
    register = forest()
    [felling] = register.enter(hp.cut, unit="a", date=2027).events
    with pytest.raises(hp.InputError, match="Take it back"):
        register.enter(hp.correct, event=felling, date=2026)


@pytest.mark.parametrize(("left_ha", "units"), [(10, ("a",)), (6, ("a", "c"))])
def test_a_copied_row_has_no_story_and_a_part_split_by_hand_keeps_it(forest, left_ha, units):
    register = forest()
    register.enter(hp.cut, unit="a", date=2027)
    table = register.units()
    table.loc["c"] = table.loc["a"]
    table.loc[["a", "c"], "area_ha"] = [left_ha, 4]
    shapes = [box(0, 0, 200, 50 * left_ha), table.geometry["b"], box(0, 500, 200, 700)]
    table.set_geometry(shapes, crs=3763).reset_index().to_file(register.path, layer="units")
    [cut] = [each for each in register.events().events if each.kind == "cut"]
    assert (cut.units, cut.volume_m3) == (units, pytest.approx(4500))


@pytest.mark.parametrize("age", [7, 11, 13])
def test_a_young_stand_with_gaps_can_be_planned_in_every_year_after_a_close(tmp_path, age):
    young = row(unit="a", age=age, site_index=None, stems_ha=1400, basal_area=None)
    register = Register(tmp_path, [{**young, "survey_year": 2027}, row(unit="b")])
    with pytest.raises(hp.InputError, match=r"Basal area.* is missing"):
        register.plan(start_year=2065)
    register.wait(1)
    for year in (2028, 2035, 2065):
        plan = register.plan(start_year=year, years=2, income="none")
        assert "young stand in the rules" in notes(plan)
    assert "a" in {cut.unit for cut in plan.cuts}
