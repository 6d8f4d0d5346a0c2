"""The cautious figure: a plan's own cuts, grown again more slowly and audited again."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Container, Mapping, Sequence
from dataclasses import replace

from ...domain.plans.plan import Cautious
from ...domain.scenarios.own_rules import MODEL
from ...domain.scenarios.scenario import Scenario
from ...domain.species.growth_models import SPANISH_FACTOR, TAMEGA, measured_models
from ...domain.stands.unit import Unit
from ...domain.treatments.prescription import Prescription
from ...growth.forecast.cut_trees import CutKey
from ...growth.forecast.fire import Futures
from ...growth.forecast.memory import standing_m3_ha
from ...growth.forecast.regrowth import regrown
from ...solver.audit.checks import audit
from ...solver.schedule import Schedule
from .stories import Stories


def cautious_growth(
    schedule: Schedule, stories: Stories | None = None
) -> tuple[Cautious | None, dict[CutKey, float]]:
    """Return the cautious figure, and the m³ of each cut whose model has a cautious factor.

    The figure is None if no model in use has one. A factor above the plan's own does not count.
    With the units' `stories`, the slower growth starts from their last real surveys.
    """
    forest, scenario = schedule.forest, schedule.scenario
    hectares: dict[str, float] = defaultdict(float)
    for unit in forest.units:
        hectares[unit.model] += unit.area_ha
    factors, slower = {}, scenario
    for name in sorted(hectares.keys() & measured_models().keys(), key=lambda n: (-hectares[n], n)):
        rules = scenario.of(model=name)
        if rules.cautious_factor is not None:
            factors[name] = min(rules.cautious_factor, rules.growth_factor)
            slower = slower.with_own(MODEL, name, growth_factor=factors[name])
    if not factors:
        return None, {}
    chosen, starting_m3 = _regrown(
        schedule, slower, factors, stories.grown_with(factors) if stories else {}
    )
    again = Schedule(forest.starting_with(starting_m3), slower, chosen)
    sold = dict.fromkeys(forest.owners, 0.0)
    for (owner, _), volume in again.sold.items():
        sold[owner] += volume
    cuts = {(u.code, y, t.action): t.volume_m3 for u, y, t in again.cuts() if u.model in factors}
    figure = Cautious(
        growth_factor=next(iter(factors.values())),
        total_m3=math.fsum(again.volume.values()),
        broken=tuple(audit(again)),
        factors=factors,
        is_own=factors != {TAMEGA: SPANISH_FACTOR},
        by_owner=sold,
        by_year=list(again.volume.values()),
        npv=math.fsum(each.npv for each in chosen) if scenario.has_money else None,
    )
    return figure, cuts


def _regrown(
    schedule: Schedule, slower: Scenario, models: Container[str], measured: Mapping[str, Unit]
) -> tuple[list[Prescription], list[float]]:
    """Return each unit's prescription with slower growth, and its m³ in the first year."""
    units, chosen = [measured.get(u.code, u) for u in schedule.forest.units], list(schedule.chosen)
    rows = [row for row, unit in enumerate(units) if unit.model in models]
    own = [units[row] for row in rows]
    found = regrown(own, [chosen[row] for row in rows], slower)[0]
    if schedule.forest.may_burn:
        likely = Futures(own, found, replace(slower, value_ending_stock=False)).ending_m3.tolist()
        found = [each._replace(expected_ending_m3=m3) for each, m3 in zip(found, likely)]
    for row, each in zip(rows, found):
        chosen[row] = each
    standing = zip(units, standing_m3_ha(units, slower))
    return chosen, [0 if unit.burnt else unit.area_ha * m3 for unit, m3 in standing]


def by_owner(units: Sequence[Unit], volumes: Sequence[float]) -> dict[str, float]:
    sums: dict[str, float] = defaultdict(float)
    for unit, volume in zip(units, volumes):
        sums[unit.owner] += volume
    return dict(sums)
