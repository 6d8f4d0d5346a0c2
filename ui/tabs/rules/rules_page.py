"""A page that stacks a scenario's panel and other rules, for dialogs of other programs."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QVBoxLayout, QWidget


class RulesPage(QWidget):
    """A page with a scenario's panel above other rules."""

    def __init__(self, scenario: QWidget, rules: QWidget) -> None:
        super().__init__()
        column = QVBoxLayout(self)
        column.addWidget(scenario)
        column.addWidget(rules)
