"""Why a solve gave no plan, or what a check of the units found."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.PyQt.QtWidgets import QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from ...domain.errors import Finding, InputError, PlannerError
from ...domain.text import number, tr
from ..diagnostics import copy_diagnostics
from ..engine.client import EngineClient
from .findings_table import FindingsTable
from .widgets import button, text_label
from .wording import error_headline


class ErrorPanel(QWidget):
    """The message and its findings. Technical details go only to the clipboard."""

    def __init__(self, client: EngineClient) -> None:
        super().__init__()
        self._client = client
        self._report = ""
        self._headline = text_label(bold=True)
        self._message = text_label()
        self._message.setObjectName("error_message")
        self._findings = FindingsTable()
        self._findings.setObjectName("findings")
        self._earlier = text_label(tr("The plan on the map is the earlier one, unchanged."))
        self._how = text_label(
            tr("Click a row, correct it on the Units tab or in QGIS's table, and solve again.")
        )
        self._copy = QPushButton(tr("&Copy diagnostics"), objectName="copy_report")
        self._copy.setToolTip(tr("Copies the whole list, and what a bug report would need."))
        self._copy.clicked.connect(self._copy_report)
        self.skip = button(tr("Solve without those units"), "skip_and_solve")
        self.feature_picked = self._findings.feature_picked
        buttons = QHBoxLayout()
        buttons.addWidget(self.skip)
        buttons.addStretch()
        buttons.addWidget(self._copy)
        column = QVBoxLayout(self)
        column.addWidget(self._headline)
        column.addWidget(self._message)
        column.addWidget(self._findings, stretch=1)
        column.addWidget(self._how)
        column.addWidget(self._earlier)
        column.addLayout(buttons)
        column.addStretch()

    def show_error(self, error: PlannerError, has_earlier_plan: bool) -> None:
        self._report = f"{error}\n\n{error.details}".strip()
        self._headline.setText(error_headline(error))
        self._message.setText(error.message)
        self._findings.show_findings(error.findings)
        self._findings.setVisible(bool(error.findings))
        self._how.setVisible(any(each.is_error and each.unit for each in error.findings))
        self._earlier.setVisible(has_earlier_plan)
        self.skip.setVisible(error.can_skip)
        self._copy.setVisible(bool(error.findings or error.details))

    def show_findings(self, findings: Sequence[Finding]) -> None:
        errors = sum(each.is_error for each in findings)
        message = tr(
            "Errors: {errors}. Notes: {notes}. Errors stop the solve; notes do not.",
            errors=number(errors),
            notes=number(len(findings) - errors),
        )
        nothing = tr("Nothing was found wrong with the units.")
        self.show_error(InputError(message if findings else nothing, findings), False)
        self._headline.setText(tr("Check of the units"))

    def _copy_report(self) -> None:
        copy_diagnostics(self._client, self._report)
