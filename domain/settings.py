"""Every number of a scenario that the user can change: its name, unit, meaning and range.

The scenario checks itself against this table, and the dialog builds its fields from it.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import Enum

from .errors import InputError
from .limits import MAX_YEARS
from .text import short_number, tr

_MAX_M3 = 1e9


class Group(str, Enum):
    """The heading under which a setting is shown."""

    PLAN = "plan"
    SALES = "sales"
    SILVICULTURE = "silviculture"
    GROWTH = "growth"
    YOUNG = "young"
    SEARCH = "search"

    @property
    def label(self) -> str:
        return {
            Group.PLAN: tr("Plan"),
            Group.SALES: tr("Sales and supply"),
            Group.SILVICULTURE: tr("Silviculture"),
            Group.GROWTH: tr("Growth"),
            Group.YOUNG: tr("Young stands and regrowth"),
            Group.SEARCH: tr("Search"),
        }[self]


@dataclass(frozen=True)
class Setting:
    """One number of `Scenario`, by its field's `name`.

    `low` and `high` are in the scenario's terms; the user sees values times `scale`, with
    `decimals` places. A setting with a `when_on` value may be None, which switches its rule off.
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

    def checked(self, value: object) -> float | None:
        """Return the value as the scenario keeps it, or say what is wrong with it."""
        if value is None and self.when_on is not None:
            return None
        if (
            isinstance(value, (int, float))
            and not isinstance(value, bool)
            and self.low <= value <= self.high
            and (not self.whole or value == math.floor(value))
        ):
            return int(value) if self.whole else float(value)
        facts = {"label": self.label, "name": self.name, "value": value}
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


def settings_by_group() -> dict[Group, list[Setting]]:
    return {
        Group.PLAN: _plan(),
        Group.SALES: _sales(),
        Group.SILVICULTURE: _silviculture(),
        Group.GROWTH: _growth(),
        Group.YOUNG: _young(),
        Group.SEARCH: _search(),
    }


def settings() -> dict[str, Setting]:
    return {each.name: each for group in settings_by_group().values() for each in group}


# fmt: off
def _plan() -> list[Setting]:
    return [
        Setting("start_year", tr("First year"), "",
                tr("The plan's first year. Burnt units are felled in it."),
                1900, 2200, whole=True),
        Setting("years", tr("Length of the plan"), tr("years"),
                tr("How many years the plan covers, the first one included."),
                1, MAX_YEARS, whole=True),
        Setting("min_ending_age", tr("Lowest mean age at the end"), tr("years"),
                tr("The forest's mean age in the last year, weighted by area, is at least this. "
                   "It keeps the plan from felling every old stand."),
                0, 500, decimals=1, when_on=33),
    ]


def _sales() -> list[Setting]:
    return [
        Setting("min_sale", tr("Minimum sale"), "m³",
                tr("What one owner sells in one year is nothing, or at least this much, "
                   "so that a logger will come. Salvage counts."),
                0, _MAX_M3),
        Setting("income_years", tr("An income at least every"), tr("years"),
                tr("Where the scenario promises an income, any run of this many years "
                   "has a sale."),
                1, 100, whole=True),
        Setting("max_change", tr("Largest yearly change"), "m³",
                tr("The whole forest's cut rises or falls by at most this much from one year to "
                   "the next. The step out of the first year, with its salvage, is free."),
                0, _MAX_M3, when_on=10_000),
    ]


def _silviculture() -> list[Setting]:
    return [
        Setting("min_cut_age", tr("Clear-cut from age"), tr("years"),
                tr("A stand may be clear-cut from the year in which it reaches this age."),
                0, 500),
        Setting("min_thin_age", tr("Thin from age"), tr("years"),
                tr("The youngest age at which a stand may be thinned."),
                0, 500),
        Setting("max_thin_age", tr("Thin up to age"), tr("years"),
                tr("The oldest age at which a stand may be thinned."),
                0, 500),
        Setting("min_interval", tr("Time between cuts"), tr("years"),
                tr("Two treatments of one unit are at least this far apart."),
                1, 100, whole=True),
        Setting("thin_sdi", tr("Dense from SDI"), "%",
                tr("A stand may be thinned only when its stand density index has reached this. "
                   "From then on a treatment is due."),
                0, 200),
        Setting("due_years", tr("Treat a dense stand within"), tr("years"),
                tr("A stand that becomes dense is thinned or felled at most this many years "
                   "later, and by the end of the plan."),
                0, 100, whole=True, when_on=1),
        Setting("wilson_factor", tr("Spacing after thinning (Wilson)"), "",
                tr("The distance between the trees left, as a share of the dominant height. "
                   "A larger factor thins harder."),
                0.05, 1, decimals=2),
    ]


def _growth() -> list[Setting]:
    return [
        Setting("mortality", tr("Mortality"), tr("% a year"),
                tr("The share of the stems that die each year."),
                0, 0.5, decimals=1, scale=100),
        Setting("salvage_recovery", tr("Burnt wood recovered"), "%",
                tr("The share of a burnt unit's volume that can still be sold."),
                0, 1, scale=100),
        Setting("model_min_age", tr("Growth model holds from age"), tr("years"),
                tr("A younger stand stays in the plan, with a note that its figures are rough."),
                0, 500),
        Setting("model_min_dg", tr("Growth model holds from diameter"), "cm",
                tr("A stand with a smaller mean diameter stays in the plan, with a note that "
                   "its figures are rough."),
                0, 100),
        Setting("height_min_age", tr("Height tells site index from age"), tr("years"),
                tr("A site index worked out from the height of a younger stand gets a note "
                   "that it is unreliable."),
                0, 500),
    ]


def _young() -> list[Setting]:
    return [
        Setting("young_stems", tr("Stems of a young stand"), tr("per ha"),
                tr("What a felled or unmeasured young pine stand has on reaching the age from "
                   "which the growth model holds. With 0, nothing grows back."),
                0, 100_000),
        Setting("young_basal_area", tr("Basal area of a young stand"), "m²/ha",
                tr("Its basal area at that same age."),
                0, 100, decimals=1),
        Setting("young_site_index", tr("Site index where unknown"), "m",
                tr("For a young or burnt unit that has neither site index nor height."),
                4, 40, decimals=1),
    ]


def _search() -> list[Setting]:
    return [
        Setting("gap", tr("Proven within"), "%",
                tr("The search ends when no plan can be better by more than this."),
                0, 0.5, decimals=2, scale=100),
        Setting("time_limit", tr("Time limit"), "s",
                tr("After this long the search ends with the best plan that it has."),
                0, 604_800),
    ]
# fmt: on
