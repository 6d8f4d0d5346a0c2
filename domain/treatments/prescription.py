"""The ways in which a unit could be managed. A plan picks one for each unit."""

from __future__ import annotations

import struct
from enum import Enum
from typing import NamedTuple

from ..text import tr
from .objective import Objective

# What a unit does in one year of a sequence. A burnt unit's salvage is a felling.
WAIT, THIN, FELL = range(3)

DAMAGED = "damaged"  # the kind of a salvage that leaves its stand

# One year of a stand: its SDI, whether it has trees to thin, and whether it has timber to fell.
# They are packed, since a large forest has millions of them.
STAND_YEAR = struct.Struct("<d??")


class Action(str, Enum):
    """A kind of cut."""

    THINNING = "thinning"
    CLEARCUT = "clearcut"
    SALVAGE = "salvage"

    @property
    def label(self) -> str:
        return {
            Action.THINNING: tr("Thinning"),
            Action.CLEARCUT: tr("Clear-cut"),
            Action.SALVAGE: tr("Salvage"),
        }[self]


class Treatment(NamedTuple):
    """One cut of a whole unit, with the stand's state just before it. Periods count from 0.

    `stems_ha` and `diameter_cm` are those of the trees that it takes. `income` is the `receipts`
    less both costs, and is not discounted. Each is None where it is unknown, as all are for
    another simulator's cut. A salvage that `leaves_stand` takes only the trees that damage killed.
    """

    period: int
    action: Action
    volume_m3: float
    age: float | None = None
    sdi: float | None = None
    note: str = ""
    income: float | None = None
    stems_ha: float | None = None
    diameter_cm: float | None = None
    receipts: float | None = None
    cutting_cost: float | None = None
    replanting_cost: float | None = None
    leaves_stand: bool = False

    @property
    def is_felling(self) -> bool:
        """Whether the stand starts again after it."""
        return self.action is not Action.THINNING and not self.leaves_stand

    @property
    def label(self) -> str:
        return damaged_timber_label() if self.leaves_stand else self.action.label


def kind_labels() -> dict[str, str]:
    """The kinds of cut that maps, charts and schedules tell apart, in their order."""
    return {**{action.value: action.label for action in Action}, DAMAGED: damaged_timber_label()}


def damaged_timber_label() -> str:
    return tr("Salvage of damaged timber")


class Prescription(NamedTuple):
    """A unit's treatments in order of time; none at all leaves it standing.

    `value` is the measure that the plan maximises. `missed_deadlines` are the periods by which the
    `due` rule wanted a treatment that had not come. `ending_m3` stands after the last year's cut.
    `stand` has a STAND_YEAR for each period, before its cut, where a growth model gave them.
    `ending_value` is the part of `npv` that is left standing. Where the forest may burn,
    `expected` has the m³ and the net present value to be expected, and `value` is one of those.
    """

    treatments: tuple[Treatment, ...]
    value: float
    ending_age: float
    missed_deadlines: tuple[int, ...] = ()
    ending_m3: float = 0.0
    npv: float = 0.0
    stand: bytes = b""
    ending_value: float = 0.0
    expected: tuple[float, float] | None = None
    expected_ending_m3: float | None = None

    @property
    def likely_ending_m3(self) -> float:
        """The stock for which the floors hold: the expected one, where the unit may burn."""
        return self.ending_m3 if self.expected_ending_m3 is None else self.expected_ending_m3

    @property
    def stand_cuts(self) -> tuple[Treatment, ...]:
        """The treatments that change the stand. A salvage of dead timber always comes first."""
        cuts = self.treatments
        return cuts[1:] if cuts and cuts[0].leaves_stand else cuts

    @property
    def volume_m3(self) -> float:
        return sum(cut.volume_m3 for cut in self.treatments)

    def valued_by(self, objective: Objective) -> Prescription:
        volume, npv = self.expected or (self.volume_m3, self.npv)
        return self._replace(value=npv if objective is Objective.NPV else volume)

    def stand_by_year(self) -> list[tuple[float, bool, bool]]:
        return list(STAND_YEAR.iter_unpack(self.stand))
