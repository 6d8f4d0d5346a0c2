"""The map of one sale, with its legend and locator. Its layers are its own, not the project's."""

from __future__ import annotations

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsCoordinateTransform,
    QgsExpression,
    QgsFillSymbol,
    QgsLayoutItemMap,
    QgsPrintLayout,
    QgsProject,
    QgsRectangle,
    QgsRendererCategory,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from ...domain.protocol.columns import Column
from ...domain.summaries.sale_sheet import SaleSheet
from ...domain.text import tr
from ...domain.treatments.prescription import DAMAGED, Action, kind_labels
from ..map.labels import label_boldly
from ..map.plan_files import open_table
from ..map.plan_styles import Table
from ..map.symbols import cut_symbol, owner_symbol, plain_symbol, uncut_symbol
from ..planning.plan_shelf import KeptPlan
from ..widgets.palette import CATEGORIES, PAPER, UNCUT_EDGE
from . import items, locator
from .background import background_layers, set_background
from .items import Box, place
from .layouts import flat_crs
from .legend import list_layers
from .pages import Pages

_COLOURS = dict(zip(Action, (CATEGORIES[2], CATEGORIES[1], CATEGORIES[3])))
_SIDE, _LOCATOR_HEIGHT, _GAP = 42, 36, 2.5  # millimetres
_MARGIN = 1.15
_LEAST_SPAN = 600  # of the map's units, so that a small unit shows with its surroundings
_OPACITY_OVER_BACKGROUND = 0.6


class SaleMap:
    """Keep it until its layout is printed."""

    def __init__(
        self, project: QgsProject, kept: KeptPlan, sheet: SaleSheet, with_background: bool
    ) -> None:
        self._project = project
        self._background = background_layers(project, kept) if with_background else []

        def opened(table: Table, condition: str = "") -> QgsVectorLayer:
            layer = open_table(project, kept.path, table.value)
            if condition:
                found = ", ".join(str(each.id()) for each in layer.getFeatures(condition))
                layer.setSubsetString(f"fid IN ({found or -1})")
            return layer

        own = QgsExpression.createFieldEqualityExpression(Column.OWNER, sheet.owner)
        sold = f'{own} AND "{Column.YEAR}" = {sheet.year} AND "{Column.VOLUME_M3}" > 0'
        self._cuts, self._land = opened(Table.CUTS, sold), opened(Table.OWNERS, own)
        self._units, self._forest = opened(Table.UNITS, own), opened(Table.OWNERS)
        self._marked = self._cuts.clone()
        self._dress(sheet)

    @property
    def has_shapes(self) -> bool:
        return any(not cut.geometry().isEmpty() for cut in self._cuts.getFeatures())

    def add_to(self, layout: QgsPrintLayout, box: Box) -> None:
        left, top, width, height = box
        right, bottom = left + width - _SIDE - _GAP, top + height
        view = items.add_map(layout, Pages.OVERVIEW)
        place(layout, view, "map", (left, top, right - left, height))
        view.setLayers([self._land, self._cuts, self._units, self._forest])
        set_background(view, self._background)
        self._zoom(view, self._cuts)
        items.add_scale_and_north(layout, view)
        place(layout, layout.itemById("scale"), "scale", (left + 1.5, bottom - 10, 60, 7))
        place(layout, layout.itemById("north"), "north", (right - 8, top + 2, 6, 7))
        items.round_scale_bar(layout.itemById("scale"))
        items.add_legend(layout, view)
        legend = layout.itemById("legend")
        legend.setLegendFilterByMapEnabled(False)
        list_layers(legend, [self._cuts, self._units, self._land])
        place(layout, legend, "legend", (right + _GAP, top - 1, _SIDE, 40))
        locator.add_locator(layout, view)
        small = layout.itemById(locator.NAME)
        corner = (right + _GAP, bottom - _LOCATOR_HEIGHT, _SIDE, _LOCATOR_HEIGHT)
        place(layout, small, locator.NAME, corner)
        small.setLayers([self._marked, self._forest, *self._background])
        self._zoom(small, self._forest)

    def _dress(self, sheet: SaleSheet) -> None:
        kinds = []
        for kind, action in {cut.kind: cut.action for cut in sheet.cuts}.items():
            symbol = cut_symbol(kind, QColor(_COLOURS[action]))
            symbol.setOpacity(_OPACITY_OVER_BACKGROUND if self._background else 1)
            kinds.append(QgsRendererCategory(kind, symbol, kind_labels()[kind]))
        by: str = Column.ACTION
        if any(cut.leaves_stand for cut in sheet.cuts):
            by = f'if("{Column.LEAVES_STAND}" = 1, \'{DAMAGED}\', "{Column.ACTION}")'
        self._cuts.setRenderer(QgsCategorizedSymbolRenderer(by, kinds))
        label_boldly(self._cuts, f'"{Column.UNIT}"')
        labels = self._cuts.labeling().settings()
        labels.displayAll = True  # a unit that is for sale must be found
        labels.thinningSettings().setMinimumFeatureSize(0)
        self._cuts.labeling().setSettings(labels)
        edges = {"style": "no", "outline_color": UNCUT_EDGE, "outline_width": "0.2"}
        others = QgsFillSymbol.createSimple(edges) if self._background else uncut_symbol()
        neighbours = plain_symbol(QColor(PAPER))
        if self._background:
            neighbours = QgsFillSymbol.createSimple({**edges, "outline_width": "0.35"})
        for layer, name, symbol in (
            (self._units, tr("Not in this sale"), others),
            (self._land, tr("Owner's boundary"), owner_symbol()),
            (self._forest, "", neighbours),
            (self._marked, "", plain_symbol(QColor(CATEGORIES[5]))),
        ):
            layer.setName(name)
            layer.setRenderer(QgsSingleSymbolRenderer(symbol))

    def _zoom(self, view: QgsLayoutItemMap, layer: QgsVectorLayer) -> None:
        view.setCrs(flat_crs(self._project, self._forest))
        to_map = QgsCoordinateTransform(layer.crs(), view.crs(), self._project)
        land = to_map.transformBoundingBox(layer.extent()).scaled(_MARGIN)
        land.combineExtentWith(
            QgsRectangle.fromCenterAndSize(land.center(), _LEAST_SPAN, _LEAST_SPAN)
        )
        view.zoomToExtent(land)
