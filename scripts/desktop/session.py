"""Inside QGIS: installs the plugin, runs the tour, reports how it went, and quits."""

from __future__ import annotations

import faulthandler
import json
import os
import runpy
import sys
import traceback
from pathlib import Path
from typing import Any

from .driver import Desktop


def run_session() -> None:
    faulthandler.enable(2)  # QGIS replaces sys.stderr, so name its descriptor.
    order = json.loads(os.environ["HARVEST_PLANNER_TOUR"])
    desktop = Desktop(Path(order["folder"]))
    usual_hook, sys.excepthook = sys.excepthook, desktop.record_error
    result = None
    try:
        desktop.install_plugin(order["zip"])
        result = runpy.run_path(order["tour"])["tour"](desktop)
    except Exception:  # noqa: BLE001 - the launcher raises it again
        desktop.errors.append(traceback.format_exc())
        desktop.screenshot("failure")
    _report(desktop, result)
    if order["stay_open"] and not desktop.errors:
        sys.excepthook = usual_hook
        return

    def report_late_error(*error: Any) -> None:
        desktop.record_error(*error)
        _report(desktop, result)

    sys.excepthook = report_late_error
    desktop.quit()


def _report(desktop: Desktop, result: object) -> None:
    outcome = {"result": result, "errors": desktop.errors}
    (desktop.folder / "outcome.json").write_text(json.dumps(outcome, default=str))
