"""News from a running solve."""

from __future__ import annotations

from dataclasses import asdict, dataclass
from typing import Any

from ..plans.plan import relative_gap


@dataclass(frozen=True)
class Progress:
    """What the engine is doing and, once it has a plan, its objective and the bound on it.

    While a trade-off curve is solved, `point` is the JSON of a `Point` that has just been finished.
    """

    message: str
    best: float | None = None
    bound: float | None = None
    unit: str = "m³"
    point: dict[str, Any] | None = None
    seconds_left: float | None = None  # until the time limit

    @property
    def gap(self) -> float | None:
        if self.best is None or self.bound is None:
            return None
        return relative_gap(self.best, self.bound)

    @property
    def most_gain(self) -> float | None:
        """What the rest of the search could still add, in `unit`."""
        return None if self.best is None or self.bound is None else max(self.bound - self.best, 0)

    def to_json(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Progress:
        return cls(**data)
