"""Reads a layer's features off the main thread."""

from __future__ import annotations

import time
from collections.abc import Callable
from itertools import takewhile

from qgis.core import QgsFeature, QgsFeatureSource, QgsVectorLayer, QgsVectorLayerFeatureSource

from ...domain.errors import InputError
from ...domain.text import tr

_ATTEMPTS = 4
_PAUSE_SECONDS = 0.15


class LayerReader:
    """Make it on the main thread. It then needs no layer, and any thread may `read`."""

    def __init__(self, layer: QgsFeatureSource, selected_only: bool) -> None:
        is_layer = isinstance(layer, QgsVectorLayer)  # or else a source that Processing made
        self._source = QgsVectorLayerFeatureSource(layer) if is_layer else layer
        self._selection = set(layer.selectedFeatureIds()) if selected_only else None
        self._expected = layer.featureCount()

    def read(self, is_cancelled: Callable[[], bool]) -> list[QgsFeature]:
        features = self._read_whole(is_cancelled)
        return [f for f in features if self._selection is None or f.id() in self._selection]

    def _read_whole(self, is_cancelled: Callable[[], bool]) -> list[QgsFeature]:
        """A read ends early, without a word, if QGIS reopens the file for editing meanwhile.

        Some sources only estimate their count, so two reads that agree will do as well.
        """
        last = None
        for _ in range(_ATTEMPTS):
            features = list(takewhile(lambda _: not is_cancelled(), self._source.getFeatures()))
            if is_cancelled():
                return []
            if len(features) in (self._expected, last) or self._expected < 0:
                return features
            last = len(features) or None
            time.sleep(_PAUSE_SECONDS)
        raise InputError(
            tr("The layer could not be read to its end, perhaps while it was saved. Try again.")
        )
