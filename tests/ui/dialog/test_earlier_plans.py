"""A plan that leaves the map is kept, can be gone back to, and is cleared only when asked."""

import shutil
from dataclasses import replace

import pytest
from qgis.core import QgsVectorLayer
from qgis.PyQt.QtCore import QDate, QEvent, QTimer
from qgis.PyQt.QtWidgets import QAction, QApplication, QMessageBox

from harvest_planner.ui.dialog.main_dialog import MainDialog
from harvest_planner.ui.map.plan_files import layer_file, profile_folder, read_plan
from harvest_planner.ui.map.plan_layers import plan_group, solved_plans

YES, CANCEL = QMessageBox.StandardButton.Yes, QMessageBox.StandardButton.Cancel


@pytest.fixture
def state(dialog):
    return dialog.state


@pytest.fixture
def replaced(state, forest, solve):
    """A plan, after one that cuts less has taken its place."""
    first = solve()
    state.change_settings(min_cut_age=70)
    assert solve().total_m3 < first.total_m3
    return first


@pytest.fixture
def listed(dialog, part):
    """Opens the window anew, and returns its rows."""

    def open_window():
        if part("earlier_plans_window"):
            part("earlier_plans_window").close()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        dialog.findChild(QAction, "open_earlier_plans").trigger()
        table = part("earlier_plans_table")
        columns = range(table.columnCount())
        return [[table.item(r, c).text() for c in columns] for r in range(table.rowCount())]

    return open_window


@pytest.fixture
def go_back(listed, part):
    def press(row=0):
        listed()
        part("earlier_plans_table").selectRow(row)
        part("go_back").click()
        assert not part("earlier_plans_window").isVisible()

    return press


@pytest.fixture
def clear(listed, part):
    """Returns the question that was asked, if any, and what the window then says."""

    def press(answer=YES, button="clear_all"):
        asked, timer = [], QTimer(singleShot=True, interval=0)

        def reply():
            box = QApplication.activeModalWidget()
            asked.append(box.text())
            box.button(answer).click()

        listed()
        timer.timeout.connect(reply)
        timer.start()
        part(button).click()
        timer.stop()
        return "".join(asked), part("earlier_plans_news").text()

    return press


def reopen(project, file=None):
    file = str(file or project.fileName())
    project.clear()
    assert project.read(file)


def test_the_plan_tab_offers_them_once_there_are_any(part, project, forest, solve, listed):
    plan = solve()
    layers = set(project.mapLayers())
    assert not part("earlier_plans").isVisible()
    solve()
    assert part("earlier_plans").isVisible()
    assert part("earlier_plans").text() == "Earlier plans (1)…"
    assert set(project.mapLayers()) == layers
    part("earlier_plans").click()
    assert part("earlier_plans_window").isVisible()
    ((name, when, *rest),) = listed()
    assert (name, rest) == ("Mine", ["Proven plan", "Unchanged", "2027", f"{plan.total_m3:,.0f}"])
    assert QDate.fromString(when[:10], "yyyy-MM-dd").daysTo(QDate.currentDate()) in (0, 1)


def test_a_plan_that_breaks_rules_is_listed_as_such(state, forest, solve, listed):
    state.change_settings(min_ending_age=200)
    solve()
    solve()
    assert listed()[0][2] == "Breaks rules"


def test_going_back_swaps_the_plans_and_their_settings(
    state, part, project, replaced, go_back, out_of_date
):
    second, layers = state.plan, set(project.mapLayers())
    go_back()
    assert (state.plan, state.scenario, out_of_date()) == (replaced, replaced.scenario, False)
    assert (part("min_cut_age").value(), set(project.mapLayers())) == (40, layers)
    (solved,) = solved_plans(project)
    assert {read_plan(layer_file(each)).total_m3 for each in solved.layers.values()} == {
        replaced.total_m3
    }
    go_back()
    assert (state.plan, part("min_cut_age").value(), out_of_date()) == (second, 70, False)
    assert len(state.archive.earlier()) == 1


def test_a_plan_of_other_units_comes_back_out_of_date(
    state, forest, solve, edit, go_back, listed, out_of_date
):
    solve()
    edit("O'Neil", burnt=1)
    solve()
    assert not out_of_date()
    assert listed()[0][3] == "Changed"
    go_back()
    assert state.kept_plan.units_changed  # before the layer has been read again
    assert out_of_date()
    forest.rollBack()
    assert not out_of_date()
    go_back()
    assert out_of_date()


def test_they_follow_a_new_name(state, replaced, go_back, listed):
    state.rename_scenario("<b>São João")
    assert [row[0] for row in listed()] == ["<b>São João"]
    go_back()
    assert [*state.scenarios] == [read_plan(state.plan_path).scenario.name] == ["<b>São João"]


@pytest.mark.parametrize("is_deleted", [False, True])
def test_a_name_that_tells_the_settings_goes_back_too(
    is_deleted, state, forest, solve, go_back, listed
):
    state.delete_scenario()
    state.change_settings(min_sale=0)
    first = solve()
    state.change_settings(min_cut_age=70)
    assert solve().scenario.name != first.scenario.name
    if is_deleted:
        state.delete_scenario()
    assert listed()[-1][0] == first.scenario.name
    go_back(row=int(is_deleted))
    assert (state.scenario, [*state.scenarios]) == (first.scenario, [first.scenario.name])
    assert (state.book.named, len(state.archive.earlier(first.scenario.name))) == (set(), 1)


def test_a_comparison_keeps_the_plans_that_it_replaces(
    dialog, state, part, replaced, listed, wait_until
):
    state.add_scenario(replace(state.scenario, name="Other"))
    for _ in range(2):
        part("compare_ticked").click()
        wait_until(lambda: not dialog.planner.is_busy)
    assert (len(state.archive.earlier("Mine")), state.archive.earlier("Other")) == (3, [])
    names = [row[0] for row in listed()]
    assert (names, part("every_scenario").isChecked()) == (["Mine"] * 3, True)
    part("every_scenario").click()
    assert (part("earlier_plans_table").rowCount(), part("clear_all").isEnabled()) == (0, False)


def test_a_deleted_scenario_comes_back_with_its_plan(state, project, replaced, go_back, listed):
    state.delete_scenario()
    assert project.write()
    reopen(project)
    assert [row[0] for row in listed()] == ["Mine", "Mine"]
    go_back(row=1)
    assert (state.plan, state.scenario) == (replaced, replaced.scenario)


def test_a_plan_removed_from_the_layer_panel_is_an_earlier_one(
    state, part, project, forest, solve, go_back, out_of_date
):
    plan, group = solve(), plan_group(project, "Mine")
    project.removeMapLayers(group.findLayerIds())
    project.layerTreeRoot().removeChildNode(group)
    assert (state.plan, part("earlier_plans_only").isVisible()) == (None, True)
    go_back()
    assert (state.plan, out_of_date()) == (plan, False)


def test_plans_that_were_never_saved_are_found_again(
    state, project, forest, solve, go_back, out_of_date
):
    solve()
    assert project.write()
    state.change_settings(min_cut_age=70)
    lost = solve()
    reopen(project)
    go_back()
    assert (state.plan, out_of_date()) == (lost, False)


@pytest.mark.parametrize("is_copied", [False, True])
def test_they_move_with_the_projects_folder(
    is_copied, state, project, replaced, go_back, tmp_path, tmp_path_factory, out_of_date
):
    state.rename_scenario("Renamed")
    assert project.write()
    project.clear()
    there = tmp_path_factory.mktemp("moved") / "there"
    (shutil.copytree if is_copied else shutil.move)(tmp_path, there)
    reopen(project, there / "forest.qgz")
    go_back()
    assert (state.plan.cuts, state.scenario.name, out_of_date()) == (
        replaced.cuts,
        "Renamed",
        False,
    )
    assert {file.parent for file in state.plan_files()} == {there / "forest_plans"}


def test_save_as_gives_each_project_its_own(state, project, replaced, clear, go_back, tmp_path):
    assert project.write()
    assert project.write(str(tmp_path / "second.qgs"))
    reopen(project, tmp_path / "forest.qgz")
    assert clear()[1] == "Plans cleared: 1."
    reopen(project, tmp_path / "second.qgs")
    go_back()
    assert state.plan == replaced
    assert [file.parent.name for file in state.plan_files()] == ["second_plans"] * 2


def test_they_outlast_a_save_as_that_the_plugin_did_not_see(
    dialog, project, replaced, tmp_path, qgis_iface, engine_client
):
    assert project.write()
    dialog.shutdown()
    (tmp_path / "other").mkdir()
    assert project.write(str(tmp_path / "other" / "second.qgz"))
    reopen(project)
    again = MainDialog(qgis_iface, engine_client)
    try:
        assert project.write()
        (record,) = again.state.archive.earlier("Mine")
        assert (record.path.parent.name, read_plan(record.path)) == ("second_plans", replaced)
    finally:
        again.shutdown()
        again.deleteLater()


def test_a_first_save_takes_them_along(state, project, forest, solve, go_back, tmp_path):
    project.setFileName("")
    first, path = solve(), state.plan_path
    solve()
    assert (path.parent, read_plan(path)) == (profile_folder(), first)
    assert project.write(str(tmp_path / "Pena.qgz"))
    reopen(project)
    go_back()
    assert (state.plan, state.plan_path.parent) == (first, tmp_path / "Pena_plans")


def test_clearing_asks_first_and_says_how_many(state, part, project, replaced, solve, clear):
    solve()
    solve()
    assert project.write()
    newest, *older = (record.path for record in state.archive.earlier())
    assert clear(CANCEL)[0].startswith("Clear 3 earlier plans?")
    assert newest.exists()
    assert clear(button="clear_selected")[0].startswith("Clear 1 earlier plan?")
    assert [file.exists() for file in (newest, *older)] == [False, True, True]
    assert clear()[1] == "Plans cleared: 2."
    assert [*newest.parent.glob("*.gpkg")] == [state.plan_path]
    assert not part("earlier_plans").isVisible()
    reopen(project)  # as it was saved, with the three in its list
    assert state.archive.earlier() == []


@pytest.mark.parametrize("name", ["forest.qgz", "São & João's.qgs"])
def test_clearing_spares_what_a_project_beside_it_uses(
    name, state, project, forest, solve, clear, tmp_path
):
    project.setFileName(str(tmp_path / name))
    state.rename_scenario("Três")
    solve()
    solve()
    assert project.write()
    backup = shutil.copy(tmp_path / name, tmp_path / f"backup{name[-4:]}")
    solve()
    solve()
    assert project.write()
    question, news = clear()
    assert question.startswith("Clear 1 earlier plan?")
    assert f"Plans that stay: 2. In use by the project {backup.name}." in question
    assert news.startswith("Plans cleared: 1.")
    reopen(project, backup)
    assert len([read_plan(file) for file in state.plan_files()]) == 2


def test_clearing_spares_the_plan_that_the_saved_project_shows(project, forest, solve, clear):
    solve()
    assert project.write()
    solve()
    question, news = clear()
    assert (question, "Save the project first." in news) == ("", True)
    assert project.write()
    assert clear()[1] == "Plans cleared: 1."


def test_clearing_spares_a_plan_that_the_user_added_as_a_layer(state, project, replaced, clear):
    (record,) = state.archive.earlier()
    project.addMapLayer(QgsVectorLayer(f"{record.path}|layername=cuts", "Agreed"))
    assert "In use by the layer “Agreed”." in clear()[1]
    assert record.path.exists()


def test_nothing_is_cleared_beside_a_project_that_cannot_be_read(state, replaced, clear, tmp_path):
    (tmp_path / "torn.qgz").write_text("half a download")
    assert "torn.qgz cannot be read" in clear()[1]
    assert len(state.archive.earlier()) == 1


def test_a_copy_of_the_project_never_deletes_the_originals_files(
    state, project, replaced, clear, tmp_path
):
    assert project.write()
    (record,) = state.archive.earlier()
    reopen(project, shutil.copy(tmp_path / "forest.qgz", tmp_path / "copy.qgz"))
    assert clear()[1] == "Plans cleared: 1."
    assert (state.archive.earlier(), read_plan(record.path)) == ([], replaced)


def test_a_damaged_file_changes_nothing(state, part, replaced, listed):
    plan, scenario = state.plan, state.scenario
    state.archive.earlier()[0].path.write_text("not a GeoPackage")
    listed()
    part("go_back").click()
    assert "plan_Mine_001.gpkg" in part("earlier_plans_news").text()
    assert (state.plan, state.scenario) == (plan, scenario)


def test_a_file_that_holds_another_plan_is_listed_as_what_it_is(state, replaced, listed):
    shutil.copy(state.plan_path, state.archive.earlier()[0].path)
    assert listed()[0][-1] == f"{state.plan.total_m3:,.0f}"


def test_they_go_with_their_forest_when_another_takes_the_scenario(
    state, project, forest, replaced, solve
):
    second = project.addMapLayer(QgsVectorLayer(forest.source(), "second"))
    second.setSubsetString('"age" > 20')
    state.set_layer(second)
    solve()
    (record,) = state.archive.earlier()
    assert (record.scenario, record.layer_id) == ("Mine, forest", forest.id())
    state.go_back_to(record.path)
    assert state.kept_plan.is_of_another_layer(second.id())
    assert {*state.plans} == {"Mine", "Mine, forest"}


def test_they_pass_to_a_working_copy(state, project, forest, replaced, go_back, out_of_date):
    copy = project.addMapLayer(QgsVectorLayer(forest.source(), "copy"))
    copy.setSubsetString('"age" > 20')  # so that its fingerprint differs
    old, new = state.archive.earlier()[0].fingerprint, []
    state.watch.measured.connect(new.append)
    state.set_layer(copy)
    out_of_date()
    state.move_plans(forest.id(), copy.id(), old, new[-1])
    assert (out_of_date(), state.kept_plan.layer_id) == (False, copy.id())
    go_back()
    assert (out_of_date(), state.kept_plan.layer_id) == (False, copy.id())
