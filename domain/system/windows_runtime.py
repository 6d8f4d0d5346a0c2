"""Give OR-Tools a C++ runtime that it can live with, on Windows.

It is built with Visual C++ 14.44 and brings no msvcp140.dll. With one older than 14.40 it crashes
at its first lock (or-tools #4227, #4926), and QGIS puts its own, perhaps older, on the DLL path.
Windows gives every later user the DLL of that name which is loaded first, so we load the newest.
"""

from __future__ import annotations

import ctypes
import os
import struct
import sys
from collections.abc import Iterable
from functools import cache
from pathlib import Path

Version = tuple[int, int, int]

OLDEST_SAFE = (14, 40, 0)
_NAME = "msvcp140.dll"
_VERSION_MARK = struct.pack("<II", 0xFEEF04BD, 0x10000)  # opens a DLL's VS_FIXEDFILEINFO


@cache
def load_runtime() -> str:
    """Load the newest safe C++ runtime, and return what was loaded, for a bug report.

    Call it before OR-Tools is imported.
    """
    if sys.platform != "win32":
        return ""
    # The package msvc-runtime puts it in the folder that pip fills, or in the Python's own.
    system = Path(os.environ.get("SYSTEMROOT", r"C:\Windows"), "System32")
    for version, path in newest_first([*map(Path, sys.path), Path(sys.prefix), system]):
        try:
            ctypes.WinDLL(str(path))
        except OSError:
            continue
        return f"{'.'.join(map(str, version))} from {path.parent}"
    return "none of 14.40 or later"


def newest_first(folders: Iterable[Path]) -> list[tuple[Version, Path]]:
    """List the runtimes in these folders that are new enough, the newest first.

    A relative folder could be anyone's, and is passed over.
    """
    found = ((version_of(f / _NAME), f / _NAME) for f in folders if f.is_absolute())
    return sorted((each for each in found if each[0] >= OLDEST_SAFE), reverse=True)


def version_of(dll: Path) -> Version:
    """Return a DLL's version. It is all zeros for a file that is missing, or has none."""
    try:
        data = dll.read_bytes()
        minor, major, _, build = struct.unpack_from("<4H", data, data.rindex(_VERSION_MARK) + 8)
    except (OSError, ValueError, struct.error):
        return 0, 0, 0
    return major, minor, build
