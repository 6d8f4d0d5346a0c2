"""Which field of the layer plays which role, what its species grow as, and its figures' year."""

from __future__ import annotations

from functools import partial

from qgis.PyQt.QtCore import QSignalBlocker, Qt
from qgis.PyQt.QtGui import QShowEvent
from qgis.PyQt.QtWidgets import QHBoxLayout, QSpinBox, QVBoxLayout, QWidget

from .....domain.fields.roles import Role
from .....domain.fields.source import SURVEY_YEARS
from .....domain.text import tr
from ....layers.fields import first_cells, offered_fields
from ....layers.side_table import table_labels
from ....planning.forest_opener import ForestOpener
from ....planning.state import PlanningState
from ....widgets.basics import button, form_layout, guard_from_wheel, text_label
from ...common.species_table import SpeciesTable
from .field_row import FieldRow, examples, required_roles
from .table_picker import TablePicker


class FieldsPanel(QWidget):
    """The panel in which the fields are chosen.

    It has a row for each `Role`, and one for each table that may go with the layer.
    """

    def __init__(
        self, state: PlanningState, opener: ForestOpener, tools: QWidget | None = None
    ) -> None:
        super().__init__()
        self._tools = tools
        self._state = state
        self._rows = {role: self._row(role) for role in Role}
        self._species = SpeciesTable(state, "species")
        self._year = self._year_box()
        self.make_yields = button(tr("Make a yield table to fill in"), "make_yields")
        self._lay_out(opener)
        for signal in (state.fields_changed, state.scenario_changed, state.forest_read):
            signal.connect(self._refresh)
        self._refresh()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._refresh()

    def _lay_out(self, opener: ForestOpener) -> None:
        form = form_layout()
        for role, row in self._rows.items():
            form.addRow(row.caption, row)
            if role is Role.SPECIES:
                self._species.setContentsMargins(self.fontMetrics().height(), 0, 0, 0)
                form.addRow(self._species)
            elif role is Role.SURVEY_YEAR:
                form.addRow(tr("Undated figures are for"), self._year)
        for kind, label in table_labels().items():
            form.addRow(label, TablePicker(self._state, opener, kind))
        guess = button(tr("&Guess again"), "guess_fields")
        guess.clicked.connect(self._state.guess_fields_again)
        buttons = QHBoxLayout()
        buttons.addWidget(self.make_yields)
        buttons.addWidget(guess, alignment=Qt.AlignmentFlag.AlignRight)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        if self._tools is not None:
            column.addWidget(self._tools)
        key = tr("Fields marked * are required. Under each field are some of its values.")
        column.addWidget(text_label(key))
        column.addLayout(form)
        column.addLayout(buttons)
        column.addStretch()

    def _row(self, role: Role) -> FieldRow:
        row = FieldRow(role)
        row.combo.currentIndexChanged.connect(partial(self._store, role))
        row.combo.activated.connect(partial(self._store, role))  # to confirm what is shown
        return row

    def _year_box(self) -> QSpinBox:
        box = QSpinBox(objectName="figures_year", keyboardTracking=False)
        box.setRange(SURVEY_YEARS[0], SURVEY_YEARS[-1])
        box.setToolTip(
            tr(
                "Stands with no survey year are grown from this year to the plan's first. "
                "Change it when you have measured them again."
            )
        )
        guard_from_wheel(box)
        box.valueChanged.connect(self._state.set_survey_year)
        return box

    def _store(self, role: Role, index: int) -> None:
        names = offered_fields(self._state.layer)
        if index <= len(names):
            self._state.set_field(role, names[index - 1] if index > 0 else None)

    def _refresh(self) -> None:
        state = self._state
        layer, fields, asked = state.layer, state.fields, state.guess.questions
        values = dict.fromkeys(offered_fields(layer), "")
        if layer is not None and self.isVisible():
            cells = first_cells(layer)
            values = {name: examples(cells[name]) for name in values}
        required = required_roles(fields, state.tables)
        for role, row in self._rows.items():
            row.show_fields(values, fields[role], role in asked)
            row.set_required(role in required)
        with QSignalBlocker(self._year):
            self._year.setValue(state.heading_year or state.survey_year())
        self._year.setEnabled(not state.heading_year)
        if self.isVisible():
            self._species.show_species(state.species())
        self.setEnabled(layer is not None)
