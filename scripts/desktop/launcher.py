"""Starts QGIS in a profile of its own, and has it run a tour of the plugin.

A tour is a Python file with a function `tour(desktop)`. It runs inside QGIS, gets a
`driver.Desktop`, and may return anything that JSON can hold.
"""

from __future__ import annotations

import json
import os
import shutil
import signal
import subprocess
from contextlib import suppress
from pathlib import Path
from typing import Any

from build_zip import build_zip

_STARTUP = Path(__file__).with_name("startup.py")
_VIRTUAL_SCREEN = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1366x768x24"]

# Keeps QGIS off the network and free of first-run messages.
_SETTINGS = """\
[app]
plugin_installer\\checkOnStart=false
news-feed\\items\\httpsfeedqgisorg\\disabled=true

[core]
httpsfeedqgisorg\\disabled=true
NewsFeed\\httpsfeedqgisorg\\disabled=true

[fonts]
downloadMissingFonts=false

[migration]
fileVersion=2
settings=true

[plugin-manager]
automatically-check-for-updates=false

[qgis]
checkVersion=false
"""
PORTUGUESE = "[locale]\noverrideFlag=true\nuserLocale=pt_PT\n"
DARK = "[UI]\nUITheme=Night Mapping\n"


class TourError(Exception):
    """The tour failed, the plugin raised, or QGIS crashed or hung."""


def run_tour(
    tour: Path,
    folder: Path,
    *,
    engine_python: str | None = None,
    on_screen: bool = False,
    timeout: float = 600,
    settings: str = "",
) -> Any:
    """Install a new ZIP of the plugin, run the tour, and return what it returns.

    `folder` holds the profile, the log and the screenshots; use it twice to reopen QGIS.
    With no `engine_python`, the engine is whatever has been set up in that profile.
    `on_screen` uses the real display, and leaves QGIS open for as long as the user likes.
    `settings` are lines for a new profile's QGIS3.ini, such as PORTUGUESE or DARK.
    """
    folder = folder.resolve()
    outcome, log = folder / "outcome.json", folder / "qgis.log"
    _prepare_profile(folder, settings)
    outcome.unlink(missing_ok=True)
    order = {
        "tour": str(tour.resolve()),
        "folder": str(folder),
        "zip": str(build_zip(folder)),
        "stay_open": on_screen,
    }
    command = ["qgis", "--nologo", "--noversioncheck", "--profiles-path", str(folder)]
    command = [*([] if on_screen else _VIRTUAL_SCREEN), *command, "--code", str(_STARTUP)]
    environment = _environment(order, engine_python, on_screen)
    code = _run(command, environment, log, None if on_screen else timeout)
    answer = json.loads(outcome.read_text()) if outcome.exists() else {"errors": ["No answer."]}
    if answer["errors"] or code != 0:
        ending = "QGIS ran out of time." if code is None else f"QGIS exited with {code}."
        beginning = log.read_text(errors="replace")[:4000]
        raise TourError("\n".join([*answer["errors"], ending, f"{log} begins:", beginning]))
    return answer["result"]


def qgis_folder() -> Path:
    """That of the first QGIS on PATH, which also holds its Python."""
    program = shutil.which("qgis")
    if program is None:
        raise TourError("QGIS is not installed. `make env` installs it.")
    return Path(program).parent


def _put_first(folder: Path, variable: str) -> str:
    return os.pathsep.join(filter(None, [str(folder), os.environ.get(variable)]))


def _prepare_profile(folder: Path, more: str) -> None:
    settings = folder / "profiles" / "default" / "QGIS" / "QGIS3.ini"
    if not settings.exists():
        settings.parent.mkdir(parents=True, exist_ok=True)
        settings.write_text(_SETTINGS + more)


def _environment(
    order: dict[str, Any], engine_python: str | None, on_screen: bool
) -> dict[str, str]:
    environment = {
        **os.environ,
        "HARVEST_PLANNER_TOUR": json.dumps(order),
        "HARVEST_PLANNER_PYTHON": engine_python or "",
        "PYTHONPATH": _put_first(_STARTUP.parents[1], "PYTHONPATH"),
        # QGIS takes the first python3 on PATH for its own, and fails if that is another's.
        "PATH": _put_first(qgis_folder(), "PATH"),
    }
    if not on_screen:
        environment["QT_QPA_PLATFORM"] = "xcb"
    return environment


def _run(
    command: list[str], environment: dict[str, str], log: Path, timeout: float | None
) -> int | None:
    with log.open("w") as output:
        process = subprocess.Popen(
            command,
            env=environment,
            cwd=log.parent,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
            start_new_session=True,
        )
    try:
        return process.wait(timeout)
    except subprocess.TimeoutExpired:
        return None
    finally:
        if process.poll() is None:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGTERM)
            process.wait()
