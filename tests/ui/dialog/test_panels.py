"""The Rules, Plan and Compare tabs show what matters first, in a narrow dock."""

import pytest
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication

from harvest_planner.domain.scenarios.own_rules import OWNER
from harvest_planner.domain.scenarios.settings import settings
from harvest_planner.ui.planning.plan_titles import plain_name


@pytest.fixture
def turn_to(dialog, part):
    def turn(name):
        tabs = part("tabs")
        pages = map(tabs.widget, range(tabs.count()))
        tabs.setCurrentWidget(next(page for page in pages if page.isAncestorOf(part(name))))
        QApplication.processEvents()

    return turn


@pytest.fixture
def in_sight(part, turn_to):
    turn_to("rule_search")
    return lambda: {name for name in settings() if part(name).isVisible()}


def test_few_rules_show_until_a_group_is_opened(part, in_sight):
    first = in_sight()
    assert {"min_sale", "min_cut_age"} <= first
    assert len(first) <= 7
    QTest.keyClick(part("fold_search"), Qt.Key.Key_Space)
    assert in_sight() - first == {"gap", "time_limit"}


def test_a_search_finds_folded_rules_and_leaves_the_folds_as_they_were(
    dialog, part, forest, in_sight
):
    part("fold_fire").click()
    first, search = in_sight(), part("rule_search")
    QTest.keyClicks(search, "RATE disc")
    QTest.keyClick(search, Qt.Key.Key_Return)
    assert in_sight() == {"discount_rate"}
    assert not dialog.planner.is_busy
    search.setText("logger")
    assert in_sight() == {"min_sale"}
    search.setText("lowest mean")
    assert "min_ending_age" in in_sight()
    search.setText("zebra")
    assert (in_sight(), part("rules_news").text()) == (set(), "No rule has those words.")
    search.clear()
    assert in_sight() == first


def test_what_differs_from_the_preset_is_marked_on_a_folded_group_too(dialog, part):
    dialog.state.choose_preset("SMIE10")
    assert not part("rules_news").text()
    dialog.state.change_settings(
        cost_ha=5, show_income=True, own_rules=[(OWNER, "x", "min_sale", 1)]
    )
    assert part("fold_money").text() == "Money (changed: 2)"
    assert part("fold_owner").text().endswith("(changed: 1)")
    assert part("rules_news").text().endswith("SMIE10 are in bold: 3.")
    bold = {name for name in settings() if part(name).caption.font().bold()}
    assert bold == {"cost_ha"}
    assert part("show_income").font().bold()
    part("restore_defaults").click()
    assert part("fold_money").text() == "Money"
    assert not part("cost_ha").caption.font().bold()


def test_results_go_from_warnings_to_charts_to_owners(dialog, part, forest, edit, solve):
    solve()
    assert not part("chart_income").isVisible()
    edit("a/b", burnt=1)
    dialog.state.change_settings(min_sale=300, show_income=True)
    plan = solve()
    QApplication.processEvents()
    order = [part(name) for name in ("closest", "chart_cuts", "chart_income", "owner_totals")]
    assert all(each.isVisible() for each in order)
    tops = [each.mapTo(dialog, each.rect().topLeft()).y() for each in order]
    assert tops == sorted(set(tops))
    cut, income = (sum(v or 0 for s in chart.series for v in s.values) for chart in order[1:3])
    assert cut == pytest.approx(plan.total_m3)
    assert income == pytest.approx(sum(each.income for each in plan.cuts))
    assert [order[3].item(row, 0).text() for row in range(2)] == list(plan.owners)


@pytest.mark.parametrize(
    ("name", "plain"),
    [
        ("SM, NPV", "Most timber, no promise of income (SM), NPV"),
        ("SY (2)", "Sustained yield (SY) (2)"),
        ("SMALL", "SMALL"),
    ],
)
def test_a_code_is_spelt_out(name, plain):
    assert plain_name(name) == plain


def test_a_comparison_fits_and_keeps_to_one_forest(dialog, part, project, forest, solve, turn_to):
    state, table = dialog.state, part("comparison")
    solve()
    state.choose_preset("SMG")
    state.change_settings(objective="npv", min_ending_age=1, ending_age_counts_salvage=False)
    solve()
    dialog.resize(470, 500)
    turn_to("comparison")
    assert table.item(1, 0).text().startswith("2. The forest earns every two years (SMG), ")
    assert table.horizontalScrollBar().maximum() == 0
    assert table.rowHeight(1) >= table.sizeHintForRow(1) > table.rowHeight(0)
    part("map_differences").click()
    part("map_differences").click()
    owners, difference, third = [node.layer() for node in project.layerTreeRoot().findLayers()[:3]]
    assert {each["owner"] for each in owners.getFeatures()} == {"<b>", "a/b"}
    assert difference.name().startswith("Differences")
    assert "difference" not in third.source().split("layername=")[-1]
    part("open_sample").click()
    assert table.rowCount() == 0
    assert "not listed: 2" in part("comparison_notes").toPlainText()
    state.set_layer(forest)
    assert table.rowCount() == 2


def test_a_plan_under_a_name_of_an_earlier_release_is_kept(dialog, forest, solve, out_of_date):
    state, old = dialog.state, "SM, ending age 1 without salvage"
    state.change_settings(min_sale=0, min_ending_age=1, ending_age_counts_salvage=False)
    state.rename_scenario(old)
    solve()
    state.book.named.clear()
    state.refresh_plans()
    assert not out_of_date()
    solve()
    assert [*state.plans] == ["SM, ending age 1 not counting burnt units, Minimum sale 0 m³"]
    assert not out_of_date()
