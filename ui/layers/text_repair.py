"""Gets back the accents of a Windows-1252 file that QGIS has read as UTF-8."""

from __future__ import annotations

import re
from functools import cached_property

from qgis.core import QgsFeatureSource, QgsVectorLayer
from qgis.PyQt.QtCore import QUrl, QUrlQuery

_LOST = "\N{REPLACEMENT CHARACTER}"
_ENCODING = "windows-1252"


def is_garbled(value: object) -> bool:
    return isinstance(value, str) and _LOST in value


class TextRepair:
    """It opens the file a second time, so the user's layer stays as it is."""

    def __init__(self, layer: QgsFeatureSource) -> None:
        is_layer = isinstance(layer, QgsVectorLayer)
        self._provider = layer.providerType() if is_layer else ""
        self._source = layer.source() if is_layer else ""
        self.was_needed = False

    def value(self, fid: int, value: object) -> object:
        if not is_garbled(value) or self._provider not in ("ogr", "delimitedtext"):
            return value
        for other in self._rows.get(fid, ()):
            if isinstance(other, str) and _ascii(other) == _ascii(str(value)):
                self.was_needed |= other != value
                return other
        return value

    @cached_property
    def _rows(self) -> dict[int, list[object]]:
        url = QUrl.fromEncoded(self._source.encode())
        query = QUrlQuery(url)
        query.removeAllQueryItems("encoding")
        query.addQueryItem("encoding", _ENCODING)
        url.setQuery(query)
        source = self._source if self._provider == "ogr" else bytes(url.toEncoded()).decode()
        options = QgsVectorLayer.LayerOptions(False)
        options.skipCrsValidation = True
        again = QgsVectorLayer(source, "", self._provider, options)
        if self._provider == "ogr":
            again.setProviderEncoding(_ENCODING)
        return {feature.id(): feature.attributes() for feature in again.getFeatures()}


def _ascii(text: str) -> str:
    """The text with a question mark for each run of other letters."""
    return re.sub(r"[^\0-~]+", "?", text)
