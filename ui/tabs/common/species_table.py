"""What each value of the species field grows as."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from qgis.PyQt.QtCore import QSignalBlocker, Qt
from qgis.PyQt.QtWidgets import QComboBox, QGridLayout, QLabel, QWidget

from ....domain.species.answers import Answers, matching_model, ways_to_grow
from ....domain.species.growth_models import CURVE
from ....domain.stands.forest_summary import SpeciesShare
from ....domain.text import number, short_number, tr
from ...planning.state import PlanningState
from ...widgets.basics import button, fit_in_form, text_label

_MOST_ROWS = 40


class SpeciesTable(QWidget):
    """The table in which the user says what each species grows as.

    It has a row for each value, with its hectares where the engine has measured them.
    """

    def __init__(self, state: PlanningState, name: str) -> None:
        super().__init__(objectName=name)
        self._state = state
        self._shares: list[SpeciesShare] = []
        self.combos: dict[str, QComboBox] = {}
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setHorizontalSpacing(self.fontMetrics().height())
        self._grid.setColumnStretch(0, 2)
        self._grid.setColumnStretch(2, 3)
        state.fields_changed.connect(self._show_answers)
        self.hide()

    def show_species(self, shares: Sequence[SpeciesShare]) -> None:
        if list(shares) != self._shares:
            self._shares = list(shares)
            self._build()
        self._show_answers()
        self.setVisible(bool(shares))

    def _build(self) -> None:
        while (item := self._grid.takeAt(0)) is not None:
            item.widget().hide()
            item.widget().deleteLater()
        has_areas = any(share.area_ha for share in self._shares)
        for column, title in enumerate((tr("Species"), "ha" * has_areas, tr("Grows as"))):
            self._place(text_label(title, bold=True), 0, column)
        self.combos = {}
        for share in self._shares[:_MOST_ROWS]:
            area = short_number(share.area_ha, 1) if share.area_ha else ""
            self.combos[share.value] = self._add_row(share.value or tr("no species"), area)
            self.combos[share.value].activated.connect(partial(self._store, share.value))
        if len(self._shares) > 3:
            hidden = number(len(self._shares) - len(self.combos))
            title = tr("All with no answer")
            if len(self._shares) > _MOST_ROWS:
                title = tr("All with no answer, and {count} more", count=hidden)
            rest = self._add_row(title, "")
            rest.setObjectName(f"{self.objectName()}_rest")
            rest.activated.connect(partial(self._store_rest, rest))
        if self._matches():
            use = button(tr("Use each species' own model"), f"{self.objectName()}_matches")
            use.clicked.connect(self._store_matches)
            self._grid.addWidget(use, self._grid.count() // 3, 0, 1, 3)

    def _add_row(self, title: str, area: str) -> QComboBox:
        combo = QComboBox(accessibleName=title)
        fit_in_form(combo)
        combo.addItem(tr("(no answer)"), "")
        for way, (label, tooltip) in ways_to_grow().items():
            combo.addItem(label, way)
            combo.setItemData(combo.count() - 1, tooltip, Qt.ItemDataRole.ToolTipRole)
        row = self._grid.count() // 3
        for column, widget in enumerate((text_label(title), text_label(area), combo)):
            self._place(widget, row, column)
        return combo

    def _place(self, widget: QWidget, row: int, column: int) -> None:
        if column == 1 and isinstance(widget, QLabel):
            widget.setWordWrap(False)
            widget.setMinimumWidth(widget.sizeHint().width())
            widget.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self._grid.addWidget(widget, row, column)

    def _show_answers(self) -> None:
        answers = Answers(self._state.answers.species, self._state.scenario.growth_model.value)
        for share in self._shares[:_MOST_ROWS]:
            way = answers.grows_as(share.value)
            if share.grows_as == CURVE and not answers.given(share.value):
                way = CURVE
            combo = self.combos[share.value]
            with QSignalBlocker(combo):
                combo.setCurrentIndex(combo.findData(way or ""))

    def _store(self, value: str) -> None:
        self._state.set_species({value: self.combos[value].currentData()})

    def _matches(self) -> dict[str, str]:
        """The species with no answer that have a growth model of their own."""
        answers = Answers(self._state.answers.species)
        waiting = (s.value for s in self._shares if not (s.grows_as or answers.grows_as(s.value)))
        return {value: model for value in waiting if (model := matching_model(value))}

    def _store_matches(self) -> None:
        self._state.set_species(self._matches())

    def _store_rest(self, combo: QComboBox) -> None:
        answers = Answers(self._state.answers.species)
        waiting = [s.value for s in self._shares if not (s.grows_as or answers.grows_as(s.value))]
        self._state.set_species(dict.fromkeys(waiting, combo.currentData()))
        combo.setCurrentIndex(0)
