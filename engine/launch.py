"""Start the worker as a script: `python launch.py [ENVIRONMENT]`.

The plugin's folder may have any name, so it is registered as `harvest_planner` by hand.
"""

from __future__ import annotations

import ctypes
import faulthandler
import importlib
import importlib.util
import signal
import site
import sys
import sysconfig
from pathlib import Path

_NO_ERROR_BOXES = 0x8003  # SEM_FAILCRITICALERRORS, SEM_NOGPFAULTERRORBOX, SEM_NOOPENFILEERRORBOX


def _use_only(environment: str) -> None:
    """Keep the standard library and the environment on the path, and nobody else's packages."""
    library = Path(sysconfig.get_path("stdlib")).resolve()

    def is_standard(entry: Path) -> bool:
        if {"site-packages", "dist-packages"} & set(entry.parts):
            return False
        beside = entry.parent == library.parent and (entry.name == "DLLs" or entry.suffix == ".zip")
        return beside or library in (entry, *entry.parents) or entry.name == "lib-dynload"

    sys.path[:] = [entry for entry in sys.path if is_standard(Path(entry).resolve())]
    site.addsitedir(environment)


def _report_crashes() -> None:
    """Say where it happened. Windows would otherwise keep the dead process behind a hidden box."""
    faulthandler.enable()
    if sys.platform == "win32":
        ctypes.windll.kernel32.SetErrorMode(_NO_ERROR_BOXES)


def _register_package(root: Path) -> None:
    spec = importlib.util.spec_from_file_location("harvest_planner", root / "__init__.py")
    if spec is None:
        raise ImportError(f"{root} is not a package")
    sys.modules[spec.name] = importlib.util.module_from_spec(spec)


if __name__ == "__main__":
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)  # no traceback while the libraries load
    _report_crashes()
    here = Path(__file__).resolve().parent
    sys.path[:] = [entry for entry in sys.path if Path(entry).resolve() != here]
    if sys.argv[1:]:
        _use_only(sys.argv[1])
    _register_package(here.parent)
    importlib.import_module("harvest_planner.engine.worker.loop").main()
