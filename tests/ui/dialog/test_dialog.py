"""The dialog, driven through its widgets, with the real worker."""

import os
import signal

import pytest
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsGeometry,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest

from harvest_planner.domain.errors import InputError, OutOfTimeError
from harvest_planner.domain.fields.roles import Role
from harvest_planner.domain.plans.plan import Plan, Status
from harvest_planner.domain.scenarios.presets import CODES
from harvest_planner.domain.scenarios.settings import settings
from harvest_planner.domain.text import number


def cells(view):
    model = view.model()
    columns = range(model.columnCount())
    return [[model.index(row, c).data() for c in columns] for row in range(model.rowCount())]


def group_names():
    return sorted(group.name() for group in QgsProject.instance().layerTreeRoot().findGroups())


def at_the_first_plan(dialog, part, act):
    """Asks for a proof that takes long, and acts once, when the search has a plan."""
    part("preset").setCurrentIndex(CODES.index("SMIE2"))
    part("gap").setValue(0)

    def watch(progress):
        if progress.best is not None:
            dialog.planner.progressed.disconnect(watch)
            assert part("status").text().startswith("Best so far")
            act()

    dialog.planner.progressed.connect(watch)


def test_with_no_layer_solve_offers_the_sample(part):
    assert part("solve").text() == "&Solve the sample"
    assert "layer" in part("status").text()


def test_two_clicks_map_the_sample_and_fill_the_table(dialog, part, sample, solve):
    plan = solve()
    assert plan.status is Status.OPTIMAL
    assert len(group_names()) == 1
    rows = cells(part("volumes"))
    assert part("volumes").isVisible()
    assert [row[0] for row in rows] == [*map(str, plan.scenario.calendar), "Total"]
    assert rows[-1][-1] == number(plan.total_m3)
    assert [row[-1] for row in rows[:-1]] == [
        number(plan.volumes("year").get((year,), 0)) for year in plan.scenario.calendar
    ]
    assert part("layer").count() == 1
    assert dialog.state.layer is sample


def test_a_plan_replaces_only_that_of_the_same_scenario(part, sample, solve):
    solve()
    solve()
    assert len(group_names()) == 1
    part("min_ending_age_on").click()
    assert solve().mean_ending_age >= 33
    assert group_names() == ["Harvest plan: SMIE10, ending age 33 not counting burnt units"]
    part("preset").setCurrentIndex(CODES.index("SM"))
    assert solve().mean_ending_age >= 33
    assert len(group_names()) == 2


def test_only_the_selection_is_planned(part, sample, solve):
    part("preset").setCurrentIndex(CODES.index("SM"))
    part("min_sale").setValue(0)
    old = [each.id() for each in sample.getFeatures() if each["age"] >= 40][:3]
    sample.selectByIds(old)
    part("selected_only").click()
    assert {cut.fid for cut in solve().cuts} == set(old)


def test_a_bad_value_is_listed_by_unit_and_field_until_it_is_undone(part, sample, solve):
    unit = next(each for each in sample.getFeatures() if not each["burnt"])
    sample.startEditing()
    sample.changeAttributeValue(unit.id(), sample.fields().indexOf("stems_ha"), -9999)
    assert isinstance(solve(), InputError)
    assert part("findings").isVisible()
    assert cells(part("findings"))[0][:2] == [unit["unit"], "stems_ha"]
    sample.rollBack()
    assert isinstance(solve(), Plan)


def test_stop_keeps_the_best_plan(dialog, part, sample, solve):
    at_the_first_plan(dialog, part, part("stop").click)
    assert solve().status is Status.FEASIBLE
    assert len(group_names()) == 1


def test_stop_at_once_gives_no_plan_and_the_next_solve_works(part, sample, solve):
    assert isinstance(solve(meanwhile=part("stop").click), OutOfTimeError)
    assert isinstance(solve(), Plan)


def test_the_next_solve_works_after_the_worker_dies(dialog, part, sample, solve, engine_client):
    at_the_first_plan(dialog, part, lambda: os.kill(engine_client.process_id, signal.SIGKILL))
    solve()
    assert "stopped unexpectedly" in part("error_message").text()
    part("gap").setValue(5)
    assert isinstance(solve(), Plan)


def test_the_layer_may_be_removed_during_a_solve(dialog, sample, solve):
    plan = solve(meanwhile=lambda: QgsProject.instance().removeMapLayer(sample.id()))
    assert plan.total_m3 > 0
    assert dialog.state.layer is None


def test_closing_the_project_abandons_the_solve(dialog, part, sample, solve):
    part("min_ending_age_on").click()
    part("solve").click()
    QgsProject.instance().clear()
    assert not dialog.planner.is_busy
    part("open_sample").click()
    assert solve().scenario.min_ending_age is None
    assert len(group_names()) == 1


@pytest.mark.parametrize("name", settings())
def test_every_setting_has_a_box_that_changes_it(name, dialog, part):
    setting, box = settings()[name], part(name)
    if not box.isEnabled():
        part(f"{name}_on").click()
    before = getattr(dialog.state.scenario, name)
    assert box.value() == pytest.approx(before * setting.scale)
    box.stepBy(-1 if before == setting.high else 1)
    after = getattr(dialog.state.scenario, name)
    assert after != before
    assert after * setting.scale == pytest.approx(box.value())
    assert setting.tooltip in box.toolTip()


def test_typing_a_decimal_is_not_interrupted(dialog, part):
    box = part("mortality")
    box.selectAll()
    QTest.keyClicks(box, box.locale().toString(12.5))
    QTest.keyClick(box, Qt.Key.Key_Tab)
    assert dialog.state.scenario.mortality == 0.125


def test_rules_that_contradict_each_other_hold_solve_back(dialog, part, sample):
    part("min_thin_age").setValue(60)
    assert not part("solve").isEnabled()
    assert "thinning" in part("status").text()
    part("max_thin_age").setValue(70)
    assert part("solve").isEnabled()
    assert dialog.state.scenario.min_thin_age == 60


@pytest.mark.parametrize(("name", "value"), [("min_sale", 900), ("max_change", 5000)])
def test_restore_defaults_returns_to_the_chosen_preset(name, value, dialog, part):
    part("preset").setCurrentIndex(CODES.index("SMIE2"))
    part("years").setValue(4)
    before = dialog.state.scenario
    part(name).setValue(value)
    assert dialog.state.scenario.name != before.name
    part("restore_defaults").click()
    assert dialog.state.scenario == before


def test_the_sample_keeps_what_the_user_chose(dialog, part):
    part("preset").setCurrentIndex(CODES.index("SMG"))
    part("open_sample").click()
    assert dialog.state.scenario.name == "SMG"


def test_chosen_fields_are_kept_for_each_layer(dialog, part, sample):
    other = QgsVectorLayer("Polygon?crs=EPSG:3763&field=<b>anos:integer", "other", "memory")
    QgsProject.instance().addMapLayer(other)
    part("layer").setLayer(other)
    assert "No field gives the age." in part("fields_summary").text()
    part("field_age").setCurrentText("<b>anos")
    assert "No field gives the age." not in part("fields_summary").text()
    part("layer").setLayer(sample)
    assert dialog.state.fields[Role.AGE] == "age"
    part("layer").setLayer(other)
    assert dialog.state.fields[Role.AGE] == "<b>anos"


@pytest.fixture
def old_stand(dialog):
    """One stand that is ready to fell, with a field called fid and no area field."""
    names = ("fid", "age", "site_index", "stems_ha", "basal_area")
    layer = QgsVectorLayer(
        "Polygon?" + "&".join(f"field={name}:integer" for name in names), "stand", "memory"
    )
    stand = QgsFeature()
    stand.setAttributes([77, 50, 18, 500, 40])
    stand.setGeometry(QgsGeometry.fromWkt("POLYGON((0 0, 400 0, 400 250, 0 250, 0 0))"))
    layer.dataProvider().addFeatures([stand])
    layer.setCrs(QgsCoordinateReferenceSystem.fromProj("+proj=tmerc +lon_0=-7.7 +ellps=GRS80"))
    QgsProject.instance().addMapLayer(layer)
    dialog.state.set_field(Role.UNIT, "fid")
    return layer


def test_the_area_is_measured_in_a_custom_crs(old_stand, solve):
    (cut,) = solve().cuts
    assert (cut.unit, cut.fid) == ("77", 1)
    assert cut.area_ha == pytest.approx(10, rel=1e-3)  # 400 m by 250 m


def test_no_area_is_made_up_without_a_crs(old_stand, solve):
    old_stand.setCrs(QgsCoordinateReferenceSystem())
    assert isinstance(solve(), InputError)


def test_a_unit_with_an_area_needs_no_shape(dialog, old_stand, solve):
    old_stand.dataProvider().changeGeometryValues({1: QgsGeometry()})
    dialog.state.set_field(Role.AREA_HA, "fid")
    assert solve().cuts[0].area_ha == 77


def test_the_keyboard_goes_down_the_first_tab_and_enter_solves(dialog, part, sample, wait_until):
    dialog.activateWindow()
    wait_until(dialog.isActiveWindow)
    part("layer").setFocus()
    visited = []
    for _ in range(7):
        QTest.keyClick(dialog.focusWidget(), Qt.Key.Key_Tab)
        visited.append(dialog.focusWidget().objectName())
    assert " ".join(visited) == (
        "open_file open_sample colour_age change_fields check_units solve help"
    )
    part("tabs").setCurrentWidget(part("rules_page"))
    part("years").setFocus()
    QTest.keyClick(part("years"), Qt.Key.Key_Return)
    assert wait_until(lambda: dialog.state.plan).total_m3 > 0


def test_longer_tab_titles_widen_the_dialog_and_do_not_scroll(dialog, part, wait_until):
    tabs = part("tabs")
    for index in range(tabs.count()):
        tabs.setTabText(index, "Resultados do plano")
    wait_until(lambda: tabs.tabBar().tabRect(tabs.count() - 1).right() <= tabs.width(), 5)
    assert tabs.tabBar().width() >= tabs.tabBar().sizeHint().width()
