"""Every number of a scenario that the user can change: its name, unit, meaning and range.

The scenario checks itself against this table, and the dialog builds its fields from it.
"""

from __future__ import annotations

from .growth_models import SPANISH_FACTOR
from .limits import MAX_YEARS
from .setting import Group, Setting
from .text import tr

_MAX_M3 = 1e9
_MAX_MONEY = 100_000


def settings_by_group() -> dict[Group, list[Setting]]:
    return {
        Group.PLAN: _plan(),
        Group.SALES: _sales(),
        Group.SUSTAINED: _sustained(),
        Group.SILVICULTURE: _silviculture(),
        Group.OPENINGS: _openings(),
        Group.MONEY: _money(),
        Group.FIRE: _fire(),
        Group.GROWTH: _growth(),
        Group.YOUNG: _young(),
        Group.CARBON: _carbon(),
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
        Setting("max_change", tr("Largest yearly change (first step free)"), "m³",
                tr("The whole forest's cut rises or falls by at most this much from one year to "
                   "the next. The step out of the first year, with its salvage, is free."),
                0, _MAX_M3, when_on=10_000),
        Setting("min_flow", tr("Least cut in a year"), "m³",
                tr("The whole forest gives at least this much in every year, salvage included."),
                0, _MAX_M3, when_on=10_000),
        Setting("max_flow", tr("Most cut in a year"), "m³",
                tr("The whole forest gives at most this much in every year, salvage included."),
                0, _MAX_M3, when_on=100_000),
    ]


def _sustained() -> list[Setting]:
    return [
        Setting("even_flow", tr("Even flow within"), "%",
                tr("Each year's cut, salvage aside, is within this share of the mean of those "
                   "cuts. That mean is the allowable cut."),
                0, 10, decimals=1, scale=100, when_on=0.1),
        Setting("max_change_share", tr("Largest yearly change, as a share"), "%",
                tr("Each year's cut, salvage aside, is within this share of the year before's, "
                   "from the first year on."),
                0, 10, decimals=1, scale=100, when_on=0.1),
        Setting("allowable_cut", tr("Allowable cut"), tr("m³ a year"),
                tr("No year's cut, salvage aside, is above this. A sustained-yield plan finds "
                   "the figure, and a short plan can then keep to it."),
                0, _MAX_M3, when_on=30_000),
        Setting("min_ending_stock", tr("Timber left at the end"), "%",
                tr("The standing volume after the last year's cuts is at least this share of the "
                   "first year's, without burnt units. It keeps a plan from stripping the forest."),
                0, 10, scale=100, when_on=0.8),
        Setting("min_ending_carbon", tr("Carbon left at the end"), "t",
                tr("The living trees hold at least this much carbon after the last year's cuts."),
                0, _MAX_M3, when_on=100_000),
    ]


def _fire() -> list[Setting]:
    return [
        Setting("fire_risk", tr("Chance of burning"), tr("% a year"),
                tr("For units with no figure of their own. The plan then aims for the most that "
                   "can be expected. As examples only: from 1980 to 2000, ICNF recorded 2.6% of "
                   "all land a year in Ribeira de Pena, and 1.7% in its district."),
                0, 1, decimals=2, scale=100),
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
        Setting("due_years", tr("Treat a dense stand within"), tr("year(s)"),
                tr("A stand that becomes dense is thinned or felled at most this many years "
                   "later, and by the end of the plan."),
                0, 100, whole=True, when_on=1),
        Setting("wilson_factor", tr("Spacing after thinning (Wilson)"), "",
                tr("The distance between the trees left, as a share of the dominant height. "
                   "A larger factor thins harder."),
                0.05, 1, decimals=2),
    ]


def _openings() -> list[Setting]:
    return [
        Setting("max_opening", tr("Largest clear-cut"), "ha",
                tr("Neighbouring units that are open at the same time add up to at most this. "
                   "Enter the limit that applies to you: the figure shown is no legal one."),
                0, 1e5, decimals=1, when_on=50),
        Setting("green_up", tr("Open for (green-up)"), tr("years"),
                tr("A clear-cut counts as open for this long, the year of the cut included."),
                1, 100, whole=True),
        Setting("neighbour_gap", tr("Neighbours across gaps of"), "m",
                tr("Units whose boundaries run side by side this close are neighbours. "
                   "A corner is not enough."),
                0, 100, decimals=1),
    ]


def _money() -> list[Setting]:
    price = tr("What a buyer pays for a m³. The figure that comes with the plugin is an example.")
    return [
        Setting("price_thinning", tr("Price of thinnings"), "€/m³", price,
                0, _MAX_MONEY, decimals=2),
        Setting("price_clearcut", tr("Price of clear-cut wood"), "€/m³", price,
                0, _MAX_MONEY, decimals=2),
        Setting("price_salvage", tr("Price of burnt wood"), "€/m³", price,
                0, _MAX_MONEY, decimals=2),
        Setting("cost_m3", tr("Cost by volume"), "€/m³",
                tr("What the owner pays for each m³ cut. It is 0 for timber sold standing."),
                0, _MAX_MONEY, decimals=2),
        Setting("cost_ha", tr("Cost by area"), "€/ha",
                tr("What the owner pays for each hectare of any cut."),
                0, _MAX_MONEY),
        Setting("cost_replanting", tr("Cost of replanting"), "€/ha",
                tr("Paid as well, in the year of a clear-cut or a salvage."),
                0, _MAX_MONEY),
        Setting("discount_rate", tr("Discount rate"), tr("% a year"),
                tr("Later income is worth this much less for each year after the first."),
                0, 1, decimals=1, scale=100),
    ]


def _carbon() -> list[Setting]:
    return [
        Setting("wood_density", tr("Wood density"), "t/m³",
                tr("The dry mass of a m³ of standing stems."),
                0.1, 1.5, decimals=2),
        Setting("biomass_factor", tr("Whole tree to stem"), "",
                tr("The mass of the trees, with branches and roots, over that of their stems."),
                1, 5, decimals=2),
        Setting("carbon_share", tr("Carbon in dry wood"), "%",
                tr("The share of the dry mass that is carbon."),
                0, 1, scale=100),
    ]


def _growth() -> list[Setting]:
    return [
        Setting("growth_factor", tr("Growth factor"), "",
                tr("Each year, basal area grows by this times what its model gives. Yield curves "
                   "are not changed."),
                0, 3, decimals=2),
        Setting("cautious_factor", tr("Cautious growth factor"), "",
                tr("The planned cuts are worked out again with this factor. Unless you set it, "
                   "the paper's model takes 0.55, as on Spanish plots."),
                0, 3, decimals=2, when_on=SPANISH_FACTOR),
        Setting("max_sdi", tr("Highest density of maritime pine (SDI)"), "%",
                tr("Where growth would take a stand past this, stems die instead."),
                10, 1000),
        Setting("mortality", tr("Mortality"), tr("% a year"),
                tr("The share of maritime pine's stems that die each year."),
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
                tr("Its basal area at that same age. With 0, a Galician model uses its own "
                   "equation for a new stand, if it has one."),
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
