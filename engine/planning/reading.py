"""The first step of a study: the units, read and checked, with what their history tells."""

from __future__ import annotations

from dataclasses import replace

from ...domain.errors import InputError
from ...domain.fields.source import Source
from ...domain.findings import Finding, Severity
from ...domain.scenarios.scenario import Scenario
from ...domain.text import number, tr
from ...growth.forecast.memory import with_history
from ...growth.models.checks import check_figures
from ...inventory.reader import Inventory, read_inventory
from .stocktaking import summed_up
from .stories import Stories


def read_units(source: Source, scenario: Scenario) -> Inventory:
    inventory = read_inventory(source, scenario)
    start = scenario.start_year
    inventory = replace(inventory, units=Stories(inventory, start).with_cuts_of(start))
    findings = check_figures(inventory.units, scenario, inventory.fields)
    return _with_history(inventory.with_findings(findings), scenario)


def stop_at_errors(inventory: Inventory, scenario: Scenario, skip_invalid: bool) -> None:
    """Raise an InputError that lists every finding, if errors leave nothing to plan."""
    errors = [each for each in inventory.findings if each.is_error]
    if any(each.unit is None for each in errors):
        message = tr("The layer lacks something that the plan needs.")
    elif errors and not inventory.units:
        message = tr("Every unit has an error. Correct them and solve again.")
    elif errors and not skip_invalid:
        message = tr(
            "Units with errors: {count}. Correct them and solve again, or leave them out.",
            count=number(len(inventory.left_out)),
        )
    elif not inventory.units:
        message = tr("No unit is forest, so there is nothing to plan. Change what they grow as.")
        inventory = inventory.with_findings([Finding(Severity.ERROR, message)])
    else:
        return
    findings = sorted(inventory.findings, key=lambda each: not each.is_error)
    raise InputError(message, findings, forest=summed_up(inventory, scenario, is_planned=False))


def as_note(finding: Finding) -> Finding:
    """The finding as a plan shows it, where an error means that its unit was left out."""
    if not finding.is_error:
        return finding
    message = tr("Left out of the plan. {why}", why=finding.message)
    return replace(finding, severity=Severity.NOTE, message=message)


def _with_history(inventory: Inventory, scenario: Scenario) -> Inventory:
    """Raises InputError for a plan that starts in a year that is closed."""
    closed = max((each.year for each in inventory.history), default=None)
    if closed is not None and closed >= scenario.start_year:
        message = tr(
            "These units were advanced to {year}. Make that the plan's first year (--start-year).",
            year=closed + 1,
        )
        raise InputError(message)
    if closed is None:
        return inventory
    return replace(inventory, units=with_history(inventory.units, inventory.history, scenario))
