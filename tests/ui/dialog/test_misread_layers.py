"""The dialog reads a layer as the command line reads its file, and asks what it must."""

import json
import shutil

import pytest
from misread_cases import CASES, CLEAN
from qgis.core import QgsPointXY, QgsVectorLayer
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtXml import QDomDocument

from harvest_planner.domain.errors import InputError
from harvest_planner.domain.fields.roles import Role
from harvest_planner.ui.planning.project_store import ENTRY


@pytest.fixture
def open_file(dialog, misread, tmp_path, wait_until):
    """As “Open a file…” does, on a copy that QGIS may write to."""

    def open_(name):
        before = dialog.state.layer
        dialog.opener.open(shutil.copy(misread / name, tmp_path / name))
        wait_until(lambda: dialog.state.layer is not before)
        dialog.state.change_settings(start_year=2027)
        return dialog.state.layer

    return open_


def choose(combo, text):
    combo.setCurrentIndex(combo.findText(text))
    combo.activated.emit(combo.currentIndex())


def reopen(project, wait_until, dialog):
    path = project.fileName()
    assert project.write()
    project.clear()
    assert project.read(path)
    wait_until(lambda: dialog.state.watch.is_settled)


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case.file} {case.yields or ''}")
def test_each_file_gives_the_right_plan_or_a_stop(
    dialog, open_file, solve, misread, wait_until, case
):
    opened, state = [], dialog.state
    dialog.opener.opened.connect(opened.extend)
    open_file(case.file)
    state.change_settings(**dict(case.settings))
    for role, name in case.fields:
        state.set_field(Role(role), name)
    state.set_species(dict(case.species))
    if case.yields:
        dialog.opener.copy(misread / case.yields, kind="yields")
        wait_until(lambda: state.tables)
    result = solve()
    assert case.words in " ".join(map(str, [*opened, *result.findings]))
    if case.expected is None:
        assert isinstance(result, InputError)
    else:
        assert result.total_m3 == pytest.approx(case.expected, abs=0.6)


@pytest.mark.parametrize(
    "case",
    [c for c in CASES if c.file.endswith(".csv") and not (c.yields or c.settings or c.species)],
    ids=lambda case: case.file,
)
def test_a_table_that_qgis_has_opened_is_read_alike(dialog, project, solve, misread, case):
    uri = f"{(misread / case.file).as_uri()}?geomType=none&detectTypes=yes"
    project.addMapLayer(QgsVectorLayer(uri, "table", "delimitedtext"))
    dialog.state.change_settings(start_year=2027)
    total = getattr(solve(), "total_m3", None)
    assert total == (None if case.expected is None else pytest.approx(case.expected, abs=0.6))


def test_species_are_answered_where_the_solve_stops(
    dialog, part, project, open_file, solve, out_of_date, wait_until
):
    open_file("01-species.csv")
    solve()
    asked = part("species_asked")
    assert (asked.isVisible(), list(asked.combos)) == (True, ["Sobreiro", "Eucalipto", "Carvalho"])
    for combo in asked.combos.values():
        choose(combo, "Forest that is never cut")
    assert round(solve().total_m3) == 4046
    assert "Never cut: 30 ha" in part("forest_summary").text()
    reopen(project, wait_until, dialog)
    assert not out_of_date()
    part("change_fields").click()
    combos = part("species").combos
    assert combos["Pinheiro-bravo"].currentText() == "Maritime pine"
    assert combos["Sobreiro"].currentText() == "Forest that is never cut"
    choose(combos["Sobreiro"], "Not forest")
    assert out_of_date()


def test_a_yield_table_is_made_filled_in_and_used(
    dialog, part, open_file, solve, wait_until, qgis_iface, monkeypatch
):
    shown = []
    monkeypatch.setattr(qgis_iface, "showAttributeTable", shown.append, raising=False)
    open_file("01-species.csv")
    solve()
    choose(part("species_asked").combos["Carvalho"], "Not forest")
    part("offer_yields").click()
    [table] = wait_until(lambda: shown)
    assert {row["curve"] for row in table.getFeatures()} == {"Sobreiro", "Eucalipto"}
    for row in (each for each in table.getFeatures() if each["age"] == 40):
        table.changeAttributeValue(row.id(), table.fields().indexOf("volume_m3_ha"), 200)
    assert round(solve().total_m3) == 4046 + 2000
    table.rollBack()


def test_two_fields_for_one_role_are_asked_about(dialog, part, project, solve, misread, tmp_path):
    text = (misread / "05-two-areas.csv").read_text("utf-8").replace("total prédio", "ha")
    (tmp_path / "two.csv").write_text(text, "utf-8")
    project.addMapLayer(QgsVectorLayer(str(tmp_path / "two.csv"), "two"))
    assert "could each hold “Area (ha)”" in part("fields_summary").text()
    assert (part("field_area_ha").currentText(), type(solve())) == ("(choose one)", InputError)
    choose(part("field_area_ha"), "Área (talhão)")
    assert round(solve().total_m3) == CLEAN


def test_the_forest_ages_when_the_first_year_moves(
    dialog, part, project, open_file, solve, out_of_date, wait_until
):
    open_file("clean.gpkg")
    assert solve().forest.ages == (20, 50)
    reopen(project, wait_until, dialog)
    part("start_year").setValue(2028)
    assert "The figures are for 2027." in part("fields_summary").text()
    assert solve().forest.ages == (21, 51)
    part("start_year").setValue(2026)
    assert solve().forest.ages == (20, 50)
    part("figures_year").setValue(2020)
    assert out_of_date()
    assert solve().forest.ages == (26, 56)


def test_a_project_of_format_1_takes_the_year_from_its_plan(
    dialog, part, project, open_file, solve, out_of_date
):
    open_file("clean.gpkg")
    solve()
    stored = json.loads(project.readEntry(*ENTRY)[0])
    del stored["answers"]
    project.writeEntry(*ENTRY, json.dumps({**stored, "format_version": 1}))
    project.readProject.emit(QDomDocument())
    assert (dialog.state.answers.survey_year, out_of_date()) == (None, False)
    part("start_year").setValue(2029)
    assert solve().forest.ages == (22, 52)


@pytest.mark.filterwarnings("ignore:QgsVectorLayer.splitFeatures")
def test_a_unit_split_in_qgis_gains_nothing_and_its_parts_keep_their_names(
    dialog, part, open_file, solve
):
    layer = open_file("clean.gpkg")
    dialog.state.change_settings(min_sale=0)
    whole = solve().total_m3
    box = next(layer.getFeatures()).geometry().boundingBox()
    x = box.xMinimum() + 0.3 * box.width()
    layer.startEditing()
    layer.splitFeatures([QgsPointXY(x, box.yMinimum() - 9), QgsPointXY(x, box.yMaximum() + 9)])

    def parts():
        plan = solve()
        assert plan.total_m3 == pytest.approx(whole)
        return {cut.unit: round(cut.area_ha, 1) for cut in plan.cuts if cut.unit[0] == "A"}

    assert parts() == {"A": 7, "A (2)": 3}
    assert layer.commitChanges()
    assert parts() == {"A": 7, "A (2)": 3}
    part("tabs").setCurrentWidget(part("this_year_tab"))
    small = min(layer.getFeatures(), key=lambda each: each.geometry().area())
    layer.selectByIds([small.id()])
    assert "1,214 m³" in part("unit_story").text()


def test_polygons_in_the_project_can_take_the_figures_of_their_file(
    dialog, part, project, solve, misread, tmp_path, wait_until
):
    path = shutil.copy(misread / "13-related.gpkg", tmp_path)
    layer = project.addMapLayer(QgsVectorLayer(f"{path}|layername=stands", "stands"))
    assert isinstance(solve(), InputError)
    assert part("whole_file").isVisible()
    part("whole_file").click()
    wait_until(lambda: dialog.state.layer is not layer)
    assert round(solve().total_m3) == CLEAN


def test_a_group_of_findings_opens_by_mouse_and_by_key(part, open_file, solve):
    open_file("08-remeasured.csv")
    solve()
    table = part("notes")
    model = table.model()
    assert (model.rowCount(), model.index(0, 0).data()) == (1, "▸ 4 units")
    where = table.visualRect(model.index(0, 2)).center()
    QTest.mouseClick(table.viewport(), Qt.MouseButton.LeftButton, pos=where)
    assert [model.index(row, 0).data() for row in range(5)] == ["▾ 4 units", *"ABCD"]
    QTest.keyClick(table, Qt.Key.Key_Left)
    assert model.rowCount() == 1


def test_a_field_in_months_is_edited_under_its_own_name(part, open_file):
    open_file("02-months.csv").selectByIds([1])
    part("tabs").setCurrentWidget(part("this_year_tab"))
    labels = part("units_panel").findChildren(type(part("units_heading")))
    assert [each.text() for each in labels if each.buddy() is part("unit_age")] == ["Idade (meses)"]
