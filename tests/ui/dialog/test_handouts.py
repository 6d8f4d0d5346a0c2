"""Maps for a meeting, read back from their PDFs: periods, colours, background, paper and sums."""

import re
import subprocess
from collections import Counter

import pytest
from qgis.core import QgsFeature, QgsGeometry, QgsLineSymbol, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtGui import QColor, QImage

from harvest_planner.domain.text import number, year_span
from harvest_planner.ui.map.cut_rules import without_strips
from harvest_planner.ui.map.periods import period_ticks, periods
from harvest_planner.ui.map.plan_layers import plan_group, plan_layer
from harvest_planner.ui.map.plan_styles import Table
from harvest_planner.ui.widgets.palette import ALARM, UNCUT, blend, year_colours

PHOTO, ROAD = "#006400", "#ff00ff"


def cuts_of(project):
    return plan_layer(project, plan_group(project, "Mine"), Table.CUTS)


def symbols(project):
    rules = cuts_of(project).renderer().rootRule().descendants()
    return {rule.ruleKey(): without_strips(rule.symbol()) for rule in rules if rule.symbol()}


@pytest.fixture
def inks(tmp_path):
    """The share of a page that each colour covers, and the page's size in millimetres."""

    def read(name, page=1):
        file = tmp_path / "forest_prints" / name
        command = ["pdftoppm", "-r", "50.8", "-f", str(page), "-l", str(page), "-png", file]
        image = QImage.fromData(subprocess.check_output(command))
        width, height = image.width(), image.height()
        found = Counter(image.pixelColor(x, y).name() for x in range(width) for y in range(height))
        shares = Counter({colour: count / width / height for colour, count in found.items()})
        return shares, (width // 2, height // 2)

    return read


def share_like(shares, colour):
    """A photo is compressed, so its colours are only near."""
    wanted = QColor(colour).getRgb()
    return sum(
        share
        for name, share in shares.items()
        if all(abs(a - b) < 12 for a, b in zip(QColor(name).getRgb(), wanted))
    )


@pytest.fixture
def background(project, forest, tmp_path):
    picture = QImage(100, 100, QImage.Format.Format_RGB32)
    picture.fill(QColor(PHOTO))
    picture.save(str(tmp_path / "photo.png"))
    (tmp_path / "photo.pgw").write_text("40\n0\n0\n-40\n-2000\n2000\n")
    photo = QgsRasterLayer(str(tmp_path / "photo.png"), "photo")
    photo.setCrs(forest.crs())
    roads, road = QgsVectorLayer("LineString?crs=EPSG:3763", "roads", "memory"), QgsFeature()
    road.setGeometry(QgsGeometry.fromWkt("LINESTRING(10 50, 190 50)"))  # inside a clear-cut
    roads.dataProvider().addFeatures([road])
    roads.renderer().setSymbol(QgsLineSymbol.createSimple({"color": ROAD, "width": "2"}))
    return [project.layerTreeRoot().addLayer(project.addMapLayer(e, False)) for e in (roads, photo)]


def test_a_year_that_comes_back_gets_todays_colour_unless_it_has_the_users(
    dialog, project, forest, solve, export, inks
):
    solve()
    symbols(project)["2028/thinning"].setColor(QColor("#123456"))
    for start, years in ((2040, 6), (2032, 1), (2040, 6), (2030, 3), (2040, 6), (2032, 1)):
        dialog.state.change_settings(start_year=start, years=years)
        plan = solve()
        colours = year_colours(plan.scenario.calendar)
        for key, symbol in symbols(project).items():
            if key.endswith("clearcut"):
                assert symbol.color() == colours[int(key[:4])], key
    export("print_owner")
    shares, _ = inks("plan_Mine_overview.pdf")
    assert shares[colours[2032].name()] > 0.02
    assert year_colours(range(2027, 2033))[2032].name() not in shares
    dialog.state.change_settings(start_year=2027, years=6)
    solve()
    assert symbols(project)["2028/thinning"].color().name() == "#123456"


def test_a_long_plan_shows_one_period_and_steps_through_them(dialog, part, project, forest, solve):
    def shown():
        return [period for period, ticked in period_ticks(cuts_of(project)).items() if ticked]

    solve()
    assert part("period_stepper").isHidden()
    dialog.state.change_settings(years=30)
    solve()
    every = list(period_ticks(cuts_of(project)))
    assert shown() == every[:1] != every
    assert not part("earlier_period").isEnabled()
    part("later_period").click()
    assert shown() == every[1:2] == [part("period").currentText()]
    solve()
    assert shown() == every[1:2]
    rules = cuts_of(project).renderer().rootRule().descendants()
    assert all(r.symbol().symbolLayer(0).layerType() == "SimpleFill" for r in rules if r.symbol())
    part("period").activated.emit(len(every))
    assert shown() == every
    dialog.state.change_settings(years=6)
    solve()
    assert part("period_stepper").isHidden()
    assert all(rule.active() for rule in cuts_of(project).renderer().rootRule().children())


def test_a_long_plan_prints_a_map_for_each_period(
    dialog, project, forest, solve, export, pages, inks
):
    solve()
    export("print_owner", "as_workbook")  # so that the layout is one from a short plan
    dialog.state.change_settings(years=30)
    plan = solve()
    on_screen = period_ticks(cuts_of(project))
    files = export("as_png")
    runs, colours = periods(plan.scenario.calendar), year_colours(plan.scenario.calendar)
    printed = pages("plan_Mine_overview.pdf")
    assert len(printed) == len(runs) == 6
    assert "plan_Mine_overview_2052_2056.png" in files
    for index, (run, page) in enumerate(zip(runs, printed)):
        cuts = [cut for cut in plan.cuts if cut.year in run]
        volume = number(sum(cut.volume_m3 for cut in cuts))
        assert f"Cuts in {year_span(run)}: {volume} m³" in page
        assert re.search(rf"Total +12.0 +{volume}\n", page)
        shares, _ = inks("plan_Mine_overview.pdf", index + 1)
        drawn = [each for each in runs if share_like(shares, colours[each[0]]) > 0.002]
        assert drawn == ([run] if cuts else [])
    assert period_ticks(cuts_of(project)) == on_screen


def test_the_background_shows_through_with_one_tick(project, part, background, solve, export, inks):
    solve()
    felled = symbols(project)["2032/clearcut"].color()
    export("print_owner", "as_workbook", "print_background")
    shares, _ = inks("plan_Mine_overview.pdf")
    assert share_like(shares, PHOTO) > 0.15
    washed = blend(QColor(PHOTO), QColor(UNCUT), 45 / 255)
    assert share_like(shares, blend(washed, felled, 0.6)) > 0.04
    assert shares[ROAD] > 0.001
    assert shares[ALARM] > 0  # the locator
    assert symbols(project)["2032/clearcut"].opacity() == 1
    for node in background:
        node.setItemVisibilityChecked(False)
    export()
    shares, _ = inks("plan_Mine_overview.pdf")
    assert (share_like(shares, PHOTO), shares[ROAD]) == (0, 0)
    assert shares[felled.name()] > 0.04
    assert "No background was printed" in part("print_news").text()


def test_an_owners_page_fades_the_neighbours_and_has_a_locator(forest, solve, export, pages, inks):
    solve()
    export("print_overview", "as_workbook")
    shares, _ = inks("plan_Mine_owners.pdf", 2)
    assert shares[UNCUT] > 0.25
    assert share_like(shares, ALARM) > 0.001
    assert shares[blend(QColor(UNCUT), QColor("white"), 165 / 255).name()] > 0.01


def test_the_paper_turns_to_suit_each_land_and_the_title_stays_text(
    part, forest, solve, export, pages, inks
):
    solve()
    part("print_paper").setCurrentText("A3")
    part("print_title").setText("<b> [% 1 + 1 %]")
    export("as_workbook")
    assert inks("plan_Mine_overview.pdf")[1] == (420, 297)  # three squares in a row
    assert inks("plan_Mine_owners.pdf", 2)[1] == (297, 420)  # one square
    assert all("<b> [% 1 + 1 %]" in page for page in pages("plan_Mine_owners.pdf"))


def test_a_layout_arranged_by_hand_stays_so_after_reopening(project, part, forest, solve, export):
    solve()
    export("as_workbook")
    project.layoutManager().printLayouts()[0].itemById("legend").attemptMoveBy(0, 5)
    assert project.write()
    assert project.read(project.fileName())
    part("print_paper").setCurrentText("A3")
    export()
    layouts = project.layoutManager().printLayouts()
    assert sorted(e.pageCollection().page(0).rect().width() for e in layouts) == [297, 420]
    assert part("print_news").text().count("keeps its own paper") == 1


def test_tables_have_subtotals_and_a_total_and_the_scale_is_round(
    dialog, part, forest, solve, export, pages
):
    dialog.state.change_settings(years=1)
    solve()
    export("as_workbook", "print_year")
    part("objective").activated.emit(1)
    plan = solve()
    export()
    assert len(plan.cuts) == 2  # one owner's, so they make one sale
    sums = f"8.0 +{number(plan.total_m3)} +{number(sum(cut.income for cut in plan.cuts))}\n"
    for name in ("plan_Mine_owners.pdf", "plan_Mine_years.pdf"):
        page = pages(name)[0]
        assert re.search(f"Subtotal +{sums}", page)
        assert re.search(f"Total +{sums}", page)
    assert re.search(f"Total +{sums.replace('8.0', '12.0', 1)}", pages("plan_Mine_overview.pdf")[0])
    for page in (*pages("plan_Mine_owners.pdf"), *pages("plan_Mine_overview.pdf")):
        assert re.search(r"\b0 +[125]0* +(2|4|10)0* m\b", page)
