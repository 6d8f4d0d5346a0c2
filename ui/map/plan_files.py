"""Where plans are kept, and reading one back."""

from __future__ import annotations

import json
import re
import unicodedata
import uuid
from pathlib import Path

from qgis.core import QgsApplication, QgsProject, QgsProviderRegistry, QgsVectorLayer

from ...domain.errors import InputError
from ...domain.plan import Plan
from ...domain.text import tr

_LONGEST_NAME = 40


def new_plan_path(project: QgsProject, scenario_name: str) -> Path:
    """Each solve gets a new file, since Windows cannot replace a GeoPackage that is open."""
    return new_geopackage_path(project, f"plan_{_safe_name(scenario_name)}".rstrip("_"))


def new_geopackage_path(project: QgsProject, stem: str) -> Path:
    """Number a file after the last of its name. Raises OSError if no folder can be written."""
    folder = _folder(project)
    # Any letter case counts, and so does a journal that has outlived its file.
    pattern = re.compile(rf"{re.escape(stem)}_(\d+)\.gpkg", re.IGNORECASE)
    matches = (pattern.match(file.name) for file in folder.iterdir())
    last = max((int(match[1]) for match in matches if match), default=0)
    return folder / f"{stem}_{last + 1:03d}.gpkg"


def open_table(project: QgsProject, path: Path, table: str) -> QgsVectorLayer:
    """Open a table of a GeoPackage with no style, and without asking for a missing CRS."""
    options = QgsVectorLayer.LayerOptions(project.transformContext(), False)
    options.skipCrsValidation = True
    source = QgsProviderRegistry.instance().encodeUri(
        "ogr", {"path": str(path), "layerName": table}
    )
    layer = QgsVectorLayer(source, table, "ogr", options)
    if not layer.isValid():
        raise _not_a_plan(path)
    return layer


def read_plan(path: Path) -> Plan:
    """Return the plan that a GeoPackage holds, or raise InputError."""
    table = open_table(QgsProject.instance(), path, "plan")
    try:
        return Plan.from_json(json.loads(next(table.getFeatures())["json"]))
    except (StopIteration, AttributeError, KeyError, TypeError, ValueError) as error:
        raise _not_a_plan(path) from error


def _not_a_plan(path: Path) -> InputError:
    return InputError(
        tr("{path} is missing, damaged or not a harvest plan. Solve again.", path=path)
    )


def _safe_name(name: str) -> str:
    letters = (c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
    words = re.findall(r"[^\W_]+", "".join(letters))
    return "_".join(words)[:_LONGEST_NAME]


def _folder(project: QgsProject) -> Path:
    if project.absoluteFilePath():
        file = Path(project.absoluteFilePath())
        try:
            return _writable(file.with_name(f"{file.stem}_plans"))
        except OSError:
            pass
    home = Path(QgsApplication.qgisSettingsDirPath()).absolute() / "harvest_planner"
    home.mkdir(parents=True, exist_ok=True)
    return _writable(home / "plans")


def _writable(folder: Path) -> Path:
    """Only writing tells: permissions say little on Windows and on network drives."""
    folder.mkdir(exist_ok=True)
    probe = folder / f".{uuid.uuid4().hex}"
    probe.touch()
    probe.unlink()
    return folder
