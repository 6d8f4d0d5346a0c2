"""The Print tab, read back from the PDFs that it writes."""

import errno
import re
import resource
from itertools import count
from pathlib import Path

import pytest
from qgis.core import QgsFeature, QgsField, QgsGeometry, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, QUrl, pyqtSlot
from qgis.PyQt.QtGui import QDesktopServices

from harvest_planner.domain.text import number
from harvest_planner.ui.layers.cells import text_field
from harvest_planner.ui.map.plan_layers import plan_group, plan_layer
from harvest_planner.ui.map.plan_styles import Table


def test_each_owners_page_has_their_own_cuts_and_names_stay_text(forest, solve, export, pages):
    plan = solve()
    assert export() == ["plan_Mine.xlsx", "plan_Mine_overview.pdf", "plan_Mine_owners.pdf"]
    first, second = pages("plan_Mine_owners.pdf")
    for cut in plan.cuts:
        line = rf"{cut.year} +{cut.action.label} +{re.escape(cut.unit)} .*{number(cut.volume_m3)}"
        assert re.search(line, first)
    assert first.split()[0] == "<b>"
    assert "EPSG:3763" in first
    assert second.split()[0] == "a/b"
    assert second.count("No cut") == 6
    assert f"{number(plan.total_m3)} m³ in all" in pages("plan_Mine_overview.pdf")[0]


def test_damaged_timber_is_told_from_a_burnt_stand(project, forest, solve, export, pages, edit):
    forest.dataProvider().addAttributes([text_field("hp_dead", 10)])
    forest.updateFields()
    edit("a/b", hp_dead="50")
    edit(next(forest.getFeatures())["unit"], burnt=1)
    assert {cut.kind for cut in solve().cuts} >= {"salvage", "damaged"}
    cuts = plan_layer(project, plan_group(project, "Mine"), Table.CUTS)
    rules = {rule.ruleKey(): rule for rule in cuts.renderer().rootRule().descendants()}
    assert rules["2027/damaged"].label().startswith("Salvage of damaged timber")
    for key, is_damaged in (("2027/damaged", True), ("2027/salvage", False)):
        [cut] = cuts.getFeatures(rules[key].filterExpression())
        assert (cut["unit"] == "a/b") == is_damaged
    export()
    first, second = pages("plan_Mine_owners.pdf")
    assert re.search(r"2027 +Salvage +(?!of)", first)
    assert re.search(r"2027 .*a/b .*damaged", second, re.DOTALL)
    assert "No cut" not in re.search(r"^ *2027 .*a/b.*", second, re.MULTILINE)[0]


def test_a_page_for_each_year_and_a_picture_for_each_page(forest, solve, export, pages):
    solve()
    files = export("print_overview", "print_year", "as_png", "as_workbook")
    years = pages("plan_Mine_years.pdf")
    assert ["Clear-cut" in page for page in years] == [False] * 5 + [True]
    assert {"plan_Mine_owners_b.png", "plan_Mine_years_2032.png"} < set(files)
    assert len(files) == 2 + 2 + 6


def test_a_restyled_layout_follows_a_re_solve_and_a_new_name(
    dialog, project, forest, solve, export, pages, edit, out_of_date
):
    solve()
    export("print_owner")
    (layout,) = project.layoutManager().printLayouts()
    layout.itemById("title").setText("For the meeting")
    edit("a/b", burnt=1)
    assert out_of_date()
    export()
    assert "OUT OF DATE" in pages("plan_Mine_overview.pdf")[0]
    plan = solve()
    dialog.state.rename_scenario("[% 1 + 1 %]")
    export()
    (page,) = pages("plan_1_1_overview.pdf")
    assert project.layoutManager().printLayouts() == [layout]
    assert "For the meeting" in page
    assert f"{number(plan.total_m3)} m³ in all. [% 1 + 1 %]" in page
    assert "OUT OF DATE" not in page
    dialog.state.delete_scenario()
    assert project.layoutManager().printLayouts() == []


def test_a_long_schedule_goes_on_over_the_page(forest, solve, export, pages):
    codes = [f"Talhão_da_Senhora_{index:03d}" for index in range(150)]
    for index, code in enumerate(codes):
        unit, x, y = QgsFeature(), 50 * (index % 15), 200 + 50 * (index // 15)
        unit.setAttributes([None, code, "<b>", 60, 18, 400, 30, 0])
        ring = f"{x} {y}, {x + 50} {y}, {x + 50} {y + 50}, {x} {y + 50}, {x} {y}"
        unit.setGeometry(QgsGeometry.fromWkt(f"POLYGON(({ring}))"))
        forest.dataProvider().addFeatures([unit])
    solve()
    files = export("print_overview", "as_png")
    *long, last = pages("plan_Mine_owners.pdf")
    assert "<b> (continued)" in long[1]
    later = [f"plan_Mine_owners_b-{page + 1}.png" for page in range(1, len(long))]
    pictures = {"plan_Mine_owners_b.png", *later, "plan_Mine_owners_a_b.png"}
    assert {name for name in files if name.endswith(".png")} == pictures
    assert last.split()[0] == "a/b"
    assert all(code in "".join(long) for code in codes)


def test_all_plans_get_files_of_their_own(dialog, forest, solve, export):
    solve()
    dialog.state.add_scenario(dialog.state.scenario)
    dialog.state.rename_scenario("mine!")
    solve()
    files = export("print_owner", button="export_all")
    assert len({name.lower() for name in files}) == 3
    assert files[0] == "all_plans.xlsx"


@pytest.mark.parametrize("blocked", ["plan_Mine.xlsx", "plan_Mine_overview.pdf"])
def test_a_file_that_cannot_be_replaced_is_named(forest, solve, export, part, tmp_path, blocked):
    solve()
    (tmp_path / "forest_prints" / blocked / "in the way").mkdir(parents=True)
    assert not any(name.startswith(".") for name in export())
    assert f"{blocked} cannot be written" in part("print_news").text()


@pytest.mark.parametrize("metres", [0, 50_000])
def test_the_overview_follows_a_plan_to_other_years_and_another_place(
    metres, dialog, project, forest, solve, export, pages
):
    solve()
    export("print_owner")
    forest.startEditing()
    for unit in forest.getFeatures():
        forest.translateFeature(unit.id(), metres, 0)
    dialog.state.change_settings(start_year=2040)
    plan = solve()
    export()
    (page,) = pages("plan_Mine_overview.pdf")
    assert all(f"{cut.year} {cut.action.label}" in page for cut in plan.cuts)
    (layout,) = project.layoutManager().printLayouts()
    assert layout.itemById("map").extent().xMinimum() > metres - 1000


def test_a_plan_with_no_map_is_passed_over_by_name(dialog, part, project, forest, solve, export):
    solve()
    table = QgsVectorLayer("None", "table", "memory")
    table.dataProvider().addAttributes(forest.fields())
    table.updateFields()
    table.dataProvider().addFeatures(forest.getFeatures())
    dialog.state.set_layer(project.addMapLayer(table))
    table.addExpressionField("4", QgsField("area_ha", forest.fields().field("age").type()))
    solve()
    assert "no map" in part("status").text()
    assert "plan_Mine_forest_overview.pdf" in export(button="export_all")
    assert "“Mine” have no shapes" in part("print_news").text()


def test_a_chosen_folder_does_not_carry_over_to_another_project(part, project, tmp_path):
    part("print_folder").setFilePath(str(tmp_path))
    project.clear()
    assert not part("print_folder").filePath()


class FileManager(QObject):
    opened = None

    @pyqtSlot(QUrl)
    def open(self, address):
        self.opened = address.toLocalFile()


def test_open_the_folder_opens_the_one_that_was_written(
    forest, solve, export, part, project, tmp_path, request
):
    manager = FileManager()
    QDesktopServices.setUrlHandler("file", manager, "open")
    request.addfinalizer(lambda: QDesktopServices.unsetUrlHandler("file"))
    solve()
    export("as_pdf")
    assert project.write(str(tmp_path / "other.qgz"))
    part("open_print_folder").click()
    assert manager.opened == str(tmp_path / "forest_prints")


@pytest.mark.parametrize(("refusals", "words"), [(3, "Files written"), (99, "Close it in")])
def test_a_pdf_that_is_open_is_replaced_later_or_stays(
    dialog, part, forest, solve, tmp_path, wait_until, monkeypatch, refusals, words
):
    solve()
    old, real, tries = tmp_path / "out" / "plan_Mine_overview.pdf", Path.replace, count()
    old.parent.mkdir()
    old.write_text("old")

    def held(draft, target):
        if target == old and next(tries) < refusals:
            raise PermissionError(errno.EACCES, "in use")
        return real(draft, target)

    monkeypatch.setattr(Path, "replace", held)
    part("print_folder").setFilePath(f'"{old.parent}"')
    part("export_plan").click()
    wait_until(lambda: part("print_panel").export is None)
    assert words in part("print_news").text()
    assert old.read_bytes().startswith(b"old" if refusals > 9 else b"%PDF")
    assert not list(old.parent.glob(".*"))


def test_an_export_never_replaces_a_layers_file(forest, solve, export, part, project, tmp_path):
    solve()
    table = tmp_path / "forest_prints" / "plan_Mine.csv"
    table.parent.mkdir()
    table.write_text("unit,buyer\n1a,Silva\n")
    project.addMapLayer(QgsVectorLayer(str(table), "buyers"))
    export("as_csv")
    assert "would overwrite the layer “buyers”" in part("print_news").text()
    assert table.read_text() == "unit,buyer\n1a,Silva\n"


@pytest.mark.parametrize("toggled", [(), ("as_pdf", "as_png")], ids=["PDF", "PNG"])
def test_a_map_that_finds_no_room_leaves_the_old_one(
    forest, solve, export, part, tmp_path, toggled
):
    solve()
    [name] = export("as_workbook", "print_owner", *toggled)
    file, usual = tmp_path / "forest_prints" / name, resource.getrlimit(resource.RLIMIT_FSIZE)
    before = file.read_bytes()
    resource.setrlimit(resource.RLIMIT_FSIZE, (len(before) - 500, usual[1]))
    try:
        assert export() == [name]
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, usual)
    assert "disk is not full" in part("print_news").text()
    assert file.read_bytes() == before
