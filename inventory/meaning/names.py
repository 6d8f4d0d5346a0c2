"""Give every unit a code of its own, and every owner one spelling."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from ...domain.text import tr
from ..formats.values import parse_text, spelling

Notes = dict[int, str]  # by row


def unit_codes(
    given: Mapping[int, str | None], fids: Sequence[int], order: Callable[[int], Any]
) -> tuple[dict[int, str], Notes]:
    """Return a code of its own for each row, and the notes on them.

    `given` is by row. Of the rows that share a code, the first in `order` keeps it.
    """
    taken, shared = set(given.values()), Counter(given.values())
    uses: Counter[str] = Counter()
    codes = {row: text for row, text in given.items() if text and shared[text] == 1}
    notes = {}
    for row in sorted(given.keys() - codes.keys(), key=lambda row: (order(row), row)):
        text = given[row]
        code = stem = text or str(fids[row])
        uses[stem] += 1
        if uses[stem] > 1 or (text is None and stem in taken):
            uses[stem] = max(uses[stem], 2)
            while (code := f"{stem} ({uses[stem]})") in taken:
                uses[stem] += 1
        if text is None:
            notes[row] = tr("It has no code, so it is called {code}. Give it one.", code=code)
        elif code != text:
            notes[row] = tr(
                "The code {code} is used more than once, so this unit is called {new}. "
                "Give it a code of its own.",
                code=text,
                new=code,
            )
        taken.add(code)
        codes[row] = code
    return codes, notes


def owner_names(cells: Sequence[Any] | None, count: int) -> tuple[list[str], Notes]:
    """Return each row's owner in one spelling, and the notes on them.

    Of several spellings the commonest stands, and of equals one that is not all capitals.
    """
    if cells is None:
        return [tr("Whole forest")] * count, {}
    given = [parse_text(cell) for cell in cells]
    uses = Counter(filter(None, given))
    alike = defaultdict(list)
    for name in uses:
        alike[spelling(name)].append(name)
    standard = {
        name: max(names, key=lambda n: (uses[n], not n.isascii(), not (n.isupper() or n.islower())))
        for names in alike.values()
        for name in names
    }
    notes = {}
    for row, text in enumerate(given):
        if text is None:
            notes[row] = tr("It has no owner. Units without one count as one owner.")
        elif standard[text] != text:
            notes[row] = tr(
                "“{name}” is taken to be the same owner as “{owner}”.",
                name=text,
                owner=standard[text],
            )
    return [standard[name] if name else tr("No owner") for name in given], notes
