"""Tell a table's rows of totals and averages from its units."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Sequence
from typing import Any

from ..domain.text import plain
from .values import BadValueError, parse_text, readings

_WORD = re.compile(
    r"\b(?:(?:sub-? ?)?tota(?:l|is|les|ls)|s[ou]ma|sum|m[ée]dias?|promedio|average|mean)\b",
    re.IGNORECASE,
)
_FILLER = re.compile(r"\(.*\)|\b(?:\d{4}|geral|general|grand|[áa]rea)\b", re.IGNORECASE)
_USUALLY = 0.9  # the share of the rows that fill a column

Row = Sequence[Any]


def total_rows(rows: Sequence[Row]) -> set[int]:
    """“Total” alone settles it. “Total Florestal” may be an owner, so it needs more evidence."""
    labels = [next(filter(None, map(parse_text, row)), "") for row in rows]
    marked = {index for index, label in enumerate(labels) if _WORD.search(label)}
    is_last_unnamed = len(rows) > 2 and not parse_text(rows[-1][0])
    if not marked and not is_last_unnamed:
        return set()
    others = [[*map(parse_text, row)] for index, row in enumerate(rows) if index not in marked]
    texts = {text for row in others for text in row if text}
    uses, names = Counter(labels), {plain(text) for text in texts if not text[0].isdigit()}
    usual = [
        column
        for column, cells in enumerate(zip(*others))
        if sum(map(bool, cells)) >= _USUALLY * len(others)
    ]

    def is_total(index: int) -> bool:
        label = labels[index]
        rest = plain(_FILLER.sub("", _WORD.sub("", label)))
        has_gap = not all(parse_text(rows[index][column]) for column in usual)
        if rest:
            return uses[label] == 1 and (has_gap or rest in names)
        return uses[label] == 1 or has_gap or "tota" in label.casefold()

    found = set(filter(is_total, marked))
    above = [row for index, row in enumerate(rows[:-1]) if index not in found]
    if is_last_unnamed and len(above) > 1 and _adds_up(above, rows[-1]):
        found.add(len(rows) - 1)
    return found


def _adds_up(above: Sequence[Row], last: Row) -> bool:
    """Whether a row with no words has a column's sum, in which no single cell is the whole."""
    if any(parse_text(cell) and _number(cell) is None for cell in last):
        return False
    for total, cells in zip(map(_number, last), zip(*above)):
        parts = [part for part in map(_number, cells) if part]
        if total and len(parts) > 1 and math.isclose(sum(parts), total, rel_tol=1e-3):
            return True
    return False


def _number(cell: object) -> float | None:
    try:
        return min(readings(cell).values(), default=None)
    except BadValueError:
        return None
