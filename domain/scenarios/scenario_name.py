"""A scenario's name, which tells its plan from that of the plain preset."""

from __future__ import annotations

from collections.abc import Container
from dataclasses import replace
from itertools import chain, count

from ..text import short_number, tr
from ..treatments.objective import Objective
from .presets import SUSTAINED, preset, preset_code
from .rule_names import rule_label
from .scenario import Scenario
from .setting import Group, Setting
from .settings import options, settings, settings_by_group


def scenario_name(scenario: Scenario, code: str | None = None) -> str:
    """For instance "SMIE10", or "SMIE10, ending age 33, Minimum sale 1,000 m³"."""
    code = code or preset_code(scenario) or nearest_code(scenario)
    plain = preset(code)
    parts = [code]
    if scenario.years != plain.years:
        parts.append(tr("{years}-year plan", years=scenario.years))
    if scenario.min_ending_age is not None:
        parts.append(_floor(scenario.min_ending_age, scenario.ending_age_counts_salvage))
    if scenario.objective is Objective.NPV:
        parts.append(tr("NPV"))
    changed = [
        _change(setting, getattr(scenario, setting.name))
        for group, members in settings_by_group().items()
        if group not in (Group.PLAN, Group.MONEY, Group.CARBON, Group.SEARCH)
        for setting in members
        if getattr(scenario, setting.name) != getattr(plain, setting.name)
    ]
    if code == SUSTAINED and scenario.income is not plain.income:
        changed.append(tr("income: {who}", who=scenario.income.label))
    if scenario.value_ending_stock:
        changed.append(tr("standing timber valued"))
    changed += [
        option.label
        for option in options()
        if option.group not in (Group.PLAN, Group.MONEY) and getattr(scenario, option.name) is True
    ]
    if scenario.growth_model != plain.growth_model:
        changed.append(scenario.growth_model.label)
    own = {rule.setting for rule in scenario.own_rules}
    if "growth_factor" in own:
        changed.append(tr("own growth"))
    if own - {"growth_factor", "cautious_factor"}:
        changed.append(tr("own rules"))
    if len(changed) > 2:
        parts.append(tr("{count} rules changed", count=len(changed)))
    else:
        parts.extend(changed)
    return ", ".join(parts)


def named(scenario: Scenario) -> Scenario:
    """A copy with the name that its settings give it."""
    return replace(scenario, name=scenario_name(scenario))


def free_name(name: str, taken: Container[str]) -> str:
    """The name itself, or else "name (2)", "name (3)" and so on."""
    names = chain([name], (f"{name} ({number})" for number in count(2)))
    return next(each for each in names if each not in taken)


def change_text(name: str, scenario: Scenario) -> str:
    """One setting with its value, as in "Minimum sale 1,000 m³"."""
    return _change(settings()[name], getattr(scenario, name))


def nearest_code(scenario: Scenario) -> str:
    """The preset with the same promise of income and no limit on the yearly change."""
    return preset_code(Scenario(income=scenario.income)) or "SM"


def _floor(age: float, counts_salvage: bool) -> str:
    if counts_salvage:
        return tr("ending age {age}", age=short_number(age))
    return tr("ending age {age} not counting burnt units", age=short_number(age))


def _change(setting: Setting, value: float | None) -> str:
    label = rule_label(setting.name) if setting.name == "max_change" else setting.label
    if value is None:
        return tr("“{setting}” off", setting=label)
    return f"{label} {setting.shown(value)}"
