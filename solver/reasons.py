"""Why a unit gets its treatment, where the plan was free to choose."""

from __future__ import annotations

from ..domain.scenarios.rule_names import rule_label
from ..domain.text import listing, short_number, tr
from ..domain.treatments.objective import Objective
from ..domain.treatments.prescription import Prescription
from .audit.checks import first_worsened
from .schedule import NOISE, Schedule


def choice_reason(schedule: Schedule, index: int) -> str:
    """Say that nothing is better for this unit, or which rule stands in the way of its best."""
    chosen, options = schedule.chosen[index], schedule.forest.prescriptions[index]
    objective = schedule.scenario.objective
    best = max(options, key=lambda each: (-len(each.missed_deadlines), each.value))
    if best.value <= chosen.value + NOISE:
        if not chosen.stand_cuts:
            return tr("No cut that the rules allow here would add anything.")
        if chosen.expected:
            return tr("Of all that the rules allow here, most can be expected of this, given fire.")
        if objective is Objective.NPV:
            return tr("Of all that the rules allow here, this is worth the most.")
        return tr("Of all that the rules allow here, this gives the most timber.")
    facts = {
        "cuts": _cuts_text(best, schedule.scenario.start_year),
        "gain": short_number(best.value - chosen.value, 0 if best.value > chosen.value + 1 else 3),
        "unit": objective.unit,
    }
    breach = first_worsened(schedule, index, best)
    if breach is None:
        return tr(
            "{cuts} would give {gain} {unit} more, but the search ended before that.", **facts
        )
    return tr(
        "{cuts} would give {gain} {unit} more, but that change alone breaks the rule “{rule}”.",
        rule=rule_label(breach.rule),
        **facts,
    )


def _cuts_text(prescription: Prescription, start_year: int) -> str:
    return listing(
        [
            tr("{action} in {year}", action=cut.action.label, year=start_year + cut.period)
            for cut in prescription.stand_cuts
        ]
    ) or tr("Leaving it standing")
