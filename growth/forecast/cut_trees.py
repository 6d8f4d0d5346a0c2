"""The trees that a plan's cuts take, by unit, year and kind of cut."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ...domain.scenarios.scenario import Scenario
from ...domain.stands.unit import Unit
from ...domain.treatments.prescription import Action, Prescription

CutKey = tuple[str, int, Action]  # the unit's code, the year and the kind of cut


class Trees(NamedTuple):
    """The stems that a cut takes, and the diameter of the one of mean basal area."""

    stems_ha: float
    diameter_cm: float


def cut_trees(
    units: Sequence[Unit], chosen: Sequence[Prescription], scenario: Scenario
) -> dict[CutKey, Trees]:
    """Yield curves and ready-made prescriptions know no trees, so their cuts are left out."""
    return {
        (unit.code, scenario.start_year + cut.period, cut.action): Trees(cut.stems_ha, diameter)
        for unit, each in zip(units, chosen)
        for cut in each.treatments
        if cut.stems_ha and (diameter := cut.diameter_cm)
    }
