"""The Rules tab. It is built from the settings' declarations, so a new one needs no code here."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from qgis.gui import QgsFilterLineEdit
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtGui import QKeyEvent
from qgis.PyQt.QtWidgets import QGroupBox, QHBoxLayout, QVBoxLayout, QWidget

from ....domain.scenarios.own_rules import MODEL, OWNER
from ....domain.scenarios.presets import preset, preset_title
from ....domain.scenarios.scenario import Scenario
from ....domain.scenarios.setting import Group, Option, Setting
from ....domain.scenarios.settings import options, settings_by_group
from ....domain.text import tr
from ...planning.state import PlanningState
from ...widgets.basics import ENTER, button, scrolling, set_bold, text_label
from ...widgets.fold import Fold
from .model_settings import ModelSettings
from .owner_table import OwnerTable
from .price_classes import PriceClassesEditor
from .rule_row import RuleRow, editor_row, has_words, rule_row
from .scenario_panel import ScenarioPanel

_MAIN = ("min_sale", "max_change", "min_cut_age", "max_opening", "objective")


class RulesPanel(QWidget):
    """The Rules tab: the scenario, the few rules that most plans need, and the others by group."""

    allowable_asked = pyqtSignal()

    def __init__(self, state: PlanningState) -> None:
        super().__init__(objectName="rules_page")
        self.setAutoFillBackground(True)
        self._state = state
        self._rules: dict[Group, list[Setting | Option]] = {
            group: [*(each for each in options() if each.group is group), *members]
            for group, members in settings_by_group().items()
        }
        self._of_the_plan = self._rules.pop(Group.PLAN)
        self._folds: dict[Fold, tuple[str, list[RuleRow]]] = {}
        self._changed = 0
        self._open_before_search: dict[Fold, bool] = {}
        self._search = _SearchBox(objectName="rule_search", accessibleName=tr("Find a rule"))
        self._search.setPlaceholderText(tr("Find a rule"))
        self._search.setShowSearchIcon(True)
        restore = button(tr("Restore &defaults"), "restore_defaults")
        restore.setToolTip(tr("Puts the preset's rules back. The choices under Scenario stay."))
        self._news = text_label()
        self._news.setObjectName("rules_news")
        self._main = QGroupBox(tr("Main rules"))
        rows = {rule.name: row for rule, row in self._rule_rows()}
        self._main_rows = [rows.pop(name) for name in _MAIN]
        _stack(self._main, self._main_rows)
        self._page = QVBoxLayout()
        self._page.setContentsMargins(0, 0, 4, 0)
        self._page.setSpacing(2)
        self.scenario = ScenarioPanel(state)
        self._page.addWidget(self.scenario)
        self._page.addWidget(self._main)
        self._add_folds(rows)
        self._page.addStretch()
        page, top, column = QWidget(), QHBoxLayout(), QVBoxLayout(self)
        page.setLayout(self._page)
        top.setContentsMargins(0, 0, 4, 0)
        top.addWidget(self._search, stretch=1)
        top.addWidget(restore)
        column.setContentsMargins(4, 4, 0, 0)
        column.addLayout(top)
        column.addWidget(self._news)
        column.addWidget(scrolling(page))
        restore.clicked.connect(self._restore_defaults)
        self._search.textChanged.connect(self._filter)
        state.scenario_changed.connect(self._mark)
        self._mark()

    def _rule_rows(self) -> Iterator[tuple[Setting | Option, RuleRow]]:
        for group, rules in self._rules.items():
            for rule in rules:
                yield rule, rule_row(self._state, rule, group.label)

    def _add_folds(self, rows: dict[str, RuleRow]) -> None:
        for group, rules in self._rules.items():
            own = [rows[rule.name] for rule in rules if rule.name in rows]
            if group is Group.MONEY:
                words = f"{group.label} {tr('Prices by diameter class')}"
                own.append(editor_row(PriceClassesEditor(self._state), words, self._own_prices))
            if group is Group.SUSTAINED:
                ask = button(tr("Work out the allowable cut…"), "open_allowable")
                ask.clicked.connect(self.allowable_asked)
                own.insert(0, editor_row(ask, f"{group.label} {ask.text()}", lambda _plain: 0))
            self._add_fold(group.label, group.value, own)
            if group is Group.SALES:
                self._add_own_rules(OwnerTable(self._state), OWNER)
            if group is Group.SILVICULTURE:
                self._add_own_rules(ModelSettings(self._state), MODEL)

    def _add_own_rules(self, editor: QGroupBox, scope: str) -> None:
        title = editor.title()
        editor.setTitle("")
        self._add_fold(title, scope, [editor_row(editor, title, partial(self._own_rules, scope))])

    def _add_fold(self, title: str, name: str, rows: list[RuleRow]) -> None:
        fold = Fold(title, f"fold_{name}", _stack(QWidget(), rows))
        self._folds[fold] = title, rows
        self._page.addWidget(fold)

    def _own_prices(self, plain: Scenario) -> int:
        return int(tuple(self._state.setting("price_classes")) != plain.price_classes)

    def _own_rules(self, scope: str, _plain: Scenario) -> int:
        return sum(rule.scope == scope for rule in self._state.scenario.own_rules)

    def _rows(self) -> list[RuleRow]:
        return [*self._main_rows, *(row for _, rows in self._folds.values() for row in rows)]

    def _mark(self) -> None:
        plain = preset(self._state.preset_code)
        counts = {row: row.mark(plain) for row in self._rows()}
        for fold, (title, rows) in self._folds.items():
            count = sum(counts[row] for row in rows)
            marked = tr("{group} (changed: {count})", group=title, count=count)
            fold.heading.setText(marked if count else title)
            set_bold(fold.heading, bool(count))
        self._news.setToolTip(preset_title(plain.name))
        self._changed = sum(counts.values())
        self._tell()

    def _tell(self) -> None:
        text = ""
        if all(row.isHidden() for row in self._rows()) and not self._is_about_the_plan():
            text = tr("No rule has those words.")
        elif self._changed:
            text = tr(
                "Rules that differ from the preset {code} are in bold: {count}.",
                code=self._state.preset_code,
                count=self._changed,
            )
        self._news.setText(text)
        self._news.setVisible(bool(text))

    def _is_about_the_plan(self) -> bool:
        return any(has_words(rule.label, self._search.text()) for rule in self._of_the_plan)

    def _filter(self, query: str) -> None:
        """Looks in the explanations only if no name fits. Clearing it folds all as it was."""
        rows, query = self._rows(), query.strip()
        found = [row for row in rows if has_words(row.words, query)] or [
            row for row in rows if has_words(f"{row.words} {row.hint}", query)
        ]
        for row in rows:
            row.setVisible(row in found)
        self._main.setVisible(any(row in found for row in self._main_rows))
        before = self._open_before_search or {f: f.heading.isChecked() for f in self._folds}
        self._open_before_search = before if query else {}
        for fold, (_, own) in self._folds.items():
            fold.setVisible(any(row in found for row in own))
            fold.heading.setChecked(bool(query) or before[fold])
        self.scenario.setVisible(self._is_about_the_plan())
        self._tell()

    def _restore_defaults(self) -> None:
        defaults = preset(self._state.preset_code)
        names = [rule.name for rules in self._rules.values() for rule in rules]
        names += ["price_classes", "own_rules"]
        self._state.change_settings(**{name: getattr(defaults, name) for name in names})


class _SearchBox(QgsFilterLineEdit):
    """The box that searches the rules."""

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Ignore Enter, which would otherwise solve."""
        if event.key() not in ENTER:
            super().keyPressEvent(event)


def _stack(box: QWidget, rows: list[RuleRow]) -> QWidget:
    column = QVBoxLayout(box)
    column.setSpacing(4)
    for row in rows:
        column.addWidget(row)
    return box
