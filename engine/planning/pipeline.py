"""From a file of units to audited plans. Every door of the product leads here."""

from __future__ import annotations

import time
from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

from ...domain.errors import InputError, NoPlanError, OutOfTimeError
from ...domain.fields.overwriting import File, guard_inputs, overwriter
from ...domain.fields.source import Source
from ...domain.fields.species_names import NO_FOREST, recognised, species_key
from ...domain.findings import Finding
from ...domain.plans.allowable import AllowableCut
from ...domain.plans.comparison import Outcome
from ...domain.plans.offer import Offer
from ...domain.plans.plan import Plan
from ...domain.protocol.progress import Progress
from ...domain.scenarios.scenario import Scenario
from ...domain.stands.forest_summary import ForestSummary
from ...domain.system.file_access import check_name, check_readable, is_file
from ...domain.system.file_names import check_ending
from ...domain.text import tr
from ...growth.forecast.projection import project
from ...growth.silviculture.notes import growth_notes
from ...inventory.copy import editable_copy
from ...inventory.meaning.growth_choices import shares
from ...inventory.reader import Inventory, read_inventory
from ...report.layers.geopackage import read_plan, write_tables
from ...report.layers.map_tables import growth_table
from ...report.yield_template import write_yield_template
from ...solver.control import Control
from ...solver.offers import find_offers
from ...solver.planner import Planner
from ...solver.search.clock import CORES
from .allowable import allowable_cut_of
from .interim import with_interim_plans
from .reading import as_note, read_units, stop_at_errors
from .scenario_notes import forest_findings, setting_notes
from .study import Study, study_key


def solve(
    source: Source,
    scenario: Scenario,
    out: Path | None = None,
    control: Control | None = None,
    previous: Path | None = None,
    interim: Path | None = None,
) -> Plan:
    """Return the best plan, starting from the GeoPackage `previous` and writing to `out`.

    A long search puts maps of its best plan so far into the folder `interim`.
    """
    control = control or Control()
    start = _earlier_plan(previous)
    guard_outs(source, [out], _to_be_kept(previous, start, out))
    began = time.perf_counter()
    study = Study(source, scenario, control)
    control.on_progress(Progress(tr("Searching for a plan…")))
    watched = with_interim_plans(control, study.inventory, interim) if interim else control
    planner = Planner(study.forest, scenario, watched)
    planner.seconds_spent = time.perf_counter() - began
    planner.solve(start)
    return _deliver(study, planner, out, control)


def compare(
    source: Source,
    scenarios: Sequence[Scenario],
    outs: Sequence[Path | None] | None = None,
    control: Control | None = None,
    previous: Sequence[Path | None] | None = None,
) -> list[Outcome]:
    """Solve each scenario. None ends with less than a plan of another that is valid for it too."""
    control = control or Control()
    outs = outs or [None] * len(scenarios)
    previous = previous or [None] * len(outs)
    starts = [_earlier_plan(path) for path in previous]
    guard_outs(source, outs, *map(_to_be_kept, previous, starts, outs))
    # A floor on the age asks the most of the units, so one with a floor stands for the others.
    askers = {study_key(s): s for s in sorted(scenarios, key=lambda s: bool(s.min_ending_age))}
    studies = {key: Study(source, scenario, control) for key, scenario in askers.items()}
    quiet = Control(stop=control.stop)
    planners = [Planner(studies[study_key(s)].forest_for(s.objective), s, quiet) for s in scenarios]
    _solve_all(planners, starts, control)
    _share_schedules([each for each in planners if each.schedule or not control.stop.is_set()])
    control.on_progress(Progress(tr("Writing the plans…")))
    outcomes = []
    for planner, out in zip(planners, outs):
        scenario = planner.scenario
        try:
            plan = _deliver(studies[study_key(scenario)], planner, out, quiet)
            outcomes.append(Outcome(scenario, plan))
        except (NoPlanError, OutOfTimeError) as error:
            outcomes.append(Outcome(scenario, error=error))
    return outcomes


def offers(source: Source, scenario: Scenario, control: Control | None = None) -> list[Offer]:
    """Return changes of settings under which the scenario has a plan that keeps every rule."""
    control = control or Control()
    forest = Study(source, scenario, Control()).forest
    control.on_progress(Progress(tr("Looking for changes that work…")))
    return find_offers(forest, scenario, control)


def check(source: Source, scenario: Scenario) -> list[Finding]:
    """Return every error and note in the units."""
    return take_stock(source, scenario)[0]


def take_stock(source: Source, scenario: Scenario) -> tuple[list[Finding], ForestSummary | None]:
    """Return every error and note in the units, and a summary of the forest as it was read."""
    try:
        study = Study(source, scenario, Control())
    except InputError as error:
        if not error.findings:
            raise
        return list(error.findings), error.forest
    return study.findings, study.summary


def yield_template(source: Source, scenario: Scenario, out: Path) -> list[str]:
    """Write a yield table to fill in, as CSV or GeoPackage, and return the curves that it lacks.

    Those are the curves that units name, and the tree species that have no answer yet.
    """
    guard_source(source, [out])
    check_ending(out, ".csv", ".gpkg")
    inventory = read_inventory(source, scenario)
    open_species = shares((way, 0) for way in inventory.ways.values() if way.grows_as is None)
    trees = [each.value for each in open_species if recognised(each.value) != NO_FOREST]
    names = list({species_key(n): n for n in (*inventory.curves_wanted, *trees)}.values())
    if not names:
        raise InputError(
            tr("No unit lacks a yield curve. First say which species grow by a curve.")
        )
    write_yield_template(out, names, inventory.curves)
    return names


def project_growth(source: Source, scenario: Scenario, out: Path) -> list[Finding]:
    """Write how each unit grows if it is left standing, and return the notes on the units."""
    guard_outs(source, [out])
    inventory, notes = _checked_units(source, scenario)
    growth = project(inventory.units, scenario)
    table = growth_table(inventory.units, inventory.shapes, scenario.calendar, growth)
    write_tables(out, {"growth": table})
    return notes


def allowable_cut(
    source: Source, scenario: Scenario, control: Control | None = None
) -> tuple[AllowableCut, list[Finding]]:
    """Return what the forest and each owner's land can keep up, and the notes on the units."""
    stop = (control or Control()).stop
    inventory, notes = _checked_units(source, scenario)
    if any(unit.is_simulated for unit in inventory.units):
        raise InputError(
            tr(
                "Ready-made prescriptions do not say how the stands grow, so the allowable cut "
                "cannot be worked out. Leave out that table, or the units that it lists."
            )
        )
    cut = allowable_cut_of(inventory.units, scenario, stop)
    if stop.is_set():  # its missing figures would read as land that has no allowable cut
        raise OutOfTimeError(tr("Stopped."))
    return cut, notes


def import_units(source: Source, out: Path) -> list[Finding]:
    """Copy a file of units to a GeoPackage, and return the notes on how it was read."""
    guard_outs(source, [out])
    table, notes = editable_copy(source)
    write_tables(out, {"units": table})
    return notes


def _checked_units(source: Source, scenario: Scenario) -> tuple[Inventory, list[Finding]]:
    """Return the units and the notes on them, for work that needs no prescriptions or money."""
    inventory, unvalued = read_units(source, scenario), replace(scenario, value_ending_stock=False)
    notes = [*growth_notes(inventory.units, scenario), *forest_findings(inventory, unvalued)]
    inventory = inventory.with_findings(notes)
    stop_at_errors(inventory, scenario, source.skip_invalid)
    on_settings = setting_notes(inventory.units, scenario).findings
    return inventory, [*on_settings, *map(as_note, inventory.findings)]


def _solve_all(
    planners: Sequence[Planner], starts: Sequence[Plan | None], control: Control
) -> None:
    def report(done: int) -> None:
        message = tr("Solved {done} of {count} scenarios…", done=done, count=len(planners))
        control.on_progress(Progress(message))

    report(0)
    with ThreadPoolExecutor(CORES) as threads:
        for done, _ in enumerate(threads.map(Planner.solve, planners, starts), start=1):
            report(done)


def _share_schedules(planners: Sequence[Planner]) -> None:
    improved = True
    while improved:
        improved = sum(one.adopt(other) for one in planners for other in planners) > 0


def _deliver(study: Study, planner: Planner, out: Path | None, control: Control) -> Plan:
    plan = planner.plan()
    if out:
        control.on_progress(Progress(tr("Writing the plan…")))
    return study.finish(plan, planner.audited(), out, planner.blind)


def _earlier_plan(path: Path | None) -> Plan | None:
    """An earlier plan is only a starting point, so a lost one must not stop a new solve.

    One that another program holds does stop it, since the user would take the new plan for a
    small change to that one.
    """
    if path and is_file(path):
        check_readable(path)
    try:
        return read_plan(path) if path else None
    except InputError:
        return None


def _to_be_kept(previous: Path | None, start: Plan | None, out: Path | None) -> Path | None:
    """A plan may be solved again in place. Any other file given as the earlier plan is an input."""
    return None if start and out and overwriter(previous, [out]) else previous


def guard_outs(source: Source, outs: Sequence[Path | None], *others: File) -> None:
    """Raise InputError unless each is a GeoPackage, and neither the source's nor among `others`."""
    for out in filter(None, outs):
        check_ending(out, ".gpkg")
        check_name(out)
    guard_inputs(outs, others, source)


def guard_source(source: Source, outs: Iterable[Path | None]) -> None:
    """Raise InputError if an output of any kind is one of the source's files."""
    guard_inputs(outs, source=source)
