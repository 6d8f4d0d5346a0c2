"""The words for yes, for no and for a missing value."""

from __future__ import annotations

import re
from functools import lru_cache

from ..text import plain

YES = frozenset(
    ["1", "true", "t", "yes", "y", "x", "sim", "s", "si", "v", "verdadeiro", "verdadero"]
)
NO = frozenset(["0", "false", "f", "no", "n", "nao", "falso"])
_MISSING = {"na", "n/a", "#n/a", "#n/d", "n/d", "nd", "n.d.", "s/d", "nan", "null", "none", "\\n"}
_DASHES = {"-", "--", "\N{EN DASH}", "\N{EM DASH}"}


def is_missing(text: str) -> bool:
    return text in _DASHES or text.casefold() in _MISSING


@lru_cache(maxsize=256)
def flag_of(text: str) -> bool | None:
    """Read a text as yes or no, or return None. A spreadsheet may have written 1 as “1,0”."""
    word = re.sub(r"(?<=^[01])[.,]0+$", "", text)
    word = word if re.search(r"\d", word) else plain(word)
    return word in YES if word in YES | NO else None
