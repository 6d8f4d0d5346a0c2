"""Keeps a window's Python side alive for as long as Qt keeps the window."""

from __future__ import annotations

from typing import TypeVar

from qgis.PyQt.QtWidgets import QWidget

_Window = TypeVar("_Window", bound=QWidget)

_KEPT: dict[int, QWidget] = {}


def kept(window: _Window) -> _Window:
    """Use it for a window whose parent is QGIS's own, and that nothing else of ours holds.

    Such a parent's wrapper, as from `iface.mainWindow()`, is dropped at once. Its children then
    lose their attributes and slots, and stay on the screen as dead windows.
    """
    key = id(window)
    _KEPT[key] = window
    window.destroyed.connect(lambda: _KEPT.pop(key, None))
    return window
