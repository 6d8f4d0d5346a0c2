"""Why a solve gave no plan, or what a check of the units found."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from ....domain.errors import InputError, PlannerError
from ....domain.fields.roles import Role
from ....domain.findings import Finding
from ....domain.stands.forest_summary import ForestSummary
from ....domain.text import number, tr
from ...engine.client import EngineClient
from ...engine.diagnostics import copy_diagnostics
from ...planning.forest_opener import fuller_file
from ...planning.state import PlanningState
from ...planning.wording import error_headline, missing_fields
from ...widgets.basics import button, text_label
from ...widgets.findings_table import FindingsTable
from ..common.species_table import SpeciesTable


class ErrorPanel(QWidget):
    """The panel with an error's message and findings.

    Technical details go only to the clipboard.
    """

    def __init__(self, client: EngineClient, state: PlanningState) -> None:
        super().__init__()
        self._client, self._state = client, state
        self._report = ""
        self._headline = text_label(bold=True)
        self._message = text_label()
        self._message.setObjectName("error_message")
        self._species = SpeciesTable(state, "species_asked")
        self.make_yields = button(tr("Make a yield table to fill in"), "offer_yields")
        self.whole_file = button(tr("Plan a copy of the whole file"), "whole_file")
        self.whole_file.setToolTip(
            tr("The figures seem to be in another part of the layer's file.")
        )
        self._findings = FindingsTable()
        self._findings.setObjectName("findings")
        self._earlier = text_label(tr("The plan on the map is the earlier one, unchanged."))
        self._how = text_label(
            tr("Click a row, correct it under This year or in QGIS's table, and solve again.")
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
        column.addWidget(self._species)
        for offer in (self.make_yields, self.whole_file):
            column.addWidget(offer, alignment=Qt.AlignmentFlag.AlignLeft)
        column.addWidget(self._findings, stretch=1)
        column.addWidget(self._how)
        column.addWidget(self._earlier)
        column.addLayout(buttons)
        column.addStretch()

    def show_error(self, error: PlannerError, has_earlier_plan: bool) -> None:
        self._report = f"{error.report(opened=True)}\n\n{error.details}".strip()
        self._headline.setText(error_headline(error))
        self._message.setText(error.message)
        self._offer_ways_out(error)
        # The table of species asks the question that an error on their whole field does.
        asked = self._state.fields[Role.SPECIES] if error.forest and error.forest.unanswered else ""
        listed = [f for f in error.findings if not (f.is_error and not f.unit and f.field == asked)]
        self._findings.show_findings(listed)
        self._findings.setVisible(bool(listed))
        self._how.setVisible(any(each.is_error and each.unit for each in error.findings))
        self._earlier.setVisible(has_earlier_plan)
        self.skip.setVisible(error.can_skip)
        self._copy.setVisible(bool(error.findings or error.details))

    def show_findings(self, findings: Sequence[Finding], forest: ForestSummary | None) -> None:
        errors = sum(each.is_error for each in findings)
        message = tr(
            "Errors: {errors}. Notes: {notes}. Errors stop the solve; notes do not.",
            errors=number(errors),
            notes=number(len(findings) - errors),
        )
        nothing = tr("Nothing was found wrong with the units.")
        lines = (str(forest or "") if not errors else "", message if findings else nothing)
        self.show_error(
            InputError("\n\n".join(filter(None, lines)), findings, forest=forest), False
        )
        self._headline.setText(tr("Check of the units"))

    def _offer_ways_out(self, error: PlannerError) -> None:
        forest, state = error.forest, self._state
        waiting = forest.unanswered if forest else []
        self._species.show_species(waiting)
        if waiting:
            self._message.setText(tr("Say what each of these grows as, and solve again."))
        lacks_fields = forest is not None and bool(missing_fields(state.fields, state.tables))
        self.whole_file.setVisible(lacks_fields and fuller_file(state.layer) is not None)
        is_unfilled = "yields" in state.tables and state.tables["yields"].isEditable()
        wants_curves = forest is not None and bool(waiting or forest.curves_wanted)
        self.make_yields.setVisible(wants_curves and not is_unfilled)

    def _copy_report(self) -> None:
        copy_diagnostics(self._client, self._report)
