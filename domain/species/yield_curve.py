"""One curve of a yield table."""

from __future__ import annotations

import hashlib
from dataclasses import dataclass
from functools import cached_property

Points = tuple[tuple[float, float], ...]  # (age, m³/ha), by age


@dataclass(frozen=True, eq=False, repr=False)
class YieldCurve:
    """One curve of a yield table: the volume per hectare by age.

    `thinnings` is what a thinning takes, between the first and the last of its ages. After a
    clear-cut a unit follows the curve named `next_curve`, or else this one again, and is planted
    unless `replant` is off. `later` has every curve that it can so come to.
    """

    name: str
    volumes: Points
    thinnings: Points = ()
    min_cut_age: float | None = None
    next_curve: str | None = None
    replant: bool = True
    later: tuple[YieldCurve, ...] = ()

    def in_rotation(self, fellings: int) -> YieldCurve:
        curve = self
        for _ in range(fellings if self.later else 0):
            curve = next((each for each in self.later if each.name == curve.next_curve), curve)
        return curve

    def __repr__(self) -> str:
        return self._digest

    @cached_property
    def _digest(self) -> str:
        facts = (self.name, self.volumes, self.thinnings, self.min_cut_age)
        coppice = (self.next_curve, self.replant, self.later)
        known = facts if coppice == (None, True, ()) else (*facts, *coppice)
        return hashlib.sha256(ascii(known).encode()).hexdigest()[:16]
