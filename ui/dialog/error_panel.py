"""Why a solve gave no plan."""

from __future__ import annotations

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QApplication, QPushButton, QVBoxLayout, QWidget

from ...domain.errors import PlannerError
from ...domain.text import tr
from .findings_table import FindingsTable
from .widgets import text_label
from .wording import error_headline


class ErrorPanel(QWidget):
    """The message and its findings. Technical details go only to the clipboard."""

    def __init__(self) -> None:
        super().__init__()
        self._report = ""
        self._headline = text_label(bold=True)
        self._message = text_label()
        self._message.setObjectName("error_message")
        self._findings = FindingsTable()
        self._findings.setObjectName("findings")
        self._earlier = text_label(tr("The plan on the map is the earlier one, unchanged."))
        self._copy = QPushButton(tr("&Copy this report"), objectName="copy_report")
        self._copy.setToolTip(tr("Copies the whole list, and what a bug report would need."))
        self._copy.clicked.connect(self._copy_report)
        column = QVBoxLayout(self)
        column.addWidget(self._headline)
        column.addWidget(self._message)
        column.addWidget(self._findings, stretch=1)
        column.addWidget(self._earlier)
        column.addWidget(self._copy, alignment=Qt.AlignmentFlag.AlignRight)
        column.addStretch()

    def show_error(self, error: PlannerError, has_earlier_plan: bool) -> None:
        self._report = f"{error}\n\n{error.details}".strip()
        self._headline.setText(error_headline(error))
        self._message.setText(error.message)
        self._findings.show_findings(error.findings)
        self._findings.setVisible(bool(error.findings))
        self._earlier.setVisible(has_earlier_plan)
        self._copy.setVisible(bool(error.findings or error.details))

    def _copy_report(self) -> None:
        QApplication.clipboard().setText(self._report)
