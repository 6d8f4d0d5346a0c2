"""The trees that a plan's cuts take, each in its year and after the cuts before it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from ..domain.prescription import Action, Prescription
from ..domain.scenario import Scenario
from ..domain.unit import Unit
from .measured_stands import MeasuredStands
from .models import by_model
from .regrowth import replayed
from .stands import Stands

CutKey = tuple[str, int, Action]  # the unit's code, the year and the kind of cut


class Trees(NamedTuple):
    """The diameter is that of the tree of mean basal area."""

    stems_ha: float
    diameter_cm: float


def cut_trees(
    units: Sequence[Unit], chosen: Sequence[Prescription], scenario: Scenario
) -> dict[CutKey, Trees]:
    """Yield curves and ready-made prescriptions know no trees, so their cuts are left out."""
    found: dict[CutKey, Trees] = {}

    def note(codes: list[str], period: int, action: Action, rows: list[int], at: Stands) -> None:
        if isinstance(at, MeasuredStands):
            taken = at.thinning() if action is Action.THINNING else at
            every = map(Trees, taken.stems[rows].tolist(), taken.diameter[rows].tolist())
            for row, trees in zip(rows, every):
                if trees.stems_ha > 0 and trees.diameter_cm > 0:  # NaN is neither
                    found[codes[row], scenario.start_year + period, action] = trees

    for rows, stands in by_model(units, scenario):
        codes = [units[row].code for row in rows]
        replayed(stands, [chosen[row] for row in rows], partial(note, codes))
    return found
