"""The figures of the selected units."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from qgis.core import QgsFeature
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QKeyEvent
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QPushButton,
    QWidget,
)

from .....domain.fields.headers import UNITS
from .....domain.fields.roles import MEASURED, Role
from .....domain.language import language
from .....domain.records.entered import checked_date
from .....domain.text import listing, tr
from ....layers.cells import cell_text, is_yes, typed_number
from ....widgets.basics import ENTER, text_label


class StandForm(QWidget):
    """The form with the selected units' figures.

    It shows the figures that the layer has fields for, and reports only those changed.
    """

    def __init__(self) -> None:
        super().__init__()
        self._boxes = {role: QLineEdit(objectName=f"unit_{role.value}") for role in MEASURED}
        self._labels = {role: QLabel(role.label) for role in MEASURED}
        self._shown: dict[Role, str] = {}
        self._was_burnt = Qt.CheckState.Unchecked
        self._burnt = QCheckBox(Role.BURNT.label, objectName="unit_burnt")
        self._date = QLineEdit(objectName="unit_date", placeholderText=tr("optional"))
        self._date.setToolTip(
            tr(
                "The day or the year of a new survey, or of the fire, as 2027-08-10 or 2027. With "
                "no date, figures correct those that are shown, and a fire is of the plan's first "
                "year."
            )
        )
        dated = QLabel(tr("Date"))
        dated.setBuddy(self._date)
        self._survey = text_label()
        self._survey.setObjectName("unit_survey")
        self.apply = QPushButton(tr("Apply changes"), objectName="apply_edit", autoDefault=False)
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        for index, (role, box) in enumerate(self._boxes.items()):
            self._labels[role].setBuddy(box)
            self._labels[role].setTextFormat(Qt.TextFormat.PlainText)
            self._place(role, index)
        self._grid.addWidget(self._survey, 4, 0, 1, 4)
        last = QHBoxLayout()
        for widget in (self._burnt, dated, self._date, self.apply):
            last.addWidget(widget)
        self._grid.addLayout(last, 5, 0, 1, 4)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Apply the form on Enter, which would otherwise solve without the figure just typed."""
        if event.key() in ENTER:
            self.apply.click()
        else:
            super().keyPressEvent(event)

    def show_units(self, units: Sequence[QgsFeature], fields: Mapping[Role, str | None]) -> None:
        def texts(role: Role) -> set[str]:
            return {cell_text(unit, fields[role]) for unit in units}

        for index, role in enumerate(sorted(MEASURED, key=lambda role: not fields[role])):
            box, found = self._boxes[role], texts(role)
            self._shown[role] = _local(min(found)) if len(found) == 1 else ""
            box.setText(self._shown[role])
            box.setCursorPosition(0)
            box.setPlaceholderText(tr("mixed") if len(found) > 1 else "")
            self._place(role, index)
            self._labels[role].setText(_caption(role, fields[role]))
            for widget in (box, self._labels[role]):
                widget.setVisible(bool(fields[role]))
        self._date.clear()
        self._show_burnt({is_yes(text) for text in texts(Role.BURNT)})
        years = listing(sorted(texts(Role.SURVEY_YEAR) - {""}))
        note = tr("These figures are for the survey of {years}.", years=years)
        self._survey.setText(note if years else "")
        self._survey.setVisible(bool(years))

    @property
    def is_changed(self) -> bool:
        return bool(self._typed()) or self._is_tick_changed()

    def changes(self) -> dict[Role, float]:
        """Return the figures that were changed.

        It raises InputError for what is not a number. An emptied box changes nothing.
        """
        values = {role: typed_number(text, role) for role, text in self._typed().items()}
        if self._is_tick_changed():
            values[Role.BURNT] = self._burnt.isChecked()
        return values

    def date(self) -> str | None:
        """The date of the survey or of the fire, if one is typed. Raises InputError."""
        text = self._date.text().strip()
        return checked_date(text) if text else None

    def _typed(self) -> dict[Role, str]:
        texts = {role: box.text().strip() for role, box in self._boxes.items()}
        return {role: text for role, text in texts.items() if text and text != self._shown[role]}

    def _is_tick_changed(self) -> bool:
        return self._burnt.checkState() not in (self._was_burnt, Qt.CheckState.PartiallyChecked)

    def _show_burnt(self, flags: set[bool]) -> None:
        self._burnt.setTristate(len(flags) > 1)
        self._was_burnt = Qt.CheckState.Checked if True in flags else Qt.CheckState.Unchecked
        if len(flags) > 1:
            self._was_burnt = Qt.CheckState.PartiallyChecked
        self._burnt.setCheckState(self._was_burnt)

    def _place(self, role: Role, index: int) -> None:
        for column, widget in enumerate((self._labels[role], self._boxes[role])):
            self._grid.removeWidget(widget)
            self._grid.addWidget(widget, index // 2, 2 * (index % 2) + column)


def _caption(role: Role, field: str | None) -> str:
    """A field in months or feet is edited in months or feet, so its own name is shown."""
    said = UNITS.read(role, field or "")
    is_ours = said.factor == 1 and not (said.says_total or said.year or said.base_age)
    return role.label if is_ours else (field or "").replace("&", "&&")


def _local(text: str) -> str:
    """Three decimals could be a thousands separator, which is for the check to ask about."""
    is_plain = re.fullmatch(r"\d+\.(\d\d?|\d{4,})", text)
    return text.replace(".", language().decimal_mark) if is_plain else text
