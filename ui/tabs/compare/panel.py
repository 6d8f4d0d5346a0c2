"""The Compare tab."""

from __future__ import annotations

import textwrap
from collections.abc import Sequence

from qgis.gui import QgisInterface
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QHBoxLayout,
    QLabel,
    QPlainTextEdit,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

from ....domain.errors import PlannerError
from ....domain.plans.comparison import Outcome, paper_scenarios
from ....domain.plans.plan import Plan
from ....domain.scenarios.presets import own_choices
from ....domain.summaries.tables import totals
from ....domain.summaries.verdict import proof_notes
from ....domain.text import number, tr
from ...planning.plan_shelf import KeptPlan
from ...planning.plan_titles import of_one_forest, plainly_titled
from ...planning.runner import PlanRunner
from ...widgets.basics import button, guard_from_wheel, text_label
from ...widgets.wrapping_table import WrappingTable
from .difference import hide_difference, mark_difference, show_difference
from .tradeoff.window import TradeOffWindow
from .window import ComparisonWindow

_HEADING_WIDTH = 8  # letters


class ComparePanel(QWidget):
    """The Compare tab, which lists the chosen layer's plans.

    The progress and Stop are in the dialog's bottom line.
    """

    def __init__(self, planner: PlanRunner, iface: QgisInterface) -> None:
        super().__init__(objectName="compare_panel")
        self._planner, self._state = planner, planner.state
        self._kept: list[KeptPlan] = []
        self._unticked: set[str] = set()
        self._failures: dict[str, str] = {}
        self._all = button(tr("Solve all 14"), "compare_all")
        self._all.setToolTip(tr("The seven scenarios, with and without the ending-age floor."))
        self._own = button(tr("Re-solve ticked"), "compare_ticked")
        self._open = button(tr("Tables and charts…"), "open_comparison")
        self._map = button(tr("Map differences"), "map_differences")
        self._cost = button(tr("What does a rule cost?"), "open_tradeoff")
        self._cost.setToolTip(tr("Draws timber or value against any one rule."))
        self._table = WrappingTable("comparison", tr("Plans side by side"))
        self._notes = QPlainTextEdit(objectName="comparison_notes", readOnly=True)
        self._news = text_label()
        self._news.setObjectName("comparison_news")
        self._a = QComboBox(objectName="plan_a", accessibleName=tr("First plan"))
        self._b = QComboBox(objectName="plan_b", accessibleName=tr("Second plan"))
        self._window = ComparisonWindow(self)
        self._curves: TradeOffWindow | None = None
        self._lay_out()
        self._links = [
            (self._all.clicked, self._solve_all),
            (self._own.clicked, self._solve_ticked),
            (self._open.clicked, self._open_window),
            (self._cost.clicked, self._open_curves),
            (self._map.clicked, self._map_differences),
            (self._table.itemSelectionChanged, self._choose_row),
            (self._table.cellClicked, self._hide_difference),
            (self._table.itemChanged, self._tick),
            (self._state.plans_changed, self._refresh),
            (self._state.scenario_changed, self._follow_scenario),
            (self._state.layer_changed, self._refresh),
            (self._state.project.cleared, self._forget),
            (planner.busy_changed, self._enable),
            (planner.compared, self._take_outcomes),
            (planner.solved, self._take_plan),
        ]
        for signal, slot in self._links:
            signal.connect(slot)
        self._refresh()

    def shutdown(self) -> None:
        for signal, slot in self._links:
            signal.disconnect(slot)
        self._window.close()
        if self._curves is not None:
            self._curves.shutdown()

    def _lay_out(self) -> None:
        top, pair, more = QHBoxLayout(), QHBoxLayout(), QHBoxLayout()
        for each in (self._all, self._own):
            top.addWidget(each)
        for combo in (self._a, self._b):
            guard_from_wheel(combo)
            combo.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
            combo.setToolTip(combo.accessibleName())
            pair.addWidget(combo, stretch=1)
        pair.insertWidget(1, QLabel(tr("against")))
        pair.addWidget(self._map)
        self._notes.setMaximumHeight(4 * self.fontMetrics().height())
        column = QVBoxLayout(self)
        column.addLayout(top)
        column.addWidget(self._table, stretch=1)
        column.addWidget(self._notes)
        column.addLayout(pair)
        column.addWidget(self._news)
        more.addWidget(self._open)
        more.addWidget(self._cost)
        column.addLayout(more)

    def _ticked(self) -> list[KeptPlan]:
        return [kept for kept in self._kept if kept.plan.scenario.name not in self._unticked]

    def _refresh(self) -> None:
        self._kept = of_one_forest(self._state.plans, self._state.layer_id)
        names = [kept.plan.scenario.name for kept in self._kept]
        self._table.blockSignals(True)
        heading, *rows = totals(plainly_titled(self._kept))
        # Headings of two lines leave more room for the names.
        wrapped = [textwrap.fill(str(c), _HEADING_WIDTH, break_long_words=False) for c in heading]
        self._table.fill([[*wrapped], *rows], _least_needed(heading))
        for row, name in enumerate(names):
            tick = Qt.CheckState.Unchecked if name in self._unticked else Qt.CheckState.Checked
            self._table.item(row, 0).setCheckState(tick)
        self._table.fit()  # the tick boxes take room
        self._table.blockSignals(False)
        mark_difference(self._state.project, [*self._state.plans.values()])
        self._offer(names)
        self._show_notes()
        self._follow_scenario()
        if self._window.isVisible():
            self._window.show_plans(self._kept, self._unticked)
        hint = tr("Choose a row to see its plan on the map.")
        self._news.setText(hint if names else tr("Each scenario that you solve is listed here."))

    def _offer(self, names: list[str]) -> None:
        for combo in (self._a, self._b):
            chosen = combo.currentData()
            combo.clear()
            for place, name in enumerate(names, 1):
                combo.addItem(tr("Plan {number}", number=place), name)
            combo.setCurrentIndex(max(combo.findData(chosen), 0))
        if len(names) > 1 and self._a.currentIndex() == self._b.currentIndex():
            self._b.setCurrentIndex((self._a.currentIndex() + 1) % len(names))

    def _show_notes(self) -> None:
        notes = list(self._failures.values())
        notes += proof_notes([kept.plan for kept in self._kept])
        if len({kept.plan.units_digest for kept in self._kept}) > 1:
            notes.append(tr("Each loss is against the SM that was made from the same units."))
        if others := len(self._state.plans) - len(self._kept):
            notes.append(
                tr(
                    "Plans of other layers, not listed: {count}. To compare them, choose their "
                    "layer on the Forest tab.",
                    count=others,
                )
            )
        self._notes.setPlainText("\n".join(notes))
        self._notes.setVisible(bool(notes))

    def _follow_scenario(self) -> None:
        self._table.blockSignals(True)
        self._table.clearSelection()
        for row, kept in enumerate(self._kept):
            if kept.plan.scenario.name == self._state.scenario.name:
                self._table.selectRow(row)
        self._table.blockSignals(False)
        self._enable()

    def _enable(self) -> None:
        ready = self._state.layer is not None and not self._planner.is_busy
        self._all.setEnabled(ready)
        self._own.setEnabled(ready and bool(self._ticked()))
        self._open.setEnabled(bool(self._ticked()))
        self._map.setEnabled(len(self._kept) > 1)

    def _choose_row(self) -> None:
        for index in self._table.selectionModel().selectedRows():
            self._hide_difference()
            self._state.choose_scenario(self._kept[index.row()].plan.scenario.name)

    def _hide_difference(self) -> None:
        hide_difference(self._state.project)

    def _tick(self, item: QTableWidgetItem) -> None:
        ticked = item.checkState() == Qt.CheckState.Checked
        name = self._kept[item.row()].plan.scenario.name
        (self._unticked.discard if ticked else self._unticked.add)(name)
        self._window.show_plans(self._kept, self._unticked)
        self._enable()

    def _solve_all(self) -> None:
        self._planner.solve_many(paper_scenarios(own_choices(self._state.scenario)))

    def _solve_ticked(self) -> None:
        scenarios = self._state.scenarios
        self._planner.solve_many([scenarios[kept.plan.scenario.name] for kept in self._ticked()])

    def _take_outcomes(self, outcomes: Sequence[Outcome]) -> None:
        self._hide_difference()
        self._failures = {
            o.scenario.name: tr("“{name}” got no plan. {why}", name=o.scenario.name, why=o.error)
            for o in outcomes
            if o.error is not None
        }
        self._refresh()

    def _take_plan(self, plan: Plan) -> None:
        self._hide_difference()
        self._failures.pop(plan.scenario.name, None)
        self._show_notes()

    def _forget(self) -> None:
        self._failures, self._unticked = {}, set()
        self._window.close()
        self._refresh()

    def _open_window(self) -> None:
        self._window.show_plans(self._kept, self._unticked)
        self._window.show()
        self._window.raise_()

    def _open_curves(self) -> None:
        if self._curves is None:
            self._curves = TradeOffWindow(self._planner, self)
        self._curves.show()
        self._curves.raise_()

    def _map_differences(self) -> None:
        a, b = (self._kept[combo.currentIndex()] for combo in (self._a, self._b))
        if a is b:
            self._news.setText(tr("Choose two different plans."))
            return
        try:
            count = number(show_difference(self._state, a, b))
        except PlannerError as error:
            self._news.setText(error.message)
        else:
            self._news.setText(tr("Units that differ, now on the map: {count}.", count=count))


def _least_needed(heading: Sequence[object]) -> list[int]:
    """The columns that a narrow table can do without. The window of tables has them all."""
    aims = (tr("NPV (€)"), tr("Allowable cut (m³ a year)"))
    columns = range(len(heading) - 1, 1, -1)
    return sorted(columns, key=lambda column: heading[column] in aims)
