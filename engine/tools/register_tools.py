"""The events that cut units in parts along the map: fire, protection and splitting."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import compress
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
from ...register.parts import whole
from .costing import with_losses
from .register_book import RegisterBook
from .rewriting import Happening

_WIDEST_M = 10_000


def burn(source: Source, asked: Burn) -> Revision:
    """Cut the units along the fires, and mark the inner parts burnt."""
    book = RegisterBook(source, asked.scenario, asked.out, asked.zones)
    fires = read_fires(str(asked.zones), book.shapes)
    chosen = chosen_fires(list(fires), asked.fires)
    revision = _burnt(
        book, _fires(book, {name: fires[name] for name in chosen}, asked.restart_under)
    )
    notes = []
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
        findings=(*revision.findings, *notes),
        fires=tuple(fires),
        chosen_fires=tuple(chosen),
    )
    return book.written(with_losses(book, revision) if asked.with_cost else revision)


def burn_units(source: Source, asked: BurnUnits) -> Revision:
    """Record a fire that took whole units."""
    book = RegisterBook(source, asked.scenario, asked.out)
    date = checked_date(asked.scenario.start_year if asked.date is None else asked.date)
    name = book.event_id(Kind.FIRE, date, asked.units)
    wanted = [
        Happening(whole(p), _fire_entries(book, p, name, date, 0)) for p in book.named(asked.units)
    ]
    return book.written(_burnt(book, wanted))


def _fires(
    book: RegisterBook, fires: Mapping[str, Sequence[Any]], restart_under: float
) -> list[Happening]:
    """Fires that are entered together are one event. Each unit takes the first that kills it."""
    year, zones = book.scenario.start_year, [shape for own in fires.values() for shape in own]
    dates = {str(year) if name == UNDATED else name: own for name, own in fires.items()}
    name, wanted = book.event_id(Kind.FIRE, sorted(dates), len(zones)), []
    trees = {date: shapely.STRtree(dates[date]) for date in sorted(dates)}
    for each in parts.inside(book.parcels, zones):
        inner = [piece.shape for piece in each.pieces if piece.is_inside]
        own = (date for date, tree in trees.items() if tree.query(inner, "intersects").size)
        wanted += [
            Happening(each, _fire_entries(book, each.parcel, name, date, restart_under))
            for date in own
        ]
    return wanted


def _fire_entries(
    book: RegisterBook, parcel: Parcel, name: str, date: str, restart_under: float
) -> list[Entry]:
    year = max(book.scenario.start_year, int(date[:4]))
    fire = book.entry(parcel, name, Kind.FIRE, date, open_year=year)
    if book.age_of(parcel) >= restart_under:
        return [fire]
    return [fire, book.entry(parcel, name, Kind.CUT, str(year), action=RESTART, m3_ha=0)]


def _burnt(book: RegisterBook, wanted: Sequence[Happening]) -> Revision:
    """A unit that a fire does not change gets a note, and is not cut in parts."""
    changed = book.changed_by([(each.division.parcel, each.inner[:1]) for each in wanted])
    burning: dict[int, Happening] = {}
    for each in compress(wanted, changed):
        burning.setdefault(each.division.parcel.row, each)
    spared = {row: each for each in wanted if (row := each.division.parcel.row) not in burning}
    message = tr(
        "It was surveyed alive or cut after this fire, or the fire is recorded already, so it is "
        "not marked burnt."
    )
    parcels = (each.division.parcel for each in spared.values())
    notes = [Finding(Severity.NOTE, message, p.code, fid=p.fid) for p in parcels if not p.burnt]
    idle = [h._replace(inner=h.inner[:1]) for h in spared.values() if _may_come_to_act(book, h)]
    revision = book.recorded(list(burning.values()), idle)
    return replace(revision, findings=(*notes, *revision.findings))


def _may_come_to_act(book: RegisterBook, spared: Happening) -> bool:
    """Whether a new fire on a whole unit is idle only for an event that may yet be taken back."""
    fire, own = spared.inner[0], book.stories.story(spared.division.parcel.row).standing()
    dates = (each.date for each in own if each.kind is Kind.FIRE)
    is_known = any(date.startswith(fire.date) or fire.date.startswith(date) for date in dates)
    is_old = not own[0].data.get("is_undated") and fire.year < own[0].year
    has_events = any(each.kind in (Kind.SURVEY, Kind.CUT, Kind.FIRE) for each in own[1:])
    return has_events and not (is_known or is_old or spared.division.pieces[1:])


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

    def entry(parcel: Parcel) -> Entry:
        follows = book.typed_lock(parcel, int(year))
        return book.entry(parcel, name, Kind.PROTECTION, year, rule=rule, follows=follows)

    revision = book.recorded([Happening(d, [entry(d.parcel)]) for d in divisions])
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
    revision = book.recorded(
        [Happening(each, [Entry(name, Kind.SPLIT, year, {})]) for each in divisions]
    )
    return book.written(replace(revision, effects=()))


__getattr__ = old_names(__name__)
