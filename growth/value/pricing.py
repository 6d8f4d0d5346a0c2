"""The one step that turns a cut's quantities into receipts and costs."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...domain.scenarios.scenario import Scenario
from ...domain.treatments.prescription import Action
from ..models.common.stands import Floats, Stands, Yield
from .quantities import Quantities, quantities


class Money(NamedTuple):
    """The euros of one kind of cut in many stands, in the year of the cut."""

    receipts: Floats
    cutting_cost: Floats
    replanting_cost: Floats

    @property
    def net(self) -> Floats:
        return self.receipts - self.cutting_cost - self.replanting_cost


def priced(cut: Quantities, scenario: Scenario) -> Money:
    """Wood thinner than the first price class, or of unknown diameter, gets the plain price."""
    price = np.full(len(cut.volume_m3), getattr(scenario, f"price_{cut.action.value}"))
    for price_class in scenario.price_classes:
        price[cut.diameter_cm >= price_class.from_cm] = getattr(price_class, cut.action.value)
    return Money(
        cut.volume_m3 * price,
        cut.volume_m3 * scenario.cost_m3 + cut.area_ha * scenario.cost_ha,
        cut.replanted_ha * scenario.cost_replanting,
    )


def harvest(stands: Stands, now: Yield, action: Action, area: Floats) -> tuple[Floats, Floats]:
    """Return the m³ and the net income of one kind of cut in each stand."""
    cut = quantities(stands, now, action, area)
    return cut.volume_m3, priced(cut, stands.scenario).net


def net_income(
    scenario: Scenario,
    action: Action,
    volume: Floats,
    area: Floats,
    diameter: Floats,
    replanting: Floats | None = None,
) -> Floats:
    """The income of cuts that belong to no stand. `replanting` is another cost of that, per ha."""
    felled = area * (action is not Action.THINNING)
    money = priced(Quantities(action, area, volume, diameter, felled), scenario)
    return (
        money if replanting is None else money._replace(replanting_cost=felled * replanting)
    ).net


def timber_value(stands: Stands, now: Yield) -> Floats:
    """The euros per ha that the standing timber would fetch, less the cost by volume."""
    no_area = np.zeros(len(now.volume))
    timber = Quantities(Action.CLEARCUT, no_area, now.volume, now.diameter, no_area)
    return priced(timber, stands.scenario).net


def standing_value(stands: Stands, now: Yield, area: Floats) -> Floats:
    """The timber of the last year at its present value, without its further growth or the land."""
    scenario = stands.scenario
    counted = area * scenario.value_ending_stock * scenario.discount(scenario.years - 1)
    return timber_value(stands, now) * counted
