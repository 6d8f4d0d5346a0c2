"""The closest plan, the check of the units, and opening files, in the dialog."""

import zipfile

import pytest
from qgis.core import QgsVectorLayer
from qgis.PyQt.QtWidgets import QInputDialog

from harvest_planner.domain.errors import InputError
from harvest_planner.domain.plans.plan import Status
from harvest_planner.ui.map.plan_layers import plan_group
from harvest_planner.ui.printing.pages import page_variables

HEADER = "Talhão;Baldio;Área (ha);Idade;IQE;N;G\n"
ROW = "1a;Seirós;12,5;45;18;400;25,5\n"


def layer_names(dialog):
    group = plan_group(dialog.state.project, dialog.state.scenario.name)
    return [node.name() for node in group.findLayers()]


def selected(layer):
    return [each["unit"] for each in layer.selectedFeatures()]


@pytest.fixture
def opened(dialog, wait_until):
    def open_file(path):
        before = dialog.state.layer
        dialog.opener.open(path)
        return wait_until(lambda: dialog.state.layer is not before and [dialog.state.layer])[0]

    return open_file


def test_the_closest_plan_is_marked_and_an_offer_mends_it(
    dialog, part, project, forest, edit, solve, wait_until
):
    edit("a/b", burnt=1)
    dialog.state.change_settings(min_sale=300)
    plan = solve()
    assert plan.status is Status.CLOSEST
    assert plan_group(project, "Mine").name().startswith("(closest)")
    assert "Broken rules" in layer_names(dialog)
    assert "Minimum sale (a/b, 2027)" in page_variables(dialog.state.kept_plan)["harvest_warning"]
    assert "Unit a/b is burnt" in part("broken").item(0).text()
    part("broken").setCurrentRow(0)
    assert selected(forest) == ["a/b"]
    wait_until(lambda: part("offer_0")).click()
    wait_until(lambda: dialog.state.plan is not plan and not dialog.planner.is_busy)
    salvage = next(cut.volume_m3 for cut in plan.cuts if cut.unit == "a/b")
    assert dialog.state.plan.status is Status.OPTIMAL
    assert dialog.state.scenario.min_sale == int(salvage)
    assert "Broken rules" not in layer_names(dialog)
    assert not plan_group(project, "Mine").name().startswith("(")


def test_units_with_errors_can_be_left_out(dialog, part, forest, edit, solve, wait_until):
    edit("=1+1", site_index=165)
    assert isinstance(solve(), InputError)
    part("findings").selectRow(0)
    assert selected(forest) == ["=1+1"]
    part("skip_and_solve").click()
    plan = wait_until(lambda: not dialog.planner.is_busy and dialog.state.plan)
    assert plan.left_out == ("=1+1",)
    assert "Left out (errors)" in layer_names(dialog)
    assert "=1+1" in part("left_out").text()
    assert "=1+1" in page_variables(dialog.state.kept_plan)["harvest_warning"]
    part("skip_invalid").click()
    assert isinstance(solve(), InputError)


def test_the_check_lists_without_solving(dialog, part, forest, edit, wait_until):
    edit("=1+1", stems_ha=-9999)
    part("check_units").click()
    wait_until(lambda: not dialog.planner.is_busy)
    assert part("error_message").text().startswith("Errors: 1.")
    assert dialog.state.plan is None


def test_a_spreadsheet_with_a_title_is_opened_and_planned(opened, solve, tmp_path):
    path = tmp_path / "inventário.csv"
    path.write_text(f"Inventário de 2026\n\n{HEADER}{ROW}", encoding="cp1252")
    assert opened(path).supportsEditing()
    [cut] = solve().cuts
    assert (cut.unit, cut.owner, cut.area_ha) == ("1a", "Seirós", 12.5)


def test_the_user_picks_among_several_tables(dialog, tmp_path, wait_until):
    with zipfile.ZipFile(tmp_path / "both.zip", "w") as archive:
        archive.writestr("north.csv", HEADER + ROW)
        archive.writestr("south.csv", HEADER + ROW.replace("1a", "9z"))
    dialog.opener.open(tmp_path / "both.zip")
    question = wait_until(lambda: dialog.findChild(QInputDialog, "which_layer"))
    question.setTextValue("south")
    question.accept()
    layer = wait_until(lambda: dialog.state.layer)
    assert [each["Talhão"] for each in layer.getFeatures()] == ["9z"]


@pytest.mark.parametrize("provider", ["ogr", "delimitedtext"])
def test_accents_that_qgis_misreads_are_spelt_right(project, solve, tmp_path, provider):
    path = tmp_path / "units.csv"
    path.write_text("unit;owner;area_ha;age;iqe;n;g\n" + ROW, encoding="cp1252")
    source = str(path) if provider == "ogr" else f"{path.as_uri()}?delimiter=;&geomType=none"
    project.addMapLayer(QgsVectorLayer(source, "units", provider))
    assert solve().owners == ("Seirós",)


@pytest.mark.parametrize("by_button", [False, True])
@pytest.mark.parametrize(
    "name", ["talhoes_cp1252.zip", "degrees_no_area.geojson", "mercator_no_area.gpkg"]
)
def test_awkward_files_give_the_clean_plan(project, opened, solve, data, name, by_button):
    path = data / "awkward" / name
    if by_button:
        opened(path)
    else:
        project.addMapLayer(QgsVectorLayer(f"/vsizip/{path}" if "zip" in name else str(path), "x"))
    plan = solve()
    assert plan.total_m3 == pytest.approx(342_623, rel=1e-3)
    assert "Seirós" in plan.owners


def test_the_flawed_file_gets_one_report(opened, solve, data):
    opened(data / "awkward/flawed.gpkg")
    findings = solve().findings
    assert {each.unit for each in findings if each.is_error} == {"101a", "103b", "106c", "110a"}
    assert {"113b (2)", "116c", "120a", "123b"} <= {each.unit for each in findings}
