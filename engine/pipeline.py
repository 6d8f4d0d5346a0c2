"""From a file of units to an audited plan. Every door of the product leads here."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from ..domain.errors import Finding, InputError, Severity
from ..domain.forest import Forest
from ..domain.plan import Plan
from ..domain.progress import Progress
from ..domain.scenario import Scenario
from ..domain.source import Source
from ..domain.text import tr
from ..growth.notes import growth_notes
from ..growth.prescriptions import prescribe
from ..inventory.reader import read_inventory
from ..report.geopackage import write_geopackage
from ..solver.control import Control
from ..solver.planner import best_plan


def solve(
    source: Source, scenario: Scenario, out: Path | None = None, control: Control | None = None
) -> Plan:
    """Return the best plan, and write it to the GeoPackage `out` if that is given."""
    control = control or Control()
    if out and out.resolve() == Path(source.path).resolve():
        raise InputError(tr("The plan would overwrite the units. Choose another file for it."))
    control.on_progress(Progress(tr("Reading the units…")))
    inventory = read_inventory(source, scenario)
    units = inventory.units
    control.on_progress(Progress(tr("Growing the stands…")))
    forest = Forest(units, prescribe(units, scenario))
    control.on_progress(Progress(tr("Searching for a plan…")))
    plan = best_plan(forest, scenario, control)
    cut_notes = [Finding(Severity.NOTE, c.note, c.unit, fid=c.fid) for c in plan.cuts if c.note]
    plan = replace(plan, findings=(*inventory.findings, *growth_notes(units, scenario), *cut_notes))
    if out:
        control.on_progress(Progress(tr("Writing the plan…"), plan.objective, plan.bound))
        write_geopackage(out, plan, units, inventory.shapes)
    return plan
