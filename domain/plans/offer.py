"""A change of settings under which a plan keeps every rule."""

from __future__ import annotations

from dataclasses import asdict, dataclass
from typing import Any


@dataclass(frozen=True)
class Offer:
    """`changes` has the new value of each field of the scenario, as in a scenario file."""

    changes: dict[str, Any]
    message: str

    def to_json(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Offer:
        return cls(**data)
