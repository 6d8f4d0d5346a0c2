"""The measures by which a prescription can be valued."""

from __future__ import annotations

from enum import Enum

from ..text import tr


class Objective(str, Enum):
    """What the plan makes as large as it can."""

    VOLUME = "volume"
    NPV = "npv"

    @property
    def label(self) -> str:
        return tr("Timber") if self is Objective.VOLUME else tr("Net present value")

    @property
    def unit(self) -> str:
        return "m³" if self is Objective.VOLUME else "€"
