"""Which field of the layer plays which role."""

from __future__ import annotations

from functools import partial

from qgis.PyQt.QtCore import QSignalBlocker, Qt
from qgis.PyQt.QtWidgets import QComboBox, QPushButton, QVBoxLayout, QWidget

from ...domain.roles import Role
from ...domain.text import tr
from ..forest_opener import ForestOpener
from ..side_table import table_labels
from ..state import PlanningState
from .table_picker import TablePicker
from .widgets import fit_in_form, form_layout, text_label
from .wording import fields_summary


class FieldsPanel(QWidget):
    """One row for each `Role`, and one for each table that may go with the layer."""

    def __init__(self, state: PlanningState, opener: ForestOpener) -> None:
        super().__init__()
        self._state = state
        self._combos = {role: self._combo(role) for role in Role}
        self._summary = text_label()
        form = form_layout()
        for role, combo in self._combos.items():
            form.addRow(role.label, combo)
            form.labelForField(combo).setToolTip(role.tooltip)
        for kind, label in table_labels().items():
            form.addRow(label, TablePicker(state, opener, kind))
        guess = QPushButton(tr("&Guess again"), objectName="guess_fields")
        guess.clicked.connect(state.guess_fields_again)
        column = QVBoxLayout(self)
        column.addLayout(form)
        column.addWidget(self._summary)
        column.addWidget(guess, alignment=Qt.AlignmentFlag.AlignRight)
        column.addStretch()
        state.fields_changed.connect(self._refresh)
        self._refresh()

    def _combo(self, role: Role) -> QComboBox:
        combo = QComboBox(objectName=f"field_{role.value}")
        combo.setToolTip(role.tooltip)
        fit_in_form(combo)
        combo.currentIndexChanged.connect(partial(self._store, role))
        return combo

    def _store(self, role: Role, index: int) -> None:
        self._state.set_field(role, self._combos[role].itemText(index) if index > 0 else None)

    def _refresh(self) -> None:
        layer, fields = self._state.layer, self._state.fields
        names = [] if layer is None else layer.fields().names()
        entries = [tr("(not used)"), *names]
        for role, combo in self._combos.items():
            with QSignalBlocker(combo):
                if entries != [combo.itemText(i) for i in range(combo.count())]:
                    combo.clear()
                    combo.addItems(entries)
                combo.setCurrentIndex(names.index(fields[role]) + 1 if fields[role] else 0)
        self.setEnabled(layer is not None)
        self._summary.setText("" if layer is None else fields_summary(fields, self._state.tables))
