"""Processing loads a result with no style, and in the order of the layers' sources."""

from __future__ import annotations

from functools import partial
from typing import Any, ClassVar

from qgis.core import (
    QgsLayerTreeLayer,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingLayerPostProcessorInterface,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtXml import QDomDocument

from ..map.plan_files import layer_file
from ..map.plan_styles import Table


def load_on_completion(context: QgsProcessingContext, layer: QgsVectorLayer, key: str) -> None:
    details = QgsProcessingContext.LayerDetails(layer.name(), context.project(), key)
    details.forceName = True
    details.setPostProcessor(_Styler(layer))
    context.addLayerToLoadOnCompletion(layer.source(), details)


class _Styler(QgsProcessingLayerPostProcessorInterface):
    """Python's half of it would go with the details that own it, so it waits in a set."""

    _waiting: ClassVar[set[_Styler]] = set()

    def __init__(self, styled: QgsMapLayer) -> None:
        super().__init__()
        self._style = QDomDocument()
        styled.exportNamedStyle(self._style)
        self._waiting.add(self)

    def postProcessLayer(self, layer: QgsMapLayer, context: QgsProcessingContext, _: Any) -> None:
        self._waiting.discard(self)
        layer.importNamedStyle(self._style)
        layer.triggerRepaint()
        # Later QGIS versions add the layer to the panel only after this.
        QTimer.singleShot(0, partial(_restack, context.project(), layer.id()))


def _restack(project: QgsProject, layer_id: str) -> None:
    """Put the layers of one file in the order of a plan's map, in the places that they hold."""
    node = project.layerTreeRoot().findLayer(layer_id)
    if node is None:
        return
    parent, file = node.parent(), layer_file(node.layer())
    layers = (each for each in parent.children() if isinstance(each, QgsLayerTreeLayer))
    nodes = [each for each in layers if each.layer() and layer_file(each.layer()) == file]
    if nodes != sorted(nodes, key=_depth):
        top = parent.children().index(nodes[0])
        parent.insertChildNodes(top, [each.clone() for each in sorted(nodes, key=_depth)])
        for each in nodes:
            parent.removeChildNode(each)


def _depth(node: QgsLayerTreeLayer) -> int:
    source = node.layer().source()
    return next((n for n, table in enumerate(Table) if source.endswith(f"={table.value}")), 0)
