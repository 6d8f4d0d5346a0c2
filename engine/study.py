"""A forest that is read, checked and grown, and so is ready for any number of scenarios."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator, Sequence
from concurrent.futures import Future
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any

from ..domain.background import in_background
from ..domain.columns import Column
from ..domain.errors import Finding, InputError, Severity
from ..domain.forest import Forest
from ..domain.history import Past
from ..domain.options import Income, Objective
from ..domain.own_rules import OWNER
from ..domain.plan import Cut, Plan
from ..domain.prescription import Prescription
from ..domain.progress import Progress
from ..domain.roles import Role
from ..domain.scenario import Scenario
from ..domain.source import Source
from ..domain.text import listing, number, tr
from ..domain.unit import Unit
from ..growth.checks import check_figures
from ..growth.cut_trees import CutKey, Trees, cut_trees
from ..growth.locks import refusal, within_lock
from ..growth.memory import with_history
from ..growth.notes import growth_notes
from ..growth.outlook import Baseline
from ..growth.prescriptions import list_prescriptions
from ..growth.projection import follow, project
from ..growth.reasons import own_reason
from ..growth.simulated import adopted
from ..inventory.reader import Inventory, read_inventory
from ..report.geopackage import write_tables
from ..report.map_tables import Growth, UnitFacts, plan_tables
from ..report.outlines import owners_lands
from ..solver.control import Control
from ..solver.levers import LEVERS
from ..solver.reasons import choice_reason
from ..solver.schedule import Schedule
from .caution import by_owner, cautious_growth
from .fire import fire_outlook
from .stocktaking import summed_up

_LATER_FACTS = [
    (name, getattr(Unit, name))
    for name in ("grows_as", "has_age", "site_base_age", "volume_m3_ha", "last_cut", "fire_risk")
]


def study_key(scenario: Scenario) -> Scenario:
    """Scenarios with the same key differ in nothing that growth needs, and share one Study."""
    off: dict[str, Any] = {lever.name: lever.off for lever in LEVERS}
    return replace(
        scenario,
        name="-",
        objective=Objective.VOLUME,
        show_income=scenario.has_money,
        income=scenario.income if scenario.own_rules else Income.NONE,
        non_declining=False,
        **off,
    )


class Study:
    """Making one raises an InputError that lists every finding, if errors stop the solve."""

    def __init__(self, source: Source, scenario: Scenario, control: Control) -> None:
        self._scenario = scenario
        control.on_progress(Progress(tr("Reading the units…")))
        inventory = read_inventory(source, scenario)
        inventory = inventory.with_findings(
            check_figures(inventory.units, scenario, inventory.fields)
        )
        inventory = _remembering(inventory, scenario)
        control.on_progress(Progress(tr("Growing the stands…")))
        options, on_options = _options(inventory, scenario)
        notes = [*growth_notes(inventory.units, scenario), *_scenario_notes(inventory, scenario)]
        self.inventory = inventory = inventory.with_findings([*on_options, *notes])
        _stop_at_errors(inventory, scenario, source.skip_invalid)
        self.summary = summed_up(inventory, scenario, is_planned=True)
        self.findings = [_as_note(each) for each in inventory.findings]
        self._baseline = Baseline(inventory.units, scenario)
        self.forest = Forest(
            inventory.units,
            [each for each in options if each],
            inventory.neighbours(scenario.neighbour_gap) if scenario.limits_openings else (),
            self._baseline.standing_m3[0],
            Past.of(inventory.history, scenario.start_year, inventory.rows),
            by_owner(inventory.units, self._baseline.starting_m3),
        )
        self._valued = {scenario.objective: self.forest}

    def forest_for(self, objective: Objective) -> Forest:
        if objective not in self._valued:
            self._valued[objective] = self.forest.valued_by(objective)
        return self._valued[objective]

    @cached_property
    def growth(self) -> Growth:
        return project(self.inventory.units, self._scenario)

    def finish(
        self, plan: Plan, schedule: Schedule, out: Path | None, blind: Schedule | None = None
    ) -> Plan:
        """Add what the solver does not know to its plan, and write that to `out`."""
        inventory, cuts = self.inventory, [each.treatments for each in schedule.chosen]
        outlining = self._outlining if out else None
        planned = follow(inventory.units, cuts, self._scenario)
        on_cuts = [Finding(Severity.NOTE, c.note, c.unit, fid=c.fid) for c in plan.cuts if c.note]
        cautious, cautious_m3 = cautious_growth(schedule)
        trees = cut_trees(inventory.units, schedule.chosen, schedule.scenario)
        plan = replace(
            plan,
            cuts=tuple(_for_sale(cut, trees, cautious_m3) for cut in plan.cuts),
            fire=fire_outlook(schedule, blind),
            findings=(*self.findings, *dict.fromkeys(on_cuts)),
            units_digest=self._digest,
            left_out=tuple(inventory.left_out),
            outlook=self._baseline.outlook(planned),
            forest=self.summary,
            history=tuple(inventory.history),
            cautious=cautious,
        )
        if out and outlining:
            facts = UnitFacts(
                inventory.units,
                inventory.shapes,
                reasons=self.reasons(schedule),
                ending_ages=[each.ending_age for each in schedule.chosen],
                growth={**self.growth, **planned},
                left_out=inventory.shapes_of(plan.left_out),
            )
            outlining.result()
            write_tables(out, plan_tables(plan, facts))
        return plan

    def reasons(self, schedule: Schedule) -> Sequence[str]:
        facts = zip(self.forest.units, self.forest.prescriptions, self.growth[Column.SDI].tolist())
        return [
            own_reason(unit, options, sdi, self._scenario) or choice_reason(schedule, index)
            for index, (unit, options, sdi) in enumerate(facts)
        ]

    @cached_property
    def _outlining(self) -> Future[object]:
        """Shapely lets other work go on meanwhile, and the tables then find the outlines made."""
        owners, shapes = [unit.owner for unit in self.inventory.units], self.inventory.shapes
        return in_background(owners_lands, owners, shapes.to_numpy())

    @cached_property
    def _digest(self) -> str:
        """Saving a layer may renumber its features, or put them in another order."""
        units = sorted(repr(_facts(unit)) for unit in self.inventory.units)
        return hashlib.sha256("".join(units).encode(errors="replace")).hexdigest()[:16]


class Studies:
    """One source's, for scenarios that differ in one rule. Only the last few are kept."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._kept: dict[tuple[Scenario, bool], Study] = {}

    def of(self, scenario: Scenario) -> Study:
        # A floor on the age asks more of the units.
        key = study_key(scenario), scenario.min_ending_age is None
        if key not in self._kept:
            study = Study(self._source, scenario, Control())
            self._kept = {**dict(list(self._kept.items())[-1:]), key: study}
        return self._kept[key]


def _for_sale(cut: Cut, trees: dict[CutKey, Trees], cautious_m3: dict[CutKey, float]) -> Cut:
    key = cut.unit, cut.year, cut.action
    stems, diameter = trees.get(key, (None, None))
    return replace(cut, stems_ha=stems, diameter_cm=diameter, cautious_m3=cautious_m3.get(key))


def _facts(unit: Unit) -> dict[str, object]:
    """What release 0.1.0 did not know counts only where it is set, so its plans stay comparable."""
    facts = {**vars(unit), "fid": None}
    for derived in ("species", "was_salvaged", "dense_since"):
        del facts[derived]
    if unit.lock and unit.lock.forbids_clearcut:
        facts["lock"] = str(unit.lock)
    for name, unset in _LATER_FACTS:
        if facts[name] == unset:
            del facts[name]
    return facts


def _remembering(inventory: Inventory, scenario: Scenario) -> Inventory:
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


def _options(
    inventory: Inventory, scenario: Scenario
) -> tuple[list[list[Prescription]], list[Finding]]:
    """Return each unit's prescriptions, and an error for each unit that is left with none."""
    grown, note = list_prescriptions(inventory.units, scenario)
    findings = [Finding(Severity.NOTE, note)] if note else []
    options = []
    for unit, own in zip(inventory.units, grown):
        every = own or adopted(unit, inventory.simulated[unit.code], scenario)
        options.append(within_lock(unit, every, scenario))
        if not options[-1]:
            findings.append(_refusal(unit, bool(every), inventory, scenario))
    return options, findings


def _refusal(unit: Unit, has_options: bool, inventory: Inventory, scenario: Scenario) -> Finding:
    if unit.lock and has_options:
        role, value, message = Role.LOCK, str(unit.lock), refusal(unit, unit.lock, scenario)
    else:
        role, value = Role.BURNT, None
        message = tr("It is burnt, and has no prescription with a salvage in period 1. Add one.")
    return Finding(Severity.ERROR, message, unit.code, inventory.fields.get(role), value, unit.fid)


def _scenario_notes(inventory: Inventory, scenario: Scenario) -> Iterator[Finding]:
    yield from _on_owners(inventory, scenario)
    simulated = [unit.is_simulated for unit in inventory.units]
    if scenario.has_money and scenario.has_example_prices and not all(simulated):
        message = tr("The prices are the examples that come with the plugin. Enter your own.")
        yield Finding(Severity.NOTE, message)
    ageless = sum(not unit.has_age for unit in inventory.units)
    if ageless and (scenario.limits_openings or ageless < len(simulated)):
        message = tr(
            "Units with no age: {count}. They are left out of the mean age, and none counts as "
            "still open from an earlier cut.",
            count=number(ageless),
        )
        yield Finding(Severity.NOTE, message)
    if any(simulated):
        message = tr(
            "Ready-made prescriptions are taken as given. Their units' standing volume and "
            "yearly income are unknown, and are left out of those figures and rules."
        )
        yield Finding(Severity.NOTE, message)
    if any(unit.is_simulated and unit.chance_of_burning(scenario) for unit in inventory.units):
        message = tr(
            "Where a unit with ready-made prescriptions burns, no salvage is counted. "
            "A prescription's value is taken to come with its cuts, by their m³."
        )
        yield Finding(Severity.NOTE, message)


def _on_owners(inventory: Inventory, scenario: Scenario) -> Iterator[Finding]:
    own = [rule for rule in scenario.own_rules if rule.scope == OWNER]
    owners = sorted(set(inventory.ledger.sheet.owners if inventory.ledger else ()))
    if strangers := sorted({rule.name for rule in own} - set(owners)):
        message = tr(
            "Rules were given for {names}, who own no unit. Remove them, or spell each as one "
            "of: {owners}.",
            names=listing([f"“{name}”" for name in strangers]),
            owners=listing(owners),
        )
        yield Finding(Severity.ERROR, message)
    if scenario.income is not Income.EACH_OWNER and any(r.setting == "income_years" for r in own):
        message = tr(
            "An owner's years between incomes count only when each owner must have an income."
        )
        yield Finding(Severity.NOTE, message)


def _stop_at_errors(inventory: Inventory, scenario: Scenario, skip_invalid: bool) -> None:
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


def _as_note(finding: Finding) -> Finding:
    if not finding.is_error:
        return finding
    message = tr("Left out of the plan. {why}", why=finding.message)
    return replace(finding, severity=Severity.NOTE, message=message)
