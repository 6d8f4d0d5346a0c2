"""A layer's history: in the project, and also beside the units where they are in a GeoPackage."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from qgis.core import QgsProviderRegistry, QgsVectorLayer

from ...domain.errors import PlannerError
from ...domain.history import NEXT_PLAN, Work
from ...domain.history_file import store_history, stored_history


def history_of(layer: QgsVectorLayer | None, in_project: Sequence[Work] = ()) -> list[Work]:
    """The project's has the years that are not saved yet, and the file's those closed elsewhere."""
    if layer is None:
        return []
    own = in_project if NEXT_PLAN in layer.fields().names() else ()
    years = {each.year for each in own}
    stored = [each for each in stored_history(_file(layer)) if each.year not in years]
    return sorted([*own, *stored], key=lambda each: each.year)


def save_history(layer: QgsVectorLayer, in_project: Sequence[Work]) -> None:
    """Call it once the layer's edits are saved. If it fails, the project still has the history."""
    index = layer.fields().indexOf(NEXT_PLAN)
    if in_project and index >= 0 and _file(layer).suffix.lower() == ".gpkg":
        with suppress(PlannerError, TypeError, ValueError):
            reached = int(layer.maximumValue(index))
            store_history(
                _file(layer), [w for w in history_of(layer, in_project) if w.year < reached]
            )


def _file(layer: QgsVectorLayer) -> Path:
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    return Path(parts.get("path") or "")
