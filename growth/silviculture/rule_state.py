"""What the ages, the density, the interval and the deadlines allow a stand, year by year."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...domain.scenarios.scenario import Scenario
from ...domain.stands.unit import AGE_DECIMALS, Unit
from ...domain.treatments.prescription import FELL, THIN, WAIT
from ..models.common.stands import ArrayTable, Flags, Indices, Stands, Yield

_NEVER = 10**6  # years


class Choices(NamedTuple):
    """This year's choices for each stand.

    Waiting `misses` a deadline, and leads to the state `waited`. In a plan's last year every
    deadline falls due, so waiting then `misses_if_last`.
    """

    thin: Flags
    fell: Flags
    misses: Flags
    misses_if_last: Flags
    waited: RuleState


@dataclass(frozen=True)
class RuleState(ArrayTable):
    """What a stand's own rules remember at the start of a year.

    A lock clears `may_thin` or `may_fell`. `choices` does not apply those, since a cut that is
    forbidden by a lock still sets a deadline, which the lock then excuses. A stand that is
    sold rests until its sale, and may then take that cut alone, whatever the other rules say.
    """

    rest: Indices  # the years until it may be cut again
    deadlines: Flags  # by stand, and by the years from now in which one falls
    had_chance: Flags  # to be cut, since its last cut
    is_overdue: Flags
    fits: Flags  # within the largest clear-cut
    may_thin: Flags
    may_fell: Flags
    sold: Indices  # the step that is sold for the year in which its rest ends, or WAIT

    @classmethod
    def at_start(cls, units: Sequence[Unit], scenario: Scenario) -> RuleState:
        wait = scenario.due_years
        deadlines = np.zeros((len(units), 0 if wait is None else wait + 1), dtype=bool)
        for row, unit in enumerate(units):
            if unit.dense_since is not None and wait is not None:
                dense = np.arange(unit.dense_since - scenario.start_year, 0)
                deadlines[row, np.maximum(dense + wait, 0)] = True
        is_kept = [bool(u.lock and u.lock.keeps_standing) for u in units]
        rest = np.array([u.first_free_period(scenario) if u.operable else _NEVER for u in units])
        sold = np.full(len(units), WAIT)
        for row, unit in enumerate(units):
            period = unit.sale_period(scenario)
            if period is not None and period >= 0 and unit.is_ever_cut:
                rest[row], sold[row] = period, THIN if unit.sold_felling(scenario) is None else FELL
        return cls(
            rest=rest,
            deadlines=deadlines,
            had_chance=np.zeros(len(units), dtype=bool),
            is_overdue=np.zeros(len(units), dtype=bool),
            fits=np.array([not unit.is_too_large(scenario) for unit in units], dtype=bool),
            may_thin=np.array([unit.is_ever_cut for unit in units]) & ~np.array(is_kept),
            may_fell=np.array([unit.may_be_clearcut for unit in units], dtype=bool),
            sold=sold,
        )

    def choices(self, stands: Stands, now: Yield) -> Choices:
        scenario, age, is_free = stands.scenario, stands.age.round(AGE_DECIMALS), self.rest <= 0
        is_old_enough = age >= scenario.min_thin_age
        thin = is_free & now.can_thin & is_old_enough & (age <= scenario.max_thin_age)
        fell = is_free & self.fits & (age >= stands.felling_age()) & (now.volume > 0)
        is_sold = is_free & (self.sold != WAIT)
        if is_sold.any():
            thin = np.where(is_sold, (self.sold == THIN) & has_trees_to_thin(stands, now), thin)
            fell = np.where(is_sold, (self.sold == FELL) & (now.volume > 0), fell)
        deadlines, had_chance = self.deadlines.copy(), self.had_chance | thin | fell
        deadlines[:, -1:] |= (now.sdi >= scenario.thin_sdi)[:, None]
        may_miss = is_old_enough & had_chance & ~self.is_overdue
        misses = may_miss & deadlines[:, :1].any(axis=1)
        later = np.zeros_like(deadlines)
        later[:, :-1] = deadlines[:, 1:]
        waited = replace(
            self,
            rest=np.maximum(self.rest - 1, 0),
            deadlines=later,
            had_chance=had_chance,
            is_overdue=self.is_overdue | misses,
            sold=np.where(is_sold, WAIT, self.sold),
        )
        return Choices(thin, fell, misses, may_miss & deadlines.any(axis=1), waited)

    def after_cut(self, scenario: Scenario) -> RuleState:
        """The state at the start of the year after a cut."""
        return replace(
            self,
            rest=np.where(self.rest > _NEVER / 2, _NEVER, scenario.min_interval - 1),
            deadlines=np.zeros_like(self.deadlines),
            had_chance=np.zeros_like(self.had_chance),
            is_overdue=np.zeros_like(self.is_overdue),
            sold=np.full_like(self.sold, WAIT),
        )


def has_trees_to_thin(stands: Stands, now: Yield) -> Flags:
    """Whether a thinning would take anything, however open the stand is."""
    return np.asarray(now.can_thin | ((stands.stems_cut(True) > 0) & (now.volume > 0)))
