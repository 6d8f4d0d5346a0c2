"""The turn of the year: a plan's first cuts are recorded as made, and the year is closed."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import isclose
from typing import NamedTuple

from ...domain.errors import InputError
from ...domain.fields.own_columns import DEAD
from ...domain.fields.source import Source
from ...domain.findings import Finding, Severity
from ...domain.plans.plan import Cut, Plan
from ...domain.protocol.requests import Advance
from ...domain.records.entered import checked_amount, checked_date, checked_share
from ...domain.records.history import RESTART, Done, Work
from ...domain.records.parcel import Parcel
from ...domain.records.revision import Revision
from ...domain.records.story import Entry, Kind, new_id
from ...domain.species.answers import ways_to_grow
from ...domain.species.growth_models import CURVE
from ...domain.text import number, plain, tr
from ...domain.treatments.prescription import Action
from ...inventory.side.work_done import read_done
from ...register.parts import Division, whole
from ...report.layers.geopackage import read_plan
from .day_events import cut_entry, made_up_lines, terms, with_actual
from .register_book import RegisterBook

_SAME_AREA = 0.001  # as a share
_Key = tuple[str, bool]  # a unit's code, and whether the cut takes only its damaged trees


class _Cut(NamedTuple):
    """One cut of the year: what was planned, if anything, and what the user says of it."""

    code: str
    planned: Cut | None
    said: Done | None

    @property
    def is_done(self) -> bool:
        return self.said is None or self.said.is_done

    @property
    def action(self) -> str:
        said = self.said.action if self.said and self.said.is_done else None
        return said or (self.planned.action.value if self.planned else "")


def advance(source: Source, asked: Advance) -> Revision:
    """Record the plan's first year as done, and bring the units to the year after it."""
    plan = read_plan(asked.plan)
    year = plan.scenario.start_year
    book = RegisterBook(
        _as_planned(source, plan), plan.scenario, asked.out, asked.plan, asked.done_table
    )
    if any(each.year >= year for each in book.history):
        summary = tr("{year} is closed already, so nothing changes.", year=year)
        return book.written(Revision((), summary, history=book.history))
    said = [
        *(read_done(str(asked.done_table)) if asked.done_table else ()),
        *(Done(*d) for d in asked.done),
    ]
    return book.written(_Year(book, plan, said).closed())


def _as_planned(source: Source, plan: Plan) -> Source:
    """The source with the answers that the plan was made with, unless it has its own."""
    shares = plan.forest.species if plan.forest else ()
    answers = {each.value: each.grows_as for each in shares if each.grows_as in ways_to_grow()}
    said = {value: way for value, way in answers.items() if value and way and way != CURVE}
    years = plan.forest.survey_years if plan.forest else None
    stated = plan.survey_year or (years[0] if years and years[0] == years[1] else None)
    return replace(
        source, species={**said, **source.species}, survey_year=source.survey_year or stated
    )


class _Year:
    def __init__(self, book: RegisterBook, plan: Plan, said: Sequence[Done]) -> None:
        self._book, self._year = book, plan.scenario.start_year
        self._name = book.event_id(Kind.CLOSE, self._year)
        self._parcels = {each.code: each for each in book.parcels}
        if plan.cuts and not any(cut.unit in self._parcels for cut in plan.cuts):
            raise InputError(tr("This plan is of other units. Solve these, and use that plan."))
        self._entered: dict[str, list[Entry]] = defaultdict(list)
        self._parts: dict[str, list[Parcel]] = defaultdict(list)
        for parcel in book.parcels:
            for each in book.stories.story(parcel.row).standing():
                if (
                    each.kind is Kind.CUT
                    and each.year == self._year
                    and not self._is_of_a_fire(parcel, each)
                ):
                    self._entered[parcel.code].append(each)
                elif each.kind is Kind.SPLIT and parcel not in self._parts[each.data["from"]]:
                    self._parts[each.data["from"]].append(parcel)
        self._errors: list[Finding] = []
        self._cuts = self._merged([cut for cut in plan.cuts if cut.year == self._year], said)

    def closed(self) -> Revision:
        book, year = self._book, self._year
        land = {key: self._land(cut) for key, cut in self._cuts.items()}
        if self._errors:
            raise InputError(
                tr("The year cannot be closed until these are corrected."), self._errors
            )
        drafts = [
            (d.parcel, self._draft(self._cuts[key], d, land[key]))
            for key in land
            for d in land[key]
        ]
        estimated = iter(book.with_volumes(drafts))
        close = Entry(self._name, Kind.CLOSE, str(year), {})
        rows = {each.row: (whole(each), [close]) for each in book.parcels}
        work, notes = [], []
        for key, cut in self._cuts.items():
            entries = with_actual(
                land[key],
                [next(estimated) for _ in land[key]],
                cut.said.actual_m3 if cut.said else None,
            )
            for each, entry in zip(land[key], entries):
                kept, earlier = rows[each.parcel.row]
                rows[each.parcel.row] = each if each.pieces[1:] else kept, [entry, *earlier]
            work += self._work(cut, land[key], entries)
            notes += made_up_lines(land[key])
        work += self._unplanned()
        revision = book.recorded(list(rows.values()))
        summary = tr(
            "Cuts done in {year}: {done}. Not done, and to be planned again: {missed}. The "
            "next plan starts in {next}.",
            year=year,
            done=number(sum(each.is_done for each in work)),
            missed=number(sum(not each.is_done for each in work)),
            next=year + 1,
        )
        history = (*book.history, *(work or [Work("", "", year, "", 0, 0)]))
        findings = (*notes, *self._on_thinnings(drafts), *revision.findings)
        return replace(revision, summary=summary, findings=findings, effects=(), history=history)

    def _is_of_a_fire(self, parcel: Parcel, entry: Entry) -> bool:
        """A stand that started again when its fire was entered is no work of the year."""
        entries = self._book.stories.story(parcel.row).entries
        return any(each.id == entry.id and each.kind is Kind.FIRE for each in entries)

    def _merged(self, planned: Sequence[Cut], said: Sequence[Done]) -> dict[_Key, _Cut]:
        cuts = {self._key(cut.unit, cut.action.value): _Cut(cut.unit, cut, None) for cut in planned}
        by_name, measured = {plain(code): code for code in self._parcels}, Counter[_Key]()
        for each in said:
            code = (
                each.unit
                if each.unit in self._parcels
                else by_name.get(plain(each.unit), each.unit)
            )
            own = [key for key in ((code, False), (code, True)) if key in cuts]
            keys = (
                [self._key(code, each.action)] if each.action else own[: 1 if each.is_done else 2]
            )
            if code not in self._parcels and not own:
                self._fail(each.unit, tr("No unit has this code. Correct it."))
            elif not keys or not (keys[0] in cuts or each.is_done):
                message = tr(
                    "The plan has no cut of it in {year}. If it was cut, say how.", year=self._year
                )
                self._fail(code, message)
            for key in keys if code in self._parcels or own else ():
                cuts[key] = _Cut(code, cuts[key].planned if key in cuts else None, each)
                measured[key] += each.actual_m3 is not None
        for code in dict.fromkeys(code for (code, _), count in measured.items() if count > 1):
            self._fail(code, tr("It has several real volumes. Give their sum, once."))
        return cuts

    def _key(self, code: str, action: str) -> _Key:
        parcel = self._parcels.get(code)
        if parcel is None or parcel.burnt or action != Action.SALVAGE:
            return code, False
        was_damaged = any(each.data.get("after") == Kind.DAMAGE for each in self._entered[code])
        return code, was_damaged or bool(self._book.stories.state(parcel.row).get(DEAD))

    def _made(self, cut: _Cut) -> list[tuple[Parcel, Entry]]:
        """What was entered of this cut on its day, on the unit or on its parts."""
        parcels = self._whole_of(cut) or [*filter(None, [self._parcels.get(cut.code)])]
        is_salvage = cut.action in (Action.SALVAGE, RESTART)
        return [
            (p, e) for p in parcels for e in self._entered[p.code] if e.is_salvage == is_salvage
        ]

    def _whole_of(self, cut: _Cut) -> list[Parcel]:
        """The unit as it was planned: itself, or its parts. Nothing if its area has changed."""
        parcel, area = self._parcels.get(cut.code), cut.planned.area_ha if cut.planned else 0
        if parcel and (not area or isclose(parcel.area_ha, area, rel_tol=_SAME_AREA)):
            return [parcel]
        parts = self._parts[cut.code]
        return (
            parts if isclose(sum(each.area_ha for each in parts), area, rel_tol=_SAME_AREA) else []
        )

    def _land(self, cut: _Cut) -> list[Division]:
        """The land on which the cut is still to be recorded."""
        if not cut.is_done or not cut.action or self._made(cut):
            return []
        parcels, said = self._whole_of(cut), cut.said or Done(cut.code)
        is_sure = said.actual_m3 is not None or said.date is not None
        is_burnt = any(p.burnt for p in parcels) and cut.action not in (Action.SALVAGE, RESTART)
        if not parcels or ((is_burnt or parcels[1:]) and not is_sure):
            message = tr(
                "It has changed since the plan was made. Solve again first, mark its cut as not "
                "done, or give the cut's real volume or its date."
            )
            self._fail(cut.code, message)
            return []
        return [
            whole(each, None if said.share is None else checked_share(said.share))
            for each in parcels
        ]

    def _draft(self, cut: _Cut, division: Division, land: Sequence[Division]) -> Entry:
        said, planned = cut.said or Done(cut.code), cut.planned
        date = checked_date(said.date) if said.date else str(self._year)
        if int(date[:4]) != self._year:
            message = tr(
                "{unit}: the date {date} is not in {year}. Correct it.",
                unit=cut.code,
                date=date,
                year=self._year,
            )
            raise InputError(message)
        checked_amount(said.actual_m3, tr("Actual (m³)"))
        more = {**terms(said.buyer, said.price, said.note), "with": self._name}
        if planned:
            more["planned_m3_ha"] = planned.volume_m3 / sum(each.parcel.area_ha for each in land)
            more["m3_ha"] = more["planned_m3_ha"] if planned.action == cut.action else None
        name = new_id(self._name, cut.code, cut.action)
        return cut_entry(self._book, division.parcel, name, date, cut.action, **more)

    def _work(self, cut: _Cut, land: Sequence[Division], entries: Sequence[Entry]) -> list[Work]:
        """Its row of the history. What was entered on its day is taken off the list of the rest."""
        made = self._made(cut)
        for parcel, entry in made:
            self._entered[parcel.code].remove(entry)
        every = [(e, d.inside_ha) for e, d in zip(entries, land)] + [
            (e, p.area_ha) for p, e in made
        ]
        planned = cut.planned.volume_m3 if cut.planned else 0
        actual = sum(entry.data["m3_ha"] * area for entry, area in every)
        is_measured = any(entry.data.get("is_measured") for entry, _ in every)
        if cut.said and cut.said.actual_m3 is not None and land:
            actual = cut.said.actual_m3
        actual = planned if isclose(actual, planned, rel_tol=1e-12) else actual
        owner = cut.planned.owner if cut.planned else self._parcels[cut.code].owner
        action = every[0][0].data["action"] if every else cut.action
        return [
            Work(cut.code, owner, self._year, action, planned, actual, bool(every), is_measured)
        ]

    def _unplanned(self) -> Iterator[Work]:
        """The rows of the cuts that were entered on their day, and that this plan does not have."""
        for code, entries in self._entered.items():
            for each in entries:
                parcel, is_measured = self._parcels[code], bool(each.data.get("is_measured"))
                m3 = each.data["m3_ha"] * parcel.area_ha
                yield Work(
                    code, parcel.owner, self._year, each.data["action"], 0, m3, True, is_measured
                )

    def _on_thinnings(self, drafts: Sequence[tuple[Parcel, Entry]]) -> Iterator[Finding]:
        """A note on each thinning that was not planned, and of which the model knows nothing."""
        others = [
            (p, e)
            for p, e in drafts
            if e.data["action"] == Action.THINNING and "m3_ha" not in e.data
        ]
        message = tr(
            "Its growth model has no thinning for it, so its volume stays. Enter its new figures."
        )
        for (parcel, _), entry in zip(others, self._book.with_volumes(others)):
            if not entry.data["m3_ha"]:
                yield Finding(Severity.NOTE, message, parcel.code)

    def _fail(self, code: str, message: str) -> None:
        self._errors.append(Finding(Severity.ERROR, message, code))
