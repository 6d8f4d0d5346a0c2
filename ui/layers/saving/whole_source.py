"""All that a layer's source holds, also the features that its filter hides."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import Any

from qgis.core import QgsFeature, QgsProviderRegistry, QgsVectorLayer
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QSignalBlocker

from ....domain.text import tr
from ...compat import provider_field_origin
from ..refusal import UnsafeEditError


def source_parts(layer: QgsVectorLayer) -> dict[str, Any]:
    return dict(QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()))


def source_file(layer: QgsVectorLayer) -> Path:
    return Path(source_parts(layer).get("path") or "")


def table_name(layer: QgsVectorLayer) -> str | None:
    """The layer's name in its file. A source may give its number instead, or mean the first."""
    parts = source_parts(layer)
    if parts.get("layerName") or layer.providerType() != "ogr" or layer.storageType() != "GPKG":
        return parts.get("layerName") or None
    found = QgsProviderRegistry.instance().providerMetadata("ogr").querySublayers(parts["path"])
    place = parts.get("layerId") or 0
    return next((str(each.name()) for each in found if each.layerNumber() == place), None)


def stored_index(layer: QgsVectorLayer, index: int) -> int:
    """A field's place in the source, or -1 for one that is joined, virtual or not saved yet."""
    is_stored = index >= 0 and layer.fields().fieldOrigin(index) == provider_field_origin()
    return int(layer.fields().fieldOriginIndex(index)) if is_stored else -1


def saved_values(layer: QgsVectorLayer, name: str) -> list[Any]:
    """The different values of a field in the source, without the unsaved edits."""
    index = stored_index(layer, layer.fields().indexOf(name))
    if index < 0:
        return []
    with _unfiltered(layer) as whole:
        return list(whole.dataProvider().uniqueValues(index))


def all_values(layer: QgsVectorLayer, name: str) -> list[Any]:
    """Those that are saved, and those that the layer shows. Some come twice."""
    return [*saved_values(layer, name), *layer.uniqueValues(layer.fields().indexOf(name))]


def hidden_features(layer: QgsVectorLayer) -> list[QgsFeature]:
    """Those that the filter hides, with the saved fields and then the joined and virtual ones."""
    if not layer.subsetString():
        return []
    with _second_view(layer) as view:
        shown = {each.id() for each in view.dataProvider().getFeatures()}
        with _without_filter(view):
            return [
                each for each in view.getFeatures() if each.id() >= 0 and each.id() not in shown
            ]


@contextmanager
def never_opened_again(layer: QgsVectorLayer) -> Iterator[None]:
    """QGIS opens a filtered layer again to check a unique value, so the filter is lifted for it."""
    is_lifted = layer.subsetString() and _holds_locks(layer)
    with _without_filter(layer) if is_lifted else nullcontext():
        yield


def _holds_locks(layer: QgsVectorLayer) -> bool:
    """A second connection would wait for ever for a transaction that has added a field."""
    return layer.providerType() == "postgres" and layer.dataProvider().transaction() is not None


@contextmanager
def _unfiltered(layer: QgsVectorLayer) -> Iterator[QgsVectorLayer]:
    if layer.subsetString():
        with _second_view(layer) as view, _without_filter(view):
            yield view
    else:
        yield layer


@contextmanager
def _second_view(layer: QgsVectorLayer) -> Iterator[QgsVectorLayer]:
    if _holds_locks(layer):
        yield layer
        return
    view = layer.clone()
    try:
        yield view
    finally:
        sip.delete(view)  # which closes its file


@contextmanager
def _without_filter(view: QgsVectorLayer) -> Iterator[None]:
    provider, query = view.dataProvider(), view.subsetString()
    with QSignalBlocker(provider):
        if not (view.isValid() and provider.setSubsetString("")):
            message = tr(
                "The units that the filter of “{layer}” hides cannot be read. Take the filter off.",
                layer=view.name(),
            )
            raise UnsafeEditError(message)
        try:
            yield
        finally:
            provider.setSubsetString(query)
