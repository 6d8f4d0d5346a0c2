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
    year before the plan, where that year went as planned. A plan is then held to it as the earlier
    plan was. `last_salvage_m3` is the part of it that was burnt.
    """

    first_year: int
    sales: frozenset[tuple[str, int]]
    last_m3: float | None = None
    last_salvage_m3: float = 0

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
        if not last or any(abs(each.actual_m3 - each.planned_m3) > 1e-6 for each in last):
            return cls(first_year, sales)
        own = [each for each in last if each.unit in units]
        salvage = math.fsum(each.actual_m3 for each in own if each.action == Action.SALVAGE)
        return cls(first_year, sales, math.fsum(each.actual_m3 for each in own), salvage)


def restated(history: Sequence[Work], rows: Sequence[Work]) -> list[Work]:
    """The history with these rows in place of those of the same cut, or else added."""
    every = {_cut_of(each): each for each in (*history, *rows)} if rows else {}
    kept = [every.pop(_cut_of(each), each) for each in history]
    return sorted([*kept, *every.values()], key=lambda each: each.year) if rows else kept


def _cut_of(work: Work) -> tuple[str, int, bool]:
    """A damaged unit may be salvaged and cut in one year."""
    return work.unit, work.year, work.action in (Action.SALVAGE, RESTART)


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
