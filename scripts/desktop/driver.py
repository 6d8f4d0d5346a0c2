"""Inside QGIS: the user's hands and eyes."""

from __future__ import annotations

import gc
import subprocess
import time
import traceback
from pathlib import Path
from typing import Any, Callable

from qgis import utils
from qgis.core import QgsApplication, QgsProject
from qgis.PyQt.QtCore import QEvent, QEventLoop, QPoint, Qt, QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QAbstractButton, QAction, QLabel, QMenu, QWidget

from build_zip import PACKAGE


class Desktop:
    """What a tour works with. Widgets are found by their object names, and none is kept."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.iface = utils.iface
        self.errors: list[str] = []
        self.window.setGeometry(QgsApplication.primaryScreen().availableGeometry())

    @property
    def window(self) -> QWidget:
        """Do not keep it: its wrapper would keep alive what a user's QGIS lets die."""
        return self.iface.mainWindow()

    @property
    def plugin(self) -> Any:
        return utils.plugins[PACKAGE]

    def install_plugin(self, archive: str) -> None:
        """Do what Install from ZIP does in the plugin manager."""
        import pyplugin_installer

        pyplugin_installer.instance().installFromZipFile(archive)
        self.wait_until(lambda: PACKAGE in utils.plugins, 10)
        self.iface.messageBar().clearWidgets()
        self.pause(0)

    def open_dialog(self) -> Any:
        """Click the toolbar button."""
        action = self.window.findChild(QAction, "harvest_planner_open")
        self._press(self.iface.pluginToolBar().widgetForAction(action))
        return self.wait_until(lambda: self.plugin.dialog, 10)

    def plugin_menu(self) -> QMenu:
        entries = self.iface.pluginMenu().actions()
        return next(each.menu() for each in entries if each.text() == "Harvest Planner")

    def choose_from_menu(self, name: str) -> None:
        """Go through the menus to the plugin's entry of this name, with the real mouse."""
        bar, plugins, ours = self.window.menuBar(), self.iface.pluginMenu(), self.plugin_menu()
        entry = next(each for each in ours.actions() if each.objectName() == name)
        for menu, action in (
            (bar, plugins.menuAction()),
            (plugins, ours.menuAction()),
            (ours, entry),
        ):
            self.wait_until(menu.isVisible, 10)
            self.real_click(menu, menu.actionGeometry(action).center())

    def real_click(self, widget: QWidget, point: QPoint | None = None) -> None:
        """A click that comes from outside QGIS, through the X server, as a user's does."""
        self.pause(0.2)
        place = widget.mapToGlobal(widget.rect().center() if point is None else point)
        gc.collect()
        command = ["xdotool", "mousemove", str(place.x()), str(place.y()), "click", "1"]
        subprocess.run(command, check=True)
        self.pause(0.3)

    def set_up_engine(self) -> None:
        button = self.click("install_engine")
        self.wait_until(lambda: button.isEnabled() or self.plugin.client.is_installed, 540)
        if not self.plugin.client.is_installed:
            details = self.find("install_details").toPlainText()
            raise RuntimeError(f"{self.find('install_status').text()}\n{details}")

    def solve(self) -> None:
        """Click Solve, and wait until the plan is drawn."""
        solved = []

        def note(*_: object) -> None:
            solved.append(True)

        self.plugin.dialog.solved.connect(note)
        button = self.click("solve")
        self.wait_until(lambda: solved or (button.isEnabled() and button.isVisible()))
        self.plugin.dialog.solved.disconnect(note)
        if not solved:
            raise RuntimeError(f"No plan came. The dialog says: {self.visible_text()}")
        self.wait_for_map()

    def find(self, name: str) -> Any:
        """Return the plugin dialog's widget of this name."""
        widget = self.plugin.dialog.findChild(QWidget, name)
        if widget is None:
            raise LookupError(f"The dialog has no widget named {name}.")
        return widget

    def open_tab_of(self, name: str) -> Any:
        """Click the tab that holds this widget, unless it is in front, and return the widget."""
        widget, tabs = self.find(name), self.find("tabs")
        for index in range(tabs.count()):
            if tabs.widget(index).isAncestorOf(widget) and index != tabs.currentIndex():
                middle = tabs.tabBar().tabRect(index).center()
                QTest.mouseClick(tabs.tabBar(), Qt.MouseButton.LeftButton, pos=middle)
        return widget

    def click(self, name: str) -> QAbstractButton:
        """Click a button of the dialog, on whichever tab, as soon as a user could."""
        button = self.open_tab_of(name)
        self.wait_until(lambda: button.isVisible() and button.isEnabled(), 30)
        self._press(button)
        return button

    def visible_text(self) -> str:
        labels = self.plugin.dialog.findChildren(QLabel)
        return "\n".join(label.text() for label in labels if label.isVisible())

    def wait_until(self, predicate: Callable[[], Any], timeout: float = 120) -> Any:
        deadline = time.monotonic() + timeout
        while not (value := predicate()):
            if self.errors:
                raise RuntimeError("The plugin raised an exception.")
            if time.monotonic() > deadline:
                raise TimeoutError(f"Still waiting after {timeout} s.")
            self.pause(0.02)
        return value

    def wait_for_map(self) -> None:
        self.pause(0.3)
        self.wait_until(lambda: not self.iface.mapCanvas().isDrawing())

    def pause(self, seconds: float) -> None:
        loop = QEventLoop()
        QTimer.singleShot(round(seconds * 1000), loop.quit)
        loop.exec()
        # QGIS's own loop would do this, but it does not get a turn until the tour ends.
        QgsApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    def screenshot(self, name: str, widget: QWidget | None = None) -> Path:
        """Save a widget, or else the whole screen, as NAME.png in the tour's folder."""
        self.pause(0.3)
        path = self.folder / f"{name}.png"
        picture = widget.grab() if widget else QgsApplication.primaryScreen().grabWindow(0)
        picture.save(str(path))
        return path

    def record_error(self, *error: Any) -> None:
        """Stand in for QGIS's error window, which would wait for a click."""
        self.errors.append("".join(traceback.format_exception(*error)))

    def quit(self) -> None:
        """Exit through the menu, discarding what is unsaved."""
        project = QgsProject.instance()
        for layer in project.mapLayers().values():
            if layer.isEditable():
                layer.rollBack()
        project.clear()
        QTimer.singleShot(0, self.iface.actionExit().trigger)

    def _press(self, button: QWidget) -> None:
        gc.collect()  # as it may at any time, so that whatever nothing holds is gone
        QTest.mouseClick(button, Qt.MouseButton.LeftButton)
