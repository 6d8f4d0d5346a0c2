"""The turn of the year: a plan's first cuts are recorded as made, and the year is closed."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import fsum, isclose
from typing import NamedTuple

from ...domain.errors import InputError
from ...domain.fields.source import Source
from ...domain.findings import Finding, Severity
from ...domain.plans.plan import Cut, Plan
from ...domain.protocol.requests import Advance
from ...domain.records.entered import checked_amount, checked_date, checked_share
from ...domain.records.history import RESTART, CutKey, Done, Work
from ...domain.records.parcel import Parcel
from ...domain.records.revision import Revision
from ...domain.records.story import Entry, Kind, new_id
from ...domain.species.answers import ways_to_grow
from ...domain.species.growth_models import CURVE
from ...domain.text import number, plain, tr
from ...domain.treatments.prescription import Action
from ...inventory.side.work_done import read_done
from ...register.parts import Division, whole
from ...register.steps import killed_by
from ...report.layers.geopackage import read_plan
from .day_events import checked_action, cut_entry, made_up_lines, terms, with_actual
from .register_book import RegisterBook
from .rewriting import Happening

_SAME_AREA = 0.001  # as a share
_Key = tuple[str, bool]  # a unit's code, and whether the cut takes only its damaged trees


class _Cut(NamedTuple):
    """One cut of the year: what was planned, if anything, and what the user says of it."""

    code: str
    leaves_stand: bool
    planned: Cut | None
    said: Done | None

    @property
    def is_done(self) -> bool:
        return self.said is None or self.said.is_done

    @property
    def action(self) -> str:
        said = self.said.action if self.said and self.said.is_done else None
        return said or (self.planned.action.value if self.planned else "")

    @property
    def is_salvage(self) -> bool:
        return self.action in (Action.SALVAGE, RESTART)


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
        self._book, self._year, self._known = book, plan.scenario.start_year, set(plan.cut_already)
        self._name = book.event_id(Kind.CLOSE, self._year)
        self._parcels = {each.code: each for each in book.parcels}
        if plan.cuts and not any(cut.unit in self._parcels for cut in plan.cuts):
            raise InputError(tr("This plan is of other units. Solve these, and use that plan."))
        self._entered: dict[str, list[Entry]] = defaultdict(list)  # and in no row as yet
        self._splits: dict[str, dict[str, list[Parcel]]] = defaultdict(lambda: defaultdict(list))
        for parcel in book.parcels:
            story = book.stories.story(parcel.row)
            self._entered[parcel.code] = [e for e in story.cuts() if e.year == self._year]
            for each in (e for e in story.entries if e.kind is Kind.SPLIT):
                self._splits[each.data["from"]][each.id].append(parcel)
        # The plan knew of these units' damage, so its cuts of them come after that.
        self._damaged = {cut.unit for cut in plan.cuts if cut.leaves_stand} | {
            code
            for code in self._known
            if any(each.data.get("after") == Kind.DAMAGE for each in self._entered[code])
        }
        self._errors: list[Finding] = []
        self._cuts = self._merged([cut for cut in plan.cuts if cut.year == self._year], said)

    def closed(self) -> Revision:
        book, year = self._book, self._year
        made = [self._take_made(cut) for cut in self._cuts]
        lands = [[] if own else self._land(cut) for cut, own in zip(self._cuts, made)]
        if self._errors:
            raise InputError(
                tr("The year cannot be closed until these are corrected."), self._errors
            )
        drafts = [(d.parcel, self._draft(c, d)) for c, own in zip(self._cuts, lands) for d in own]
        estimated = iter(book.with_volumes(drafts))
        close = Entry(self._name, Kind.CLOSE, str(year), {})
        rows = {each.row: Happening(whole(each), (), [close]) for each in book.parcels}
        work, notes = [], []
        for cut, uncut, earlier in zip(self._cuts, lands, made):
            actual = checked_amount(cut.said and cut.said.actual_m3, tr("Actual (m³)"))
            new = [next(estimated) for _ in uncut]
            notes += [*made_up_lines(uncut), *_on_thinnings(cut, uncut, new)]
            land = uncut or [whole(parcel) for parcel, _ in earlier]
            entries = with_actual(land, new or [entry for _, entry in earlier], actual)
            work.append(self._work(cut, land, entries, actual))
            for each, entry in zip(land, entries) if actual is not None or not earlier else ():
                added = self._correction(entry) if earlier else entry
                rows[each.parcel.row] = _with(rows[each.parcel.row], each, added)
        work = _by_key([*work, *self._unplanned()])
        revision = book.recorded(list(rows.values()))
        summary = tr(
            "Cuts done in {year}: {done}. Not done, and to be planned again: {missed}. The "
            "next plan starts in {next}.",
            year=year,
            done=number(sum(each.is_done for each in work)),
            missed=number(sum(not each.is_done for each in work)),
            next=year + 1,
        )
        history = (*revision.history, *(work or [Work("", "", year, "", 0, 0)]))
        findings = (*notes, *revision.findings)
        return replace(revision, summary=summary, findings=findings, effects=(), history=history)

    def _merged(self, planned: Sequence[Cut], said: Sequence[Done]) -> list[_Cut]:
        cuts = {(c.unit, c.leaves_stand): _Cut(c.unit, c.leaves_stand, c, None) for c in planned}
        by_name, measured = {plain(code): code for code in self._parcels}, Counter[_Key]()
        for each in said:
            code = each.unit if each.unit in self._parcels else by_name.get(plain(each.unit))
            code = code or each.unit
            keys = [key for key in ((code, False), (code, True)) if key in cuts]
            if code not in self._parcels and not keys:
                self._fail(each.unit, tr("No unit has this code. Correct it."))
                continue
            action = checked_action(each.action, *Action, RESTART) if each.action else None
            if action:
                keys = [(code, self._leaves_stand(code, action, (code, True) in cuts))]
            if not keys or not (keys[0] in cuts or each.is_done):
                message = tr(
                    "The plan has no cut of it in {year}. If it was cut, say how.", year=self._year
                )
                self._fail(code, message)
            for key in keys[:1] if each.is_done else keys:
                plan = cuts[key].planned if key in cuts else None
                cuts[key] = _Cut(*key, plan, each._replace(action=action))
                measured[key] += each.actual_m3 is not None
        for code in dict.fromkeys(code for (code, _), count in measured.items() if count > 1):
            self._fail(code, tr("It has several real volumes. Give their sum, once."))
        return list(cuts.values())

    def _leaves_stand(self, code: str, action: str, is_planned_so: bool) -> bool:
        """Whether a cut that the user names is the salvage of damaged trees."""
        if action != Action.SALVAGE or code not in self._parcels:
            return action == Action.SALVAGE and is_planned_so
        cause = killed_by(self._book.stories.state(self._parcels[code].row))
        was_damaged = any(each.data.get("after") == Kind.DAMAGE for each in self._entered[code])
        return cause == Kind.DAMAGE if cause else is_planned_so or was_damaged

    def _take_made(self, cut: _Cut) -> list[tuple[Parcel, Entry]]:
        """What was entered of this cut on its day, on the unit or on its parts."""
        parcels = self._whole_of(cut) or [*filter(None, [self._parcels.get(cut.code)])]
        # A thinning stands in for a felling unless it gave nothing, the plan knew of it, or the
        # user tells the two apart.
        is_own = cut.code in self._known or (cut.said and cut.said.action)
        made = [
            (parcel, each)
            for parcel in parcels
            for each in self._entered[parcel.code]
            if (each.data.get("after") == Kind.DAMAGE) == cut.leaves_stand
            and (each.is_salvage == cut.is_salvage or (_fells(each) and not parcel.burnt))
            and (
                _fells(each) or cut.action == Action.THINNING or (each.data["m3_ha"] and not is_own)
            )
        ]
        has_dead = all(killed_by(self._book.stories.state(each.row)) for each in parcels)
        if cut.planned and cut.is_salvage and has_dead and cut.code in self._known:
            return []  # the plan knew of that salvage, and more trees have died since
        for parcel, each in made:
            self._entered[parcel.code].remove(each)
        return made

    def _whole_of(self, cut: _Cut) -> list[Parcel]:
        """The unit as it was planned: itself, or its parts. Nothing if its area has changed."""
        parcel, area = self._parcels.get(cut.code), cut.planned.area_ha if cut.planned else 0
        for parts in ([parcel] if parcel else [], *self._splits[cut.code].values()):
            if not area or isclose(sum(p.area_ha for p in parts), area, rel_tol=_SAME_AREA):
                return parts
        return []

    def _land(self, cut: _Cut) -> list[Division]:
        """The land on which the cut is still to be recorded."""
        if not cut.is_done or not cut.action:
            return []
        parcels, said = self._whole_of(cut), cut.said or Done(cut.code)
        is_sure = said.actual_m3 is not None or said.date is not None
        has_changed = bool(parcels[1:]) or any(self._is_overtaken(cut, each) for each in parcels)
        if not parcels or (has_changed and not is_sure):
            message = tr(
                "It has changed since the plan was made. Solve again first, mark its cut as not "
                "done, or give the cut's real volume or its date."
            )
            self._fail(cut.code, message)
            return []
        share = None if said.share is None else checked_share(said.share)
        return [whole(each, share) for each in parcels]

    def _is_overtaken(self, cut: _Cut, parcel: Parcel) -> bool:
        """Whether a fire has come since the plan, or the dead trees that it counted on are gone."""
        cause = killed_by(self._book.stories.state(parcel.row))
        if cut.is_salvage and cut.planned and cut.planned.action is Action.SALVAGE:
            return cause != (Kind.DAMAGE if cut.leaves_stand else Kind.FIRE)
        return cause == Kind.FIRE and not cut.is_salvage

    def _draft(self, cut: _Cut, division: Division) -> Entry:
        said = cut.said or Done(cut.code)
        date = checked_date(said.date) if said.date else str(self._year)
        if int(date[:4]) != self._year:
            message = tr(
                "{unit}: the date {date} is not in {year}. Correct it.",
                unit=cut.code,
                date=date,
                year=self._year,
            )
            raise InputError(message)
        more = {**terms(said.buyer, said.price, said.note), "with": self._name}
        more["after"] = Kind.DAMAGE.value if cut.leaves_stand else None
        more["planned_m3_ha"] = cut.planned and cut.planned.volume_m3 / cut.planned.area_ha
        if not cut.is_salvage and cut.code in self._damaged:
            more["is_after_damage"] = True
        name = new_id(self._name, cut.code, cut.action, cut.leaves_stand)
        return cut_entry(self._book, division.parcel, name, date, cut.action, **more)

    def _correction(self, entry: Entry) -> Entry:
        """The real volume of a cut that was entered on its day. It goes if the year is reopened."""
        changes = {key: entry.data[key] for key in ("m3_ha", "is_measured")}
        data = {"of": [entry.id], "kind": entry.kind.value, "changes": changes}
        return Entry(self._name, Kind.CORRECTION, str(self._year), data)

    def _work(
        self, cut: _Cut, land: Sequence[Division], entries: Sequence[Entry], actual: float | None
    ) -> Work:
        """Its row of the history."""
        planned = cut.planned.volume_m3 if cut.planned else self._counted_on(cut, land, entries)
        if actual is None or not entries:
            actual = fsum(e.data["m3_ha"] * each.inside_ha for e, each in zip(entries, land))
            actual = planned if isclose(actual, planned) else actual
        owner = cut.planned.owner if cut.planned else self._parcels[cut.code].owner
        action = entries[-1].data["action"] if entries else cut.action
        is_measured = any(each.data.get("is_measured") for each in entries)
        return Work(
            cut.code, owner, self._year, action, planned, actual, bool(entries), is_measured
        )

    def _counted_on(self, cut: _Cut, land: Sequence[Division], entries: Sequence[Entry]) -> float:
        """A cut that was entered before the plan was made is a part of that plan, as estimated."""
        return fsum(
            e.data.get("estimate_m3_ha", e.data["m3_ha"]) * each.inside_ha
            for e, each in zip(entries, land)
            if cut.code in self._known and e.data.get("with") != self._name
        )

    def _unplanned(self) -> Iterator[Work]:
        """The rows of the cuts that were entered on their day, and are not among the plan's."""
        for code, entries in self._entered.items():
            for each in entries:
                cut = _Cut(code, False, None, None)
                yield self._work(cut, [whole(self._parcels[code])], [each], None)

    def _fail(self, code: str, message: str) -> None:
        self._errors.append(Finding(Severity.ERROR, message, code))


def _fells(entry: Entry) -> bool:
    return bool(entry.data["action"] != Action.THINNING)


def _with(happening: Happening, division: Division, entry: Entry) -> Happening:
    """Add a cut of the whole unit, or of a part. The year's close stays the last entry."""
    if not division.pieces[1:]:
        return happening._replace(every=[entry, *happening.every])
    if happening.inner and happening.division.inside_ha != division.inside_ha:
        message = tr(
            "{unit}: its two cuts have different shares. Enter one of them on its day.",
            unit=division.parcel.code,
        )
        raise InputError(message)
    return happening._replace(division=division, inner=[*happening.inner, entry])


def _by_key(work: Sequence[Work]) -> list[Work]:
    """Two cuts that have the same row, such as two salvages of a unit, are added up."""
    rows: dict[CutKey, Work] = {}
    for each in work:
        other = rows.get(each.key)
        rows[each.key] = (
            each
            if other is None
            else (other if other.is_done else each)._replace(
                planned_m3=other.planned_m3 + each.planned_m3,
                actual_m3=other.actual_m3 + each.actual_m3,
                is_measured=other.is_measured or each.is_measured,
            )
        )
    return list(rows.values())


def _on_thinnings(cut: _Cut, land: Sequence[Division], entries: Sequence[Entry]) -> list[Finding]:
    """A note on a thinning that was not planned, and of which the model knows nothing."""
    if cut.action != Action.THINNING or (cut.planned and cut.planned.action is Action.THINNING):
        return []
    message = tr(
        "Its growth model has no thinning for it, so its volume stays. Enter its new figures."
    )
    unknown = (each for each, entry in zip(land, entries) if not entry.data["m3_ha"])
    return [Finding(Severity.NOTE, message, each.parcel.code) for each in unknown]
