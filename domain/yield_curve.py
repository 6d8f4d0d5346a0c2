"""One curve of a yield table."""

from __future__ import annotations

import hashlib
from dataclasses import dataclass
from functools import cached_property

Points = tuple[tuple[float, float], ...]  # (age, m³/ha), by age


@dataclass(frozen=True, eq=False, repr=False)
class YieldCurve:
    """`thinnings` is what a thinning takes, between the first and the last of its ages."""

    name: str
    volumes: Points
    thinnings: Points = ()
    min_cut_age: float | None = None

    def __repr__(self) -> str:
        return self._digest

    @cached_property
    def _digest(self) -> str:
        facts = (self.name, self.volumes, self.thinnings, self.min_cut_age)
        return hashlib.sha256(ascii(facts).encode()).hexdigest()[:16]
