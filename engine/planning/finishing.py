"""The last step of a study: what the solver does not know is added to its plan."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...domain.findings import Finding, Severity
from ...domain.plans.plan import Plan
from ...domain.stands.unit import NOISE_HA, Unit
from ...domain.text import listing, short_number, tr
from ...growth.silviculture.notes import is_held_by_size
from ...inventory.reader import Inventory
from ...solver.schedule import Schedule
from .caution import cautious_growth
from .fire import fire_outlook
from .scenario_notes import setting_notes
from .stories import Stories


def finished(
    plan: Plan, schedule: Schedule, inventory: Inventory, ignoring_fire: Schedule | None
) -> Plan:
    """Return the plan with its cautious figure, its outlook under fire and its notes."""
    scenario, units = schedule.scenario, inventory.units
    cautious, cautious_m3 = cautious_growth(schedule, Stories(inventory, scenario.start_year))
    notes = setting_notes(units, scenario, schedule.chosen)
    on_cuts = [Finding(Severity.NOTE, c.note, c.unit, fid=c.fid) for c in plan.cuts if c.note]
    cuts = (replace(c, cautious_m3=cautious_m3.get((c.unit, c.year, c.action))) for c in plan.cuts)
    return replace(
        plan,
        cuts=tuple(cuts),
        fire=fire_outlook(schedule, ignoring_fire),
        findings=(
            *notes.findings,
            *plan.findings,
            *_on_sold_openings(plan),
            *dict.fromkeys(on_cuts),
        ),
        left_out=tuple(inventory.left_out),
        history=tuple(inventory.history),
        cautious=cautious,
        example_prices=notes.has_example_prices,
        idle_settings=notes.idle,
        too_large=tuple(unit.code for unit in units if is_held_by_size(unit, scenario)),
    )


def _on_sold_openings(plan: Plan) -> Iterator[Finding]:
    """Only sales can open too much. A unit that does so alone has a note of its own."""
    scenario = plan.scenario
    for opening in {each.units: each for each in reversed(plan.openings)}.values():
        is_over = scenario.no_adjacent or opening.area_ha > (scenario.max_opening or 0) + NOISE_HA
        if is_over and len(opening.units) > 1:
            message = tr(
                "Because of a sale, {units} make an opening of {area} ha in {year}, which the "
                "limit on clear-cuts would not allow.",
                units=listing(opening.units),
                area=short_number(opening.area_ha),
                year=opening.year,
            )
            yield Finding(Severity.NOTE, message)


def units_digest(units: Sequence[Unit]) -> str:
    """A short text that is the same for the same units, in any order and with any feature ids."""
    facts = sorted(repr(unit.facts()) for unit in units)
    return hashlib.sha256("".join(facts).encode(errors="replace")).hexdigest()[:16]
