"""Whole layers as files for the engine, such as a list of trees or of plots."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsFeatureSource

from .answers import LayerAnswers
from .snapshot import Snapshot


class TableCopies:
    """The copies last until `discard`."""

    def __init__(self) -> None:
        self._made: list[Snapshot] = []

    def path_of(self, table: QgsFeatureSource | Path) -> Path:
        """Raises PlannerError if the layer cannot be read."""
        if isinstance(table, Path):
            return table
        snapshot = Snapshot(table, {}, answers=LayerAnswers())
        self._made.append(snapshot)
        snapshot.write()
        return Path(snapshot.source.path)

    def discard(self) -> None:
        while self._made:
            self._made.pop().discard()
