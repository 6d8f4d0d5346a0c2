"""What the solver may ask about sequences of cuts that are too many to list."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple, Protocol

from ..treatments.objective import Objective
from ..treatments.prescription import Prescription

Array = Any  # NumPy's, which the domain may not import

# A sequence's totals are its m³ in each year, salvage aside, and then these, counted from the end.
STOCK, STANDING, AGE_AREA = -3, -2, -1  # m³ left on land that may be felled; on any; ha × age
ENDINGS = 3


class Sequences(NamedTuple):
    """Sequences of cuts, a row each, for one hectare of a kind of stand.

    `steps` has WAIT, THIN or FELL for each year. One that the rules forbid has a `value` of -inf.
    """

    kind: Array
    steps: Array
    value: Array
    totals: Array


class Priced(Protocol):
    """The futures at some prices. A sequence's profit is its value less the price of its totals."""

    def best(self) -> Sequences:
        """The most profitable sequence of each kind, in order."""

    def near_best(self, most: int) -> tuple[Sequences, float]:
        """Up to so many of each kind's best, and the least profit per unit that any other loses."""


class Futures(Protocol):
    """Every sequence of cuts that the units' own rules allow.

    `kinds` has each unit's kind of stand, or -1 where the unit's prescriptions are all listed.
    Unless it `is_whole`, some sequences were left out, and only `ceiling` bounds them.
    """

    kinds: Array
    is_whole: bool

    def priced(self, prices: Array, weight: float = 1) -> Priced:
        """`prices` are by owner, in the order of names, and by total. Value counts `weight`."""

    def followed(self, kinds: Array, steps: Array) -> Sequences:
        """The value and the totals of these sequences."""

    def prescriptions(self, units: Array, steps: Array) -> Sequence[Sequence[Prescription]]:
        """For each unit of the forest, the prescriptions of the sequences that are its own."""

    def valued_by(self, objective: Objective, with_fire: bool | None = None) -> Futures:
        """The same futures with another measure of value."""

    def ceiling(self) -> float:
        """A value that the sequences of these units cannot reach together, listed or not."""
