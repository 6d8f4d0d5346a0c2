"""The declared numbers, switches and choices of a scenario, as lists in the user's language."""

from __future__ import annotations

from dataclasses import fields
from functools import cache

from ..language import language
from .declarations import Declared
from .declaring import DESCRIBE
from .setting import Group, Option, Scope, Setting


def settings_by_group() -> dict[Group, list[Setting]]:
    every = settings().values()
    return {group: [each for each in every if each.group is group] for group in Group}


def settings() -> dict[str, Setting]:
    """The numbers, in the order in which they are shown."""
    return {name: each for name, each in declared().items() if isinstance(each, Setting)}


def options() -> list[Option]:
    """The switches and choices."""
    return [each for each in declared().values() if isinstance(each, Option)]


def declared() -> dict[str, Setting | Option]:
    return _declared(language().code)


def with_scope(*scopes: Scope) -> tuple[str, ...]:
    return tuple(name for each in scopes for name, s in settings().items() if s.scope is each)


def switchable() -> list[str]:
    """The names of the rules and switches that can be off."""
    numbers = (name for name, each in settings().items() if each.when_on is not None)
    return [*numbers, *(each.name for each in options() if not each.choices)]


def switched_off(names: list[str]) -> dict[str, bool | None]:
    """The changes to a scenario that switch these off."""
    return {name: None if name in settings() else False for name in names}


@cache
def _declared(_language: str) -> dict[str, Setting | Option]:
    every = [f.metadata[DESCRIBE](f.name) for f in fields(Declared) if DESCRIBE in f.metadata]
    every.sort(key=lambda each: (list(Group).index(each.group), each.rank))
    return {each.name: each for each in every}
