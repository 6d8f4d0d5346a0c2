"""Plans in a few lines of text."""

from __future__ import annotations

from collections.abc import Iterable

from ..domain.figures import Figure, Rows
from ..domain.plans.allowable import AllowableCut
from ..domain.plans.plan import Plan
from ..domain.records.calibration import Calibration
from ..domain.records.events import Events
from ..domain.records.history import planned_against_actual
from ..domain.records.revision import Revision
from ..domain.summaries.allowable import cut_notes, cut_table, cut_text, overcut_details
from ..domain.summaries.caution import caution
from ..domain.summaries.fire_report import fire_sentences, fire_table, sooner_table
from ..domain.summaries.sale_sheet import sale_sheets
from ..domain.summaries.sustained import (
    allowable_table,
    allowable_tables,
    allowable_text,
    stripping_lines,
    stripping_text,
)
from ..domain.summaries.tables import (
    Plans,
    after_first_year,
    by_species,
    by_year,
    incomes_by_year,
    totals,
)
from ..domain.summaries.tradeoff import Curve, caveats
from ..domain.summaries.verdict import (
    ending_value_text,
    headline,
    left_out_text,
    marked,
    proof_notes,
    verdict,
)
from ..domain.text import tr
from ..domain.treatments.prescription import Action


def summary(plan: Plan) -> str:
    """Return the total, how far it is proven, and the volume by year and kind of cut."""
    broken = (f"- {breach.message}" for breach in plan.broken)
    lines = [headline(plan), verdict(plan), *broken, left_out_text(plan), stripping_text(plan)]
    words = "\n".join(filter(None, [*lines, overcut_details(plan), ending_value_text(plan)]))
    volumes, sums = plan.volumes("year", "action"), plan.volumes("action")
    rows: Rows = [[tr("Year"), *(action.label for action in Action), tr("Total")]]
    for year in plan.scenario.calendar:
        figures = [volumes.get((year, action), 0.0) for action in Action]
        rows.append([year, *map(Figure, figures), Figure(sum(figures))])
    figures = [sums.get((action,), 0.0) for action in Action]
    rows.append([tr("Total"), *map(Figure, figures), Figure(plan.total_m3)])
    allowable = _captioned(allowable_text(plan), allowable_table(plan))
    fire, sooner = "\n".join(fire_sentences(plan)), _captioned("", sooner_table(plan))
    parts = [*_forest([plan]), words, allowable, fire, sooner, caution(plan), _aligned(rows)]
    if len(plan.species) > 1:
        parts.append(_aligned([row[1:] for row in by_species({"": plan})]))
    if plan.has_incomes:
        parts.append(tr("Income (€), net of costs:") + "\n" + _aligned(incomes_by_year(plan)))
    return "\n\n".join(filter(None, parts))


def sales_summary(plan: Plan) -> str:
    """Return each sale's table and notes."""
    return "\n\n".join(
        "\n".join([marked(sheet.title, plan), _aligned(sheet.table()), *sheet.notes(plan)])
        for sheet in sale_sheets(plan)
    ) or tr("The plan sells no timber.")


def side_by_side(plans: Plans) -> str:
    tables = (
        _captioned(caption, table(plans))
        for caption, table in (
            (tr("Allowable cut"), allowable_tables),
            (tr("Scenarios side by side"), totals),
            (tr("Fire risk"), fire_table),
            (tr("Volume cut (m³), by year and kind of cut."), by_year),
            (tr("Volume cut (m³) after the first year."), after_first_year),
        )
    )
    warnings = [*proof_notes([*plans.values()]), *stripping_lines(plans)]
    return "\n\n".join(filter(None, [*_forest(plans.values()), *tables, "\n".join(warnings)]))


def curve_summary(curve: Curve) -> str:
    """Return a trade-off curve's table, and then its price in words."""
    return f"{_aligned(curve.table())}\n\n{curve.price()} {caveats(curve)}".strip()


def allowable_summary(cut: AllowableCut) -> str:
    parts = [cut_text(cut), _captioned("", cut_table(cut)), "\n".join(cut_notes(cut))]
    return "\n\n".join(filter(None, parts))


def calibration_summary(calibration: Calibration) -> str:
    return f"{_aligned(calibration.table())}\n\n{calibration.verdict()}".strip()


def revision_summary(revision: Revision, with_history: bool) -> str:
    table = planned_against_actual(revision.history) if with_history else revision.effects_table()
    return f"{revision.summary}\n\n{_aligned(table)}" if table[1:] else revision.summary


def events_summary(events: Events) -> str:
    """The forest's story, and then what was planned against what was cut."""
    parts = [_aligned(events.table()), _captioned("", planned_against_actual(events.history))]
    return "\n\n".join(filter(None, [*parts, events.shortfall_text()]))


def _forest(plans: Iterable[Plan]) -> list[str]:
    return [*dict.fromkeys(str(plan.forest) for plan in plans if plan.forest)]


def _captioned(caption: str, rows: Rows) -> str:
    """Nothing for a table that has only its heading."""
    return "\n".join(filter(None, [caption, _aligned(rows)])) if rows[1:] else ""


def _aligned(rows: Rows) -> str:
    widths = [max(len(str(cell)) for cell in column) for column in zip(*rows)]
    to_the_right = [any(isinstance(cell, Figure) for cell in column) for column in zip(*rows)]
    return "\n".join(
        "  ".join(
            str(cell).rjust(width) if right else str(cell).ljust(width)
            for cell, width, right in zip(row, widths, to_the_right)
        ).rstrip()
        for row in rows
    )
