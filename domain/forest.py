"""All that the solver knows of a forest: no species and no geometry."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from .prescription import Prescription
from .unit import Unit


@dataclass(frozen=True)
class Forest:
    """The units, and for each of them, in the same order, the prescriptions that it may take."""

    units: Sequence[Unit]
    prescriptions: Sequence[Sequence[Prescription]]

    def __post_init__(self) -> None:
        if len(self.units) != len(self.prescriptions) or not all(self.prescriptions):
            raise ValueError("every unit needs at least one prescription")

    @cached_property
    def owners(self) -> list[str]:
        return sorted({unit.owner for unit in self.units})

    def chosen(self, choice: Sequence[int]) -> list[Prescription]:
        """Return the prescriptions that a choice, one index for each unit, stands for."""
        return [options[index] for options, index in zip(self.prescriptions, choice)]
