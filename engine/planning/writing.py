"""The GeoPackage of a study's plan, with each unit's growth and the reason for its cuts."""

from __future__ import annotations

from concurrent.futures import Future
from pathlib import Path

from ...domain.plans.plan import Plan
from ...domain.protocol.columns import Column
from ...domain.system.background import in_background
from ...domain.text import tr
from ...growth.prescribing.reasons import own_reason
from ...inventory.reader import Inventory
from ...report.layers.geopackage import write_tables
from ...report.layers.map_tables import Growth, UnitFacts, plan_tables
from ...report.layers.outlines import owners_lands
from ...solver.reasons import choice_reason
from ...solver.schedule import Schedule


class PlanWriter:
    """Making one starts on the owners' outlines in another thread, which Shapely allows."""

    def __init__(self, inventory: Inventory) -> None:
        self._inventory = inventory
        owners, shapes = [unit.owner for unit in inventory.units], inventory.shapes
        self._outlining: Future[object] = in_background(owners_lands, owners, shapes.to_numpy())

    def write(self, out: Path, plan: Plan, schedule: Schedule, growth: Growth) -> None:
        inventory = self._inventory
        facts = UnitFacts(
            inventory.units,
            inventory.shapes,
            reasons=reasons(schedule, growth),
            ending_ages=[each.ending_age for each in schedule.chosen],
            growth=growth,
            left_out=inventory.shapes_of(plan.left_out),
        )
        self._outlining.result()  # the tables then find the outlines made
        write_tables(out, plan_tables(plan, facts))


def reasons(schedule: Schedule, growth: Growth) -> list[str]:
    """A sentence for each unit on why it is treated as it is."""
    forest = schedule.forest
    facts = zip(forest.units, forest.prescriptions, growth[Column.SDI].tolist())
    found = [
        own_reason(unit, options, sdi, schedule.scenario) or choice_reason(schedule, index)
        for index, (unit, options, sdi) in enumerate(facts)
    ]
    salvaged = tr("Its damaged timber is salvaged in {year}.", year=schedule.scenario.start_year)
    return [
        f"{salvaged} {reason}" if unit.sells_dead_timber and not unit.burnt else reason
        for unit, reason in zip(forest.units, found)
    ]
