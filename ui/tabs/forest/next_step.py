"""Says on the first screen what to do next, and makes that one button stand out."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QFrame, QPushButton, QVBoxLayout

from ....domain.text import tr, year_span
from ...planning.runner import PlanRunner
from ...planning.wording import layer_summary
from ...widgets.basics import text_label

_STANDING_OUT = (
    "QPushButton:enabled { background: #1f6f43; color: white; border: 1px solid #17532f;"
    " border-radius: 3px; padding: 4px 14px; }"
    "QPushButton:enabled:hover, QPushButton:enabled:focus { background: #17532f; }"
)


class NextStep(QFrame):
    """The box that says what to do next.

    Until there is an engine, the panel that sets it up is the next step.
    """

    def __init__(
        self, planner: PlanRunner, open_file: QPushButton, fields: QPushButton, solve: QPushButton
    ) -> None:
        super().__init__(frameShape=QFrame.Shape.StyledPanel)
        self._planner = planner
        self._buttons = (open_file, fields, solve)
        self._text = text_label()
        self._text.setObjectName("next_step")
        column = QVBoxLayout(self)
        column.addWidget(text_label(tr("Next step"), bold=True))
        column.addWidget(self._text)
        state = planner.state
        for signal in (state.fields_changed, state.scenario_changed, state.plans_changed):
            signal.connect(self.refresh)

    def refresh(self) -> None:
        text, chosen = self._step() if self._planner.client.is_installed else ("", None)
        self._text.setText(text)
        self.setVisible(bool(text))
        for each in self._buttons:
            style = _STANDING_OUT if each is chosen else ""
            if each.styleSheet() != style:
                each.setStyleSheet(style)

    def _step(self) -> tuple[str, QPushButton | None]:
        state = self._planner.state
        open_file, fields, solve = self._buttons
        if state.layer is None:
            return tr("Open your file of units. To see a plan first, try the sample."), open_file
        if layer_summary(state)[1]:
            return tr("Press “Fields”, and choose what is missing."), fields
        kept = state.own_plan
        if kept is not None and not kept.out_of_date:
            return tr("Read the plan on the Plan tab, and hand it out from the Print tab."), None
        if kept is not None:
            return tr("Press “Re-solve” to bring the plan up to date."), solve
        text = tr(
            "Press “Solve” to plan {years}. The years and the rules are on the Rules tab.",
            years=year_span(state.scenario.calendar),
        )
        return text, solve
