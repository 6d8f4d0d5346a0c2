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
    again = scenario.cost_replanting if replanting is None else replanting
    by_area = scenario.cost_ha + (0 if action is Action.THINNING else again)
    return np.asarray(volume * _net_price(scenario, action, diameter) - area * by_area)


def harvest(stands: Stands, now: Yield, action: Action, area: Floats) -> tuple[Floats, Floats]:
    """Return the m³ and the net income of one kind of cut in each stand."""
    is_thinning = action is Action.THINNING
    volume = np.nan_to_num(now.thinning_volume if is_thinning else now.volume) * area
    if action is Action.SALVAGE:
        volume = volume * stands.scenario.salvage_recovery
    diameter = now.thinning_diameter if is_thinning else now.diameter
    replanting = stands.replanting_cost()
    return volume, net_income(stands.scenario, action, volume, area, diameter, replanting)


def standing_value(stands: Stands, now: Yield, area: Floats) -> Floats:
    """What the timber that is left in the last year adds to the net present value."""
    scenario = stands.scenario
    if not scenario.value_ending_stock:
        return np.zeros(len(area))
    price = _net_price(scenario, Action.CLEARCUT, now.diameter)
    return np.asarray(now.volume * area * price * scenario.discount(scenario.years - 1))


def _net_price(scenario: Scenario, action: Action, diameter: Floats) -> Floats:
    """Wood thinner than the first price class, or of unknown diameter, gets the plain price."""
    price = np.full(len(diameter), getattr(scenario, f"price_{action.value}"))
    for price_class in scenario.price_classes:
        price[diameter >= price_class.from_cm] = getattr(price_class, action.value)
    return np.asarray(price - scenario.cost_m3)
