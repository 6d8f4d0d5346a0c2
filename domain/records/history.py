"""The work of past years, and what the rules remember of it."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Container, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..figures import Figure, Rows
from ..text import tr
from ..treatments.prescription import Action

HISTORY = "history"  # the table, beside the units
# The units' own column with the year that they were advanced to. Undo takes it back, and the
# history of later years then no longer counts.
NEXT_PLAN = "next_plan"
RESTART = "restart"  # in place of a salvage: the burnt stand starts again, and nothing is sold

CutKey = tuple[str, int, bool]  # a unit, a year, and whether it is a salvage


class Work(NamedTuple):
    """One cut, planned or made or both. A year with no cut has one row with no unit.

    Unless the volume `is_measured`, a cut that `is_done` is taken to have given what was planned.
    """

    unit: str
    owner: str
    year: int
    action: str
    planned_m3: float
    actual_m3: float
    is_done: bool = True
    is_measured: bool = False

    @property
    def is_salvage(self) -> bool:
        return self.action in (Action.SALVAGE, RESTART)

    @property
    def key(self) -> CutKey:
        """A unit has one row a year for its salvage, and one for any other cut."""
        return self.unit, self.year, self.is_salvage


class Done(NamedTuple):
    """What the user says of a unit this year. With no `action`, it is the planned one."""

    unit: str
    is_done: bool = True
    action: str | None = None
    actual_m3: float | None = None
    share: float | None = None  # of its area, where only a part was cut
    date: str | None = None
    buyer: str | None = None
    price: float | None = None  # euros for a m³
    note: str | None = None


@dataclass(frozen=True)
class Past:
    """What the rules remember of the years before the plan.

    `sales` are the owners and years that had one, from `first_year` on. `last_m3` is the cut of the
    year before the plan, to which a plan is held as the earlier plan was. `last_salvage_m3` is the
    part of it that was salvage. Where that year did not go as planned, a plan may step from any
    figure between `last_m3` and `leeway_m3` more. Those include the planned and the actual cut.
    """

    first_year: int
    sales: frozenset[tuple[str, int]]
    last_m3: float | None = None
    last_salvage_m3: float = 0
    leeway_m3: float = 0

    @property
    def last_green_m3(self) -> float | None:
        """`last_m3` without its salvage."""
        return None if self.last_m3 is None else self.last_m3 - self.last_salvage_m3

    @classmethod
    def of(cls, history: Sequence[Work], start_year: int, units: Container[str]) -> Past | None:
        if not history:
            return None
        sales = frozenset((each.owner, each.year) for each in history if each.actual_m3 > 0)
        first_year = min(each.year for each in history)
        last = [each for each in history if each.year == start_year - 1]
        if not last:
            return cls(first_year, sales)
        own = [each for each in last if _is_among(each.unit, units)]
        dead = [each for each in own if each.is_salvage]
        green = [each for each in own if not each.is_salvage]
        salvage = math.fsum(max(each.planned_m3, each.actual_m3) for each in dead)
        planned = math.fsum(each.planned_m3 for each in green)
        actual = math.fsum(each.actual_m3 for each in green)
        # A cut that was not planned took timber on which the later years may have counted.
        unplanned = math.fsum(each.actual_m3 for each in green if not each.planned_m3)
        least = max(min(planned, actual) - unplanned, 0)
        return cls(first_year, sales, least + salvage, salvage, max(planned, actual) - least)


def _is_among(code: str, units: Container[str]) -> bool:
    """Whether the unit is, or one of the first parts into which it has since been split."""
    return code in units or any(f"{code}-{part}" in units for part in range(1, 10))


def restated(history: Sequence[Work], rows: Sequence[Work]) -> list[Work]:
    """The history with these rows in place of those of the same cut, or else added."""
    new = {each.key: each for each in rows}
    kept = [new.pop(each.key, each) for each in history]
    return sorted([*kept, *new.values()], key=lambda each: each.year) if rows else kept


def planned_against_actual(history: Sequence[Work]) -> Rows:
    by_sale = defaultdict(list)
    for work in (each for each in history if each.unit):
        by_sale[work.year, work.owner].append(work)
    rows: Rows = [
        [tr("Year"), tr("Owner"), tr("Planned (m³)"), tr("Actual (m³)"), tr("Cuts not done")]
    ]
    for (year, owner), own in sorted(by_sale.items()):
        sums = (sum(each.planned_m3 for each in own), sum(each.actual_m3 for each in own))
        rows.append(
            [year, owner, *map(Figure, sums), Figure(sum(not each.is_done for each in own))]
        )
    return rows
