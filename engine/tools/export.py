"""From plans' GeoPackages to a workbook or a cut list."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from ...domain.fields.overwriting import guard_inputs
from ...domain.plans.plan import Plan
from ...domain.scenarios.scenario_name import change_text, free_name
from ...domain.summaries.tradeoff import Curve
from ...domain.summaries.verdict import marked
from ...domain.system.file_names import check_ending
from ...report.cut_csv import write_cut_csv
from ...report.layers.geopackage import read_plan, read_table
from ...report.workbook.book import write_workbook


def export(
    files: Sequence[Path], out: Path, titles: Sequence[str] = (), varied: str | None = None
) -> None:
    """Write plans as a workbook or a cut list, by the ending of `out`.

    Without `titles`, the scenarios' names serve. With `varied`, the plans are the points of a
    trade-off curve for that setting.
    """
    check_ending(out, ".xlsx", ".csv")
    guard_inputs([out], files)
    plans: dict[str, Plan] = {}
    for index, plan in enumerate(map(read_plan, files)):
        name = change_text(varied, plan.scenario) if varied else plan.scenario.name
        title = titles[index] if titles else marked(name, plan)
        plans[free_name(title, plans)] = plan
    if out.suffix.lower() == ".csv":
        write_cut_csv(out, plans)
    else:
        projections = {title: read_table(file, "projection") for title, file in zip(plans, files)}
        write_workbook(
            out, plans, projections, Curve.of(varied, plans.values()) if varied else None
        )
