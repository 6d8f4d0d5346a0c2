"""Which rule to vary, what to measure it in, and over which values."""

from __future__ import annotations

from dataclasses import replace

from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QHBoxLayout, QLabel, QSpinBox, QWidget

from .....domain.errors import InputError
from .....domain.protocol.requests import TradeOff
from .....domain.scenarios.presets import preset
from .....domain.scenarios.scenario_name import scenario_name
from .....domain.summaries.tradeoff import HIGHER_IS_STRICTER, POINTS, varied
from .....domain.text import tr
from .....domain.treatments.objective import Objective
from ....planning.state import PlanningState
from ....widgets.basics import form_layout
from ....widgets.number_box import NumberBox


class CurveQuestion(QWidget):
    """The form that asks which rule to vary, and over which values.

    Every other rule is as in the scenario in front.
    """

    def __init__(self, state: PlanningState) -> None:
        super().__init__()
        self._state = state
        self._rule = QComboBox(objectName="tradeoff_rule", maxVisibleItems=len(HIGHER_IS_STRICTER))
        for name in HIGHER_IS_STRICTER:
            self._rule.addItem(varied(name).label, name)
        self._aim = QComboBox(objectName="tradeoff_aim")
        for objective in Objective:
            self._aim.addItem(objective.label, objective.value)
        self._points = QSpinBox(objectName="tradeoff_points", minimum=POINTS[0], maximum=POINTS[-1])
        self._points.setValue(TradeOff.points)
        self._own_range = QCheckBox(tr("Only &from"), objectName="tradeoff_own_range")
        self._own_range.setToolTip(tr("Unless you give a range, the one that has plans is found."))
        self._ends = [NumberBox(objectName=f"tradeoff_{end}") for end in ("from", "to")]
        self._lay_out()
        self._rule.currentIndexChanged.connect(self._follow_rule)
        self._own_range.toggled.connect(self._enable_range)
        self._follow_rule()
        self._enable_range()

    def follow_objective(self) -> None:
        self._aim.setCurrentIndex(self._aim.findData(self._state.scenario.objective.value))

    def request(self) -> TradeOff:
        """Return the request that the form describes, or raise InputError."""
        setting, span = varied(self._rule.currentData()), None
        if self._own_range.isChecked():
            span = sorted(round(box.value() / setting.scale, 10) for box in self._ends)
            if span[0] == span[1]:
                raise InputError(tr("Both ends of the range are the same. Change one of them."))
        scenario = replace(self._state.scenario, objective=Objective(self._aim.currentData()))
        if scenario.name not in self._state.book.named:
            # The name must not state a value of the rule that is varied.
            usual = {setting.name: getattr(preset(self._state.preset_code), setting.name)}
            scenario = replace(scenario, name=scenario_name(replace(scenario, **usual)))
        return TradeOff(scenario, setting.name, span, self._points.value())

    def _lay_out(self) -> None:
        first, second = QHBoxLayout(), QHBoxLayout()
        first.addWidget(self._rule)
        _add(first, tr("Cost &in"), self._aim)
        _add(first, tr("Poi&nts"), self._points)
        second.addWidget(self._ends[0])
        _add(second, tr("to"), self._ends[1])
        self._ends[0].setAccessibleName(tr("From"))
        self._ends[1].setAccessibleName(tr("To"))
        rule = QLabel(tr("&Rule"))
        rule.setBuddy(self._rule)
        form = form_layout(self)
        form.setContentsMargins(0, 0, 0, 0)
        for caption, row in ((rule, first), (self._own_range, second)):
            row.addStretch()
            form.addRow(caption, row)

    def _follow_rule(self) -> None:
        setting = varied(self._rule.currentData())
        self._rule.setToolTip(f"<p>{setting.tooltip}</p>")
        usual = getattr(self._state.scenario, setting.name) or setting.when_on or 1
        for box, share in zip(self._ends, (0.5, 1.5)):
            box.setDecimals(setting.decimals)
            box.setRange(setting.low * setting.scale, setting.high * setting.scale)
            box.setSuffix(f" {setting.unit}")
            box.setValue(share * usual * setting.scale)

    def _enable_range(self) -> None:
        for box in self._ends:
            box.setEnabled(self._own_range.isChecked())


def _add(row: QHBoxLayout, caption: str, widget: QWidget) -> None:
    label = QLabel(caption)
    label.setBuddy(widget)
    row.addSpacing(label.fontMetrics().height() // 2)
    row.addWidget(label)
    row.addWidget(widget)
