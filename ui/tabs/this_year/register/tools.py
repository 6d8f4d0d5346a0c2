"""The buttons that open the register's tools."""

from __future__ import annotations

from functools import partial

from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QPoint, QRect
from qgis.PyQt.QtWidgets import QDialog, QHBoxLayout, QWidget

from .....domain.text import tr
from ....planning.runner import PlanRunner
from ....widgets.basics import button
from .fire_window import FireWindow
from .land_windows import ProtectWindow, SplitWindow
from .revision_window import RevisionWindow
from .year_window import YearWindow


class RegisterTools(QWidget):
    """The buttons that open the register's tools.

    One window is open at a time. It lies over the dialog, so that the map stays in sight.
    """

    def __init__(self, runner: PlanRunner, canvas: QgsMapCanvas) -> None:
        super().__init__()
        self._runner, self._canvas = runner, canvas
        self._windows: dict[type, RevisionWindow] = {}
        row = QHBoxLayout(self)
        for kind, text, name in (
            (FireWindow, tr("Fire…"), "open_fire"),
            (YearWindow, tr("Work done…"), "open_year"),
            (ProtectWindow, tr("Protect…"), "open_protect"),
            (SplitWindow, tr("Split…"), "open_split"),
        ):
            opener = button(text, name)
            opener.clicked.connect(partial(self._open, kind))
            row.addWidget(opener)
        row.setContentsMargins(row.spacing(), row.spacing(), row.spacing(), 0)

    def open_split(self) -> None:
        self._open(SplitWindow)
        self._windows[SplitWindow].begin()

    def shutdown(self) -> None:
        for window in self._windows.values():
            window.close()

    def _place(self) -> QRect:
        """Where the dialog is on the screen, whether it is docked or not."""
        dialog: QWidget = self
        while not isinstance(dialog, QDialog) and not dialog.isWindow():
            dialog = dialog.parentWidget()
        return QRect(dialog.mapToGlobal(QPoint(0, 0)), dialog.size())

    def _open(self, kind: type, *_checked: object) -> None:
        self.shutdown()
        if kind not in self._windows:
            self._windows[kind] = kind(self._runner, self._canvas, self)
        self._windows[kind].setGeometry(self._place())
        self._windows[kind].show()
        self._windows[kind].raise_()
