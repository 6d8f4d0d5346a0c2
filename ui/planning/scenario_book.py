"""A project's scenarios by name, and which one is in front."""

from __future__ import annotations

from collections.abc import Container
from dataclasses import replace
from typing import Any

from ...domain.errors import InputError
from ...domain.scenarios.presets import ALL_CODES, picked, preset, preset_code
from ...domain.scenarios.scenario import Scenario
from ...domain.scenarios.scenario_name import free_name, scenario_name
from ...domain.text import tr


class ScenarioBook:
    """Until the user names a scenario, its name says what its settings are."""

    def __init__(self) -> None:
        first = Scenario()
        self.scenarios = {first.name: first}
        self.named: set[str] = set()  # by the user
        self.current = first.name

    def put(self, scenario: Scenario, named: bool = False) -> None:
        self.scenarios[scenario.name] = scenario
        if named:
            self.named.add(scenario.name)

    def remove(self, name: str) -> None:
        del self.scenarios[name]
        self.named.discard(name)

    def rename(self, old: str, new: str, by_user: bool = False) -> None:
        renamed = replace(self.scenarios[old], name=new)
        every = (renamed if name == old else each for name, each in self.scenarios.items())
        self.scenarios = {each.name: each for each in every}
        if by_user:
            self.named = (self.named - {old}) | {new}
        if self.current == old:
            self.current = new

    def checked_name(self, name: str, instead_of: str | None = None) -> str:
        name = " ".join(name.split())
        if not name:
            raise InputError(tr("The scenario has no name. Give it one."))
        if name != instead_of and name in self.taken_names(self.scenarios[self.current]):
            raise InputError(
                tr("There is a scenario “{name}” already. Pick another name.", name=name)
            )
        return name

    def taken_names(self, scenario: Scenario) -> set[str]:
        """A preset's code is kept for a scenario with that preset's rules."""
        return {*self.scenarios, *(code for code in ALL_CODES if code != preset_code(scenario))}

    def fitting_name(self, name: str) -> str:
        """What a scenario's next plan will be called."""
        if name in self.named:
            return name
        return free_name(scenario_name(self.scenarios[name]), self.scenarios.keys() - {name})

    def is_draft(self, name: str, solved: Container[str]) -> bool:
        """A draft is neither solved nor named, and is not kept once another is picked."""
        return name not in self.named and name not in solved

    def preset_scenario(self, code: str) -> Scenario:
        """The preset's own scenario. A new one takes the other settings from the one in front."""
        if code in self.scenarios:
            return self.scenarios[code]
        current = self.scenarios[self.current]
        scenario = picked(code, current)
        if scenario_name(scenario) == self.current:
            scenario = preset(code, Scenario(start_year=current.start_year))
        name = scenario_name(scenario)
        return self.scenarios.get(name) or replace(scenario, name=name)

    def to_json(self) -> dict[str, Any]:
        return {
            "scenarios": [each.to_json() for each in self.scenarios.values()],
            "named": sorted(self.named),
            "current": self.current,
        }

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> ScenarioBook:
        book = cls()
        book.scenarios = {each.name: each for each in map(Scenario.from_json, data["scenarios"])}
        book.named = set(data["named"])
        book.current = book.scenarios[data["current"]].name
        return book
