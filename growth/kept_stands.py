"""Forest that has no growth model. It only grows older."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..domain.scenario import Scenario
from ..domain.unit import Unit
from .stands import Floats, Stands, Yield


@dataclass(frozen=True)
class KeptStands(Stands):
    """They have no volume, and so no cut is ever open to them."""

    @classmethod
    def at_start(cls, units: Sequence[Unit], scenario: Scenario) -> KeptStands:
        ages = [unit.age_in(scenario.start_year) for unit in units]
        return cls(scenario, np.array(ages, dtype=np.float64))

    def measure(self) -> Yield:
        nothing, unknown = np.zeros_like(self.age), np.full_like(self.age, np.nan)
        never = np.zeros(len(self.age), dtype=bool)
        return Yield(nothing, unknown, nothing, never, never, unknown, unknown)

    def figures(self) -> dict[str, Floats]:
        return {}

    def grown(self) -> KeptStands:
        return replace(self, age=self.age + 1)

    def thinned(self) -> KeptStands:
        return self

    def felled(self) -> KeptStands:
        return self
