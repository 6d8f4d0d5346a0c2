"""A scenario: the rules and thresholds under which a plan is made."""

from __future__ import annotations

from dataclasses import dataclass, fields, replace
from enum import Enum
from typing import Any

from ..errors import InputError
from ..formats import check_version
from ..limits import LONG_AFTER_YEARS
from ..species.growth_models import growth_models
from ..text import listing, tr
from ..treatments.objective import Objective
from .declarations import Declared
from .declaring import SINCE
from .own_rules import MODEL, OWN_LAND, OWNER, OwnRule, checked_rules
from .price_classes import checked_classes
from .setting import is_unset
from .settings import declared

# The format of each field. The oldest that holds a scenario is written, so most releases read it.
_SINCE = {each.name: each.metadata.get(SINCE, 1) for each in fields(Declared)}
_DEFAULTS = {each.name: each.default for each in fields(Declared)}
# A file's list of the settings that were set to their default on purpose, and its format.
_PINNED, _PINNED_SINCE = "set_to_default", 4
FORMAT_VERSION = max(_PINNED_SINCE, *_SINCE.values())
PRICES = ("price_thinning", "price_clearcut", "price_salvage")


@dataclass(frozen=True, eq=False)
class Scenario(Declared):
    """The settings that `declarations` lists, checked when it is made.

    A number that is given counts as set, even if it equals the default.
    """

    __slots__ = ("_views",)  # `of` remembers, but not in `vars`

    def __post_init__(self) -> None:
        for name, setting in declared().items():
            object.__setattr__(self, name, setting.checked(getattr(self, name)))
        object.__setattr__(self, "price_classes", checked_classes(self.price_classes))
        object.__setattr__(self, "own_rules", checked_rules(self.own_rules))
        if not isinstance(self.name, str) or not self.name.strip():
            raise InputError(tr("The scenario has no name. Give it one."))
        object.__setattr__(self, "name", self.name.encode(errors="replace").decode())
        for model in {None, *(rule.name for rule in self.own_rules if rule.scope == MODEL)}:
            values = {**vars(self), **self._changes_for(None, model)}
            if values["min_thin_age"] > values["max_thin_age"]:
                raise InputError(
                    tr("The youngest age for thinning is above the oldest. Change one of them.")
                )
        for own in (vars(self), *(self._changes_for(owner, None) for owner in self.bound_owners)):
            if own.get("max_flow") is not None and (own.get("min_flow") or 0) > own["max_flow"]:
                raise InputError(
                    tr("The least cut in a year is above the most. Change one of them.")
                )

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Scenario) and not self.differences(other)

    def __hash__(self) -> int:
        return hash(tuple(vars(self).values()))

    def differences(self, other: Scenario) -> set[str]:
        """The names of the fields that have another value, or another meaning, in `other`."""
        changed = {name for name, value in vars(self).items() if value != getattr(other, name)}
        return changed | (set(self._pinned()) ^ set(other._pinned()))

    def is_set(self, name: str) -> bool:
        """Whether the user chose this value, and neither a default nor a preset did."""
        value = getattr(self, name)
        is_number = type(value) in (int, float)
        return is_number or not (is_unset(value) or value == _DEFAULTS[name])

    def own_value(self, name: str, model: str) -> Any:
        """The value that a growth model has in place of the general one, or else None."""
        return self._changes_for(None, model).get(name)

    def shown_value(self, name: str, usual_model: str) -> Any:
        """The general value, or the usual model's default for a number that is not set."""
        value = getattr(self, name)
        return growth_models()[usual_model].defaults.get(name, value) if is_unset(value) else value

    def has_own_price(self, name: str, model: str) -> bool:
        """Whether the user set the price at which this growth model's timber is sold."""
        if any(rule[:3] == (MODEL, model, name) for rule in self.own_rules):
            return True
        return self.is_set(name) and name not in self._defaults_of(model)

    def _pinned(self) -> list[str]:
        """The settings that equal their default, and would mean something else if not set."""
        own = growth_models()[self.growth_model].defaults
        names = [name for name, value in own.items() if value != _DEFAULTS[name]]
        names += PRICES if self.has_money else ()
        return sorted({n for n in names if self.is_set(n) and getattr(self, n) == _DEFAULTS[n]})

    @property
    def bound_owners(self) -> list[str]:
        """Those that have a bound or a floor on their own land."""
        return sorted({rule.name for rule in self.own_rules if rule.setting in OWN_LAND})

    def of(self, owner: str | None = None, model: str | None = None) -> Scenario:
        """The scenario as it holds for one owner's land, one growth model's stands, or both.

        An owner's bounds and floors are only its own, since the forest's are on the whole.
        """
        views: dict[object, Scenario] = getattr(self, "_views", {})
        if (owner, model) not in views:
            changes = self._changes_for(owner, model)
            views[owner, model] = replace(self, **changes) if changes else self
            object.__setattr__(self, "_views", views)
        return views[owner, model]

    def _changes_for(self, owner: str | None, model: str | None) -> dict[str, Any]:
        own = (rule for rule in self.own_rules if rule[:2] in ((OWNER, owner), (MODEL, model)))
        unbound = dict.fromkeys(
            n for n in OWN_LAND if owner is not None and getattr(self, n) is not None
        )
        return {**self._defaults_of(model), **unbound, **{rule.setting: rule.value for rule in own}}

    def _defaults_of(self, model: str | None) -> dict[str, Any]:
        """What the user has set is meant for the usual model, and a cautious factor for all."""
        known = growth_models().get(model or "")
        return {
            name: value
            for name, value in (known.defaults.items() if known else ())
            if not self.is_set(name)
            or not (model == self.growth_model or name == "cautious_factor")
        }

    def with_own(self, scope: str, name: str, **values: float) -> Scenario:
        """Return a copy in which one owner or one model has its own values for some settings."""
        rules = (OwnRule(scope, name, setting, value) for setting, value in values.items())
        return replace(self, own_rules=(*self.own_rules, *rules))

    def overridden(self, **changes: Any) -> Scenario:
        """Like `replace`, but a growth factor that is given also replaces calibrated ones."""
        factors = {"growth_factor", "cautious_factor"} & changes.keys()
        kept = [rule for rule in self.own_rules if rule.setting not in factors]
        return replace(self, **{**changes, "own_rules": (*kept, *changes.get("own_rules", ()))})

    def __getstate__(self) -> dict[str, Any]:
        return vars(self)

    @property
    def limits_openings(self) -> bool:
        return self.max_opening is not None or self.no_adjacent

    @property
    def is_long(self) -> bool:
        """Whether what it leaves at its end deserves a rule."""
        return self.years > LONG_AFTER_YEARS

    @property
    def has_money(self) -> bool:
        return self.show_income or self.value_ending_stock or self.objective is Objective.NPV

    @property
    def has_example_prices(self) -> bool:
        """Whether no general price is set. A plan knows which prices its own cuts use."""
        return not any(map(self.is_set, (*PRICES, "price_classes")))

    @property
    def carbon_per_m3(self) -> float:
        """The tonnes of carbon in the living trees, for each m³ of their stems."""
        return self.wood_density * self.biomass_factor * self.carbon_share

    @property
    def calendar(self) -> range:
        """The plan's years; a period is an index into them."""
        return range(self.start_year, self.start_year + self.years)

    def discount(self, period: int) -> float:
        """What a euro earned in this period is worth in the first year."""
        return float((1 + self.discount_rate) ** -period)

    def to_json(self) -> dict[str, Any]:
        values = {k: v.value if isinstance(v, Enum) else v for k, v in vars(self).items()}
        version = max(_SINCE[name] for name in values if getattr(self, name) != _DEFAULTS[name])
        if pinned := self._pinned():
            values[_PINNED], version = pinned, max(version, _PINNED_SINCE)
        held = {name: value for name, value in values.items() if _SINCE.get(name, 1) <= version}
        return {"format_version": version, **held}

    @classmethod
    def from_json(cls, data: object) -> Scenario:
        """Read a scenario. A setting that is left out takes its default.

        We write every setting, so in our files one that equals its default is not set, unless the
        file lists it. In a shorter file, which a person wrote, each one is set.
        """
        if not isinstance(data, dict):
            raise InputError(tr("This is not a Harvest Planner scenario."))
        values = dict(data)
        check_version(values.pop("format_version", 1), FORMAT_VERSION)
        pinned = values.pop(_PINNED, [])
        if not isinstance(pinned, list):
            raise InputError(tr("This is not a Harvest Planner scenario."))
        unknown = sorted({*values, *map(str, pinned)} - set(_SINCE))
        if unknown:
            raise InputError(
                tr(
                    "The scenario has unknown settings: {names}. Correct or remove them.",
                    names=listing(unknown),
                )
            )
        if all(name in values for name, since in _SINCE.items() if since == 1):
            for name in values.keys() - set(pinned):
                if type(values[name]) in (int, float) and values[name] == _DEFAULTS[name]:
                    values[name] = _DEFAULTS[name]
        return cls(**values)
