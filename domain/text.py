"""Wording and number formats for everything that a user reads."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence

from .language import language


def tr(text: str, /, **values: object) -> str:
    """Return a message for the user, with its {placeholders} filled in.

    Pass a literal, and call it when the text is needed rather than at import,
    so that every message can be found and shown in the user's language.
    """
    text = language().texts.get(text) or text
    return text.format(**values) if values else text


def number(value: float, decimals: int = 0) -> str:
    """Write a figure with thousands separators, as the language does: 1,500.25."""
    whole, point, fraction = f"{round(value, decimals) + 0.0:,.{decimals}f}".partition(".")
    marks = language()
    return whole.replace(",", marks.thousands_mark) + (point and marks.decimal_mark + fraction)


def short_number(value: float, decimals: int = 2) -> str:
    """Write a figure without trailing zeros: 40, 0.23."""
    needed = next(d for d in range(decimals + 1) if round(value, d) == round(value, decimals))
    return number(value, needed)


def year_span(years: Sequence[int]) -> str:
    return str(years[0]) if len(years) == 1 else f"{years[0]}\N{EN DASH}{years[-1]}"


def listing(names: Sequence[str], most: int = 6) -> str:
    """Join names as a sentence does: "a, b and c", or "a, b and 7 more"."""
    if len(names) > most:
        shown = ", ".join(names[: most - 1])
        return tr("{names} and {count} more", names=shown, count=number(len(names) - most + 1))
    if len(names) > 1:
        return tr("{names} and {last}", names=", ".join(names[:-1]), last=names[-1])
    return "".join(names)


def plain(text: str) -> str:
    """Keep only letters and digits, in lower case and without accents, to compare spellings."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", text).casefold())


def word_set(text: str) -> frozenset[str]:
    return frozenset(text.split())


def natural_order(code: str) -> list[tuple[int, str]]:
    """A sort key that puts unit 9 before unit 10."""
    parts = re.findall(r"[0-9]+|[^0-9]+", code)
    return [(len(part), part) if part[0] in "0123456789" else (0, plain(part)) for part in parts]
