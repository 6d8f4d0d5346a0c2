"""QGIS is opened again and the plugin upgraded; then the worker dies, and the plugin is removed."""

import os
import signal
from pathlib import Path

from qgis import utils
from qgis.PyQt.QtWidgets import QAction, QDialog, QDockWidget


def tour(desktop):
    client = desktop.plugin.client
    seen = {"engine_kept": client.is_installed, "worker_before_dialog": client.process_id}
    dialog = desktop.open_dialog()
    desktop.wait_until(lambda: client.versions)
    desktop.click("open_sample")

    os.kill(client.process_id, signal.SIGSTOP)
    solve = desktop.click("solve")
    desktop.wait_until(lambda: client._running)
    os.kill(client.process_id, signal.SIGKILL)
    desktop.wait_until(solve.isEnabled)
    desktop.screenshot("worker_died")
    seen["said"] = desktop.visible_text()
    desktop.solve()

    worker, name = client.process_id, dialog.objectName()
    desktop.click("solve")
    utils.unloadPlugin("harvest_planner")
    desktop.pause(0.5)
    return {
        **seen,
        "left_behind": {
            "worker": Path(f"/proc/{worker}").exists(),
            "button": bool(desktop.window.findChild(QAction, "harvest_planner_open")),
            "dialog": bool(desktop.window.findChild(QDialog, name)),
            "dock": bool(desktop.window.findChild(QDockWidget, "harvest_planner_dock")),
        },
    }
