"""One line of the Rules tab, which can be searched for and marked as changed."""

from __future__ import annotations

from collections.abc import Callable

from qgis.PyQt.QtWidgets import QCheckBox, QFormLayout, QHBoxLayout, QLabel, QWidget

from ....domain.scenario import Scenario
from ....domain.setting import Option, Setting
from ....domain.text import plain
from ...planning.views import SettingsState
from ...widgets.basics import form_layout, set_bold
from ..common.setting_row import SettingBox
from .option_row import add_option_row

_BOX_DIGITS = 18


class RuleRow(QWidget):
    """`differences` counts its values that are not those of a preset."""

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
    """Case, accents and the order of the words do not matter."""
    return all(plain(word) in plain(text) for word in query.split())


def rule_row(state: SettingsState, rule: Setting | Option, heading: str) -> RuleRow:
    def differs(preset: Scenario) -> int:
        return int(state.setting(rule.name) != getattr(preset, rule.name))

    row = RuleRow(f"{heading} {rule.label}", rule.tooltip, differs)
    if isinstance(rule, Option):
        form = form_layout(row)
        form.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapLongRows)
        add_option_row(form, state, rule)
    else:
        box, line = SettingBox(state, rule), QHBoxLayout(row)
        box.setFixedWidth(box.fontMetrics().horizontalAdvance("0" * _BOX_DIGITS))
        if isinstance(box.caption, QLabel):
            box.caption.setWordWrap(True)
        line.addWidget(box.caption, stretch=1)
        line.addWidget(box)
    row.layout().setContentsMargins(0, 0, 0, 0)
    row.captions = row.findChildren((QLabel, QCheckBox))
    return row


def editor_row(editor: QWidget, words: str, differences: Callable[[Scenario], int]) -> RuleRow:
    row = RuleRow(words, "", differences)
    line = QHBoxLayout(row)
    line.setContentsMargins(0, 0, 0, 0)
    line.addWidget(editor)
    return row
