"""The prices by diameter, a row for each class."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QGridLayout, QWidget

from ....domain.scenarios.price_classes import PriceClass
from ....domain.text import tr
from ....domain.treatments.prescription import Action
from ...planning.views import SettingsState
from ...widgets.basics import button, guard_from_wheel, text_label
from ...widgets.number_box import NumberBox

_CLASS_CM = 10


class PriceClassesEditor(QWidget):
    """The editor of the prices by diameter class.

    Wood that is thinner than every class gets the plain prices.
    """

    def __init__(self, state: SettingsState) -> None:
        super().__init__(objectName="price_classes")
        self._state = state
        self._rows: list[list[NumberBox]] = []
        self._titles = [text_label(t) for t in (tr("From (cm)"), *(a.label for a in Action))]
        add = button(tr("Add a diameter class"), "add_price_class")
        self._remove = button(tr("Remove the last"), "remove_price_class")
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.addWidget(add, 0, 0, 1, 2)
        self._grid.addWidget(self._remove, 0, 2, 1, 2)
        for column, title in enumerate(self._titles):
            self._grid.addWidget(title, 1, column)
        add.clicked.connect(self._add)
        self._remove.clicked.connect(self._remove_last)
        state.scenario_changed.connect(self._refresh)
        self._refresh()

    def _shown(self) -> list[PriceClass]:
        return [PriceClass(*(box.value() for box in row)) for row in self._rows]

    def _store(self) -> None:
        self._state.change_settings(price_classes=self._shown())

    def _add(self) -> None:
        rules, shown = self._state.scenario, self._shown()
        plain = PriceClass(
            _CLASS_CM, rules.price_thinning, rules.price_clearcut, rules.price_salvage
        )
        last = max(shown, default=plain)
        new = last._replace(from_cm=last.from_cm + _CLASS_CM)
        self._state.change_settings(price_classes=[*shown, new])

    def _remove_last(self) -> None:
        self._state.change_settings(price_classes=self._shown()[:-1])

    def _refresh(self) -> None:
        classes = self._state.setting("price_classes")
        if sorted(classes) != sorted(self._shown()):
            for box in (box for row in self._rows for box in row):
                box.hide()
                box.deleteLater()
            self._rows = [self._new_row(index, each) for index, each in enumerate(classes)]
        self._remove.setEnabled(bool(classes))
        for title in self._titles:
            title.setVisible(bool(classes))

    def _new_row(self, index: int, prices: PriceClass) -> list[NumberBox]:
        row = []
        for column, (title, value) in enumerate(zip(self._titles, prices)):
            box = NumberBox(accessibleName=title.text(), maximum=1e5, minimumWidth=1)
            box.setDecimals(2 if column else 1)
            box.setValue(value)
            guard_from_wheel(box)
            box.valueChanged.connect(self._store)
            self._grid.addWidget(box, index + 2, column)
            row.append(box)
        return row
