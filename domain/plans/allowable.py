"""The allowable cut: the yearly cut that some land can keep up."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ..json_forms import from_fields, to_fields


@dataclass(frozen=True)
class AllowableCut:
    """The m³ a year, salvage aside, over so many `years` of an even flow that keeps the stock.

    Each owner's is for its own land alone, so together they may be less than the forest's.
    A figure is None where no even cut keeps the rules.
    """

    years: int
    forest_m3: float | None
    by_owner: dict[str, float | None]

    def to_json(self) -> dict[str, Any]:
        return to_fields(self)

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> AllowableCut:
        return from_fields(cls, data)
