"""One line of the Rules tab, which can be searched for and marked as changed."""

from __future__ import annotations

from collections.abc import Callable

from qgis.PyQt.QtWidgets import QCheckBox, QFormLayout, QHBoxLayout, QLabel, QWidget

from ....domain.scenarios.scenario import Scenario
from ....domain.scenarios.setting import Option, Setting
from ....domain.text import plain
from ...planning.views import SettingsState
from ...widgets.basics import form_layout, set_bold
from ..common.setting_row import SettingBox
from .option_row import add_option_row

_BOX_DIGITS = 17


class RuleRow(QWidget):
    """One line of the Rules tab. `differences` counts its values that are not those of a preset."""

    def __init__(self, words: str, hint: str, differences: Callable[[Scenario], int]) -> None:
        super().__init__()
        self.words, self.hint, self.differences = words, hint, differences
        self.captions: list[QWidget] = []

    def mark(self, preset: Scenario) -> int:
        count = self.differences(preset)
        for caption in self.captions:
            set_bold(caption, bool(count))
        return count


def has_words(text: str, query: str) -> bool:
    """Whether a text has every word of a query.

    Case, accents and the order of the words do not matter.
    """
    return all(plain(word) in plain(text) for word in query.split())


def rule_row(state: SettingsState, rule: Setting | Option, heading: str) -> RuleRow:
    def differs(preset: Scenario) -> int:
        model = state.scenario.growth_model
        return int(state.setting(rule.name) != preset.shown_value(rule.name, model))

    row = RuleRow(f"{heading} {rule.label}", rule.tooltip, differs)
    form = form_layout(row)
    form.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapLongRows)
    form.setContentsMargins(0, 0, 0, 0)
    if isinstance(rule, Option):
        add_option_row(form, state, rule)
    else:
        box, line = SettingBox(state, rule), QHBoxLayout()
        box.setFixedWidth(box.fontMetrics().horizontalAdvance("0" * _BOX_DIGITS))
        line.addStretch()
        line.addWidget(box)
        form.addRow(box.caption, line)
    row.captions = row.findChildren((QLabel, QCheckBox))
    return row


def editor_row(editor: QWidget, words: str, differences: Callable[[Scenario], int]) -> RuleRow:
    row = RuleRow(words, "", differences)
    line = QHBoxLayout(row)
    line.setContentsMargins(0, 0, 0, 0)
    line.addWidget(editor)
    return row
