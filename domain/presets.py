"""The seven scenarios of Fonseca, Cerveira and Mota (2012)."""

from __future__ import annotations

from dataclasses import replace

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
CODES = tuple(_RULES)


def preset(code: str, base: Scenario | None = None) -> Scenario:
    """Return the scenario with this code; thresholds that it does not set come from `base`."""
    income, max_change = _RULES[code]
    return replace(base or Scenario(), name=code, income=income, max_change=max_change)


def preset_code(scenario: Scenario) -> str | None:
    """Return the code of the preset with this scenario's income and flow rules, if any."""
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
    }
    return f"{words[code]} ({code})"
