"""How the history follows a cut of a closed year that is entered late, corrected or taken back."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from math import fsum, isclose
from typing import NamedTuple

from ...domain.records.history import CutKey, Work
from ...domain.records.story import Entry, Story


class Land(NamedTuple):
    """A unit, or a part of one, with its story."""

    code: str
    owner: str
    area_ha: float
    story: Story

    @property
    def codes(self) -> list[str]:
        """Its own, and then those of the units that it was split from."""
        return [self.code, *reversed(self.story.parents())]


_Cuts = list[tuple[Land, Entry]]


def restatements(
    history: Sequence[Work],
    before: Iterable[Land],
    after: Iterable[Land],
    others: Callable[[], Iterable[Land]],
) -> dict[str, list[Work]]:
    """The rows that change when some land's stories do, by the code of the land's first unit.

    A part's cut is in the row of the unit that it came from, unless it has a row of its own.
    """
    rows, closed = {each.key: each for each in history}, max(each.year for each in history)
    old, new = _by_row(before, rows, closed), _by_row(after, rows, closed)
    changed = [key for key in {**old, **new} if _facts(old[key]) != _facts(new[key])]
    rest, found = _by_row(others() if changed else (), rows, closed), defaultdict(list)
    for key in changed:
        (land, entry), cuts, row = [*new[key], *old[key]][0], new[key] + rest[key], rows.get(key)
        is_retyped = row and not isclose(row.actual_m3, _m3(old[key] + rest[key]), rel_tol=1e-6)
        if is_retyped and _facts(old[key], "is_measured") == _facts(new[key], "is_measured"):
            continue  # only an estimate has changed, and the user's own figure is worth more
        row = row or Work(key[0], land.owner, key[1], "", 0, 0)
        found[land.codes[-1]].append(
            row._replace(
                action=entry.data["action"] if new[key] else row.action,
                actual_m3=_m3(cuts),
                is_done=bool(cuts),
                is_measured=any(each.data.get("is_measured") for _, each in cuts),
            )
        )
    return found


def _by_row(lands: Iterable[Land], rows: dict[CutKey, Work], closed: int) -> dict[CutKey, _Cuts]:
    found: dict[CutKey, _Cuts] = defaultdict(list)
    for land in lands:
        for cut in (each for each in land.story.cuts() if each.year <= closed):
            keys = [(code, cut.year, cut.is_salvage) for code in land.codes]
            known = (rows[key] for key in keys if key in rows)
            own = (row.key for row in known if row.is_done or row.action == cut.data["action"])
            found[next(own, keys[0])].append((land, cut))
    return found


def _facts(cuts: _Cuts, only_if: str = "action") -> set[tuple[str, float | None]]:
    """Each cut's id, and its m³/ha where it has the datum `only_if`. A split changes neither."""
    return {(e.id, e.data["m3_ha"] if e.data.get(only_if) else None) for _, e in cuts}


def _m3(cuts: _Cuts) -> float:
    return fsum(each.data["m3_ha"] * land.area_ha for land, each in cuts)
