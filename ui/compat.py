"""Everything that differs between the QGIS versions from 3.22 to 4."""

from __future__ import annotations

from functools import reduce
from operator import or_
from typing import Any

from qgis.core import (
    Qgis,
    QgsApplication,
    QgsFeatureRequest,
    QgsField,
    QgsFieldConstraints,
    QgsFields,
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLayoutItemScaleBar,
    QgsLegendStyle,
    QgsMapLayerProxyModel,
    QgsPalLayerSettings,
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterNumber,
    QgsScaleBarSettings,
    QgsTask,
    QgsTemporalNavigationObject,
    QgsTextFormat,
    QgsUnitTypes,
    QgsVectorLayerTemporalProperties,
)
from qgis.PyQt import QtCore
from qgis.PyQt.QtGui import QFont

_PATIENCE_MILLISECONDS = 3000


def layer_filter(*names: str) -> Any:
    """The names are PolygonLayer or NoGeometry."""
    if Qgis.QGIS_VERSION_INT >= 33400:
        return Qgis.LayerFilters(reduce(or_, (getattr(Qgis.LayerFilter, n) for n in names)))
    return reduce(or_, (getattr(QgsMapLayerProxyModel.Filter, name) for name in names))


def whole_number_field(name: str) -> QgsField:
    if Qgis.QGIS_VERSION_INT >= 33800:
        return QgsField(name, QtCore.QMetaType.Type.LongLong)
    return QgsField(name, QtCore.QVariant.LongLong)


def text_type() -> Any:
    if Qgis.QGIS_VERSION_INT >= 33800:
        return QtCore.QMetaType.Type.QString
    return QtCore.QVariant.String


def horizontal_label_placement() -> Any:
    if Qgis.QGIS_VERSION_INT >= 32600:
        return Qgis.LabelPlacement.Horizontal
    return QgsPalLayerSettings.Placement.Horizontal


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


def derived_field_origins() -> tuple[Any, Any]:
    """Those of joined and of virtual fields."""
    if Qgis.QGIS_VERSION_INT >= 33800:
        return Qgis.FieldOrigin.Join, Qgis.FieldOrigin.Expression
    return QgsFields.FieldOrigin.OriginJoin, QgsFields.FieldOrigin.OriginExpression


def table_source() -> Any:
    if Qgis.QGIS_VERSION_INT >= 33600:
        return Qgis.ProcessingSourceType.Vector
    return QgsProcessing.SourceType.TypeVector


def number_parameter_type(whole: bool) -> Any:
    if Qgis.QGIS_VERSION_INT >= 33600:
        kinds = Qgis.ProcessingNumberParameterType
    else:
        kinds = QgsProcessingParameterNumber.Type
    return kinds.Integer if whole else kinds.Double


def advanced_parameter_flag() -> Any:
    if Qgis.QGIS_VERSION_INT >= 33600:
        return Qgis.ProcessingParameterFlag.Advanced
    return QgsProcessingParameterDefinition.Flag.FlagAdvanced


def attributes_request(most_rows: int) -> QgsFeatureRequest:
    flags = Qgis.FeatureRequestFlag if Qgis.QGIS_VERSION_INT >= 33600 else QgsFeatureRequest.Flag
    return QgsFeatureRequest().setFlags(flags.NoGeometry).setLimit(most_rows)


def no_geometry_check() -> Any:
    if Qgis.QGIS_VERSION_INT >= 33600:
        return Qgis.InvalidGeometryCheck.NoCheck
    return QgsFeatureRequest.InvalidGeometryCheck.GeometryNoCheck


def legend_part(name: str) -> Any:
    """`name` is Title, Subgroup, SymbolLabel or Hidden."""
    parts = Qgis.LegendComponent if Qgis.QGIS_VERSION_INT >= 34200 else QgsLegendStyle.Style
    return getattr(parts, name)


def set_legend_font(legend: QgsLayoutItemLegend, part: str, text: QgsTextFormat) -> None:
    if Qgis.QGIS_VERSION_INT >= 33000:
        legend.rstyle(legend_part(part)).setTextFormat(text)
    else:
        legend.setStyleFont(legend_part(part), text.toQFont())


def set_label_font(label: QgsLayoutItemLabel, text: QgsTextFormat) -> None:
    if Qgis.QGIS_VERSION_INT >= 32400:
        label.setTextFormat(text)
    else:
        label.setFont(text.toQFont())
        label.setFontColor(text.color())


def fit_scale_bar_to_width(bar: QgsLayoutItemScaleBar) -> None:
    if Qgis.QGIS_VERSION_INT >= 34000:
        bar.setSegmentSizeMode(Qgis.ScaleBarSegmentSizeMode.FitWidth)
    else:
        bar.setSegmentSizeMode(QgsScaleBarSettings.SegmentSizeMode.SegmentSizeFitWidth)


def metres_unit() -> Any:
    if Qgis.QGIS_VERSION_INT >= 33000:
        return Qgis.DistanceUnit.Meters
    return QgsUnitTypes.DistanceUnit.DistanceMeters


def metres_at_scale() -> Any:
    if Qgis.QGIS_VERSION_INT >= 33000:
        return Qgis.RenderUnit.MetersInMapUnits
    return QgsUnitTypes.RenderUnit.RenderMetersInMapUnits


def end_idle_task_threads() -> None:
    """Call it on unloading, which QGIS does before it deletes its store of passwords.

    In 3.40.6, a thread that once used that store, if only to fetch QGIS's news, crashes when a
    later task has revived it and it outlives the store (qgis/QGIS #62429). Every edit starts a
    task of ours.
    """
    if Qgis.QGIS_VERSION_INT >= 34000:
        QgsApplication.taskManager().threadPool().waitForDone(_PATIENCE_MILLISECONDS)


def main_thread_flag() -> Any:
    if Qgis.QGIS_VERSION_INT >= 33600:
        return Qgis.ProcessingAlgorithmFlag.NoThreading
    return QgsProcessingAlgorithm.Flag.FlagNoThreading


def provider_field_origin() -> Any:
    if Qgis.QGIS_VERSION_INT >= 33800:
        return Qgis.FieldOrigin.Provider
    return QgsFields.FieldOrigin.OriginProvider


def field_constraint(name: str) -> Any:
    """`name` is NotNull, Unique or Expression."""
    return getattr(QgsFieldConstraints.Constraint, f"Constraint{name}")


def is_unset(value: object) -> bool:
    """From 3.42, a new feature has this where its source will put a value."""
    return type(value).__name__ == "QgsUnsetAttributeValue"


def nested_types() -> tuple[Any, ...]:
    """Those of fields that hold JSON or lists."""
    if Qgis.QGIS_VERSION_INT >= 33800:
        kinds = QtCore.QMetaType.Type
        return kinds.QVariantMap, kinds.QVariantList, kinds.QStringList
    return QtCore.QVariant.Map, QtCore.QVariant.List, QtCore.QVariant.StringList


def label_font(label: QgsLayoutItemLabel) -> QFont:
    if Qgis.QGIS_VERSION_INT >= 32400:
        return label.textFormat().toQFont()
    return QFont(label.font())
