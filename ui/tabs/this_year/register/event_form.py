"""The boxes in which an event is entered or corrected."""

from __future__ import annotations

import re
from collections.abc import Collection

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QGridLayout, QLabel, QLineEdit, QWidget

from .....domain.errors import InputError
from .....domain.fields.roles import MEASURED
from .....domain.language import language
from .....domain.text import tr
from ....layers.cells import typed_number

FIGURE_KEYS = tuple(role.value for role in MEASURED)


class EventForm(QWidget):
    """Rows by key, of which only those that one kind of event needs are in sight."""

    changed = pyqtSignal()

    def __init__(self, name: str) -> None:
        super().__init__()
        self._name = name
        self._rows: dict[str, tuple[QLabel, QWidget]] = {}
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setColumnStretch(1, 1)

    def add(self, key: str, label: str, widget: QWidget) -> None:
        caption, row = QLabel(label), len(self._rows)
        caption.setBuddy(widget)
        widget.setObjectName(f"{self._name}_{key}")
        self._rows[key] = caption, widget
        self._grid.addWidget(caption, row, 0)
        self._grid.addWidget(widget, row, 1)

    def add_box(self, key: str, label: str, hint: str = "") -> None:
        box = QLineEdit(placeholderText=hint, accessibleName=label)
        box.textChanged.connect(self.changed)
        self.add(key, label, box)

    def add_dates(self) -> None:
        self.add_box("date", tr("Date"), tr("a day, as 2027-08-10, or a year"))
        self.add_box("year", tr("Year of the cut"))

    def add_details(self) -> None:
        self.add_box("killed", tr("Trees killed (%)"))
        for role in MEASURED:
            self.add_box(role.value, role.label)
        self.add_box("actual", tr("Actual (m³)"), tr("Empty, if it was not measured"))
        self.add_box("buyer", tr("Buyer"))
        self.add_box("price", tr("Price (€/m³)"))
        self.add_box("note", tr("Note"))

    def show_only(self, keys: Collection[str]) -> None:
        for key, row in self._rows.items():
            for widget in row:
                widget.setVisible(key in keys)

    def text(self, key: str) -> str:
        return str(self._rows[key][1].text()).strip()

    def set_text(self, key: str, text: str) -> None:
        self._rows[key][1].setText(text)

    def amount(self, key: str) -> float | None:
        return typed_amount(self.text(key), self._rows[key][0].text())

    def share(self, key: str) -> float:
        return typed_share(self.text(key), self._rows[key][0].text())

    def year(self) -> int:
        if not re.fullmatch(r"\d{4}", self.text("year")):
            raise InputError(tr("Enter the year of the cut, such as 2027."))
        return int(self.text("year"))

    def figures(self) -> dict[str, float]:
        typed = {role: self.text(role.value) for role in MEASURED}
        return {role.value: typed_number(text, role) for role, text in typed.items() if text}


def typed_amount(text: str, label: str) -> float | None:
    """None for an empty box. Three decimals are refused, since 1,500 could be either number."""
    digits = "".join(text.split())
    if digits and not re.fullmatch(r"\d{1,9}([.,]\d{1,2})?", digits):
        message = tr(
            "“{value}” will not do for “{role}”. Enter one number, zero or more, "
            "with no thousands separator.",
            value=text,
            role=label,
        )
        raise InputError(message)
    return float(digits.replace(",", ".")) if digits else None


def typed_share(text: str, label: str) -> float:
    """The share that a typed percentage stands for."""
    percent = typed_amount(text.removesuffix("%"), label)
    if not percent or percent > 100:
        raise InputError(tr("For “{label}”, enter a number above 0 and up to 100.", label=label))
    return percent / 100


def box_text(value: float | None) -> str:
    """A number as it would be typed."""
    digits = "" if value is None else f"{value:.2f}".rstrip("0").rstrip(".")
    return digits.replace(".", language().decimal_mark)
