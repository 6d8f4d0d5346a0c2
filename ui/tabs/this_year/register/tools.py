"""The buttons that open the register's tools."""

from __future__ import annotations

from functools import partial

from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QPoint, QRect
from qgis.PyQt.QtWidgets import QDialog, QHBoxLayout, QPushButton, QWidget

from .....domain.text import tr
from ....planning.runner import PlanRunner
from ....widgets.basics import button
from ..units.selection import UnitSelection
from .event_window import EventWindow
from .fire_window import FireWindow
from .land_windows import ProtectWindow, SplitWindow
from .story_window import StoryWindow
from .year_window import YearWindow

_LEAST_DIGITS = {YearWindow: 115, StoryWindow: 90}  # the widths of those with a wide table


class RegisterTools(QWidget):
    """The buttons that open the register's tools.

    One window is open at a time. It lies over the dialog, so that the map stays in sight.
    """

    def __init__(self, runner: PlanRunner, canvas: QgsMapCanvas) -> None:
        super().__init__()
        self._runner, self._canvas = runner, canvas
        self._windows: dict[type, QDialog] = {}
        self._selection: UnitSelection | None = None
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

    def buttons_for(self, selection: UnitSelection) -> list[QPushButton]:
        """The buttons of the tools that work on the units in hand, to be placed beside those."""
        self._selection = selection
        event, story = button(tr("Record…"), "open_event"), button(tr("Story…"), "open_story")
        event.setToolTip(tr("Record a cut, a sale, a survey, damage or other work on its day."))
        story.setToolTip(tr("See what has happened, and correct it or take it back."))
        event.clicked.connect(partial(self._open, EventWindow))
        story.clicked.connect(partial(self._open, StoryWindow))
        return [event, story]

    def open_split(self) -> None:
        self._open(SplitWindow)
        self._windows[SplitWindow].begin()

    def shutdown(self) -> None:
        for window in self._windows.values():
            window.close()

    def _place(self, kind: type) -> QRect:
        """Where the dialog is on the screen, docked or not, and wider if the window needs it."""
        dialog: QWidget = self
        while not isinstance(dialog, QDialog) and not dialog.isWindow():
            dialog = dialog.parentWidget()
        place = QRect(dialog.mapToGlobal(QPoint(0, 0)), dialog.size())
        screen = dialog.screen().availableGeometry()
        least = self.fontMetrics().horizontalAdvance("0" * _LEAST_DIGITS.get(kind, 0))
        if (width := min(least, screen.width())) > place.width():
            place.setLeft(max(place.right() - width + 1, screen.left()))
            place.setWidth(width)
        return place

    def _open(self, kind: type, *_checked: object) -> None:
        self.shutdown()
        if kind not in self._windows:
            more = [self._selection] if kind in (EventWindow, StoryWindow) else []
            self._windows[kind] = kind(self._runner, self._canvas, self, *more)
        self._windows[kind].setGeometry(self._place(kind))
        self._windows[kind].show()
        self._windows[kind].raise_()
