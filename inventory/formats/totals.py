"""Tell a table's rows of totals and averages from its units."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Sequence
from itertools import islice
from typing import Any

from ...domain.text import plain
from .values import BadValueError, parse_text, readings

_TOTAL = re.compile(r"\b(?:(?:sub-? ?)?tota(?:l|is|les|ls)|s[ou]ma|sum)\b", re.IGNORECASE)
_AVERAGE = re.compile(r"\b(?:m[ée]dias?|promedio|average|mean)\b", re.IGNORECASE)
_FILLER = re.compile(r"\(.*\)|\b(?:\d{4}|geral|general|grand|[áa]rea)\b", re.IGNORECASE)
_USUALLY = 0.9  # the share of the rows that fill a column

Row = Sequence[Any]


def total_rows(rows: Sequence[Row]) -> set[int]:
    """Return the indexes of the rows of totals and averages.

    A label is the first or second text of a row, since its owner may come before it.
    """
    labels = [[*islice(filter(None, map(parse_text, row)), 2)] for row in rows]
    marked = [
        index
        for index, texts in enumerate(labels)
        if any(_TOTAL.search(text) or _is_only(_AVERAGE, text) for text in texts)
    ]
    if not marked and not _ends_unnamed(rows):
        return set()
    evidence, found, start = _Evidence(rows, labels, marked), set(), 0
    for index in marked:
        if evidence.is_total(index, start) or evidence.is_average(index, index - 1 in found):
            found.add(index)
        start = index + 1
    units = [row for index, row in enumerate(rows) if index not in found]
    if len(rows) - 1 not in found and _ends_unnamed(units) and _adds_up(units[:-1], units[-1]):
        found.add(len(rows) - 1)
    return found


def is_label_of_figures(text: str) -> bool:
    """Whether a text says no more than “total” or “average”."""
    return _is_only(_TOTAL, text) or _is_only(_AVERAGE, text)


class _Evidence:
    """The signs that a row holds totals or averages.

    “Total” alone settles it. “Total Florestal” may be an owner, and “Média” a site class.
    """

    def __init__(self, rows: Sequence[Row], labels: list[list[str]], marked: list[int]) -> None:
        self._rows, self._labels = rows, labels
        left_out = set(marked)
        others = [[*map(parse_text, row)] for at, row in enumerate(rows) if at not in left_out]
        texts = {text for row in others for text in row if text}
        self._names = {plain(text) for text in texts if not text[0].isdigit()}
        self._usual = [
            column
            for column, cells in enumerate(zip(*others))
            if sum(map(bool, cells)) >= _USUALLY * len(others)
        ]
        self._uses = Counter(text for at in marked for text in labels[at])
        self._of_full_rows = {text for at in marked if not self._has_gap(at) for text in labels[at]}

    def is_total(self, index: int, start: int) -> bool:
        """Whether a row is one of totals. `start` is the first of the rows that it would add up."""
        label = next((text for text in self._labels[index] if _TOTAL.search(text)), None)
        if label is None:
            return False
        is_name = label in self._of_full_rows and self._uses[label] > 1
        is_first, has_gap = label == self._labels[index][0], self._has_gap(index)
        if _adds_up(self._rows[start:index], self._rows[index]):
            return True
        if _is_only(_TOTAL, label):
            return (is_first or has_gap) and not is_name
        return is_first and not is_name and (has_gap or _rest(_TOTAL, label) in self._names)

    def is_average(self, index: int, follows_total: bool) -> bool:
        label = self._labels[index][0]
        is_last = index >= len(self._rows) - 2 and self._uses[label] == 1
        return _is_only(_AVERAGE, label) and self._has_gap(index) and (follows_total or is_last)

    def _has_gap(self, index: int) -> bool:
        return not all(parse_text(self._rows[index][column]) for column in self._usual)


def _is_only(word: re.Pattern[str], text: str) -> bool:
    return bool(word.search(text)) and not _rest(word, text)


def _rest(word: re.Pattern[str], text: str) -> str:
    return plain(_FILLER.sub("", word.sub("", text)))


def _ends_unnamed(rows: Sequence[Row]) -> bool:
    """Whether the last row has only numbers, and nothing where the first one begins."""
    if len(rows) < 3:
        return False
    first = next((column for column, cell in enumerate(rows[0]) if parse_text(cell)), 0)
    has_words = any(parse_text(cell) and _number(cell) is None for cell in rows[-1])
    return not (has_words or parse_text(rows[-1][first]))


def _adds_up(above: Sequence[Row], row: Row) -> bool:
    """Whether a cell is the sum of its column. Small counts, such as fires, add up by chance."""
    for total, cells in zip(map(_number, row), zip(*above)):
        parts = [part for part in map(_number, cells) if part]
        is_sum = total and math.isclose(sum(parts), total, rel_tol=1e-3)
        if is_sum and len(parts) > 1 and max(parts) > 2:
            return True
    return False


def _number(cell: object) -> float | None:
    try:
        return min(readings(cell).values(), default=None)
    except BadValueError:
        return None
