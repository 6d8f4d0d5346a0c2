"""What a bug report needs to know of this computer, in English for whoever reads it."""

from __future__ import annotations

import os
import platform
import re
import shutil
from contextlib import suppress
from pathlib import Path

from qgis.core import Qgis
from qgis.PyQt.QtCore import QT_VERSION_STR
from qgis.PyQt.QtWidgets import QApplication

from ...domain.language import language
from ...domain.version import VERSION
from .client import EngineClient
from .interpreters import candidates


def copy_diagnostics(client: EngineClient, problem: str = "") -> None:
    QApplication.clipboard().setText(diagnostics(client, problem))


def diagnostics(client: EngineClient, problem: str = "") -> str:
    """It leaves out the name of the home folder, and any password in an address."""
    facts = {
        "Harvest Planner": f"{VERSION} ({language().code})",
        "QGIS": f"{Qgis.QGIS_VERSION}, Qt {QT_VERSION_STR}, Python {platform.python_version()}",
        "System": f"{platform.platform()}, {os.cpu_count()} cores",
        "Engine": client.installation or "not set up",
        "Engine packages": client.versions or "not started",
        "Pythons found": [each.path for each in candidates()],
    }
    with suppress(OSError, StopIteration):
        folder = next(each for each in client.folder.parents if each.exists())
        facts["Free disk"] = f"{shutil.disk_usage(folder).free // 2**20} MB"
    lines = [f"{name}: {value}" for name, value in facts.items()]
    text = "\n".join([*lines, "", problem or client.last_problem]).strip()
    return re.sub(r"://[^/\s]*@", "://***@", without_home(text, str(Path.home())))


def without_home(text: str, home: str) -> str:
    """Windows' paths come with either slash, doubled or not, and in any letter case."""
    pattern = r"[\\/]+".join(map(re.escape, re.split(r"[\\/]+", home)))
    return re.sub(pattern, "~", text, flags=re.IGNORECASE) if len(home) > 3 else text
