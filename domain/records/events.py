"""A forest's events as the user sees them: each with all the units that it touched."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from ..figures import Figure, Rows
from ..findings import Finding
from ..json_forms import from_fields, to_fields
from ..text import listing, natural_order, number, short_number, tr
from ..treatments.lock import Lock
from ..treatments.prescription import Action
from .history import RESTART, Work
from .story import Entry, Kind, within_a_year

_LEAST_CUTS, _SHORTFALL = 3, 0.9  # measured cuts, and their share of the plan, that tell a trend


@dataclass(frozen=True)
class Event:
    """`volume_m3` is what a cut gave, or what damage killed. `price` is in euros for a m³.

    A sale's `year` is that of its cut. One that `is_fixed` cannot be corrected or taken back,
    since the record has nothing from before it. `figures` are those of a survey of one unit.
    """

    id: str
    kind: Kind
    year: int
    date: str
    units: tuple[str, ...]
    owners: tuple[str, ...] = ()
    area_ha: float = 0
    action: str | None = None
    share: float | None = None
    volume_m3: float | None = None
    planned_m3: float | None = None
    is_measured: bool = False
    buyer: str | None = None
    price: float | None = None
    note: str | None = None
    rule: str | None = None
    figures: dict[str, Any] = field(default_factory=dict)
    is_fixed: bool = False

    @property
    def label(self) -> str:
        """What happened, in a few words."""
        details: list[object] = [_action_label(self.action), self.rule and _rule_label(self.rule)]
        details.append(self.share and tr("{share}%", share=number(100 * self.share)))
        details += [self.buyer, self.price and f"{short_number(self.price)} €/m³", self.note]
        said = ", ".join(str(each) for each in details if each)
        return f"{self.kind.label}: {said}" if said else self.kind.label

    @property
    def name(self) -> str:
        """The words by which a message points to it."""
        facts = {"what": self.label, "date": self.date, "units": listing(self.units), "id": self.id}
        return tr("“{what}” of {date} in {units} (event {id})", **facts)


@dataclass(frozen=True)
class Events:
    """The events that count, the earliest first, and the closed years' work."""

    events: tuple[Event, ...]
    history: tuple[Work, ...] = ()
    findings: tuple[Finding, ...] = ()

    def of_unit(self, code: str) -> Events:
        own = tuple(each for each in self.events if code in each.units)
        return Events(own, tuple(each for each in self.history if each.unit == code))

    def table(self) -> Rows:
        rows: Rows = [[tr("Date"), tr("What happened"), tr("Units"), tr("Event")]]
        rows[0] += [tr("Area (ha)"), tr("Planned (m³)"), tr("Actual (m³)"), tr("Measured")]
        for each in self.events:
            measured = tr("Yes") if each.is_measured else tr("No")
            rows.append([each.date, each.label, listing(each.units), each.id])
            rows[-1] += [Figure(each.area_ha, 1), Figure(each.planned_m3), Figure(each.volume_m3)]
            rows[-1].append("" if each.volume_m3 is None else measured)
        return rows

    def shortfall_text(self) -> str:
        """A warning where the measured cuts keep giving less than was planned, or else nothing."""
        cuts = [w for w in self.history if w.is_done and w.is_measured and w.planned_m3]
        short = sum(each.actual_m3 < each.planned_m3 for each in cuts)
        share = sum(w.actual_m3 for w in cuts) / max(sum(w.planned_m3 for w in cuts), 1e-9)
        if len(cuts) < _LEAST_CUTS or 3 * short < 2 * len(cuts) or share >= _SHORTFALL:
            return ""
        return tr(
            "Your {count} measured cuts gave {share}% of what was planned. The stands may grow "
            "more slowly than their model says. Measure some plots and fit the growth to them, or "
            "lower “Growth factor”.",
            count=number(len(cuts)),
            share=number(100 * share),
        )

    def to_json(self) -> dict[str, Any]:
        return {**to_fields(self), "shortfall": self.shortfall_text()}

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Events:
        return from_fields(cls, data)


def gathered(entries: Iterable[tuple[Entry, str, str, float]]) -> list[Event]:
    """Make events of entries, each given with its unit's code, owner and hectares."""
    by_id = defaultdict(list)
    for each in entries:
        by_id[each[0].id].append(each)
    by_year = defaultdict(list)
    for own in by_id.values():
        entry = _main(own)[0][0]
        by_year[0 if entry.data.get("is_undated") else entry.year].append(entry)
    ordered = (each for year in sorted(by_year) for each in within_a_year(by_year[year]))
    return [_event(by_id[each.id]) for each in ordered]


def _main(
    entries: Sequence[tuple[Entry, str, str, float]],
) -> list[tuple[Entry, str, str, float]]:
    """An event may also split units, or let them start again. Those entries only serve it."""
    kinds = {each[0].kind for each in entries}
    kind = min(kinds, key=lambda each: (each is Kind.SPLIT, each is Kind.CUT))
    return [each for each in entries if each[0].kind is kind]


def _event(entries: Sequence[tuple[Entry, str, str, float]]) -> Event:
    own = _main(entries)
    entry, data = own[0][0], own[0][0].data

    def total(key: str) -> float | None:
        known = [e.data[key] * area for e, _, _, area in own if e.data.get(key) is not None]
        return sum(known) if known else None

    cells = data.get("cells", {}) if len(own) == 1 else {}
    return Event(
        id=entry.id,
        kind=entry.kind,
        year=data.get("for_year", entry.year),
        date=entry.date,
        units=tuple(sorted({code for _, code, _, _ in own}, key=natural_order)),
        owners=tuple(sorted({owner for _, _, owner, _ in own})),
        area_ha=sum(area for _, _, _, area in own),
        volume_m3=total("m3_ha"),
        planned_m3=total("planned_m3_ha"),
        is_measured=bool(data.get("is_measured")),
        figures={name: value for name, value in cells.items() if not name.startswith("_")},
        is_fixed=bool(data.get("is_first")),
        **{key: data.get(key) for key in ("action", "share", "buyer", "price", "note", "rule")},
    )


def _action_label(action: str | None) -> str:
    return tr("Started again") if action == RESTART else Action(action).label if action else ""


def _rule_label(rule: str) -> str:
    name, comma, _ = rule.partition(",")
    return tr("Keep standing, even when burnt") if comma else Lock.parse(name).label
