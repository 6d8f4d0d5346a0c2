"""How a plan's fields read in the attribute table, the form and the Identify panel."""

from __future__ import annotations

from collections.abc import Mapping

from qgis.core import QgsEditorWidgetSetup, QgsVectorLayer

from ...domain.plan import Plan
from ...domain.prescription import Action
from ...domain.text import tr

_WIDTHS = {"age": 160, "sdi": 140, "owner": 140, "notes": 300, "curve": 200}
_WIDTHS |= {"volume_m3_ha": 150, "thinning_m3_ha": 230, "min_cut_age": 200}
_HIDDEN = ("fid", "source_fid", "line")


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
        "unit": tr("Unit"),
        "owner": tr("Owner"),
        "year": tr("Year"),
        "action": tr("Action"),
        "volume_m3": tr("Volume (m³)"),
        "area_ha": tr("Area (ha)"),
        "sdi": tr("SDI at the cut (%)"),
        "treated": tr("Cut in this plan"),
        "ending_age": tr("Age at the end (years)"),
        "income": tr("Income (€)"),
        "lock": tr("Lock"),
        "reason": tr("Why"),
        "notes": tr("Notes"),
    }


def _widgets(plan: Plan) -> dict[str, QgsEditorWidgetSetup]:
    return {
        # As a number, a year could get a thousands separator.
        "year": _choices({str(year): str(year) for year in plan.scenario.calendar}),
        "action": _choices({action.label: action.value for action in Action}),
        "treated": _choices({tr("Yes"): "1", tr("No"): "0"}),
        "volume_m3": _figure(decimals=0),
        "sale_m3": _figure(decimals=0),
        "income": _figure(decimals=0),
        "opening_ha": _figure(decimals=2),
        "area_ha": _figure(decimals=2),
        "age": _figure(decimals=0),
        "sdi": _figure(decimals=1),
        "notes": QgsEditorWidgetSetup("TextEdit", {"IsMultiline": True, "UseHtml": False}),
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
