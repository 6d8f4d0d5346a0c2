"""Takes back a save that stopped between the shrunken units and their new parts.

An edit is rehearsed when it is made, but its save can still fail later: a colleague takes a code,
the disk fills up, or the user adds an edit that the source refuses.
"""

from __future__ import annotations

from collections import defaultdict
from typing import Any

from qgis.core import QgsFeature, QgsFeatureRequest, QgsGeometry, QgsTransaction, QgsVectorLayer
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
        self._added: set[int] = set()
        self._ids: set[int] = set()
        self._later = QTimer(self, singleShot=True, interval=0)
        self._links = [
            (self._later.timeout, self._keep_unsaved),
            (layer.beforeCommitChanges, self._remember),
            (layer.committedFeaturesAdded, self._finish),
            (layer.beforeRollBack, self._restore),
            (layer.editingStopped, self._end),
            (layer.willBeDeleted, self._end),
        ]
        for signal, slot in self._links:
            signal.connect(slot)

    def _remember(self, *_stop_editing: object) -> None:
        self._keep_unsaved()
        layer, buffer = self._layer, self._layer.editBuffer()
        self._saved = {}
        if buffer is None or not buffer.addedFeatures() or not buffer.changedGeometries():
            return
        names, changed = layer.fields().names(), buffer.changedAttributeValues()
        self._shapes, self._added = buffer.changedGeometries(), set(buffer.addedFeatures())
        self._cells = {fid: {names[i]: v for i, v in own.items()} for fid, own in changed.items()}
        self._saved = self._in_source({*self._shapes, *self._cells})
        self._ids = self._file_ids()
        self._later.start()

    def _finish(self, *_what: object) -> None:
        """After a change of schema, SpatiaLite's provider reports shapes that it did not write."""
        if self._saved and self._layer.providerType() == "spatialite":
            self._layer.dataProvider().changeGeometryValues(self._shapes)
        self._saved = {}

    def _keep_unsaved(self) -> None:
        """What the failed save took from the buffer is put back in, unless the user undid it."""
        layer, buffer = self._layer, self._layer.editBuffer()
        if self._restore() and buffer is not None and self._added & buffer.addedFeatures().keys():
            layer.beginEditCommand(tr("Edits that were not saved"))
            for fid, shape in self._shapes.items():
                buffer.changeGeometry(fid, shape)
            for fid, cells in self._cells.items():
                for name, value in cells.items():
                    buffer.changeAttributeValue(fid, layer.fields().indexOf(name), value)
            layer.endEditCommand()

    def _restore(self) -> bool:
        """Put back the shapes and cells that a failed save wrote, and tell whether one failed."""
        provider, saved = self._layer.dataProvider(), self._saved
        if not saved:
            return False
        self._saved, now = {}, self._in_source(set(saved))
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
        self._restore()
        for signal, slot in self._links:
            signal.disconnect(slot)
        del _GUARDS[self._id]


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
