"""The buttons that open the windows for sample plots and for calibration."""

from __future__ import annotations

from functools import partial

from qgis.PyQt.QtWidgets import QHBoxLayout, QWidget

from .....domain.text import tr
from ....engine.client import EngineClient
from ....planning.state import PlanningState
from ....widgets.basics import button
from ...common.work_window import WorkWindow
from .calibration_window import CalibrationWindow
from .plots_window import PlotsWindow

_SIZE = (860, 640)


class Measurements(QWidget):
    """The buttons for sample plots and for calibration.

    Each window is made when it is first wanted.
    """

    def __init__(self, state: PlanningState, client: EngineClient) -> None:
        super().__init__()
        self._state, self._client = state, client
        self._windows: dict[type, WorkWindow] = {}
        plots = button(tr("From sample plots…"), "open_plots")
        plots.setToolTip(tr("Fills in the units' figures from a list of trees."))
        self.calibrate = button(tr("Calibrate growth…"), "open_calibration")
        self.calibrate.setToolTip(tr("Fits the growth models to plots that were measured twice."))
        plots.clicked.connect(partial(self._open, PlotsWindow))
        self.calibrate.clicked.connect(partial(self._open, CalibrationWindow))
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(plots)
        row.addWidget(self.calibrate)

    def shutdown(self) -> None:
        for window in self._windows.values():
            window.forget()
            window.close()

    def _open(self, kind: type, *_checked: object) -> None:
        if kind not in self._windows:
            self._windows[kind] = kind(self._state, self._client, self)
            screen = self.screen().availableGeometry()
            self._windows[kind].resize(
                min(_SIZE[0], screen.width() - 40), min(_SIZE[1], screen.height() - 80)
            )
        self._windows[kind].show()
        self._windows[kind].raise_()
