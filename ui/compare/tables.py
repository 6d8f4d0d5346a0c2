"""The figures of a comparison, as rows of text."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QAbstractItemView, QTableWidget, QTableWidgetItem

from ...domain.comparison import standings
from ...domain.plan import Plan
from ...domain.prescription import Action
from ...domain.presets import CODES, preset_code
from ...domain.text import natural_order, number, tr
from ..plan_shelf import KeptPlan

Rows = list[list[str]]  # the first is the heading
_NONE = "\N{EN DASH}"


def in_order(plans: Mapping[str, KeptPlan]) -> list[KeptPlan]:
    """The seven, then the seven with the floor, with a user's variant after its preset."""

    def place(name: str) -> tuple[object, ...]:
        scenario, codes = plans[name].plan.scenario, list(CODES)
        code = preset_code(scenario)
        rank = codes.index(code) if code in codes else len(codes)
        return bool(scenario.min_ending_age), rank, name != code, natural_order(name)

    return [plans[name] for name in sorted(plans, key=place)]


def title(kept: KeptPlan) -> str:
    name = kept.plan.scenario.name
    return tr("(out of date) {name}", name=name) if kept.out_of_date else name


def years_of(plans: Sequence[Plan]) -> list[int]:
    return sorted({year for plan in plans for year in plan.scenario.calendar})


def summary(kept: Sequence[KeptPlan]) -> Rows:
    """A loss is given only against an SM of the same years and the same state of the units."""
    lines = standings([each.plan for each in kept])
    plain = (k for k in kept if not k.plan.scenario.min_ending_age)
    base = next((k for k in plain if preset_code(k.plan.scenario) == "SM"), None)
    rows = [[tr("Scenario"), tr("Total (m³)"), tr("Loss vs SM"), tr("Ending age")]]
    for each, line in zip(kept, lines):
        alike = base is not None and _footing(base) == _footing(each)
        loss, age = _percent(line.loss if alike else None), _figure(each.plan.mean_ending_age, 1)
        rows.append([title(each), number(each.plan.total_m3), loss, age])
    return rows


def by_year(kept: Sequence[KeptPlan]) -> Rows:
    """The paper's Table 3."""
    years = years_of([each.plan for each in kept])
    rows = [[tr("Scenario"), tr("Cut"), *map(str, years), tr("Total"), tr("All cuts")]]
    for each in kept:
        volumes, totals = each.plan.volumes("action", "year"), each.plan.volumes("action")
        actions = [a for a in Action if a is not Action.SALVAGE or (a,) in totals]
        for index, action in enumerate(actions):
            figures = [*(volumes.get((action, year)) for year in years), totals.get((action,))]
            name, total = ("", "") if index else (title(each), number(each.plan.total_m3))
            rows.append([name, action.label, *map(_figure, figures), total])
    return rows


def after_first_year(kept: Sequence[KeptPlan]) -> Rows:
    """The paper's Table 4."""
    thinning, clearcut = Action.THINNING.label, Action.CLEARCUT.label
    rows = [[tr("Scenario"), thinning, "%", clearcut, "%", tr("Sum"), tr("Oldest stands (years)")]]
    for each, line in zip(kept, standings([each.plan for each in kept])):
        share = line.thinning_share
        thinned = [number(line.thinning_m3), _percent(share)]
        felled = [number(line.clearcut_m3), _percent(None if share is None else 1 - share)]
        ages = _NONE.join(map(number, line.oldest_ages))
        rows.append([title(each), *thinned, *felled, number(line.later_m3), ages])
    return rows


def _footing(kept: KeptPlan) -> tuple[range, bool]:
    return kept.plan.scenario.calendar, kept.units_changed


def _figure(value: float | None, decimals: int = 0) -> str:
    return _NONE if value is None else number(value, decimals)


def _percent(share: float | None) -> str:
    return _NONE if share is None else tr("{share}%", share=number(100 * share, 1))


class FigureTable(QTableWidget):
    """Names on the left, figures on the right."""

    def __init__(self, name: str, description: str, text_columns: int = 1) -> None:
        super().__init__(objectName=name, accessibleName=description)
        self._text_columns = text_columns
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)

    def fill(self, rows: Rows) -> None:
        self.setColumnCount(len(rows[0]))
        self.setRowCount(len(rows) - 1)
        self.setHorizontalHeaderLabels(rows[0])
        for row, texts in enumerate(rows[1:]):
            for column, text in enumerate(texts):
                item = QTableWidgetItem(text)
                if column >= self._text_columns:
                    item.setTextAlignment(
                        Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
                    )
                self.setItem(row, column, item)
        self.resizeColumnsToContents()
