"""The one declaration of each setting of a scenario.

The dialog's widget, the flag, the Processing parameter, the checks and the file all follow from it.
"""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date
from typing import Any

from ..limits import MAX_YEARS
from ..species.growth_models import SPANISH_FACTOR, TAMEGA
from ..text import tr
from ..treatments.objective import Objective
from .declaring import number, option, table
from .options import Income, UsualModel
from .price_classes import PriceClass
from .setting import Group, OwnRule, Reach, Scope

_MAX_M3 = 1e9
_MAX_MONEY = 100_000
_MONEY = ("show_income", "objective", "value_ending_stock")
_OPENINGS = ("max_opening", "no_adjacent")


def _price_tooltip() -> str:
    return tr("What a buyer pays for a m³. The figure that comes with the plugin is an example.")


# fmt: off
@dataclass(frozen=True)
class Declared:
    """The fields of `Scenario`. Programs may give them by position, so a new one goes last."""

    name: str = "SM"
    start_year: int = number(
        lambda: date.today().year + 1, Group.PLAN, within=(1900, 2200), whole=True, since=1,
        words=lambda: (
            tr("First year"), "",
            tr("The plan's first year. Burnt units are felled in it.")),
    )
    years: int = number(
        6, Group.PLAN, within=(1, MAX_YEARS), whole=True, since=1,
        words=lambda: (
            tr("Length of the plan"), tr("years"),
            tr("How many years the plan covers, the first one included.")),
    )
    min_sale: float = number(
        1500, Group.SALES, within=(0, _MAX_M3), since=1, scope=Scope.OWNER,
        words=lambda: (
            tr("Minimum sale"), "m³",
            tr("What one owner sells in one year is nothing, or at least this much, so that a "
               "logger will come. Salvage counts.")),
    )
    income: Income = option(
        Income.NONE, Group.SALES, since=1,
        words=lambda: (
            tr("Who must have an income"),
            tr("Under joint management it is enough that the forest as a whole earns.")),
    )
    income_years: int = number(
        2, Group.SALES, within=(1, 100), whole=True, since=1, scope=Scope.OWNER,
        needs=("income",),
        words=lambda: (
            tr("An income at least every"), tr("years"),
            tr("Where the scenario promises an income, any run of this many years has a sale.")),
    )
    max_change: float | None = number(
        None, Group.SALES, within=(0, _MAX_M3), when_on=10_000, since=1,
        words=lambda: (
            tr("Largest yearly change (first step free)"), "m³",
            tr("The whole forest's cut rises or falls by at most this much from one year to "
               "the next. The step out of the first year, with its salvage, is free.")),
    )
    min_flow: float | None = number(
        None, Group.SALES, within=(0, _MAX_M3), when_on=10_000, since=1, scope=Scope.OWN_LAND,
        words=lambda: (
            tr("Least cut in a year"), "m³",
            tr("The whole forest gives at least this much in every year, salvage included.")),
    )
    max_flow: float | None = number(
        None, Group.SALES, within=(0, _MAX_M3), when_on=100_000, since=1, scope=Scope.OWN_LAND,
        words=lambda: (
            tr("Most cut in a year"), "m³",
            tr("The whole forest gives at most this much in every year, salvage included.")),
    )
    non_declining: bool = option(
        False, Group.SALES, since=1,
        words=lambda: (
            tr("The yearly cut never falls"),
            tr("Each year gives at least as much as the one before. Salvage does not count.")),
    )
    min_ending_stock: float | None = number(
        None, Group.SUSTAINED, within=(0, 10), scale=100, when_on=0.8, since=1,
        scope=Scope.OWN_LAND, reach=Reach.GROWN, rank=1,
        words=lambda: (
            tr("Timber left at the end"), "%",
            tr("The standing volume after the last year's cuts is at least this share of the "
               "first year's. Only land that may be clear-cut counts, and burnt units do not "
               "count at the start. With fire risk, it holds for the expected volume.")),
    )
    min_ending_age: float | None = number(
        None, Group.PLAN, within=(0, 500), decimals=1, when_on=33, since=1, scope=Scope.OWN_LAND,
        words=lambda: (
            tr("Lowest mean age at the end"), tr("years"),
            tr("The forest's mean age in the last year, weighted by area, is at least this. It "
               "keeps the plan from felling every old stand.")),
    )
    ending_age_counts_salvage: bool = option(
        True, Group.PLAN, since=1,
        words=lambda: (
            tr("Salvaged units count in the mean age"),
            tr("A burnt unit then counts as felled in the first year, and lowers the mean.")),
    )
    min_cut_age: float = number(
        40, Group.SILVICULTURE, within=(0, 500), since=1, scope=Scope.MODEL, reach=Reach.GROWN,
        words=lambda: (
            tr("Clear-cut from age"), tr("years"),
            tr("A stand may be clear-cut from the year in which it reaches this age.")),
    )
    min_thin_age: float = number(
        15, Group.SILVICULTURE, within=(0, 500), since=1, scope=Scope.MODEL, reach=Reach.GROWN,
        words=lambda: (
            tr("Thin from age"), tr("years"),
            tr("The youngest age at which a stand may be thinned.")),
    )
    max_thin_age: float = number(
        55, Group.SILVICULTURE, within=(0, 500), since=1, scope=Scope.MODEL, reach=Reach.GROWN,
        words=lambda: (
            tr("Thin up to age"), tr("years"),
            tr("The oldest age at which a stand may be thinned.")),
    )
    min_interval: int = number(
        6, Group.SILVICULTURE, within=(1, 100), whole=True, since=1, reach=Reach.GROWN,
        words=lambda: (
            tr("Time between cuts"), tr("years"),
            tr("Two treatments of one unit are at least this far apart.")),
    )
    thin_sdi: float = number(
        50, Group.SILVICULTURE, within=(0, 200), since=1, reach=Reach.PINE,
        words=lambda: (
            tr("Dense from SDI"), "%",
            tr("A stand may be thinned only when its stand density index has reached this. "
               "From then on a treatment is due.")),
    )
    due_years: int | None = number(
        1, Group.SILVICULTURE, within=(0, 100), whole=True, when_on=1, since=1, reach=Reach.PINE,
        words=lambda: (
            tr("Treat a dense stand within"), tr("year(s)"),
            tr("A stand that becomes dense is thinned or felled at most this many years later, "
               "and by the end of the plan.")),
    )
    wilson_factor: float = number(
        0.23, Group.SILVICULTURE, within=(0.05, 1), decimals=2, since=1, scope=Scope.MODEL,
        reach=Reach.MEASURED,
        words=lambda: (
            tr("Spacing after thinning (Wilson)"), "",
            tr("The distance between the trees left, as a share of the dominant height. A "
               "larger factor thins harder.")),
    )
    max_opening: float | None = number(
        None, Group.OPENINGS, within=(0, 1e5), decimals=1, when_on=50, since=1,
        words=lambda: (
            tr("Largest clear-cut"), "ha",
            tr("Neighbouring units that are open at the same time add up to at most this. "
               "Enter the limit that applies to you: the figure shown is no legal one.")),
    )
    green_up: int = number(
        3, Group.OPENINGS, within=(1, 100), whole=True, since=1, needs=_OPENINGS,
        words=lambda: (
            tr("Open for (green-up)"), tr("years"),
            tr("A clear-cut counts as open for this long, the year of the cut included.")),
    )
    no_adjacent: bool = option(
        False, Group.OPENINGS, since=1,
        words=lambda: (
            tr("No two neighbours open at once"),
            tr("A unit is not clear-cut while a neighbour is open, whatever their sizes.")),
    )
    neighbour_gap: float = number(
        2, Group.OPENINGS, within=(0, 100), decimals=1, since=1, needs=_OPENINGS,
        words=lambda: (
            tr("Neighbours across gaps of"), "m",
            tr("Units whose boundaries run side by side this close are neighbours. A corner is "
               "not enough.")),
    )
    objective: Objective = option(
        Objective.VOLUME, Group.MONEY, since=1,
        words=lambda: (
            tr("Aim for the most"),
            tr("Net present value is the income less the costs, discounted to the first year.")),
    )
    show_income: bool = option(
        False, Group.MONEY, since=1,
        words=lambda: (
            tr("Report income, also when aiming for timber"),
            tr("Adds each owner's income by year to the results and the prints.")),
    )
    price_thinning: float = number(
        20, Group.MONEY, within=(0, _MAX_MONEY), decimals=2, since=1, scope=Scope.MODEL,
        reach=Reach.GROWN, needs=_MONEY,
        words=lambda: (
            tr("Price of thinnings"), "€/m³",
            _price_tooltip()),
    )
    price_clearcut: float = number(
        40, Group.MONEY, within=(0, _MAX_MONEY), decimals=2, since=1, scope=Scope.MODEL,
        reach=Reach.GROWN, needs=_MONEY,
        words=lambda: (
            tr("Price of clear-cut wood"), "€/m³",
            _price_tooltip()),
    )
    price_salvage: float = number(
        15, Group.MONEY, within=(0, _MAX_MONEY), decimals=2, since=1, scope=Scope.MODEL,
        reach=Reach.BURNT, needs=_MONEY,
        words=lambda: (
            tr("Price of burnt wood"), "€/m³",
            _price_tooltip()),
    )
    price_classes: tuple[PriceClass, ...] = table(since=1)
    cost_m3: float = number(
        0, Group.MONEY, within=(0, _MAX_MONEY), decimals=2, since=1, reach=Reach.GROWN,
        needs=_MONEY,
        words=lambda: (
            tr("Cost by volume"), "€/m³",
            tr("What the owner pays for each m³ cut. It is 0 for timber sold standing.")),
    )
    cost_ha: float = number(
        0, Group.MONEY, within=(0, _MAX_MONEY), since=1, reach=Reach.GROWN, needs=_MONEY,
        words=lambda: (
            tr("Cost by area"), "€/ha",
            tr("What the owner pays for each hectare of any cut.")),
    )
    cost_replanting: float = number(
        0, Group.MONEY, within=(0, _MAX_MONEY), since=1, scope=Scope.MODEL, reach=Reach.GROWN,
        needs=_MONEY,
        words=lambda: (
            tr("Cost of replanting"), "€/ha",
            tr("Paid as well, in the year of a clear-cut or a salvage.")),
    )
    discount_rate: float = number(
        0.03, Group.MONEY, within=(0, 1), decimals=1, scale=100, since=1, reach=Reach.GROWN,
        needs=_MONEY,
        words=lambda: (
            tr("Discount rate"), tr("% a year"),
            tr("Later income is worth this much less for each year after the first.")),
    )
    mortality: float = number(
        0, Group.GROWTH, within=(0, 0.5), decimals=1, scale=100, since=1, reach=Reach.PINE,
        words=lambda: (
            tr("Mortality"), tr("% a year"),
            tr("The share of maritime pine's stems that die each year.")),
    )
    salvage_recovery: float = number(
        1, Group.GROWTH, within=(0, 1), scale=100, since=1, reach=Reach.BURNT,
        words=lambda: (
            tr("Burnt wood recovered"), "%",
            tr("The share of a burnt unit's volume that can still be sold.")),
    )
    model_min_age: float = number(
        12, Group.GROWTH, within=(0, 500), since=1, scope=Scope.MODEL, reach=Reach.MEASURED,
        words=lambda: (
            tr("Growth model holds from age"), tr("years"),
            tr("A younger stand stays in the plan, with a note that its figures are rough.")),
    )
    model_min_dg: float = number(
        10, Group.GROWTH, within=(0, 100), since=1, reach=Reach.MEASURED,
        words=lambda: (
            tr("Growth model holds from diameter"), "cm",
            tr("A stand with a smaller mean diameter stays in the plan, with a note that its "
               "figures are rough.")),
    )
    height_min_age: float = number(
        10, Group.GROWTH, within=(0, 500), since=1, reach=Reach.MEASURED,
        words=lambda: (
            tr("Height tells site index from age"), tr("years"),
            tr("A site index worked out from the height of a younger stand gets a note that it "
               "is unreliable.")),
    )
    young_stems: float = number(
        1600, Group.YOUNG, within=(0, 100_000), since=1, scope=Scope.MODEL, reach=Reach.MEASURED,
        words=lambda: (
            tr("Stems of a young stand"), tr("per ha"),
            tr("What a felled or unmeasured young pine stand has on reaching the age from "
               "which the growth model holds. With 0, nothing grows back.")),
    )
    young_basal_area: float = number(
        13, Group.YOUNG, within=(0, 100), decimals=1, since=1, scope=Scope.MODEL,
        reach=Reach.MEASURED,
        words=lambda: (
            tr("Basal area of a young stand"), "m²/ha",
            tr("Its basal area at that same age. With 0, a Galician model uses its own "
               "equation for a new stand, if it has one.")),
    )
    young_site_index: float = number(
        17, Group.YOUNG, within=(4, 40), decimals=1, since=1, scope=Scope.MODEL,
        reach=Reach.MEASURED,
        words=lambda: (
            tr("Site index where unknown"), "m",
            tr("For a young or burnt unit that has neither site index nor height.")),
    )
    wood_density: float = number(
        0.45, Group.CARBON, within=(0.1, 1.5), decimals=2, since=1, reach=Reach.GROWN,
        words=lambda: (
            tr("Wood density"), "t/m³",
            tr("The dry mass of a m³ of standing stems.")),
    )
    biomass_factor: float = number(
        1.6, Group.CARBON, within=(1, 5), decimals=2, since=1, reach=Reach.GROWN,
        words=lambda: (
            tr("Whole tree to stem"), "",
            tr("The mass of the trees, with branches and roots, over that of their stems.")),
    )
    carbon_share: float = number(
        0.47, Group.CARBON, within=(0, 1), scale=100, since=1, reach=Reach.GROWN,
        words=lambda: (
            tr("Carbon in dry wood"), "%",
            tr("The share of the dry mass that is carbon.")),
    )
    gap: float = number(
        0.001, Group.SEARCH, within=(0, 0.5), decimals=2, scale=100, since=1,
        words=lambda: (
            tr("Proven within"), "%",
            tr("The search ends when no plan can be better by more than this.")),
    )
    time_limit: float = number(
        60, Group.SEARCH, within=(0, 604_800), since=1,
        words=lambda: (
            tr("Time limit"), "s",
            tr("After this long the search ends with the best plan that it has. Reading and "
               "growing the units count too, but the search keeps at least a quarter.")),
    )
    own_rules: tuple[OwnRule, ...] = table(since=2)
    growth_model: Any = option(
        UsualModel(TAMEGA), Group.GROWTH, since=2,
        words=lambda: (
            tr("Growth model"),
            tr("For maritime pine, and for units with no species.")),
    )
    growth_factor: float = number(
        1, Group.GROWTH, within=(0, 3), decimals=2, since=2, scope=Scope.MODEL,
        reach=Reach.MEASURED, rank=-1,
        words=lambda: (
            tr("Growth factor"), "",
            tr("Each year, basal area grows by this times what its model gives. Yield curves "
               "are not changed.")),
    )
    cautious_factor: float | None = number(
        None, Group.GROWTH, within=(0, 3), decimals=2, when_on=SPANISH_FACTOR, since=2,
        scope=Scope.MODEL, reach=Reach.MEASURED, rank=-1,
        words=lambda: (
            tr("Cautious growth factor"), "",
            tr("The planned cuts are worked out again with this factor. Unless you set it, the "
               "paper's model takes 0.55, as on Spanish plots.")),
    )
    max_sdi: float = number(
        100, Group.GROWTH, within=(10, 1000), since=2, reach=Reach.PINE, rank=-1,
        words=lambda: (
            tr("Highest density of maritime pine (SDI)"), "%",
            tr("Where growth would take a stand past this, stems die instead.")),
    )
    even_flow: float | None = number(
        None, Group.SUSTAINED, within=(0, 10), decimals=1, scale=100, when_on=0.1, since=3,
        words=lambda: (
            tr("Even flow within"), "%",
            tr("Each year's cut, salvage aside, is within this share of the mean of those "
               "cuts. That mean is the allowable cut.")),
    )
    max_change_share: float | None = number(
        None, Group.SUSTAINED, within=(0, 10), decimals=1, scale=100, when_on=0.1, since=3,
        words=lambda: (
            tr("Largest yearly change, as a share"), "%",
            tr("Each year's cut, salvage aside, is within this share of the year before's, "
               "from the first year on.")),
    )
    allowable_cut: float | None = number(
        None, Group.SUSTAINED, within=(0, _MAX_M3), when_on=30_000, since=3,
        words=lambda: (
            tr("Allowable cut"), tr("m³ a year"),
            tr("No year's cut, salvage aside, is above this. Work out what the forest can keep "
               "up, and a short plan can then keep to it.")),
    )
    min_ending_carbon: float | None = number(
        None, Group.SUSTAINED, within=(0, _MAX_M3), when_on=100_000, since=3, rank=1,
        words=lambda: (
            tr("Carbon left at the end"), "t",
            tr("The living trees hold at least this much carbon after the last year's cuts. "
               "With fire risk, it holds for the expected stock.")),
    )
    value_ending_stock: bool = option(
        False, Group.MONEY, since=3, reach=Reach.GROWN,
        words=lambda: (
            tr("Value the timber left standing"),
            tr("Net present value also counts what each unit will earn after the plan, with no "
               "fire: its stand's best remaining cuts under its own rules and locks, and then "
               "the land. Land that may never be cut earns nothing.")),
    )
    fire_risk: float = number(
        0, Group.FIRE, within=(0, 1), decimals=2, scale=100, since=3,
        words=lambda: (
            tr("Chance of burning"), tr("% a year"),
            tr("For units with no figure of their own. The plan then aims for the most that "
               "can be expected. As examples only: from 1980 to 2000, ICNF recorded 2.6% of "
               "all land a year in Ribeira de Pena, and 1.7% in its district.")),
    )
# fmt: on
