"""A plan's group in the layer panel. Custom properties mark it, so the user may rename it."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from qgis.core import QgsLayerTreeGroup, QgsMapLayer, QgsProject, QgsVectorLayer

from ...domain.plan import Plan
from ...domain.text import tr
from ..compat import save_default_style
from .plan_files import open_table
from .plan_styles import Table, style_layer

_SCENARIO = "harvest_planner/scenario"
_TABLE = "harvest_planner/table"
_LAYER_ID = "harvest_planner/layer/{table}"


def show_plan(project: QgsProject, path: Path, plan: Plan) -> QgsLayerTreeGroup:
    """Map a plan in place of its scenario's last one, and hide the other scenarios.

    A file that cannot be opened raises InputError, and leaves the project as it was.
    """
    layers = {table: open_table(project, path, table.value) for table in Table}
    for table, layer in layers.items():
        style_layer(layer, table, plan)
        layer.setCustomProperty(_TABLE, table.value)
        save_default_style(layer, table.value)
    group = plan_group(project, plan.scenario.name)
    if group is None:
        group = _new_group(project, plan.scenario.name)
    _replace_layers(project, group, layers)
    _open_legend(group, layers[Table.CUTS])
    for other in _plan_groups(project.layerTreeRoot()):
        other.setItemVisibilityChecked(False)
        other.setExpanded(False)
    group.setExpanded(True)
    group.setItemVisibilityCheckedParentRecursive(True)
    return group


def is_plan_layer(layer: QgsMapLayer) -> bool:
    """The mark is part of the style, so it alone would also fit a layer given a pasted style."""
    table = layer.customProperty(_TABLE)
    if not table or not isinstance(layer, QgsVectorLayer):
        return False
    own_field = "volume_m3" if table == Table.OWNERS.value else "source_fid"
    return own_field in layer.fields().names() or not layer.isValid()


def plan_group(project: QgsProject, scenario_name: str) -> QgsLayerTreeGroup | None:
    groups = _plan_groups(project.layerTreeRoot())
    return next((each for each in groups if each.customProperty(_SCENARIO) == scenario_name), None)


def plan_layer(
    project: QgsProject, group: QgsLayerTreeGroup, table: Table
) -> QgsVectorLayer | None:
    """Return a layer of the group's plan, wherever the user has moved it, unless it is removed."""
    return project.mapLayer(group.customProperty(_LAYER_ID.format(table=table.value), ""))


def _plan_groups(parent: QgsLayerTreeGroup) -> Iterator[QgsLayerTreeGroup]:
    for group in parent.findGroups():
        if group.customProperty(_SCENARIO):
            yield group
        yield from _plan_groups(group)


def _new_group(project: QgsProject, scenario_name: str) -> QgsLayerTreeGroup:
    group = project.layerTreeRoot().insertGroup(0, tr("Harvest plan: {name}", name=scenario_name))
    group.setCustomProperty(_SCENARIO, scenario_name)
    return group


def _replace_layers(
    project: QgsProject, group: QgsLayerTreeGroup, layers: dict[Table, QgsVectorLayer]
) -> None:
    """Layers that the user has put into the group stay."""
    old = [plan_layer(project, group, table) for table in Table]
    project.addMapLayers(list(layers.values()), False)
    for table, layer in layers.items():
        group.addLayer(layer)
        group.setCustomProperty(_LAYER_ID.format(table=table.value), layer.id())
    for layer in old:
        if layer is not None:
            group.removeLayer(layer)
            project.removeMapLayer(layer.id())


def _open_legend(group: QgsLayerTreeGroup, cuts: QgsVectorLayer) -> None:
    """The panel folds nested rules away, and reads which to unfold when the legend changes."""
    years = [rule.ruleKey() for rule in cuts.renderer().rootRule().children()]
    group.findLayer(cuts.id()).setCustomProperty("expandedLegendNodes", years)
    cuts.legend().itemsChanged.emit()
