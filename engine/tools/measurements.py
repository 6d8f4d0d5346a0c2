"""The pipeline's work on what was measured in the forest: tree lists, and remeasured plots."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path

import pandas as pd

from ...domain.fields.overwriting import guard_inputs
from ...domain.fields.roles import Role
from ...domain.fields.source import Source
from ...domain.findings import Finding, Severity
from ...domain.records.calibration import Calibration
from ...domain.records.revision import Part, Revised
from ...domain.records.sampling import Estimate, Estimates
from ...domain.scenarios.scenario import Scenario
from ...domain.text import tr
from ...growth.forecast import calibration
from ...inventory.copy import sheet_frame
from ...inventory.history import earlier_history, read_history
from ...inventory.remeasured import read_surveys
from ...inventory.samples.places import Places
from ...inventory.samples.trees import read_samples
from ...register.outliers import without_outliers
from ...register.plots import plots_as_units, surveyed_units
from ...report.layers.register_table import revised, write_register
from ..planning.pipeline import guard_outs
from .plot_surveys import as_events, unit_records


def calibrate(source: Source, scenario: Scenario) -> Calibration:
    """Fit the growth models to a file with a row for each plot and year."""
    surveys, notes = read_surveys(source, scenario)
    return calibration.calibrate(surveys, scenario, notes)


def estimate(
    trees: Path,
    plots: Path | None = None,
    units: Source | None = None,
    out: Path | None = None,
    year: int | None = None,
    scenario: Scenario | None = None,
) -> Estimates:
    """Give the units the figures of their plots, and write them to `out`.

    With no `units`, each plot is one. `year` is that of the plots that state none. The
    `scenario` has the growth model, by which the cuts since the plots are worked out again.
    """
    guard_inputs([out], [trees, plots])
    tree_list = Source(str(trees), survey_year=year)  # which checks the year
    guard_outs(units or tree_list, [out])
    places = Places(units) if units else None
    crs = places.sheet.shapes.crs if places else None
    samples, findings = read_samples(str(trees), str(plots) if plots else None, year, crs)
    placed, astray = places.place(samples) if places else ([each.plot for each in samples], [])
    sound, outliers = without_outliers(placed)
    if units and places:
        surveyed, notes = surveyed_units(sound, unit_records(places))
        found, overtaken = as_events(units, scenario or Scenario(), places, surveyed)
        notes += overtaken
    else:
        each_plot, notes = plots_as_units(sound)
        found = dict(enumerate(each_plot))
    if out:
        history = read_history(units, places.sheet) if units and places else ()
        earlier = earlier_history(units, places.sheet) if units and places else None
        write_register(out, _table(places, found), history, earlier)
    without = [u.code for i, u in enumerate(places.registers) if i not in found] if places else []
    return Estimates(
        tuple(found.values()),
        tuple(without),
        sum(len(plot.trees) for plot in sound),
        len(sound),
        (*findings, *astray, *outliers, *_missing_figures(list(found.values()), places), *notes),
    )


def _table(places: Places | None, found: Mapping[int, Estimate]) -> pd.DataFrame:
    rows = [Revised(row, unit.fid or 0, [Part(unit.figures)]) for row, unit in found.items()]
    if places is None:
        return revised(pd.DataFrame({Role.UNIT.value: [u.code for u in found.values()]}), {}, rows)
    return revised(*sheet_frame(places.sheet), rows)


def _missing_figures(units: Sequence[Estimate], places: Places | None) -> list[Finding]:
    """What a plan will need, and neither the plots nor the units give."""
    fields = places.sheet.fields if places else {}
    stand_ins = {Role.AGE: Role.PLANTED, Role.DOM_HEIGHT: Role.SITE_INDEX}
    return [
        Finding(
            Severity.NOTE, tr("Nothing gives “{role}”. Add it before you plan.", role=role.label)
        )
        for role, stand_in in stand_ins.items()
        if not ({role, stand_in} & fields.keys() or any(u.figures.get(role.value) for u in units))
    ]
