"""A map layer of the units that two plans treat differently."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsFeature,
    QgsLayerTreeLayer,
    QgsProject,
    QgsRendererCategory,
    QgsSingleSymbolRenderer,
    QgsVectorFileWriter,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from ....domain.errors import PlannerError
from ....domain.plans.changes import Change, changes, cuts_text
from ....domain.plans.plan import Cut
from ....domain.protocol.columns import Column
from ....domain.text import tr
from ...map.plan_files import layer_file, new_geopackage_path, open_table
from ...map.plan_layers import is_plan_layer, mark_as_ours, mark_group
from ...map.stored_styles import store_styles
from ...map.symbols import owner_symbol, plain_symbol, uncut_symbol
from ...planning.plan_shelf import KeptPlan
from ...planning.state import PlanningState

_TABLE = "difference"
_OWNERS = f"{_TABLE}_owners"  # drawn again on top, since the differences cover the plan's own
_MADE_FROM = "harvest_planner/plans"
_FIELDS = (
    *(f"{name}:string" for name in (Column.UNIT, Column.OWNER, "difference", "cuts_a", "cuts_b")),
    *(f"{name}:double" for name in ("volume_a_m3", "volume_b_m3", "gain_m3")),
)


def kind_of(change: Change) -> str:
    """How the second plan treats the unit, against the first."""
    if not change.moved:
        return "same"
    if not change.before or not change.after:
        return "only_a" if change.before else "only_b"
    if [cut.action for cut in change.before] != [cut.action for cut in change.after]:
        return "other_cut"
    earlier = [cut.year for cut in change.after] < [cut.year for cut in change.before]
    return "earlier" if earlier else "later"


def show_difference(state: PlanningState, a: KeptPlan, b: KeptPlan) -> int:
    """Replace the project's difference layer, and return how many units differ."""
    project = state.project
    draft = _draft(project, a, b)
    path = _write(project, {_TABLE: draft, _OWNERS: open_table(project, b.path, "owners")})
    layer, owners = (open_table(project, path, table) for table in (_TABLE, _OWNERS))
    _style(layer, a.plan.scenario.name, b.plan.scenario.name)
    _style_owners(owners)
    earlier = _difference_layers(project)
    for file in {layer_file(old) for old in earlier}:
        state.plan_dropped.emit(file)
    project.removeMapLayers([old.id() for old in earlier])
    for table, each in ((_TABLE, layer), (_OWNERS, owners)):
        mark_as_ours(each, table)
        project.addMapLayer(each, False)
        node = project.layerTreeRoot().insertLayer(0, each)
        node.setCustomProperty(_MADE_FROM, f"{_digest(a)} {_digest(b)}")
        node.setExpanded(False)  # the panel unfolds a legend only on a change
        node.setExpanded(True)
    mark_difference(project, [a, b])
    return sum(change.moved for change in changes(a.plan, b.plan))


def hide_difference(project: QgsProject) -> None:
    for node in _nodes(project):
        node.setItemVisibilityChecked(False)


def mark_difference(project: QgsProject, plans: Sequence[KeptPlan]) -> None:
    """Mark whether the difference layer is out of date.

    It is out of date unless both its plans are still there, and up to date themselves.
    """
    for node in _nodes(project):
        current = {_digest(kept) for kept in plans if not kept.out_of_date}
        mark_group(node, not current.issuperset(node.customProperty(_MADE_FROM, "").split()))


def _digest(kept: KeptPlan) -> str:
    cuts = [(c.unit, c.year, c.action.value, c.volume_m3) for c in kept.plan.cuts]
    return hashlib.sha256(json.dumps([kept.plan.units_digest, cuts]).encode()).hexdigest()


def _nodes(project: QgsProject) -> list[QgsLayerTreeLayer]:
    nodes = (project.layerTreeRoot().findLayer(each.id()) for each in _difference_layers(project))
    return [node for node in nodes if node is not None]


def _difference_layers(project: QgsProject) -> list[QgsVectorLayer]:
    marked = filter(is_plan_layer, project.mapLayers().values())
    return [layer for layer in marked if f"layername={_TABLE}" in layer.source()]


def _draft(project: QgsProject, a: KeptPlan, b: KeptPlan) -> QgsVectorLayer:
    """Units that do not differ are in it too, to cover the plan that lies under it."""
    tables = [open_table(project, kept.path, "units") for kept in (a, b)]
    if a.is_of_another_layer(b.layer_id) or tables[0].crs() != tables[1].crs():
        raise PlannerError(tr("These plans were made from different layers. Re-solve both."))
    uri = "MultiPolygon?crs=EPSG:4326&" + "&".join(f"field={field}" for field in _FIELDS)
    draft = QgsVectorLayer(uri, _TABLE, "memory")
    draft.setCrs(tables[0].crs())
    before, after = _cuts_by_unit(a), _cuts_by_unit(b)
    rows = []
    for code, unit in {u[Column.UNIT]: u for table in tables for u in table.getFeatures()}.items():
        change = Change(code, before.get(code, ()), after.get(code, ()))
        both = (change.before, change.after)
        volumes = [float(sum(cut.volume_m3 for cut in cuts)) for cuts in both]
        row = QgsFeature()
        row.setGeometry(unit.geometry())
        texts = [code, unit[Column.OWNER], kind_of(change), *map(cuts_text, both)]
        row.setAttributes([*texts, *volumes, change.gain_m3])
        rows.append(row)
    draft.dataProvider().addFeatures(rows)
    return draft


def _cuts_by_unit(kept: KeptPlan) -> dict[str, tuple[Cut, ...]]:
    return {c.unit: c.after for c in changes(replace(kept.plan, cuts=()), kept.plan)}


def _write(project: QgsProject, tables: dict[str, QgsVectorLayer]) -> Path:
    message = tr("The map could not be written. Save the project in a folder of your own.")
    try:
        path = new_geopackage_path(project, _TABLE)
    except OSError as error:
        raise PlannerError(message, details=str(error)) from error
    options = QgsVectorFileWriter.SaveVectorOptions()
    context = project.transformContext()
    for name, table in tables.items():
        options.driverName, options.layerName = "GPKG", name
        code, details, *_ = QgsVectorFileWriter.writeAsVectorFormatV3(
            table, str(path), context, options
        )
        if code != QgsVectorFileWriter.WriterError.NoError:
            raise PlannerError(message, details=details)
        options.actionOnExistingFile = (
            QgsVectorFileWriter.ActionOnExistingFile.CreateOrOverwriteLayer
        )
    return path


def _style_owners(layer: QgsVectorLayer) -> None:
    renderer = QgsSingleSymbolRenderer(owner_symbol())
    renderer.setUsingSymbolLevels(True)
    layer.setRenderer(renderer)
    layer.setName(tr("Owners' boundaries"))
    layer.setReadOnly(True)
    store_styles([layer])


def _style(layer: QgsVectorLayer, a: str, b: str) -> None:
    kinds = {
        "earlier": ("#0072b2", tr("Earlier in {name}", name=b)),
        "later": ("#e69f00", tr("Later in {name}", name=b)),
        "other_cut": ("#cc79a7", tr("Another kind of cut")),
        "only_a": ("#7a2e00", tr("Cut only in {name}", name=a)),
        "only_b": ("#7fdcc0", tr("Cut only in {name}", name=b)),
    }
    categories = [
        QgsRendererCategory(kind, plain_symbol(QColor(colour)), label)
        for kind, (colour, label) in kinds.items()
    ]
    categories.append(QgsRendererCategory("same", uncut_symbol(), tr("The same in both")))
    layer.setRenderer(QgsCategorizedSymbolRenderer("difference", categories))
    layer.setName(tr("Differences: {first} and {second}", first=a, second=b))
    aliases = [tr("Unit"), tr("Owner"), tr("Difference")]
    aliases += [tr("Cuts in {name}", name=name) for name in (a, b)]
    aliases += [tr("Volume in {name} (m³)", name=name) for name in (a, b)]
    for field, alias in zip(_FIELDS, [*aliases, tr("Gain in {name} (m³)", name=b)]):
        layer.setFieldAlias(layer.fields().indexOf(field.split(":")[0]), alias)
    layer.setDisplayExpression(f'"{Column.UNIT}"')
    layer.setReadOnly(True)
    store_styles([layer])
