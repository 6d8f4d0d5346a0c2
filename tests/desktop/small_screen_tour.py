"""Opens the dock on a small screen, and works it by mouse and keyboard."""

from qgis.PyQt.QtCore import QPoint, QRect, Qt
from qgis.PyQt.QtGui import QKeySequence
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QAbstractButton, QApplication, QDockWidget


def on_screen(widget):
    return QRect(widget.mapToGlobal(QPoint(0, 0)), widget.size())


def tour(desktop):
    iface = desktop.iface
    toolbox = desktop.window.findChild(QDockWidget, "ProcessingToolbox")
    toolbox.show()
    dialog, dock, tabs = desktop.open_dialog(), desktop.plugin.dock, desktop.find("tabs")
    desktop.click("open_sample")
    desktop.solve()
    iface.messageBar().pushInfo("QGIS", "A message")
    widths = []
    for index in range(tabs.count()):
        tabs.setCurrentIndex(index)
        desktop.screenshot(f"tab_{index}")
        widths.append(iface.mapCanvas().width())
    others = (iface.mapCanvas(), iface.messageBar(), iface.pluginToolBar())
    seen = {
        "map_width": min(widths),
        "has_layers_panel": iface.layerTreeView().isVisible(),
        "is_at_the_right": on_screen(dock).left() > on_screen(iface.mapCanvas()).right(),
        "is_as_high_as_the_map": dock.height() > 0.9 * iface.mapCanvas().height(),
        "covers": any(on_screen(dock).intersects(on_screen(each)) for each in others),
        "fits": dialog.screen().availableGeometry().contains(desktop.window.frameGeometry()),
        "menu_keys_taken": menu_keys_taken(desktop.window, dialog, tabs),
    }

    solve = desktop.find("solve")
    desktop.window.activateWindow()
    solve.setFocus()
    desktop.wait_until(lambda: QApplication.focusWidget() is solve, 10)
    QTest.keyClick(solve, Qt.Key.Key_Tab, Qt.KeyboardModifier.ControlModifier)
    seen["after_ctrl_tab"] = [tabs.currentIndex(), iface.layerTreeView().isVisible()]
    QTest.keyClick(desktop.find("layer"), Qt.Key.Key_Return)
    seen["enter_solves"] = dialog.planner.is_busy
    QTest.keyClick(desktop.find("layer"), Qt.Key.Key_Escape)
    seen["open"] = [dock.isVisible()]
    desktop.wait_until(lambda: not dialog.planner.is_busy)
    for act in (desktop.open_dialog, dock.close, dock.toggleViewAction().trigger):
        act()
        desktop.pause(0.2)
        seen["open"].append(dialog.isVisible())
    desktop.open_dialog()
    desktop.pause(0.2)
    dock.setFloating(True)
    desktop.screenshot("floating")
    seen["floats"] = dialog.window() is dock and desktop.window.geometry().intersects(
        on_screen(dialog)
    )
    return seen


def menu_keys_taken(window, dialog, tabs):
    def keys(texts):
        return {QKeySequence.mnemonic(text).toString() for text in texts} - {""}

    ours = [b.text() for b in dialog.findChildren(QAbstractButton) if b.window() is window]
    ours += map(tabs.tabText, range(tabs.count()))
    return sorted(keys(ours) & keys(action.text() for action in window.menuBar().actions()))
