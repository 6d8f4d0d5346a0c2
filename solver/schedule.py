"""A choice of prescriptions, and the sums of it that the rules speak of."""

from __future__ import annotations

import math
import operator
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..domain.plans.plan import Opening, Supply
from ..domain.scenarios.scenario import Scenario
from ..domain.stands.forest import Forest
from ..domain.stands.unit import Unit
from ..domain.treatments.prescription import Action, Prescription, Treatment

# Floating-point noise in a sum, far below anything that can be measured in a forest.
NOISE = 1e-6


class Ending(NamedTuple):
    """What is left on some land in the last year. `age_area` is the sum of hectares times age.

    `likely_m3` allows for fire, and `stock_m3` is the part of that on land that may be clear-cut.
    """

    volume_m3: float
    area_ha: float
    age_area: float
    likely_m3: float = 0
    stock_m3: float = 0

    @property
    def mean_age(self) -> float | None:
        return self.age_area / self.area_ha if self.area_ha else None


class Schedule:
    """One prescription for each unit. `sold` is in m³ by owner and year, and `volume` by year.

    `green` is the volume by year without salvage. Those three have only the plan's own cuts.
    The rules also count what is `done`: the m³ that each owner has cut already in the first year.
    `endings` has the whole forest's under None, and that of each owner with bounds of its own.
    """

    def __init__(self, forest: Forest, scenario: Scenario, chosen: Sequence[Prescription]) -> None:
        self.forest, self.scenario, self.chosen = forest, scenario, chosen
        self.by_unit = list(zip(forest.units, chosen))
        self.owners = forest.owners
        self.sold: dict[tuple[str, int], float] = defaultdict(float)
        self.volume: dict[int, float] = dict.fromkeys(scenario.calendar, 0.0)
        self.green = dict(self.volume)
        for unit, year, treatment in self.cuts():
            self.sold[unit.owner, year] += treatment.volume_m3
            self.volume[year] += treatment.volume_m3
            self.green[year] += treatment.volume_m3 * (treatment.action is not Action.SALVAGE)
        self.salvage_m3 = math.fsum(_salvage_m3(each) for each in chosen if each.treatments)
        self.done: dict[str, float] = {}
        self.done_green_m3 = 0.0
        for unit in (each for each in forest.units if any(each.done_m3)):
            self.done[unit.owner] = self.done.get(unit.owner, 0) + sum(unit.done_m3)
            self.done_green_m3 += unit.done_m3[0]
        # The owners and years whose sale has its buyer, however small it is.
        self.agreed = {(u.owner, u.lock.year) for u in forest.units if u.is_sold and u.lock}
        self.agreed |= {(owner, scenario.start_year) for owner in self.done}
        self.has_salvage = any(
            unit.burnt or unit.done_m3[1] or (each.treatments and each.treatments[0].leaves_stand)
            for unit, each in self.by_unit
        )
        self._changed: dict[int, Prescription] = {}
        self.endings: dict[str | None, Ending] = {None: self._ending(self.by_unit)}
        for owner in (each for each in scenario.bound_owners if each in self.owners):
            self.endings[owner] = self._ending([p for p in self.by_unit if p[0].owner == owner])

    @property
    def ending_m3(self) -> float:
        return self.endings[None].volume_m3

    @property
    def counted_volume(self) -> dict[int, float]:
        """`volume` with what is done."""
        first = self.scenario.start_year
        return {**self.volume, first: self.volume[first] + sum(self.done.values())}

    @property
    def counted_green(self) -> dict[int, float]:
        """`green` with what is done."""
        first = self.scenario.start_year
        return {**self.green, first: self.green[first] + self.done_green_m3}

    @property
    def mean_green_m3(self) -> float:
        return math.fsum(self.counted_green.values()) / len(self.green)

    def done_in(self, year: int, owner: str | None = None) -> float:
        if year != self.scenario.start_year:
            return 0
        return sum(self.done.values()) if owner is None else self.done.get(owner, 0)

    def supplies(self) -> dict[str | None, Supply]:
        """That of each owner's land, and under None the whole forest's."""
        lands: dict[str | None, list[tuple[Unit, Prescription]]] = {o: [] for o in self.owners}
        for pair in self.by_unit:
            lands[pair[0].owner].append(pair)
        return {
            name: self._supply(name, land) for name, land in {None: self.by_unit, **lands}.items()
        }

    @property
    def value(self) -> float:
        return math.fsum(each.value for each in self.chosen)

    def cuts(self) -> Iterator[tuple[Unit, int, Treatment]]:
        for unit, prescription in self.by_unit:
            for treatment in prescription.treatments:
                yield unit, self.scenario.start_year + treatment.period, treatment

    def mean_ending_age(self) -> float | None:
        return self.endings[None].mean_age

    def oldest_ending_ages(self) -> dict[str, float]:
        oldest = dict.fromkeys(self.owners, 0.0)
        for unit, prescription in self.by_unit:
            oldest[unit.owner] = max(oldest[unit.owner], prescription.ending_age)
        return oldest

    def openings(self, with_sales: bool = True) -> Iterator[Opening]:
        """Each year's patches of open units that hold a planned clear-cut, or else a sold one."""
        units, scenario = self.forest.units, self.scenario
        in_view = self._changed or dict(enumerate(self.chosen))
        starts = sorted(
            (period, index)
            for index, each in in_view.items()
            for period in self._open_in(each, None if with_sales else self.sold_year(units[index]))
        )
        seen: set[tuple[int, int]] = set()
        for period, start in starts:
            if (period, start) not in seen:
                patch = self._patch(start, period)
                seen.update((period, index) for index in patch)
                area = math.fsum(units[index].area_ha for index in patch)
                codes = tuple(units[index].code for index in sorted(patch))
                yield Opening(scenario.start_year + period, area, codes)

    def what_if(self, index: int, other: Prescription) -> Schedule:
        """Give one unit another prescription, and keep in view only what that can affect."""
        unit, old = self.by_unit[index]
        view = object.__new__(Schedule)
        vars(view).update(vars(self))
        view.by_unit, view.owners = [(unit, other)], [unit.owner]
        view.sold = {(unit.owner, y): self.sold.get((unit.owner, y), 0.0) for y in self.volume}
        view.volume, view.green = dict(self.volume), dict(self.green)
        for sign, prescription in ((-1, old), (1, other)):
            for cut in prescription.treatments:
                year, m3 = self.scenario.start_year + cut.period, sign * cut.volume_m3
                view.sold[unit.owner, year] = _without_noise(view.sold[unit.owner, year] + m3)
                view.volume[year] = _without_noise(view.volume[year] + m3)
                view.green[year] += m3 * (cut.action is not Action.SALVAGE)
        view._changed = {index: other}
        view.salvage_m3 += _salvage_m3(other) - _salvage_m3(old)
        older = self._weight(unit) * (other.ending_age - old.ending_age)
        more = other.likely_ending_m3 - old.likely_ending_m3
        change = (other.ending_m3 - old.ending_m3, 0, older, more, more * _may_be_felled(unit))
        view.endings = {
            land: Ending(*map(operator.add, ending, change))
            for land, ending in self.endings.items()
            if land in (None, unit.owner)
        }
        return view

    @staticmethod
    def sold_year(unit: Unit) -> int | None:
        """Not `Unit.sale_period`, which the rules use."""
        return unit.lock.year if unit.is_sold and unit.lock else None

    def _open_in(self, prescription: Prescription, but_for_year: int | None = None) -> set[int]:
        years, green_up = self.scenario.years, self.scenario.green_up
        every = (cut.period for cut in prescription.treatments if cut.action is Action.CLEARCUT)
        cuts = (period for period in every if self.scenario.start_year + period != but_for_year)
        return {t for cut in cuts for t in range(cut, min(cut + green_up, years))}

    def _patch(self, start: int, period: int) -> set[int]:
        """Not `Forest.patch`, which the rules use: the audit must not share their mistakes."""
        patch, edge = {start}, [start]
        while edge:
            for index in self.forest.neighbours[edge.pop()]:
                prescription = self._changed.get(index, self.chosen[index])
                is_young = period < self.forest.units[index].years_still_open(self.scenario)
                if index not in patch and (is_young or period in self._open_in(prescription)):
                    patch.add(index)
                    edge.append(index)
        return patch

    def _weight(self, unit: Unit) -> float:
        """The hectares with which the unit counts in the mean age."""
        counts = self.scenario.ending_age_counts_salvage or not (unit.burnt or unit.was_salvaged)
        return unit.area_ha if counts and unit.has_age else 0.0

    def _supply(self, owner: str | None, land: Sequence[tuple[Unit, Prescription]]) -> Supply:
        forest, years = self.forest, self.scenario.years
        start = forest.starting_m3 if owner is None else forest.starting_by_owner.get(owner, 0)
        end = math.fsum(each.ending_m3 for _, each in land)
        cut = math.fsum(_green_m3(each) for _, each in land if each.treatments)
        is_known = years > 1 and not any(unit.is_simulated for unit, _ in land)
        growth = (end + cut - start) / years if is_known else None
        return Supply(cut / years, growth, start, end)

    def _ending(self, land: Sequence[tuple[Unit, Prescription]]) -> Ending:
        weights = [self._weight(unit) for unit, _ in land]
        age_area = math.fsum(w * each.ending_age for w, (_, each) in zip(weights, land))
        likely = [each.likely_ending_m3 for _, each in land]
        stock = math.fsum(m3 for m3, (unit, _) in zip(likely, land) if _may_be_felled(unit))
        drawn = math.fsum(each.ending_m3 for _, each in land)
        return Ending(drawn, math.fsum(weights), age_area, math.fsum(likely), stock)


def _may_be_felled(unit: Unit) -> bool:
    """Not `Unit.may_be_clearcut`, which the rules use."""
    return unit.operable and not unit.is_kept and str(unit.lock) not in ("keep", "no clearcut")


def _salvage_m3(prescription: Prescription) -> float:
    first = (cut for cut in prescription.treatments if cut.period == 0)
    return sum(cut.volume_m3 for cut in first if cut.action is Action.SALVAGE)


def _green_m3(prescription: Prescription) -> float:
    return sum(c.volume_m3 for c in prescription.treatments if c.action is not Action.SALVAGE)


def _without_noise(volume: float) -> float:
    return volume if volume > NOISE else 0.0
