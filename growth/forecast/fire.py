"""What a plan gives for each year in which a unit might first burn, and fires drawn by chance.

It follows the chosen cuts afresh, so it also checks the expectation that `branching` adds up.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...domain.scenarios.scenario import Scenario
from ...domain.stands.unit import Unit
from ...domain.treatments.prescription import Prescription
from ..models.common.stands import Floats
from ..value.after_fire import ENDING_M3, VALUE, VOLUME, AfterFire
from ..value.simulated import dated_values
from .projection import year_by_year

_RUNS = (200, 2000)  # the fewest and the most
_DRAWS = 3_000_000  # units times runs, which sets the runs between those


class Futures:
    """Tables of what comes before a unit's first fire, and of the `salvage` and regrowth after it.

    They are by measure, unit and the period of that fire.

    The last of those periods is after the plan, and stands for no fire.
    """

    def __init__(
        self, units: Sequence[Unit], chosen: Sequence[Prescription], scenario: Scenario
    ) -> None:
        years = scenario.years
        self._risk = np.array([unit.chance_of_burning(scenario) for unit in units])
        self._area = np.array([unit.area_ha for unit in units])
        earned, self.salvage = np.zeros((2, 3, len(units), years + 1))
        for row, (unit, each) in enumerate(zip(units, chosen)):
            for cut in each.treatments:
                earned[VOLUME, row, cut.period + 1] += cut.volume_m3
                earned[VALUE, row, cut.period + 1] += (cut.income or 0) * scenario.discount(
                    cut.period
                )
            for period, value in dated_values(each) if unit.is_simulated else ():
                earned[VALUE, row, period + 1] += value
            earned[VALUE, row, years] += each.ending_value
            earned[ENDING_M3, row, years] = each.ending_m3
        self.before_fire: Floats = earned.cumsum(axis=2)
        cuts = [each.treatments for each in chosen]
        for rows, period, stands, _ in year_by_year(units, cuts, scenario):
            if not period:
                fire = AfterFire([units[row] for row in rows], stands)
                new = fire.first
            measures = fire.of(stands, stands.measure(), new, period)
            self.salvage[:, rows, period] = measures.T * self._area[rows]
            is_felled = [any(t.period == period and t.is_felling for t in cuts[r]) for r in rows]
            new = np.where(is_felled, fire.following[new], new)
        unburnt = (1 - self._risk[:, None]) ** np.arange(years)
        self._chance = np.pad(-np.diff(unburnt, append=0), ((0, 0), (1, 0)))

    def expected(self, table: Floats) -> list[float]:
        """The m³ and the value."""
        return list((table * self._chance)[:ENDING_M3].sum(axis=(1, 2)).tolist())

    @property
    def ending_m3(self) -> Floats:
        """The stock that each unit can expect at the end."""
        return np.asarray(((self.before_fire + self.salvage)[ENDING_M3] * self._chance).sum(axis=1))

    @property
    def burnt_ha(self) -> float:
        return float(self._area @ (1 - self._chance[:, -1]))

    def simulated(self, measure: int) -> Floats:
        """The total in each of many futures. They are the same futures every time."""
        outcomes, dice = (self.before_fire + self.salvage)[measure], np.random.default_rng(0)
        risky, never = np.flatnonzero(self._risk), outcomes.shape[1] - 1
        safe = outcomes[self._risk == 0, never].sum()
        runs = int(np.clip(_DRAWS // max(len(risky), 1), *_RUNS))
        fires = (dice.geometric(self._risk[risky]).clip(1, never) for _ in range(runs))
        return np.array([safe + outcomes[risky, first].sum() for first in fires])
