"""A forest that is read, checked and grown, and so is ready for any number of scenarios."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any

from ...domain.fields.source import Source
from ...domain.findings import Finding
from ...domain.plans.allowable import AllowableCut
from ...domain.plans.plan import Plan
from ...domain.protocol.progress import Progress
from ...domain.records.history import Past
from ...domain.scenarios.options import Income
from ...domain.scenarios.scenario import Scenario
from ...domain.stands.forest import Forest
from ...domain.text import tr
from ...domain.treatments.objective import Objective
from ...growth.forecast.outlook import Baseline
from ...growth.forecast.projection import follow, project
from ...growth.prescribing.sales import with_sales_settled
from ...growth.silviculture.notes import growth_notes
from ...report.layers.map_tables import Growth
from ...solver.control import Control
from ...solver.levers import LEVERS
from ...solver.schedule import Schedule
from .allowable import allowable_cut_of, needs_allowable_cut
from .finishing import finished, units_digest
from .growing import grow_units
from .reading import as_note, read_units, stop_at_errors
from .scenario_notes import forest_findings, setting_notes
from .stocktaking import summed_up
from .writing import PlanWriter, reasons


def study_key(scenario: Scenario) -> Scenario:
    """The scenario without all that growth does not need."""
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
    """The units and their prescriptions, which scenarios with the same `study_key` share.

    Making one raises an InputError that lists every finding, if errors stop the solve.
    """

    def __init__(self, source: Source, scenario: Scenario, control: Control) -> None:
        self._scenario, self._control = scenario, control
        self._survey_year = source.survey_year
        control.on_progress(Progress(tr("Reading the units…")))
        inventory = read_units(source, scenario)
        control.on_progress(Progress(tr("Growing the stands…")))
        self._as_read = {unit.code: unit for unit in inventory.units}
        units, on_sales = with_sales_settled(inventory.units, inventory.simulated, scenario)
        inventory = replace(inventory, units=units).with_findings(on_sales)
        options, network, on_options = grow_units(inventory, scenario)
        notes = [*growth_notes(inventory.units, scenario), *forest_findings(inventory, scenario)]
        self.inventory = inventory = inventory.with_findings([*on_options, *notes])
        stop_at_errors(inventory, scenario, source.skip_invalid)
        self.summary = summed_up(inventory, scenario, is_planned=True)
        self._notes = tuple(map(as_note, inventory.findings))
        self._baseline = Baseline(inventory.units, scenario)
        self.forest = Forest(
            inventory.units,
            [each for each in options if each],
            inventory.neighbours(scenario.neighbour_gap) if scenario.limits_openings else (),
            past=Past.of(inventory.history, scenario.start_year, inventory.rows),
            futures=network,
        ).starting_with(self._baseline.starting_m3)
        self._valued = {scenario.objective: self.forest}

    @property
    def findings(self) -> list[Finding]:
        return [*setting_notes(self.inventory.units, self._scenario).findings, *self._notes]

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
        writer, cuts = self._writer if out else None, [each.treatments for each in schedule.chosen]
        planned = follow(self.inventory.units, cuts, self._scenario)
        plan = replace(
            plan,
            findings=self._notes,
            units_digest=self._digest,
            cut_already=tuple(each.code for each in self.inventory.units if any(each.done_m3)),
            outlook=self._baseline.outlook(planned),
            forest=self.summary,
            survey_year=self._survey_year,
            sustainable=self._allowable_cut if needs_allowable_cut(plan, self.forest) else None,
        )
        plan = finished(plan, schedule, self.inventory, blind)
        if out and writer:
            writer.write(out, plan, schedule, {**self.growth, **planned})
        return plan

    def reasons(self, schedule: Schedule) -> Sequence[str]:
        return reasons(schedule, self.growth)

    @cached_property
    def _writer(self) -> PlanWriter:
        return PlanWriter(self.inventory)

    @cached_property
    def _allowable_cut(self) -> AllowableCut:
        return allowable_cut_of(self.inventory.units, self._scenario, self._control.stop)

    @cached_property
    def _digest(self) -> str:
        return units_digest([self._as_read[unit.code] for unit in self.inventory.units])


class Studies:
    """The last few studies of one source, for scenarios that differ in one rule."""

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
