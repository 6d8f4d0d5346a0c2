"""A unit's story: its surveys and what has happened to it, as its cell in the layer holds them.

The story is in the unit's own row, so it goes wherever the row goes, and the layer's undo takes
it back. Entries are only ever added: taking one back, or correcting it, is one more entry. Only an
estimated volume changes in its place, when what went before it has changed.
"""

from __future__ import annotations

import hashlib
import json
import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from enum import Enum
from typing import Any, NamedTuple

from ..formats import check_version
from ..text import tr
from ..treatments.prescription import Action
from .history import RESTART
from .revision import Values

FORMAT_VERSION = 1
# In `shown`: the unit that the story was written for, by which a copy of its row is known.
OF_UNIT, OF_HA = "_unit", "_ha"


class Kind(str, Enum):
    """A kind of event."""

    SURVEY = "survey"
    EDIT = "edit"  # of a lock or a flag, by hand
    PROTECTION = "protection"
    SALE = "sale"
    CUT = "cut"
    WORK = "work"
    DAMAGE = "damage"
    FIRE = "fire"
    SPLIT = "split"
    CLOSE = "close"
    RETRACTION = "retraction"
    CORRECTION = "correction"

    @property
    def label(self) -> str:
        return {
            Kind.SURVEY: tr("Survey"),
            Kind.EDIT: tr("Changed by hand"),
            Kind.PROTECTION: tr("Protection"),
            Kind.SALE: tr("Sale"),
            Kind.CUT: tr("Cut made"),
            Kind.WORK: tr("Other work"),
            Kind.DAMAGE: tr("Damage"),
            Kind.FIRE: tr("Fire"),
            Kind.SPLIT: tr("Split"),
            Kind.CLOSE: tr("Year closed"),
            Kind.RETRACTION: tr("Taken back"),
            Kind.CORRECTION: tr("Correction"),
        }[self]


# Within a year, an entry with no day comes before those of a higher rank.
_RANKS = {
    Kind.SURVEY: 0,
    Kind.PROTECTION: 1,
    Kind.SALE: 1,
    Kind.CUT: 2,
    Kind.DAMAGE: 4,
    Kind.FIRE: 6,
}
_AFTER_CUTS, _AFTER_DAMAGE, _DEAD_TREES, _SALVAGE, _LAST = 3, 5, 7, 8, 9


class Entry(NamedTuple):
    """One event, as it touched one unit. `date` is a year, or a day as 2027-08-10.

    docs/reference/file-formats.md lists what `data` holds for each kind.
    """

    id: str
    kind: Kind
    date: str
    data: dict[str, Any]

    @property
    def year(self) -> int:
        return int(self.date[:4])

    @property
    def is_salvage(self) -> bool:
        return self.kind is Kind.CUT and self.data["action"] in (Action.SALVAGE, RESTART)

    @property
    def leaves_the_stand(self) -> bool:
        """Whether it changes neither the living trees nor the lock."""
        return self.kind in (Kind.SPLIT, Kind.WORK) or self.data.get("after") == Kind.DAMAGE

    @property
    def rank(self) -> int:
        if self.is_salvage:
            return _SALVAGE
        if self.data.get("is_dead"):
            return _DEAD_TREES
        if self.data.get("is_after_damage"):
            return _AFTER_DAMAGE
        is_after_cut = self.data.get("is_first") and self.data["cells"].get("last_cut") == self.year
        return _AFTER_CUTS if is_after_cut else _RANKS.get(self.kind, _LAST)


class Story(NamedTuple):
    """The entries in the order in which they were made. The first is the unit as it was found.

    `shown` is the state that was last written to the layer, by which a retyped cell is known.
    """

    entries: tuple[Entry, ...]
    shown: Values

    def to_text(self) -> str:
        entries = [[each.id, each.kind.value, each.date, each.data] for each in self.entries]
        data = {"format_version": FORMAT_VERSION, "entries": entries, "shown": self.shown}
        return json.dumps(data, separators=(",", ":"))

    @classmethod
    def from_text(cls, text: str | None) -> Story | None:
        """None for an empty cell and a damaged one. A later release's raises InputError."""
        try:
            data = json.loads(text or "")
            check_version(data["format_version"], FORMAT_VERSION)
            entries = tuple(Entry(i, Kind(k), date, dict(d)) for i, k, date, d in data["entries"])
            return cls(entries, dict(data["shown"])) if entries[0].data["is_first"] else None
        except (ValueError, TypeError, LookupError):
            return None

    def with_entries(self, *entries: Entry) -> Story:
        return self._replace(entries=(*self.entries, *entries))

    def standing(self) -> list[Entry]:
        """The entries that count, as corrected, in the order in which they happened."""
        entries = [each for each in self.entries if each.kind not in _ON_ENTRIES]
        if len(entries) == len(self.entries):
            return in_order(entries)
        gone = {name for e in self.entries if e.kind is Kind.RETRACTION for name in e.data["of"]}
        for each in self.entries:
            if each.kind is Kind.CORRECTION and each.id not in gone:
                entries = [_corrected(entry, each) for entry in entries]
        return [each for each in in_order(entries) if each.id not in gone]

    def cuts(self) -> list[Entry]:
        """The cuts that count. A stand that started again with its fire was not cut."""
        fires = {each.id for each in self.entries if each.kind is Kind.FIRE}
        return [e for e in self.standing() if e.kind is Kind.CUT and e.id not in fires]

    def parents(self) -> list[str]:
        """The codes of the units that it was split from, the earliest first."""
        return [each.data["from"] for each in self.entries if each.kind is Kind.SPLIT]

    def with_estimates(self, m3_ha: Mapping[str, float]) -> Story:
        """The story with the m³/ha that its events now come to, by id. Measured ones stay."""
        return self._replace(entries=tuple(_estimated(each, m3_ha) for each in self.entries))


_ON_ENTRIES = (Kind.RETRACTION, Kind.CORRECTION)


def in_order(entries: Sequence[Entry]) -> list[Entry]:
    """Sort by date. What was typed over a state `follows` the entry that left it so."""
    years, typed = defaultdict(list), []
    for each in entries:
        if "follows" in each.data:
            typed.append(each)
        else:
            years[0 if each.data.get("is_undated") else each.year].append(each)
    ordered = [each for year in sorted(years) for each in within_a_year(years[year])]
    for each in typed:
        named = [n for n, other in enumerate(ordered) if other.id == each.data["follows"]]
        anchor = max(named, key=lambda n: (ordered[n].kind is not Kind.SPLIT, n))
        ordered.insert(anchor + 1, each)
    return ordered


def new_id(*facts: object) -> str:
    """A short name that is the same for the same facts."""
    return hashlib.sha256(ascii(facts).encode()).hexdigest()[:8]


def within_a_year(entries: Sequence[Entry]) -> list[Entry]:
    """An entry with no day takes its place by rank. No cut, damage or fire goes before a survey."""
    if len(entries) < 2:
        return list(entries)
    by_rank = sorted(entries, key=lambda each: each.rank)
    ordered = sorted((each for each in by_rank if each.date[4:]), key=lambda each: each.date)
    for each in (each for each in by_rank if not each.date[4:]):
        start = max((n for n, other in enumerate(ordered) if other.rank == 0), default=0)
        start = start if each.rank >= _RANKS[Kind.CUT] else 0
        later = (n for n in range(start, len(ordered)) if _goes_before(each, ordered[n]))
        ordered.insert(next(later, len(ordered)), each)
    return ordered


def _goes_before(entry: Entry, other: Entry) -> bool:
    """A split, other work and the salvage of damaged timber tell nothing of when it happened."""
    tells = other.rank < _LAST and other.data.get("after") != Kind.DAMAGE
    return entry.rank < other.rank and (
        tells or entry.rank < _RANKS[Kind.CUT] or entry.kind is Kind.DAMAGE
    )


def _estimated(entry: Entry, m3_ha: Mapping[str, float]) -> Entry:
    key = "estimate_m3_ha" if entry.data.get("is_measured") else "m3_ha"
    if key not in entry.data or math.isclose(m3_ha.get(entry.id, entry.data[key]), entry.data[key]):
        return entry
    return entry._replace(data={**entry.data, key: m3_ha[entry.id]})


def _corrected(entry: Entry, correction: Entry) -> Entry:
    if entry.id not in correction.data["of"] or entry.kind.value != correction.data["kind"]:
        return entry
    date = correction.data.get("date", entry.date)
    return entry._replace(date=date, data={**entry.data, **correction.data["changes"]})
