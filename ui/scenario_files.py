"""A scenario as the JSON file that the command line reads too."""

from __future__ import annotations

import json
from pathlib import Path

from qgis.PyQt.QtCore import QIODevice, QSaveFile

from ..domain.errors import InputError
from ..domain.scenario import Scenario
from ..domain.text import tr


def save_scenario(scenario: Scenario, path: Path) -> None:
    """A file that is there stays whole if the new one cannot be written."""
    file = QSaveFile(str(path))
    if file.open(QIODevice.OpenModeFlag.WriteOnly):
        file.write(json.dumps(scenario.to_json(), indent=2, ensure_ascii=False).encode() + b"\n")
        if file.commit():
            return
    message = tr(
        "{path} cannot be written. Close it in other programs, check that the disk has "
        "room, or choose another folder.",
        path=path,
    )
    raise InputError(message, details=file.errorString())


def load_scenario(path: Path) -> Scenario:
    """A scenario with no name takes the file's."""
    try:
        data = json.loads(path.read_bytes())
    except (OSError, ValueError) as error:
        message = tr("{path} is not a scenario file that can be read. Pick another.", path=path)
        raise InputError(message, details=str(error)) from error
    return Scenario.from_json({"name": path.stem, **data} if isinstance(data, dict) else data)
