"""The table `history` is the user's to correct and to annotate."""

import pytest
from sources import FIGURES, FileSource, box

from harvest_planner.ui.map.plan_files import layer_file
from harvest_planner.ui.planning.copying import plan_a_working_copy

ROWS = "SELECT unit, year, actual_m3, invoice FROM history"


@pytest.fixture
def corrected(hands, two_units):
    """A was felled in 2027, and the user has since typed its real volume and an invoice."""
    source = two_units()
    layer = hands.plan(source.layer())
    hands.solve()
    hands.apply(hands.year(felled="A"))
    assert layer.commitChanges()
    source.sql(
        "ALTER TABLE history ADD invoice TEXT; UPDATE history SET actual_m3 = 999, invoice = 'F-17'"
    )
    return source


def done(plan):
    return [(unit, year) for unit, _, year, *_ in plan.history]


def test_corrections_count_and_outlast_later_edits_and_years(hands, project, corrected):
    assert [row[5] for row in hands.solve().history] == [999]
    hands.form("B", age="61")
    assert hands.state.layer.commitChanges()
    assert project.write()
    assert project.read(project.fileName())
    hands.solve()
    hands.apply(hands.year(felled="B"))
    assert hands.state.layer.commitChanges()
    first, second = corrected.sql(ROWS)
    assert (first, second[:2]) == (("A", 2027, 999, "F-17"), ("B", 2028))


def test_a_row_that_the_user_deletes_stays_deleted(hands, corrected):
    corrected.sql("DELETE FROM history")
    hands.form("B", age="61")
    assert hands.state.layer.commitChanges()
    assert corrected.sql(ROWS) == []


def test_a_working_copy_has_the_notes_and_the_unsaved_year(hands, corrected):
    hands.solve()
    hands.apply(hands.year(felled="B"))
    plan_a_working_copy(hands.state)
    first, second = FileSource(layer_file(hands.state.layer)).sql(ROWS)
    assert (first, second[:2]) == (("A", 2027, 999, "F-17"), ("B", 2028))
    assert done(hands.solve()) == [("A", 2027), ("B", 2028)]
    assert len(corrected.sql(ROWS)) == 1


def test_two_forests_in_one_file_keep_their_histories_apart(hands, project, corrected):
    north = hands.state.layer
    south = FileSource(corrected.path, "south").create([({"unit": "X", **FIGURES}, box(900, 100))])
    hands.state.choose_scenario("Mine")
    hands.state.set_layer(project.addMapLayer(south.layer()))
    assert done(hands.solve()) == []
    hands.apply(hands.year(felled="X"))
    assert hands.state.layer.commitChanges()
    assert done(hands.solve()) == [("X", 2027)]
    hands.state.set_layer(north)
    assert done(hands.solve()) == [("A", 2027)]
    assert corrected.sql(ROWS) == [("A", 2027, 999, "F-17")]


@pytest.mark.parametrize("ending", ["gpkg", "shp"])
def test_a_year_closed_under_each_of_two_filters_has_both_cuts(hands, two_units, ending):
    layer = hands.plan(two_units(ending).layer())
    for code in "AB":
        layer.setSubsetString(f"unit = '{code}'")
        hands.state.choose_scenario("Mine")
        hands.solve()
        hands.apply(hands.year(felled=code))
        assert layer.commitChanges()
    layer.setSubsetString("")
    assert done(hands.solve()) == [("A", 2027), ("B", 2027)]


@pytest.mark.parametrize("ending", ["gpkg", "shp"])
@pytest.mark.parametrize("how", ["undo", "discard"])
def test_a_year_that_was_taken_back_leaves_no_row(hands, two_units, ending, how):
    layer = hands.plan(two_units(ending).layer())
    hands.solve()
    hands.apply(hands.year(felled="A"))
    layer.undoStack().undo() if how == "undo" else layer.rollBack()
    hands.state.choose_scenario("Mine")
    hands.solve()
    hands.apply(hands.year(felled="B"))
    assert layer.commitChanges()
    assert done(hands.solve()) == [("B", 2027)]


def test_the_year_is_stored_though_another_layer_is_planned_when_it_is_saved(hands, two_units):
    source = two_units()
    layer = hands.plan(source.layer())
    hands.solve()
    hands.apply(hands.year(felled="A"))
    hands.state.set_layer(None)
    assert layer.commitChanges()
    assert source.sql("SELECT unit, year FROM history") == [("A", 2027)]


def test_a_working_copy_lacks_a_year_that_was_undone(hands, corrected):
    hands.solve()
    hands.apply(hands.year(felled="B"))
    hands.state.layer.undoStack().undo()
    plan_a_working_copy(hands.state)
    assert FileSource(layer_file(hands.state.layer)).sql(ROWS) == corrected.sql(ROWS)


def test_a_row_with_only_a_remark_stops_no_plan(hands, corrected):
    corrected.sql("INSERT INTO history (invoice) VALUES ('Ask the accountant')")
    assert done(hands.solve()) == [("A", 2027)]


def test_in_a_transaction_the_year_is_stored_once_the_editing_ends(hands, project, two_units):
    project.setAutoTransaction(True)
    source = two_units()
    layer = hands.plan(source.layer())
    hands.solve()
    hands.apply(hands.year(felled="A"))
    assert layer.commitChanges(False)
    assert done(hands.solve()) == [("A", 2027)]
    assert hands.form("B", burnt=True).startswith("Done")
    assert layer.commitChanges()
    assert source.sql("SELECT unit, year FROM history") == [("A", 2027)]
