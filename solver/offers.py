"""Find the smallest changes of settings that give a plan. Each is checked by solving."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any

from ..domain.errors import InputError
from ..domain.plans.offer import Offer
from ..domain.scenarios.options import Income
from ..domain.scenarios.own_rules import OWNER, OwnRule
from ..domain.scenarios.scenario import Scenario
from ..domain.scenarios.settings import settings
from ..domain.stands.forest import Forest
from ..domain.text import short_number, tr
from .control import Control
from .levers import LEVERS, Lever
from .planner import Planner
from .schedule import Schedule
from .search.clock import Clock

_Changes = dict[str, Any]


_LOOSER_INCOME = {Income.EACH_OWNER: Income.SOME_OWNER, Income.SOME_OWNER: Income.NONE}


def find_offers(forest: Forest, scenario: Scenario, control: Control) -> list[Offer]:
    """Return each single change that works, or else one of several settings at once."""
    finder = _Finder(forest, scenario, Clock(scenario.time_limit, control.stop))
    levers = [lever for lever in LEVERS if getattr(scenario, lever.name) != lever.off]
    found = [finder.tightened({lever.name: lever.off}, lever) for lever in levers]
    found.append(finder.looser_income({}))
    if scenario.non_declining:
        found.append(finder.if_it_works({"non_declining": False}))
    has_salvage = any(unit.burnt or unit.was_salvaged for unit in forest.units)
    if scenario.min_ending_age is not None and scenario.ending_age_counts_salvage and has_salvage:
        found.insert(0, finder.if_it_works({"ending_age_counts_salvage": False}))
    own = [finder.eased(rule) for rule in scenario.own_rules if rule.scope == OWNER]
    if not any([*found, *own]):
        found = [finder.together(levers)]
    return [
        *(Offer(changes, _message(changes)) for changes in found if changes),
        *filter(None, own),
    ]


class _Finder:
    def __init__(self, forest: Forest, scenario: Scenario, clock: Clock) -> None:
        self._forest, self._scenario, self._clock = forest, scenario, clock

    def tightened(self, changes: _Changes, lever: Lever) -> _Changes | None:
        """Move a lever that is off as far back as there is still a plan, by halving."""
        schedule = self._solve(changes)
        if schedule is None:
            return None
        good = math.floor(lever.reached(schedule) / lever.step) - 1
        bad = math.ceil(getattr(self._scenario, lever.name) / lever.step)
        good, best = min(good, bad - 2), changes
        trial = good + 1
        while good < trial < bad:
            attempt = {**changes, lever.name: max(round(trial * lever.step, 6), 0)}
            schedule = self._solve(attempt)
            if schedule is None:
                bad = trial
            else:
                reached = min(math.floor(lever.reached(schedule) / lever.step), bad - 1)
                good, best = max(trial, reached - 1), attempt
            trial = (good + bad) // 2
        return best

    def eased(self, rule: OwnRule) -> Offer | None:
        """Ease one owner's rule as little as will give a plan, by halving."""
        setting, others = (
            settings()[rule.setting],
            [r for r in self._scenario.own_rules if r != rule],
        )
        step = 10**-setting.decimals / setting.scale
        loosest = {
            "max_flow": self._forest.scale_m3 * len(self._forest.units),
            "income_years": self._scenario.years + 1,
        }

        def changes(steps: int) -> _Changes:
            return {"own_rules": [*others, rule._replace(value=round(steps * step, 6))]}

        good, bad = round(loosest.get(rule.setting, 0) / step), round(rule.value / step)
        if good == bad or not self._solve(changes(good)):
            return None
        while abs(good - bad) > 1:
            middle = (good + bad) // 2
            good, bad = (middle, bad) if self._solve(changes(middle)) else (good, middle)
        return Offer(changes(good), f"{rule.name}, {_change_text(rule.setting, good * step)}")

    def if_it_works(self, changes: _Changes) -> _Changes | None:
        return changes if self._solve(changes) else None

    def looser_income(self, changes: _Changes) -> _Changes | None:
        income = self._scenario.income
        while income in _LOOSER_INCOME:
            income = _LOOSER_INCOME[income]
            if self._solve({**changes, "income": income.value}):
                return {**changes, "income": income.value}
        return None

    def together(self, levers: list[Lever]) -> _Changes | None:
        loosest: _Changes = {lever.name: lever.off for lever in levers}
        if self._scenario.non_declining and not self._solve(loosest):
            loosest["non_declining"] = False
        general = [rule for rule in self._scenario.own_rules if rule.scope != OWNER]
        if len(general) < len(self._scenario.own_rules) and not self._solve(loosest):
            loosest["own_rules"] = general
        changes = self.if_it_works(loosest) or self.looser_income(loosest)
        for lever in levers:
            if changes is None:
                break
            restored = {name: value for name, value in changes.items() if name != lever.name}
            changes = restored if self._solve(restored) else self.tightened(changes, lever)
        return changes

    def _solve(self, changes: _Changes) -> Schedule | None:
        try:
            planner = Planner(self._forest, replace(self._scenario, **changes))
        except InputError:
            return None
        return (
            planner.schedule
            if self._clock.remaining and planner.finds_a_plan(self._clock)
            else None
        )


def _message(changes: _Changes) -> str:
    return "; ".join(_change_text(name, value) for name, value in changes.items())


def _change_text(name: str, value: Any) -> str:
    if name == "income":
        if value == Income.SOME_OWNER:
            return tr("Joint management: the forest earns, not each owner")
        return tr("No promise of income")
    if name == "own_rules":
        return tr("No owner has rules of its own")
    if name == "ending_age_counts_salvage":
        return tr("Keep the ending age, and leave burnt units out of the mean")
    if name == "non_declining":
        return tr("Let the yearly cut fall")
    setting = settings()[name]
    if value is None:
        return tr("“{setting}” off", setting=setting.label)
    return f"{setting.label}: {short_number(value * setting.scale)} {setting.unit}"
