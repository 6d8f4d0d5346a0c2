"""Steps the map of a long plan through its periods."""

from __future__ import annotations

from functools import partial

from qgis.core import QgsVectorLayer
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt, pyqtSlot
from qgis.PyQt.QtWidgets import QComboBox, QHBoxLayout, QLabel, QToolButton, QWidget

from ....domain.text import tr
from ...map.periods import period_ticks, show_period
from ...map.plan_layers import plan_group, plan_layer
from ...map.plan_styles import Table
from ...planning.state import PlanningState
from ...widgets.basics import fit_in_form


class PeriodStepper(QWidget):
    """The arrows that step a plan's map through its periods.

    It is hidden for a short plan, and follows the ticks in the layer panel.
    """

    def __init__(self, state: PlanningState) -> None:
        super().__init__(objectName="period_stepper")
        self._state = state
        self._watched: QgsVectorLayer | None = None
        self._choice = QComboBox(objectName="period", accessibleName=tr("Period on the map"))
        self._choice.setPlaceholderText(tr("As ticked in the Layers panel"))
        fit_in_form(self._choice)
        self._choice.setMinimumWidth(self.fontMetrics().horizontalAdvance("0" * 14))
        self._back = _arrow(Qt.ArrowType.LeftArrow, tr("Earlier period"), "earlier_period")
        self._on = _arrow(Qt.ArrowType.RightArrow, tr("Later period"), "later_period")
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(QLabel(tr("Period on the map")))
        row.addWidget(self._back)
        row.addWidget(self._choice, 1)
        row.addWidget(self._on)
        self._choice.activated.connect(self._show)
        self._back.clicked.connect(partial(self._step, -1))
        self._on.clicked.connect(partial(self._step, 1))
        state.plans_changed.connect(self._refresh)
        state.scenario_changed.connect(self._refresh)
        self._refresh()

    def _cuts(self) -> QgsVectorLayer | None:
        project = self._state.project
        group = plan_group(project, self._state.scenario.name)
        return None if group is None else plan_layer(project, group, Table.CUTS)

    @pyqtSlot()
    def _refresh(self) -> None:
        cuts = self._cuts()
        self._watch(cuts)
        ticks = {} if cuts is None else period_ticks(cuts)
        shown = [index for index, ticked in enumerate(ticks.values()) if ticked]
        self._choice.clear()
        for period in ticks:
            self._choice.addItem(period, period)
        self._choice.addItem(tr("All years (first cut on top)"))
        several = len(ticks) if len(shown) == len(ticks) else -1
        index = shown[0] if len(shown) == 1 else several
        self._choice.setCurrentIndex(index)
        self._back.setEnabled(index > 0)
        self._on.setEnabled(index < len(ticks) - 1)
        self.setHidden(not ticks)

    def _watch(self, cuts: QgsVectorLayer | None) -> None:
        if cuts is not self._watched:
            if self._watched is not None and not sip.isdeleted(self._watched):
                self._watched.styleChanged.disconnect(self._refresh)
            if cuts is not None:
                cuts.styleChanged.connect(self._refresh)
            self._watched = cuts

    def _step(self, steps: int, _checked: bool = False) -> None:
        self._show(self._choice.currentIndex() + steps)

    def _show(self, index: int) -> None:
        cuts = self._cuts()
        if cuts is not None:
            show_period(cuts, self._choice.itemData(index))
        self._refresh()


def _arrow(way: Qt.ArrowType, words: str, name: str) -> QToolButton:
    return QToolButton(objectName=name, arrowType=way, toolTip=words, accessibleName=words)
