"""The allowable cut of some units, from a 30-year network of their own."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from threading import Event

from ...domain.plans.allowable import AllowableCut
from ...domain.plans.plan import Plan
from ...domain.scenarios.presets import SUSTAINED, picked
from ...domain.scenarios.scenario import Scenario
from ...domain.stands.forest import Forest
from ...domain.stands.unit import Unit
from ...domain.treatments.objective import Objective
from ...domain.treatments.prescription import Prescription
from ...growth.forecast.memory import standing_m3_ha
from ...growth.prescribing.network import Network
from ...solver.long.allowable import allowable_cut
from ...solver.search.clock import Clock

_SAMPLE = 600  # units, that stand for a larger forest
_LEAST_SAMPLE = 20  # of one owner's
_RUN_DOWN = 0.8  # of an owner's standing volume
_ROOM = 0.1  # of a plan's network: a few more ways to thin add next to nothing


def needs_allowable_cut(plan: Plan, forest: Forest) -> bool:
    """Whether it is a short plan that cuts more than grows, or runs an owner's land down."""
    supply = plan.supply
    if supply is None or plan.scenario.is_long or any(unit.is_simulated for unit in forest.units):
        return False
    is_run_down = (o.ending_m3 < _RUN_DOWN * o.starting_m3 for o in plan.supply_by_owner.values())
    return supply.ending_m3 < supply.starting_m3 or any(is_run_down)


def allowable_cut_of(units: Sequence[Unit], scenario: Scenario, stop: Event) -> AllowableCut:
    """Growth, fire and each stand's own rules are the scenario's. No unit may be simulated."""
    rules = replace(
        picked(SUSTAINED, scenario),
        objective=Objective.VOLUME,
        value_ending_stock=False,
        max_opening=None,
    )
    # A lock on one cut says when to cut, and not how much the land can give.
    sample = [replace(u, lock=None) if u.lock and u.lock.action else u for u in _sample(units)]
    # Nor does this year's salvage, or what it has given already.
    sample = [replace(unit, dead_m3_ha=0, done_m3=(0, 0)) for unit in sample]
    network = Network(sample, rules, _ROOM)
    standing = zip(sample, standing_m3_ha(sample, rules))
    forest = Forest(sample, [[Prescription((), 0, 0)]] * len(sample))
    forest = forest.starting_with([0 if unit.burnt else unit.area_ha * m3 for unit, m3 in standing])
    return allowable_cut(forest, network, rules, Clock(math.inf, stop))


def _sample(units: Sequence[Unit]) -> list[Unit]:
    """Of each run of an owner's like units, the middle one stands for all their hectares."""
    if len(units) <= _SAMPLE:
        return list(units)
    lands, sample = defaultdict(list), []
    for unit in units:
        lands[unit.owner, unit.model, unit.curve, unit.burnt, unit.may_be_clearcut].append(unit)
    for own in lands.values():
        own.sort(key=lambda u: (u.age // 3, u.site_index or u.dom_height or 0, u.basal_area or 0))
        run = max(min(len(units) // _SAMPLE, len(own) // _LEAST_SAMPLE), 1)
        runs = (own[first : first + run] for first in range(0, len(own), run))
        sample += [replace(r[len(r) // 2], area_ha=sum(unit.area_ha for unit in r)) for r in runs]
    return sample
