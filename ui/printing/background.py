"""The user's own layers on a printed map: a photo under the plan, roads and villages over it."""

from __future__ import annotations

import json
from collections.abc import Sequence

from qgis.core import QgsLayoutItemMap, QgsMapLayer, QgsProject, QgsVectorLayer, QgsWkbTypes

from ..map.plan_layers import is_plan_layer
from ..planning.plan_shelf import KeptPlan

_ADDED = "harvest_planner/background_layers"


def background_layers(project: QgsProject, kept: KeptPlan) -> list[QgsMapLayer]:
    """The visible layers from the top down, but for the planned one, which would hide a photo."""
    root = project.layerTreeRoot()
    visible = root.checkedLayers()
    return [
        layer
        for layer in root.layerOrder()
        if layer in visible
        and layer.isValid()
        and layer.id() != kept.layer_id
        and not is_plan_layer(layer)
    ]


def set_background(view: QgsLayoutItemMap, background: Sequence[QgsMapLayer]) -> None:
    """Replace the background that was set before. Layers that the user put on the map stay."""
    if not view.keepLayerSet():
        return
    earlier = json.loads(view.customProperty(_ADDED) or "[]")
    own = [layer for layer in view.layers() if layer.id() not in earlier]
    added = [layer for layer in background if layer not in own]
    above = [layer for layer in added if _leaves_the_ground_visible(layer)]
    view.setLayers([*above, *own, *(layer for layer in added if layer not in above)])
    view.setCustomProperty(_ADDED, json.dumps([layer.id() for layer in added]))


def _leaves_the_ground_visible(layer: QgsMapLayer) -> bool:
    polygons = QgsWkbTypes.geometryType(QgsWkbTypes.parseType("Polygon"))
    return isinstance(layer, QgsVectorLayer) and layer.geometryType() != polygons
