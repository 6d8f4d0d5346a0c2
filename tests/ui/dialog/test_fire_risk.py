"""Fire risk in the dialog and on paper."""

from qgis.core import QgsField

from harvest_planner.domain.fields.roles import Role
from harvest_planner.domain.text import number
from harvest_planner.ui.compat import text_type


def test_the_expectation_is_shown_and_the_units_cut_sooner_are_selected(
    dialog, part, forest, solve
):
    part("fire_risk").setValue(20)
    part("salvage_recovery").setValue(0)
    said = []
    dialog.planner.progressed.connect(said.append)
    plan = solve()
    assert f"expect {number(plan.expected_m3)} m³" in part("fire_expected").text()
    assert "Real fires do not" in part("fire_words").text()
    assert {each.unit for each in said if each.best is not None} == {"m³ expected with fire"}
    # At 20% a year, the old stand is not worth keeping until the last year.
    assert [part("cut_sooner").item(1, at).text() for at in range(3)] == ["O'Neil", "2027", "2032"]
    part("cut_sooner").selectRow(1)
    assert [unit["unit"] for unit in forest.selectedFeatures()] == ["O'Neil"]
    forest.removeSelection()
    part("show_sooner").click()
    assert forest.selectedFeatureCount() == 2


def test_a_field_gives_the_risk_and_its_edit_outdates_the_plan(
    dialog, part, forest, solve, edit, out_of_date
):
    forest.dataProvider().addAttributes([QgsField("mine", text_type())])
    forest.updateFields()
    assert solve().fire is None
    assert not part("fire").isVisible()
    part("field_fire_risk").setCurrentText("mine")
    assert dialog.state.fields[Role.FIRE_RISK] == "mine"
    edit("O'Neil", mine="5%")
    assert out_of_date()
    assert solve().fire.lost_m3 > 0
    assert not out_of_date()
    edit("O'Neil", mine="6%")
    assert out_of_date()


def test_an_earlier_layout_makes_room_for_the_expectation(
    dialog, project, part, forest, solve, export, pages
):
    dialog.state.change_settings(min_ending_stock=1)  # or the pages would warn of an overcut
    solve()
    export()
    assert "With fire" not in pages("plan_Mine_overview.pdf")[0]
    overview, owners = project.layoutManager().printLayouts()
    owners.itemById("map").attemptMoveBy(0, 2)
    dialog.state.change_settings(min_ending_stock=None)
    part("fire_risk").setValue(3)
    expected = f"With fire, expect {number(solve().expected_m3)} m³"
    export()
    assert overview.itemById("outcome").sceneBoundingRect().bottom() < overview.itemById("map").y()
    assert expected in pages("plan_Mine_overview.pdf")[0]
    assert owners.itemById("outcome") is None  # the user's own arrangement stays
    assert expected in pages("plan_Mine_owners.pdf")[0]
