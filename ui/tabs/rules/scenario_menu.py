"""Name, copy, delete, save and load scenarios, and open their earlier plans."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QFileDialog, QInputDialog, QMenu, QMessageBox, QPushButton

from ....domain.errors import PlannerError
from ....domain.scenarios.scenario_file import load_scenario, save_scenario
from ....domain.scenarios.scenario_name import free_name
from ....domain.system.file_names import safe_name
from ....domain.text import tr
from ...map.open_files import guard_layers
from ...planning.state import PlanningState
from ..common.earlier_plans import EarlierPlansWindow


class ScenarioMenu(QPushButton):
    """The button with the menu of scenarios. Each entry acts on the scenario in front."""

    def __init__(self, state: PlanningState) -> None:
        super().__init__(tr("M&anage"), objectName="scenario_menu")
        self.setAutoDefault(False)
        self.setToolTip(
            tr("Rename, copy, delete, save or load a scenario, or see its earlier plans.")
        )
        self._state = state
        menu = QMenu(self)
        for name, text, act in (
            ("rename_scenario", tr("&Rename…"), self._rename),
            ("copy_scenario", tr("&Copy…"), self._copy),
            ("delete_scenario", tr("&Delete…"), self._delete),
            ("save_scenario", tr("&Save to a file…"), self._save),
            ("load_scenario", tr("&Load from a file…"), self._load),
            ("open_earlier_plans", tr("&Earlier plans…"), self._show_earlier),
        ):
            action = menu.addAction(text)
            action.setObjectName(name)
            action.triggered.connect(partial(self._try, act))
        self.setMenu(menu)

    def _try(self, act: Callable[[], None], _checked: bool = False) -> None:
        try:
            act()
        except PlannerError as error:
            self._ask(error.message, QMessageBox.StandardButton.Ok)

    def _rename(self) -> None:
        name = self._ask_name(tr("Rename the scenario"), self._state.scenario.name)
        if name is not None:
            self._state.rename_scenario(name)

    def _copy(self) -> None:
        state = self._state
        suggested = free_name(state.scenario.name, state.scenarios)
        name = self._ask_name(tr("Copy the scenario"), suggested)
        if name is not None:
            state.add_scenario(replace(state.scenario, name=state.book.checked_name(name)))

    def _delete(self) -> None:
        question = tr(
            "Delete the scenario “{name}”, and take its plan off the map? Its plans are kept "
            "under Manage > Earlier plans.",
            name=self._state.scenario.name,
        )
        button = QMessageBox.StandardButton
        if self._ask(question, button.Yes | button.Cancel) == button.Yes:
            self._state.delete_scenario()

    def _save(self) -> None:
        scenario = self._state.scenario
        suggested = self._folder() / f"{safe_name(scenario.name) or 'scenario'}.json"
        path, _ = QFileDialog.getSaveFileName(
            self, tr("Save the scenario"), str(suggested), tr("Scenarios (*.json)")
        )
        if path:  # Qt's own file dialog adds no ending, and would then not list the file
            file = Path(path if Path(path).suffix else f"{path}.json")
            guard_layers(self._state.project, [file])
            save_scenario(scenario, file)

    def _load(self) -> None:
        path, _ = QFileDialog.getOpenFileName(
            self, tr("Load a scenario"), str(self._folder()), tr("Scenarios (*.json)")
        )
        if path:
            self._state.add_scenario(load_scenario(Path(path)))

    def _show_earlier(self) -> None:
        EarlierPlansWindow(self._state, self.parentWidget()).show()

    def _folder(self) -> Path:
        return Path(self._state.project.homePath() or Path.home())

    def _ask_name(self, title: str, suggested: str) -> str | None:
        name, accepted = QInputDialog.getText(
            self, title, tr("Its name, as it will appear on maps and in tables:"), text=suggested
        )
        return name if accepted else None

    def _ask(self, text: str, buttons: QMessageBox.StandardButton) -> int:
        box = QMessageBox(QMessageBox.Icon.Warning, tr("Harvest Planner"), text, buttons, self)
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setDefaultButton(QMessageBox.StandardButton.Cancel)
        answer = box.exec()
        box.deleteLater()
        return answer
