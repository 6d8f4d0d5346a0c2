"""The window that shows the test as it runs, and gives its report."""

from __future__ import annotations

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QCloseEvent
from qgis.PyQt.QtWidgets import (
    QApplication,
    QDialog,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QProgressBar,
    QStyle,
    QVBoxLayout,
    QWidget,
)

from ...domain.text import tr
from ..engine.client import EngineClient
from ..widgets.basics import button, scrolling, text_label
from .run import Trial

_ICONS = {
    True: QStyle.StandardPixmap.SP_DialogApplyButton,
    False: QStyle.StandardPixmap.SP_MessageBoxCritical,
}


class TrialWindow(QDialog):
    """It is modal, since printing lets QGIS handle events. Closing it ends the test."""

    def __init__(self, client: EngineClient, parent: QWidget | None = None) -> None:
        super().__init__(parent, objectName="installation_test", modal=True)
        self.setWindowTitle(tr("Test this installation"))
        self.trial = Trial(client, self)
        self._verdict = text_label(bold=True)
        self._verdict.setObjectName("test_verdict")
        self._bar = QProgressBar(maximum=len(self.trial.titles), textVisible=False)
        self._rows = {name: (QLabel(), text_label()) for name in self.trial.titles}
        self._copy = button(tr("Copy the report"), "copy_test_report")
        self._close = button(tr("Close"), "close_test")
        self._lay_out()
        self._copy.clicked.connect(self._copy_report)
        self._close.clicked.connect(self.reject)
        self.finished.connect(self.trial.stop)
        self.trial.changed.connect(self._refresh)
        self._refresh()
        self.trial.start()

    def reject(self) -> None:
        """QGIS is in the middle of a page while it prints, and must keep that project."""
        if self.trial.running != "print":
            super().reject()

    def closeEvent(self, event: QCloseEvent) -> None:
        self.reject()
        event.setAccepted(not self.isVisible())

    def _lay_out(self) -> None:
        page = QWidget()
        grid = QGridLayout(page)
        for row, (name, (icon, text)) in enumerate(self._rows.items()):
            icon.setFixedWidth(self.fontMetrics().height() + 4)
            for column, widget in enumerate((icon, QLabel(self.trial.titles[name]))):
                grid.addWidget(widget, row, column, Qt.AlignmentFlag.AlignTop)
            text.setAlignment(Qt.AlignmentFlag.AlignTop)
            grid.addWidget(text, row, 2)
        grid.setColumnStretch(2, 1)
        grid.setRowStretch(len(self._rows), 1)
        buttons = QHBoxLayout()
        buttons.addWidget(self._copy)
        buttons.addStretch()
        buttons.addWidget(self._close)
        about = tr("This tries everything on the sample forest. Your own project is not touched.")
        column = QVBoxLayout(self)
        column.addWidget(text_label(about))
        column.addWidget(scrolling(page), stretch=1)
        column.addWidget(self._bar)
        column.addWidget(self._verdict)
        column.addLayout(buttons)
        metrics = self.fontMetrics()
        self.resize(metrics.horizontalAdvance("0" * 76), metrics.height() * 23)

    def _refresh(self) -> None:
        trial = self.trial
        for name, (icon, text) in self._rows.items():
            result = trial.results.get(name)
            if result is None:
                text.setText(tr("Testing…") if name == trial.running else "")
            elif result.passed is None:
                text.setText(tr("Not tried, because an earlier step failed."))
            else:
                picture = self.style().standardIcon(_ICONS[result.passed])
                icon.setPixmap(picture.pixmap(self.fontMetrics().height()))
                text.setText(result.text)
        self._bar.setValue(len(trial.results))
        self._bar.setVisible(not trial.is_over)
        self._copy.setEnabled(trial.is_over)
        self._close.setEnabled(trial.running != "print")
        if trial.is_over and all(each.passed for each in trial.results.values()):
            self._verdict.setText(tr("Everything works on this computer."))
        elif trial.is_over:
            self._verdict.setText(tr("Something does not work. Please send us the report."))

    def _copy_report(self) -> None:
        QApplication.clipboard().setText(self.trial.report())
        self._copy.setText(tr("Copied"))
