"""A plan's outlook under fire risk, and the audit of its expectation."""

from __future__ import annotations

import math

import numpy as np

from ...domain.errors import PlannerError
from ...domain.plans.plan import Fire
from ...domain.text import natural_order, tr
from ...domain.treatments.objective import Objective
from ...growth.forecast.fire import VALUE, VOLUME, Futures
from ...solver.schedule import Schedule


def fire_outlook(schedule: Schedule, blind: Schedule | None) -> Fire | None:
    """`blind` has the cuts of the best plan that ignores fire, valued with fire."""
    scenario = schedule.scenario
    if not schedule.forest.may_burn:
        return None
    futures = Futures(schedule.forest.units, schedule.chosen, scenario)
    kept, salvaged = futures.expected(futures.before_fire), futures.expected(futures.salvage)
    expected = [a + b for a, b in zip(kept, salvaged)]
    measure = VALUE if scenario.objective is Objective.NPV else VOLUME
    ending_m3 = float(futures.ending_m3.sum())
    pairs = (expected[measure], schedule.value), (ending_m3, schedule.endings[None].likely_m3)
    if not all(math.isclose(*pair, rel_tol=1e-7, abs_tol=1e-3) for pair in pairs):
        details = f"the expected value and stock, beside those that were planned with: {pairs}"
        raise PlannerError(tr("The plan failed its audit."), details=details)
    runs = futures.simulated(measure)
    return Fire(
        expected_m3=expected[VOLUME],
        expected_npv=expected[VALUE] if scenario.has_money else None,
        lost_m3=math.fsum(schedule.volume.values()) - kept[VOLUME],
        salvage_m3=salvaged[VOLUME],
        burnt_ha=futures.burnt_ha,
        simulated=[float(runs.mean()), *np.percentile(runs, [5, 95]).tolist()],
        runs=len(runs),
        blind=blind.value if blind else None,
        ending_m3=ending_m3,
        sooner=_sooner(schedule, blind) if blind else [],
    )


def _sooner(schedule: Schedule, blind: Schedule) -> list[list[object]]:
    """The units whose first cut that differs comes in an earlier year."""
    start, found = schedule.scenario.start_year, []
    for (unit, own), other in zip(schedule.by_unit, blind.chosen):
        years, others = ({start + cut.period for cut in each.stand_cuts} for each in (own, other))
        first = min(years ^ others, default=None)
        if first is not None and first in years:
            later = min((year for year in others if year > first), default=None)
            found.append((unit.code, first, later))
    return [list(row) for row in sorted(found, key=lambda row: natural_order(row[0]))]
