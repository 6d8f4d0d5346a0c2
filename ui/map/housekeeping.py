"""Keeps a project's files beside it, and removes its scratch files. It never deletes a plan."""

from __future__ import annotations

import re
import sqlite3
import time
from collections import defaultdict
from collections.abc import Callable, Iterable
from contextlib import closing, suppress
from pathlib import Path

from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ...domain.errors import InputError
from ...domain.system.drafts import clear_drafts, whole_file
from ...domain.system.file_access import is_file
from .file_users import file_users
from .plan_files import (
    RESERVED,
    delete_geopackage,
    file_key,
    is_in_own_folder,
    layer_file,
    new_geopackage_path,
    own_folder,
    plans_folder,
    point_at,
    profile_folder,
)
from .plan_layers import solved_plans

_DIFFERENCE_FILE = re.compile(r"difference_\d{3,}\.gpkg")
_LONGEST_SOLVE = 7 * 24 * 3600  # seconds


class Housekeeper(QObject):
    """Whatever it cannot copy, read or remove, it leaves as it is.

    `kept_plans` gives the files of the project's plans, also of those that no layer shows.
    """

    copied = pyqtSignal(object, object)  # a file's Path, and that of the copy that takes its place
    moved = pyqtSignal()  # once all are copied

    def __init__(
        self,
        project: QgsProject,
        parent: QObject | None = None,
        kept_plans: Callable[[], Iterable[Path]] = tuple,
    ) -> None:
        super().__init__(parent)
        self._project = project
        self._kept_plans = kept_plans
        self._superseded: set[Path] = set()
        self._later = QTimer(self, singleShot=True, interval=0)
        self._later.timeout.connect(self.tidy)
        self._links = [
            (project.writeProject, self._carry_along),
            (project.projectSaved, self._tidy_soon),
            (project.cleared, self._forget),
        ]
        for signal, slot in self._links:
            signal.connect(slot)

    def shutdown(self) -> None:
        self._later.stop()
        for signal, slot in self._links:
            signal.disconnect(slot)

    def supersede(self, path: Path) -> None:
        """Let a replaced map of differences go once nothing needs it. Any other file stays."""
        if _DIFFERENCE_FILE.fullmatch(path.name) and is_in_own_folder(self._project, path):
            self._superseded.add(path)

    def tidy(self) -> None:
        for folder in {profile_folder(), *filter(None, [own_folder(self._project)])}:
            clear_drafts(folder)
            _clear_reservations(folder)
        with suppress(InputError):
            ours = {file for file in self._superseded if is_in_own_folder(self._project, file)}
            unused = ours - file_users(self._project, ours).keys()
            self._superseded -= {file for file in unused if delete_geopackage(file)}

    def _tidy_soon(self) -> None:
        """QGIS reports a save before it has zipped the project."""
        self._later.start()

    def _forget(self) -> None:
        self._superseded.clear()

    def _carry_along(self, *_document: object) -> None:
        """QGIS announces a save before it writes the layers, so it stores their new paths."""
        project, beside = self._project, own_folder(self._project)
        if beside is None:
            return
        strays = self._strays(beside)
        for file, layers in sorted(strays.items()):
            with suppress(OSError, InputError):
                if plans_folder(project) == beside:
                    copy = new_geopackage_path(project, re.sub(r"_\d+$", "", file.stem))
                    _copy(file, copy)
                    self.copied.emit(file, copy)
                    for layer in layers:
                        point_at(layer, copy)
        if strays:
            self.moved.emit()

    def _strays(self, beside: Path) -> dict[Path, list[QgsVectorLayer]]:
        """The plans that lie elsewhere and our files in the profile, each with its layers."""
        plans = [*self._kept_plans(), *(solved.path for solved in solved_plans(self._project))]
        files = {file_key(file): file for file in plans}
        layers: dict[str, list[QgsVectorLayer]] = defaultdict(list)
        for layer in self._project.mapLayers().values():
            if layer.providerType() == "ogr" and layer.isValid():
                file = layer_file(layer)
                layers[file_key(file)].append(layer)
                if file.parent == profile_folder():
                    files[file_key(file)] = file
        return {
            file: layers[key]
            for key, file in files.items()
            if file_key(file.parent) != file_key(beside) and is_file(file)
        }


def _copy(source: Path, target: Path) -> None:
    """SQLite's own copy also takes what an open GeoPackage still holds in its journal."""
    connect = sqlite3.connect
    with (
        whole_file(target, sqlite3.Error) as draft,
        closing(connect(draft)) as new,
        closing(connect(source)) as old,
    ):
        old.backup(new)


def _clear_reservations(folder: Path) -> None:
    """Those that a crash or an abandoned solve has left."""
    with suppress(OSError):
        for mark in folder.glob(f"*.gpkg{RESERVED}"):
            is_written = is_file(mark.with_name(mark.name.removesuffix(RESERVED)))
            if is_written or time.time() - mark.stat().st_mtime > _LONGEST_SOLVE:
                mark.unlink()
