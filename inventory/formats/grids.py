"""Find the table in a sheet as people keep it: under a title, with gaps and totals."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice, zip_longest
from typing import Any

from ...domain.errors import InputError
from ...domain.fields.heading import is_unit
from ...domain.fields.qualifiers import MEASURES
from ...domain.limits import check_size
from ...domain.scenarios.scenario_name import free_name
from ...domain.text import plain, tr
from .table import Table, Wanted
from .totals import total_rows
from .values import parse_text

Grid = Sequence[Sequence[Any]]

HEADER_WITHIN = 40  # rows


def find_header(grid: Grid, wanted: Wanted) -> tuple[int, list[str]]:
    """Return the index and the texts of the row with the most known names, or else the widest."""
    rows = [[parse_text(cell) or "" for cell in row] for row in islice(grid, HEADER_WITHIN)]
    scores = [(len(wanted.known(filter(None, row))), sum(map(bool, row))) for row in rows]
    widest = max((width for _, width in scores), default=0)
    fitting = [known if 2 * width >= widest else 0 for known, width in scores]
    if not widest:
        return 0, []
    best = fitting.index(max(fitting)) if any(fitting) else [w for _, w in scores].index(widest)
    return _with_units(rows, *_with_second_row(rows, best, wanted))


def _with_units(rows: list[list[str]], start: int, header: list[str]) -> tuple[int, list[str]]:
    """A row of units under the headings, such as “ha” and “meses”, is part of them."""
    below = next((at for at in range(start + 1, len(rows)) if any(rows[at])), None)
    if below is None or not all(is_unit(text, MEASURES) for text in rows[below]):
        return start, header
    if not any(len(text) > 1 for text in rows[below][1:]):  # “a” and “m” may be codes
        return start, header
    units = (text.strip("()[]-\N{EN DASH} ") for text in rows[below])
    pairs = zip_longest(header, units, fillvalue="")
    return below, [f"{name} ({unit})" if name and unit else name for name, unit in pairs]


def _with_second_row(rows: list[list[str]], best: int, wanted: Wanted) -> tuple[int, list[str]]:
    """Headings may fill two rows, with those under a common title in the lower."""

    def is_known(name: str) -> bool:
        return bool(name and len(wanted.known([name])))

    above = rows[best - 1] if best else []
    pairs = zip_longest(rows[best], above[: len(rows[best])], fillvalue="")
    header = [
        own or (upper if is_known(upper) and upper[-1] != ":" else "") for own, upper in pairs
    ]
    below = rows[best + 1] if best + 1 < len(rows) else []
    if sum(map(is_known, below)) < 2 or any(text[:1].isdigit() for text in below):
        return best, header
    pairs = zip_longest(header, below, fillvalue="")
    both = [
        lower if is_known(lower) and not is_known(own) else own or lower for own, lower in pairs
    ]
    return (
        (best + 1, both) if len(wanted.known(both)) > len(wanted.known(header)) else (best, header)
    )


def raw_table(grid: Grid, first_line: int = 1) -> Table:
    columns = {str(at): cells for at, cells in enumerate(zip_longest(*grid), start=1)}
    lines = range(first_line, first_line + len(grid))
    return Table(dict(columns), lines, lines=lines)


def grid_table(grid: Grid, wanted: Wanted) -> Table:
    if wanted.is_raw:
        return raw_table(grid)
    start, header = find_header(grid, wanted)
    rows: list[tuple[int, int, Sequence[Any]]] = []  # line, cells filled, cells
    skipped = []
    for line, row in enumerate(grid[start + 1 :], start=start + 2):
        texts = [text for text in map(parse_text, row) if text]
        if texts and _is_no_data(texts, header):
            skipped.append(line)
        elif texts:
            _check_width(row, header, line)
            rows.append((line, len(texts), [*row, *[None] * (len(header) - len(row))]))
    while rows and rows[-1][1] == 1 and sum(map(bool, header)) > 2:
        skipped.append(rows.pop()[0])
    totals = total_rows([row for _, _, row in rows])
    skipped += [rows[index][0] for index in totals]
    rows = [row for index, row in enumerate(rows) if index not in totals]
    check_size(len(rows), wanted.most_rows)
    table = Table({}, range(1, len(rows) + 1), lines=[line for line, _, _ in rows])
    above = (row for row in grid[:start] if sum(map(bool, map(parse_text, row))) <= 2)
    table.title = " ".join(text for row in above for text in map(parse_text, row) if text)
    for index, name in enumerate(header):
        if name:
            cells = [row[index] for _, _, row in rows]
            if name in table.columns:
                table.note(tr("Two columns have this name. The second has a number added."), name)
            table.columns[free_name(name, table.columns)] = cells
    table.note_left_out(skipped)
    return table


def _is_no_data(texts: list[str], header: list[str]) -> bool:
    """A remark, a row of dashes, or the headings once more, perhaps without their units."""
    if (texts[0].startswith("#") and len(texts) == 1) or not any(map(plain, texts)):
        return True
    names = [name for name in header if name]
    is_named = (name == text or name.startswith(f"{text} (") for name, text in zip(names, texts))
    return len(names) == len(texts) and all(is_named)


def _check_width(row: Sequence[Any], header: list[str], line: int) -> None:
    if any(map(parse_text, row[len(header) :])):
        raise InputError(
            tr(
                "Row {row} has more values than there are headings. If its numbers have decimal "
                "commas, save the file with semicolons between the values.",
                row=line,
            )
        )
