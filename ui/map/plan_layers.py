"""A plan's group in the layer panel. Custom properties mark it, so the user may rename it."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from qgis.core import (
    QgsLayerTreeGroup,
    QgsLayerTreeNode,
    QgsMapLayer,
    QgsPrintLayout,
    QgsProject,
    QgsRuleBasedRenderer,
    QgsVectorLayer,
)

from ...domain.plans.plan import Plan
from ...domain.protocol.columns import Column
from ...domain.text import tr
from .periods import keep_period, period_ticks
from .plan_files import layer_file, open_table, point_at
from .plan_styles import FOR_PRINT, Table, mapped_tables, style_layer
from .printed_lines import lines_query
from .restyle import bring_up_to_date, note_defaults
from .stored_styles import store_styles
from .timeline import set_project_years

_SCENARIO = "harvest_planner/scenario"
_TABLE = "harvest_planner/table"
_LAYER_ID = "harvest_planner/layer/{table}"
_MARK = "harvest_planner/out_of_date_mark"
_OWN_FIELDS = {
    Column.VOLUME_M3,
    Column.SOURCE_FID,
    "gain_m3",
    Column.VOLUME_M3_HA,
    Column.OPENING_HA,
}


class SolvedPlan(NamedTuple):
    """A scenario's plan in the project. `layers` lacks any that the user has removed."""

    name: str
    path: Path
    group: QgsLayerTreeGroup
    layers: dict[Table, QgsVectorLayer]


def solved_plans(project: QgsProject) -> list[SolvedPlan]:
    """One for each scenario that has layers, from the top of the layer panel down."""
    found: dict[str, SolvedPlan] = {}
    for group in _plan_groups(project.layerTreeRoot()):
        every = {table: plan_layer(project, group, table) for table in Table}
        layers = {table: layer for table, layer in every.items() if layer is not None}
        if layers:
            name, path = group.customProperty(_SCENARIO), layer_file(next(iter(layers.values())))
            found.setdefault(name, SolvedPlan(name, path, group, layers))
    return list(found.values())


def show_plan(
    project: QgsProject, path: Path, plan: Plan, in_front: bool = True
) -> QgsLayerTreeGroup:
    """Map a plan in its scenario's layers, which keep their ids and the user's styling.

    In front, it hides the other scenarios; otherwise it is itself hidden and folded.
    A file that cannot be opened raises InputError, and leaves the project as it was.
    """
    group = plan_group(project, plan.scenario.name)
    printed = [t for t in FOR_PRINT if group is not None and plan_layer(project, group, t)]
    tables = (*mapped_tables(plan), *printed)
    fresh = {table: styled_table(project, path, table, plan) for table in tables}
    if group is None:
        group = _new_group(project, plan.scenario.name, in_front)
    _remove_layers(project, group, [table for table in Table if table not in fresh])
    store_styles([_put_layer(project, group, table, layer) for table, layer in fresh.items()])
    _open_legend(project, plan_layer(project, group, Table.CUTS))
    if in_front:
        bring_to_front(project, group)
        set_project_years(project, plan.scenario.calendar)
    else:
        _put_away(group)
    project.setDirty(True)
    return group


def styled_table(project: QgsProject, path: Path, table: Table, plan: Plan) -> QgsVectorLayer:
    name, query = (Table.SCHEDULE, lines_query(plan)) if table is Table.LINES else (table, "")
    layer = open_table(project, path, name.value, query)
    style_layer(layer, table, plan)
    note_defaults(layer)
    mark_as_ours(layer, name.value)
    return layer


def layers_for_print(project: QgsProject, path: Path, plan: Plan) -> dict[Table, QgsVectorLayer]:
    """Return all of a mapped plan's layers, after adding those that are not in the project."""
    group, tables = plan_group(project, plan.scenario.name), (*mapped_tables(plan), *FOR_PRINT)
    for table in tables:
        if plan_layer(project, group, table) is None:
            fresh = styled_table(project, path, table, plan)
            store_styles([_put_layer(project, group, table, fresh)])
    return {table: plan_layer(project, group, table) for table in tables}


def plan_layouts(project: QgsProject, scenario_name: str) -> list[QgsPrintLayout]:
    layouts = project.layoutManager().printLayouts()
    return [each for each in layouts if each.customProperty(_SCENARIO) == scenario_name]


def add_layout(project: QgsProject, layout: QgsPrintLayout, scenario_name: str) -> None:
    layout.setCustomProperty(_SCENARIO, scenario_name)
    project.layoutManager().addLayout(layout)


def bring_to_front(project: QgsProject, group: QgsLayerTreeGroup) -> None:
    for other in _plan_groups(project.layerTreeRoot()):
        _put_away(other)
    group.setExpanded(True)
    group.setItemVisibilityCheckedParentRecursive(True)


def put_under_plans(project: QgsProject, layer_id: str) -> None:
    """QGIS adds a layer at the top, where a new forest would hide its own plan."""
    root = project.layerTreeRoot()
    node, nodes = root.findLayer(layer_id), root.children()
    plans = [index for index, each in enumerate(nodes) if each.customProperty(_SCENARIO)]
    if node is not None and plans and node in nodes[: plans[-1]]:
        root.insertChildNode(plans[-1] + 1, node.clone())
        root.removeChildNode(node)


def rename_group(project: QgsProject, old: str, new: str) -> None:
    """Follow a scenario's new name. A title that the user gave the group stays."""
    for layout in plan_layouts(project, old):
        layout.setCustomProperty(_SCENARIO, new)
    group = plan_group(project, old)
    if group is not None:
        mark = _mark(group)
        if group.name() == mark + _title(old):
            group.setName(mark + _title(new))
        group.setCustomProperty(_SCENARIO, new)


def mark_group(group: QgsLayerTreeNode, out_of_date: bool, closest: bool = False) -> None:
    """The marks begin the group's name, so that they also show without the plugin."""
    old = _mark(group)
    marks = ((out_of_date, tr("(out of date)")), (closest, tr("(closest)")))
    new = "".join(f"{mark} " for holds, mark in marks if holds)
    if new != old:
        group.setName(new + group.name().removeprefix(old))
        group.setCustomProperty(_MARK, new)


def remove_plan(project: QgsProject, scenario_name: str) -> None:
    """Layers that the user has put into the group stay, and so does the group with them."""
    for layout in plan_layouts(project, scenario_name):
        project.layoutManager().removeLayout(layout)
    group = plan_group(project, scenario_name)
    if group is None:
        return
    mark_group(group, False)
    group.removeCustomProperty(_SCENARIO)
    _remove_layers(project, group, list(Table))
    if not group.children():
        group.parent().removeChildNode(group)


def is_plan_layer(layer: QgsMapLayer) -> bool:
    """The mark is part of the style, so it alone would also fit a layer given a pasted style."""
    table = layer.customProperty(_TABLE)
    if not table or not isinstance(layer, QgsVectorLayer):
        return False
    return f"layername={table}" in layer.source() and (
        not layer.isValid() or bool(_OWN_FIELDS.intersection(layer.fields().names()))
    )


def mark_as_ours(layer: QgsVectorLayer, table: str) -> None:
    """Keep a layer of results out of the list of layers to plan."""
    layer.setCustomProperty(_TABLE, table)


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


def _mark(group: QgsLayerTreeNode) -> str:
    """Later QGIS versions give an empty text back as null, once it has been saved."""
    return str(group.customProperty(_MARK) or "")


def _title(scenario_name: str) -> str:
    return tr("Harvest plan: {name}", name=scenario_name)


def _new_group(project: QgsProject, scenario_name: str, on_top: bool) -> QgsLayerTreeGroup:
    root = project.layerTreeRoot()
    plans = [i for i, node in enumerate(root.children()) if node.customProperty(_SCENARIO)]
    group = root.insertGroup(0 if on_top or not plans else plans[-1] + 1, _title(scenario_name))
    group.setCustomProperty(_SCENARIO, scenario_name)
    return group


def _put_away(group: QgsLayerTreeGroup) -> None:
    group.setItemVisibilityChecked(False)
    group.setExpanded(False)


def _remove_layers(project: QgsProject, group: QgsLayerTreeGroup, tables: list[Table]) -> None:
    for layer in [plan_layer(project, group, table) for table in tables]:
        if layer is not None:
            group.removeLayer(layer)
            project.removeMapLayer(layer.id())


def _put_layer(
    project: QgsProject, group: QgsLayerTreeGroup, table: Table, fresh: QgsVectorLayer
) -> QgsVectorLayer:
    """Print layouts point at the layer that is there, so it takes the fresh one's data."""
    layer = plan_layer(project, group, table)
    if layer is None:
        layer = fresh
        project.addMapLayer(layer, False)
        node = group.insertLayer(_place(project, group, table), layer)
        node.setItemVisibilityChecked(table is not Table.SPECIES)  # it would hide the years
        group.setCustomProperty(_LAYER_ID.format(table=table.value), layer.id())
    else:
        ticks = period_ticks(layer)
        point_at(layer, layer_file(fresh), fresh.subsetString())
        bring_up_to_date(layer, fresh)
        keep_period(layer, ticks)
    return layer


def _place(project: QgsProject, group: QgsLayerTreeGroup, table: Table) -> int:
    """Just above the plan's layers that belong under this one."""
    tables = list(Table)
    lower = [plan_layer(project, group, each) for each in tables[tables.index(table) + 1 :]]
    nodes = [group.findLayer(layer.id()) for layer in lower if layer is not None]
    children = group.children()
    return next((i for i, node in enumerate(children) if node in nodes), len(children))


def _open_legend(project: QgsProject, cuts: QgsVectorLayer) -> None:
    """The panel folds nested rules away, and reads which to unfold when the legend changes."""
    node = project.layerTreeRoot().findLayer(cuts.id())
    if node is not None and isinstance(cuts.renderer(), QgsRuleBasedRenderer):
        years = [rule.ruleKey() for rule in cuts.renderer().rootRule().children()]
        node.setCustomProperty("expandedLegendNodes", years)
        cuts.legend().itemsChanged.emit()
