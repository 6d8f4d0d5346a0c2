"""The choice of a lock."""

from __future__ import annotations

from collections.abc import Iterable

from qgis.PyQt.QtWidgets import QComboBox, QHBoxLayout, QPushButton, QWidget

from .....domain.text import tr
from .....domain.treatments.lock import Lock
from .....domain.treatments.prescription import Action
from ....widgets.basics import guard_from_wheel

_LOCKS = (Lock(), Lock(Action.THINNING), Lock(Action.CLEARCUT), Lock(forbids_clearcut=True))


class LockForm(QWidget):
    """The form that asks what to lock the units to, and when."""

    def __init__(self) -> None:
        super().__init__()
        self._action = QComboBox(objectName="lock_action", accessibleName=tr("Lock to"))
        self._action.addItems([(lock.action or lock).label for lock in _LOCKS])
        self._year = QComboBox(objectName="lock_year", accessibleName=tr("Year"), enabled=False)
        self.set = QPushButton(tr("Set lock"), objectName="lock_units", autoDefault=False)
        self.lift = QPushButton(tr("Unlock"), objectName="unlock_units", autoDefault=False)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        for combo in (self._action, self._year):
            guard_from_wheel(combo)
            row.addWidget(combo, stretch=1)
        row.addWidget(self.set)
        row.addWidget(self.lift)
        self._action.currentIndexChanged.connect(self._follow_action)

    @property
    def lock(self) -> Lock:
        lock = _LOCKS[self._action.currentIndex()]
        return Lock(lock.action, self._year.currentData()) if lock.action else lock

    def offer_years(self, years: Iterable[int]) -> None:
        chosen = self._year.currentText()
        self._year.clear()
        self._year.addItem(tr("Any year"))
        for year in years:
            self._year.addItem(str(year), year)
        self._year.setCurrentText(chosen)

    def _follow_action(self, index: int) -> None:
        self._year.setEnabled(_LOCKS[index].action is not None)


def lock_text(cells: set[str]) -> str:
    """Say how units with these cells in the lock's field are locked."""
    if len(cells) > 1:
        return tr("Their locks differ.")
    if not any(cells):
        return tr("Not locked.")
    try:
        return tr("Locked: {lock}.", lock=Lock.parse(min(cells)).label)
    except ValueError as error:
        return str(error)
