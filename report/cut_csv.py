"""Write the cut list as CSV."""

from __future__ import annotations

import csv
from pathlib import Path

from ..domain.figures import Cell, Figure
from ..domain.language import language
from ..domain.summaries.tables import Plans
from ..domain.system.drafts import whole_file
from .lists import cut_list

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def write_cut_csv(path: Path, plans: Plans) -> None:
    """Write the plans' cut list as CSV. The byte-order mark makes Excel read it as UTF-8."""
    with whole_file(path) as draft, draft.open("w", newline="", encoding="utf-8-sig") as file:
        writer = csv.writer(file, delimiter=language().delimiter)
        writer.writerows([_text(cell) for cell in row] for row in cut_list(plans))


def _text(cell: Cell) -> str:
    if isinstance(cell, Figure):
        digits = "" if cell.value is None else f"{cell.value:.4f}".rstrip("0").rstrip(".")
        return digits.replace(".", language().decimal_mark)
    return as_text(str(cell))


def as_text(text: str) -> str:
    """Put an apostrophe before a text that a spreadsheet would run as a formula."""
    return f"'{text}" if text.startswith(_FORMULA_STARTS) else text
