"""Plans the sample from the Processing toolbox, and returns the layers from the top down."""

import processing
from qgis.core import QgsProject


def tour(desktop):
    dialog = desktop.open_dialog()
    desktop.click("open_sample")
    form = processing.createAlgorithmDialog(
        "harvestplanner:planharvest", {"INPUT": dialog.state.layer}
    )
    form.show()
    form.runButton().click()
    desktop.wait_until(lambda: len(QgsProject.instance().mapLayers()) == 4)
    desktop.wait_for_map()
    form.close()
    layers = [node.layer() for node in QgsProject.instance().layerTreeRoot().findLayers()]
    results = [layer for layer in layers if layer is not dialog.state.layer]
    return [[each.source().rpartition("=")[2], each.renderer().type()] for each in results]
