"""Codes for the new parts of a unit."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import count

from ..text import plain


class Codes:
    """New codes, which no row has. Where all are numbers, so are these.

    The first `spare` free numbers are left to rows that are still waiting for theirs.
    """

    def __init__(self, taken: Iterable[str], spare: int = 0) -> None:
        codes = list(taken)
        self._taken = set(map(plain, codes))
        first = max(map(int, codes), default=0) + 1 if all(map(str.isdecimal, codes)) else None
        self._numbers = None if first is None else count(first + spare)

    def after(self, code: str) -> str:
        if self._numbers is not None:
            return str(next(self._numbers)).zfill(len(code))
        new = next(c for c in (f"{code}-{n}" for n in count(2)) if plain(c) not in self._taken)
        self._taken.add(plain(new))
        return new
