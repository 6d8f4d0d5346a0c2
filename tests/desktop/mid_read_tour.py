"""The project is closed, the plugin is reloaded and QGIS exits, each in the middle of a read."""

import tempfile
from pathlib import Path

from qgis import utils
from qgis.core import QgsApplication, QgsFeature, QgsField, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QVariant

# The aggregate differs for each unit, so QGIS works it out each time.
LOOKUP = """attribute(get_feature('table', 'key', $id), 'key')
    || aggregate('table', 'count', "key", "key" > attribute(@parent, 'age'))"""


def tour(desktop):
    scratch = desktop.folder / "scratch"
    scratch.mkdir()
    tempfile.tempdir = str(scratch)
    left = {}
    for name, end in (
        ("new project", desktop.iface.newProject),
        ("reload", lambda: utils.reloadPlugin("harvest_planner")),
    ):
        start_reading(desktop, scratch)
        end()
        desktop.wait_until(lambda: not QgsApplication.taskManager().count())
        left[name] = [path.name for path in scratch.glob("harvest_planner_*")]
        desktop.iface.newProject()
    start_reading(desktop, scratch)
    return left


def start_reading(desktop, scratch: Path):
    if not (desktop.plugin.dialog and desktop.plugin.dialog.isVisible()):
        desktop.open_dialog()
    desktop.click("open_sample")
    desktop.wait_for_map()
    table = QgsVectorLayer("None?field=key:integer", "table", "memory")
    rows = [QgsFeature() for _ in range(20_000)]
    for key, row in enumerate(rows):
        row.setAttributes([key])
    table.dataProvider().addFeatures(rows)
    QgsProject.instance().addMapLayer(table)
    desktop.plugin.dialog.state.layer.addExpressionField(LOOKUP, QgsField("n", QVariant.String))
    desktop.click("solve")
    desktop.pause(0.1)
    (snapshot,) = scratch.glob("harvest_planner_*")
    assert not (snapshot / "units.gpkg").exists(), "The layer has been read already."
