"""The Rules tab: the scenario, and under it the other rules."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QScrollArea, QVBoxLayout, QWidget


class RulesPage(QWidget):
    """Both scroll as one page, since a dock is too low for two parts."""

    def __init__(self, scenario: QWidget, rules: QWidget) -> None:
        super().__init__(objectName="rules_page")
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        area = rules.findChild(QScrollArea)
        area.widget().layout().insertWidget(0, scenario)
        column.addWidget(rules)
