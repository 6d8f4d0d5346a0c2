"""How land is protected, and what a fire does to its lock. The tools and the unit's form agree."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from contextlib import suppress

from ..fields.cell_fit import filled
from ..fields.roles import Role
from ..treatments.lock import Lock
from .revision import NO_SALVAGE, PROTECTED, Values

KEEP, NO_CLEARCUT = str(Lock()), str(Lock(forbids_clearcut=True))
_WORDS = {KEEP, NO_CLEARCUT, NO_SALVAGE}
# Where the user has a column of that name already, ours has a number, and a shapefile cuts it.
_COLUMN = re.compile(r"protected?(_\d+| \(\d+\))|protected")


def protection_column(
    names: Iterable[str], cells_of: Callable[[str], Iterable[object]]
) -> str | None:
    """The column that remembers protections. One with none of our words is the user's own."""
    words = {
        name: set(map(str.casefold, filled([*cells_of(name)])))
        for name in names
        if _COLUMN.fullmatch(name)
    }
    ours = [name for name, own in words.items() if own & _WORDS or not own]
    return max(ours, key=lambda name: (bool(words[name]), words[name] <= _WORDS), default=None)


def lock_in(cell: str | None) -> Lock | None:
    """Return the lock in a cell, or None if the cell is empty or holds no lock."""
    with suppress(ValueError):
        return Lock.parse(cell) if cell else None
    return None


def protection(lock: Lock | None, protected: str | None, is_burnt: bool) -> str | None:
    """Return how land is protected: NO_SALVAGE, KEEP, NO_CLEARCUT or None.

    The lock decides, as the user may have lifted it.
    """
    if str(lock) not in (KEEP, NO_CLEARCUT):
        return None
    if protected == NO_SALVAGE and str(lock) == KEEP:
        return NO_SALVAGE
    return KEEP if is_burnt and protected == KEEP else str(lock)


def once_burnt(lock: Lock | None) -> Values:
    """The cells of land that waits for its salvage. “Keep” gives way, and comes back afterwards."""
    values: Values = {Role.BURNT.value: True}
    if lock == Lock():
        values.update({Role.LOCK.value: NO_CLEARCUT, PROTECTED: KEEP})
    elif lock and not lock.forbids_clearcut:
        values[Role.LOCK.value] = None
    return values


def once_unburnt(lock: Lock | None, protected: str | None) -> Values:
    """The cells of land that is salvaged, or was marked burnt by mistake."""
    is_waiting = protected == KEEP and str(lock) == NO_CLEARCUT
    return {Role.BURNT.value: False, **({Role.LOCK.value: KEEP} if is_waiting else {})}
