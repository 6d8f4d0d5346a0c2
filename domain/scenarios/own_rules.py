"""Thresholds that differ from the scenario's, for one owner or for one growth model."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any

from ..errors import InputError
from ..species.growth_models import growth_models
from ..text import listing, tr
from .setting import OwnRule, Scope
from .settings import settings, with_scope

OWNER, MODEL = "owner", "model"

OWN_LAND = with_scope(Scope.OWN_LAND)
CHANGEABLE = {OWNER: with_scope(Scope.OWNER, Scope.OWN_LAND), MODEL: with_scope(Scope.MODEL)}


def checked_rules(rows: Any) -> tuple[OwnRule, ...]:
    """Return them in order. Of two for the same setting, the later stands."""
    try:
        rules = [OwnRule(*row) for row in rows]
        latest = {rule[:3]: _checked(rule) for rule in rules}
        return tuple(sorted(latest.values()))
    except (TypeError, KeyError):
        message = tr("Each own rule needs “owner” or “model”, a name, a setting and a value.")
        raise InputError(message) from None


def parse_model_settings(texts: Iterable[str]) -> list[OwnRule]:
    """Read texts such as “radiata:min_cut_age=25”."""
    rules = []
    for text in texts:
        found = re.fullmatch(r"\s*(\w+)\s*:\s*([\w-]+)\s*=\s*(\d+(?:[.,]\d+)?)\s*", text)
        if found is None:
            message = tr(
                "“{text}” is not MODEL:SETTING=NUMBER, as in radiata:min_cut_age=25.", text=text
            )
            raise InputError(message)
        name, value = found[2].lower().replace("-", "_"), float(found[3].replace(",", "."))
        rules.append(OwnRule(MODEL, found[1].lower(), name, value))
    return rules


def parse_owner_settings(texts: Iterable[str]) -> list[OwnRule]:
    """Read texts such as “Melhe:min_sale=500”."""
    rules = []
    for text in texts:
        found = re.fullmatch(r"\s*(.+?)\s*:\s*(\w+)\s*=\s*(\d+(?:[.,]\d+)?)\s*", text)
        if found is None:
            raise InputError(
                tr("“{text}” is not OWNER:SETTING=NUMBER, as in Melhe:min_sale=500.", text=text)
            )
        rules.append(OwnRule(OWNER, found[1], found[2].lower(), float(found[3].replace(",", "."))))
    return rules


def own_rule_text(rule: OwnRule) -> str:
    whose = growth_models()[rule.name].label if rule.scope == MODEL else rule.name
    return f"{whose}: {settings()[rule.setting].label}"


def _checked(rule: OwnRule) -> OwnRule:
    if rule.scope == MODEL and rule.name not in growth_models():
        message = tr(
            "“{model}” is no way to grow a species. Choose one of: {models}.",
            model=rule.name,
            models=", ".join(growth_models()),
        )
        raise InputError(message)
    if rule.setting not in CHANGEABLE[rule.scope]:
        message = tr(
            "“{name}” cannot have its own {setting}. Choose one of: {settings}.",
            name=rule.name,
            setting=rule.setting,
            settings=listing(CHANGEABLE[rule.scope], most=len(CHANGEABLE[rule.scope])),
        )
        raise InputError(message)
    value: Any = settings()[rule.setting].checked(rule.value)
    if value is None:
        raise TypeError(rule)
    return rule._replace(
        name=str(rule.name), value=value + 0
    )  # a plain number, which counts as set
