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
from ..domain.progress import Progress
from ..domain.roles import Role
from ..domain.scenario import Income, Scenario
from ..domain.source import Source
from ..domain.text import tr
from ..growth.locks import refusal, within_lock
from ..growth.notes import growth_notes
from ..growth.prescriptions import prescribe
from ..growth.projection import follow, project
from ..growth.reasons import own_reason
from ..inventory.reader import read_inventory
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
    """Making one raises an InputError that lists every error in the units."""

    def __init__(self, source: Source, scenario: Scenario, control: Control) -> None:
        self._scenario = scenario
        control.on_progress(Progress(tr("Reading the units…")))
        self.inventory = read_inventory(source, scenario)
        self.findings = [*self.inventory.findings, *growth_notes(self.inventory.units, scenario)]
        control.on_progress(Progress(tr("Growing the stands…")))
        self.forest = self._forest()

    @cached_property
    def growth(self) -> Growth:
        return project(self.inventory.units, self._scenario)

    def with_notes(self, plan: Plan) -> Plan:
        on_cuts = [Finding(Severity.NOTE, c.note, c.unit, fid=c.fid) for c in plan.cuts if c.note]
        return replace(plan, findings=(*self.findings, *on_cuts), units_digest=self._digest)

    def write(self, path: Path, plan: Plan, schedule: Schedule) -> None:
        units = self.inventory.units
        facts = UnitFacts(
            units,
            self.inventory.shapes,
            reasons=self.reasons(schedule),
            ending_ages=[each.ending_age for each in schedule.chosen],
            growth={**self.growth, **follow(units, schedule.chosen, self._scenario)},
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

    def _forest(self) -> Forest:
        units, scenario = self.inventory.units, self._scenario
        options = [
            within_lock(u, all_, scenario) for u, all_ in zip(units, prescribe(units, scenario))
        ]
        field = self.inventory.fields.get(Role.LOCK)
        refused = [
            Finding(Severity.ERROR, refusal(u, u.lock, scenario), u.code, field, str(u.lock), u.fid)
            for u, left in zip(units, options)
            if u.lock and not left
        ]
        if refused:
            raise InputError(tr("The rules forbid some of your locks."), [*refused, *self.findings])
        return Forest(units, options)
