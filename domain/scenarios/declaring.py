"""The functions with which a setting is declared as a field of a dataclass."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import field
from enum import Enum
from typing import Any

from .setting import Group, Option, Setting, unset

# The keys of a field's metadata: its scenario format, and a function from its name to its Setting.
SINCE, DESCRIBE = "since", "describe"


def number(
    default: Any,
    group: Group,
    *,
    within: tuple[float, float],
    since: int,
    words: Callable[[], tuple[str, str, str]],
    **more: Any,
) -> Any:
    """Declare a number. `since` is the first scenario format that holds it.

    `words` gives its label, unit and explanation in the language of the moment. `more` has other
    fields of `Setting`. The `default` may be a function.
    """

    def describe(name: str) -> Setting:
        return Setting(name, *words(), *within, group=group, **more)

    metadata = {SINCE: since, DESCRIBE: describe}
    if callable(default):
        return field(default_factory=default, metadata=metadata)
    return field(default=unset(default, more.get("whole", False)), metadata=metadata)


def option(
    default: Any, group: Group, *, since: int, words: Callable[[], tuple[str, str]], **more: Any
) -> Any:
    """Declare a switch, or a choice among the members of the default's Enum."""
    choices = type(default) if isinstance(default, Enum) else None

    def describe(name: str) -> Option:
        return Option(name, group, *words(), choices, **more)

    return field(default=default, metadata={SINCE: since, DESCRIBE: describe})


def table(*, since: int) -> Any:
    """Declare a table of rows, which has an editor and a flag of its own."""
    return field(default=(), metadata={SINCE: since})
