"""The record goes wherever the layer goes."""

import shutil

import pytest
from qgis.core import QgsVectorLayer
from sources import FIGURES, FileSource, ServerSource, box

from harvest_planner.domain.errors import InputError
from harvest_planner.domain.fields.own_columns import OWN_COLUMNS, RECORD
from harvest_planner.domain.protocol.requests import (
    Correct,
    CutMade,
    Damage,
    ListEvents,
    OtherWork,
    Retract,
    Split,
)
from harvest_planner.domain.records.events import Events
from harvest_planner.domain.records.revision import Revision
from harvest_planner.ui.planning.copying import plan_a_working_copy
from harvest_planner.ui.planning.revising import write_rows

ENDINGS = ["gpkg", "shp", "sqlite", "geojson"]
REFUSE = "CREATE TRIGGER late BEFORE {} ON units BEGIN SELECT RAISE(ABORT, 'no'); END"


@pytest.fixture
def enter(hands):
    """Enter an event as its window does, and return its id."""

    def apply(kind, *arguments, **named):
        revision = Revision.from_json(hands.ask(kind(hands.state.scenario, *arguments, **named)))
        write_rows(hands.state, revision.rows, "event")
        return revision.events[0]

    return apply


def events(hands):
    listed = Events.from_json(hands.ask(ListEvents(hands.state.scenario)))
    assert not listed.findings
    return [each for each in listed.events if not each.is_fixed]


def told(hands):
    return [(each.kind.value, *each.units) for each in events(hands)]


def salvaged(hands):
    return [cut.unit for cut in hands.solve().cuts if cut.action.value == "salvage"]


def hectares(source):
    return {row.cells["unit"]: round(row.area / 1e4, 2) for row in source.rows()}


@pytest.mark.parametrize("ending", ENDINGS)
def test_an_event_follows_undo_redo_saving_and_discarding(hands, two_units, enter, ending):
    layer = hands.plan(two_units(ending).layer())
    names = layer.fields().names()
    enter(Damage, 0.3, "2027-02-01", ["A"], note="Tempestade; Kristin à noite")
    layer.undoStack().undo()
    assert (told(hands), layer.fields().names()) == ([], names)
    layer.undoStack().redo()
    assert layer.commitChanges()
    enter(OtherWork, ["A", "B"], "2027-05-01", "scrub")
    assert told(hands) == [("damage", "A"), ("work", "A", "B")]
    layer.rollBack()
    assert [each.note for each in events(hands)] == ["Tempestade; Kristin à noite"]
    assert salvaged(hands) == ["A"]


@pytest.mark.parametrize("ending", ENDINGS)
def test_a_split_that_is_taken_back_deletes_its_parts_in_one_edit(hands, two_units, enter, ending):
    source = two_units(ending)
    layer = hands.plan(source.layer())
    split = enter(Split, 3)
    assert layer.commitChanges()
    enter(Retract, split)
    assert (layer.featureCount(), layer.undoStack().index()) == (2, 1)
    layer.undoStack().undo()
    assert told(hands) == [("split", "A", "A-2", "A-3")]
    layer.undoStack().redo()
    assert layer.commitChanges()
    assert (hectares(source), told(hands)) == ({"A": 8, "B": 2}, [])


def test_a_part_that_cannot_be_deleted_is_found_before_the_edit(hands, two_units, enter):
    source = two_units()
    layer = hands.plan(source.layer())
    split = enter(Split, 4.5)
    assert layer.commitChanges()
    source.sql(REFUSE.format("DELETE"))
    with pytest.raises(InputError, match="nothing was changed"):
        enter(Retract, split)
    assert not layer.isEditable()


@pytest.mark.parametrize("then", ["discard", "save"])
@pytest.mark.parametrize("step", ["INSERT", "DELETE"])
def test_a_failed_save_keeps_the_record_with_the_land(hands, two_units, enter, step, then):
    source = two_units()
    layer = hands.plan(source.layer())
    split = enter(Split, 4.5)
    states = [({"A": 8, "B": 2}, []), ({"A": 4, "A-2": 4, "B": 2}, [("split", "A", "A-2")])]
    if step == "DELETE":
        assert layer.commitChanges()
        enter(Retract, split)
        states.reverse()
    source.sql(REFUSE.format(step))
    assert not layer.commitChanges()
    hands.rest()
    assert hectares(source) == states[0][0]
    source.sql("DROP TRIGGER late")
    assert layer.rollBack() if then == "discard" else layer.commitChanges()
    assert (hectares(source), told(hands)) == states[then == "save"]


@pytest.mark.parametrize("ending", ["gpkg", "shp"])
def test_what_is_entered_under_each_of_two_filters_is_all_there(hands, two_units, enter, ending):
    layer = hands.plan(two_units(ending).layer())
    for code, day in zip("AB", ("2027-02-01", "2027-03-01")):
        layer.setSubsetString(f"unit = '{code}'")
        enter(Damage, 0.3, day, [code])
        assert layer.commitChanges()
        assert told(hands) == [("damage", code)]
    layer.setSubsetString("")
    assert told(hands) == [("damage", "A"), ("damage", "B")]


@pytest.mark.parametrize("ending", ["gpkg", "shp"])
def test_a_copied_folder_has_the_events_and_the_closed_year(
    hands, project, two_units, enter, tmp_path, ending
):
    layer = hands.plan(two_units(ending).layer())
    storm = enter(Damage, 0.3, "2027-02-01", ["B"])
    hands.solve()
    hands.apply(hands.year(felled="A"))
    assert layer.commitChanges()
    before, history = told(hands), hands.solve().history
    project.clear()
    (tmp_path / "colleague").mkdir()
    for file in tmp_path.glob("units.*"):
        shutil.move(file, tmp_path / "colleague")
    hands.plan(FileSource(tmp_path / f"colleague/units.{ending}").layer())
    hands.state.change_settings(start_year=2028)
    assert told(hands) == before
    for row, wanted in zip(sorted(hands.solve().history), sorted(history), strict=True):
        assert tuple(row) == pytest.approx(tuple(wanted))
    enter(Correct, storm, note="wind")
    assert [each.note for each in events(hands) if each.id == storm] == ["wind"]


def test_a_shapefile_without_its_record_is_planned_from_its_fields(hands, two_units, enter):
    source = two_units("shp")
    layer = hands.plan(source.layer())
    enter(Damage, 0.3, "2027-02-01", ["A"])
    assert layer.commitChanges()
    source.path.with_suffix(".record").unlink()
    assert salvaged(hands) == ["A"]
    assert any("ends in .record" in each.message for each in hands.state.plan.findings)


def test_a_working_copy_of_a_shapefile_has_the_stories_themselves(hands, two_units, enter):
    source = two_units("shp")
    layer = hands.plan(source.layer())
    enter(Damage, 0.3, "2027-02-01", ["B"])
    assert layer.commitChanges()
    layer.setSubsetString("unit = 'A'")
    enter(CutMade, "clearcut", "2027-03-01", ["A"])
    hands.solve()
    plan_a_working_copy(hands.state)
    hands.rest()
    assert not hands.state.kept_plan.out_of_date
    source.path.with_suffix(".record").unlink()
    hands.state.layer.setSubsetString("")
    assert told(hands) == [("damage", "B"), ("cut", "A")]


def test_two_forests_in_one_geopackage_have_their_own_events(hands, project, two_units, enter):
    source = two_units()
    south = FileSource(source.path, "south").create([({"unit": "A", **FIGURES}, box(900, 100))])
    north = hands.plan(source.layer())
    enter(Damage, 0.3, "2027-02-01", ["A"])
    assert north.commitChanges()
    hands.state.set_layer(project.addMapLayer(south.layer()))
    enter(OtherWork, ["A"], "2027", "scrub")
    assert hands.state.layer.commitChanges()
    assert told(hands) == [("work", "A")]
    hands.state.set_layer(north)
    assert told(hands) == [("damage", "A")]


@pytest.mark.parametrize("is_in_transaction", [False, True])
def test_a_colleague_on_postgis_sees_the_record_and_can_take_back(
    hands, project, postgis, enter, is_in_transaction
):
    project.setAutoTransaction(is_in_transaction)
    units = zip("AB", (box(0, 400), box(500, 100)))
    source = ServerSource(postgis).create([({"unit": c, **FIGURES}, s) for c, s in units])
    layer = hands.plan(source.layer())
    split = enter(Split, 4.5)
    hands.solve()
    hands.apply(hands.year(felled="B"))
    assert layer.commitChanges()
    kind = f"SELECT DISTINCT pg_typeof({RECORD}) FROM {source.table}"
    assert source.sql(kind) == [["text"]]
    project.clear()
    project.setAutoTransaction(is_in_transaction)
    layer = hands.plan(source.layer())
    hands.state.change_settings(start_year=2028)
    assert [(row[0], row[2]) for row in hands.solve().history] == [("B", 2027)]
    enter(Retract, split)
    assert layer.commitChanges()
    assert hectares(source) == {"A": 8, "B": 2}


def test_a_project_of_0_2_0_takes_an_event_and_takes_it_back(
    hands, project, enter, repository, tmp_path
):
    old = shutil.copytree(repository / "tests/data/released/0.2.0", tmp_path / "old")
    assert project.read(str(old / "Tamega.qgs"))
    state = hands.state
    code = next(cut.unit for cut in state.plan.cuts if cut.action.value == "clearcut")
    history = Events.from_json(hands.ask(ListEvents(state.scenario))).history
    storm = enter(Damage, 0.3, str(state.scenario.start_year), [code])
    assert state.layer.commitChanges()
    hands.rest()
    assert state.kept_plan.out_of_date
    assert project.write()
    assert project.read(project.fileName())
    assert told(hands) == [("damage", code)]
    enter(Retract, storm)
    hands.rest()
    assert (told(hands), state.kept_plan.out_of_date) == ([], False)
    assert Events.from_json(hands.ask(ListEvents(state.scenario))).history == history != ()


@pytest.mark.parametrize("ending", ["gpkg", "shp"])
def test_only_an_event_that_a_plan_uses_outdates_it(hands, two_units, enter, ending):
    layer = hands.plan(two_units(ending).layer())
    cut = enter(CutMade, "clearcut", "2027-03-01", ["A"])
    enter(Damage, 0.03, "2027-02-01", ["B"])
    hands.solve()
    enter(OtherWork, ["B"], "2027", "scrub")
    assert layer.commitChanges()
    hands.rest()
    assert not hands.state.kept_plan.out_of_date
    enter(Correct, cut, actual_m3=999)
    hands.rest()
    assert hands.state.kept_plan.out_of_date


def test_a_correction_reaches_the_table_history_only_when_it_is_saved(hands, two_units, enter):
    source = two_units()
    layer = hands.plan(source.layer())
    hands.solve()
    hands.apply(hands.year(felled="A"))
    assert layer.commitChanges()
    source.sql("ALTER TABLE history ADD invoice TEXT; UPDATE history SET invoice = 'F-17'")
    [(estimate,)] = source.sql("SELECT actual_m3 FROM history")
    (cut,) = (each.id for each in events(hands) if each.kind.value == "cut")
    enter(Correct, cut, actual_m3=800)
    assert [row[5] for row in hands.solve().history] == [pytest.approx(800)]
    layer.rollBack()
    assert [row[5] for row in hands.solve().history] == [estimate]
    enter(Correct, cut, actual_m3=1000)
    assert layer.commitChanges()
    assert source.sql("SELECT round(actual_m3), invoice FROM history") == [(1000, "F-17")]


@pytest.mark.parametrize("ending", ["gpkg", "shp"])
@pytest.mark.parametrize("is_saved", [True, False])
def test_a_year_that_is_reopened_and_closed_again_has_only_its_new_cuts(
    hands, two_units, enter, ending, is_saved
):
    layer = hands.plan(two_units(ending).layer())
    hands.solve()
    hands.apply(hands.year(felled="A"))
    assert not is_saved or layer.commitChanges()
    enter(Retract, next(each.id for each in events(hands) if each.kind.value == "close"))
    hands.state.choose_scenario("Mine")
    assert hands.solve().history == ()
    assert "Save the layer's edits, and close" in hands.apply(hands.year(felled="B"))
    assert layer.commitChanges()
    hands.apply(hands.work_out("year"))
    assert layer.commitChanges()
    assert [row[0] for row in hands.solve().history] == ["B"]


def test_the_own_columns_cannot_be_typed_in_or_given_a_role(hands, two_units, enter):
    source = two_units()
    layer = hands.plan(source.layer())
    enter(Damage, 0.3, "2027-02-01", ["A"])
    layer.undoStack().undo()
    layer.undoStack().redo()
    assert layer.commitChanges()
    hands.rest()
    for each in (layer, hands.plan(QgsVectorLayer(layer.source()))):
        form, names = each.editFormConfig(), each.fields().names()
        assert {n for i, n in enumerate(names) if form.readOnly(i)} == {RECORD, "hp_dead"}
        assert each.editorWidgetSetup(names.index(RECORD)).type() == "Hidden"
        assert [c.name for c in each.attributeTableConfig().columns() if c.name and c.hidden] == [
            RECORD
        ]
    box = hands.part("field_age")
    offered = " ".join(box.itemText(n) for n in range(box.count()))
    assert "basal_area" in offered
    assert not any(name in offered for name in OWN_COLUMNS)
