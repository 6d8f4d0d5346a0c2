"""Three years in one forest, each with a fire, a missed cut, an undo, and a save and reopen."""

import shutil
from pathlib import Path

from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtTest import QTest

FOREST = Path(__file__).parents[1] / "data/reference/forest_137.gpkg"


def tour(desktop):
    dialog = desktop.open_dialog()
    dialog.opener.open(Path(shutil.copy(FOREST, desktop.folder)))
    dialog.state.change_settings(start_year=2027)
    desktop.solve()
    return [one_year(desktop, dialog, year) for year in (2027, 2028, 2029)]


def one_year(desktop, dialog, year):
    state = dialog.state
    before = state.layer.featureCount()
    burn(desktop, year)
    after = state.layer.featureCount()
    state.layer.undoStack().undo()
    undone = state.layer.featureCount()
    state.layer.undoStack().redo()
    desktop.solve()
    salvaged = sum(cut.action.value == "salvage" for cut in state.plan.cuts)
    missed = close_the_year(desktop, year)
    assert state.layer.commitChanges()
    project, name = QgsProject.instance(), str(desktop.folder / "forest.qgz")
    assert project.write(name)
    assert project.read(name)
    desktop.wait_until(lambda: state.watch.is_settled)
    stored = QgsVectorLayer(f"{desktop.folder / FOREST.name}|layername=history")
    return {
        "units": [before, after, undone],
        "hectares": sum(each["area_ha"] for each in state.layer.getFeatures()),
        "salvaged": salvaged,
        "next_year": state.plan.scenario.start_year,
        "is_planned_again": missed in [cut.unit for cut in state.plan.cuts],
        "is_out_of_date": state.kept_plan.out_of_date,
        "plans": sorted(each.plan.scenario.start_year for each in state.plans.values()),
        "missed": [each["year"] for each in stored.getFeatures() if not each["is_done"]],
    }


def open_tool(desktop, name):
    desktop.open_tab_of(name)
    desktop.screenshot("tools")
    desktop.click(name)


def apply(desktop, name, picture):
    desktop.wait_until(desktop.find(f"{name}_use").isEnabled, 90)
    desktop.screenshot(picture)
    desktop.click(f"{name}_use")
    assert desktop.plugin.dialog.planner.is_busy, desktop.find(f"{name}_status").text()
    desktop.wait_until(lambda: not desktop.plugin.dialog.planner.is_busy)
    desktop.click(f"{name}_close")


def burn(desktop, year):
    open_tool(desktop, "open_fire")
    desktop.click("fire_draw")
    canvas, layer = desktop.iface.mapCanvas(), desktop.plugin.dialog.state.layer
    unit = max(
        (f for f in layer.getFeatures() if f["age"] > 25 and f.id() % 3 == year % 3),
        key=lambda f: f["area_ha"],
    )
    centre = canvas.getCoordinateTransform().transform(unit.geometry().pointOnSurface().asPoint())
    for x, y in ((-30, -25), (30, -10), (5, 35)):
        corner = QPoint(int(centre.x()) + x, int(centre.y()) + y)
        QTest.mouseClick(canvas.viewport(), Qt.MouseButton.LeftButton, pos=corner)
    QTest.mouseClick(canvas.viewport(), Qt.MouseButton.RightButton, pos=corner)
    apply(desktop, "fire", f"fire_{year}")


def close_the_year(desktop, year):
    open_tool(desktop, "open_year")
    cuts = desktop.find("year_cuts")
    cuts.item(0, 0).setCheckState(Qt.CheckState.Unchecked)
    cuts.item(1, 4).setText("1234")
    missed = cuts.item(0, 0).text()
    desktop.click("year_start")
    apply(desktop, "year", f"year_{year}")
    return missed
