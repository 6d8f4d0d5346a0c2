"""What a cut earns."""

from __future__ import annotations

import numpy as np

from ..domain.prescription import Action
from ..domain.scenario import Scenario
from .stands import Floats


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
