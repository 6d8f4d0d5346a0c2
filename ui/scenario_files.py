"""Save a scenario as the JSON file that the command line reads too."""

from __future__ import annotations

import json
from pathlib import Path

from qgis.PyQt.QtCore import QIODevice, QSaveFile

from ..domain.errors import cannot_write
from ..domain.scenario import Scenario


def save_scenario(scenario: Scenario, path: Path) -> None:
    """A file that is there stays whole if the new one cannot be written."""
    file = QSaveFile(str(path))
    if file.open(QIODevice.OpenModeFlag.WriteOnly):
        file.write(json.dumps(scenario.to_json(), indent=2, ensure_ascii=False).encode() + b"\n")
        if file.commit():
            return
    raise cannot_write(path, file.errorString())
