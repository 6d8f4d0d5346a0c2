"""What every panel shares: the layer, its fields, the scenario and the last plan."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Any

from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ..domain.errors import InputError
from ..domain.plan import Plan
from ..domain.presets import preset, preset_code
from ..domain.roles import Role, guess_fields
from ..domain.scenario import Scenario
from ..domain.scenario_name import scenario_name


class PlanningState(QObject):
    """Panels change it through its methods and follow it through its signals, never each other."""

    layer_changed = pyqtSignal()  # the layer, or whether only its selection counts
    selection_changed = pyqtSignal()
    fields_changed = pyqtSignal()
    scenario_changed = pyqtSignal()
    plan_changed = pyqtSignal()

    def __init__(self, project: QgsProject, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.project = project
        self.layer: QgsVectorLayer | None = None
        self.selected_only = False
        self.scenario = Scenario()
        self.preset_code = self.scenario.name  # the preset that the scenario started from
        self.scenario_error: InputError | None = None
        self.plan: Plan | None = None
        self.plan_path: Path | None = None
        self._chosen_fields: dict[str, dict[Role, str | None]] = {}
        self._suggested = Scenario()
        self._chosen_settings: dict[str, Any] = {}
        project.layersWillBeRemoved.connect(self._forget_layers)
        project.cleared.connect(self._forget_plan)

    def shutdown(self) -> None:
        self.project.layersWillBeRemoved.disconnect(self._forget_layers)
        self.project.cleared.disconnect(self._forget_plan)
        self.set_layer(None)

    def set_layer(self, layer: QgsVectorLayer | None) -> None:
        if layer is self.layer:
            return
        if self.layer is not None:
            self.layer.updatedFields.disconnect(self._announce_fields)
            self.layer.selectionChanged.disconnect(self._announce_selection)
        self.layer = layer
        self.selected_only = False
        if layer is not None:
            layer.updatedFields.connect(self._announce_fields)
            layer.selectionChanged.connect(self._announce_selection)
        self.layer_changed.emit()
        self.fields_changed.emit()

    def set_selected_only(self, selected_only: bool) -> None:
        if selected_only != self.selected_only:
            self.selected_only = selected_only
            self.layer_changed.emit()

    @property
    def fields(self) -> dict[Role, str | None]:
        """Each role's field or None: the user's choice for this layer, or else a guess."""
        if self.layer is None:
            return dict.fromkeys(Role)
        names = self.layer.fields().names()
        chosen = {
            role: name
            for role, name in self._chosen_fields.get(self.layer.id(), {}).items()
            if name is None or name in names
        }
        guessed = guess_fields(name for name in names if name not in chosen.values())
        return {role: chosen.get(role, guessed.get(role)) for role in Role}

    def set_field(self, role: Role, name: str | None) -> None:
        if self.layer is not None:
            self._chosen_fields.setdefault(self.layer.id(), {})[role] = name
            self.fields_changed.emit()

    def guess_fields_again(self) -> None:
        if self.layer is not None:
            self._chosen_fields.pop(self.layer.id(), None)
            self.fields_changed.emit()

    def setting(self, name: str) -> Any:
        """A setting as the user left it, even while `scenario_error` keeps it out of `scenario`."""
        return self._chosen_settings.get(name, getattr(self._suggested, name))

    def change_settings(self, **values: object) -> None:
        """Change fields of the scenario. While they contradict each other, nothing is solved."""
        self._chosen_settings.update(values)
        try:
            scenario = replace(self._suggested, **self._chosen_settings)
        except InputError as error:
            self.scenario_error = error
        else:
            self.scenario = replace(scenario, name=scenario_name(scenario))
            self.scenario_error = None
        self.scenario_changed.emit()

    def choose_preset(self, code: str) -> None:
        self.preset_code = code
        chosen = preset(code)
        self.change_settings(income=chosen.income, max_change=chosen.max_change)

    def suggest_scenario(self, scenario: Scenario) -> None:
        """Take this scenario's settings, except those that the user has chosen."""
        self._suggested = scenario
        if "income" not in self._chosen_settings:
            self.preset_code = preset_code(scenario) or self.preset_code
        self.change_settings()

    def set_plan(self, plan: Plan | None, path: Path | None) -> None:
        self.plan, self.plan_path = plan, path
        self.plan_changed.emit()

    def _announce_fields(self) -> None:
        self.fields_changed.emit()

    def _announce_selection(self) -> None:
        self.selection_changed.emit()

    def _forget_layers(self, layer_ids: list[str]) -> None:
        if self.layer is not None and self.layer.id() in layer_ids:
            self.set_layer(None)

    def _forget_plan(self) -> None:
        self.set_plan(None, None)
