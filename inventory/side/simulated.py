"""Read prescriptions that another simulator has made."""

from __future__ import annotations

import math
from collections import defaultdict

from ...domain.errors import InputError
from ...domain.fields.headers import PRESCRIPTIONS
from ...domain.findings import Finding
from ...domain.limits import MAX_YEARS
from ...domain.scenarios.scenario import Scenario
from ...domain.text import plain, tr
from ...domain.treatments.lock import ACTION_WORDS
from ...domain.treatments.objective import Objective
from ...domain.treatments.prescription import Action, Prescription, Treatment
from ..meaning.numbers import Quantity
from .table import SideTable, read_side_table

_QUANTITIES = {
    "period": Quantity(0, MAX_YEARS),
    "volume_m3": Quantity(0, 1e8),
    "value": Quantity(-1e12, 1e12),
}
_ACTIONS = {
    **{word: action for action, words in ACTION_WORDS.items() for word in words.split()},
    **dict.fromkeys(("salvage", "salvado", "salvados", "salvamento"), Action.SALVAGE),
    **dict.fromkeys(("", "none", "nada"), None),
}


def read_prescriptions(
    path: str, scenario: Scenario
) -> tuple[dict[str, list[Prescription]], list[Finding]]:
    """Read a table of prescriptions, and return them by unit with the notes on it.

    They have the table's values and no ending age.
    """
    title = tr("Prescriptions")
    needed = ("unit", "prescription", "period", "action", "volume_m3", "value")
    table = SideTable(read_side_table(path, title, PRESCRIPTIONS), title, PRESCRIPTIONS, needed)
    cuts: dict[tuple[str, str], list[Treatment]] = defaultdict(list)
    values: dict[tuple[str, str], list[float]] = defaultdict(list)
    texts = map(table.texts, ("unit", "prescription", "action"))
    rows = list(zip(*texts, *table.numbers(_QUANTITIES)))
    if scenario.objective is Objective.NPV and all(facts[-1] is None for facts in rows):
        table.error(0, "value", tr("No row has a value. Enter them, or aim for timber."))
    first: dict[tuple[object, ...], int] = {}
    for row, facts in enumerate(rows):
        unit, name, word, period, volume, value = facts
        if volume and first.setdefault(facts, row) != row:
            table.error(row, "period", tr("It repeats an earlier row. Remove one of the two."))
        if table.has(row, unit=unit, prescription=name):
            values[unit, name].append(value or 0)
            cuts[unit, name] += _treatments(table, row, word or "", period, volume)
    table.stop_at_errors()
    _check_length(max((cut.period for each in cuts.values() for cut in each), default=0), scenario)
    by_unit = defaultdict(list)
    for key, treatments in cuts.items():
        by_unit[key[0]].append(Prescription(tuple(sorted(treatments)), math.fsum(values[key]), 0))
    return dict(by_unit), table.notes


def _treatments(
    table: SideTable, row: int, word: str, period: float | None, volume: float | None
) -> list[Treatment]:
    """A row with no action and no volume cuts nothing: it holds a cost, or stands for no cut."""
    action = _ACTIONS.get(plain(word))
    if action is None:
        if volume or plain(word) not in _ACTIONS:
            message = tr("“{value}” is no action. Enter thinning, clearcut or salvage.", value=word)
            table.error(row, "action", message)
    elif not period or period % 1:
        table.error(row, "period", tr("Enter a whole number. The plan's first year is period 1."))
    elif table.has(row, volume_m3=volume):
        return [Treatment(int(period) - 1, action, volume or 0.0)]
    return []


def _check_length(last_period: int, scenario: Scenario) -> None:
    if last_period >= scenario.years:
        raise InputError(
            tr(
                "The prescriptions run for {needed} years, and the plan for {years}. "
                "Make the plan that long (--years).",
                needed=last_period + 1,
                years=scenario.years,
            )
        )
