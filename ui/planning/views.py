"""The part of `PlanningState` that a widget for a setting needs."""

from __future__ import annotations

from typing import Any, Protocol

from ...domain.scenarios.scenario import Scenario


class SettingsState(Protocol):
    """The settings of the scenario in front. `scenario_changed` is a signal."""

    scenario_changed: Any

    @property
    def scenario(self) -> Scenario: ...

    @property
    def preset_code(self) -> str: ...

    def setting(self, name: str) -> Any: ...

    def change_settings(self, **values: object) -> None: ...
