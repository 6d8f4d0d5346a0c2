"""The pipeline's work on the register: fire, protection, splitting, and the turn of the year."""

from __future__ import annotations

import math
from dataclasses import replace

from ...domain.errors import InputError
from ...domain.fields.source import Source
from ...domain.findings import Finding, Severity
from ...domain.protocol.requests import Advance, Burn, Protect, Split
from ...domain.records.history import Done, Work
from ...domain.records.revision import UNDATED, Part, Revised, Revision, fire_name
from ...domain.species.answers import ways_to_grow
from ...domain.species.growth_models import CURVE
from ...domain.text import listing, number, plain, short_number, tr
from ...domain.treatments.lock import Lock
from ...domain.treatments.prescription import Action
from ...inventory.side.work_done import read_done
from ...inventory.zones import check_mapped, chosen_fires, read_fires, read_zones
from ...register import advance as turning
from ...register import parts
from ...register.cutting import LEAST_HA
from ...report.layers.geopackage import read_plan
from .costing import with_losses
from .register_book import RegisterBook

_WIDEST_M = 10_000


def burn(source: Source, asked: Burn) -> Revision:
    """Cut the units along the fires, and mark the inner parts burnt."""
    book = RegisterBook(source, asked.scenario, asked.out, asked.zones)
    fires = read_fires(str(asked.zones), book.shapes)
    chosen = chosen_fires(list(fires), asked.fires)
    divisions = [
        each._replace(restarts=each.restarts or book.age_of(each.parcel) < asked.restart_under)
        for each in parts.burnt(book.parcels, [shape for name in chosen for shape in fires[name]])
    ]
    year = max((int(name[:4]) if name != UNDATED else math.inf for name in chosen), default=0)
    cleared = [each.parcel for each in divisions if (each.parcel.last_cut or 0) > year]
    divisions = [each for each in divisions if (each.parcel.last_cut or 0) <= year]
    revision = book.divided(divisions)
    words = (
        tr("Fire: {fires}.", fires=listing([*map(fire_name, chosen)]))
        if fires
        else tr("No fire in the file touches the forest.")
    )
    since = tr("It was cut after this fire, so it is not marked burnt.")
    notes = [Finding(Severity.NOTE, since, each.code, fid=each.fid) for each in cleared]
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
    revision = book.divided(list(parts.protected(book.parcels, zones, lock, asked.salvage)))
    small = tr(
        "A part under {area} ha is not set apart, and goes with the land beside it.",
        area=short_number(LEAST_HA),
    )
    revision = replace(revision, findings=(Finding(Severity.NOTE, small), *revision.findings))
    return book.written(with_losses(book, revision) if asked.with_cost else revision)


def split(source: Source, asked: Split) -> Revision:
    """Cut each unit that is larger than `max_area` into the fewest blocks that are not."""
    if not asked.max_area >= 2 * LEAST_HA:
        raise InputError(tr("The largest area must be 1 ha or more."))
    book = RegisterBook(source, asked.scenario, asked.out)
    check_mapped(book.shapes)
    is_in_degrees = bool(book.shapes.crs and book.shapes.crs.is_geographic)
    revision = book.divided(list(parts.split(book.parcels, asked.max_area, is_in_degrees)))
    return book.written(replace(revision, effects=()))


def advance(source: Source, asked: Advance) -> Revision:
    """Record the plan's first year as done, and bring the units to the year after it."""
    plan = read_plan(asked.plan)
    year, shares = plan.scenario.start_year, plan.forest.species if plan.forest else ()
    answers = {each.value: each.grows_as for each in shares if each.grows_as in ways_to_grow()}
    said = {value: way for value, way in answers.items() if value and way and way != CURVE}
    source = replace(source, species={**said, **source.species})
    book = RegisterBook(source, plan.scenario, asked.out, asked.plan, asked.done_table)
    if any(each.year >= year for each in book.history):
        summary = tr("{year} is closed already, so nothing changes.", year=year)
        return book.written(Revision((), summary, history=book.history))
    done = [
        *(read_done(str(asked.done_table)) if asked.done_table else ()),
        *(Done(*d) for d in asked.done),
    ]
    work = turning.years_work(plan, {p.code: p for p in book.parcels}, done)
    figures = book.after_cuts(
        {each.unit: each.action == Action.THINNING for each in work if each.is_done}
    )
    work = [
        w._replace(actual_m3=figures[w.unit][1]) if math.isnan(w.actual_m3) else w for w in work
    ]
    unchanged = tr(
        "Its growth model has no thinning for it, so its volume stays. Enter its new figures."
    )
    empty = (
        w for w in work if w.action == Action.THINNING and w.actual_m3 and not figures[w.unit][1]
    )
    findings = [Finding(Severity.NOTE, unchanged, each.unit) for each in empty]
    by_code, rows = {each.unit: each for each in work}, []
    for parcel in book.parcels:
        values = turning.advanced(parcel, by_code.get(parcel.code), year, findings)
        is_cut = parcel.code in figures
        values = {
            **book.ledger.settled(parcel.row),
            **(figures[parcel.code][0] if is_cut else {}),
            **values,
        }
        rows.append(Revised(parcel.row, parcel.fid, [Part(values, is_shown=is_cut)]))
    summary = tr(
        "Cuts done in {year}: {done}. Not done, and to be planned again: {missed}. The "
        "next plan starts in {next}.",
        year=year,
        done=number(len(figures)),
        missed=number(len(work) - len(figures)),
        next=year + 1,
    )
    history = (*book.history, *(work or [Work("", "", year, "", 0, 0)]))
    return book.written(Revision(tuple(rows), summary, tuple(findings), history=history))
