"""Everything that differs between the QGIS versions from 3.22 to 4."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    Qgis,
    QgsField,
    QgsMapLayerProxyModel,
    QgsPalLayerSettings,
    QgsTask,
    QgsTemporalNavigationObject,
    QgsUnitTypes,
    QgsVectorLayer,
    QgsVectorLayerTemporalProperties,
)
from qgis.PyQt import QtCore


def polygon_layer_filter() -> Any:
    if Qgis.QGIS_VERSION_INT >= 33400:
        return Qgis.LayerFilter.PolygonLayer
    return QgsMapLayerProxyModel.Filter.PolygonLayer


def whole_number_field(name: str) -> QgsField:
    if Qgis.QGIS_VERSION_INT >= 33800:
        return QgsField(name, QtCore.QMetaType.Type.LongLong)
    return QgsField(name, QtCore.QVariant.LongLong)


def horizontal_label_placement() -> Any:
    if Qgis.QGIS_VERSION_INT >= 32600:
        return Qgis.LabelPlacement.Horizontal
    return QgsPalLayerSettings.Placement.Horizontal


def save_default_style(layer: QgsVectorLayer, name: str) -> None:
    """Store the layer's style in its own GeoPackage."""
    save = getattr(layer, "saveStyleToDatabaseV2", layer.saveStyleToDatabase)
    save(name, "", True, "")


def dates_from_expressions() -> Any:
    if Qgis.QGIS_VERSION_INT >= 33000:
        return Qgis.VectorTemporalMode.FeatureDateTimeStartAndEndFromExpressions
    return QgsVectorLayerTemporalProperties.ModeFeatureDateTimeStartAndEndFromExpressions


def years_unit() -> Any:
    if Qgis.QGIS_VERSION_INT >= 33000:
        return Qgis.TemporalUnit.Years
    return QgsUnitTypes.TemporalUnit.TemporalYears


def quiet_task_flags() -> Any:
    flags = QgsTask.Flag.CanCancel | QgsTask.Flag.CancelWithoutPrompt
    if Qgis.QGIS_VERSION_INT >= 32600:
        return flags | QgsTask.Flag.Hidden | QgsTask.Flag.Silent
    return flags


def is_playing_time(player: QgsTemporalNavigationObject) -> bool:
    if Qgis.QGIS_VERSION_INT >= 33600:
        return player.navigationMode() != Qgis.TemporalNavigationMode.Disabled
    return player.navigationMode() != QgsTemporalNavigationObject.NavigationMode.NavigationOff
