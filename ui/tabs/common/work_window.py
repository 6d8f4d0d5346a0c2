"""What the tools' windows share: a form, a result that the engine works out, and its use."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis.PyQt.QtWidgets import QDialog, QHBoxLayout, QVBoxLayout, QWidget

from ....domain.errors import PlannerError
from ....domain.findings import Finding
from ....domain.text import tr
from ...engine.client import EngineClient
from ...layers.table_copies import TableCopies
from ...widgets.basics import button, form_layout, text_label
from ...widgets.findings_table import FindingsTable


class WorkWindow(QDialog):
    """The base of the tools' windows, which are not modal.

    A subclass gives `ask`, `take` and `use`. Nothing changes until `use`.
    """

    def __init__(self, client: EngineClient, parent: QWidget, name: str, use: str) -> None:
        super().__init__(parent, objectName=f"{name}_window", sizeGripEnabled=True)
        self.setLocale(parent.locale())  # a window does not inherit it
        self.client, self.copies = client, TableCopies()
        self.intro, self.form, self.result_area = text_label(), form_layout(), QVBoxLayout()
        self.advice_area = QVBoxLayout()
        self._work: Any = None
        self._status = text_label(bold=True)
        self._status.setObjectName(f"{name}_status")
        self._findings = FindingsTable()
        self._findings.setObjectName(f"{name}_findings")
        self._start = button(tr("&Work it out"), f"{name}_start")
        self._use, close = button(use, f"{name}_use"), button(tr("Close"), f"{name}_close")
        buttons = QHBoxLayout()
        buttons.addWidget(self._start)
        buttons.addStretch()
        buttons.addWidget(self._use)
        buttons.addWidget(close)
        column = QVBoxLayout(self)
        column.addWidget(self.intro)
        column.addLayout(self.form)
        column.addWidget(self._status)
        column.addLayout(self.advice_area)
        column.addLayout(self.result_area, stretch=30)
        column.addWidget(self._findings, stretch=10)
        column.addStretch(1)
        column.addLayout(buttons)
        self._start.clicked.connect(self.begin)
        self._use.clicked.connect(self._apply)
        close.clicked.connect(self.close)
        self.tell("")

    def ask(self) -> Any:
        """Start the engine, and return its job or run. May raise PlannerError."""
        raise NotImplementedError

    def take(self, result: dict[str, Any]) -> None:
        raise NotImplementedError

    def use(self) -> None:
        """Apply the result. It may raise PlannerError."""
        raise NotImplementedError

    def tell(self, text: str, findings: Sequence[Finding] = (), usable: bool = False) -> None:
        self._status.setText(text)
        self._findings.show_findings(findings)
        self._findings.setVisible(bool(findings))
        self._use.setEnabled(usable)

    def forget(self, *_why: object) -> None:
        """Stop the work and drop its result, once what it was made from has changed."""
        work, self._work = self._work, None
        if work is not None:
            work.blockSignals(True)
            getattr(work, "abandon", work.stop)()
        self.copies.discard()
        self.tell("")

    def begin(self, *_why: object) -> None:
        self.forget()
        try:
            if not self.client.is_installed:
                raise PlannerError(tr("Set up the engine first, on the Forest tab."))
            self._work = self.ask()
        except PlannerError as error:
            self._fail(error)
            return
        self._work.finished.connect(self._finish)
        self._work.failed.connect(self._fail)
        self.tell(tr("Working…"))

    def _finish(self, result: dict[str, Any]) -> None:
        self._work = None
        self.copies.discard()
        self.take(result)

    def refuse(self, error: PlannerError) -> None:
        """Say why the result could not be used."""
        self._fail(error)

    def _fail(self, error: PlannerError) -> None:
        self._work = None
        self.copies.discard()
        self.tell(error.message, error.findings)

    def _apply(self) -> None:
        try:
            self.use()
        except PlannerError as error:
            self.refuse(error)
