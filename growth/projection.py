"""How each unit grows, left standing or under a plan."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..domain.prescription import Action, Prescription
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
    return _by_period(years)


def follow(
    units: Sequence[Unit], chosen: Sequence[Prescription], scenario: Scenario
) -> dict[str, Floats]:
    """Return each stand's state under its prescription, after that period's cut."""
    thinned, felled = np.zeros((2, scenario.years, len(units)), dtype=bool)
    for index, prescription in enumerate(chosen):
        for cut in prescription.treatments:
            (thinned if cut.action is Action.THINNING else felled)[cut.period, index] = True
    stands = PineStands.at_start(units, scenario)
    years = []
    for thin, fell in zip(thinned, felled):
        stands = stands.except_where(thin, stands.thinned()).except_where(fell, stands.felled())
        now = stands.measure()
        sdi = np.where(now.volume > 0, now.sdi, 0)
        years.append({"planned_age": stands.age, "planned_sdi": sdi, "planned_m3_ha": now.volume})
        stands = stands.grown()
    return _by_period(years)


def _by_period(years: Sequence[dict[str, Floats]]) -> dict[str, Floats]:
    return {name: np.column_stack([year[name] for year in years]) for name in years[0]}
