"""Write a number among numbers that are kept as text, so that all still read as they did."""

from __future__ import annotations

import re
from collections.abc import Iterable

_WITH_DECIMAL_COMMA = re.compile(r"[\d. ]*\d,(\d{1,2}|\d{4,})|0,\d+")


def decimal_mark(cells: Iterable[object]) -> str:
    texts = (cell.strip() for cell in cells if isinstance(cell, str))
    return "," if any(map(_WITH_DECIMAL_COMMA.fullmatch, texts)) else "."


def number_text(value: float, mark: str) -> str:
    """Write a number with this decimal mark.

    It never has three decimals, which could be taken for thousands.
    """
    whole, _, decimals = f"{value:.9f}".rstrip("0").partition(".")
    return f"{whole}{mark}{decimals}{'0' * (len(decimals) == 3)}" if decimals else whole
