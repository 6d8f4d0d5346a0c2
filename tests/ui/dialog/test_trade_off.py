"""The window “What does a rule cost?”, on the real worker."""

import zipfile

import pytest
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QFileDialog

from harvest_planner.domain.text import number
from harvest_planner.ui.map.plan_files import read_plan
from harvest_planner.ui.map.plan_layers import plan_group

# The three equal units are 65, 30 and 19 years old at the end: a mean of 38 if none is felled,
# and about 16 if the oldest is. So a floor of 10 is free, 30 spares it, and 50 has no plan.
FREE, DEAR, IMPOSSIBLE = 10, 30, 50


@pytest.fixture
def window(part):
    part("open_tradeoff").click()
    return part("tradeoff_window")


@pytest.fixture
def draw(window, part, wait_until):
    def press(*span, points=3):
        part("tradeoff_own_range").setChecked(bool(span))
        for end, value in zip(("from", "to"), span):
            part(f"tradeoff_{end}").setValue(value)
        part("tradeoff_points").setValue(points)
        part("tradeoff_start").click()
        wait_until(lambda: not window.run.is_busy)
        return window.run.curve

    return press


@pytest.fixture
def curve(forest, draw):
    return draw(FREE, IMPOSSIBLE)


@pytest.fixture
def save(window, part, wait_until, monkeypatch):
    def press(button, path):
        monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(path), ""))
        part(button).click()
        wait_until(lambda: not window.run.is_busy)

    return press


def test_points_appear_one_by_one_with_their_price(forest, window, draw, part):
    rows = []
    window.run.progressed.connect(lambda _: rows.append(part("tradeoff_table").rowCount()))
    free, dear, impossible = draw(FREE, IMPOSSIBLE).points
    assert {1, 2, 3} <= set(rows)
    assert {cut.unit for cut in free.plan.cuts} - {cut.unit for cut in dear.plan.cuts} == {"O'Neil"}
    assert impossible.objective is None
    assert part("tradeoff_price").text().startswith("Each further year of ending age costs about")
    assert part("tradeoff_table").item(2, 3).text() == "No plan keeps every rule"
    assert "No plan found" in part("tradeoff_chart").accessibleDescription().splitlines()[2]


def test_the_range_is_found_and_the_cost_may_be_in_money(forest, window, draw, part):
    part("tradeoff_aim").setCurrentIndex(1)
    curve = draw()
    assert all(point.objective == pytest.approx(point.plan.npv) for point in curve.points)
    assert DEAR < curve.points[-1].value <= 38
    assert "€" in part("tradeoff_price").text()
    assert not window.run.out_of_date


def test_a_click_or_a_key_shows_a_map_and_leaves_the_project_alone(curve, part, project, forest):
    def mapped():
        cuts = next(e for e in part("tradeoff_map").layers() if e.name().startswith("Cuts"))
        return {cut["unit"] for cut in cuts.getFeatures()}

    chart = part("tradeoff_chart")
    chart.grab()
    QTest.mouseClick(chart, Qt.MouseButton.LeftButton, pos=chart.place_of(0).toPoint())
    assert "O'Neil" in mapped()
    QTest.keyClick(chart, Qt.Key.Key_Right)
    assert mapped() == {"=1+1"}
    QTest.keyClick(part("tradeoff_table"), Qt.Key.Key_Down)
    assert chart.chosen == 2
    assert "No plan keeps every rule" in part("tradeoff_point").text()
    assert list(project.mapLayers().values()) == [forest]


def test_a_kept_point_is_a_scenario_that_outlives_its_curve(
    curve, window, part, dialog, project, out_of_date, solve
):
    part("tradeoff_table").selectRow(1)
    part("tradeoff_keep").click()
    assert not part("tradeoff_keep").isEnabled()
    assert not window.run.out_of_date
    window.run.discard()
    state, name = dialog.state, "Mine, Lowest mean age at the end 30 years"
    assert (state.scenario.name, state.scenario.min_ending_age) == (name, DEAR)
    assert state.scenarios["Mine"].min_ending_age is None
    assert plan_group(project, name).isVisible()
    assert read_plan(state.plan_path).scenario == state.scenario
    assert not out_of_date()
    assert solve().total_m3 == pytest.approx(curve.points[1].objective)


def test_a_curve_goes_out_of_date_and_back(curve, dialog, part, forest, edit, wait_until):
    stale = part("tradeoff_stale")
    dialog.state.change_settings(min_ending_age=20)
    assert not stale.text()
    dialog.state.change_settings(min_sale=5)
    assert "the settings have changed" in stale.text()
    dialog.state.change_settings(min_sale=0)
    edit("a/b", age=15)
    wait_until(lambda: "the units have changed" in stale.text())
    forest.rollBack()
    wait_until(lambda: not stale.text())


def test_a_point_kept_after_an_edit_is_out_of_date(curve, part, edit, out_of_date):
    edit("a/b", age=15)
    part("tradeoff_keep").click()
    assert out_of_date()


def test_it_goes_to_a_page_and_a_workbook(forest, dialog, draw, part, save, pages, tmp_path):
    dialog.state.rename_scenario("[% 1+1 %] <b>")
    curve = draw(FREE, IMPOSSIBLE)
    dialog.state.change_settings(min_sale=5)
    save("tradeoff_print", tmp_path / "forest_prints" / "curve")
    (page,) = pages("curve.pdf")
    for text in ("[% 1+1 %] <b>", "Each further year", "Out of date", "No plan keeps every rule"):
        assert text in page
    assert number(curve.points[0].objective) in page
    save("tradeoff_workbook", tmp_path / "curve.xlsx")
    with zipfile.ZipFile(tmp_path / "curve.xlsx") as book:
        assert b'name="Trade-off"' in book.read("xl/workbook.xml")
    for button in ("tradeoff_print", "tradeoff_workbook"):
        save(button, tmp_path / "curve.xlsx" / button)
        assert "folder" in part("tradeoff_status").text()
        assert not part("tradeoff_status").text().startswith("Written")


def test_a_long_table_is_printed_whole(forest, draw, save, pages, tmp_path):
    draw(1, 50, points=50)
    save("tradeoff_print", tmp_path / "forest_prints" / "curve.pdf")
    firsts = [line.split()[0] for line in "".join(pages("curve.pdf")).splitlines() if line.strip()]
    assert {f"{age}.0" for age in range(1, 51)} <= set(firsts)


def test_stop_keeps_the_points_so_far(sample, window, draw, part):
    window.run.progressed.connect(lambda news: news.point and part("tradeoff_stop").click())
    assert 1 <= len(draw(15, 25, points=50).points) < 50
    assert part("tradeoff_status").text().startswith("Stopped.")
    assert part("tradeoff_print").isEnabled()


def test_files_go_with_their_curve(curve, window, draw, part, project, wait_until):
    first = window.run.request.folder
    assert len(list(first.glob("*.gpkg"))) == 3
    part("tradeoff_start").click()
    second = window.run.request.folder
    wait_until(lambda: window.run.points)
    project.clear()
    assert not first.exists()
    assert not second.exists()
    assert not window.run.is_busy
    assert not part("tradeoff_map").layers()


def test_what_is_wrong_is_told_in_words(window, draw, part, request):
    assert draw() is None
    assert part("tradeoff_status").text().startswith("Pick a layer of units")
    request.getfixturevalue("forest")
    assert draw(FREE, FREE) is None
    assert part("tradeoff_status").text().startswith("Both ends of the range are the same")
    request.getfixturevalue("edit")("a/b", age=-4)
    assert draw(FREE, DEAR) is None
    assert part("tradeoff_findings").isVisible()
    assert part("tradeoff_start").isEnabled()


def test_a_rule_that_nothing_uses_is_not_just_called_free(forest, window, draw, part):
    rule = part("tradeoff_rule")
    rule.setCurrentIndex(rule.findData("green_up"))
    draw(1, 3)
    assert "no effect until you set “Largest clear-cut”" in part("tradeoff_price").text()
