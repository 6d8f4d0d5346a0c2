"""Every switch and choice of a scenario. The dialog, Processing and the flags are built from it."""

from __future__ import annotations

from enum import Enum
from typing import Any

from .growth_models import growth_models, measured_models
from .setting import Group, Option
from .text import tr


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
            Income.SOME_OWNER: tr("The forest as a whole"),
        }[self]


class Objective(str, Enum):
    """What the plan makes as large as it can."""

    VOLUME = "volume"
    NPV = "npv"

    @property
    def label(self) -> str:
        return tr("Timber") if self is Objective.VOLUME else tr("Net present value")

    @property
    def unit(self) -> str:
        return "m³" if self is Objective.VOLUME else "€"


class _NamedModel(str, Enum):
    @property
    def label(self) -> str:
        return growth_models()[self.value].label


# What maritime pine, and units with no species, grow as.
UsualModel: Any = _NamedModel("UsualModel", {name: name for name in measured_models()})  # type: ignore[call-overload]


# fmt: off
def options() -> list[Option]:
    return [
        Option("ending_age_counts_salvage", Group.PLAN, tr("Salvaged units count in the mean age"),
               tr("A burnt unit then counts as felled in the first year, and lowers the mean.")),
        Option("income", Group.SALES, tr("Who must have an income"),
               tr("Under joint management it is enough that the forest as a whole earns."), Income),
        Option("non_declining", Group.SALES, tr("The yearly cut never falls"),
               tr("Each year gives at least as much as the one before. Salvage does not count.")),
        Option("no_adjacent", Group.OPENINGS, tr("No two neighbours open at once"),
               tr("A unit is not clear-cut while a neighbour is open, whatever their sizes.")),
        Option("growth_model", Group.GROWTH, tr("Growth model"),
               tr("For maritime pine, and for units with no species."), UsualModel),
        Option("objective", Group.MONEY, tr("Aim for the most"),
               tr("Net present value is the income less the costs, discounted to the first year."),
               Objective),
        Option("value_ending_stock", Group.MONEY, tr("Value the timber left standing"),
               tr("Net present value also counts what stands after the last year, at its "
                  "clear-cut price less the cost by volume, discounted.")),
        Option("show_income", Group.MONEY, tr("Report income, also when aiming for timber"),
               tr("Adds each owner's income by year to the results and the prints.")),
    ]
# fmt: on
