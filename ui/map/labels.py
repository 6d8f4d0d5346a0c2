"""Unit codes and owner names: dark on a light halo, which reads on any fill."""

from __future__ import annotations

from qgis.core import (
    QgsAbstractVectorLayerLabeling,
    QgsPalLayerSettings,
    QgsProperty,
    QgsRuleBasedLabeling,
    QgsTextBufferSettings,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtGui import QColor

from ...domain.protocol.columns import Column
from ...domain.text import tr
from ..compat import horizontal_label_placement
from ..widgets.palette import INK, PAPER
from .cut_rules import PAGE_VARIABLE

_IN_PRINT = "@layout_name IS NOT NULL"


def label_units(layer: QgsVectorLayer) -> None:
    """On screen, a code shows once it fits in its unit. Paper has no zoom, so a cut unit has it."""
    fitting = _settings(Column.UNIT, _text(points=7.5, halo_mm=0.8))
    fitting.priority = 4
    fitting.fitInPolygonOnly = True
    fitting.thinningSettings().setMinimumFeatureSize(4)
    _define(fitting, "Size", f"if({_IN_PRINT}, 6, @value)")
    printed = _settings(Column.UNIT, _text(points=6.5, halo_mm=0.7))
    printed.priority = 10
    printed.thinningSettings().setMinimumFeatureSize(2)
    cut_in_print = f'{_IN_PRINT} AND "{Column.TREATED}" = 1'
    root = QgsRuleBasedLabeling.Rule(None)
    for settings, condition, title in (
        (fitting, f"NOT ({cut_in_print})", tr("Units")),
        (printed, cut_in_print, tr("Cut units, in print")),
    ):
        root.appendChild(QgsRuleBasedLabeling.Rule(settings, 0, 0, condition, title))
    _apply(layer, QgsRuleBasedLabeling(root))


def label_boldly(layer: QgsVectorLayer, expression: str) -> None:
    settings = _settings(expression, _text(points=7.5, halo_mm=0.8, bold=True))
    settings.isExpression = True
    settings.priority = 8
    settings.thinningSettings().setMinimumFeatureSize(3)
    _apply(layer, QgsVectorLayerSimpleLabeling(settings))


def label_owners(layer: QgsVectorLayer) -> None:
    """An owner's own page has the name in its title."""
    settings = _settings(Column.OWNER, _text(points=11, halo_mm=1.1, bold=True))
    settings.priority = 9
    settings.autoWrapLength = 18
    settings.thinningSettings().setMinimumFeatureSize(15)
    _define(settings, "Size", f'if({_IN_PRINT} OR length("{Column.OWNER}") > 30, 8, @value)')
    _define(
        settings,
        "Show",
        f"""@{PAGE_VARIABLE} IS NOT 'owner' OR "{Column.OWNER}" <> @atlas_pagename""",
    )
    _apply(layer, QgsVectorLayerSimpleLabeling(settings))


def _define(settings: QgsPalLayerSettings, name: str, expression: str) -> None:
    key = getattr(QgsPalLayerSettings.Property, name)
    settings.dataDefinedProperties().setProperty(key, QgsProperty.fromExpression(expression))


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


def _apply(layer: QgsVectorLayer, labels: QgsAbstractVectorLayerLabeling) -> None:
    layer.setLabeling(labels)
    layer.setLabelsEnabled(True)
