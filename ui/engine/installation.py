"""The record of a finished set-up. It is written last, so half a set-up never counts."""

from __future__ import annotations

import json
import os
import sys
from dataclasses import dataclass
from pathlib import Path

from ...domain.system.drafts import whole_file
from ...domain.system.file_access import is_file
from .interpreters import Interpreter, qgis_home, qgis_pythons

READY_PYTHON_VARIABLE = "HARVEST_PLANNER_PYTHON"
ENGINE_SOURCE = Path(__file__).resolve().parents[2] / "engine"
REQUIREMENTS = ENGINE_SOURCE / "requirements.txt"

_RECORD = "engine.json"
_FORMAT = 1


@dataclass(frozen=True)
class Installation:
    """A Python and the folder of the engine's packages; with no folder, it has them itself."""

    interpreter: Interpreter
    packages: Path | None = None

    def worker_arguments(self) -> list[str]:
        launcher = str(ENGINE_SOURCE / "launch.py")
        return [launcher, str(self.packages)] if self.packages else [launcher]


def engine_folder() -> Path:
    """Where the engine lives: in the profile, apart from the plugin, so it survives an upgrade."""
    from qgis.core import QgsApplication  # the rest of this module needs no QGIS

    return Path(QgsApplication.qgisSettingsDirPath(), "harvest_planner", "engine")


def find_installation(folder: Path) -> Installation | None:
    """Return the engine to use, or None if it has to be set up."""
    ready_python = os.environ.get(READY_PYTHON_VARIABLE)
    return Installation(Interpreter(ready_python)) if ready_python else read_record(folder)


def was_set_up(folder: Path) -> bool:
    return os.access(folder / _RECORD, os.F_OK)


def read_record(folder: Path) -> Installation | None:
    """Return the set-up in `folder`, unless it is missing, damaged or out of date."""
    try:
        record = json.loads((folder / _RECORD).read_text(encoding="utf-8"))
        interpreter = _today(Interpreter(record["python"], record["home"]))
        packages = folder / record["packages"]
        usable = (
            record["format"] == _FORMAT
            and record["requirements"] == _requirements()
            and record["qgis_python"] == _qgis_python(interpreter)
            and is_file(Path(interpreter.path))
            and packages.is_dir()
        )
    except (OSError, ValueError, KeyError, TypeError):
        return None
    return Installation(interpreter, packages) if usable else None


def write_record(interpreter: Interpreter, packages: Path) -> None:
    """Declare `packages` ready, in one step. Raises InputError."""
    record = {
        "format": _FORMAT,
        "python": interpreter.path,
        "home": interpreter.home,
        "packages": packages.name,
        "requirements": _requirements(),
        "qgis_python": _qgis_python(interpreter),
    }
    with whole_file(packages.parent / _RECORD) as draft:
        draft.write_text(json.dumps(record, indent=2), encoding="utf-8")


def _today(recorded: Interpreter) -> Interpreter:
    """Each point release of QGIS on Windows has a folder of its own, with the same Python in it."""
    if recorded.home in (None, qgis_home()):
        return recorded
    return next(iter(qgis_pythons()), recorded)


def _requirements() -> list[str]:
    return REQUIREMENTS.read_text(encoding="utf-8").splitlines()


def _qgis_python(interpreter: Interpreter) -> list[int] | None:
    """Packages fit one Python version, and upgrading QGIS may change its own."""
    return list(sys.version_info[:2]) if interpreter.home else None
