"""What a user at the keyboard reaches, and what is then in sight."""

import pytest
from qgis.gui import QgsRubberBand
from qgis.PyQt.QtCore import QLocale, Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QScrollArea


@pytest.fixture
def type_codes(forest, part):
    part("tabs").setCurrentWidget(part("this_year_tab"))

    def enter(text):
        part("unit_codes").setText(text)
        QTest.keyClick(part("unit_codes"), Qt.Key.Key_Return)

    return enter


def test_units_are_picked_by_their_codes(type_codes, dialog, forest, part):
    type_codes("o'neil, a/b, 99z")
    assert sorted(unit["unit"] for unit in forest.selectedFeatures()) == ["O'Neil", "a/b"]
    assert part("units_news").text() == "There is no unit 99z."
    assert not dialog.planner.is_busy


def test_a_solve_applies_a_tick_that_was_not_applied_yet(type_codes, part, solve):
    type_codes("O'Neil")
    part("unit_burnt").click()
    assert ("O'Neil", "salvage") in [(cut.unit, cut.action.value) for cut in solve().cuts]


def test_a_tick_on_a_hidden_tab_is_shown_before_it_is_applied(type_codes, dialog, part, solve):
    type_codes("O'Neil")
    part("unit_burnt").click()
    part("tabs").setCurrentIndex(0)
    part("solve").click()
    assert (dialog.planner.is_busy, part("unit_burnt").isVisible()) == (False, True)
    assert "salvage" in [cut.action.value for cut in solve().cuts]


def test_a_figure_that_cannot_be_applied_calls_the_solve_off(type_codes, dialog, part):
    type_codes("O'Neil")
    part("unit_age").setText("old")
    part("solve").click()
    assert not dialog.planner.is_busy
    assert "“old” will not do" in part("units_news").text()


def test_ctrl_tab_changes_tab_from_the_solve_button(part):
    QTest.keyClick(part("solve"), Qt.Key.Key_Tab, Qt.KeyboardModifier.ControlModifier)
    assert part("tabs").currentIndex() == 1


def test_a_new_result_is_shown_from_its_top(dialog, part, forest, solve, wait_until):
    solve()
    dialog.resize(dialog.width(), 1)
    page = part("tabs").currentWidget().currentWidget()
    assert isinstance(page, QScrollArea)
    bar = page.verticalScrollBar()
    bar.setValue(wait_until(bar.maximum))
    solve()
    assert bar.value() == 0


def test_a_changed_unit_is_outlined_until_the_tab_is_left(part, forest, solve, edit, qgis_iface):
    def outlines():
        items = qgis_iface.mapCanvas().scene().items()
        return sum(isinstance(item, QgsRubberBand) for item in items)

    solve()
    edit("O'Neil", burnt=1)
    solve()
    before = outlines()
    part("changes").selectRow(0)
    assert outlines() == before + 1
    part("tabs").setCurrentIndex(0)
    assert outlines() == before


def test_offers_outlast_a_move_of_the_plans_file(
    dialog, part, project, forest, solve, wait_until, tmp_path
):
    dialog.state.change_settings(min_sale=90_000)
    assert solve().broken
    wait_until(lambda: part("offer_0"))
    before = dialog.state.plan_path
    assert project.write(str(tmp_path / "other.qgz"))
    wait_until(lambda: dialog.state.plan_path != before)
    assert part("offer_0")


@pytest.mark.parametrize("locale", ["en_GB", "pt_PT"])
@pytest.mark.parametrize(
    ("name", "keys", "value"),
    [
        *(("price_clearcut", keys, 45.5) for keys in ("45.5", "45,5")),
        *(("min_cut_age", keys, 45) for keys in ("45.5", "45,5")),
        *(("min_sale", keys, 2500) for keys in ("2.500", "2,500", "2500,5")),
        ("max_change", "1.250.000", 1_250_000),
    ],
)
def test_a_mark_in_a_number_never_multiplies_it(dialog, part, locale, name, keys, value):
    dialog.setLocale(QLocale(locale))
    dialog.state.change_settings(max_change=1)
    part(name).selectAll()
    QTest.keyClicks(part(name), keys)
    part(name).interpretText()
    assert getattr(dialog.state.scenario, name) == value


def test_enter_presses_the_button_in_focus(dialog, part, forest):
    part("help").setFocus()
    QTest.keyClick(part("help"), Qt.Key.Key_Return)
    assert (part("manual").isVisible(), dialog.planner.is_busy) == (True, False)
