"""The kinds of setting that a scenario has: numbers, switches and choices."""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import Enum
from numbers import Real
from typing import Any, NamedTuple

from ..errors import InputError
from ..text import short_number, tr


class Group(str, Enum):
    """The heading under which a setting is shown."""

    PLAN = "plan"
    SALES = "sales"
    SUSTAINED = "sustained"
    SILVICULTURE = "silviculture"
    OPENINGS = "openings"
    MONEY = "money"
    FIRE = "fire"
    GROWTH = "growth"
    YOUNG = "young"
    CARBON = "carbon"
    SEARCH = "search"

    @property
    def label(self) -> str:
        return {
            Group.PLAN: tr("Plan"),
            Group.SALES: tr("Sales and supply"),
            Group.SUSTAINED: tr("Sustained yield"),
            Group.FIRE: tr("Fire risk"),
            Group.SILVICULTURE: tr("Silviculture"),
            Group.OPENINGS: tr("Size of clear-cuts"),
            Group.MONEY: tr("Money"),
            Group.CARBON: tr("Carbon"),
            Group.GROWTH: tr("Growth"),
            Group.YOUNG: tr("Young stands and regrowth"),
            Group.SEARCH: tr("Search"),
        }[self]


class Scope(Enum):
    """Who may have a value of their own for a setting. Rules read it through `Scenario.of`."""

    FOREST = "forest"  # nobody
    OWNER = "owner"  # an owner, in place of the forest's
    OWN_LAND = "own_land"  # an owner, for its own land and beside the forest's
    MODEL = "model"  # a growth model


class Reach(Enum):
    """The stands on which a setting acts."""

    ALL = "all"
    GROWN = "grown"  # by a model or a curve of ours
    MEASURED = "measured"  # by a model with stems and basal area
    PINE = "pine"  # as maritime pine
    BURNT = "burnt"  # or that may burn


class OwnRule(NamedTuple):
    """For the owner or the model of this `name`, a `setting` has another `value`."""

    scope: str
    name: str
    setting: str
    value: float


class _UnsetWhole(int):
    pass


class _UnsetNumber(float):
    pass


def unset(value: float | None, whole: bool = False) -> Any:
    """Return an equal number that is marked as a default, and so differs from one that is set.

    The mark travels with the number, so that it survives `dataclasses.replace`.
    """
    return None if value is None else _UnsetWhole(value) if whole else _UnsetNumber(value)


def is_unset(value: object) -> bool:
    return isinstance(value, (_UnsetWhole, _UnsetNumber))


@dataclass(frozen=True)
class Setting:
    """One number of `Scenario`, by its field's `name`.

    `low` and `high` are in the scenario's terms; the user sees values times `scale`, with
    `decimals` places. A setting with a `when_on` value may be None, which switches its rule off.
    It has an effect only if one of the settings that it `needs` is on. A higher `rank` shows it
    later in its group.
    """

    name: str
    label: str
    unit: str
    tooltip: str
    low: float
    high: float
    decimals: int = 0
    whole: bool = False
    scale: float = 1
    when_on: float | None = None
    group: Group = Group.PLAN
    scope: Scope = Scope.FOREST
    reach: Reach = Reach.ALL
    needs: tuple[str, ...] = ()
    rank: int = 0

    def shown(self, value: float) -> str:
        return f"{short_number(value * self.scale)} {self.unit}".strip()

    def checked(self, value: object) -> float | None:
        """Return the value as the scenario keeps it, or say what is wrong with it."""
        if value is None and self.when_on is not None:
            return None
        given: Any = value
        if (
            isinstance(value, Real)
            and not isinstance(value, bool)
            and self.low <= given <= self.high
            and (not self.whole or given == math.floor(given))
        ):
            if is_unset(given):
                return unset(given, self.whole)
            return int(given) if self.whole else float(given)
        facts = {"label": self.label, "name": self.name, "value": value}
        if isinstance(value, str):
            raise InputError(
                tr(
                    "{label} ({name}) is the text “{value}”. Give a number, with no quotes.",
                    **facts,
                )
            )
        if self.whole:
            raise InputError(
                tr(
                    "{label} ({name}) is {value}. Give a whole number from {low} to {high}.",
                    low=self.low,
                    high=self.high,
                    **facts,
                )
            )
        raise InputError(
            tr(
                "{label} ({name}) is {value}. Give a number from {low} to {high}.",
                low=short_number(self.low),
                high=short_number(self.high),
                **facts,
            )
        )


@dataclass(frozen=True)
class Option:
    """A field of `Scenario` that is a switch, or else one of the `choices`, each with a label."""

    name: str
    group: Group
    label: str
    tooltip: str
    choices: type[Enum] | None = None
    reach: Reach = Reach.ALL
    needs: tuple[str, ...] = ()
    rank: int = 0

    def checked(self, value: object) -> object:
        if self.choices is None:
            if getattr(value, "dtype", None) == "bool" and not getattr(value, "shape", ()):
                return bool(value)  # NumPy's
            if not isinstance(value, bool):
                raise InputError(tr("The setting {name} must be true or false.", name=self.name))
            return value
        try:
            return self.choices(value)
        except ValueError:
            message = tr(
                "The setting {name} is {value}. Choose one of: {choices}.",
                name=self.name,
                value=value,
                choices=", ".join(choice.value for choice in self.choices),
            )
            raise InputError(message) from None

    def shown(self, value: Any) -> str:
        return str(value.label) if self.choices else tr("Yes") if value else tr("No")
