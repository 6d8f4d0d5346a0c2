"""Protecting, splitting, closing a year and the owners' rules, in the dialog."""

import pytest
from qgis.core import QgsFeature, QgsGeometry, QgsVectorLayer

from harvest_planner.domain.fields.roles import Role


@pytest.fixture
def apply(dialog, part, wait_until):
    def work_out_and_apply(name, start=True):
        if start:
            part(f"{name}_start").click()
        wait_until(lambda: part(f"{name}_status").text() != "Working…")
        assert part(f"{name}_use").isEnabled(), part(f"{name}_status").text()
        part(f"{name}_use").click()
        assert dialog.planner.is_busy, part(f"{name}_status").text()
        wait_until(lambda: not dialog.planner.is_busy)

    return work_out_and_apply


def land(layer):
    return sorted((each["unit"], round(each.geometry().area())) for each in layer.getFeatures())


@pytest.mark.parametrize("forest", ["gpkg", "shp"], indirect=True)
def test_a_stream_is_set_apart_in_one_edit(dialog, part, project, forest, apply):
    streams, line = QgsVectorLayer("LineString?crs=EPSG:3763", "streams", "memory"), QgsFeature()
    line.setGeometry(QgsGeometry.fromWkt("LINESTRING(60 -50, 60 250)"))
    streams.dataProvider().addFeatures([line])
    before = land(forest)
    part("open_protect").click()
    part("protect_zones").layers.setLayer(project.addMapLayer(streams))
    apply("protect")
    parts = {
        f["unit"]: (round(f.geometry().area(), -2), f["lock"] or "") for f in forest.getFeatures()
    }
    assert [parts[f"O'Neil{n}"] for n in ("", "-2", "-3")].count((8000, "keep")) == 1
    assert parts["O'Neil"] == (24_000, "")
    assert sum(
        cut.area_ha for cut in dialog.state.plan.cuts if "Neil" in cut.unit
    ) == pytest.approx(3.2, abs=0.01)
    assert part("protect_table").item(0, 3).text() != "0"
    forest.undoStack().undo()
    assert (land(forest), forest.undoStack().index()) == (before, 0)
    forest.undoStack().redo()
    assert forest.commitChanges()
    assert len(land(forest)) == 5


def test_the_result_offers_to_split_what_is_too_large(dialog, part, forest, solve, apply):
    dialog.state.change_settings(max_opening=2.5)
    assert not [cut for cut in solve().cuts if cut.action.value == "clearcut"]
    assert part("offer_split").isVisible()
    part("offer_split").click()
    apply("split", start=False)
    assert [area for _, area in land(forest)] == [20_000] * 6
    assert [cut for cut in dialog.state.plan.cuts if cut.action.value == "clearcut"]
    assert not part("offer_split").isVisible()


@pytest.mark.parametrize("forest", ["gpkg", "shp"], indirect=True)
def test_an_unplanned_cut_is_recorded_and_undo_takes_the_year_back(
    dialog, part, forest, solve, apply
):
    first = solve()
    part("open_year").click()
    part("year_unit").setText("O'Neil")
    part("year_action").setCurrentIndex(1)
    part("year_add").click()
    apply("year")
    plan = dialog.state.plan
    assert (plan.scenario.name, plan.scenario.start_year) == ("Mine, 2028", 2028)
    assert [row[0] for row in plan.history] == ["O'Neil"]
    assert "O'Neil" not in [cut.unit for cut in plan.cuts]
    forest.undoStack().undo()
    dialog.state.choose_scenario("Mine")
    again = solve()
    assert (again.total_m3, again.history) == (pytest.approx(first.total_m3), ())


def test_an_owners_own_rule_is_typed_in_the_table(dialog, part, forest, solve):
    part("tabs").setCurrentWidget(part("rules_page"))
    part("fold_owner").click()
    table = part("owner_rules")
    assert [table.horizontalHeaderItem(n).text() for n in range(2)] == ["<b>", "a/b"]
    rows = range(table.rowCount())
    (row,) = (n for n in rows if table.verticalHeaderItem(n).text().startswith("Most cut"))
    table.item(row, 0).setText("1,500")
    assert dialog.state.scenario.own_rules == ()
    table.item(row, 0).setText("900")
    assert dialog.state.scenario.own_rules == (("owner", "<b>", "max_flow", 900),)
    assert max(solve().volumes("year").values()) <= 900


@pytest.mark.parametrize("forest", ["gpkg", "shp"], indirect=True)
def test_a_new_part_keeps_fields_that_are_added_before_it_is_saved(dialog, part, forest, apply):
    dialog.state.change_settings(max_opening=2.5)
    part("open_split").click()
    apply("split")
    part("open_year").click()
    apply("year")
    assert forest.commitChanges()
    assert [
        (f["next_plan"], f[dialog.state.fields[Role.SURVEY_YEAR]]) for f in forest.getFeatures()
    ] == [(2028, 2027)] * 6
