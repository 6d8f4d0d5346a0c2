"""Read a table of the units that are neighbours, in place of the polygons' contacts."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence

from ...domain.errors import InputError
from ...domain.fields.flags import is_missing
from ...domain.fields.roles import Role
from ...domain.findings import Finding, Severity
from ...domain.limits import MAX_TABLE_ROWS
from ...domain.text import listing, number, tr
from ..formats.table import Table, Wanted
from ..formats.values import parse_text
from ..meaning.sheet import Sheet
from .pair_columns import NEIGHBOUR_WORDS, Line, code_columns, names_neighbours
from .table import MOST_ERRORS, read_single_table
from .unit_codes import UnitCodes

Pairs = list[tuple[int, int]]  # rows of the sheet, the lower first


def read_neighbours(path: str, sheet: Sheet, rows: Collection[int]) -> tuple[Pairs, list[Finding]]:
    """Read a table of neighbours, and return its pairs and the notes on it.

    `rows` are those that the table may name, with what is no forest.
    """
    title, codes = tr("Neighbours"), UnitCodes(sheet, rows)
    wanted = Wanted(
        lambda texts: [text for text in texts if codes.has(text)],
        MAX_TABLE_ROWS,
        names=NEIGHBOUR_WORDS,
        is_raw=True,
    )
    table = read_single_table(path, title, wanted)
    headings, lines = _under_headings(_lines(table, codes), codes)
    one, other = code_columns(headings, lines, codes)
    is_list = names_neighbours(headings[other])
    cells = [
        (line.number, line.texts[one], text)
        for line in lines
        for text in (_listed(line.texts[other], codes) if is_list else [line.texts[other]])
    ]
    pairs = _pairs(cells, codes)
    if not pairs:
        message = tr(
            "Neighbours: the table has no pair of units. Give it a row for each two units that "
            "are neighbours, with their codes in two columns."
        )
        raise InputError(message)
    table.note_left_out([line for line, unit, neighbour in cells if not (unit or neighbour)])
    names = (headings[at] or str(at + 1) for at in (one, other))
    notes = [*map(str, table.notes), *_notes(sheet, pairs, *names)]
    return pairs, [Finding(Severity.NOTE, f"{title}: {text}") for text in notes]


def _lines(table: Table, codes: UnitCodes) -> list[Line]:
    """Without the empty ones and the remarks. Published problems often part codes by spaces."""
    found = []
    for line, cells in zip(table.lines or (), zip(*table.columns.values())):
        texts = [text or "" for text in map(parse_text, cells)]
        texts = ["" if is_missing(text) and not codes.has(text) else text for text in texts]
        first = next(filter(None, texts), "")
        is_remark = first.startswith("#") and sum(map(bool, texts)) == 1 and not codes.has(first)
        if any(map(str.isalnum, "".join(texts))) and not is_remark:
            found.append(Line(line, texts))
    if not any(any(line.texts[1:]) for line in found):
        found = [Line(n, [t] if codes.has(t) else t.split()) for n, (t, *_) in found]
    width = max((len(line.texts) for line in found), default=0)
    return [Line(n, [*texts, *[""] * (width - len(texts))]) for n, texts in found]


def _under_headings(lines: list[Line], codes: UnitCodes) -> tuple[list[str], list[Line]]:
    """The headings are the first full row, unless it could be a pair: then there are none."""
    width = max((sum(map(bool, line.texts)) for line in lines[:100]), default=0)
    for at, (_, texts) in enumerate(lines):
        filled = [text for text in texts if text]
        if any(map(codes.has, filled)) or sum(map(codes.resembles, filled)) > 1:
            return [""] * len(texts), lines[at:]
        is_title = len(filled) < 2 or filled[0].endswith(":")
        is_narrow = 2 * len(filled) < width and not any(map(names_neighbours, filled))
        if not (is_title or is_narrow):
            return texts, [line for line in lines[at + 1 :] if line.texts != texts]
    return [], []


def _listed(text: str, codes: UnitCodes) -> list[str]:
    """Under a heading such as “neighbours”, one cell may list them all."""
    if codes.has(text):
        return [text]
    parts = [part.strip() for part in re.split(r"[,;|]", text) if part.strip()]
    return [
        word
        for part in parts or [""]
        for word in (part.split() if _are_codes(part, codes) else [part])
    ]


def _are_codes(text: str, codes: UnitCodes) -> bool:
    return not codes.has(text) and any(map(codes.has, text.split()))


def _pairs(cells: Sequence[tuple[int, str, str]], codes: UnitCodes) -> Pairs:
    """A unit may be alone in its only row. Each wrong code is reported once."""
    named = {text for _, *texts in cells for text in texts if text}
    rows, problems = codes.rows_of(named)
    errors: dict[str, Finding] = {}
    problems[""] = tr("The first unit's code is missing. Enter it in every row.")
    gap = tr("The neighbour's code is missing. Enter it, or remove the row.")
    paired = {one for _, one, other in cells if other}
    for line, one, other in cells:
        if one and not other and one in paired:
            message = tr("Row {row}: {problem}", row=line, problem=gap)
            errors[message] = Finding(Severity.ERROR, message)
        for text in (one, other) if other else filter(None, [one]):
            if text in problems and text not in errors:
                message = tr("Row {row}: {problem}", row=line, problem=problems[text])
                errors[text] = Finding(Severity.ERROR, message)
    if errors:
        message = tr("{table}: correct these rows, and try again.", table=tr("Neighbours"))
        raise InputError(message, list(errors.values())[:MOST_ERRORS])
    both = ((rows[one], rows[other]) for _, one, other in cells if other)
    return sorted({(min(pair), max(pair)) for pair in both if pair[0] != pair[1]})


def _notes(sheet: Sheet, pairs: Pairs, one: str, other: str) -> Iterator[str]:
    yield tr(
        "Pairs read from the columns “{one}” and “{other}”: {count}.",
        one=one,
        other=other,
        count=number(len(pairs)),
    )
    if Role.UNIT not in sheet.fields:
        yield tr("The units have no field of codes, so the table's numbers are their feature ids.")
    paired = {row for pair in pairs for row in pair}
    if alone := [sheet.codes[row] for row in sheet.rows if row not in paired]:
        yield tr(
            "These units are in no pair, so each is an opening by itself: {units}. If a unit was "
            "cut in parts since the table was made, add each part's neighbours to it.",
            units=listing(alone, most=12),
        )
