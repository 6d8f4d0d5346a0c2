"""The list of a forest's events, and how one is corrected or taken back."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from typing import Any

from ...domain.errors import InputError
from ...domain.fields.roles import Role
from ...domain.fields.source import Source
from ...domain.findings import Finding, Severity
from ...domain.protocol.requests import Correct, ListEvents, Retract
from ...domain.records.entered import checked_amount, checked_date, checked_share
from ...domain.records.events import Event, Events, gathered
from ...domain.records.history import RESTART
from ...domain.records.parcel import Parcel
from ...domain.records.revision import Revision
from ...domain.records.story import Entry, Kind, Story
from ...domain.text import tr
from ...domain.treatments.prescription import Action
from ...register.parts import whole
from ...register.steps import YEAR
from .day_events import checked_figures, terms, with_actual
from .register_book import RegisterBook
from .rewriting import Happening

_CHANGEABLE = {
    Kind.SURVEY: {"date", "cells", "note"},
    Kind.SALE: {"date", "buyer", "price", "note"},
    Kind.CUT: {"date", "m3_ha", "buyer", "price", "note"},
    Kind.DAMAGE: {"date", "share", "note"},
    Kind.FIRE: {"date", "note"},
    Kind.WORK: {"date", "note"},
}


def events(source: Source, asked: ListEvents) -> Events:
    book = RegisterBook(source, asked.scenario, None)
    codes = {each.code for each in book.named(asked.units)}
    history = tuple(each for each in book.history if not codes or each.unit in codes)
    found = (e for e in _events(book, codes) if not codes or codes.intersection(e.units))
    return Events(tuple(found), history, book.lost_notes())


def retract(source: Source, asked: Retract) -> Revision:
    """Bring the units to where they would be if the event had never happened."""
    book = RegisterBook(source, asked.scenario, asked.out)
    every = {each.id: each for each in _events(book)}
    event, stories = _found(every, asked.event), book.stories
    standing = {each.row: stories.story(each.row).standing() for each in book.parcels}
    names = {
        e.id for own in standing.values() for e in own if event.id in (e.id, e.data.get("with"))
    }
    later = [e for e in every.values() if e.kind is Kind.CLOSE and e.year > event.year]
    if event.kind is Kind.CLOSE and later:
        raise _depends(later[-1])
    data = {"reopens": event.year} if event.kind is Kind.CLOSE else {}
    name, year = book.event_id(Kind.RETRACTION, event.id), str(asked.scenario.start_year)
    wanted = [
        (parcel, Entry(name, Kind.RETRACTION, year, {"of": own, **data}))
        for parcel in book.parcels
        if (own := sorted({each.id for each in standing[parcel.row]} & names))
    ]
    _check_salvages(book, wanted, every)
    for parcel, _ in wanted:
        _check_typed(standing[parcel.row], names, every)
    joined, notes = _joined(book, wanted, names, event, every)
    if data:
        book.history = tuple(each for each in book.history if each.year != event.year)
    revision = book.recorded([Happening(whole(p), [entry]) for p, entry in wanted], joined=joined)
    revision = replace(
        revision,
        summary=tr("Taken back: {event}.", event=event.name),
        findings=(*notes, *revision.findings),
        effects=(),
    )
    return book.written(revision)


def correct(source: Source, asked: Correct) -> Revision:
    """Change what was entered of an event, and work out again what happened after it."""
    book = RegisterBook(source, asked.scenario, asked.out)
    every = {each.id: each for each in _events(book)}
    event = _found(every, asked.event)
    date, changes = _changes(asked, event)
    own = [
        (p, e)
        for p in book.parcels
        for e in book.stories.story(p.row).standing()
        if e[:2] == (event.id, event.kind)
    ]
    if date and event.kind is Kind.CUT:
        _check_after_survey(book, own, date, event)
    actual = checked_amount(asked.actual_m3, tr("Actual (m³)"))
    measured = with_actual([whole(parcel) for parcel, _ in own], [e for _, e in own], actual)
    name, wanted = book.event_id(Kind.CORRECTION, event.id), []
    for (parcel, old), new in zip(own, measured):
        cells = {"cells": {**old.data["cells"], **changes["cells"]}} if "cells" in changes else {}
        volume = (
            {key: new.data[key] for key in ("m3_ha", "is_measured")} if actual is not None else {}
        )
        data = {
            "of": [event.id],
            "kind": event.kind.value,
            "changes": {**changes, **cells, **volume},
        }
        data.update(
            {"date": min(date, old.date) if event.kind is Kind.SALE else date} if date else {}
        )
        wanted.append((parcel, Entry(name, Kind.CORRECTION, str(asked.scenario.start_year), data)))
    _check_salvages(book, wanted, every)
    revision = book.recorded([Happening(whole(parcel), [entry]) for parcel, entry in wanted])
    summary = tr("Corrected: {event}.", event=event.name)
    return book.written(replace(revision, summary=summary, effects=()))


def _changes(asked: Correct, event: Event) -> tuple[str | None, dict[str, Any]]:
    """The new date, and the other new data. Raises InputError for what this kind does not have."""
    changes = {
        k: v for k, v in terms(asked.buyer, asked.price, asked.note).items() if v is not None
    }
    changes.update({} if asked.share is None else {"share": checked_share(asked.share)})
    changes.update({"cells": checked_figures(asked.figures)} if asked.figures else {})
    date = None if asked.date is None else checked_date(asked.date)
    given = {*changes, *(["date"] if date else []), *([] if asked.actual_m3 is None else ["m3_ha"])}
    if not given or given - _CHANGEABLE.get(event.kind, set()):
        raise _not_correctable(event)
    changes.update({"for_year": int(date[:4])} if date and event.kind is Kind.SALE else {})
    return date, changes


def _not_correctable(event: Event) -> InputError:
    message = tr(
        "That cannot be corrected in {event}. Take it back, and enter it again.", event=event.name
    )
    return InputError(message)


def _check_after_survey(
    book: RegisterBook, cuts: Sequence[tuple[Parcel, Entry]], date: str, event: Event
) -> None:
    """Raise InputError if a cut would move to before the survey that its volume came from."""
    for parcel, cut in cuts:
        first = book.stories.story(parcel.row).entries[0]
        if not first.data.get("is_undated") and int(date[:4]) < first.year <= cut.year:
            raise _not_correctable(event)


def _events(book: RegisterBook, only: Collection[str] = ()) -> list[Event]:
    """With the cuts of the years that were closed before there was a record."""
    own = [
        (e, p.code, p.owner, p.area_ha)
        for p in book.parcels
        if not only or p.code in only
        for e in book.stories.story(p.row).standing()
    ]
    recorded = gathered(own)
    known = {each.year for each in recorded if each.kind is Kind.CLOSE}
    entered = {
        (code, each.year) for each in recorded if each.kind is Kind.CUT for code in each.units
    }
    earlier = [
        Event(
            f"history-{number}",
            Kind.CUT,
            w.year,
            str(w.year),
            (w.unit,),
            (w.owner,),
            action=w.action if w.action in (*Action, RESTART) else None,
            volume_m3=w.actual_m3,
            planned_m3=w.planned_m3,
            is_measured=w.is_measured,
            is_fixed=True,
        )
        for number, w in enumerate(book.history, start=1)
        if w.unit and w.is_done and w.year not in known and (w.unit, w.year) not in entered
    ]
    return sorted([*earlier, *recorded], key=lambda each: each.date[:4])


def _found(every: dict[str, Event], name: str) -> Event:
    event = every.get(str(name).strip())
    if event is None:
        message = tr("There is no event “{id}”. List the events, and give the id of one.", id=name)
        raise InputError(message)
    if event.is_fixed:
        message = tr(
            "The record has nothing from before {event}. Retype the unit's figures, or correct the "
            "table “history”.",
            event=event.name,
        )
        raise InputError(message)
    return event


def _depends(event: Event) -> InputError:
    return InputError(
        tr("A later event depends on it: {event}. Take that back first.", event=event.name)
    )


def _check_salvages(
    book: RegisterBook, wanted: Sequence[tuple[Parcel, Entry]], every: dict[str, Event]
) -> None:
    """Raise InputError if a salvage would be left with no fire or damage before it."""
    stories = book.stories
    salvaged = [
        (p.row, [e]) for p, e in wanted if any(o.is_salvage for o in stories.story(p.row).entries)
    ]
    before = stories.from_the_start(row for row, _ in salvaged)
    for old, new in zip(before, stories.with_entries(salvaged)):
        known = {each.id for each in old.stranded}
        for entry in (each for each in new.stranded if each.id not in known):
            raise _depends(every[entry.id])


def _check_typed(standing: Sequence[Entry], names: set[str], every: dict[str, Event]) -> None:
    """Raise InputError if figures were typed over those that a cut or damage left.

    The cells that were not typed are in that survey too, so the trees would not come back.
    """
    is_left = False
    for each in standing:
        if each.kind is Kind.SURVEY and "follows" in each.data:
            if is_left and YEAR in each.data["cells"]:
                raise _depends(every[each.id])
        elif each.kind in (Kind.SURVEY, Kind.CUT, Kind.DAMAGE) and not each.leaves_the_stand:
            is_left = each.kind is not Kind.SURVEY and each.id in names


def _joined(
    book: RegisterBook,
    wanted: Sequence[tuple[Parcel, Entry]],
    names: set[str],
    event: Event,
    every: dict[str, Event],
) -> tuple[list[list[Parcel]], list[Finding]]:
    """Make whole again the units that the event split, unless their parts have gone own ways."""
    families = defaultdict(list)
    for parcel, entry in wanted:
        own = book.stories.story(parcel.row).standing()
        for split in (each for each in own if each.kind is Kind.SPLIT and each.id in names):
            families[split.id, split.data["from"]].append((parcel, entry, split.data["part"]))
    joined, notes = [], []
    for (_, code), parts in families.items():
        parts.sort(key=lambda each: (each[0].code != code, -each[0].area_ha))
        parcels = [parcel for parcel, _, _ in parts]
        stories = [book.stories.story(parcel.row).with_entries(entry) for parcel, entry, _ in parts]
        apart = (
            _first_difference(each.standing() for each in stories)
            or _later_split(stories, names)
            or _closed_apart(book, parcels, stories[0])
        )
        if apart and event.kind is Kind.SPLIT:
            raise _depends(every[apart])
        if apart:
            message = tr("Its parts stay apart, because of {event}.", event=every[apart].name)
        elif abs(sum(share for _, _, share in parts) - 1) > 1e-6:
            message = tr("Its parts stay apart, because some of them are hidden or were deleted.")
        elif len({each.owner for each in parcels}) > 1:
            message = tr("Its parts stay apart, because they have different owners.")
        elif field := _differing_field(book, parcels):
            message = tr(
                "Its parts stay apart, because they differ in the field “{field}”.", field=field
            )
        else:
            joined.append(parcels)
            continue
        notes.append(Finding(Severity.NOTE, message, code))
    return joined, notes


def _differing_field(book: RegisterBook, parts: Sequence[Parcel]) -> str | None:
    """A field that counts in a plan, that no story follows, and in which the parts differ."""
    sheet, known = book.ledger.sheet, book.stories.state(parts[0].row)
    roles = (r for r in sheet.fields if r.value not in known and r not in (Role.UNIT, Role.AREA_HA))
    differing = (r for r in roles if len({sheet.text(each.row, r) for each in parts}) > 1)
    return next((sheet.fields[role] for role in differing), None)


def _closed_apart(book: RegisterBook, parts: Sequence[Parcel], story: Story) -> str | None:
    """The id of a cut that the history has under a code which would be gone."""
    codes = {each.code for each in parts[1:]}
    years = {each.year for each in book.history if each.is_done and each.unit in codes}
    return next((each.id for each in story.cuts() if each.year in years), None)


def _first_difference(stories: Iterable[Sequence[Entry]]) -> str | None:
    """The id of the earliest event that some of the parts have, and not all."""
    every = [[each.id for each in own] for own in stories]
    common = set(every[0]).intersection(*every)
    return next((name for own in every for name in own if name not in common), None)


def _later_split(stories: Iterable[Story], names: set[str]) -> str | None:
    """The id of an event that has since split the parts again."""
    for story in stories:
        standing = {each.id for each in story.standing()}
        splits = [each.id for each in story.entries if each.kind is Kind.SPLIT]
        after = splits[min(n for n, name in enumerate(splits) if name in names) :]
        if later := [name for name in after if name in standing]:
            return later[0]
    return None
