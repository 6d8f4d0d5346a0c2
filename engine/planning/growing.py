"""The second step of a study: each unit's prescriptions."""

from __future__ import annotations

from ...domain.fields.roles import Role
from ...domain.findings import Finding, Severity
from ...domain.scenarios.scenario import Scenario
from ...domain.stands.unit import Unit
from ...domain.text import tr
from ...domain.treatments.prescription import Prescription
from ...growth.prescribing.locks import refusal, within_lock
from ...growth.prescribing.network import Network
from ...growth.prescribing.prescriptions import list_prescriptions
from ...growth.value.simulated import adopted
from ...inventory.reader import Inventory


def grow_units(
    inventory: Inventory, scenario: Scenario
) -> tuple[list[list[Prescription]], Network | None, list[Finding]]:
    """Return each unit's prescriptions, any network of more, and an error for each with none."""
    grown, note, network = list_prescriptions(inventory.units, scenario)
    findings = [Finding(Severity.NOTE, note)] if note else []
    options = []
    for unit, own in zip(inventory.units, grown):
        every = own or adopted(unit, inventory.simulated[unit.code], scenario)
        options.append(within_lock(unit, every, scenario))
        if not options[-1]:
            findings.append(_refusal(unit, bool(every), inventory, scenario))
    if network and not all(options):
        network = network.only([row for row, own in enumerate(options) if own])
    return options, network, findings


def _refusal(unit: Unit, has_options: bool, inventory: Inventory, scenario: Scenario) -> Finding:
    if unit.lock and has_options:
        role, value, message = Role.LOCK, str(unit.lock), refusal(unit, unit.lock, scenario)
    else:
        role, value = Role.BURNT, None
        message = tr("It is burnt, and has no prescription with a salvage in period 1. Add one.")
    return Finding(Severity.ERROR, message, unit.code, inventory.fields.get(role), value, unit.fid)
