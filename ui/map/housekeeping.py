"""Keeps a project's files beside it, and removes the plans that nothing points at any more."""

from __future__ import annotations

import re
import sqlite3
import time
import zipfile
from collections import defaultdict
from contextlib import closing, suppress
from pathlib import Path

from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ...domain.drafts import clear_drafts, whole_file
from ...domain.errors import InputError
from .plan_files import (
    layer_file,
    new_geopackage_path,
    own_folder,
    plans_folder,
    point_at,
    profile_folder,
)
from .plan_layers import solved_plans

_PLAN_FILE = re.compile(r"plan(_.*)?_\d{3,}\.gpkg")
_HOUR = 3600
# A plan that was never saved with its project, as after a crash, can be found for this long.
_ORPHAN_DAYS = 30


class Housekeeper(QObject):
    """Whatever it cannot copy, read or remove, it leaves as it is."""

    moved = pyqtSignal()

    def __init__(self, project: QgsProject, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._project = project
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
        """Let a plan's file go once nothing needs it. Another project's folder is not ours."""
        if path.parent in (own_folder(self._project), profile_folder()):
            self._superseded.add(path)

    def tidy(self) -> None:
        beside = own_folder(self._project)
        for folder in {profile_folder(), *filter(None, [beside])}:
            clear_drafts(folder)
        if self._project.projectStorage() is not None:
            return  # what a project in a database points at cannot be looked up here
        with suppress(OSError, zipfile.BadZipFile):
            for path in self._unneeded({*self._superseded, *_orphans(beside)}):
                with suppress(OSError):
                    for suffix in ("", "-wal", "-shm"):
                        Path(f"{path}{suffix}").unlink(missing_ok=True)
                    self._superseded.discard(path)

    def _unneeded(self, files: set[Path]) -> set[Path]:
        """A copy of the project beside it, such as a backup, points at the same folder."""
        sources = "\n".join(layer.source() for layer in self._project.mapLayers().values())
        files = {file for file in files if file.name not in sources}
        if files and self._project.absoluteFilePath():
            for saved in Path(self._project.absoluteFilePath()).parent.glob("*.[qQ][gG][sSzZ]"):
                text = _project_text(saved)
                files = {file for file in files if file.name.encode() not in text}
        return files

    def _tidy_soon(self) -> None:
        """QGIS reports a save before it has zipped the project."""
        self._later.start()

    def _forget(self) -> None:
        self._superseded.clear()

    def _carry_along(self, *_document: object) -> None:
        """QGIS announces a save before it writes the layers, so it stores their new paths."""
        project, beside = self._project, own_folder(self._project)
        plans = {solved.path for solved in solved_plans(project)}
        strays: dict[Path, list[QgsVectorLayer]] = defaultdict(list)
        for layer in project.mapLayers().values():
            if layer.providerType() == "ogr" and layer.isValid():
                file = layer_file(layer)
                if file.parent != beside and (file in plans or file.parent == profile_folder()):
                    strays[file].append(layer)
        for file, layers in strays.items():
            with suppress(OSError, InputError):
                if beside is not None and plans_folder(project) == beside:
                    copy = new_geopackage_path(project, re.sub(r"_\d+$", "", file.stem))
                    _copy(file, copy)
                    for layer in layers:
                        point_at(layer, copy)
                    if file in plans:
                        self.supersede(file)
        if strays:
            self.moved.emit()


def _copy(source: Path, target: Path) -> None:
    """SQLite's own copy also takes what an open GeoPackage still holds in its journal."""
    connect = sqlite3.connect
    with (
        whole_file(target, sqlite3.Error) as draft,
        closing(connect(draft)) as new,
        closing(connect(source)) as old,
    ):
        old.backup(new)


def _orphans(folder: Path | None) -> list[Path]:
    files = folder.glob("*.gpkg") if folder is not None else ()
    return [
        f for f in files if _PLAN_FILE.fullmatch(f.name) and _age(f) > _ORPHAN_DAYS * 24 * _HOUR
    ]


def _age(path: Path) -> float:
    return time.time() - path.stat().st_mtime


def _project_text(path: Path) -> bytes:
    if path.suffix.lower() == ".qgs":
        return path.read_bytes()
    with zipfile.ZipFile(path) as archive:
        names = (name for name in archive.namelist() if name.lower().endswith(".qgs"))
        return b"".join(archive.read(name) for name in names)
