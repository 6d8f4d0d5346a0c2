"""The variables of a harvest plan, and the sums of them that the rules speak of."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Hashable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..domain.scenarios.scenario import Scenario
from ..domain.stands.forest import Forest
from ..domain.treatments.prescription import Action
from .search.builder import Builder, Sum
from .search.program import Flags, Floats, Indices, Lazy, RowKind

# What a rule's row ties together. The search treats each kind in its own way.
WHOLE_FOREST = RowKind.GLOBAL
ONE_OWNER = RowKind.BLOCK
SALES = RowKind.CONDITIONAL  # a row that asks whether an owner sells


class SoftRow(NamedTuple):
    """A row that the closest plan may overstep, by up to `most`.

    Rows with the same `instance` count as one broken rule. The miss is the excess over `scale`;
    with no scale the rule is simply kept or broken, and its miss is 1.
    """

    row: int
    instance: Hashable
    scale: float | None
    most: float


class Sums(Builder, ABC):
    """What a rule on a forest's totals may speak of. An `owner` of None is the whole forest."""

    forest: Forest
    scenario: Scenario

    @abstractmethod
    def volume(self, period: int, owner: str | None = None) -> Sum:
        """The m³ cut in one period."""

    @abstractmethod
    def salvage(self) -> Sum:
        """The m³ salvaged in the first period."""

    @abstractmethod
    def green(self, period: int) -> Sum:
        """The m³ cut in one period in the whole forest, salvage aside."""

    @abstractmethod
    def mean_green(self) -> Sum:
        """The mean of those over the plan."""

    @abstractmethod
    def standing(self) -> Sum:
        """The m³ that can be expected to stand at the end."""

    @abstractmethod
    def stock(self, owner: str | None) -> Sum:
        """The part of those that is on land that may be clear-cut."""

    @abstractmethod
    def at_least_aged(self, owner: str | None, age: float, area: Floats, kind: RowKind) -> None:
        """Add a floor on the mean ending age. `area` is what each unit counts for."""

    def owns(self, owner: str | None) -> Flags:
        """Which units are this owner's. With None, all are."""
        return np.array([owner in (None, unit.owner) for unit in self.forest.units], dtype=bool)

    def may_break(self, instance: Hashable, scale: float | None, most: float = math.inf) -> None:
        """Let the closest plan overstep the row that was added last."""


class Model(Sums):
    """One variable for each prescription, in the forest's order, and one for each possible sale."""

    def __init__(self, forest: Forest, scenario: Scenario) -> None:
        self.forest, self.scenario = forest, scenario
        self.prescriptions = [each for options in forest.prescriptions for each in options]
        sizes = [len(options) for options in forest.prescriptions]
        super().__init__(sizes, np.array([each.value for each in self.prescriptions], dtype=float))
        self.unit: Indices = np.repeat(np.arange(len(sizes)), sizes)
        # Every treatment of every prescription.
        self._cuts = [cut for each in self.prescriptions for cut in each.treatments]
        counts = [len(each.treatments) for each in self.prescriptions]
        self.cut_variable: Indices = np.repeat(np.arange(len(counts)), counts)
        self.cut_period = np.array([cut.period for cut in self._cuts], dtype=np.intp)
        self._cut_m3 = np.array([cut.volume_m3 for cut in self._cuts], dtype=np.float64)
        self.lazy: Lazy | None = None
        self.soft_rows: list[SoftRow] = []
        self.due_row: int | None = None
        self.sales = self._sales()
        self.sells = {key: self.new_switch() for key in self.sales}

    def volume(self, period: int, owner: str | None = None) -> Sum:
        if owner is not None:
            return self.sales.get((owner, period), Sum.of([]))
        return self._sum(self.cut_period == period)

    def standing(self) -> Sum:
        return Sum.of(np.arange(len(self.unit)), [p.likely_ending_m3 for p in self.prescriptions])

    def stock(self, owner: str | None) -> Sum:
        counts = self.owns(owner) & [unit.may_be_clearcut for unit in self.forest.units]
        every = self.standing()
        return Sum(every.variables, every.weights * counts[self.unit])

    def at_least_aged(self, owner: str | None, age: float, area: Floats, kind: RowKind) -> None:
        surplus = np.array([each.ending_age for each in self.prescriptions]) - age
        self.at_least(Sum.of(np.arange(len(surplus)), area[self.unit] * surplus), 0, kind)

    def salvage(self) -> Sum:
        return self._sum((self.cut_period == 0) & self.is_cut(Action.SALVAGE))

    def green(self, period: int) -> Sum:
        return self._sum((self.cut_period == period) & self._is_green)

    def mean_green(self) -> Sum:
        m3 = np.bincount(self.cut_variable, self._cut_m3 * self._is_green, len(self.unit))
        return Sum.of(np.arange(len(m3)), m3 / self.scenario.years)

    @cached_property
    def _is_green(self) -> Flags:
        return ~self.is_cut(Action.SALVAGE)

    @property
    def changes_stand(self) -> Flags:
        return np.array([not cut.leaves_stand for cut in self._cuts], dtype=bool)

    def is_cut(self, action: Action) -> Flags:
        return np.array([cut.action is action for cut in self._cuts], dtype=bool)

    def may_break(self, instance: Hashable, scale: float | None, most: float = math.inf) -> None:
        self.soft_rows.append(SoftRow(self.row_count - 1, instance, scale, most))

    def only_if(self, prescriptions: Indices, switch: int) -> None:
        """None of these prescriptions is taken unless the switch says yes: a row for each unit."""
        of_unit = self.unit[prescriptions].tolist()
        row_of = {unit: row for row, unit in enumerate(sorted(set(of_unit)))}
        count = len(row_of)
        rows = np.array([*map(row_of.get, of_unit), *range(count)], dtype=np.intp)
        variables = np.array([*prescriptions.tolist(), *[switch] * count], dtype=np.intp)
        weights = np.array([1.0] * len(of_unit) + [-1.0] * count)
        self.each_at_most(rows, Sum(variables, weights), [0] * count, SALES)

    def choice(self, taken: Flags) -> list[int]:
        """Return the index of each unit's prescription in a solution."""
        variables = np.flatnonzero(taken[: len(self.unit)])
        return [int(i) for i in variables - np.searchsorted(self.unit, self.unit[variables])]

    def taken(self, choice: Sequence[int | None]) -> Flags:
        """The reverse of `choice`. A unit whose index is None takes nothing."""
        taken = np.zeros(len(self.program.value), dtype=bool)
        starts = self.program.group_starts.tolist()
        taken[[start + index for start, index in zip(starts, choice) if index is not None]] = True
        for key, yes in self.sells.items():
            taken[yes - (not taken[self.sales[key].variables].any())] = True
        return taken

    def _sum(self, cuts: Flags) -> Sum:
        return Sum(self.cut_variable[cuts], self._cut_m3[cuts])

    def _sales(self) -> dict[tuple[str, int], Sum]:
        """The m³ that an owner sells in a period, wherever that can be more than nothing."""
        owners, years, count = self.forest.owners, self.scenario.years, len(self.unit)
        numbers = {owner: number for number, owner in enumerate(owners)}
        owner = np.array([numbers[unit.owner] for unit in self.forest.units])
        sale = owner[self.unit[self.cut_variable]] * years + self.cut_period
        sold = self._cut_m3 > 0
        keys, entry = np.unique((sale * count + self.cut_variable)[sold], return_inverse=True)
        m3 = np.bincount(entry, self._cut_m3[sold], len(keys)).astype(np.float64)
        sales, starts = np.unique(keys // count, return_index=True)
        parts = zip(sales.tolist(), np.split(keys % count, starts[1:]), np.split(m3, starts[1:]))
        return {(owners[n // years], n % years): Sum(*terms) for n, *terms in parts}
