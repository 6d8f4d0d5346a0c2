"""Fills and outlines. Sizes are in millimetres, so a print looks like the screen.

Give no symbol a data-defined property. QGIS's drawing thread lets go of the expression before it
has copied it (`QgsExpression::detach`), and crashes if the layer is removed in that instant.
"""

from __future__ import annotations

from qgis.core import (
    QgsFillSymbol,
    QgsLinePatternFillSymbolLayer,
    QgsMapUnitScale,
    QgsSimpleFillSymbolLayer,
    QgsSimpleLineSymbolLayer,
    QgsSymbolLayer,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor

from ...domain.treatments.prescription import DAMAGED, Action
from ..compat import metres_at_scale
from ..widgets.palette import ALARM, INK, OPENING, PAPER, UNCUT, UNCUT_EDGE, blend, is_dark

# Farther out than this, outlines grow thinner, or they would be all that a large forest shows.
_FULL_WIDTH_SCALE = 80_000


def cut_symbol(action: str, colour: QColor) -> QgsFillSymbol:
    """A clear-cut is solid, a thinning striped and a salvage cross-hatched.

    That of damaged timber is a mesh on pale ground, since its stand stays.
    """
    paper, ink = QColor(PAPER), QColor(INK)
    edge = _outline(blend(colour, ink, 0.6), 0.2)
    if action == Action.THINNING:
        layers = [_fill(blend(colour, paper, 0.85)), _hatch(colour, 45, spacing=1.5, width=0.8)]
    elif action == DAMAGED:
        lines = (_hatch(colour, angle, spacing=2, width=0.35) for angle in (0, 90))
        layers = [_fill(blend(colour, paper, 0.85)), *lines]
    elif action == Action.SALVAGE:
        contrast = paper if is_dark(colour) else ink
        mesh, edge = blend(colour, contrast, 0.6), _outline(contrast, 0.35)
        layers = [_fill(colour), *(_hatch(mesh, a, spacing=1.5, width=0.22) for a in (45, 135))]
    else:
        layers = [_fill(colour)]
    return stacked([*layers, edge])


def plain_symbol(colour: QColor) -> QgsFillSymbol:
    return stacked([_fill(colour), _outline(blend(colour, QColor(INK), 0.45), 0.15)])


def uncut_symbol() -> QgsFillSymbol:
    return stacked([_fill(QColor(UNCUT)), _outline(QColor(UNCUT_EDGE), 0.2)])


def left_out_symbol() -> QgsFillSymbol:
    grey = QColor("#6b6b6b")
    return stacked([_fill(QColor("#d9d9d9")), _hatch(grey, 0, 1, 0.15), _outline(grey, 0.3)])


def alarm_symbol() -> QgsFillSymbol:
    return _highlight(ALARM, least_share=1)


def opening_symbol() -> QgsFillSymbol:
    return _highlight(OPENING, least_share=0.6)


def owner_symbol() -> QgsFillSymbol:
    """A bold line with a light casing, which shows beside the darkest fill too."""
    casing = _outline(QColor(PAPER), 1.2, least_share=0.8)
    line = _outline(QColor(INK), 0.7, least_share=0.8)
    line.setRenderingPass(1)
    return stacked([casing, line])


def stacked(layers: list[QgsSymbolLayer]) -> QgsFillSymbol:
    """Given to the constructor, the layers would stay Python's, be freed and crash QGIS."""
    symbol = QgsFillSymbol()
    symbol.deleteSymbolLayer(0)
    for layer in layers:
        symbol.appendSymbolLayer(layer)
    return symbol


def _highlight(colour: str, least_share: float) -> QgsFillSymbol:
    """The layer panel shows an outline at its thinnest, and these have nothing else to show."""
    casing = _outline(QColor(PAPER), 1.1, least_share)
    return stacked([casing, _outline(QColor(colour), 0.6, least_share)])


def _fill(colour: QColor) -> QgsSymbolLayer:
    fill = QgsSimpleFillSymbolLayer(colour)
    fill.setStrokeStyle(Qt.PenStyle.NoPen)
    return fill


def _hatch(colour: QColor, angle: float, spacing: float, width: float) -> QgsSymbolLayer:
    hatch = QgsLinePatternFillSymbolLayer()
    hatch.setLineAngle(angle)
    hatch.setDistance(spacing)
    hatch.setColor(colour)
    hatch.subSymbol().setWidth(width)
    return hatch


def _outline(colour: QColor, width: float, least_share: float = 0.25) -> QgsSymbolLayer:
    """`width` is in millimetres. Far out it shrinks with the map, down to `least_share` of it."""
    line = QgsSimpleLineSymbolLayer(colour, width / 1000 * _FULL_WIDTH_SCALE)
    line.setPenJoinStyle(Qt.PenJoinStyle.RoundJoin)
    limits = QgsMapUnitScale()
    limits.minSizeMMEnabled = limits.maxSizeMMEnabled = True
    limits.minSizeMM, limits.maxSizeMM = width * least_share, width
    line.setWidthUnit(metres_at_scale())
    line.setWidthMapUnitScale(limits)
    return line
