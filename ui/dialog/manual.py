"""The manual that ships with the plugin, in a window that needs no network."""

from __future__ import annotations

from pathlib import Path

from qgis.PyQt.QtCore import Qt, QUrl
from qgis.PyQt.QtGui import QImage, QTextCursor
from qgis.PyQt.QtWidgets import QDialog, QHBoxLayout, QTextBrowser, QVBoxLayout, QWidget

from ...domain.language import language
from ...domain.text import plain, tr
from ..widgets.basics import button
from ..widgets.windows import kept

DOCS = Path(__file__).resolve().parents[2] / "docs"
_GUIDE = DOCS / "guide"
_PICTURE_WIDTH = 760


def show_manual(parent: QWidget) -> None:
    window = parent.findChild(ManualWindow) or kept(ManualWindow(parent))
    window.show()
    window.raise_()


class ManualWindow(QDialog):
    """It opens on the contents in the user's language, or else in English."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, objectName="manual", sizeGripEnabled=True)
        self.setWindowTitle(tr("Harvest Planner manual"))
        self.pages = _Pages()
        back, contents = button(tr("Back"), "manual_back"), button(tr("Contents"), "manual_home")
        close = button(tr("Close"), "manual_close")
        close.clicked.connect(self.close)
        back.setEnabled(False)
        back.clicked.connect(self.pages.backward)
        contents.clicked.connect(self._show_contents)
        self.pages.backwardAvailable.connect(back.setEnabled)
        row = QHBoxLayout()
        row.addWidget(back)
        row.addWidget(contents)
        row.addStretch()
        row.addWidget(close)
        column = QVBoxLayout(self)
        column.addLayout(row)
        column.addWidget(self.pages)
        self.resize(
            _PICTURE_WIDTH + 80, min(640, parent.screen().availableGeometry().height() - 80)
        )
        self._show_contents()

    def _show_contents(self) -> None:
        own = _GUIDE / language().code / "README.md"
        page = own if own.exists() else _GUIDE / "README.md"
        self.pages.setSource(QUrl.fromLocalFile(str(page)))


class _Pages(QTextBrowser):
    def __init__(self) -> None:
        super().__init__(openExternalLinks=True)
        self.sourceChanged.connect(self._go_to_heading)

    def loadResource(self, kind: int, name: QUrl) -> object:
        if name.path().endswith(".png"):
            picture = QImage(str(DOCS / "images" / name.fileName()))
            width = min(picture.width(), _PICTURE_WIDTH)
            return picture.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
        return super().loadResource(kind, name)

    def _go_to_heading(self, address: QUrl) -> None:
        """Qt makes no anchors of Markdown's headings."""
        block = self.document().begin()
        while block.isValid() and address.fragment():
            if block.blockFormat().headingLevel() and plain(block.text()) == plain(
                address.fragment()
            ):
                self.moveCursor(QTextCursor.MoveOperation.End)
                self.setTextCursor(QTextCursor(block))
                return
            block = block.next()
