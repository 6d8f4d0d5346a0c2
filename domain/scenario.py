"""A scenario: the rules and thresholds under which a plan is made."""

from __future__ import annotations

from dataclasses import asdict, dataclass, field, fields, replace
from datetime import date
from enum import Enum
from typing import Any

from .errors import InputError
from .formats import check_version
from .growth_models import TAMEGA, growth_models
from .limits import LONG_AFTER_YEARS
from .options import Income, Objective, UsualModel, options
from .own_rules import MODEL, OWN_LAND, OWNER, OwnRule, checked_rules
from .price_classes import PriceClass, checked_classes
from .settings import settings
from .text import listing, tr

FORMAT_VERSION = 3
# What each format adds. The oldest that holds a scenario is written, so that most releases read it.
_ADDED = {
    2: ("own_rules", "growth_model", "growth_factor", "cautious_factor", "max_sdi"),
    3: (
        *("even_flow", "max_change_share", "allowable_cut", "min_ending_carbon"),
        *("value_ending_stock", "fire_risk"),
    ),
}


@dataclass(frozen=True)
class Scenario:
    """Checks itself when made. `domain.settings` and `domain.options` explain each field."""

    __slots__ = ("__dict__", "__weakref__", "_views")  # `of` remembers, but not in `vars`

    name: str = "SM"
    start_year: int = field(default_factory=lambda: date.today().year + 1)
    years: int = 6
    min_sale: float = 1500
    income: Income = Income.NONE
    income_years: int = 2
    max_change: float | None = None
    min_flow: float | None = None
    max_flow: float | None = None
    non_declining: bool = False
    min_ending_stock: float | None = None
    min_ending_age: float | None = None
    ending_age_counts_salvage: bool = True
    min_cut_age: float = 40
    min_thin_age: float = 15
    max_thin_age: float = 55
    min_interval: int = 6
    thin_sdi: float = 50
    due_years: int | None = 1
    wilson_factor: float = 0.23
    max_opening: float | None = None
    green_up: int = 3
    no_adjacent: bool = False
    neighbour_gap: float = 2
    objective: Objective = Objective.VOLUME
    show_income: bool = False
    price_thinning: float = 20
    price_clearcut: float = 40
    price_salvage: float = 15
    price_classes: tuple[PriceClass, ...] = ()
    cost_m3: float = 0
    cost_ha: float = 0
    cost_replanting: float = 0
    discount_rate: float = 0.03
    mortality: float = 0
    salvage_recovery: float = 1
    model_min_age: float = 12
    model_min_dg: float = 10
    height_min_age: float = 10
    young_stems: float = 1600
    young_basal_area: float = 13
    young_site_index: float = 17
    wood_density: float = 0.45
    biomass_factor: float = 1.6
    carbon_share: float = 0.47
    gap: float = 0.001
    time_limit: float = 60
    own_rules: tuple[OwnRule, ...] = ()
    growth_model: Any = UsualModel(TAMEGA)  # noqa: RUF009
    growth_factor: float = 1
    cautious_factor: float | None = None
    max_sdi: float = 100
    even_flow: float | None = None
    max_change_share: float | None = None
    allowable_cut: float | None = None
    min_ending_carbon: float | None = None
    value_ending_stock: bool = False
    fire_risk: float = 0

    def __post_init__(self) -> None:
        for name, setting in settings().items():
            object.__setattr__(self, name, setting.checked(getattr(self, name)))
        for option in options():
            object.__setattr__(self, option.name, option.checked(getattr(self, option.name)))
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
        """What the user has changed is meant for the usual model, and a cautious factor for all."""
        known = growth_models().get(model or "")
        return {
            name: value
            for name, value in (known.defaults.items() if known else ())
            if getattr(self, name) == getattr(Scenario, name)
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
        prices = ("price_thinning", "price_clearcut", "price_salvage", "price_classes")
        return all(getattr(self, name) == getattr(Scenario, name) for name in prices)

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
        values = {k: v.value if isinstance(v, Enum) else v for k, v in asdict(self).items()}
        changed = {name for name in values if getattr(self, name) != getattr(Scenario, name, None)}
        version = max((n for n, names in _ADDED.items() if changed.intersection(names)), default=1)
        later = {name for n, names in _ADDED.items() if n > version for name in names}
        return {"format_version": version, **{k: v for k, v in values.items() if k not in later}}

    @classmethod
    def from_json(cls, data: object) -> Scenario:
        """Read a scenario. A setting that is left out takes its default."""
        if not isinstance(data, dict):
            raise InputError(tr("This is not a Harvest Planner scenario."))
        values = dict(data)
        check_version(values.pop("format_version", 1), FORMAT_VERSION)
        unknown = sorted(set(values) - {each.name for each in fields(cls)})
        if unknown:
            raise InputError(
                tr(
                    "The scenario has unknown settings: {names}. Correct or remove them.",
                    names=listing(unknown),
                )
            )
        return cls(**values)
