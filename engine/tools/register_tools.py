"""The events that cut units in parts along the map: fire, protection and splitting."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import shapely

from ...domain.errors import InputError
from ...domain.fields.source import Source
from ...domain.findings import Finding, Severity
from ...domain.moved import old_names
from ...domain.protocol.requests import Burn, BurnUnits, Protect, Split
from ...domain.records.entered import checked_date
from ...domain.records.history import RESTART
from ...domain.records.parcel import Parcel
from ...domain.records.revision import NO_SALVAGE, UNDATED, Revision, fire_name
from ...domain.records.story import Entry, Kind
from ...domain.text import listing, plain, tr
from ...domain.treatments.lock import Lock
from ...inventory.zones import check_mapped, chosen_fires, read_fires, read_zones
from ...register import parts
from ...register.cutting import LEAST_HA
from ...register.parts import Division, whole
from .costing import with_losses
from .register_book import RegisterBook

_WIDEST_M = 10_000
_Recorded = tuple[Division, Sequence[Entry]]


def burn(source: Source, asked: Burn) -> Revision:
    """Cut the units along the fires, and mark the inner parts burnt."""
    book = RegisterBook(source, asked.scenario, asked.out, asked.zones)
    fires = read_fires(str(asked.zones), book.shapes)
    chosen = chosen_fires(list(fires), asked.fires)
    divisions, notes = _fires(book, {name: fires[name] for name in chosen}, asked.restart_under)
    revision = book.recorded(divisions)
    words = (
        tr("Fire: {fires}.", fires=listing([*map(fire_name, chosen)]))
        if fires
        else tr("No fire in the file touches the forest.")
    )
    if others := [name for name in fires if name not in chosen]:
        message = tr(
            "Other fires that touch the forest, and were not used: {fires}.",
            fires=listing([*map(fire_name, others)]),
        )
        notes.append(Finding(Severity.NOTE, message))
    revision = replace(
        revision,
        summary=revision.summary if list(fires) == [UNDATED] else f"{words} {revision.summary}",
        findings=(*notes, *revision.findings),
        fires=tuple(fires),
        chosen_fires=tuple(chosen),
    )
    return book.written(with_losses(book, revision) if asked.with_cost else revision)


def burn_units(source: Source, asked: BurnUnits) -> Revision:
    """Record a fire that took whole units."""
    book = RegisterBook(source, asked.scenario, asked.out)
    date = checked_date(asked.scenario.start_year if asked.date is None else asked.date)
    name = book.event_id(Kind.FIRE, date, asked.units)
    wanted = [(whole(p), _fire_entries(book, p, name, date, 0)) for p in book.named(asked.units)]
    divisions, notes = _that_burn(book, wanted)
    revision = book.recorded(divisions)
    return book.written(replace(revision, findings=(*notes, *revision.findings)))


def _fires(
    book: RegisterBook, fires: Mapping[str, Sequence[Any]], restart_under: float
) -> tuple[list[_Recorded], list[Finding]]:
    """Fires that are entered together are one event. Each unit takes the first that kills it."""
    year, zones = book.scenario.start_year, [shape for own in fires.values() for shape in own]
    dates = {str(year) if name == UNDATED else name: own for name, own in fires.items()}
    name, wanted = book.event_id(Kind.FIRE, sorted(dates), len(zones)), []
    trees = {date: shapely.STRtree(dates[date]) for date in sorted(dates)}
    for each in parts.inside(book.parcels, zones):
        inner = [piece.shape for piece in each.pieces if piece.is_inside]
        own = (date for date, tree in trees.items() if tree.query(inner, "intersects").size)
        wanted += [
            (each, _fire_entries(book, each.parcel, name, date, restart_under)) for date in own
        ]
    return _that_burn(book, wanted)


def _fire_entries(
    book: RegisterBook, parcel: Parcel, name: str, date: str, restart_under: float
) -> list[Entry]:
    year = max(book.scenario.start_year, int(date[:4]))
    fire = book.entry(parcel, name, Kind.FIRE, date, open_year=year)
    if book.age_of(parcel) >= restart_under:
        return [fire]
    return [fire, book.entry(parcel, name, Kind.CUT, str(year), action=RESTART, m3_ha=0)]


def _that_burn(
    book: RegisterBook, wanted: Sequence[_Recorded]
) -> tuple[list[_Recorded], list[Finding]]:
    """Leave out, with a note, the units that a fire does not change."""
    burning: dict[int, _Recorded] = {}
    for each, is_changed in zip(
        wanted, book.changed_by([(d.parcel, own[:1]) for d, own in wanted])
    ):
        if is_changed:
            burning.setdefault(each[0].parcel.row, each)
    message = tr(
        "It was surveyed alive or cut after this fire, or the fire is recorded already, so it is "
        "not marked burnt."
    )
    spared = {d.parcel.code: d.parcel for d, _ in wanted if d.parcel.row not in burning}
    notes = [
        Finding(Severity.NOTE, message, p.code, fid=p.fid) for p in spared.values() if not p.burnt
    ]
    return list(burning.values()), notes


def protect(source: Source, asked: Protect) -> Revision:
    """Set apart the land in some zones, and lock only that."""
    locks = {"keep": Lock(), "noclearcut": Lock(forbids_clearcut=True)}
    lock = locks.get(plain(asked.rule))
    if (
        lock is None
        or not 0 <= asked.buffer_m <= _WIDEST_M
        or (lock.forbids_clearcut and not asked.salvage)
    ):
        raise InputError(
            tr(
                "The rule must be keep or no-clearcut, and the distance from 0 to 10,000 m. Only "
                "land that is kept can go without salvage."
            )
        )
    book = RegisterBook(source, asked.scenario, asked.out, asked.zones)
    zones = read_zones(str(asked.zones), book.shapes, asked.buffer_m)
    rule, year = str(lock) if asked.salvage else NO_SALVAGE, str(asked.scenario.start_year)
    name = book.event_id(Kind.PROTECTION, rule, len(zones))
    divisions = parts.protected(book.parcels, zones, lock, asked.salvage)
    revision = book.recorded(
        [(d, [book.entry(d.parcel, name, Kind.PROTECTION, year, rule=rule)]) for d in divisions]
    )
    return book.written(with_losses(book, revision) if asked.with_cost else revision)


def split(source: Source, asked: Split) -> Revision:
    """Cut each unit that is larger than `max_area` into the fewest blocks that are not."""
    if not asked.max_area >= 2 * LEAST_HA:
        raise InputError(tr("The largest area must be 1 ha or more."))
    book = RegisterBook(source, asked.scenario, asked.out)
    check_mapped(book.shapes)
    is_in_degrees = bool(book.shapes.crs and book.shapes.crs.is_geographic)
    name, year = book.event_id(Kind.SPLIT, asked.max_area), str(asked.scenario.start_year)
    divisions = parts.split(book.parcels, asked.max_area, is_in_degrees)
    revision = book.recorded([(each, [Entry(name, Kind.SPLIT, year, {})]) for each in divisions])
    return book.written(replace(revision, effects=()))


__getattr__ = old_names(__name__)
