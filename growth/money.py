"""What a cut gives and earns."""

from __future__ import annotations

import numpy as np

from ..domain.prescription import Action
from ..domain.scenario import Scenario
from .stands import Floats, Stands, Yield


def net_income(
    scenario: Scenario,
    action: Action,
    volume: Floats,
    area: Floats,
    diameter: Floats,
    replanting: Floats | None = None,
) -> Floats:
    """Wood thinner than the first price class, or of unknown diameter, gets the plain price."""
    price = np.full(len(volume), getattr(scenario, f"price_{action.value}"))
    for price_class in scenario.price_classes:
        price[diameter >= price_class.from_cm] = getattr(price_class, action.value)
    again = scenario.cost_replanting if replanting is None else replanting
    by_area = scenario.cost_ha + (0 if action is Action.THINNING else again)
    return np.asarray(volume * (price - scenario.cost_m3) - area * by_area)


def harvest(stands: Stands, now: Yield, action: Action, area: Floats) -> tuple[Floats, Floats]:
    """Return the m³ and the net income of one kind of cut in each stand."""
    is_thinning = action is Action.THINNING
    volume = np.nan_to_num(now.thinning_volume if is_thinning else now.volume) * area
    if action is Action.SALVAGE:
        volume = volume * stands.scenario.salvage_recovery
    diameter = now.thinning_diameter if is_thinning else now.diameter
    replanting = stands.replanting_cost()
    return volume, net_income(stands.scenario, action, volume, area, diameter, replanting)
