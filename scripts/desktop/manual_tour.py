"""Follows the tutorial, and takes its pictures."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QDockWidget

from desktop.driver import Desktop

_BURNT = ("138a", "139a")


def tour(desktop: Desktop) -> None:
    desktop.window.findChild(QDockWidget, "Browser").hide()
    dialog, tabs = desktop.open_dialog(), desktop.find("tabs")
    desktop.click("open_sample")
    desktop.wait_for_map()
    desktop.screenshot("start", dialog)
    desktop.solve()
    desktop.screenshot("plan")
    dialog.state.layer.selectByExpression(f"\"unit\" = '{_BURNT[0]}'")
    tabs.setCurrentWidget(desktop.find("this_year_tab"))
    desktop.screenshot("unit", dialog)
    dialog.state.layer.selectByExpression(f'"unit" IN {_BURNT}')
    desktop.find("unit_burnt").click()
    desktop.click("apply_edit")
    desktop.solve()
    desktop.screenshot("resolved", dialog)
    tabs.setCurrentWidget(desktop.find("compare_panel"))
    desktop.click("compare_all")
    desktop.wait_until(lambda: not dialog.planner.is_busy, 400)
    desktop.screenshot("compare", dialog)
    tabs.setCurrentWidget(desktop.find("print_panel"))
    desktop.find("print_folder").setFilePath(str(desktop.folder / "prints"))
    desktop.click("export_plan")
    desktop.wait_until(lambda: desktop.find("print_panel").export is None)
