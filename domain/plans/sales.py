"""A plan's cuts gathered into the lines of the paper's Table 5."""

from __future__ import annotations

import math
from collections import defaultdict
from typing import NamedTuple

from ..text import natural_order
from ..treatments.prescription import Action
from .plan import Cut, Plan


class Sale(NamedTuple):
    """What one owner cuts in one year."""

    owner: str
    year: int
    cuts: tuple[Cut, ...]

    def codes(self, action: Action) -> list[str]:
        return sorted((cut.unit for cut in self.cuts if cut.action is action), key=natural_order)

    def volume_m3(self, action: Action | None = None) -> float:
        return math.fsum(cut.volume_m3 for cut in self.cuts if action in (None, cut.action))


def sales(plan: Plan) -> list[Sale]:
    """One for each owner and year, in that order, also where nothing is cut."""
    cuts = defaultdict(list)
    for cut in plan.cuts:
        cuts[cut.owner, cut.year].append(cut)
    years = plan.scenario.calendar
    return [Sale(owner, year, tuple(cuts[owner, year])) for owner in plan.owners for year in years]
