"""The unit's form makes events."""

import pytest
from sources import FIGURES, FileSource, box

from harvest_planner.domain.protocol.requests import ListEvents, Retract
from harvest_planner.domain.records.events import Events
from harvest_planner.domain.records.revision import Revision
from harvest_planner.ui.planning.revising import write_rows


def events(hands):
    listed = Events.from_json(hands.ask(ListEvents(hands.state.scenario)))
    return [each for each in listed.events if not each.is_fixed]


def told(hands):
    return [(each.kind.value, each.date, *each.units) for each in events(hands)]


@pytest.mark.parametrize("ending", ["gpkg", "shp"])
def test_a_retyped_figure_is_a_survey_that_can_be_taken_back(hands, two_units, ending):
    layer = hands.plan(two_units(ending).layer())
    assert hands.form("B", basal_area="27,5").startswith("Done")
    assert layer.commitChanges()
    (survey,) = events(hands)
    assert (survey.kind.value, survey.figures["basal_area"]) == ("survey", 27.5)
    revision = Revision.from_json(hands.ask(Retract(hands.state.scenario, survey.id)))
    write_rows(hands.state, revision.rows, "back")
    assert [unit["basal_area"] for unit in layer.getFeatures()] == [30, 30]


def test_a_survey_has_its_own_date_and_an_older_one_says_why_it_changes_nothing(hands, two_units):
    layer = hands.plan(two_units(survey_year=(2024, 2024)).layer())
    hands.form("B", stems_ha="380", basal_area="33", date="10/05/2026")
    assert [(u["survey_year"], u["age"], u["basal_area"]) for u in layer.getFeatures()] == [
        (2024, 60, 30),
        (2026, 62, 33),
    ]
    assert "after this survey" in hands.form("B", stems_ha="390", basal_area="31", date="2025")
    assert layer.getFeature(2)["basal_area"] == 33
    assert told(hands) == [("survey", "2025", "B"), ("survey", "2026-05-10", "B")]


def test_a_dated_survey_is_typed_in_the_fields_own_unit(hands, tmp_path):
    cells = {"unit": "A", **FIGURES, "Idade (meses)": 720, "survey_year": 2025}
    del cells["age"]
    layer = hands.plan(FileSource(tmp_path / "units.gpkg").create([(cells, box(0, 400))]).layer())
    hands.form("A", age="756", date="2026")
    assert (layer.getFeature(1)["Idade (meses)"], events(hands)[0].figures["age"]) == (756, 63)


def test_a_figure_that_is_in_error_can_be_retyped(hands, two_units):
    hands.plan(two_units(age=(60, -5)).layer())
    assert hands.form("B", age="55").startswith("Done")
    assert {cut.unit for cut in hands.solve().cuts} == {"A", "B"}


def test_a_figure_that_no_plan_uses_says_so(hands, two_units):
    hands.plan(two_units(dom_height=(19.0, 19.0)).layer())
    assert "site index gives its height" in hands.form("B", dom_height="21")


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ({"burnt": True, "date": "31/02/2027"}, "is no date"),
        ({"burnt": True, "age": "61", "date": "2027"}, "one at a time"),
    ],
)
def test_a_date_that_will_not_do_changes_nothing(hands, two_units, typed, words):
    layer = hands.plan(two_units().layer())
    assert words in hands.form("B", **typed)
    assert not layer.isEditable()


def test_the_tick_is_a_fire_of_its_date_and_unticking_takes_it_back(hands, two_units):
    layer = hands.plan(two_units(lock=("", "clearcut 2030")).layer())
    assert "lock no longer holds" in hands.form("B", burnt=True, date="2027-08-10")
    assert told(hands) == [("fire", "2027-08-10", "B")]
    hands.form("B", burnt=True)
    unit = layer.getFeature(2)
    assert (told(hands), unit["burnt"], unit["lock"]) == ([], 0, "clearcut 2030")


def test_a_fire_before_the_survey_burns_nothing(hands, two_units):
    hands.plan(two_units(survey_year=(2025, 2025)).layer())
    assert "not marked burnt" in hands.form("B", burnt=True, date="2013")
    assert not hands.part("unit_burnt").isChecked()
    assert "salvage" not in [cut.action.value for cut in hands.solve().cuts]


def test_unticking_one_unit_leaves_the_rest_of_its_fire(hands, two_units):
    layer = hands.plan(two_units().layer())
    hands.apply(hands.fire(box(-10, 700, 210)))
    hands.form("B", burnt=True)
    assert [unit["burnt"] for unit in layer.getFeatures()] == [1, 0]
    assert told(hands) == [("fire", "2027", "A")]


def test_a_unit_that_was_found_burnt_can_be_unticked(hands, two_units):
    hands.plan(two_units(burnt=(1, 1)).layer())
    assert hands.form("B", burnt=True).startswith("Done")
    assert [cut.unit for cut in hands.solve().cuts if cut.action.value == "salvage"] == ["A"]
