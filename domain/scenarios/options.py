"""The values among which a scenario's choices are made."""

from __future__ import annotations

from enum import Enum
from typing import Any

from ..species.growth_models import growth_models, measured_models
from ..text import tr


class Income(str, Enum):
    """Who must have a regular income."""

    NONE = "none"
    EACH_OWNER = "each_owner"
    SOME_OWNER = "some_owner"

    @property
    def label(self) -> str:
        return {
            Income.NONE: tr("Nobody"),
            Income.EACH_OWNER: tr("Each owner"),
            Income.SOME_OWNER: tr("The forest as a whole"),
        }[self]


class _NamedModel(str, Enum):
    @property
    def label(self) -> str:
        return growth_models()[self.value].label


# What maritime pine, and units with no species, grow as.
UsualModel: Any = _NamedModel("UsualModel", {name: name for name in measured_models()})  # type: ignore[call-overload]
