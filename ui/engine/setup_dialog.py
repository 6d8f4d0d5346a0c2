"""Sets the engine up again, from the plugin's menu, to repair it or to change its Python."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QDialog, QDialogButtonBox, QVBoxLayout, QWidget

from ...domain.text import tr
from .client import EngineClient
from .setup_panel import SetupPanel


class SetupDialog(QDialog):
    """Closing it cancels a set-up that is running."""

    def __init__(self, client: EngineClient, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Set up the planning engine"))
        self.panel = SetupPanel(client)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        self.finished.connect(self.panel.cancel)
        layout = QVBoxLayout(self)
        layout.addWidget(self.panel)
        layout.addWidget(buttons)
        self.resize(560, 380)
