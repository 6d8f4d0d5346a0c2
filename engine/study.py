"""A forest that is read, checked and grown, and so is ready for any number of scenarios."""

from __future__ import annotations

import hashlib
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from ..domain.errors import Finding, InputError, Severity
from ..domain.forest import Forest
from ..domain.plan import Plan
from ..domain.prescription import Prescription
from ..domain.progress import Progress
from ..domain.roles import Role
from ..domain.scenario import Income, Scenario
from ..domain.source import Source
from ..domain.text import number, tr
from ..domain.unit import Unit
from ..growth.locks import refusal, within_lock
from ..growth.notes import growth_notes
from ..growth.prescriptions import prescribe
from ..growth.projection import follow, project
from ..growth.reasons import own_reason
from ..inventory.reader import Inventory, read_inventory
from ..report.geopackage import Growth, UnitFacts, write_geopackage
from ..solver.control import Control
from ..solver.reasons import choice_reason
from ..solver.schedule import Schedule


def study_key(scenario: Scenario) -> Scenario:
    """Scenarios with the same key differ only in rules between units, and share one Study."""
    return replace(
        scenario, name="-", min_sale=0, income=Income.NONE, max_change=None, min_ending_age=None
    )


class Study:
    """Making one raises an InputError that lists every finding, if errors stop the solve."""

    def __init__(self, source: Source, scenario: Scenario, control: Control) -> None:
        self._scenario = scenario
        control.on_progress(Progress(tr("Reading the units…")))
        inventory = read_inventory(source, scenario)
        control.on_progress(Progress(tr("Growing the stands…")))
        options = _options(inventory.units, scenario)
        self.inventory = inventory.with_findings(
            [
                *_refused_locks(inventory, options, scenario),
                *growth_notes(inventory.units, scenario),
            ]
        )
        _stop_at_errors(self.inventory, source.skip_invalid)
        self.findings = [_as_note(each) for each in self.inventory.findings]
        self.forest = Forest(self.inventory.units, [each for each in options if each])

    @cached_property
    def growth(self) -> Growth:
        return project(self.inventory.units, self._scenario)

    def with_notes(self, plan: Plan) -> Plan:
        on_cuts = [Finding(Severity.NOTE, c.note, c.unit, fid=c.fid) for c in plan.cuts if c.note]
        return replace(
            plan,
            findings=(*self.findings, *on_cuts),
            units_digest=self._digest,
            left_out=tuple(self.inventory.left_out),
        )

    def write(self, path: Path, plan: Plan, schedule: Schedule) -> None:
        units = self.inventory.units
        facts = UnitFacts(
            units,
            self.inventory.shapes,
            reasons=self.reasons(schedule),
            ending_ages=[each.ending_age for each in schedule.chosen],
            growth={**self.growth, **follow(units, schedule.chosen, self._scenario)},
            left_out=self.inventory.shapes_of(plan.left_out),
        )
        write_geopackage(path, plan, facts)

    def reasons(self, schedule: Schedule) -> Sequence[str]:
        facts = zip(self.forest.units, self.forest.prescriptions, self.growth["sdi"].tolist())
        return [
            own_reason(unit, options, sdi, self._scenario) or choice_reason(schedule, index)
            for index, (unit, options, sdi) in enumerate(facts)
        ]

    @cached_property
    def _digest(self) -> str:
        """Saving a layer may renumber its features, or put them in another order."""
        units = sorted(repr({**vars(unit), "fid": None}) for unit in self.inventory.units)
        return hashlib.sha256("".join(units).encode(errors="replace")).hexdigest()[:16]


def _options(units: Sequence[Unit], scenario: Scenario) -> list[list[Prescription]]:
    every = prescribe(units, scenario) if units else []
    return [within_lock(unit, options, scenario) for unit, options in zip(units, every)]


def _refused_locks(
    inventory: Inventory, options: Sequence[Sequence[Prescription]], scenario: Scenario
) -> list[Finding]:
    field = inventory.fields.get(Role.LOCK)
    return [
        Finding(Severity.ERROR, refusal(u, u.lock, scenario), u.code, field, str(u.lock), u.fid)
        for u, left in zip(inventory.units, options)
        if u.lock and not left
    ]


def _stop_at_errors(inventory: Inventory, skip_invalid: bool) -> None:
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
    else:
        return
    raise InputError(message, sorted(inventory.findings, key=lambda each: not each.is_error))


def _as_note(finding: Finding) -> Finding:
    if not finding.is_error:
        return finding
    message = tr("Left out of the plan. {why}", why=finding.message)
    return replace(finding, severity=Severity.NOTE, message=message)
