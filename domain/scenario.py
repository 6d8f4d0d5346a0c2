"""A scenario: the rules and thresholds under which a plan is made."""

from __future__ import annotations

from dataclasses import asdict, dataclass, field, fields
from datetime import date
from enum import Enum
from typing import Any

from .errors import InputError
from .formats import check_version
from .settings import settings
from .text import listing, tr

FORMAT_VERSION = 1


class Income(str, Enum):
    """Who must have a regular income."""

    NONE = "none"
    EACH_OWNER = "each_owner"
    SOME_OWNER = "some_owner"

    @property
    def label(self) -> str:
        return {
            Income.NONE: tr("Nobody"),
            Income.EACH_OWNER: tr("Each owner"),
            Income.SOME_OWNER: tr("The forest as a whole (joint management)"),
        }[self]


@dataclass(frozen=True)
class Scenario:
    """Checks itself when made. `domain.settings` explains each number."""

    name: str = "SM"
    start_year: int = field(default_factory=lambda: date.today().year + 1)
    years: int = 6
    min_sale: float = 1500
    income: Income = Income.NONE
    income_years: int = 2
    max_change: float | None = None
    min_ending_age: float | None = None
    ending_age_counts_salvage: bool = True
    min_cut_age: float = 40
    min_thin_age: float = 15
    max_thin_age: float = 55
    min_interval: int = 6
    thin_sdi: float = 50
    due_years: int | None = 1
    wilson_factor: float = 0.23
    mortality: float = 0
    salvage_recovery: float = 1
    model_min_age: float = 12
    model_min_dg: float = 10
    height_min_age: float = 10
    young_stems: float = 1600
    young_basal_area: float = 13
    young_site_index: float = 17
    gap: float = 0.001
    time_limit: float = 60

    def __post_init__(self) -> None:
        for name, setting in settings().items():
            object.__setattr__(self, name, setting.checked(getattr(self, name)))
        object.__setattr__(self, "income", _member(Income, "income", self.income))
        for switch in (each.name for each in fields(self) if each.type == "bool"):
            if not isinstance(getattr(self, switch), bool):
                raise InputError(tr("The setting {name} must be true or false.", name=switch))
        if not isinstance(self.name, str) or not self.name.strip():
            raise InputError(tr("The scenario has no name. Give it one."))
        if self.min_thin_age > self.max_thin_age:
            raise InputError(
                tr("The youngest age for thinning is above the oldest. Change one of them.")
            )

    @property
    def calendar(self) -> range:
        """The plan's years; a period is an index into them."""
        return range(self.start_year, self.start_year + self.years)

    def to_json(self) -> dict[str, Any]:
        values = {k: v.value if isinstance(v, Enum) else v for k, v in asdict(self).items()}
        return {"format_version": FORMAT_VERSION, **values}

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


def _member(choices: type[Enum], name: str, value: object) -> Enum:
    try:
        return choices(value)
    except ValueError:
        raise InputError(
            tr(
                "The setting {name} is {value}. Choose one of: {choices}.",
                name=name,
                value=value,
                choices=", ".join(choice.value for choice in choices),
            )
        ) from None
