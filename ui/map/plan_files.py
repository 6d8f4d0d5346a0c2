"""Where plans are kept, and reading one back."""

from __future__ import annotations

import json
import os
import re
import sqlite3
import uuid
from collections.abc import Iterable
from contextlib import closing, suppress
from pathlib import Path

from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsDataProvider,
    QgsMapLayer,
    QgsProject,
    QgsProviderRegistry,
    QgsVectorLayer,
)

from ...domain.errors import not_a_plan
from ...domain.plans.plan import Plan
from ...domain.protocol.columns import Column
from ...domain.system.file_access import check_readable, is_file, patiently, remove
from ...domain.system.file_names import safe_name

RESERVED = "-reserved"  # ends the name of an empty file that holds a number for a running solve
_PLAN_FILE = re.compile(r"plan(_.*)?_\d{3,}\.gpkg")


def new_plan_path(project: QgsProject, scenario_name: str, taken: Iterable[Path] = ()) -> Path:
    """Each solve gets a new file, since Windows cannot replace a GeoPackage that is open."""
    return new_geopackage_path(project, f"plan_{safe_name(scenario_name)}".rstrip("_"), taken)


def new_geopackage_path(project: QgsProject, stem: str, taken: Iterable[Path] = ()) -> Path:
    """Number a file after the last of its name. Raises OSError if no folder can be written."""
    folder = plans_folder(project)
    # Any letter case counts, and so does a reservation or a journal that has no file.
    pattern = re.compile(rf"{re.escape(stem)}_(\d+)\.gpkg", re.IGNORECASE)
    matches = (pattern.match(file.name) for file in (*folder.iterdir(), *taken))
    last = max((int(match[1]) for match in matches if match), default=0)
    return folder / f"{stem}_{last + 1:03d}.gpkg"


def reserve_plan_path(project: QgsProject, scenario_name: str) -> Path:
    """A new plan's path, which no save and no other QGIS takes until `release_path`.

    Raises OSError.
    """
    while True:
        path = new_plan_path(project, scenario_name)
        with suppress(FileExistsError):
            Path(f"{path}{RESERVED}").touch(exist_ok=False)
            return path


def release_path(path: Path) -> None:
    remove(Path(f"{path}{RESERVED}"), wait=False)


def plan_files_beside(project: QgsProject) -> list[Path]:
    folder = own_folder(project)
    with suppress(OSError):
        return sorted(f for f in folder.iterdir() if _PLAN_FILE.fullmatch(f.name)) if folder else []
    return []


def file_key(path: Path) -> str:
    """The same for every spelling of a path, whether or not the file is there."""
    with suppress(OSError, ValueError):
        return os.path.normcase(os.path.realpath(path))
    return os.path.normcase(path)


def is_in_own_folder(project: QgsProject, path: Path) -> bool:
    """Whether it lies where this project's files go, and not in another project's folder."""
    folders = filter(None, (own_folder(project), profile_folder()))
    return file_key(path.parent) in map(file_key, folders)


def delete_geopackage(path: Path) -> bool:
    """Tell whether it is gone. Its journals stay for as long as it does."""
    try:
        patiently(lambda: path.unlink(missing_ok=True))
    except OSError:
        return False
    for ending in ("-wal", "-shm"):
        remove(Path(f"{path}{ending}"), wait=False)
    return True


def open_table(project: QgsProject, path: Path, table: str, query: str = "") -> QgsVectorLayer:
    """Open a table of a GeoPackage with no style, and without asking for a missing CRS."""
    options = QgsVectorLayer.LayerOptions(project.transformContext(), False)
    options.skipCrsValidation = True
    source = QgsProviderRegistry.instance().encodeUri(
        "ogr", {"path": str(path), "layerName": table}
    )
    source += f"|subset={query}" if query else ""
    layer = QgsVectorLayer(source, table, "ogr", options)
    if not layer.isValid() and is_file(path):
        check_readable(path)  # which waits for a program that holds it
        layer = QgsVectorLayer(source, table, "ogr", options)
    if not layer.isValid():
        raise not_a_plan(path)
    _drop_undefined_crs(layer)
    return layer


def _drop_undefined_crs(layer: QgsVectorLayer) -> None:
    """That is GeoPackage's word for none. QGIS would show an error for not transforming it."""
    if layer.crs().description().startswith("Undefined"):
        layer.setCrs(QgsCoordinateReferenceSystem())


def layer_file(layer: QgsMapLayer) -> Path:
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    return Path(parts.get("path") or "")


def point_at(layer: QgsVectorLayer, path: Path, query: str = "") -> None:
    """Let a layer read the same table of another file. Its id, style and filter stay.

    A `query` takes the filter's place.
    """
    registry = QgsProviderRegistry.instance()
    parts = {**registry.decodeUri("ogr", layer.source()), "path": str(path)}
    parts |= {"subset": query} if query else {}
    options = QgsDataProvider.ProviderOptions()
    options.transformContext = layer.transformContext()
    layer.setDataSource(registry.encodeUri("ogr", parts), layer.name(), "ogr", options, False)
    layer.updateExtents()
    _drop_undefined_crs(layer)
    layer.triggerRepaint()


def rename_plan(path: Path, plan: Plan) -> None:
    """Store a plan's new name in its file, for the exports. A read-only file keeps the old one."""
    if is_file(path):
        with suppress(sqlite3.Error), closing(sqlite3.connect(path)) as file, file:
            file.execute('UPDATE "plan" SET json = ?', [json.dumps(plan.to_json())])


def note_origin(path: Path, fingerprint: str, layer_id: str) -> None:
    """Store in a new plan's file what it was made from, in case the project is never saved."""
    if is_file(path):
        with suppress(sqlite3.Error), closing(sqlite3.connect(path)) as file, file:
            file.execute('ALTER TABLE "plan" ADD COLUMN fingerprint TEXT')
            file.execute('ALTER TABLE "plan" ADD COLUMN layer_id TEXT')
            file.execute('UPDATE "plan" SET fingerprint = ?, layer_id = ?', [fingerprint, layer_id])


def read_origin(path: Path) -> tuple[str, str]:
    """The fingerprint and the layer's id, or empty texts if the file has none."""
    fingerprint, layer_id = _first_row(path, 'SELECT fingerprint, layer_id FROM "plan"') or ("", "")
    return fingerprint or "", layer_id or ""


def solved_time(path: Path) -> str:
    """When the engine wrote the plan, in ISO 8601, or nothing. Copying does not change it."""
    row = _first_row(path, "SELECT last_change FROM gpkg_contents WHERE table_name = 'plan'")
    return str(row[0]) if row else ""


def _first_row(path: Path, query: str) -> tuple[str, ...]:
    if is_file(path):
        with suppress(sqlite3.Error), closing(sqlite3.connect(path)) as file:
            return tuple(file.execute(query).fetchone() or ())
    return ()


def read_plan(path: Path) -> Plan:
    """Return the plan that a GeoPackage holds, or raise InputError."""
    table = open_table(QgsProject.instance(), path, "plan")
    try:
        return Plan.from_json(json.loads(next(table.getFeatures())[Column.JSON]))
    except (StopIteration, AttributeError, KeyError, TypeError, ValueError) as error:
        raise not_a_plan(path) from error


def own_folder(project: QgsProject) -> Path | None:
    """The folder beside a project that is saved as a file."""
    if not project.absoluteFilePath() or project.projectStorage() is not None:
        return None
    file = Path(project.absoluteFilePath())
    return file.with_name(f"{file.stem}_plans")


def profile_folder() -> Path:
    return Path(QgsApplication.qgisSettingsDirPath()).absolute() / "harvest_planner" / "plans"


def plans_folder(project: QgsProject) -> Path:
    """Where new files go. Raises OSError if no folder can be written."""
    beside = own_folder(project)
    if beside is not None:
        with suppress(OSError):
            return _writable(beside)
    profile_folder().parent.mkdir(parents=True, exist_ok=True)
    return _writable(profile_folder())


def _writable(folder: Path) -> Path:
    """Only writing tells: permissions say little on Windows and on network drives."""
    folder.mkdir(exist_ok=True)
    probe = folder / f".{uuid.uuid4().hex}"
    probe.touch()
    remove(probe)
    return folder
