"""Where two plans differ."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from ..text import natural_order, tr
from .plan import Cut, Plan


@dataclass(frozen=True)
class Change:
    """A unit's cuts in two plans."""

    unit: str
    before: tuple[Cut, ...]
    after: tuple[Cut, ...]

    @property
    def owner(self) -> str:
        return (self.after or self.before)[0].owner

    @property
    def fid(self) -> int | None:
        return (self.after or self.before)[0].fid

    @property
    def moved(self) -> bool:
        """Whether the years or kinds of its cuts differ, and not only their volumes."""
        return [(c.year, c.action) for c in self.before] != [(c.year, c.action) for c in self.after]

    @property
    def gain_m3(self) -> float:
        return math.fsum([*(c.volume_m3 for c in self.after), *(-c.volume_m3 for c in self.before)])


def changes(before: Plan, after: Plan) -> list[Change]:
    """Return the units that moved or whose volume changed. Their gains add up to the plans'."""
    old, new = _by_unit(before), _by_unit(after)
    codes = [code for code in {*old, *new} if old[code] != new[code]]
    every = (Change(code, tuple(old[code]), tuple(new[code])) for code in codes)
    changed = (change for change in every if change.moved or abs(change.gain_m3) > 1e-6)
    return sorted(changed, key=lambda change: natural_order(change.unit))


def cuts_text(cuts: Sequence[Cut]) -> str:
    """For instance "Thinning in 2028", or "Not cut"."""
    texts = [tr("{action} in {year}", action=cut.label, year=cut.year) for cut in cuts]
    return ", ".join(texts) or tr("Not cut")


def _by_unit(plan: Plan) -> dict[str, list[Cut]]:
    cuts = defaultdict(list)
    for cut in sorted(plan.cuts, key=lambda cut: cut.year):
        cuts[cut.unit].append(cut)
    return cuts
