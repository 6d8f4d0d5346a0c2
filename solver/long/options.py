"""The options of a long plan's units: sequences from the network, and any listed prescriptions."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np

from ...domain.plans.plan import Cut
from ...domain.scenarios.scenario import Scenario
from ...domain.stands.forest import Forest
from ...domain.stands.futures import AGE_AREA, ENDINGS, STANDING, STOCK, Futures, Sequences
from ...domain.treatments.prescription import FELL, THIN, Action, Prescription
from ..search.program import Floats, Indices


def joined(parts: Iterable[Sequences]) -> Sequences:
    return Sequences(*map(np.concatenate, zip(*parts)))


def taken(sequences: Sequences, rows: Indices) -> Sequences:
    return Sequences(*(column[rows] for column in sequences))


def distinct(sequences: Sequences) -> tuple[Sequences, Indices]:
    """Return each one once, in the order of their kinds, and the place of each among those."""
    table = np.ascontiguousarray(np.column_stack([sequences.kind, sequences.steps]).astype(">u4"))
    keys = table.view(f"V{table.shape[1] * 4}")[:, 0]
    _, first, place = np.unique(keys, return_index=True, return_inverse=True)
    return taken(sequences, first), place


class Options:
    """Each unit is of a `kind`, and takes `size` times one of that kind's sequences.

    A unit with listed prescriptions is a kind by itself, and a sequence's first step is then the
    index of one. The totals here begin with each year's salvage, and go on as the network's do.
    """

    def __init__(self, forest: Forest, futures: Futures, scenario: Scenario) -> None:
        self._forest, self._futures, self._scenario = forest, futures, scenario
        self.width = 2 * scenario.years + ENDINGS
        self._grown = int(futures.kinds.max()) + 1
        self._is_listed = futures.kinds < 0
        self._listed_units = np.flatnonzero(self._is_listed)
        self.kind = np.where(
            self._is_listed, self._grown + np.cumsum(self._is_listed) - 1, futures.kinds
        )
        self.size = np.where(self._is_listed, 1, [unit.area_ha for unit in forest.units])
        self.kind_size = np.bincount(self.kind, self.size)
        numbers = {owner: number for number, owner in enumerate(forest.owners)}
        self.owner = np.zeros(len(self.kind_size), dtype=np.intp)
        self.owner[self.kind] = [numbers[unit.owner] for unit in forest.units]
        self._salvage = np.zeros((self._grown, scenario.years))
        has_salvage = [unit.burnt or unit.sells_dead_timber for unit in forest.units]
        for row in np.flatnonzero(has_salvage & ~self._is_listed).tolist():
            cuts = forest.prescriptions[row][0].treatments
            self._salvage[self.kind[row], 0] = cuts[0].volume_m3 / self.size[row] if cuts else 0
        self._listed = self._listed_sequences()

    def best(self, prices: Floats, weight: float = 1) -> Sequences:
        """Each kind's most profitable sequence. The prices are by owner and total."""
        grown = self._futures.priced(prices[:, self._scenario.years :], weight).best()
        listed = self._listed
        order = np.lexsort((-self.profits(listed, prices, weight), listed.kind))
        best = order[np.diff(listed.kind[order], prepend=-1) > 0]
        return joined([self._widened(grown), taken(listed, best)])

    def near_best(self, prices: Floats, most: int) -> tuple[Sequences, float]:
        """Up to so many of each kind's best, and the least profit that any other loses."""
        grown, loss = self._futures.priced(prices[:, self._scenario.years :]).near_best(most)
        return joined([self._widened(grown), self._listed]), loss

    def profits(self, sequences: Sequences, prices: Floats, weight: float = 1) -> Floats:
        costs = (sequences.totals * prices[self.owner[sequences.kind]]).sum(axis=1)
        return np.asarray(weight * sequences.value - costs)

    def of_cuts(self, cuts: Iterable[Cut]) -> Sequences:
        """Each unit's sequence with these cuts. Its value is -inf if it has no such one."""
        scenario, forest = self._scenario, self._forest
        by_unit = defaultdict(list)
        for cut in (each for each in cuts if not each.leaves_stand):
            by_unit[cut.unit].append((cut.year - scenario.start_year, cut.action))
        steps = np.zeros((len(forest.units), scenario.years), dtype=np.int32)
        for row, unit in enumerate(forest.units):
            for period, action in (c for c in by_unit[unit.code] if 0 <= c[0] < scenario.years):
                steps[row, period] = THIN if action is Action.THINNING else FELL
        grown = np.flatnonzero(~self._is_listed)
        parts = [self._widened(self._futures.followed(self.kind[grown], steps[grown]))]
        for row in self._listed_units.tolist():
            own, wanted = (
                np.flatnonzero(self._listed.kind == self.kind[row]),
                by_unit[forest.units[row].code],
            )
            same = [
                [t[:2] for t in p.treatments] == sorted(wanted) for p in forest.prescriptions[row]
            ]
            found = taken(
                self._listed, own[[np.argmax(np.where(same, self._listed.value[own], -np.inf))]]
            )
            parts.append(found if any(same) else found._replace(value=np.array([-np.inf])))
        return taken(joined(parts), np.argsort(np.concatenate([grown, self._listed_units])))

    def locked_cuts_alone(self) -> Sequences:
        """For each kind that is locked to a cut, that cut alone in each year that the lock allows.

        They open the least, whatever deadlines they miss, so a closest plan may need them.
        """
        calendar, wanted = self._scenario.calendar, set()
        for unit, kind in zip(self._forest.units, self._futures.kinds.tolist()):
            if kind >= 0 and unit.lock and unit.lock.action and not unit.burnt:
                step = THIN if unit.lock.action is Action.THINNING else FELL
                periods = (t for t, year in enumerate(calendar) if unit.lock.year in (None, year))
                wanted |= {(kind, period, step) for period in periods}
        kinds, when, what = np.array(sorted(wanted), dtype=np.intp).reshape(-1, 3).T
        steps = np.zeros((len(kinds), len(calendar)), dtype=np.int32)
        steps[np.arange(len(kinds)), when] = what
        return self._widened(self._futures.followed(kinds, steps))

    def prescriptions(self, units: Indices, sequences: Sequences) -> list[list[Prescription]]:
        """For each unit of the forest, those of the sequences that `units` says are its own."""
        is_grown = ~self._is_listed[units]
        found = [
            *map(list, self._futures.prescriptions(units[is_grown], sequences.steps[is_grown]))
        ]
        for row, index in zip(units[~is_grown].tolist(), sequences.steps[~is_grown, 0].tolist()):
            found[row].append(self._forest.prescriptions[row][index])
        return found

    def _widened(self, grown: Sequences) -> Sequences:
        totals = np.hstack([self._salvage[grown.kind], grown.totals])
        return grown._replace(steps=grown.steps.astype(np.int32), totals=totals)

    def _listed_sequences(self) -> Sequences:
        forest, years = self._forest, self._scenario.years
        every: Sequence[tuple[int, int, Prescription]] = [
            (row, index, each)
            for row in self._listed_units.tolist()
            for index, each in enumerate(forest.prescriptions[row])
        ]
        steps, totals = np.zeros((len(every), years), np.int32), np.zeros((len(every), self.width))
        for at, (row, index, each) in enumerate(every):
            unit, steps[at, 0] = forest.units[row], index
            for cut in each.treatments:
                totals[at, cut.period + years * (cut.action is not Action.SALVAGE)] += cut.volume_m3
            totals[at, STANDING] = each.likely_ending_m3
            totals[at, STOCK] = each.likely_ending_m3 * unit.may_be_clearcut
            totals[at, AGE_AREA] = (
                each.ending_age * unit.area_ha * unit.counts_in_mean_age(self._scenario)
            )
        kinds = self.kind[[row for row, _, _ in every]]
        return Sequences(kinds, steps, np.array([each.value for _, _, each in every]), totals)
