"""The long run of a plan: its allowable cut, or the warning that it strips the forest."""

from __future__ import annotations

from dataclasses import replace

from qgis.PyQt.QtWidgets import QVBoxLayout, QWidget

from ....domain.scenarios.scenario import Scenario
from ....domain.summaries.allowable import forest_allowance, overcut_details
from ....domain.summaries.fire_report import expected_stock_text
from ....domain.summaries.sustained import (
    allowable_table,
    allowable_text,
    proposal,
    shares_text,
    stripping_facts,
    stripping_text,
    within_allowable_cut,
)
from ....domain.text import tr
from ...planning.runner import PlanRunner
from ...widgets.basics import button, text_label
from ...widgets.fitted_table import FittedTable


class SustainedPanel(QWidget):
    """The panel on a plan's allowable cut and its long run.

    It follows the plan in front. Each button solves a new scenario, and keeps this one.
    """

    def __init__(self, planner: PlanRunner) -> None:
        super().__init__(objectName="sustained")
        self._planner, self._state = planner, planner.state
        self._cut, self._warning = text_label(), text_label(bold=True)
        self._cut.setObjectName("allowable_cut_text")
        self._warning.setObjectName("stripping")
        self._details = text_label()
        self._details.setObjectName("overcut_owners")
        self._owners = FittedTable("allowable_by_owner", tr("Mean cut by owner"))
        self._note = text_label()
        self._within = button(
            tr("Plan {years} years within this cut", years=Scenario.years), "plan_within_cut"
        )
        self._keep = button(tr("Solve within the allowable cut"), "solve_within_allowable")
        self._sustain = button(tr("Solve for sustained yield"), "solve_sustained")
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        for widget in (self._cut, self._owners, self._note, self._within):
            column.addWidget(widget)
        for widget in (self._warning, self._details, self._keep, self._sustain):
            column.addWidget(widget)
        self._keep.clicked.connect(self._plan_within_cut)
        self._within.clicked.connect(self._plan_within_cut)
        self._sustain.clicked.connect(self._plan_sustained)
        self._state.plan_changed.connect(self._show_plan)
        for signal in (self._state.plans_changed, self._state.layer_changed, planner.busy_changed):
            signal.connect(self._enable)
        self._show_plan()

    def _show_plan(self) -> None:
        plan = self._state.plan
        cut, warning = (allowable_text(plan), stripping_text(plan)) if plan else ("", "")
        self.setVisible(bool(cut or warning))
        if plan is None:
            return
        for label, text in (
            (self._cut, cut),
            (self._warning, warning),
            (self._details, overcut_details(plan)),
        ):
            label.setText(text)
            label.setVisible(bool(text))
        heading, *lands = allowable_table(plan)
        has_owners = bool(cut) and len(plan.supply_by_owner) > 1
        self._owners.fill([heading, *lands[-1:], *(lands[:-1] if has_owners else ())])
        self._owners.setVisible(bool(cut))
        notes = (shares_text() if has_owners else "", expected_stock_text(plan) if cut else "")
        self._note.setText(" ".join(filter(None, notes)))
        self._note.setVisible(any(notes))
        is_overcut = forest_allowance(plan) is not None
        self._keep.setVisible(is_overcut)
        self._within.setVisible(
            bool(cut) and plan.scenario.years > Scenario.years and not is_overcut
        )
        is_sustained = replace(proposal(plan.scenario), name=plan.scenario.name) == plan.scenario
        self._sustain.setVisible(bool(stripping_facts(plan)) and not is_sustained)
        self._enable()

    def _enable(self) -> None:
        """An allowable cut that is out of date must bind no plan."""
        kept, is_free = self._state.own_plan, not self._planner.is_busy
        for each in (self._within, self._keep):
            each.setEnabled(is_free and kept is not None and not kept.out_of_date)
        self._sustain.setEnabled(is_free)

    def _plan_within_cut(self) -> None:
        if self._state.plan is not None:
            self._solve(within_allowable_cut(self._state.plan))

    def _plan_sustained(self) -> None:
        self._solve(proposal(self._state.scenario))

    def _solve(self, scenario: Scenario) -> None:
        self._state.adopt_scenario(scenario)
        self._planner.solve()
