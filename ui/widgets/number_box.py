"""A box for a number, in which a point and a comma both mark the decimals."""

from __future__ import annotations

import re

from qgis.PyQt.QtGui import QValidator
from qgis.PyQt.QtWidgets import QDoubleSpinBox

_NUMBER = re.compile(r"^[\d.,]+")
_THOUSANDS = re.compile(r"\d{1,3}(?:[.,]\d{3})+(?!\d)")
_MAY_HAVE_THOUSANDS = 10_000


class NumberBox(QDoubleSpinBox):
    """Qt drops a mark that it does not expect, and so makes 455 of “45.5”."""

    def validate(self, text: str, position: int) -> tuple[QValidator.State, str, int]:
        return super().validate(_NUMBER.sub(self._for_qt, text), 0)[0], text, position

    def valueFromText(self, text: str) -> float:
        return float(super().valueFromText(_NUMBER.sub(self._for_qt, text)))

    def _for_qt(self, typed: re.Match[str]) -> str:
        """A box for whole numbers drops the decimals. A large one takes marks for thousands."""
        if self.decimals():
            return re.sub("[.,]", self.locale().decimalPoint(), typed[0])
        grouped = _THOUSANDS.match(typed[0]) if self.maximum() >= _MAY_HAVE_THOUSANDS else None
        return re.sub(r"\D", "", grouped[0]) if grouped else re.sub(r"\D.*", "", typed[0])
