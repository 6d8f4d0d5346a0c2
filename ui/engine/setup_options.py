"""The set-up's rarely needed choices: a folder of wheels, and a Python picked by hand."""

from __future__ import annotations

from pathlib import Path

from qgis.gui import QgsCollapsibleGroupBoxBasic, QgsFileWidget
from qgis.PyQt.QtWidgets import QFormLayout, QWidget

from ...domain.errors import InputError
from ...domain.system import pythons
from ...domain.text import tr
from .interpreters import Interpreter, candidates, picked


class SetupOptions(QgsCollapsibleGroupBoxBasic):
    """Both choices may stay empty."""

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(tr("Other ways to set up"), parent)
        self._wheels = _chooser(
            "wheel_folder", QgsFileWidget.StorageMode.GetDirectory, tr("Download them")
        )
        self._wheels.setToolTip(tr("Without internet: a folder of the engine's .whl files."))
        self._python = _chooser(
            "engine_python", QgsFileWidget.StorageMode.GetFile, tr("Find one automatically")
        )
        self._python.setToolTip(
            tr(
                "The program of a 64-bit Python, version {oldest} to {newest}.",
                **pythons.versions(),
            )
        )
        form = QFormLayout(self)
        form.addRow(tr("Folder of packages"), self._wheels)
        form.addRow(tr("Python"), self._python)
        self.setCollapsed(True)

    def wheels(self) -> Path | None:
        text = self._wheels.filePath().strip()
        if not text:
            return None
        if not any(Path(text).glob("*.whl")):
            raise InputError(
                tr(
                    "There are no packages (.whl files) in {folder}. Choose another folder, "
                    "or clear the box to download them.",
                    folder=text,
                )
            )
        return Path(text)

    def interpreters(self) -> list[Interpreter]:
        text = self._python.filePath().strip()
        return [picked(text)] if text else candidates()


def _chooser(name: str, mode: QgsFileWidget.StorageMode, when_empty: str) -> QgsFileWidget:
    chooser = QgsFileWidget()
    chooser.setObjectName(name)
    chooser.setStorageMode(mode)
    chooser.lineEdit().setPlaceholderText(when_empty)
    return chooser
