"""From the sample to a curve, and from one of its points to a scenario, partly by keyboard."""

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest


def tour(desktop):
    dialog = desktop.open_dialog()
    desktop.click("open_sample")
    desktop.find("tabs").setCurrentWidget(desktop.find("compare_panel"))
    desktop.click("open_tradeoff")
    window = desktop.find("tradeoff_window")
    desktop.find("tradeoff_points").setValue(4)
    desktop.click("tradeoff_start")
    desktop.wait_until(lambda: not window.run.is_busy)
    QTest.keyClick(desktop.find("tradeoff_chart"), Qt.Key.Key_End)
    desktop.screenshot("curve")
    QTest.keyClick(desktop.find("tradeoff_keep"), Qt.Key.Key_Return)
    desktop.wait_for_map()
    return {
        "price": desktop.find("tradeoff_price").text(),
        "totals": [point.objective for point in window.run.curve.points],
        "kept": dialog.state.plan.total_m3,
        "fits": window.screen().availableGeometry().contains(window.frameGeometry()),
        "folder": str(window.run.request.folder),
    }
