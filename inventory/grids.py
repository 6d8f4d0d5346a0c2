"""Find the table in a sheet as people keep it: under a title, with gaps and totals."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import islice
from typing import Any

from ..domain.errors import InputError
from ..domain.limits import check_size
from ..domain.scenario_name import free_name
from ..domain.text import listing, plain, tr
from .table import Table, Wanted
from .values import parse_text

Grid = Sequence[Sequence[Any]]

HEADER_WITHIN = 40  # rows
_TOTAL = re.compile(
    r"(sub|grand )?(total|totais|totales|totals|soma|suma|sum)\b(?P<rest>\D*)", re.IGNORECASE
)
_OF_ALL = ("", "geral", "general")
_UNIT = re.compile(r"(ha|m|dm|cm|m2|m3|m2ha|m3ha|n|nha|arvha|piesha|anos|years|sn|eur)?")


def find_header(grid: Grid, wanted: Wanted) -> tuple[int, list[str]]:
    """Return the index and the texts of the row with the most known names, or else the widest."""
    rows = [[parse_text(cell) or "" for cell in row] for row in islice(grid, HEADER_WITHIN)]
    scores = [(len(wanted.known(filter(None, row))), sum(map(bool, row))) for row in rows]
    widest = max((width for _, width in scores), default=0)
    fitting = [known if 2 * width >= widest else 0 for known, width in scores]
    if not widest:
        return 0, []
    best = fitting.index(max(fitting)) if any(fitting) else [w for _, w in scores].index(widest)
    return best, rows[best]


def grid_table(grid: Grid, wanted: Wanted) -> Table:
    start, header = find_header(grid, wanted)
    rows: list[tuple[int, int, Sequence[Any]]] = []  # line, cells filled, cells
    skipped = []
    for line, row in enumerate(grid[start + 1 :], start=start + 2):
        texts = [text for text in map(parse_text, row) if text]
        if texts and _is_no_data(texts, header, is_first=not rows):
            skipped.append(line)
        elif texts:
            _check_width(row, header, line)
            rows.append((line, len(texts), row))
    while rows and rows[-1][1] == 1 and sum(map(bool, header)) > 2:
        skipped.append(rows.pop()[0])
    check_size(len(rows), wanted.most_rows)
    table = Table({}, range(1, len(rows) + 1))
    for index, name in enumerate(header):
        if name:
            cells = [row[index] if index < len(row) else None for _, _, row in rows]
            if name in table.columns:
                table.note(tr("Two columns have this name. The first one is used."), name)
            table.columns[free_name(name, table.columns)] = cells
    if skipped:
        lines = listing([str(line) for line in sorted(skipped)])
        table.note(
            tr("Rows read as totals, headings or remarks, and left out: {rows}.", rows=lines)
        )
    return table


def _is_no_data(texts: list[str], header: list[str], is_first: bool) -> bool:
    if texts[0].startswith("#") and len(texts) == 1:
        return True
    total = _TOTAL.fullmatch(texts[0])
    # A full row whose first words only begin like a total may be some owner's.
    if total and (len(texts) < sum(map(bool, header)) or plain(total["rest"]) in _OF_ALL):
        return True
    if texts[0] in header and texts == [name for name in header if name]:
        return True
    return is_first and all(_UNIT.fullmatch(plain(text)) for text in texts)


def _check_width(row: Sequence[Any], header: list[str], line: int) -> None:
    if any(map(parse_text, row[len(header) :])):
        raise InputError(
            tr(
                "Row {row} has more values than there are headings. If its numbers have decimal "
                "commas, save the file with semicolons between the values.",
                row=line,
            )
        )
