"""The Pythons that might run the engine, and the environment that each needs."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from ...domain.system import pythons
from ...domain.system.file_access import is_file

OLDEST_PYTHON = pythons.OLDEST
_APPLES = "/usr/bin/python3"

# QGIS points these at its own libraries and data. The engine's packages bring theirs.
_QGIS_VARIABLES = ("PYTHON", "GDAL_", "PROJ_", "GEOTIFF_", "__PYVENV_LAUNCHER__")


@dataclass(frozen=True)
class Interpreter:
    """A Python executable. Only QGIS's own has a `home`, which it needs as PYTHONHOME."""

    path: str
    home: str | None = None

    def environment(self, inherited: Mapping[str, str] = os.environ) -> dict[str, str]:
        variables = {
            name: value
            for name, value in inherited.items()
            if not name.upper().startswith(_QGIS_VARIABLES)
        }
        variables.update(PYTHONNOUSERSITE="1", PYTHONUTF8="1", PYTHONUNBUFFERED="1")
        if self.home:
            variables["PYTHONHOME"] = self.home
        return variables


def candidates(
    prefix: str = sys.base_prefix,
    executable: str = sys.executable,
    variables: Mapping[str, str] = os.environ,
    system: str = sys.platform,
) -> list[Interpreter]:
    """List the Pythons worth a test run: QGIS's own, then those on PATH.

    On macOS QGIS's is signed, and refuses downloaded libraries (qgis/QGIS #62928), so there it
    comes after the others. Apple's own comes last, as it may only offer to install Xcode.
    """
    found: dict[str, Interpreter] = {}
    foreign = (Interpreter(str(path)) for path in _runnable(_foreign_pythons(variables)))
    for each in (*qgis_pythons(prefix, executable, variables), *foreign):
        found.setdefault(os.path.realpath(each.path), each)
    if system != "darwin":
        return list(found.values())
    return sorted(found.values(), key=lambda each: (each.path == _APPLES, bool(each.home)))


def qgis_pythons(
    prefix: str = sys.base_prefix,
    executable: str = sys.executable,
    variables: Mapping[str, str] = os.environ,
) -> list[Interpreter]:
    """`executable` is never one of them, since on Windows and macOS it is QGIS itself."""
    own = [
        Path(prefix, "python.exe"),
        *(folder / "python" for folder in Path(executable).parents if folder.name == "MacOS"),
        Path(prefix, "bin", "python3"),
    ]
    return [Interpreter(str(path), qgis_home(prefix, variables)) for path in _runnable(own)]


def qgis_home(prefix: str = sys.base_prefix, variables: Mapping[str, str] = os.environ) -> str:
    return variables.get("PYTHONHOME") or prefix


def picked(path: str) -> Interpreter:
    """Describe a Python that the user chose, which may be QGIS's own."""
    known = {Path(candidate.path): candidate for candidate in candidates()}
    return known.get(Path(path), Interpreter(path))


def _foreign_pythons(variables: Mapping[str, str]) -> Iterator[Path]:
    minors = range(pythons.NEWEST[1], OLDEST_PYTHON[1] - 1, -1)
    names = ["python3", "python.exe", *(f"python3.{minor}" for minor in minors)]
    folders = [Path(entry) for entry in variables.get("PATH", "").split(os.pathsep)]
    for folder in (*folders, *_usual_folders(variables)):
        if folder.is_absolute():
            yield from (folder / name for name in names)


def _usual_folders(variables: Mapping[str, str]) -> Iterator[Path]:
    """QGIS starts with a short PATH on Windows and macOS, so look where installers put Python."""
    if "LOCALAPPDATA" in variables:
        yield from Path(variables["LOCALAPPDATA"], "Programs", "Python").glob("Python3*")
        yield from Path(variables["LOCALAPPDATA"], "Python").glob("pythoncore-3*")
    if "PROGRAMFILES" in variables:
        yield from Path(variables["PROGRAMFILES"]).glob("Python3*")
    if sys.platform == "darwin":
        yield from Path("/Library/Frameworks/Python.framework/Versions").glob("3.*/bin")
        yield from (Path("/opt/homebrew/bin"), Path("/usr/local/bin"))


def _runnable(paths: Iterable[Path]) -> Iterator[Path]:
    return (path for path in paths if os.access(path, os.X_OK) and is_file(path))
