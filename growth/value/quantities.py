"""What a cut takes from each of some stands, before anything is priced."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...domain.treatments.prescription import Action
from ..models.common.stands import Floats, Stands, Yield


class Quantities(NamedTuple):
    """One kind of cut in many stands. The diameter is that of the mean tree cut, or else NaN."""

    action: Action
    area_ha: Floats
    volume_m3: Floats
    diameter_cm: Floats
    replanted_ha: Floats


def quantities(stands: Stands, now: Yield, action: Action, area: Floats) -> Quantities:
    """`now` is what `stands.measure` gives."""
    if action is Action.THINNING:
        volume = np.nan_to_num(now.thinning_volume) * area
        return Quantities(action, area, volume, now.thinning_diameter, np.zeros(len(area)))
    volume = np.nan_to_num(now.volume) * area
    if action is Action.SALVAGE:
        volume = volume * stands.scenario.salvage_recovery
    return Quantities(action, area, volume, now.diameter, area * stands.is_replanted())
