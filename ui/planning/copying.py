"""Moves the planning from a layer to its working copy."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

from qgis.core import QgsVectorLayer
from qgis.PyQt import sip

from ...domain.errors import InputError, cannot_write
from ...domain.fields.roles import Role
from ...domain.records.history_file import copy_history, store_history
from ...domain.system.drafts import whole_file
from ...domain.system.file_names import safe_name
from ...domain.text import tr
from ..layers.fingerprint import Fingerprint
from ..layers.history import history_of, reached_year, stored_years
from ..layers.reader import LayerReader
from ..layers.saving.rehearsal import hidden_note
from ..layers.side_table import SideTable
from ..layers.working_copy import TABLE, WorkingCopy
from ..map.plan_files import new_geopackage_path, open_table
from .state import PlanningState


def plan_a_working_copy(state: PlanningState) -> str:
    """Return what to tell the user. Raises InputError, and then the project is as it was."""
    layer, project = state.layer, state.project
    if layer is None or not layer.isValid():
        raise InputError(tr("Open your file of units, or the sample forest."))
    try:
        path = new_geopackage_path(project, f"copy_{safe_name(layer.name())}")
    except OSError as error:
        raise cannot_write(layer.name(), str(error)) from error
    made = WorkingCopy(layer, state.fields[Role.UNIT])
    is_whole = _write(state, layer, made, path)
    copy = open_table(project, path, TABLE, layer.subsetString() if is_whole else "")
    copy.setName(tr("{name} (working copy)", name=layer.name()))
    copy.setCrs(layer.crs())
    made.style(copy)
    _take_over(state, layer, copy, made)
    words = tr(
        "You now plan “{copy}”, which is the file {path}. It has the units, their style, your "
        "settings and your plans. “{layer}” is unchanged, and is still good as a record of the "
        "forest until now. Changes to the one do not reach the other, and neither do changes to "
        "a joined table. Save the project.",
        copy=copy.name(),
        path=path,
        layer=layer.name(),
    )
    partial = tr("The filter does not work on the copy, so that has only the units that it showed.")
    hidden = len(made.ids) - len(copy.allFeatureIds())
    return " ".join([words, *([] if is_whole else [partial]), *hidden_note(hidden)])


def _write(state: PlanningState, layer: QgsVectorLayer, made: WorkingCopy, path: Path) -> bool:
    """Tell whether the copy also has the hidden units, under a filter that shows the same ones."""
    reached, said = reached_year(layer), state.answers
    kept, unsaved = (
        [w for w in own if w.year < reached] for own in (said.history, said.unsaved_history)
    )
    history = history_of(layer, kept, unsaved)
    for with_hidden in (True, False):
        with whole_file(path) as draft:
            made.write(draft, with_hidden)
            is_right = not with_hidden or _filters_alike(layer, draft, made.ids)
            if history:
                copy_history(stored_years(layer), draft)
                store_history(draft, history, None, unsaved)
        if is_right:
            break
    return with_hidden


def _filters_alike(layer: QgsVectorLayer, path: Path, ids: Mapping[int, int]) -> bool:
    """A filter is in its source's own SQL. It does not yet apply to what is unsaved."""
    if not layer.subsetString():
        return True
    buffer = layer.editBuffer()
    unsaved = {*buffer.addedFeatures(), *buffer.changedAttributeValues()} if buffer else set()
    copy = QgsVectorLayer(str(path), "", "ogr")
    try:
        shown = set(copy.allFeatureIds()) if copy.setSubsetString(layer.subsetString()) else None
    finally:
        sip.delete(copy)
    sure = {key for fid, key in ids.items() if fid not in unsaved}
    return bool(shown) and sure <= (shown or set()) <= set(ids.values())


def _take_over(
    state: PlanningState, layer: QgsVectorLayer, copy: QgsVectorLayer, made: WorkingCopy
) -> None:
    project, before = state.project, _fingerprint(state, layer)
    selected_only, skip_invalid = state.selected_only, state.skip_invalid
    names = {role: made.names[name] for role, name in state.fields.items() if name}
    state.take_over(copy.id(), {**names, Role.UNIT: made.code_field})
    project.addMapLayer(copy, False)
    node = project.layerTreeRoot().findLayer(layer.id())
    group = project.layerTreeRoot() if node is None else node.parent()
    group.insertLayer(0 if node is None else group.children().index(node), copy)
    if node is not None:
        node.setItemVisibilityChecked(False)
    copy.selectByIds([made.ids[fid] for fid in layer.selectedFeatureIds() if fid in made.ids])
    state.set_layer(copy)
    state.set_selected_only(selected_only)
    state.set_skip_invalid(skip_invalid)
    state.move_plans(layer.id(), copy.id(), before, _fingerprint(state, copy))


def _fingerprint(state: PlanningState, layer: QgsVectorLayer) -> str:
    fingerprint = Fingerprint(layer, state.fields, state.tables, state.answers)
    for kind, table in state.tables.items():
        fingerprint.add_table(kind, SideTable(table).rows(lambda: False))
    for feature in LayerReader(layer, state.selected_only).read(lambda: False):
        fingerprint.add(feature)
    return str(fingerprint)
