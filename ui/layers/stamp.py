"""Tells whether a layer is still as it was when a change was worked out for it."""

from __future__ import annotations

import hashlib
from collections.abc import Collection, Sequence

from qgis.core import QgsFeatureRequest, QgsVectorLayer

from .cells import is_derived
from .fields import plain_value


def stamp(layer: QgsVectorLayer, used: Collection[str], fids: Sequence[int] | None = None) -> str:
    """A digest of each feature's id, shape and cells. Of joined and virtual fields, those `used`.

    No signal would do. Saving a shapefile renumbers its features, and a colleague's edit is silent.
    """
    names = list(enumerate(layer.fields().names()))
    columns = [index for index, name in names if name in used or not is_derived(layer, index)]
    request = QgsFeatureRequest().setSubsetOfAttributes(columns)
    if fids is not None:
        request.setFilterFids(list(fids))
    rows = []
    for feature in layer.getFeatures(request):
        values = feature.attributes()
        cells = repr((feature.id(), [plain_value(values[index]) for index in columns]))
        shape = bytes(feature.geometry().asWkb())
        rows.append(hashlib.sha256(cells.encode(errors="replace") + shape).digest())
    heading = repr((layer.id(), [names[index] for index in columns])).encode(errors="replace")
    return hashlib.sha256(b"".join([heading, *sorted(rows)])).hexdigest()
