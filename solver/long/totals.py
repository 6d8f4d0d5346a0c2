"""The rules on a forest's totals, as rows over each owner's totals."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ...domain.scenarios.scenario import Scenario
from ...domain.stands.forest import Forest
from ...domain.stands.futures import AGE_AREA, ENDINGS, STANDING, STOCK
from ..model import Sums
from ..rules import RULES_ON_TOTALS, income_runs
from ..search.builder import Sum
from ..search.program import Floats, RowKind

_MOST_INCOME_WEIGHTS = 3_000_000  # the rows are dense, so with very many owners they are left out
_LEAST_SALE = 1e-3  # m³, that any sale is above


class Rows(NamedTuple):
    """Each row's sum is at most its limit. `weights` are by row, owner and total."""

    weights: Floats
    limits: Floats

    @classmethod
    def joined(cls, parts: Iterable[Rows]) -> Rows:
        return cls(*map(np.concatenate, zip(*parts)))


class Totals(Sums):
    """A variable for each of each owner's totals. An owner's `land` may stand for the forest."""

    def __init__(self, forest: Forest, scenario: Scenario, land: str | None = None) -> None:
        self.forest, self.scenario, self._land = forest, scenario, land
        self._shape = len(forest.owners), 2 * scenario.years + ENDINGS
        self._variable = np.arange(np.prod(self._shape)).reshape(self._shape)
        super().__init__([self._variable.size], np.zeros(self._variable.size))

    def rows(self) -> Rows:
        weights = self.program.dense().reshape(self.row_count, *self._shape)
        return Rows(weights, self.program.limit)

    def volume(self, period: int, owner: str | None = None) -> Sum:
        return self._sum([period, self.scenario.years + period], owner)

    def salvage(self) -> Sum:
        return self._sum([0])

    def green(self, period: int) -> Sum:
        return self._sum([self.scenario.years + period])

    def mean_green(self) -> Sum:
        years = self.scenario.years
        return 1 / years * self._sum(years + np.arange(years))

    def standing(self) -> Sum:
        return self._sum([STANDING])

    def stock(self, owner: str | None) -> Sum:
        return self._sum([STOCK], owner)

    def at_least_aged(self, owner: str | None, age: float, area: Floats, kind: RowKind) -> None:
        self.at_least(self._sum([AGE_AREA], owner), age * area.sum(), kind)

    def _sum(self, totals: ArrayLike, owner: str | None = None) -> Sum:
        land = self._land if owner is None else owner
        own = [land in (None, each) for each in self.forest.owners]
        return Sum.of(self._variable[own][:, np.asarray(totals)].ravel())


def rules_as_rows(forest: Forest, scenario: Scenario) -> Rows:
    """Every plan keeps these. Of the rules on sales, they hold that an income is a whole sale."""
    totals = Totals(forest, scenario)
    for rule in RULES_ON_TOTALS:
        rule(totals)
    runs = [*income_runs(totals)]
    is_affordable = len(runs) * len(forest.owners) * scenario.years <= _MOST_INCOME_WEIGHTS
    agreed = forest.agreed_sales(scenario)
    for earners, periods in runs if is_affordable else ():
        least = min(scenario.of(owner=owner).min_sale for owner in earners)
        least *= not any((owner, t) in agreed for owner in earners for t in periods)
        sales = (totals.volume(t, owner) for owner in earners for t in periods if t >= 0)
        totals.at_least(Sum.total(sales), max(least, _LEAST_SALE))
    return totals.rows()
