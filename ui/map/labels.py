"""Unit codes and owner names: dark on a light halo, which reads on any fill."""

from __future__ import annotations

from qgis.core import (
    QgsPalLayerSettings,
    QgsTextBufferSettings,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtGui import QColor

from ..compat import horizontal_label_placement
from .palette import INK, PAPER


def label_units(layer: QgsVectorLayer) -> None:
    """A unit too small on the map to hold its code gets it once the user zooms in."""
    settings = _settings("unit", _text(points=7.5, halo_mm=0.8))
    settings.priority = 4
    settings.fitInPolygonOnly = True
    settings.thinningSettings().setMinimumFeatureSize(4)
    _apply(layer, settings)


def label_owners(layer: QgsVectorLayer) -> None:
    settings = _settings("owner", _text(points=11, halo_mm=1.1, bold=True))
    settings.priority = 9
    settings.autoWrapLength = 18
    settings.thinningSettings().setMinimumFeatureSize(15)
    _apply(layer, settings)


def _settings(field: str, text: QgsTextFormat) -> QgsPalLayerSettings:
    settings = QgsPalLayerSettings()
    settings.fieldName = field
    settings.placement = horizontal_label_placement()
    settings.setFormat(text)
    settings.obstacleSettings().setIsObstacle(False)
    return settings


def _text(points: float, halo_mm: float, bold: bool = False) -> QgsTextFormat:
    halo = QgsTextBufferSettings()
    halo.setEnabled(True)
    halo.setSize(halo_mm)
    halo.setColor(QColor(PAPER))
    text = QgsTextFormat()
    font = text.font()
    font.setBold(bold)
    text.setFont(font)
    text.setSize(points)
    text.setColor(QColor(INK))
    text.setBuffer(halo)
    return text


def _apply(layer: QgsVectorLayer, settings: QgsPalLayerSettings) -> None:
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)
