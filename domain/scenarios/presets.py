"""The seven scenarios of Fonseca, Cerveira and Mota (2012), and the sustained yield."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from ..errors import InputError
from ..text import tr
from .options import Income
from .scenario import Scenario
from .setting import unset

_RULES: dict[str, tuple[Income, float | None]] = {
    "SM": (Income.NONE, None),
    "SMG": (Income.SOME_OWNER, None),
    "SMGE10": (Income.SOME_OWNER, 10_000),
    "SMGE2": (Income.SOME_OWNER, 2_000),
    "SMI": (Income.EACH_OWNER, None),
    "SMIE10": (Income.EACH_OWNER, 10_000),
    "SMIE2": (Income.EACH_OWNER, 2_000),
}
CODES = tuple(_RULES)  # the paper's
SUSTAINED = "SY"
ALL_CODES = (*CODES, SUSTAINED)
# Over 30 years, growth is known far less well than to 1%, and a finer proof is slow.
_SUSTAINED_RULES: dict[str, Any] = {
    "years": 30,
    "even_flow": 0.1,
    "min_ending_stock": 1,
    "gap": 0.01,
}


def preset(code: str, base: Scenario | None = None) -> Scenario:
    """Return the scenario with this code, which decides the rules on income and on yearly change.

    Whatever else is set in `base` stays. Raises InputError for an unknown code.
    """
    base, known = base or Scenario(), str(code).upper()
    if known not in ALL_CODES:
        message = tr(
            "There is no scenario “{code}”. Choose one of: {codes}.",
            code=code,
            codes=", ".join(ALL_CODES),
        )
        raise InputError(message)
    if base.name == SUSTAINED:  # a stored one no longer knows which values the preset gave it
        base = own_choices(base)
    free = [name for name in _SUSTAINED_RULES if not base.is_set(name)]
    if known == SUSTAINED:
        own = {name: unset(_SUSTAINED_RULES[name]) for name in free}
        return replace(
            base, name=known, income=Income.NONE, max_change=None, allowable_cut=None, **own
        )
    income, max_change = _RULES[known]
    return replace(with_defaults(base, free), name=known, income=income, max_change=max_change)


def picked(code: str, current: Scenario) -> Scenario:
    """The preset as it is picked from a list: the sustained yield's rules come and go with it."""
    is_long = SUSTAINED in (code, preset_code(current))
    return preset(code, with_defaults(current, _SUSTAINED_RULES) if is_long else current)


def own_choices(scenario: Scenario) -> Scenario:
    """The scenario without the values that it has only because it is the sustained yield."""
    if preset_code(scenario) != SUSTAINED:
        return scenario
    same = [name for name, value in _SUSTAINED_RULES.items() if getattr(scenario, name) == value]
    return with_defaults(scenario, same)


def with_defaults(scenario: Scenario, names: Iterable[str]) -> Scenario:
    """A copy in which these settings are not set."""
    return replace(scenario, **{name: getattr(Scenario, name) for name in names})


def preset_code(scenario: Scenario) -> str | None:
    """Return the code of the preset with this scenario's income and flow rules, if any."""
    if scenario.even_flow is not None and scenario.min_ending_stock and scenario.is_long:
        return SUSTAINED
    rules = (scenario.income, scenario.max_change)
    return next((code for code in CODES if _RULES[code] == rules), None)


def preset_title(code: str) -> str:
    """Name a preset in plain words, with its code beside it."""
    words = {
        "SM": tr("Most timber, no promise of income"),
        "SMG": tr("The forest earns every two years"),
        "SMGE10": tr("The forest earns every two years, steady flow"),
        "SMGE2": tr("The forest earns every two years, very steady flow"),
        "SMI": tr("Each owner earns every two years"),
        "SMIE10": tr("Each owner earns every two years, steady flow"),
        "SMIE2": tr("Each owner earns every two years, very steady flow"),
        SUSTAINED: tr("Sustained yield"),
    }
    return f"{words[code]} ({code})"
