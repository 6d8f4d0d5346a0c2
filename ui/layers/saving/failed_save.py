"""Takes back a save that stopped between the units' new shapes and the parts that come or go.

An edit is rehearsed when it is made, but its save can still fail later: a colleague takes a code,
the disk fills up, or the user adds an edit that the source refuses.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

from qgis.core import (
    QgsFeature,
    QgsFeatureRequest,
    QgsGeometry,
    QgsSpatialIndex,
    QgsTransaction,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QObject, QTimer

from ....domain.text import tr
from ...compat import attributes_request
from ..fields import plain_value

_GUARDS: dict[str, _Guard] = {}  # by layer id; nothing else would keep their Python side


def guard_save(layer: QgsVectorLayer) -> None:
    """Until the layer's editing ends, a failed save leaves its source with all of its land."""
    if layer.id() not in _GUARDS and layer.dataProvider().transaction() is None:
        _GUARDS[layer.id()] = _Guard(layer)


class _Guard(QObject):
    """QGIS has no signal for a failed save, so it looks once the save has had its turn."""

    def __init__(self, layer: QgsVectorLayer) -> None:
        super().__init__()
        self._layer, self._id = layer, layer.id()
        self._saved: dict[int, QgsFeature] = {}  # as the source had them before this save
        self._shapes: dict[int, QgsGeometry] = {}
        self._cells: dict[int, dict[str, Any]] = {}
        self._added: dict[int, QgsFeature] = {}
        self._deleted: dict[int, QgsFeature] = {}
        self._are_deleted = False  # whether this save got as far as that
        self._parts: dict[int, set[int]] = {}  # of each unit that a failed save had reshaped
        self._ids: set[int] = set()
        self._later = QTimer(self, singleShot=True, interval=0)
        links = [
            (self._later.timeout, self._keep_unsaved),
            (layer.beforeCommitChanges, self._remember),
            (layer.committedFeaturesRemoved, self._note_deleted),
            (layer.committedFeaturesAdded, self._finish),
            (layer.beforeRollBack, self._restore),
            (layer.editingStopped, self._end),
            (layer.willBeDeleted, self._end),
        ]
        self._links = [signal.connect(slot) for signal, slot in links]

    def _remember(self, *_stop_editing: object) -> None:
        self._restore()
        self._put_back(self._parts)
        layer, buffer = self._layer, self._layer.editBuffer()
        self._saved = {}
        if buffer is None or not buffer.changedGeometries():
            return
        if not (buffer.addedFeatures() or buffer.deletedFeatureIds()):
            return
        names, changed = layer.fields().names(), buffer.changedAttributeValues()
        self._shapes, self._added = buffer.changedGeometries(), buffer.addedFeatures()
        self._deleted = self._in_source(set(buffer.deletedFeatureIds()))
        self._are_deleted, self._parts = False, {}
        self._cells = {fid: {names[i]: v for i, v in own.items()} for fid, own in changed.items()}
        self._saved = self._in_source({*self._shapes, *self._cells})
        self._ids = self._file_ids()
        self._later.start()

    def _note_deleted(self, *_what: object) -> None:
        self._are_deleted = True
        if not self._added:
            self._finish()

    def _finish(self, *_what: object) -> None:
        """After a change of schema, SpatiaLite's provider reports shapes that it did not write."""
        if self._saved and self._layer.providerType() == "spatialite":
            self._layer.dataProvider().changeGeometryValues(self._shapes)
        self._saved, self._parts = {}, {}

    def _keep_unsaved(self) -> None:
        if self._restore():
            self._put_back({*self._shapes, *self._cells})

    def _put_back(self, fids: Iterable[int]) -> None:
        """Make unsaved edits again of what a failed save took from the buffer.

        A unit is reshaped only while its parts still come or go, as Undo can take either alone.
        """
        layer, buffer = self._layer, self._layer.editBuffer()
        if buffer is None:
            return
        moved = {*buffer.addedFeatures(), *buffer.deletedFeatureIds()}
        reshaped = set(buffer.changedGeometries())
        due = [f for f in fids if f not in reshaped and self._parts.get(f, set()) <= moved]
        if not due:
            return
        layer.beginEditCommand(tr("Edits that were not saved"))
        for fid in due:
            if fid in self._shapes:
                buffer.changeGeometry(fid, self._shapes[fid])
            for name, value in self._cells.get(fid, {}).items():
                buffer.changeAttributeValue(fid, layer.fields().indexOf(name), value)
        layer.endEditCommand()

    def _find_parts(self, saved: Mapping[int, QgsFeature]) -> dict[int, set[int]]:
        wholes = {fid: saved[fid].geometry() for fid in self._shapes.keys() & saved.keys()}
        joined = {} if self._are_deleted else _within(self._shapes, self._deleted)
        return {**joined, **_within(wholes, self._added)}

    def _restore(self) -> bool:
        """Put back the shapes and cells that a failed save wrote, and tell whether one failed."""
        provider, saved = self._layer.dataProvider(), self._saved
        if not saved:
            return False
        self._saved, self._parts = {}, self._find_parts(saved)
        # A unit that was merged with a deleted one must keep that land, as the deletion is saved.
        merged = self._shapes.keys() - self._parts.keys() if self._are_deleted else set()
        now = self._in_source(saved.keys() - merged)
        shapes = {
            fid: saved[fid].geometry()
            for fid, shape in self._shapes.items()
            if fid in now and _is_nearer(now[fid].geometry(), shape, saved[fid].geometry())
        }
        cells: dict[int, dict[int, Any]] = defaultdict(dict)
        for fid in self._cells.keys() & now.keys():
            for name in self._cells[fid]:
                if _cell(now[fid], name) != _cell(saved[fid], name):
                    cells[fid][provider.fieldNameIndex(name)] = _cell(saved[fid], name)
        if shapes:
            provider.changeGeometryValues(shapes)
        if cells:
            provider.changeAttributeValues(dict(cells))
        if strays := self._file_ids() - self._ids:  # the parts that were written before it failed
            provider.deleteFeatures(list(strays))
        if self._layer.providerType() == "spatialite":
            _end_transaction(self._layer)
        return True

    def _in_source(self, fids: set[int]) -> dict[int, QgsFeature]:
        request = QgsFeatureRequest().setFilterFids(list(fids))
        return {f.id(): f for f in self._layer.dataProvider().getFeatures(request)} if fids else {}

    def _file_ids(self) -> set[int]:
        """A server adds all of the new features or none, and its new ids may be a colleague's."""
        if self._layer.providerType() != "ogr":
            return set()
        request = attributes_request(-1).setNoAttributes()
        return {each.id() for each in self._layer.dataProvider().getFeatures(request)}

    def _end(self) -> None:
        """A layer that is being deleted can no longer be asked anything."""
        self._later.stop()
        for link in self._links:
            QObject.disconnect(link)
        del _GUARDS[self._id]


def _within(
    wholes: Mapping[int, QgsGeometry], parts: Mapping[int, QgsFeature]
) -> dict[int, set[int]]:
    """The ids of the parts that lie in each whole, for the wholes that have some."""
    index, points = QgsSpatialIndex(), {}
    for fid, feature in parts.items():
        points[fid] = feature.geometry().pointOnSurface()
        index.addFeature(fid, points[fid].boundingBox())
    found = {
        fid: {n for n in index.intersects(whole.boundingBox()) if whole.intersects(points[n])}
        for fid, whole in wholes.items()
    }
    return {fid: own for fid, own in found.items() if own}


def _end_transaction(layer: QgsVectorLayer) -> None:
    """After an error this provider leaves one open, and all that it writes later would be lost."""
    other = QgsVectorLayer(layer.source(), "", "spatialite")  # it shares the connection
    if transaction := QgsTransaction.create([other]):
        transaction.executeSql("COMMIT")


def _cell(feature: QgsFeature, name: str) -> Any:
    value = feature[name] if name in feature.fields().names() else None
    return None if plain_value(value) is None else value


def _is_nearer(shape: QgsGeometry, new: QgsGeometry, old: QgsGeometry) -> bool:
    """A file may turn a ring round or move a corner a little, so the areas tell."""
    return bool(abs(shape.area() - new.area()) < abs(shape.area() - old.area()))
