"""Whole layers as files for the engine, such as a list of trees or of plots."""

from __future__ import annotations

import shutil
import tempfile
from pathlib import Path

from qgis.core import QgsFeatureSource

from ...domain.system.file_access import temporary_failure
from .answers import LayerAnswers
from .placing import Placing
from .snapshot import Snapshot


class TableCopies:
    """The copies last until `discard`."""

    def __init__(self) -> None:
        self._made: list[Snapshot] = []
        self._folders: list[Path] = []

    def path_of(self, table: QgsFeatureSource | Path, placing: Placing | None = None) -> Path:
        """Raises PlannerError if the layer cannot be read.

        With a `placing`, QGIS moves a layer's shapes to the units. What only the engine can read,
        a file or columns of degrees, is moved there, so the path is then that of a `MapLink`.
        """
        is_layer = not isinstance(table, Path)
        path = self._copied(table, placing) if is_layer else table
        if placing is None:
            return path
        try:
            self._folders.append(Path(tempfile.mkdtemp(prefix="harvest_planner_")))
            return placing.link_to(path, is_placed=is_layer).write(self._folders[-1])
        except OSError as error:
            raise temporary_failure(error) from error

    def discard(self) -> None:
        while self._made:
            self._made.pop().discard()
        while self._folders:
            shutil.rmtree(self._folders.pop(), ignore_errors=True)

    def _copied(self, layer: QgsFeatureSource, placing: Placing | None) -> Path:
        snapshot = Snapshot(layer, {}, answers=LayerAnswers(), placing=placing)
        self._made.append(snapshot)
        snapshot.write()
        return Path(snapshot.source.path)
