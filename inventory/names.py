"""Give every unit a code of its own, and every owner one spelling."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

from ..domain.text import tr
from .values import parse_text, spelling

Notes = dict[int, str]  # by row


def unit_codes(cells: Sequence[Any] | None, fids: Sequence[int]) -> tuple[list[str], Notes]:
    if cells is None:
        return [str(fid) for fid in fids], {}
    given = [parse_text(cell) for cell in cells]
    taken = set(given)
    uses: Counter[str] = Counter()
    codes, notes = [], {}
    for row, (text, fid) in enumerate(zip(given, fids)):
        code = stem = text or str(fid)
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
        codes.append(code)
    return codes, notes


def owner_names(cells: Sequence[Any] | None, count: int) -> tuple[list[str], Notes]:
    """Of several spellings the commonest stands, and of equals one that is not all capitals."""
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
