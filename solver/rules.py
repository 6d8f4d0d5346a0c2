"""The rules that tie units together, one function each.

Ages, density, the interval and salvage concern one unit alone: every prescription keeps them.
Each row says what it ties together: WHOLE_FOREST, ONE_OWNER or SALES. What has been cut already
in the first year is a constant, and so moves the limits of that year's rows.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator

import numpy as np

from ..domain.scenarios.options import Income
from ..domain.scenarios.scenario import Scenario
from ..domain.stands.forest import Forest
from ..domain.treatments.prescription import Action
from .model import ONE_OWNER, SALES, WHOLE_FOREST, Model, Sums
from .openings import Openings
from .search.builder import Sum
from .search.program import RowKind


def due(model: Model) -> None:
    """A dense stand is treated by its deadline."""
    missed = [len(each.missed_deadlines) for each in model.prescriptions]
    model.due_row = model.row_count
    model.at_most(Sum.of(np.arange(len(missed)), missed), 0, WHOLE_FOREST)


def min_sale(model: Model) -> None:
    """What an owner sells in a year is nothing, or enough to draw a logger."""
    agreed = model.forest.agreed_sales(model.scenario)
    for key, sale in model.sales.items():
        sells = model.sells[key]
        asked = 0 if key in agreed else model.scenario.of(owner=key[0]).min_sale
        least = max(asked, sale.weights.min())
        # A cut that is a sale by itself counts as just enough, which tightens the bound.
        enough = Sum(sale.variables, np.minimum(sale.weights, least))
        model.at_least(enough - Sum.of(sells, least), 0, SALES)
        if least > sale.weights.min():
            model.may_break(("min_sale", key), scale=least, most=least - sale.weights.min())
        model.only_if(sale.variables[sale.weights < least], sells)


def income(model: Model) -> None:
    """Each owner, or under joint management some owner, sells in any run of so many years."""
    for earners, periods in income_runs(model):
        keys = [(owner, period) for owner in earners for period in periods]
        model.at_least(Sum.of([model.sells[key] for key in keys if key in model.sells]), 1, SALES)
        model.may_break(("income", earners[0], periods.start), scale=None)


def income_runs(model: Sums) -> Iterator[tuple[list[str], range]]:
    """The owners of whom one must sell, and in which periods. Some may be before the plan."""
    scenario, owners, past = model.scenario, model.forest.owners, model.forest.past
    if scenario.income is Income.NONE:
        return
    is_joint = scenario.income is Income.SOME_OWNER
    for earners in [owners] if is_joint else [[owner] for owner in owners]:
        run = (scenario if is_joint else scenario.of(owner=earners[0])).income_years
        earliest = max(past.first_year - scenario.start_year, 1 - run) if past else 0
        if any(model.forest.done_m3(0, owner) for owner in earners):
            earliest = 1
        for first in range(earliest, scenario.years - run + 1):
            before = range(scenario.start_year + first, scenario.start_year)
            if not (past and any((o, year) in past.sales for o in earners for year in before)):
                yield earners, range(first, first + run)


def max_change(model: Sums) -> None:
    """The yearly cut changes by no more than a limit, but for the steps that are free."""
    limit = model.scenario.max_change
    if limit is None:
        return
    scenario, past, done = model.scenario, model.forest.past, model.forest.done_m3
    for period in range(model.forest.first_bound_step(scenario.start_year), scenario.years):
        change = model.volume(period) - model.volume(period - 1)
        last_year, leeway = (past.last_m3 or 0, past.leeway_m3) if past and period == 0 else (0, 0)
        known = last_year + done(period - 1) - done(period)
        for step, room in ((change, limit + known + leeway), (-change, limit - known)):
            model.at_most(step, room, WHOLE_FOREST)
            model.may_break(("max_change", period), scale=max(limit, 1))


def ending_age(model: Sums) -> None:
    """The mean age in the last year, weighted by area, reaches a floor."""
    for owner, rules, kind in _lands(model):
        if rules.min_ending_age is not None:
            units = model.forest.units
            area = np.array([u.area_ha * u.counts_in_mean_age(rules) for u in units]) * model.owns(
                owner
            )
            model.at_least_aged(owner, rules.min_ending_age, area, kind)
            model.may_break(
                ("ending_age", owner), scale=max(rules.min_ending_age * area.sum(), 1e-9)
            )


def flow(model: Sums) -> None:
    """Each year's cut lies within a lower and an upper bound."""
    for owner, rules, kind in _lands(model):
        least, most = rules.min_flow, rules.max_flow
        for period in range(rules.years):
            done = model.forest.done_m3(period, owner)
            if least is not None:
                model.at_least(model.volume(period, owner), least - done, kind)
                model.may_break(("min_flow", owner, period), scale=max(least, 1))
            if most is not None:
                model.at_most(model.volume(period, owner), max(most - done, 0), kind)
                model.may_break(("max_flow", owner, period), scale=max(most, 1))


def non_declining(model: Sums) -> None:
    """No year gives less than the one before, the first year's salvage aside."""
    past = model.forest.past
    if model.scenario.non_declining and past and past.last_green_m3 is not None:
        model.at_least(model.volume(0), past.last_green_m3 - model.forest.done_m3(0), WHOLE_FOREST)
        model.may_break(("non_declining", 0), scale=model.forest.scale_m3)
    for period in range(1, model.scenario.years) if model.scenario.non_declining else ():
        before = model.volume(period - 1) - (model.salvage() if period == 1 else Sum.of([]))
        model.at_most(before - model.volume(period), -_done_green(model, period - 1), WHOLE_FOREST)
        model.may_break(("non_declining", period), scale=model.forest.scale_m3)


def ending_stock(model: Sums) -> None:
    """A share of the first year's volume is there at the end, on land that may be clear-cut."""
    for owner, rules, kind in _lands(model):
        if floor := (rules.min_ending_stock or 0) * model.forest.starting_stock(owner):
            model.at_least(model.stock(owner), floor, kind)
            model.may_break(("ending_stock", owner), scale=floor)


def ending_carbon(model: Sums) -> None:
    """The trees that are left at the end hold enough carbon."""
    if floor := model.scenario.min_ending_carbon:
        model.at_least(model.scenario.carbon_per_m3 * model.standing(), floor, WHOLE_FOREST)
        model.may_break("ending_carbon", scale=floor)


def even_flow(model: Sums) -> None:
    """Each year's cut, salvage aside, is near the mean of those cuts."""
    if (share := model.scenario.even_flow) is not None:
        mean = model.mean_green(), _done_green(model, 0) / model.scenario.years
        for period in range(model.scenario.years):
            _near(model, period, mean, share, ("even_flow", period))


def max_change_share(model: Sums) -> None:
    """Each year's cut, salvage aside, is near that of the year before."""
    share, past = model.scenario.max_change_share, model.forest.past
    if share is None:
        return
    if past and (last_year := past.last_green_m3) is not None:
        for sign, level in ((1, last_year + past.leeway_m3), (-1, last_year)):
            room = (sign + share) * level - sign * _done_green(model, 0)
            model.at_most(sign * model.green(0), room, WHOLE_FOREST)
            model.may_break(("max_change_share", 0), scale=model.forest.scale_m3)
    for t in range(1, model.scenario.years):
        before = model.green(t - 1), _done_green(model, t - 1)
        _near(model, t, before, share, ("max_change_share", t))


def allowable_cut(model: Sums) -> None:
    """No year's cut, salvage aside, is above the allowable cut."""
    most = model.scenario.allowable_cut
    if most is None:
        return
    for period in range(model.scenario.years):
        model.at_most(model.green(period), max(most - _done_green(model, period), 0), WHOLE_FOREST)
        model.may_break(("allowable_cut", period), scale=max(most, 1))


def max_opening(model: Model) -> None:
    """No patch of open units is too large. Sets too many to list are forbidden as they turn up."""
    if model.scenario.limits_openings:
        openings = Openings(model)
        for rows in openings.forbidden():
            model.each_at_most(*rows, RowKind.LOCAL)
        model.lazy = None if openings.are_all_listed else openings.broken_by
        model.tight_form = None if model.scenario.no_adjacent else openings.tight_form


def _done_green(model: Sums, period: int) -> float:
    return model.forest.done_m3(period, with_salvage=False)


def _near(
    model: Sums, period: int, level: tuple[Sum, float], share: float, instance: Hashable
) -> None:
    """Hold a period's cut, salvage aside, near a level, which is a sum plus a constant."""
    cut, done, (planned, known) = model.green(period), _done_green(model, period), level
    above = cut - (1 + share) * planned, (1 + share) * known - done
    below = (1 - share) * planned - cut, done - (1 - share) * known
    for excess, room in (above, below):
        model.at_most(excess, room, WHOLE_FOREST)
        model.may_break(instance, scale=model.forest.scale_m3)


def _lands(model: Sums) -> Iterator[tuple[str | None, Scenario, RowKind]]:
    """The whole forest, and then each owner that has bounds or floors of its own."""
    yield None, model.scenario, WHOLE_FOREST
    for owner in (each for each in model.scenario.bound_owners if each in model.forest.owners):
        yield owner, model.scenario.of(owner=owner), ONE_OWNER


# Those that speak only of totals also give a long plan its prices, and so tighten its bound.
RULES_ON_TOTALS = (
    max_change,
    ending_age,
    flow,
    non_declining,
    ending_stock,
    ending_carbon,
    even_flow,
    max_change_share,
    allowable_cut,
)
RULES: tuple[Callable[[Model], None], ...] = (due, min_sale, income, *RULES_ON_TOTALS, max_opening)


def build_model(forest: Forest, scenario: Scenario) -> Model:
    model = Model(forest, scenario)
    model.labels = np.zeros((len(model.unit), scenario.years), dtype=np.uint8)
    cuts, labels = model.changes_stand, 1 + model.is_cut(Action.THINNING)
    model.labels[model.cut_variable[cuts], model.cut_period[cuts]] = labels[cuts]
    for rule in RULES:
        rule(model)
    return model
