"""What we ask of a Python and its pip, and what their answers mean to the user."""

from __future__ import annotations

import json
import re
import sys
import sysconfig
from pathlib import Path

from ...domain.system import pythons
from ...domain.text import tr
from .installation import REQUIREMENTS

# Runs in the candidate. One without pip may still carry pip's wheel, which runs as it is.
PROBE = """
import glob, importlib.util, json, os, sys, sysconfig
bundled = os.path.join(sysconfig.get_path("stdlib"), "ensurepip", "_bundled")
folders = [bundled, sysconfig.get_config_var("WHEEL_PKG_DIR") or bundled]
print(json.dumps({
    "version": sys.version_info[:2],
    "is_64_bit": sys.maxsize > 2**32,
    "platform": sysconfig.get_platform(),
    "is_free_threaded": bool(sysconfig.get_config_var("Py_GIL_DISABLED")),
    "implementation": sys.implementation.name,
    "has_pip": importlib.util.find_spec("pip") is not None,
    "pip_wheels": [w for f in folders for w in glob.glob(glob.escape(f) + "/pip-*.whl")],
}))
"""

_FETCHING = re.compile(r"(Downloading|Processing) (.*[/\\])?(?P<package>\w+)-\S+\.whl( |$)")
_DISK_FULL = ("No space left", "Errno 28", "WinError 112", "Disk quota exceeded")
_HELD = ("WinError 5]", "WinError 32]", "WinError 33]")
_TOO_LONG = ("WinError 206]", "Long Path support")
_PROXY_LOGIN = re.compile(r"(failed:|error) 407\b|\b407 (Proxy|Client Error)")
# These only save time. Where pip uses other words, `index_check_arguments` finds out.
_OFFLINE = (
    "connection broken by",
    "incomplete-download",
    "ConnectionError",
    "ConnectTimeoutError",
    "ProtocolError",
    "ProxyError",
    "ReadTimeoutError",
    "SOCKS",
    "SSLError",
)
_QUIET = ("--progress-bar", "off", "--no-input", "--disable-pip-version-check")
_FITS_EVERY_PYTHON = "xlrd"  # the smallest of the requirements, and pure Python


class UnfitPythonError(Exception):
    """This Python cannot run the engine, though another might. The text is for the user."""


def pip_launcher(probe_answer: str, wheels: Path | None) -> list[str]:
    """Return the arguments that start pip in the Python that gave this answer to `PROBE`."""
    try:
        facts = json.loads(probe_answer)
        is_fit = pythons.can_run_engine(
            facts["version"],
            facts.get("platform", sysconfig.get_platform()),
            is_64_bit=facts["is_64_bit"],
            is_free_threaded=facts.get("is_free_threaded", False),
            implementation=facts.get("implementation", "cpython"),
        )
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
        *("--only-binary", ":all:", "--retries", "2", *_QUIET),
        *("--no-user", "--no-compile", "--no-warn-conflicts"),
    ]


def install_variables(downloads: Path) -> dict[str, str]:
    """Return pip's environment variables. It keeps its temporary files in `downloads`."""
    return {"TMPDIR": str(downloads), "PIP_REQUIRE_VIRTUALENV": "0"}


def index_check_arguments(downloads: Path) -> list[str]:
    """Fetch a package that fits every Python. If that fails too, the Python is not to blame."""
    return [
        *("download", "--dest", str(downloads), "--no-deps", "--no-cache-dir", "--retries", "0"),
        *("--only-binary", ":all:", *_QUIET, _FITS_EVERY_PYTHON),
    ]


def progress_message(line: str) -> str | None:
    """Put a line of pip's output in the user's words, if it marks a step."""
    if wheel := _FETCHING.match(line):
        return tr("Fetching {package}…", package=wheel["package"])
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
    if _PROXY_LOGIN.search(pip_errors):
        return proxy_login_message()
    if any(sign in pip_errors for sign in _OFFLINE):
        return offline_message()
    return None


def offline_message() -> str:
    return tr(
        "The engine could not be downloaded. Check the internet connection and the proxy in "
        "Settings > Options > Network, or use a folder of packages under Other ways to set up."
    )


def proxy_login_message() -> str:
    return tr(
        "The engine could not be downloaded, because the proxy wants a user name and password "
        "that it accepts. Enter them with the proxy in Settings > Options > Network, or use a "
        "folder of packages under Other ways to set up."
    )


def no_proxy_message() -> str:
    return tr(
        "The engine could not be downloaded, because the proxy does not answer. Check its type, "
        "host and port in Settings > Options > Network, or use a folder of packages under Other "
        "ways to set up."
    )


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
    what = tr("The engine needs a 64-bit Python, and none that works was found.")
    return f"{what} {python_advice()}"


def python_advice(system: str = sys.platform) -> str:
    """Say which Python to install, since the first that python.org offers may be too new."""
    advice = tr(
        "Install a Python from {oldest} to {newest} from python.org, then choose it under Other "
        "ways to set up. Later versions do not work yet.",
        **pythons.versions(),
    )
    if system != "win32":
        return advice
    installer = tr("Take the “Windows installer (64-bit)”, even on an ARM computer.")
    return f"{advice} {installer}"
