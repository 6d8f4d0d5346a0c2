"""A year of events in the sample forest: a storm, a sale, a drawn cut, the story and the close."""

from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtTest import QTest


def tour(desktop):
    dialog = desktop.open_dialog()
    desktop.click("open_sample")
    state = dialog.state
    desktop.solve()
    year = state.scenario.start_year
    alive = [f for f in state.layer.getFeatures() if f["age"] > 25 and not f["burnt"]]
    felled, *_, blown, sold = sorted(alive, key=lambda f: -f["area_ha"])
    stems = [blown["stems_ha"]]

    fill(desktop, blown, "damage", date=f"{year}-02-10", killed="30", note="wind")
    desktop.click("event_start")
    apply(desktop, "event", "damage")
    stems.append(state.layer.getFeature(blown.id())["stems_ha"])
    fill(desktop, sold, "sale", buyer="Serração do Tâmega", price="32")
    desktop.click("event_start")
    apply(desktop, "event", "sale")
    fill(desktop, blown, "survey")
    desktop.screenshot("survey")
    desktop.click("event_close")
    fill(desktop, felled, "cut", extent="zones", date=f"{year}-05-04", actual="850")
    draw_around(desktop, felled)
    apply(desktop, "event", "cut")

    state.layer.selectByIds([blown.id()])
    open_story(desktop, "unit_story")
    choose(desktop, f"{year}-02-10")
    desktop.click("story_correct")
    desktop.find("correct_killed").setText("50")
    desktop.click("correct_start")
    apply(desktop, "correct", "correct")
    stems.append(state.layer.getFeature(blown.id())["stems_ha"])
    choose(desktop, f"{year}-02-10")
    desktop.click("story_retract")
    apply(desktop, "retract", "retract")
    stems.append(state.layer.getFeature(blown.id())["stems_ha"])
    desktop.click("story_close")

    is_all_in_sight = close_the_year(desktop, year)
    state.layer.removeSelection()
    open_story(desktop, "forest_story")
    desktop.find("story_tabs").setCurrentIndex(1)
    desktop.screenshot("planned_and_actual")
    return {
        "stems": stems,
        "is_all_in_sight": is_all_in_sight,
        "years_on": state.plan.scenario.start_year - year,
        "warns": desktop.find("story_shortfall").isVisible(),
    }


def fill(desktop, unit, kind, **boxes):
    desktop.plugin.dialog.state.layer.selectByIds([unit.id()])
    desktop.open_tab_of("open_event")
    desktop.screenshot("tab")
    desktop.click("open_event")
    for name, value in {"kind": kind, **boxes}.items():
        box = desktop.find(f"event_{name}")
        if hasattr(box, "findData"):
            box.setCurrentIndex(box.findData(value))
        else:
            box.setText(value)


def draw_around(desktop, unit):
    desktop.click("event_draw")
    canvas = desktop.iface.mapCanvas()
    centre = canvas.getCoordinateTransform().transform(unit.geometry().pointOnSurface().asPoint())
    for x, y in ((0, -60), (60, -60), (60, 60), (0, 60)):
        corner = QPoint(int(centre.x()) + x, int(centre.y()) + y)
        QTest.mouseClick(canvas.viewport(), Qt.MouseButton.LeftButton, pos=corner)
    QTest.mouseClick(canvas.viewport(), Qt.MouseButton.RightButton, pos=corner)


def apply(desktop, name, picture):
    status = desktop.find(f"{name}_status")
    desktop.wait_until(lambda: not status.text().endswith("…"))
    desktop.screenshot(picture)
    assert desktop.find(f"{name}_use").isEnabled(), status.text()
    desktop.click(f"{name}_use")
    assert desktop.plugin.dialog.planner.is_busy, status.text()
    desktop.wait_until(lambda: not desktop.plugin.dialog.planner.is_busy)
    desktop.click(f"{name}_close")


def open_story(desktop, picture):
    desktop.click("open_story")
    desktop.wait_until(desktop.find("story_events").rowCount)
    desktop.screenshot(picture)


def choose(desktop, date):
    table = desktop.find("story_events")
    (item,) = desktop.wait_until(lambda: table.findItems(date, Qt.MatchFlag.MatchExactly))
    place = table.visualItemRect(item).center()
    QTest.mouseClick(table.viewport(), Qt.MouseButton.LeftButton, pos=place)


def close_the_year(desktop, year):
    """Tell whether the year's cuts are in sight without scrolling."""
    desktop.click("open_year")
    cuts = desktop.find("year_cuts")
    desktop.wait_until(lambda: cuts.findItems(f"{year}-05-04", Qt.MatchFlag.MatchExactly))
    planned = [cut for cut in desktop.plugin.dialog.state.plan.cuts if cut.year == year]
    for row, cut in enumerate(planned[:4]):
        cuts.item(row, 4).setText(f"{0.7 * cut.volume_m3:.0f}")
    desktop.screenshot("work_done")
    is_all_in_sight = not (
        cuts.verticalScrollBar().maximum() or cuts.horizontalScrollBar().maximum()
    )
    desktop.click("year_start")
    apply(desktop, "year", "year")
    return is_all_in_sight
