"""A QGIS table of yields, prescriptions or neighbours, on its way to the engine."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path

from qgis.core import QgsFeatureSource

from ...domain.fields.roles import Role
from ...domain.limits import MAX_TABLE_ROWS, check_size
from ...domain.text import plain, tr
from .fields import plain_value
from .reader import LayerReader
from .text_repair import TextRepair

Tables = Mapping[str, QgsFeatureSource]  # by the field of `Source` that each is for


def table_labels() -> dict[str, str]:
    return {
        "yields": tr("Yield table"),
        "prescriptions": tr("Prescriptions"),
        "neighbours": tr("Table of neighbours"),
    }


def class_fields(
    layer: QgsFeatureSource, fields: Mapping[Role, str | None], tables: Tables
) -> list[str]:
    """The layer's fields that have no role, but may key its yield table, which has them too."""
    keys = set(map(plain, tables["yields"].fields().names())) if "yields" in tables else set()
    spare = (name for name in layer.fields().names() if name not in (*fields.values(), "fid"))
    return [name for name in spare if plain(name) in keys]


class SideTable:
    """Make it on the main thread. Any thread may then read it."""

    def __init__(self, layer: QgsFeatureSource) -> None:
        check_size(layer.featureCount(), MAX_TABLE_ROWS)
        self._names = [name for name in layer.fields().names() if name != "fid"]
        self._indexes = [layer.fields().indexOf(name) for name in self._names]
        self._reader, self._repair = LayerReader(layer, selected_only=False), TextRepair(layer)

    def read_ahead(self) -> Iterator[None]:
        """The steps that a task takes on the main thread before it asks for the `rows`."""
        return self._reader.read_ahead()

    def rows(self, is_cancelled: Callable[[], bool]) -> list[dict[str, object]]:
        rows = []
        for feature in self._reader.read(is_cancelled):
            values = feature.attributes()
            cells = (
                plain_value(self._repair.value(feature.id(), values[i])) for i in self._indexes
            )
            rows.append(dict(zip(self._names, cells)))
        return rows


def write_rows(path: Path, rows: list[dict[str, object]]) -> None:
    """As GeoJSON, which keeps numbers apart from text."""
    features = [{"type": "Feature", "geometry": None, "properties": row} for row in rows]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
