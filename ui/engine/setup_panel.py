"""The one button that sets up the engine."""

from __future__ import annotations

from qgis.PyQt.QtCore import QCoreApplication, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QHBoxLayout,
    QLabel,
    QPlainTextEdit,
    QProgressBar,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from ...domain.errors import PlannerError
from ...domain.text import tr
from .client import EngineClient
from .diagnostics import copy_diagnostics
from .installation import was_set_up
from .installer import Installer
from .setup_options import SetupOptions


class SetupPanel(QWidget):
    """Emits `installed` once the engine has passed its test and `client` is using it."""

    installed = pyqtSignal()

    def __init__(self, client: EngineClient, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._client = client
        self._installer: Installer | None = None
        self._install = QPushButton(tr("Set up the engine"), objectName="install_engine")
        self._cancel = QPushButton(tr("Cancel"), objectName="cancel_install")
        self._bar = QProgressBar(minimum=0, maximum=0, textVisible=False)
        self._status = _paragraph("", "install_status")
        self._show_details = QPushButton(tr("Details"), checkable=True, autoDefault=False)
        self._copy = QPushButton(
            tr("Copy diagnostics"), objectName="copy_diagnostics", autoDefault=False
        )
        self._details = QPlainTextEdit(readOnly=True, objectName="install_details")
        self._options = SetupOptions()
        self._lay_out()
        self.setFocusProxy(self._install)
        self._install.clicked.connect(self._start)
        self._cancel.clicked.connect(self.cancel)
        self._copy.clicked.connect(self._copy_diagnostics)
        self._show_details.toggled.connect(self._details.setVisible)
        QCoreApplication.instance().aboutToQuit.connect(self.cancel)
        outdated = tr(
            "QGIS or the plugin has changed since the engine was set up. Set it up again."
        )
        self._show_state(outdated if was_set_up(client.folder) and not client.is_installed else "")

    def cancel(self) -> None:
        """Stop a set-up that is running."""
        if self._installer:
            self._installer.cancel()
            self._finish(tr("The set-up was cancelled. You can start it again at any time."))

    def _lay_out(self) -> None:
        introduction = tr(
            "Harvest Planner needs its planning engine, which is set up once. It is a download of "
            "about 100 MB, kept in your QGIS profile, and it changes nothing else in QGIS."
        )
        buttons = QHBoxLayout()
        buttons.addWidget(self._install)
        buttons.addWidget(self._bar, 100)
        buttons.addWidget(self._cancel)
        buttons.addWidget(self._show_details)
        buttons.addWidget(self._copy)
        buttons.addStretch(1)
        layout = QVBoxLayout(self)
        layout.addWidget(_paragraph(introduction, "install_introduction"))
        layout.addLayout(buttons)
        layout.addWidget(self._status)
        layout.addWidget(self._details, 100)
        layout.addWidget(self._options)
        layout.addStretch(1)
        self._details.hide()

    def _start(self) -> None:
        try:
            wheels = self._options.wheels()
        except PlannerError as error:
            self._on_failed(error)
            return
        self._installer = Installer(self._client.folder, self._options.interpreters(), wheels, self)
        self._installer.progressed.connect(self._status.setText)
        self._installer.succeeded.connect(self._on_succeeded)
        self._installer.failed.connect(self._on_failed)
        self._show_state("")
        self._installer.start()

    def _copy_diagnostics(self) -> None:
        copy_diagnostics(self._client, f"{self._status.text()}\n{self._details.toPlainText()}")

    def _on_succeeded(self) -> None:
        self._finish(tr("The engine is ready."))
        self._client.shutdown()
        self._client.start()
        self.installed.emit()

    def _on_failed(self, error: PlannerError) -> None:
        self._finish(error.message, error.details)
        self._options.setCollapsed(False)

    def _finish(self, message: str, details: str = "") -> None:
        if self._installer:
            self._installer.deleteLater()
        self._installer = None
        self._show_state(message, details)

    def _show_state(self, message: str, details: str = "") -> None:
        is_busy = self._installer is not None
        self._install.setEnabled(not is_busy)
        self._options.setEnabled(not is_busy)
        self._bar.setVisible(is_busy)
        self._cancel.setVisible(is_busy)
        self._status.setText(message)
        self._details.setPlainText(details)
        self._show_details.setChecked(False)
        self._show_details.setVisible(bool(details))
        self._copy.setVisible(bool(details))


def _paragraph(text: str, name: str) -> QLabel:
    return QLabel(text, objectName=name, wordWrap=True, textFormat=Qt.TextFormat.PlainText)
