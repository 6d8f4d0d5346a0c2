"""List each unit's prescriptions, in as much detail as the solver can take."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ...domain.errors import InputError
from ...domain.scenarios.scenario import Scenario
from ...domain.stands.unit import Unit
from ...domain.text import tr
from ...domain.treatments.prescription import Prescription
from ..models import by_model
from .branching import EVERY_YEAR_FOR, Branching, Detail

_STEPS = (1, 2, 3, 5, 8, 13, 21, 34, 55)
_MOST_IN_ALL = 150_000  # prescriptions; a large forest may have so many for each unit:
_MOST_FOR_EACH = 25
_SHORT_PLAN = 10  # years


class Listing(NamedTuple):
    """Each unit's prescriptions, and a note if some were passed over that a plan could take."""

    prescriptions: list[list[Prescription]]
    note: str | None


def prescribe(units: Sequence[Unit], scenario: Scenario) -> list[list[Prescription]]:
    """For a unit that is not burnt, the first cuts nothing. A simulated unit gets none."""
    return list_prescriptions(units, scenario).prescriptions


def list_prescriptions(units: Sequence[Unit], scenario: Scenario) -> Listing:
    found: list[list[Prescription]] = [[] for _ in units]
    step = 1
    for rows, stands in by_model(units, scenario):
        own = [units[row] for row in rows]
        most = max(_MOST_IN_ALL / len(units), _MOST_FOR_EACH) * len(own)
        tries = ((detail, Branching(own, stands, detail)) for detail in _details(scenario))
        detail, branching = next((each for each in tries if each[1].grow(most)), (None, None))
        if detail is None or branching is None:
            raise InputError(
                tr(
                    "There are too many ways to treat these units. Make the plan shorter, "
                    "or the time between cuts longer."
                )
            )
        step = max(step, detail.step)
        for row, options in zip(rows, branching.prescriptions()):
            found[row] = options
    return Listing(found, _note(step) if step > 1 else None)


def _details(scenario: Scenario) -> list[Detail]:
    """Only a limit on openings, or a lock, can force a plan to miss a deadline."""
    whole = [Detail()] if scenario.years <= _SHORT_PLAN or scenario.limits_openings else []
    return [*whole, *(Detail(step, late_cuts=False) for step in _STEPS)]


def _note(step: int) -> str:
    return tr(
        "There are too many ways to treat these units to list them all. After the first {first} "
        "years, each unit's optional cuts were tried only every {step} years. “Best” and "
        "“no plan” are proven among those.",
        first=EVERY_YEAR_FOR,
        step=step,
    )
