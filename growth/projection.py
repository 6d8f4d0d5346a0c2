"""How each unit would grow if it were left standing."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..domain.scenario import Scenario
from ..domain.unit import Unit
from .pine_stands import PineStands
from .stands import Floats


def project(units: Sequence[Unit], scenario: Scenario) -> dict[str, Floats]:
    """Return each quantity by unit and period. A thinning that removes no tree is NaN."""
    stands = PineStands.at_start(units, scenario)
    years = []
    for _ in scenario.calendar:
        now, thinning = stands.measure(), stands.thinning()
        years.append(
            {
                "age": stands.age,
                "dom_height": stands.height,
                "stems_ha": stands.stems,
                "basal_area": stands.basal_area,
                "dg": stands.diameter,
                "sdi": now.sdi,
                "volume_m3_ha": now.volume,
                "thinning_m3_ha": np.where(thinning.stems > 0, thinning.volume, np.nan),
            }
        )
        stands = stands.grown()
    return {name: np.column_stack([year[name] for year in years]) for name in years[0]}
