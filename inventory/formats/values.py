"""Read one cell of the user's table."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Container

from ...domain.fields.flags import flag_of, is_missing
from ...domain.text import plain, tr
from .encodings import mended

_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff\0"))
_FAILED_FORMULA = re.compile(r"#¡?[A-ZÚ/0]+[!?]|#N/[AD]")
_GROUP_MARKS = " '\N{RIGHT SINGLE QUOTATION MARK}"


class BadValueError(ValueError):
    """A cell that cannot be read. Its text says why, and what to do."""


def parse_text(cell: object) -> str | None:
    """Return the cell as it is shown, or None if it is empty."""
    if isinstance(cell, float):
        return None if math.isnan(cell) else str(int(cell) if cell.is_integer() else cell)
    if cell is None:
        return None
    text = str(cell)
    if not (text.isascii() and text.isprintable()):
        text = mended(text).translate(_INVISIBLE)
    return " ".join(text.split()) or None


def readings(cell: object, units: Container[str] = ()) -> dict[str, float]:
    """Return the number under each decimal mark that fits it: none if the cell is empty.

    “1.200” gives 1.2 under the point and 1200 under the comma. `units` may follow the number.
    """
    if isinstance(cell, (int, float)) and not isinstance(cell, bool) and abs(cell) < 1e300:
        return {".": float(cell), ",": float(cell)}
    shown = parse_text(cell)
    if shown is None or is_missing(shown):
        return {}
    text = shown.replace("\N{MINUS SIGN}", "-").removeprefix("'")
    suffix = re.fullmatch(r"(.*?\d) ?([^\W\d].*)", text)
    if suffix and plain(suffix[2]) in units:
        text = suffix[1]
    found = {mark: _number(text, mark) for mark in _PATTERNS}
    fitting = {mark: value for mark, value in found.items() if math.isfinite(value)}
    if not fitting:
        raise BadValueError(tr("“{value}” is not a number. Enter one number.", value=shown))
    return fitting


def parse_flag(cell: object) -> bool | None:
    text = parse_text(cell)
    if text is None or is_missing(text):
        return None
    flag = flag_of(text)
    if flag is None:
        raise BadValueError(tr("“{value}” is neither yes nor no. Enter 1 or 0.", value=text))
    return flag


def spelling(name: str) -> str:
    """Return a key that is the same for names that differ only in case, accents or spaces."""
    letters = unicodedata.normalize("NFKD", name.casefold())
    return "".join(each for each in letters if not unicodedata.combining(each))


def is_failed_formula(cell: object) -> bool:
    """Whether a cell holds a formula's error, such as “#REF!” or “#N/A”, in any language."""
    return isinstance(cell, str) and _FAILED_FORMULA.fullmatch(cell) is not None


def _pattern(mark: str, group: str) -> re.Pattern[str]:
    whole = rf"[1-9]\d{{0,2}}(?P<group>[{group}{_GROUP_MARKS}])\d{{3}}(?:(?P=group)\d{{3}})*|\d+"
    return re.compile(
        rf"[+-]?(?:(?:{whole})(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][+-]?\d+)?", re.ASCII
    )


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}


def _number(text: str, mark: str) -> float:
    match = _PATTERNS[mark].fullmatch(text)
    if match is None:
        return math.nan
    return float((text.replace(match["group"], "") if match["group"] else text).replace(mark, "."))
