"""The events that are entered on their day: a sale, a cut, damage, a survey and other work."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from ...domain.errors import InputError
from ...domain.fields.roles import MEASURED
from ...domain.fields.source import Source
from ...domain.findings import Finding, Severity
from ...domain.protocol.requests import CutMade, Damage, OtherWork, Sold, Surveyed
from ...domain.records.entered import checked_amount, checked_date, checked_share
from ...domain.records.history import RESTART
from ...domain.records.parcel import Parcel
from ...domain.records.revision import Revision
from ...domain.records.story import Entry, Kind
from ...domain.text import tr
from ...domain.treatments.prescription import Action
from ...inventory.zones import read_zones
from ...register import parts
from ...register.breaches import broken_rules
from ...register.parts import Division, whole
from ...register.steps import killed_by
from .costing import with_losses
from .register_book import RegisterBook
from .rewriting import Happening


def damage(source: Source, asked: Damage) -> Revision:
    """Record that a share of the trees died. They are salvaged in the plan's first year."""
    share, date = checked_share(asked.share), checked_date(asked.date)
    book = RegisterBook(source, asked.scenario, asked.out, asked.zones)
    name, land = (
        book.event_id(Kind.DAMAGE, date, asked.units),
        _land(book, asked.units, asked.zones),
    )
    land, notes = _not_yet_entered(book, land, Kind.DAMAGE, date, share=share)
    said = {"share": share, "note": asked.note}
    entries = book.with_volumes(
        [(d.parcel, book.entry(d.parcel, name, Kind.DAMAGE, date, **said)) for d in land]
    )
    unchanged = tr("It is burnt, or was measured since, so the damage changes nothing now.")
    notes += _notes(unchanged, (d.parcel for d, e in zip(land, entries) if not e.data["m3_ha"]))
    revision = _recorded(book, land, entries, notes)
    return book.written(with_losses(book, revision) if asked.with_cost else revision)


def sold(source: Source, asked: Sold) -> Revision:
    """Record a sale. Each unit is then cut in that year, whatever its own rules say."""
    year = int(checked_date(asked.year)[:4])
    action = checked_action(asked.action, Action.CLEARCUT, Action.THINNING)
    book = RegisterBook(source, asked.scenario, asked.out)
    date = str(min(year, asked.scenario.start_year))
    name = book.event_id(Kind.SALE, year, asked.units)
    what = {"action": action, "for_year": year}
    land, notes = _not_yet_entered(book, _land(book, asked.units, None), Kind.SALE, "", **what)
    said = {**what, **terms(asked.buyer, asked.price, asked.note)}

    def entry(parcel: Parcel) -> Entry:
        """A sale that is entered after its cut keeps its place before that cut."""
        own = (e for e in book.stories.story(parcel.row).standing() if not e.leaves_the_stand)
        is_late = any(e.kind in (Kind.CUT, Kind.FIRE, Kind.CLOSE) and e.year >= year for e in own)
        follows = None if is_late else book.typed_lock(parcel, int(date))
        return book.entry(parcel, name, Kind.SALE, date, follows=follows, **said)

    entries = [entry(d.parcel) for d in land]
    gone = tr("It was cut or burnt in the year of this sale or since, so the sale locks nothing.")
    notes += _broken(book, land, action, year) + _notes(gone, _unchanged(book, land, entries))
    return book.written(_recorded(book, land, entries, notes))


def cut(source: Source, asked: CutMade) -> Revision:
    """Record a cut that was made, without closing the year."""
    action, date = checked_action(asked.action, *Action, RESTART), checked_date(asked.date)
    share = None if asked.share is None else checked_share(asked.share)
    actual = checked_amount(asked.actual_m3, tr("Actual (m³)"))
    book = RegisterBook(source, asked.scenario, asked.out, asked.zones)
    land = _land(book, asked.units, asked.zones, share)
    is_salvage = action in (Action.SALVAGE, RESTART)

    def known_by(parcel: Parcel) -> str:
        """A unit is cut once a year in each way, unless more trees have died since its salvage."""
        return date if is_salvage and killed_by(book.stories.state(parcel.row)) else date[:4]

    land, notes = _not_yet_entered(book, land, Kind.CUT, known_by, action=action)
    land, booked = _without(land, lambda parcel: _was_booked(book, parcel, action, int(date[:4])))
    notes += booked
    name = book.event_id(Kind.CUT, date, asked.units)
    said = terms(asked.buyer, asked.price, asked.note)
    entries = book.with_volumes(
        [(d.parcel, cut_entry(book, d.parcel, name, date, action, **said)) for d in land]
    )
    alive = tr("No fire or damage is recorded before this salvage, so it fells the whole stand.")
    uncaused = (d.parcel for d, e in zip(land, entries) if is_salvage and "after" not in e.data)
    notes += _notes(alive, uncaused) + _broken(book, land, action, int(date[:4]))
    notes += made_up_lines(land if share else ())
    return book.written(_recorded(book, land, with_actual(land, entries, actual), notes))


def survey(source: Source, asked: Surveyed) -> Revision:
    """Record measurements with their own date. What happened after them is worked out again."""
    cells, date = checked_figures(asked.figures), checked_date(asked.date)
    book = RegisterBook(source, asked.scenario, asked.out)
    name, land = book.event_id(Kind.SURVEY, date, asked.units), _land(book, asked.units, None)
    land, notes = _not_yet_entered(book, land, Kind.SURVEY, date, cells=cells)
    said = {"cells": cells, "is_dead": asked.is_dead or None, "note": asked.note}
    entries = [book.entry(d.parcel, name, Kind.SURVEY, date, **said) for d in land]
    older = tr("It was measured or felled after this survey, so its present figures stay.")
    notes += _notes(older, _unchanged(book, land, entries))
    return book.written(_recorded(book, land, entries, notes))


def work(source: Source, asked: OtherWork) -> Revision:
    """Record work that sells nothing and changes no figure."""
    date, note = checked_date(asked.date), (asked.note or "").strip()
    if not note:
        raise InputError(tr("Say what work was done."))
    book = RegisterBook(source, asked.scenario, asked.out)
    land, notes = _not_yet_entered(book, _land(book, asked.units, None), Kind.WORK, date, note=note)
    name = book.event_id(Kind.WORK, date, asked.units)
    entries = [book.entry(d.parcel, name, Kind.WORK, date, note=note) for d in land]
    return book.written(_recorded(book, land, entries, notes))


def cut_entry(
    book: RegisterBook, parcel: Parcel, name: str, date: str, action: str, **more: Any
) -> Entry:
    if action == Action.THINNING:
        more["rest"] = book.scenario.min_interval
    if action == Action.CLEARCUT and _is_typed_after_damage(book, parcel, int(date[:4])):
        more["is_after_damage"] = True
    if action == Action.SALVAGE and book.scenario.salvage_recovery != 1:
        more["recovery"] = book.scenario.salvage_recovery
    return book.entry(parcel, name, Kind.CUT, date, action=action, **more)


def _is_typed_after_damage(book: RegisterBook, parcel: Parcel, year: int) -> bool:
    """The stand was then still there, so a felling that is entered now came after the damage."""
    own = book.stories.story(parcel.row).standing()
    damages = {each.id for each in own if each.kind is Kind.DAMAGE and each.year == year}
    return any(each.data.get("follows") in damages for each in own)


def with_actual(
    land: Sequence[Division], entries: Sequence[Entry], actual_m3: float | None
) -> list[Entry]:
    """Share a measured volume among the entries, by their estimates or else by their areas."""
    if actual_m3 is None or not entries:
        return list(entries)
    weights = [entry.data["m3_ha"] for entry in entries]
    weights = weights if any(weights) else [1.0] * len(entries)
    total = sum(weight * each.inside_ha for weight, each in zip(weights, land))
    found = []
    for entry, weight in zip(entries, weights):
        data = {"estimate_m3_ha": entry.data["m3_ha"], **entry.data, "is_measured": True}
        found.append(entry._replace(data={**data, "m3_ha": actual_m3 * weight / total}))
    return found


def terms(buyer: str | None, price: float | None, note: str | None) -> dict[str, Any]:
    return {
        "buyer": buyer or None,
        "price": checked_amount(price, tr("Price")),
        "note": note or None,
    }


def checked_figures(figures: Mapping[str, float]) -> dict[str, float | None]:
    roles = {role.value: role for role in MEASURED}
    names = {getattr(name, "value", name): value for name, value in figures.items()}
    if not names or names.keys() - roles.keys():
        raise InputError(
            tr("A survey needs some of these figures: {names}.", names=", ".join(roles))
        )
    return {name: checked_amount(value, roles[name].label) for name, value in names.items()}


def made_up_lines(land: Iterable[Division]) -> list[Finding]:
    message = tr(
        "The part that was cut is set apart along a line that is made up. Redraw that line, or "
        "take the cut back and enter it by a drawn area."
    )
    return _notes(message, (each.parcel for each in land if each.pieces[1:] and each.parcel.shape))


def _land(
    book: RegisterBook, units: Sequence[str], zones: Path | None, share: float | None = None
) -> list[Division]:
    """The named units, or the land inside the zones, or that of it which is in those units."""
    if not (units or zones):
        raise InputError(tr("Say where it happened: choose some units, or a layer of zones."))
    parcels = book.named(units) if units else book.parcels
    if zones is None:
        return [whole(each, share) for each in parcels]
    if share is not None:
        raise InputError(tr("Give either a drawn area or a share of the cut, and not both."))
    return list(parts.inside(parcels, read_zones(str(zones), book.shapes, 0)))


def _not_yet_entered(
    book: RegisterBook,
    land: Sequence[Division],
    kind: Kind,
    date: str | Callable[[Parcel], str],
    **data: Any,
) -> tuple[list[Division], list[Finding]]:
    """Leave out, with a note, the units that have this event. A year stands for its days."""

    def is_entered(parcel: Parcel) -> bool:
        own = (e for e in book.stories.story(parcel.row).standing() if e.kind is kind)
        dated = (e for e in own if e.date.startswith(date(parcel) if callable(date) else date))
        return any(all(e.data.get(key) == value for key, value in data.items()) for e in dated)

    return _without(land, is_entered)


def _was_booked(book: RegisterBook, parcel: Parcel, action: str, year: int) -> bool:
    """Whether closing last year took this felling or salvage as done, so that nothing is left."""
    if action == Action.THINNING or killed_by(book.stories.state(parcel.row)):
        return False
    cuts = (each for each in book.stories.story(parcel.row).cuts() if "with" in each.data)
    return any(each.year == year - 1 and each.data["action"] == action for each in cuts)


def _without(
    land: Sequence[Division], is_entered: Callable[[Parcel], bool]
) -> tuple[list[Division], list[Finding]]:
    known = {each.parcel.row: each.parcel for each in land if is_entered(each.parcel)}
    message = tr("This is recorded for it already, so nothing changes. Correct that event instead.")
    return [each for each in land if each.parcel.row not in known], _notes(message, known.values())


def _broken(book: RegisterBook, land: Sequence[Division], action: str, year: int) -> list[Finding]:
    return [
        Finding(Severity.NOTE, message, each.parcel.code, fid=each.parcel.fid)
        for each in land
        if (unit := book.stories.unit(each.parcel.row))
        for message in broken_rules(
            replace(unit, area_ha=each.inside_ha), action, year, book.scenario
        )
    ]


def checked_action(given: str, *allowed: str) -> str:
    names = [getattr(each, "value", each) for each in allowed]
    name = str(getattr(given, "value", given)).lower().replace("-", "")
    if name not in names:
        raise InputError(
            tr(
                "“{value}” is no kind of cut. Enter one of: {names}.",
                value=given,
                names=", ".join(names),
            )
        )
    return name


def _notes(message: str, parcels: Iterable[Parcel]) -> list[Finding]:
    return [Finding(Severity.NOTE, message, each.code, fid=each.fid) for each in parcels]


def _unchanged(
    book: RegisterBook, land: Sequence[Division], entries: Sequence[Entry]
) -> list[Parcel]:
    changed = book.changed_by([(d.parcel, [entry]) for d, entry in zip(land, entries)])
    return [d.parcel for d, is_changed in zip(land, changed) if not is_changed]


def _recorded(
    book: RegisterBook, land: Sequence[Division], entries: Sequence[Entry], notes: Sequence[Finding]
) -> Revision:
    revision = book.recorded([Happening(d, [entry]) for d, entry in zip(land, entries)])
    return replace(revision, findings=(*notes, *revision.findings))
