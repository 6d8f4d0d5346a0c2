"""The small map that says where the large one is."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import (
    QgsFillSymbol,
    QgsLayoutItemMap,
    QgsLayoutMeasurement,
    QgsMapLayer,
    QgsPrintLayout,
    QgsVectorLayer,
)

from ..widgets.palette import INK
from .items import place
from .looks import dress_locator
from .pages import Pages

NAME = "locator"


def add_locator(layout: QgsPrintLayout, view: QgsLayoutItemMap) -> None:
    locator = QgsLayoutItemMap(layout)
    place(layout, locator, NAME, (0, 0, 40, 30))
    locator.setFrameEnabled(True)
    locator.setFrameStrokeWidth(QgsLayoutMeasurement(0.2))
    locator.setKeepLayerSet(True)
    locator.overview().setLinkedMap(view)
    frame = {"style": "no", "outline_color": INK, "outline_width": "0.3"}
    locator.overview().setFrameSymbol(QgsFillSymbol.createSimple(frame))


def fill_locator(
    layout: QgsPrintLayout, pages: Pages, owners: QgsVectorLayer, background: Sequence[QgsMapLayer]
) -> None:
    """Beside a map of the whole forest, it has something to add only with a background."""
    locator = layout.itemById(NAME)
    if isinstance(locator, QgsLayoutItemMap):
        locator.setLayers([owners, *background])
        locator.setVisibility(pages is Pages.OWNER or bool(background))
        dress_locator(locator, pages, owners)
