"""Write plans as an Excel workbook. Its cells hold the unrounded figures."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

import pandas as pd
from openpyxl import Workbook

from ...domain.plans.plan import Plan
from ...domain.records.history import Work, planned_against_actual
from ...domain.summaries import tables
from ...domain.summaries.fire_report import expected_stock_text, fire_sentences, fire_table
from ...domain.summaries.sustained import (
    allowable_tables,
    allowable_text,
    shares_text,
    stripping_facts,
    stripping_text,
)
from ...domain.summaries.tables import Plans
from ...domain.summaries.tradeoff import Curve
from ...domain.summaries.verdict import ending_value_text
from ...domain.system.drafts import whole_file
from ...domain.text import tr
from .. import lists
from .book_file import new_book
from .curve_sheet import add_curve
from .front_sheet import add_front_sheet
from .sheets import add_page, add_table


def write_workbook(
    path: Path, plans: Plans, projections: Mapping[str, pd.DataFrame], curve: Curve | None = None
) -> None:
    """Write plans as an Excel workbook.

    It opens on the curve, where there is one, or else on the plans at a glance.
    """
    with whole_file(path) as draft, new_book(draft) as book:
        if curve:
            add_curve(book, curve)
        elif plans:
            add_front_sheet(book, plans)
        if plans:
            _add_pages(book, plans)
            for name, rows in _long_tables(plans, projections).items():
                add_table(book, name, rows)


def _add_pages(book: Workbook, plans: Plans) -> None:
    allowable, fire = allowable_tables(plans), fire_table(plans)
    if allowable[1:]:
        remarks = _said(plans, lambda plan: [allowable_text(plan), expected_stock_text(plan)])
        add_page(book, tr("Allowable cut"), allowable, [*remarks, shares_text()])
    warnings = _said(plans, _of_the_end)
    add_page(book, tr("Summary"), tables.totals(plans), warnings)
    if fire[1:]:
        add_page(book, tr("Fire risk"), fire, _said(plans, fire_sentences))


def _of_the_end(plan: Plan) -> list[str]:
    """That a short plan cuts too much is left to the front sheet and the notes."""
    return [stripping_text(plan) if stripping_facts(plan) else "", ending_value_text(plan)]


def _said(plans: Plans, sentences: Callable[[Plan], list[str]]) -> list[str]:
    """A paragraph for each plan of which there is something to say."""
    texts = {title: " ".join(filter(None, sentences(plan))) for title, plan in plans.items()}
    return [f"{title}: {text}" if len(plans) > 1 else text for title, text in texts.items() if text]


def _long_tables(
    plans: Plans, projections: Mapping[str, pd.DataFrame]
) -> dict[str, Iterable[lists.Row]]:
    incomes, openings = tables.incomes(plans), list(lists.openings_list(plans))
    history = [
        Work(*row) for row in max((plan.history for plan in plans.values()), key=len, default=())
    ]
    cautious = tables.cautious_totals(plans)
    has_species = any(len(plan.species) > 1 for plan in plans.values())
    sooner = list(lists.sooner_list(plans))
    return {
        **({tr("Cut sooner"): sooner} if len(sooner) > 1 else {}),
        tr("Volume by year"): tables.by_year(plans),
        tr("After the first year"): tables.after_first_year(plans),
        tr("Schedule by owner"): tables.by_owner(plans),
        **({tr("Income by owner"): incomes} if len(incomes) > 1 else {}),
        **({tr("Volume by species"): tables.by_species(plans)} if has_species else {}),
        **({tr("Cautious growth"): cautious} if len(cautious) > 1 else {}),
        **({tr("Work done"): planned_against_actual(history)} if history else {}),
        tr("Standing forest"): tables.standing_forest(plans),
        **({tr("Openings"): openings} if len(openings) > 1 else {}),
        tr("Cuts"): lists.cut_list(plans),
        tr("Sales"): lists.sale_list(plans),
        tr("Growth"): lists.growth_list(projections),
        tr("Settings"): lists.settings_list(plans),
        tr("Notes"): lists.notes_list(plans),
    }
