"""Protect the land along streams or in habitats, and split the units that are too large."""

from __future__ import annotations

from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtGui import QShowEvent
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QWidget,
)

from .....domain.errors import InputError
from .....domain.protocol.requests import Protect, Split
from .....domain.scenarios.settings import settings
from .....domain.text import tr
from .....domain.treatments.lock import Lock
from ....layers.placing import Placing
from ....planning.runner import PlanRunner
from ....widgets.number_box import NumberBox
from ....widgets.table_choice import TableChoice
from .revision_window import RevisionWindow

_USUAL_BUFFER_M = 20


class ProtectWindow(RevisionWindow):
    """The window that protects the land in some zones."""

    def __init__(self, runner: PlanRunner, canvas: QgsMapCanvas, parent: QWidget) -> None:
        super().__init__(runner, canvas, parent, "protect", tr("Protect land"))
        self.intro.setText(
            tr(
                "Choose streams, habitats or any other layer. Only the land within the distance "
                "is set apart and locked."
            )
        )
        self._zones = TableChoice("protect_zones", tr("Zones"))
        self._buffer = NumberBox(
            objectName="protect_buffer", maximum=10_000, decimals=0, suffix=" m"
        )
        self._buffer.setValue(_USUAL_BUFFER_M)
        self._rule = QComboBox(objectName="protect_rule")
        keep, no_clearcut = Lock(), Lock(forbids_clearcut=True)
        self._rule.addItem(keep.label, (str(keep), True))
        self._rule.addItem(no_clearcut.label, (str(no_clearcut), True))
        self._rule.addItem(tr("Keep standing, even when burnt"), (str(keep), False))
        self.form.addRow(tr("Zones"), self._zones)
        self.form.addRow(tr("Distance"), self._buffer)
        self.form.addRow(tr("Rule"), self._rule)
        for signal in (
            self._zones.changed,
            self._buffer.valueChanged,
            self._rule.currentIndexChanged,
        ):
            signal.connect(self.forget)

    def request(self) -> Protect:
        if self._zones.chosen is None:
            raise InputError(tr("Choose the zones first."))
        placing = Placing.in_project(self.state.project, self.state.layer)
        zones = self.copies.path_of(self._zones.chosen, placing)
        rule, salvage = self._rule.currentData()
        return Protect(self.state.scenario, zones, rule, self._buffer.value(), salvage)


class SplitWindow(RevisionWindow):
    """The window that splits the units that are too large."""

    def __init__(self, runner: PlanRunner, canvas: QgsMapCanvas, parent: QWidget) -> None:
        super().__init__(runner, canvas, parent, "split", tr("Split large units"))
        self.intro.setText(
            tr("Each larger unit is cut into the fewest compact blocks of one size.")
        )
        self._area = NumberBox(
            objectName="split_area", minimum=1, maximum=1e5, decimals=1, suffix=" ha"
        )
        self.form.addRow(tr("Largest area"), self._area)
        self._area.valueChanged.connect(self.forget)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._area.setValue(self.state.scenario.max_opening or settings()["max_opening"].when_on)

    def request(self) -> Split:
        return Split(self.state.scenario, self._area.value())
