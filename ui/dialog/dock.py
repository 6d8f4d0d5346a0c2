"""The panel of the QGIS window that holds the dialog."""

from __future__ import annotations

from qgis.gui import QgisInterface, QgsDockWidget
from qgis.PyQt.QtCore import QEvent, QObject, Qt
from qgis.PyQt.QtGui import QShowEvent
from qgis.PyQt.QtWidgets import QDialog, QDockWidget

from .menu_keys import give_way_to_menus

_SIDE = Qt.DockWidgetArea.RightDockWidgetArea
_WIDTH = 500
_LEAST_MAP_WIDTH = 500


class PlannerDock(QgsDockWidget):
    """It starts closed, at the right of the map. Showing or closing the dialog does so to it."""

    def __init__(self, iface: QgisInterface, dialog: QDialog) -> None:
        super().__init__(dialog.windowTitle(), iface.mainWindow())
        self.setObjectName("harvest_planner_dock")
        self.setAllowedAreas(_SIDE | Qt.DockWidgetArea.LeftDockWidgetArea)
        self._iface, self._dialog = iface, dialog
        self._is_placed = False
        dialog.setWindowFlags(Qt.WindowType.Widget)
        self.setWidget(dialog)
        iface.addDockWidget(_SIDE, self)
        self.hide()
        dialog.hide()
        dialog.installEventFilter(self)

    def bring_forward(self) -> None:
        """Open it, in front of the panels that share its place, and give it the keyboard."""
        self._dialog.show()
        self.setUserVisible(True)
        self.activateWindow()
        (self._dialog.focusWidget() or self._dialog).setFocus()

    def remove(self) -> None:
        self._dialog.removeEventFilter(self)
        self._iface.removeDockWidget(self)
        self.deleteLater()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._dialog.show()
        give_way_to_menus(self._dialog)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShowToParent:
            self.show()
            self._take_place()
        elif event.type() == QEvent.Type.HideToParent:
            self.hide()
        return False

    def _take_place(self) -> None:
        """Under another panel, such as the Processing Toolbox, it would get half the height."""
        if self._is_placed or self.isFloating():
            return
        self._is_placed = True
        window = self._iface.mainWindow()
        for other in window.findChildren(QDockWidget):
            is_docked = other is not self and other.isVisible() and not other.isFloating()
            if is_docked and other.parent() is window and window.dockWidgetArea(other) == _SIDE:
                window.tabifyDockWidget(other, self)
                break
        self.raise_()
        window.layout().activate()
        shared = self.width() + (window.centralWidget() or window).width()
        spare = shared - _LEAST_MAP_WIDTH
        window.resizeDocks([self], [max(min(_WIDTH, spare), 1)], Qt.Orientation.Horizontal)
