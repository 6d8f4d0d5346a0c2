"""The Forest tab: the engine's set-up, the layer, the next step and the fields."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.PyQt.QtCore import QPoint, QTimer
from qgis.PyQt.QtWidgets import QPushButton, QVBoxLayout, QWidget

from ....domain.findings import Finding
from ...engine.setup_panel import SetupPanel
from ...planning.forest_opener import ForestOpener
from ...planning.runner import PlanRunner
from ...planning.wording import layer_summary
from ...widgets.basics import scrolling
from .fields.measurements import Measurements
from .fields.panel import FieldsPanel
from .forest_panel import ForestPanel
from .next_step import NextStep

_MARGIN = 4


class ForestTab(QWidget):
    """The Forest tab. `solve` is the dialog's button, which stands out when it is the next step."""

    def __init__(self, planner: PlanRunner, opener: ForestOpener, solve: QPushButton) -> None:
        super().__init__(objectName="forest_tab")
        self._state = state = planner.state
        self.setup = SetupPanel(planner.client)
        self.forest = ForestPanel(state, opener)
        self.next_step = NextStep(planner, self.forest.open_file, self.forest.change_fields, solve)
        self.measurements = Measurements(state, planner.client)
        self.fields = FieldsPanel(state, opener, self.measurements)
        page = QWidget()
        panels = QVBoxLayout(page)
        for panel in (self.setup, self.forest, self.next_step, self.fields):
            panels.addWidget(panel)
        panels.addStretch()
        self.fields.hide()
        self._area = scrolling(page)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self._area)

        self._to_fields = QTimer(self, singleShot=True, interval=50)  # once they are laid out
        self._to_fields.timeout.connect(self._scroll_to_fields)
        self.forest.change_fields.toggled.connect(self._unfold_fields)

    def show_opened(self, notes: Sequence[Finding]) -> None:
        self.forest.show_notes(notes)
        self._area.verticalScrollBar().setValue(0)

    def shutdown(self) -> None:
        self.measurements.shutdown()
        self.forest.shutdown()

    def _unfold_fields(self, is_wanted: bool) -> None:
        self.fields.setVisible(is_wanted)
        if is_wanted:
            self._to_fields.start()

    def _scroll_to_fields(self) -> None:
        """The button that folds them away stays in sight."""
        if not layer_summary(self._state)[1]:
            top = self.forest.change_fields.mapTo(self._area.widget(), QPoint()).y()
            self._area.verticalScrollBar().setValue(top - _MARGIN)
