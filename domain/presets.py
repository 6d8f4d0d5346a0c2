"""The seven scenarios of Fonseca, Cerveira and Mota (2012), and the sustained yield."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from .options import Income
from .scenario import Scenario
from .text import tr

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
    """Return the scenario with this code; thresholds that it does not set come from `base`.

    What the sustained yield has set does not carry over to the paper's scenarios.
    """
    base = base or Scenario()
    if code == SUSTAINED:
        off: dict[str, Any] = {"income": Income.NONE, "max_change": None, "allowable_cut": None}
        return replace(base, name=code, **off, **_SUSTAINED_RULES)
    if preset_code(base) == SUSTAINED:
        base = replace(base, **{name: getattr(Scenario, name) for name in _SUSTAINED_RULES})
    income, max_change = _RULES[code]
    return replace(base, name=code, income=income, max_change=max_change)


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
