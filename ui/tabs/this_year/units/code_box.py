"""The way to pick units with the keyboard."""

from __future__ import annotations

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtGui import QKeyEvent
from qgis.PyQt.QtWidgets import QLineEdit

from .....domain.text import tr
from ....widgets.basics import ENTER


class CodeBox(QLineEdit):
    """The box in which units are picked by typing their codes."""

    entered = pyqtSignal(object)  # the codes

    def __init__(self) -> None:
        super().__init__(objectName="unit_codes", accessibleName=tr("Unit codes"))
        self.setPlaceholderText(tr("Type unit codes, with commas, and press Enter"))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Emit the codes on Enter, which would otherwise solve."""
        if event.key() in ENTER:
            self.entered.emit([code.strip() for code in self.text().split(",") if code.strip()])
        else:
            super().keyPressEvent(event)
