"""A story as its table shows it: the events, the cuts that were missed, and those still planned."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .....domain.fields.roles import MEASURED
from .....domain.figures import Figure, Rows
from .....domain.plans.plan import Cut
from .....domain.records.events import Event, Events
from .....domain.records.history import Work
from .....domain.records.story import Kind
from .....domain.text import listing, natural_order, number, short_number, tr
from .....domain.treatments.prescription import Action

_UNITS_NAMED = 2


class Line(NamedTuple):
    """One row. `event` is the id of its event, which a planned or a missed cut does not have."""

    date: str
    what: str
    units: Sequence[str]
    area_ha: float | None = None
    planned_m3: float | None = None
    actual: str = ""
    event: str | None = None


def story_lines(events: Events, planned: Sequence[Cut]) -> list[Line]:
    """The earliest come first."""
    closed = max((each.year for each in events.history), default=0)
    cuts = _planned([cut for cut in planned if cut.year > closed])
    past = [_line(each, events.history) for each in events.events]
    return sorted([*past, *_missed(events.history), *cuts], key=lambda each: each.date[:4])


def story_table(lines: Sequence[Line]) -> Rows:
    rows: Rows = [[tr("Date"), tr("What happened"), tr("Units"), tr("Area (ha)")]]
    rows[0] += [tr("Planned (m³)"), tr("Actual (m³)")]
    for each in lines:
        rows.append([each.date, each.what, listing(each.units, _UNITS_NAMED)])
        rows[-1].append(Figure(each.area_ha, 1) if each.area_ha else "")
        rows[-1] += ["" if each.planned_m3 is None else Figure(each.planned_m3), each.actual]
    return rows


def _line(event: Event, history: Sequence[Work]) -> Line:
    measured = [
        f"{role.label} {short_number(value)}"
        for role in MEASURED
        if isinstance(value := event.figures.get(role.value), (int, float))
    ]
    what = "\n".join(filter(None, [event.label, "; ".join(measured)]))
    if event.kind is Kind.SALE:
        what = tr("{sale}. To be cut in {year}", sale=what, year=event.year)
    planned = event.planned_m3
    if planned is None and event.kind is Kind.CUT:
        own = (w for w in history if (w.year, w.action) == (event.year, event.action))
        planned = sum(each.planned_m3 for each in own if each.unit in event.units) or None
    actual = "" if event.volume_m3 is None else number(event.volume_m3)
    if actual and not event.is_measured:
        actual = f"≈ {actual}"
    return Line(event.date, what, event.units, event.area_ha, planned, actual, event.id)


def _missed(history: Sequence[Work]) -> Iterator[Line]:
    groups = defaultdict(list)
    for each in history:
        if not each.is_done and each.planned_m3 and each.action in tuple(Action):
            groups[each.year, Action(each.action).label].append(each)
    for (year, label), own in groups.items():
        units = sorted((each.unit for each in own), key=natural_order)
        what = tr("Not done: {cut}", cut=label)
        yield Line(str(year), what, units, None, sum(each.planned_m3 for each in own))


def _planned(cuts: Sequence[Cut]) -> Iterator[Line]:
    groups = defaultdict(list)
    for cut in cuts:
        groups[cut.year, cut.label].append(cut)
    for (year, label), own in groups.items():
        units = sorted((cut.unit for cut in own), key=natural_order)
        sums = sum(cut.area_ha for cut in own), sum(cut.volume_m3 for cut in own)
        yield Line(str(year), tr("Planned: {cut}", cut=label), units, *sums)
