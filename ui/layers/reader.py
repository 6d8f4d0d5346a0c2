"""Reads a layer's features without holding up the main thread."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from itertools import islice, takewhile

from qgis.core import (
    QgsFeature,
    QgsFeatureRequest,
    QgsFeatureSource,
    QgsProject,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
)

from ...domain.errors import InputError
from ...domain.text import tr
from ..compat import attributes_request, derived_field_origins

_ATTEMPTS = 4
_PAUSE_SECONDS = 0.15
_STEP_SECONDS = 0.03
_STEP_FEATURES = 2000


class LayerReader:
    """Make it on the main thread. It then needs no layer, and any thread may `read`.

    Virtual fields, joins and virtual layers use other layers. On another thread they wait for the
    main one, and crash if such a layer is removed. So a task first goes through `read_ahead`.
    """

    def __init__(self, layer: QgsFeatureSource, selected_only: bool) -> None:
        is_layer = isinstance(layer, QgsVectorLayer)  # or else a source that Processing made
        self._source = QgsVectorLayerFeatureSource(layer) if is_layer else layer
        self._selection = set(layer.selectedFeatureIds()) if selected_only else None
        self._expected = layer.featureCount()
        self._is_query = is_layer and layer.providerType() == "virtual"
        origins = map(layer.fields().fieldOrigin, range(layer.fields().count()))
        self._is_derived = any(origin in derived_field_origins() for origin in origins)
        self._ahead: list[QgsFeature] | None = None

    def read_ahead(self) -> Iterator[None]:
        """Read a layer that uses others for the next `read`, in short steps on the main thread."""
        if self._is_query:  # each step would run the whole query again
            self._ahead = self.read(lambda: False)
        elif self._is_derived:
            yield from self._read_in_steps()

    def read(self, is_cancelled: Callable[[], bool]) -> list[QgsFeature]:
        ahead, self._ahead = self._ahead, None
        return self._read_selected(QgsFeatureRequest(), is_cancelled) if ahead is None else ahead

    def _read_in_steps(self) -> Iterator[None]:
        """No query stays open between steps, since it would keep the user from saving."""
        bare = attributes_request(-1).setNoAttributes()
        ids = [feature.id() for feature in self._read_selected(bare, lambda: False)]
        if len(set(ids)) < len(ids):  # a view with no true key cannot be read in parts
            self._ahead = self.read(lambda: False)
            return
        unread, found, layers = dict.fromkeys(ids), {}, _layer_ids()
        while unread:
            yield
            before, layers = layers, _layer_ids()
            if before - layers:  # or else only the first units would have that layer's figures
                unread = dict.fromkeys(ids)
            for feature in self._read_some(list(islice(unread, _STEP_FEATURES))):
                found[feature.id()] = feature
                unread.pop(feature.id(), None)
        self._ahead = [found[fid] for fid in ids]

    def _read_some(self, ids: list[int]) -> list[QgsFeature]:
        """The first feature pays for the query and its aggregates. The rest get as long again."""
        start, deadline = time.monotonic(), 0.0
        features: list[QgsFeature] = []
        rows = self._source.getFeatures(QgsFeatureRequest().setFilterFids(ids))
        for feature in rows:
            now = time.monotonic()
            deadline = deadline or now + max(_STEP_SECONDS, now - start)
            features.append(feature)
            if now > deadline:
                break
        rows.close()
        if not features:
            raise _ended_early()
        return features

    def _read_selected(
        self, request: QgsFeatureRequest, is_cancelled: Callable[[], bool]
    ) -> list[QgsFeature]:
        features = self._read_whole(request, is_cancelled)
        return [f for f in features if self._selection is None or f.id() in self._selection]

    def _read_whole(
        self, request: QgsFeatureRequest, is_cancelled: Callable[[], bool]
    ) -> list[QgsFeature]:
        """A read ends early, without a word, if QGIS reopens the file for editing meanwhile.

        Some sources only estimate their count, so two reads that agree will do as well.
        """
        last = None
        for _ in range(_ATTEMPTS):
            features = list(
                takewhile(lambda _: not is_cancelled(), self._source.getFeatures(request))
            )
            if is_cancelled():
                return []
            if len(features) in (self._expected, last) or self._expected < 0:
                return features
            last = len(features) or None
            time.sleep(_PAUSE_SECONDS)
        raise _ended_early()


def _layer_ids() -> set[str]:
    return set(QgsProject.instance().mapLayers())


def _ended_early() -> InputError:
    return InputError(
        tr("The layer could not be read to its end, perhaps while it was saved. Try again.")
    )
