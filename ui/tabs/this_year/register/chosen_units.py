"""The codes of the units in hand, as the engine knows them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from itertools import count

from qgis.core import QgsFeature, QgsFeatureRequest

from .....domain.fields.roles import Role
from .....domain.text import natural_order
from ....layers.cells import cell_text, features
from ....planning.state import PlanningState


def codes_of(state: PlanningState, fids: Sequence[int]) -> list[str]:
    """Of the units that share a code, the largest keeps it, and the next is called 122c (2)."""
    layer, field, wanted = state.layer, state.fields[Role.UNIT], set(fids)
    if layer is None or not wanted:
        return []
    request = QgsFeatureRequest().setSubsetOfAttributes([field or ""], layer.fields())
    by_code = defaultdict(list)
    for unit in (layer.getSelectedFeatures if state.selected_only else layer.getFeatures)(request):
        by_code[cell_text(unit, field) or str(unit.id())].append(unit.id())
    codes = []
    for code, own in by_code.items():
        if len(own) > 1 and wanted.intersection(own):
            others = (name for n in count(2) if (name := f"{code} ({n})") not in by_code)
            for index, unit in enumerate(sorted(features(layer, own), key=_standing)):
                name = next(others) if index else code
                codes += [name] if unit.id() in wanted else []
        elif own[0] in wanted:
            codes.append(code)
    return sorted(codes, key=natural_order)


def _standing(unit: QgsFeature) -> tuple[float, ...]:
    if not unit.hasGeometry():
        return (1, unit.id())
    box = unit.geometry().boundingBox()
    return (0, -float(f"{unit.geometry().area():.6g}"), box.xMinimum(), box.yMinimum())
