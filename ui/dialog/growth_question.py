"""Asks, once for each project, which growth a long plan should use."""

from __future__ import annotations

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QFrame, QHBoxLayout, QVBoxLayout, QWidget

from ...domain.fields.cell_fit import FIGURES
from ...domain.scenarios.own_rules import MODEL
from ...domain.species.growth_models import SPANISH_FACTOR, TAMEGA
from ...domain.text import tr
from ..planning.project_store import ENTRY
from ..planning.state import PlanningState
from ..widgets.basics import button, text_label

_ANSWERED = (ENTRY[0], "growth_answered")


class GrowthQuestion(QFrame):
    """It stays above Solve until it is answered. Meanwhile a plan uses the model as it is."""

    calibration_wanted = pyqtSignal()

    def __init__(self, state: PlanningState, parent: QWidget) -> None:
        super().__init__(parent, objectName="growth_question", frameShape=QFrame.Shape.StyledPanel)
        self._state = state
        words = tr(
            "Which growth should so long a plan use? On Spanish plots, maritime pine grew little "
            "more than half as fast as the paper's model says."
        )
        paper = button(tr("The paper's"), "growth_as_modelled")
        spanish = button(tr("As in Spain"), "growth_as_in_spain")
        own = button(tr("From my plots…"), "growth_from_plots")
        row = QHBoxLayout()
        for each in (paper, spanish, own):
            row.addWidget(each)
        column = QVBoxLayout(self)
        column.addWidget(text_label(words))
        column.addLayout(row)
        paper.clicked.connect(self._note_answer)
        spanish.clicked.connect(self._slow_down)
        own.clicked.connect(self.calibration_wanted)
        for signal in (state.scenario_changed, state.fields_changed, state.forest_read):
            signal.connect(self._refresh)
        self._refresh()

    def _slow_down(self) -> None:
        slower = self._state.scenario.with_own(MODEL, TAMEGA, growth_factor=SPANISH_FACTOR)
        self._state.change_settings(own_rules=slower.own_rules)
        self._note_answer()

    def _note_answer(self) -> None:
        self._state.project.writeEntry(*_ANSWERED, "yes")
        self._refresh()

    def _refresh(self) -> None:
        state, scenario = self._state, self._state.scenario
        is_open = scenario.is_long and not state.project.readEntry(*_ANSWERED)[0]
        is_unchosen = (
            scenario.growth_model == TAMEGA and scenario.of(model=TAMEGA).growth_factor == 1
        )
        has_pine = any(map(state.fields.get, FIGURES))
        self.setVisible(is_open and is_unchosen and has_pine)
