"""What we ask of a Python and its pip, and what their answers mean to the user."""

from __future__ import annotations

import json
from pathlib import Path

from ...domain.text import tr
from .installation import REQUIREMENTS
from .interpreters import OLDEST_PYTHON

# Runs in the candidate. One without pip may still carry pip's wheel, which runs as it is.
PROBE = """
import glob, importlib.util, json, os, sys, sysconfig
bundled = os.path.join(sysconfig.get_path("stdlib"), "ensurepip", "_bundled")
folders = [bundled, sysconfig.get_config_var("WHEEL_PKG_DIR") or bundled]
print(json.dumps({
    "version": sys.version_info[:2],
    "is_64_bit": sys.maxsize > 2**32,
    "has_pip": importlib.util.find_spec("pip") is not None,
    "pip_wheels": [w for f in folders for w in glob.glob(glob.escape(f) + "/pip-*.whl")],
}))
"""

_DISK_FULL = ("No space left", "Errno 28", "WinError 112", "Disk quota exceeded")
_HELD = ("WinError 5]", "WinError 32]", "WinError 33]")
_TOO_LONG = ("WinError 206]", "Long Path support")
_OFFLINE = (
    "ConnectionError",
    "ConnectTimeoutError",
    "ProtocolError",
    "ProxyError",
    "ReadTimeoutError",
    "SOCKS",
    "SSLError",
)


class UnfitPythonError(Exception):
    """This Python cannot run the engine, though another might. The text is for the user."""


def pip_launcher(probe_answer: str, wheels: Path | None) -> list[str]:
    """Return the arguments that start pip in the Python that gave this answer to `PROBE`."""
    try:
        facts = json.loads(probe_answer)
        is_fit = tuple(facts["version"]) >= OLDEST_PYTHON and facts["is_64_bit"]
    except (ValueError, KeyError, TypeError):
        is_fit = False
    if not is_fit:
        raise UnfitPythonError(no_python_message())
    if facts["has_pip"]:
        return ["-m", "pip"]
    spare = [*facts["pip_wheels"], *(wheels.glob("pip-*.whl") if wheels else ())]
    if spare:
        return [str(Path(spare[0], "pip"))]
    raise UnfitPythonError(
        tr(
            "The Python on this computer lacks pip, its package installer. Install the system's "
            "python3-pip package, or choose another Python under Other ways to set up."
        )
    )


def install_arguments(target: Path, wheels: Path | None) -> list[str]:
    """Install ready-made packages only, into `target`, touching nothing of QGIS's."""
    source = ["--no-index", "--find-links", wheels.absolute().as_uri()] if wheels else []
    return [
        *("install", "--target", str(target), "--requirement", str(REQUIREMENTS), *source),
        *("--only-binary", ":all:", "--retries", "2", "--progress-bar", "off"),
        *("--no-user", "--no-compile", "--no-input", "--no-warn-conflicts"),
        "--disable-pip-version-check",
    ]


def progress_message(line: str) -> str | None:
    """Put a line of pip's output in the user's words, if it marks a step."""
    words = line.split()
    if len(words) > 1 and words[0] in ("Downloading", "Processing") and words[1].endswith(".whl"):
        package = words[1].replace("\\", "/").rsplit("/", 1)[-1].split("-")[0]
        return tr("Fetching {package}…", package=package)
    if line.startswith("Installing collected packages"):
        return tr("Unpacking the engine…")
    return None


def was_held(pip_errors: str) -> bool:
    return any(sign in pip_errors for sign in _HELD)


def obstacle(pip_errors: str) -> str | None:
    """Explain a failure that would be the same with any other Python."""
    if any(sign in pip_errors for sign in _DISK_FULL):
        return tr("The disk is full. Free about 1 GB, then try again.")
    if was_held(pip_errors):
        return tr(
            "Another program held the engine's files while they were unpacked. It may be a virus "
            "scanner or OneDrive. Wait a minute, or pause it, and try again."
        )
    if any(sign in pip_errors for sign in _TOO_LONG):
        return tr(
            "The path of your QGIS profile is too long for the engine's files. Make a profile with "
            "a short name in Settings > User Profiles, or have long paths switched on in Windows."
        )
    if any(sign in pip_errors for sign in _OFFLINE):
        return tr(
            "The engine could not be downloaded. Check the internet connection and the proxy in "
            "Settings > Options > Network, or use a folder of packages under Other ways to set up."
        )
    return None


def failed_install_message(wheels: Path | None) -> str:
    if wheels:
        return tr(
            "The folder {folder} does not hold every package that the engine needs on this "
            "computer. The manual's page on installing says how to fill it.",
            folder=wheels,
        )
    return tr(
        "The engine's packages could not be installed for the Python on this computer. "
        "Try again, or choose another Python under Other ways to set up."
    )


def no_python_message() -> str:
    return tr(
        "The engine needs a 64-bit Python, version 3.9 or later, and none that works was found. "
        "Install one from python.org, then choose it under Other ways to set up."
    )
