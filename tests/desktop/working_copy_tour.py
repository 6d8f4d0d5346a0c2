"""A shapefile whose figures are joined: a split is refused, and then made in a working copy."""

from pathlib import Path

from osgeo import gdal
from qgis.core import QgsProject, QgsVectorLayer, QgsVectorLayerJoinInfo

FOREST = Path(__file__).parents[1] / "data/reference/forest_137.gpkg"
FIGURES = ["unit", "age", "site_index", "stems_ha", "basal_area", "burnt"]


def tour(desktop):
    project, name = QgsProject.instance(), str(desktop.folder / "forest.qgz")
    original = add_joined_forest(project, desktop.folder)
    assert project.write(name)
    dialog = desktop.open_dialog()
    state = dialog.state
    state.set_layer(original)
    desktop.solve()
    desktop.click("open_split")
    desktop.find("split_area").setValue(25)
    desktop.click("split_start")
    desktop.click("split_use")
    desktop.screenshot("refused")
    refusal = desktop.find("split_status").text()
    desktop.click("split_copy")
    desktop.wait_until(desktop.find("split_use").isEnabled)
    desktop.screenshot("copied")
    is_plan_kept = not state.own_plan.out_of_date
    desktop.click("split_use")
    desktop.wait_until(lambda: not dialog.planner.is_busy)
    desktop.screenshot("applied")
    desktop.click("split_close")
    desktop.iface.setActiveLayer(state.layer)
    desktop.iface.actionSaveActiveLayerEdits().trigger()
    desktop.iface.actionToggleEditing().trigger()
    assert project.write()
    assert project.read(name)
    desktop.wait_until(lambda: state.watch.is_settled)
    desktop.wait_for_map()
    desktop.screenshot("reopened")
    return {
        "refusal": refusal,
        "is_plan_kept": is_plan_kept,
        "is_out_of_date": state.own_plan.out_of_date,
        "original": figures(project.mapLayersByName("stands")[0]),
        "copy": figures(state.layer),
    }


def add_joined_forest(project, folder):
    paths = [str(folder / name) for name in ("stands.shp", "figures.csv")]
    gdal.VectorTranslate(paths[0], str(FOREST), selectFields=["unit", "owner", "area_ha"])
    gdal.VectorTranslate(paths[1], str(FOREST), format="CSV", selectFields=FIGURES)
    stands, table = (project.addMapLayer(QgsVectorLayer(p, Path(p).stem)) for p in paths)
    join = QgsVectorLayerJoinInfo()
    join.setJoinLayer(table)
    join.setJoinFieldName("unit")
    join.setTargetFieldName("unit")
    join.setPrefix("")
    join.setUsingMemoryCache(True)
    stands.addJoin(join)
    return stands


def figures(layer):
    """The number of units, and the hectares of those that have an age."""
    units = list(layer.getFeatures())
    return len(units), sum(unit["area_ha"] for unit in units if unit["age"])
