"""The events that the unit's form makes: retyped figures, and a fire that is ticked or unticked."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...domain.errors import InputError
from ...domain.fields.own_columns import FIRE_YEAR, RECORD
from ...domain.fields.roles import Role
from ...domain.fields.source import Source
from ...domain.findings import Finding, Severity
from ...domain.protocol.requests import BurnUnits, Retract, Retyped, Surveyed
from ...domain.records.parcel import Parcel
from ...domain.records.protection import lock_in, once_unburnt
from ...domain.records.revision import PROTECTED, Part, Revised, Revision, Values
from ...domain.records.story import Entry, Kind, new_id
from ...domain.text import listing, tr
from ...register.parts import whole
from ...register.replay import from_the_start
from ...register.steps import AGE, BASAL_AREA, BURNT, LOCK, STEMS, VOLUME
from .amending import retract
from .day_events import survey
from .register_book import RegisterBook
from .register_tools import burn_units
from .rewriting import Happening


def retyped(source: Source, asked: Retyped) -> Revision:
    """Record what was changed in the form, as one revision."""
    if asked.date and asked.cells and asked.burnt is not None:
        message = tr("Apply the figures and the tick one at a time, so that each has its own date.")
        raise InputError(message)
    book, fids = RegisterBook(source, asked.scenario, None), set(asked.fids)
    parcels = [each for each in book.parcels if each.fid in fids]
    is_survey = bool(asked.date and asked.cells)
    if len(parcels) < len(fids) and (is_survey or asked.burnt is not None):
        message = tr("Some of these rows are not planned as forest, so they can have no events.")
        raise InputError(message)
    revision = Revision((), "")
    if is_survey:
        revision = survey(source, _as_survey(book, parcels, asked))
    elif asked.burnt:
        revision = _burnt(book, [each for each in parcels if not each.burnt], asked.date)
    elif asked.burnt is not None:
        revision = _unburnt(book, [each for each in parcels if each.burnt])
    if asked.cells and not is_survey:
        revision = _with_typed(book, revision, asked)
    return replace(revision, findings=(*revision.findings, *_unused(book, parcels, asked)))


def _as_survey(book: RegisterBook, parcels: Sequence[Parcel], asked: Retyped) -> Surveyed:
    """The figures in our units of measure. Those of a unit that stays burnt are of dead trees."""
    ones = dict.fromkeys(asked.cells, 1.0)
    scales, *others = (book.ledger.as_cells(each.row, ones) for each in parcels)
    is_dead = parcels[0].burnt
    if any(each.burnt != is_dead for each in parcels) or not all(
        math.isclose(own[key], scales[key]) for own in others for key in ones
    ):
        raise InputError(tr("These figures mean different things in these units. Take one unit."))
    figures = {key: value / scales[key] for key, value in asked.cells.items()}
    codes = [each.code for each in parcels]
    return Surveyed(asked.scenario, codes, str(asked.date), figures, is_dead)


def _with_typed(book: RegisterBook, revision: Revision, asked: Retyped) -> Revision:
    """The cells are written as typed, beside a story that keeps the figures which they replace.

    `register.typed` then finds the new survey, as it finds one that is typed in QGIS's table.
    """
    rows, parcels = {each.fid: each for each in revision.rows}, {p.fid: p for p in book.parcels}
    for fid in asked.fids:
        parcel = parcels.get(fid)
        if fid not in rows:
            story = {RECORD: book.stories.story(parcel.row).to_text()} if parcel else {}
            rows[fid] = Revised(parcel.row if parcel else 0, fid, [Part(story)])
        parts = [each._replace(values={**asked.cells, **each.values}) for each in rows[fid].parts]
        rows[fid] = rows[fid]._replace(parts=parts)
    return replace(revision, rows=tuple(rows.values()))


def _burnt(book: RegisterBook, parcels: Sequence[Parcel], date: str | None) -> Revision:
    revision = burn_units(book.source, BurnUnits(book.scenario, [p.code for p in parcels], date))
    bare = {row.row for row in revision.rows if row.parts[0].is_shown}
    bare -= {row.row for row in revision.rows if row.parts[0].values.get(BURNT)}
    restarted = [p.code for p in parcels if p.row in bare and p.protected]
    message = tr(
        "{units}: kept standing even when burnt, so the stand starts again and nothing is sold.",
        units=listing(restarted),
    )
    notes = [Finding(Severity.NOTE, message)] if restarted else []
    return replace(revision, findings=(*notes, *revision.findings))


def _unburnt(book: RegisterBook, parcels: Sequence[Parcel]) -> Revision:
    """Take the fire back for these units only. Where they are all that it burnt, it goes whole."""
    stories = book.stories
    fires = {each.row: _fires(stories.story(each.row).standing()) for each in parcels}
    names = {name for own in fires.values() for name in own}
    if len(names) == 1 and all(fires.values()):
        others = (stories.story(p.row).standing() for p in book.parcels if p.row not in fires)
        if not any(e.kind is Kind.FIRE and e.id in names for own in others for e in own):
            return retract(book.source, Retract(book.scenario, min(names)))
    name, year = book.event_id(Kind.RETRACTION, sorted(fires)), str(book.scenario.start_year)
    wanted = [
        (row, [Entry(name, Kind.RETRACTION, year, {"of": own})] if own else [])
        for row, own in fires.items()
    ]
    for (row, entries), life in zip(wanted, stories.with_entries(wanted)):
        if life.state.get(BURNT):  # it was found so, or was marked in the table
            last = stories.story(row).with_entries(*entries).standing()[-1]
            data = {"cells": _alive(life.state), "follows": last.id}
            entries.append(Entry(new_id(name), Kind.EDIT, year, data))
    return book.recorded([Happening(whole(p), entries) for p, (_, entries) in zip(parcels, wanted)])


def _fires(standing: Sequence[Entry]) -> list[str]:
    """The ids of the fires whose dead trees still stand."""
    names: list[str] = []
    for each in from_the_start(standing):
        if each.kind is Kind.FIRE:
            names.append(each.id)
        elif each.kind is Kind.CUT and each.data["action"] != "thinning":
            names = []
    return names


def _alive(state: Values) -> Values:
    return {**once_unburnt(lock_in(state.get(LOCK)), state.get(PROTECTED)), FIRE_YEAR: None}


def _unused(book: RegisterBook, parcels: Sequence[Parcel], asked: Retyped) -> Iterator[Finding]:
    """A note on each unit for which a typed figure cannot change the plan."""
    for parcel in parcels:
        unit, state = (
            book.stories.unit(parcel.row),
            {**book.stories.state(parcel.row), **asked.cells},
        )
        message = ""
        if unit and unit.curve and asked.cells.keys() - {AGE, VOLUME}:
            message = tr(
                "It follows a yield table, so only its age and its volume count in a plan."
            )
        elif asked.cells and book.is_simulated(parcel):
            message = tr("Its volumes come from your prescriptions, and not from these figures.")
        elif Role.DG.value in asked.cells and state.get(STEMS) and state.get(BASAL_AREA):
            message = tr("Its stems and basal area give its diameter, so change one of those.")
        elif Role.DOM_HEIGHT.value in asked.cells and state.get(Role.SITE_INDEX.value):
            message = tr("Its site index gives its height, so change that as well.")
        if message:
            yield Finding(Severity.NOTE, message, parcel.code, fid=parcel.fid)
