"""In a dock, an underlined letter would compete with the same letter in QGIS's menus."""

from __future__ import annotations

import re

from qgis.PyQt.QtGui import QKeySequence
from qgis.PyQt.QtWidgets import QAbstractButton, QMainWindow, QTabBar, QWidget

_MARK = re.compile(r"(?<!&)&(?!&)")


def give_way_to_menus(panel: QWidget) -> None:
    """Take from the panel's buttons and tabs the Alt keys that open a menu."""
    window = panel
    while window is not None and not isinstance(window, QMainWindow):
        window = window.parentWidget()
    if window is None:
        return
    taken = {_key(action.text()) for action in window.menuBar().actions()} - {""}
    for button in panel.findChildren(QAbstractButton):
        if button.window() is panel.window() and _key(button.text()) in taken:
            button.setText(_MARK.sub("", button.text()))
    for bar in panel.findChildren(QTabBar):
        for index in range(bar.count()):
            if _key(bar.tabText(index)) in taken:
                bar.setTabText(index, _MARK.sub("", bar.tabText(index)))


def _key(text: str) -> str:
    return str(QKeySequence.mnemonic(text).toString())
