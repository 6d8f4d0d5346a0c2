"""A layout's legend: one line for each year and kind of cut, in the layer's own symbols."""

from __future__ import annotations

import json
from collections.abc import Iterable

from qgis.core import (
    QgsLayerTreeLayer,
    QgsLayoutItemLegend,
    QgsLegendRenderer,
    QgsMapLayerLegendUtils,
    QgsRuleBasedRenderer,
    QgsVectorLayer,
)

from ..compat import legend_part

_OWN_LABEL = "legend/title-label"
_GIVEN = "harvest_planner/given_labels"


def list_layers(legend: QgsLayoutItemLegend, layers: Iterable[QgsVectorLayer]) -> None:
    root = legend.model().rootGroup()
    for layer in layers:
        if root.findLayer(layer.id()) is None:
            QgsLegendRenderer.setNodeLegendStyle(root.addLayer(layer), legend_part("Hidden"))


def relabel(legend: QgsLayoutItemLegend, layer: QgsVectorLayer, label: str) -> None:
    """Call a layer of one symbol something else, unless the user has."""
    node = legend.model().rootGroup().findLayer(layer.id())
    if node is not None and not node.customProperty(_OWN_LABEL):
        node.setCustomProperty(_OWN_LABEL, label)
        legend.model().refreshLayerLegend(node)


def flatten_years(legend: QgsLayoutItemLegend, with_volumes: bool) -> None:
    """The user's own wording stays for as long as the layer's legend does.

    The volumes are the whole plan's, so a page of an atlas leaves them out.
    """
    for node in legend.model().rootGroup().findLayers():
        labels = _labels(node, with_volumes)
        if labels and node.customProperty(_GIVEN) != json.dumps(labels):
            node.setCustomProperty(_GIVEN, json.dumps(labels))
            QgsMapLayerLegendUtils.setLegendNodeOrder(node, list(labels))
            for index, label in labels.items():
                QgsMapLayerLegendUtils.setLegendNodeUserLabel(node, index, label)
            legend.model().refreshLayerLegend(node)


def _labels(node: QgsLayerTreeLayer, with_volumes: bool) -> dict[int, str]:
    """By place in the layer's legend, where each year heads its kinds of cut."""
    layer = node.layer()
    renderer = layer.renderer() if isinstance(layer, QgsVectorLayer) else None
    if not isinstance(renderer, QgsRuleBasedRenderer):
        return {}
    labels = {}
    for index, rule in enumerate(renderer.rootRule().descendants()):
        if rule.symbol() is not None:
            year = rule.parent().label().partition(":")[0]
            kind = rule.label() if with_volumes else rule.label().partition(":")[0]
            labels[index] = f"{year} {kind}".strip()
    return labels
