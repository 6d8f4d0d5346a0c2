"""What can be expected of the land after a fire, up to the end of the plan.

The new stand is never thinned, is felled whenever it reaches its felling age, and may burn again.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...domain.stands.unit import Unit
from ...domain.treatments.prescription import Action
from ..models.common.stands import Flags, Floats, Indices, Stands, Yield
from ..silviculture.rotations import Rotations
from ..silviculture.rule_state import RuleState
from .land import ending_values
from .pricing import harvest

VOLUME, VALUE, ENDING_M3 = range(3)  # the measures: m³ cut, net present value and m³ left


class AfterFire:
    """`table` has the measures per ha, by new stand and by the period in which that starts.

    `first` has the new stand that follows each unit's own, and `following` the one after each.
    """

    def __init__(self, units: Sequence[Unit], stands: Stands) -> None:
        self._scenario = scenario = stands.scenario
        traits = np.array([(u.chance_of_burning(scenario), u.is_salvaged_if_burnt) for u in units])
        kinds = np.unique(traits, axis=0, return_inverse=True)[1].ravel()
        rotations = Rotations(stands, RuleState.at_start(units, scenario), kinds)
        self.first, self.following = rotations.first, rotations.following
        self._risk, self._is_salvaged = traits[rotations.source].T
        self.table = self._expected(*self._by_age(rotations))

    def of(self, stands: Stands, now: Yield, new: Indices, period: int) -> Floats:
        """The measures per ha of a fire now, in stands that would be followed by the `new` ones."""
        volume, income = harvest(stands, now, Action.SALVAGE, self._is_salvaged[new])
        salvage = (volume, income * self._scenario.discount(period), np.zeros(len(new)))
        return np.asarray(np.column_stack(salvage) + self.table[new, period])

    def _by_age(self, rotations: Rotations) -> tuple[Floats, Floats, Floats, Flags]:
        """By new stand and age: what salvage and felling give, what is left, and when to fell."""
        scenario, stands, state = self._scenario, rotations.stands, rotations.state
        count, years = len(stands.age), scenario.years
        salvage, felling, left = np.zeros((3, count, years, 3))
        is_felled, hectare = np.zeros((count, years), dtype=bool), np.ones(count)
        every = [(stands, state)]
        for age in range(1, years):
            stands = stands.grown()
            now = stands.measure()
            salvage[:, age, :2].T[:] = harvest(stands, now, Action.SALVAGE, self._is_salvaged)
            felling[:, age, :2].T[:] = harvest(stands, now, Action.CLEARCUT, hectare)
            choices = state.choices(stands, now)
            left[:, age, ENDING_M3], is_felled[:, age] = now.volume, choices.fell & state.may_fell
            state = choices.waited
            every.append((stands, state))
        if scenario.value_ending_stock:
            all_stands, states = (tables[0].extended(*tables[1:]) for tables in zip(*every))
            ages, families = np.divmod(np.arange(count * years), count)
            values = ending_values(all_stands, states, families, ages).total
            left[:, :, VALUE] = values.reshape(years, count).T
        return salvage, felling, left, is_felled

    def _expected(self, salvage: Floats, felling: Floats, left: Floats, is_felled: Flags) -> Floats:
        years, risk = self._scenario.years, self._risk[:, None]
        scales = np.array([(1, self._scenario.discount(period), 1) for period in range(years)])
        was_felled = np.cumsum(is_felled, axis=1) - is_felled > 0
        # The chance that it still stands at the start of the year in which it comes to an age.
        stands = (1 - risk) ** np.maximum(np.arange(years) - 1, 0) * ~was_felled
        stands[:, 0] = 0
        burns, falls = stands * risk, stands * (1 - risk) * is_felled
        lasts = (1 - risk) ** np.arange(years) * ~(was_felled | is_felled)
        own = burns[..., None] * salvage + falls[..., None] * felling
        table = np.zeros_like(own)
        for start in reversed(range(years)):
            span = years - start
            again = (burns + falls)[:, :span, None] * table[self.following, start:]
            table[:, start] = (own[:, :span] * scales[start:] + again).sum(axis=1)
            table[:, start] += lasts[:, span - 1, None] * left[:, span - 1] * scales[-1]
        return table
