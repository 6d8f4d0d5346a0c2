"""Find the unit that a code in another table means, however a spreadsheet has rewritten it."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection
from contextlib import suppress
from functools import lru_cache

from ...domain.text import listing, tr
from ..formats.values import BadValueError, readings, spelling
from ..meaning.sheet import Sheet


class UnitCodes:
    """The units' codes, for looking up those that another table gives.

    A code as it is written comes first. Failing that, 1 is also 1.0 and 001, and a is A.
    """

    def __init__(self, sheet: Sheet, rows: Collection[int]) -> None:
        self._sheet, self._planned = sheet, set(sheet.rows) - sheet.faults.keys()
        self._exact: dict[str, set[int]] = defaultdict(set)
        self._alike: dict[object, set[int]] = defaultdict(set)
        for row in rows:
            for code in filter(None, (sheet.codes[row], sheet.given_codes[row])):
                self._exact[code].add(row)
                for key in _keys(code):
                    self._alike[key].add(row)
        self._patterns = {_pattern(code) for code in self._exact if re.search(r"\d", code)}
        self._rows = lru_cache(maxsize=None)(self._find)

    def has(self, text: str) -> bool:
        return bool(self._rows(text))

    def resembles(self, text: str) -> bool:
        """Whether a text is a code, or differs from one only in its numbers."""
        return self.has(text) or _pattern(text) in self._patterns

    def rows_of(self, texts: Collection[str]) -> tuple[dict[str, int], dict[str, str]]:
        """Return the row of each text that means one unit, and what is wrong with each other."""
        rows, problems, codes = {}, {}, self._sheet.codes
        for text in texts:
            found = self._rows(text)
            # A table that names “7 (2)” means the other unit by “7”.
            found = [row for row in found if codes[row] == text or codes[row] not in texts] or found
            found = [row for row in found if row in self._planned] or found[:1]
            if len(found) == 1:
                rows[text] = found[0]
            elif found:
                problems[text] = tr(
                    "“{code}” could be any of the units {units}. Give each unit a code of its "
                    "own, and use it in both tables.",
                    code=text,
                    units=listing([codes[row] for row in found]),
                )
            else:
                problems[text] = tr(
                    "No unit has the code “{code}”. Correct it, or remove its rows. The units' "
                    "codes are such as “{example}”.",
                    code=text[:40],
                    example=next(iter(self._exact), ""),
                )
        return rows, problems

    def _find(self, text: str) -> list[int]:
        alike = (row for key in _keys(text) for row in self._alike.get(key, ()))
        return sorted(self._exact.get(text) or set(alike))


def _keys(code: str) -> set[object]:
    """“1.10” is not 1.1, so only whole numbers count as numbers."""
    keys: set[object] = {spelling(code.removeprefix("'"))}
    if re.fullmatch(r"'?[\d.,]{1,15}", code):
        with suppress(BadValueError):
            keys.update(each for each in readings(code).values() if each.is_integer())
    return keys


def _pattern(code: str) -> str:
    return re.sub(r"\d+", "0", spelling(re.sub(r"[.,]0+$", "", code)))
