"""Tell apart the features that share a code, which a plan calls 122c, 122c (2) and so on."""

from __future__ import annotations

import re
from collections.abc import Sequence

from qgis.core import QgsFeature


def layer_code(planned: str) -> str:
    return re.sub(r" \(\d+\)$", "", planned)


def on_the_same_land(unit: QgsFeature, others: Sequence[QgsFeature]) -> list[QgsFeature]:
    """Return those of `others` that lie where the unit does, which may be none.

    Saving a layer renumbers its new features, so only their place is sure.
    """
    if not unit.hasGeometry():
        return []
    inside = unit.geometry().makeValid().pointOnSurface()
    return [each for each in others if each.hasGeometry() and each.geometry().contains(inside)]
