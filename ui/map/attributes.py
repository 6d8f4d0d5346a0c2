"""How a plan's fields read in the attribute table, the form and the Identify panel."""

from __future__ import annotations

from collections.abc import Mapping

from qgis.core import QgsEditorWidgetSetup, QgsVectorLayer

from ...domain.plans.plan import Plan
from ...domain.protocol.columns import Column
from ...domain.text import tr
from ...domain.treatments.prescription import kind_labels

_WIDTHS = {
    Column.AGE: 160,
    Column.SDI: 140,
    Column.OWNER: 140,
    Column.NOTES: 300,
    Column.CURVE: 200,
}
_WIDTHS |= {Column.VOLUME_M3_HA: 150, Column.THINNING_M3_HA: 230, Column.MIN_CUT_AGE: 200}
_HIDDEN = ("fid", Column.SOURCE_FID, Column.LINE)


def describe_fields(layer: QgsVectorLayer, plan: Plan, aliases: Mapping[str, str]) -> None:
    """`aliases` names the fields whose meaning is this layer's own. Values are not rounded."""
    names, widgets = {**_aliases(), **aliases}, _widgets(plan)
    for index, field in enumerate(layer.fields().names()):
        if field in names:
            layer.setFieldAlias(index, names[field])
        if field in widgets:
            layer.setEditorWidgetSetup(index, widgets[field])
    arrange_columns(layer)


def _aliases() -> dict[str, str]:
    return {
        Column.UNIT: tr("Unit"),
        Column.OWNER: tr("Owner"),
        Column.YEAR: tr("Year"),
        Column.ACTION: tr("Action"),
        Column.VOLUME_M3: tr("Volume (m³)"),
        Column.AREA_HA: tr("Area (ha)"),
        Column.SDI: tr("SDI at the cut (%)"),
        Column.TREATED: tr("Cut in this plan"),
        Column.ENDING_AGE: tr("Age at the end (years)"),
        Column.INCOME: tr("Income (€)"),
        Column.LOCK: tr("Lock"),
        Column.REASON: tr("Why"),
        Column.LEAVES_STAND: tr("Only damaged trees"),
        Column.NOTES: tr("Notes"),
    }


def _widgets(plan: Plan) -> dict[str, QgsEditorWidgetSetup]:
    return {
        # As a number, a year could get a thousands separator.
        Column.YEAR: _choices({str(year): str(year) for year in plan.scenario.calendar}),
        Column.ACTION: _choices({label: kind for kind, label in kind_labels().items()}),
        Column.TREATED: _choices({tr("Yes"): "1", tr("No"): "0"}),
        Column.LEAVES_STAND: _choices({tr("Yes"): "1", tr("No"): "0"}),
        Column.VOLUME_M3: _figure(decimals=0),
        Column.SALE_M3: _figure(decimals=0),
        Column.INCOME: _figure(decimals=0),
        Column.OPENING_HA: _figure(decimals=2),
        Column.AREA_HA: _figure(decimals=2),
        Column.AGE: _figure(decimals=0),
        Column.SDI: _figure(decimals=1),
        Column.NOTES: QgsEditorWidgetSetup("TextEdit", {"IsMultiline": True, "UseHtml": False}),
        **{name: QgsEditorWidgetSetup("Hidden", {}) for name in _HIDDEN},
    }


def _choices(values: Mapping[str, str]) -> QgsEditorWidgetSetup:
    return QgsEditorWidgetSetup("ValueMap", {"map": [{k: v} for k, v in values.items()]})


def _figure(decimals: int) -> QgsEditorWidgetSetup:
    limits = {"Min": -1e12, "Max": 1e12, "Step": 1.0, "AllowNull": True}
    return QgsEditorWidgetSetup("Range", {**limits, "Precision": decimals, "Style": "SpinBox"})


def arrange_columns(layer: QgsVectorLayer) -> None:
    table = layer.attributeTableConfig()
    table.update(layer.fields())
    columns = table.columns()
    for column in columns:
        column.hidden = column.hidden or column.name in _HIDDEN
        column.width = _WIDTHS.get(column.name, -1)
    table.setColumns(columns)
    layer.setAttributeTableConfig(table)
