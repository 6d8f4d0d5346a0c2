"""Each unit's prescriptions: all of them where they are few, and else a network to ask."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ...domain.scenarios.scenario import Scenario
from ...domain.stands.unit import Unit
from ...domain.text import tr
from ...domain.treatments.prescription import Prescription
from ..models import by_model
from .branching import Branching, Detail
from .network import Network

_SHORT_PLAN = 10  # years
# A limit on openings needs many of each unit's prescriptions, so a list serves it for longer.
_SHORT_WITH_OPENINGS = 20
# The most that are listed: in a short plan, in all or for each unit, and in a long one.
_MOST_IN_ALL, _MOST_FOR_EACH, _MOST_WHEN_LONG = 150_000, 25, 3000


class Listing(NamedTuple):
    """Each unit's prescriptions. With a `network`, they are only a few of those that it holds.

    There is a `note` if even the network had to leave some out.
    """

    prescriptions: list[list[Prescription]]
    note: str | None
    network: Network | None = None


def prescribe(units: Sequence[Unit], scenario: Scenario) -> list[list[Prescription]]:
    """List them all. An unburnt unit's first cuts nothing, and a simulated unit gets none."""
    most = max(_MOST_IN_ALL, _MOST_FOR_EACH * len(units))
    return _listed(units, scenario, most) or list_prescriptions(units, scenario).prescriptions


def list_prescriptions(units: Sequence[Unit], scenario: Scenario) -> Listing:
    is_short = scenario.years <= (_SHORT_WITH_OPENINGS if scenario.limits_openings else _SHORT_PLAN)
    most = max(_MOST_IN_ALL, _MOST_FOR_EACH * len(units)) if is_short else _MOST_WHEN_LONG
    # Valuing what is left takes longer than finding that a long plan has too many to list.
    may_fit = is_short or _listed(units, replace(scenario, value_ending_stock=False), most)
    if may_fit and (listed := _listed(units, scenario, most)) is not None:
        return Listing(listed, None)
    network = Network(units, scenario)
    note = tr(
        "These stands can be thinned in too many ways to try them all, so the plan is not proven "
        "to be the best. A shorter plan, or a longer time between cuts, can be proven."
    )
    return Listing(network.first_prescriptions(), None if network.is_whole else note, network)


def _listed(
    units: Sequence[Unit], scenario: Scenario, most: float
) -> list[list[Prescription]] | None:
    """Only a limit on openings, or a lock, can force a plan to miss a deadline."""
    detail = Detail(late_cuts=scenario.years <= _SHORT_PLAN or scenario.limits_openings)
    grown = []
    for rows, stands in by_model(units, scenario):
        grown.append((rows, Branching([units[row] for row in rows], stands, detail)))
        if not grown[-1][1].grow(most):
            return None
        most -= grown[-1][1].count
    found: list[list[Prescription]] = [[] for _ in units]
    for rows, branching in grown:
        for row, options in zip(rows, branching.prescriptions()):
            found[row] = options
    return found
