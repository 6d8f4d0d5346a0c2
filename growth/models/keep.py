"""Forest that is never cut. It only grows older."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from .common.stands import Floats, Stands, Yield


@dataclass(frozen=True)
class KeptStands(Stands):
    """They have no volume, and so no cut is ever open to them."""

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


STANDS = KeptStands
