"""Write plans as an Excel workbook. Its cells hold the unrounded figures."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from itertools import chain, count, islice
from pathlib import Path
from typing import Any

import pandas as pd
from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter

from ..domain import tables
from ..domain.drafts import whole_file
from ..domain.history import Work, planned_against_actual
from ..domain.tables import Cell, Figure, Plans
from ..domain.text import tr
from . import lists

_MOST_ROWS = 1_000_000  # a sheet holds 1,048,576
_MOST_CHARACTERS = 32_767
_ROWS_MEASURED = 200
_WIDTHS = (11, 70)


def write_workbook(path: Path, plans: Plans, projections: Mapping[str, pd.DataFrame]) -> None:
    incomes, openings = tables.incomes(plans), list(lists.openings_list(plans))
    history = [
        Work(*row) for row in max((plan.history for plan in plans.values()), key=len, default=())
    ]
    cautious = tables.cautious_totals(plans)
    has_species = any(len(plan.species) > 1 for plan in plans.values())
    sheets: dict[str, Iterable[lists.Row]] = {
        tr("Summary"): tables.totals(plans),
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
        tr("Growth"): lists.growth_list(projections),
        tr("Settings"): lists.settings_list(plans),
        tr("Notes"): lists.notes_list(plans),
    }
    with whole_file(path) as draft:
        book = Workbook(write_only=True)
        for name, rows in sheets.items():
            _add_table(book, name, rows)
        book.save(draft)


def _add_table(book: Workbook, name: str, table: Iterable[lists.Row]) -> None:
    """A table that is too long for one sheet goes on in the next."""
    rows = iter(table)
    heading = next(rows)
    for part in count(1):
        first = list(islice(rows, _ROWS_MEASURED))
        if part > 1 and not first:
            return
        sheet = book.create_sheet(name if part == 1 else f"{name} {part}")
        _lay_out(sheet, heading, first)
        for row in islice(chain(first, rows), _MOST_ROWS):
            sheet.append([_cell(sheet, value) for value in row])


def _lay_out(sheet: Any, heading: lists.Row, sample: list[lists.Row]) -> None:
    sheet.freeze_panes = "B2"
    for index, (title, *column) in enumerate(zip(heading, *sample), start=1):
        longest = max(len(str(cell)) for cell in (*str(title).split(), "", *column))
        width = min(max(longest + 2, len(str(title)) // 2 + 4, _WIDTHS[0]), _WIDTHS[1])
        sheet.column_dimensions[get_column_letter(index)].width = width
    cells = [_cell(sheet, str(title)) for title in heading]
    for cell in cells:
        cell.font, cell.alignment = Font(bold=True), Alignment(wrap_text=True, vertical="top")
    sheet.append(cells)


def _cell(sheet: Any, value: Cell) -> Any:
    if isinstance(value, Figure):
        cell = WriteOnlyCell(sheet, value.value)
        places = "." + "0" * value.decimals if value.decimals else ""
        cell.number_format = f"0{places}%" if value.is_share else f"#,##0{places}"
        return cell
    if isinstance(value, int):
        return value
    cell = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub(" ", value)[:_MOST_CHARACTERS] or None)
    if value:
        cell.data_type = "s"  # or else “=1+1” would be a formula, and “#N/A” an error
    return cell
