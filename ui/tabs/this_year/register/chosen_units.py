"""The codes of the units in hand."""

from __future__ import annotations

from collections.abc import Sequence

from .....domain.fields.roles import Role
from .....domain.text import natural_order
from ....layers.cells import cell_text, features
from ....planning.state import PlanningState


def codes_of(state: PlanningState, fids: Sequence[int]) -> list[str]:
    if state.layer is None or not fids:
        return []
    field = state.fields[Role.UNIT]
    codes = {cell_text(unit, field) or str(unit.id()) for unit in features(state.layer, fids)}
    return sorted(codes, key=natural_order)
