"""The demo's tour: solve the sample forest, and save its map."""

from __future__ import annotations

from desktop.driver import Desktop


def tour(desktop: Desktop) -> str:
    desktop.open_dialog()
    desktop.click("open_sample")
    desktop.solve()
    # The main window shows the legend beside the map.
    return str(desktop.screenshot("map", desktop.window))
