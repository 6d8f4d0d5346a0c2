"""Saves a layer's unsaved edits on a stand-in, and reads them back.

QGIS's save is not atomic: it writes changed shapes first and new features last. One that failed
half way would leave a unit shrunken and without its parts. No list of causes is complete, since a
table may have any constraint or trigger, so we try the save itself.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence

from qgis.core import QgsFeature, QgsVectorLayer

from ....domain.text import listing, number, tr
from ..cells import features, is_derived
from ..refusal import UnsafeEditError, not_saved
from .formats import can_be_tried
from .keys import is_left_to_source
from .read_back import changed_field, emptied_fields, has_same_land
from .stand_in import STRICT, StandIn, stand_in
from .whole_source import hidden_features, stored_index


def rehearse(
    layer: QgsVectorLayer, relied_on: Collection[str] = (), only: Collection[int] | None = None
) -> list[str]:
    """Return notes on what saving will do. Raises InputError unless all would be saved.

    In a database only the fields that are `relied_on` must come back as they were written, since
    its triggers may fill others. With `only`, just the edits of those features are tried.
    """
    buffer = layer.editBuffer()
    if layer.dataProvider().transaction() is not None:
        _check_deferred(layer)
        shown = layer.allFeatureIds() if layer.subsetString() else buffer.addedFeatures()
        return hidden_note(len(buffer.addedFeatures().keys() - set(shown)))
    if can_be_tried(layer):
        with stand_in(layer) as other:
            return _save_and_compare(layer, other, _replay(layer, other, only), relied_on)
    if layer.providerType() != "memory" and only is None and buffer.changedGeometries():
        message = tr(
            "It cannot be known beforehand whether the source of “{layer}” would save all the "
            "parts.",
            layer=layer.name(),
        )
        raise UnsafeEditError(message)
    return []


def hidden_note(count: int) -> list[str]:
    message = tr(
        "Units that the layer's filter hides once this is saved: {count}. Change the filter, "
        "or the plans will leave them out.",
        count=number(count),
    )
    return [message] if count > 0 else []


def _check_deferred(layer: QgsVectorLayer) -> None:
    """In a transaction every step is made at once, so only deferred constraints are left."""
    if layer.providerType() == "postgres":
        # The failure is caught on the server, where it would otherwise end the user's transaction.
        run = layer.dataProvider().transaction().executeSql
        run("SAVEPOINT harvest_planner")
        is_kept, error = run(STRICT)
        run("ROLLBACK TO SAVEPOINT harvest_planner")
        if not is_kept:
            raise not_saved(layer, [error])


def _save_and_compare(
    layer: QgsVectorLayer, other: StandIn, touched: list[int], relied_on: Collection[str]
) -> list[str]:
    copy = other.layer
    names = [n for n in copy.fields().names() if n in relied_on or not other.is_database]
    added = list(copy.editBuffer().addedFeatures().values())
    names = [name for name in names if not _is_generated(copy, name, added)]
    shown = len(copy.allFeatureIds()) if copy.subsetString() else 0
    if other.is_database:
        written = [*features(copy, touched), *added]
    else:
        written = [*copy.getFeatures(), *hidden_features(copy)]
    copy.committedFeaturesAdded.connect(lambda _id, new: touched.extend(f.id() for f in new))
    saved = other.save()
    hidden = shown - len(saved.allFeatureIds()) if shown else 0
    if saved.subsetString():
        saved.setSubsetString("")
    read = features(saved, touched) if other.is_database else list(saved.getFeatures())
    _compare(layer, written, read, names)
    notes = hidden_note(hidden)
    if added and (emptied := emptied_fields(written, read)):
        fields = listing([f"“{name}”" for name in emptied])
        notes.append(tr("QGIS will save the new parts without {fields}.", fields=fields))
    return notes


def _replay(layer: QgsVectorLayer, other: StandIn, only: Collection[int] | None) -> list[int]:
    """Make the layer's unsaved edits on the stand-in, and return the changed features' ids."""
    buffer, copy = layer.editBuffer(), other.layer
    _replay_fields(layer, copy)
    fields = enumerate(layer.fields().names())
    places = {i: copy.fields().indexOf(name) for i, name in fields if not is_derived(layer, i)}
    shapes, cells = buffer.changedGeometries(), buffer.changedAttributeValues()
    deleted = set(buffer.deletedFeatureIds())
    added = buffer.addedFeatures()
    if only is not None:
        shapes, cells, added = (
            {f: own[f] for f in only if f in own} for own in (shapes, cells, added)
        )
        deleted = set()
    wanted = {*shapes, *cells, *deleted}
    ids, edit = other.ids_of(wanted), copy.editBuffer()
    if wanted - ids.keys():
        raise UnsafeEditError(tr("Some edited units are no longer in the layer's source."))
    done = [edit.changeGeometry(ids[fid], shape) for fid, shape in shapes.items()]
    for fid, values in cells.items():
        done += [edit.changeAttributeValue(ids[fid], places[i], v) for i, v in values.items()]
    done += [edit.deleteFeature(ids[fid]) for fid in deleted]
    for _, feature in sorted(added.items(), reverse=True):
        new, values = QgsFeature(copy.fields()), feature.attributes()
        new.setGeometry(feature.geometry())
        for index, place in places.items():
            new.setAttribute(place, values[index])
        done.append(edit.addFeature(new))
    if not all(done):
        raise not_saved(layer, copy.dataProvider().errors())
    return [ids[fid] for fid in wanted - deleted]


def _replay_fields(layer: QgsVectorLayer, copy: QgsVectorLayer) -> None:
    done = [
        copy.renameAttribute(stored, name)
        for index, name in enumerate(layer.fields().names())
        if (stored := stored_index(layer, index)) >= 0 and copy.fields()[stored].name() != name
    ]
    done += map(copy.deleteAttribute, sorted(layer.editBuffer().deletedAttributeIds())[::-1])
    done += map(copy.addAttribute, layer.editBuffer().addedAttributes())
    if not all(done):
        raise not_saved(layer, copy.dataProvider().errors())


def _is_generated(layer: QgsVectorLayer, name: str, added: Sequence[QgsFeature]) -> bool:
    index = layer.fields().indexOf(name)
    is_key = index in layer.primaryKeyAttributes()
    cells = (each[index] for each in added)
    return any(is_left_to_source(layer, index, v) or (is_key and not v) for v in cells)


def _compare(
    layer: QgsVectorLayer,
    written: Sequence[QgsFeature],
    read: Sequence[QgsFeature],
    names: Sequence[str],
) -> None:
    if not has_same_land(written, read):
        message = tr("The layer “{layer}” would lose land when it is saved.", layer=layer.name())
        raise UnsafeEditError(message)
    if name := changed_field(written, read, names):
        message = tr(
            "The layer “{layer}” would not save the field “{field}” as it is written.",
            layer=layer.name(),
            field=name,
        )
        raise UnsafeEditError(message)
