"""Proposes the sustained yield for a long plan that has no rule for what it leaves."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QFrame, QHBoxLayout

from ....domain.summaries.sustained import proposal, wants_proposal
from ....domain.text import tr
from ...planning.state import PlanningState
from ...widgets.basics import button, text_label


class SustainedProposal(QFrame):
    """The box that proposes the sustained yield for a long plan.

    It needs no answer: the plan can be solved as it is.
    """

    def __init__(self, state: PlanningState) -> None:
        super().__init__(objectName="sustained_proposal", frameShape=QFrame.Shape.StyledPanel)
        self._state = state
        accept = button(tr("Use “Sustained yield”"), "use_sustained")
        tip = tr(
            "Plans at least 30 years with an even cut, and leaves as much timber as there is now. "
            "It takes the place of the rules on income and on the yearly change."
        )
        accept.setToolTip(f"<p>{tip}</p>")
        row = QHBoxLayout(self)
        row.addWidget(text_label(tr("So long a plan can strip the forest at its end.")), stretch=1)
        row.addWidget(accept)
        accept.clicked.connect(self._accept)
        state.scenario_changed.connect(self._refresh)
        state.fields_changed.connect(self._refresh)
        self._refresh()

    def _accept(self) -> None:
        """A solved scenario that was lengthened goes back to the years of its plan."""
        state = self._state
        proposed = proposal(state.scenario)
        if state.plan is not None:
            state.change_settings(years=state.plan.scenario.years)
        state.adopt_scenario(proposed)

    def _refresh(self) -> None:
        """Ready-made prescriptions say nothing of the timber that stands."""
        state = self._state
        self.setVisible(wants_proposal(state.scenario) and "prescriptions" not in state.tables)
