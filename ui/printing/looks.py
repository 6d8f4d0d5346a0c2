"""How a plan's layers look on paper where that differs from the screen.

Each look starts from a copy of the user's style and is held by the layout's map alone.
"""

from __future__ import annotations

from collections.abc import Mapping

from qgis.core import (
    QgsFeatureRequest,
    QgsFillSymbol,
    QgsLayoutItemMap,
    QgsMapLayerStyle,
    QgsRenderContext,
    QgsRuleBasedLabeling,
    QgsRuleBasedRenderer,
    QgsSimpleFillSymbolLayer,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from ...domain.protocol.columns import Column
from ..map.cut_rules import without_strips
from ..map.periods import period_ticks, show_period
from ..map.plan_styles import Table
from ..map.printed_lines import WHOLE_PLAN
from ..map.symbols import stacked
from ..widgets.palette import ALARM, INK, PAPER, UNCUT, UNCUT_EDGE
from .pages import PERIOD_END, PERIOD_START, Pages

_OURS = "harvest_planner/has_looks"
_OWN_LAND = f'"{Column.OWNER}" = @atlas_pagename'
_IN_PERIOD = (
    f'(to_int(@{PERIOD_START}) = {WHOLE_PLAN} OR "{Column.YEAR}" >= to_int(@{PERIOD_START}) '
    f'AND "{Column.YEAR}" <= to_int(@{PERIOD_END}))'
)
_CUT_OPACITY, _UNCUT_ALPHA, _VEIL_ALPHA = 0.6, 45, 165


def dress_map(
    view: QgsLayoutItemMap, pages: Pages, layers: Mapping[Table, QgsVectorLayer], see_through: bool
) -> None:
    """A map whose styles the user has locked keeps them."""
    if view.keepLayerStyles() and not view.customProperty(_OURS):
        return
    is_long, is_owners = bool(period_ticks(layers[Table.CUTS])), pages is Pages.OWNER
    styles = {}
    for table, wanted in (
        (Table.CUTS, is_long or see_through),
        (Table.UNITS, is_owners or see_through),
        (Table.OWNERS, is_owners),
    ):
        if wanted and layers[table].renderer() is not None:
            copy = layers[table].clone()
            if table is Table.CUTS and is_long:
                _follow_printed_period(copy)
            if see_through and table is not Table.OWNERS:
                _let_through(copy, table)
            if is_owners and table is not Table.CUTS:
                _fade_neighbours(copy, table)
            styles[layers[table].id()] = _style(copy)
    view.setKeepLayerStyles(bool(styles))
    view.setLayerStyleOverrides(styles)
    view.setCustomProperty(_OURS, "yes" if styles else "")


def dress_locator(view: QgsLayoutItemMap, pages: Pages, owners: QgsVectorLayer) -> None:
    """The whole forest, with the page's own land in red."""
    copy, red = owners.clone(), _patch(QColor(ALARM), INK)
    copy.setLabelsEnabled(False)
    if pages is Pages.OWNER:
        _split_by_owner(copy, red, _patch(QColor(UNCUT), UNCUT_EDGE))
    else:
        copy.setRenderer(QgsSingleSymbolRenderer(red))
    view.setKeepLayerStyles(True)
    view.setLayerStyleOverrides({owners.id(): _style(copy)})


def _style(layer: QgsVectorLayer) -> str:
    style = QgsMapLayerStyle()
    style.readFromLayer(layer)
    return str(style.xmlData())


def _follow_printed_period(cuts: QgsVectorLayer) -> None:
    """What is printed does not depend on the period that the screen shows."""
    show_period(cuts, None)
    for rule in cuts.renderer().rootRule().children():
        if not rule.isElse():
            rule.setFilterExpression(f"({rule.filterExpression() or 'TRUE'}) AND {_IN_PERIOD}")


def _let_through(layer: QgsVectorLayer, table: Table) -> None:
    for symbol in map(without_strips, layer.renderer().symbols(QgsRenderContext())):
        if table is Table.CUTS:
            symbol.setOpacity(min(symbol.opacity(), _CUT_OPACITY))
            continue
        for part in symbol.symbolLayers():  # a unit keeps its outline, and a thin wash
            if isinstance(part, QgsSimpleFillSymbolLayer):
                part.setColor(_with_alpha(part.color(), min(part.color().alpha(), _UNCUT_ALPHA)))


def _fade_neighbours(layer: QgsVectorLayer, table: Table) -> None:
    renderer, labels = layer.renderer(), layer.labeling()
    if table is Table.OWNERS and isinstance(renderer, QgsSingleSymbolRenderer):
        veil = _patch(_with_alpha(QColor(PAPER), _VEIL_ALPHA), "#8c8c8c", 0.35)
        _split_by_owner(layer, renderer.symbol().clone(), veil)
    if table is Table.UNITS and isinstance(labels, QgsRuleBasedLabeling):
        for rule in labels.rootRule().children():
            rule.setFilterExpression(f"({rule.filterExpression() or 'TRUE'}) AND {_OWN_LAND}")


def _split_by_owner(owners: QgsVectorLayer, own: QgsSymbol, others: QgsSymbol) -> None:
    """The page's own land is drawn last, so that its outline is whole."""
    root = QgsRuleBasedRenderer.Rule(None)
    root.appendChild(QgsRuleBasedRenderer.Rule(own, 0, 0, _OWN_LAND))
    root.appendChild(QgsRuleBasedRenderer.Rule(others, 0, 0, "ELSE"))
    renderer = QgsRuleBasedRenderer(root)
    renderer.setOrderBy(QgsFeatureRequest.OrderBy([QgsFeatureRequest.OrderByClause(_OWN_LAND)]))
    renderer.setOrderByEnabled(True)
    owners.setRenderer(renderer)


def _patch(fill: QColor, edge: str, width: float = 0.15) -> QgsFillSymbol:
    patch = QgsSimpleFillSymbolLayer(fill)
    patch.setStrokeColor(QColor(edge))
    patch.setStrokeWidth(width)
    return stacked([patch])


def _with_alpha(colour: QColor, alpha: int) -> QColor:
    return QColor(colour.red(), colour.green(), colour.blue(), alpha)
