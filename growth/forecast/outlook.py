"""The whole forest's standing volume and age classes, under a plan and with no cutting."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from ...domain.plans.outlook import Outlook
from ...domain.protocol.columns import Column
from ...domain.scenarios.scenario import Scenario
from ...domain.stands.unit import Unit
from ...domain.treatments.prescription import Action, Treatment
from ..models.common.stands import Floats
from .projection import follow

_CLASSES = 6
_CLASS_YEARS = (10, 20, 50)


class Baseline:
    """The forest with no cutting. A burnt stand is dead, so it starts again as if felled."""

    def __init__(self, units: Sequence[Unit], scenario: Scenario) -> None:
        self._area = np.array([unit.area_ha for unit in units])
        fire = [Treatment(0, Action.SALVAGE, 0)]
        self._uncut = follow(units, [fire if unit.burnt else [] for unit in units], scenario)
        self.starting_m3 = (
            self._area * np.nan_to_num(self._uncut[Column.PLANNED_M3_HA][:, 0])
        ).tolist()
        self.standing_m3 = self._standing(self._uncut)

    def outlook(self, planned: Mapping[str, Floats]) -> Outlook | None:
        """`planned` is as `follow` gives it. There is none if no unit's growth is known."""
        ages = self._uncut[Column.PLANNED_AGE]
        if np.isnan(ages).all():
            return None
        usual = np.nanmedian(ages[:, -1])
        width = next((w for w in _CLASS_YEARS if usual <= w * _CLASSES), _CLASS_YEARS[-1])
        hectares = (
            self._by_class(each[Column.PLANNED_AGE], width) for each in (planned, self._uncut)
        )
        return Outlook(self._standing(planned), self.standing_m3, width, *hectares)

    def _standing(self, growth: Mapping[str, Floats]) -> list[float]:
        return list((self._area @ np.nan_to_num(growth[Column.PLANNED_M3_HA])).tolist())

    def _by_class(self, ages: Floats, width: int) -> list[list[float]]:
        classes = np.minimum(ages // width, _CLASSES - 1)
        return [(self._area @ (classes == index)).tolist() for index in range(_CLASSES)]
