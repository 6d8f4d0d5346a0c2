"""A register that is read and ready to be revised, and then written to a new file."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache, cached_property, partial
from pathlib import Path
from typing import Any

from ...domain.errors import InputError
from ...domain.fields.own_columns import RECORD
from ...domain.fields.roles import Role
from ...domain.fields.source import Source
from ...domain.findings import Finding, Severity
from ...domain.records.history import RESTART
from ...domain.records.parcel import Parcel
from ...domain.records.revision import Effect, Revision, Values, parts_text
from ...domain.records.story import Entry, Kind, new_id
from ...domain.scenarios.scenario import Scenario
from ...domain.text import listing, plain, tr
from ...growth.forecast.memory import standing_m3_ha
from ...inventory.copy import sheet_frame
from ...inventory.history import earlier_history, lost_stories
from ...inventory.reader import read_inventory
from ...register.parts import Division
from ...register.stand_changes import growth_settings
from ...register.typed import differing
from ...report.layers.register_table import revised, write_register
from ..planning.pipeline import guard_outs
from ..planning.stories import Stories
from .rewriting import Happening, Rewriter


class RegisterBook:
    """A register that has been read, to be revised and written to `out`.

    A unit with errors can still be cut in parts. `others` are inputs, which `out` is not.
    """

    def __init__(
        self, source: Source, scenario: Scenario, out: Path | None, *others: Path | None
    ) -> None:
        guard_outs(source, [out], *others)
        self.source, self.scenario, self._out = source, scenario, out
        inventory = read_inventory(source, scenario)
        parcels = inventory.ledger.parcels if inventory.ledger else []
        latest = max((max(p.survey_year or 0, p.last_cut or 0) for p in parcels), default=0)
        if latest > scenario.start_year:  # an event of a later year is recorded already
            dated = replace(source, survey_year=source.survey_year or scenario.start_year)
            inventory = read_inventory(dated, replace(scenario, start_year=latest))
        self._inventory, self.stories = inventory, Stories(inventory, scenario.start_year)
        if inventory.ledger is None:
            raise ValueError("an inventory that was read has an editable table")
        self.ledger, self.history = inventory.ledger, tuple(inventory.history)
        self.parcels, self.shapes = self.ledger.parcels, inventory.all_shapes
        self._units = {unit.code: unit for unit in inventory.units}
        self._growth = cache(partial(growth_settings, scenario))

    def age_of(self, parcel: Parcel) -> float:
        unit = self._units.get(parcel.code)
        return unit.age_in(self.scenario.start_year) if unit and unit.has_age else math.inf

    def is_simulated(self, parcel: Parcel) -> bool:
        return parcel.code in self._units and self._units[parcel.code].is_simulated

    def named(self, codes: Sequence[str]) -> list[Parcel]:
        """The parcels with these codes. Raises InputError for any that no unit has."""
        exact = {each.code: each for each in self.parcels}
        alike = {plain(code): each for code, each in exact.items()}
        found = {code: exact.get(code) or alike.get(plain(code)) for code in map(str, codes)}
        if unknown := [code for code, parcel in found.items() if parcel is None]:
            message = tr("No unit has this code. Correct it.")
            findings = [Finding(Severity.ERROR, message, code) for code in unknown]
            raise InputError(tr("This cannot be recorded until these are corrected."), findings)
        return list({each.row: each for each in found.values() if each}.values())

    def event_id(self, *facts: object) -> str:
        """A name for a new event, which differs from that of the same event entered earlier."""
        return new_id(facts, self._state_of_the_record)

    def entry(self, parcel: Parcel, name: str, kind: Kind, date: str, **data: Any) -> Entry:
        """An entry with the data that is not None, and with how this scenario grows the unit."""
        unit = self.stories.unit(parcel.row)
        if unit and kind not in (Kind.SALE, Kind.WORK, Kind.CLOSE, Kind.SPLIT):
            data["growth"] = self._growth(unit.model) or None
        return Entry(name, kind, date, {k: v for k, v in data.items() if v is not None})

    def typed_lock(self, parcel: Parcel, year: int) -> str | None:
        """The id of what a new lock of this year must follow, so as to replace a typed one."""
        own = self.stories.story(parcel.row).standing()
        edits = [e for e in own if e.kind is Kind.EDIT and Role.LOCK.value in e.data["cells"]]
        if not edits or edits[-1].year < year:
            return None
        locking = (Kind.EDIT, Kind.PROTECTION, Kind.SALE)
        return next(
            (e.id for e in reversed(own) if e.kind in locking and "follows" in e.data), None
        )

    def with_volumes(self, entries: Sequence[tuple[Parcel, Entry]]) -> list[Entry]:
        """The entries with the m³/ha that they take. A salvage also gets what it came `after`."""
        lives = self.stories.with_entries([(parcel.row, [entry]) for parcel, entry in entries])
        found = []
        for (_, entry), life in zip(entries, lives):
            after = {"after": cause} if (cause := life.causes.get(entry.id)) else {}
            data = {"m3_ha": life.m3_ha.get(entry.id, 0), **after, **entry.data}
            found.append(entry._replace(data=data))
        return found

    def changed_by(self, entries: Sequence[tuple[Parcel, Sequence[Entry]]]) -> list[bool]:
        """Tell for each parcel whether these entries would change its state."""
        lives = self.stories.with_entries([(parcel.row, own) for parcel, own in entries])
        states = (self.stories.state(parcel.row) for parcel, _ in entries)
        return [bool(differing(life.state, state)) for life, state in zip(lives, states)]

    def recorded(
        self,
        happenings: Sequence[Happening],
        idle: Sequence[Happening] = (),
        joined: Sequence[Sequence[Parcel]] = (),
    ) -> Revision:
        """Return the revision that cuts units in parts, and gives them these entries.

        What is `idle` changes nothing for now, and so is not in the summary. Each group of
        `joined` parts becomes one unit again.
        """
        rewriter = Rewriter(self.ledger, self.stories, [*happenings, *idle])
        for parts in joined:
            rewriter.join(parts)
        history, every = rewriter.restate(self.history), [each.division for each in happenings]
        area, new = sum(d.inside_ha for d in every), sum(len(d.pieces) - 1 for d in every)
        names = (entry.id for each in (*happenings, *idle) for entry in (*each.inner, *each.every))
        return Revision(
            rewriter.rows(),
            parts_text(area, len(every), new),
            (*self.lost_notes(), *rewriter.notes),
            self._effects(every),
            tuple(history),
            events=tuple(dict.fromkeys(names)),
        )

    def lost_notes(self) -> tuple[Finding, ...]:
        """A note on the stories that are missing. A new event starts such a story afresh."""
        return tuple(Finding(Severity.NOTE, t) for t in lost_stories(self.ledger.sheet.table))

    def divided(self, divisions: Sequence[Division]) -> Revision:
        """Record the divisions, with their `values` as an edit and their `restarts` as a cut."""
        name, year = self.event_id(Kind.EDIT, len(divisions)), str(self.scenario.start_year)

        def entries(each: Division) -> list[Entry]:
            cut = self.entry(each.parcel, name, Kind.CUT, year, action=RESTART, m3_ha=0)
            own = [cut] * each.restarts
            own += [Entry(name, Kind.EDIT, year, {"cells": each.values})] * bool(each.values)
            return own or [Entry(name, Kind.SPLIT, year, {})]

        return self.recorded([Happening(each, entries(each)) for each in divisions])

    def after_cuts(self, is_thinning: Mapping[str, bool]) -> dict[str, tuple[Values, float]]:
        """Return these units' cells just after their cuts in the first year, and the m³ cut."""
        found, year = {}, str(self.scenario.start_year)
        for parcel, thins in zip(self.named(list(is_thinning)), is_thinning.values()):
            cut = self.entry(parcel, "", Kind.CUT, year, action="thinning" if thins else "clearcut")
            [life] = self.stories.with_entries([(parcel.row, [cut])])
            changed = differing(self.stories.state(parcel.row), life.state)
            m3 = life.m3_ha.get(cut.id, 0) * parcel.area_ha
            found[parcel.code] = self.ledger.as_cells(parcel.row, changed), m3
        return found

    def write(self, revision: Revision, path: Path) -> None:
        sheet = self.ledger.sheet
        units = revised(*sheet_frame(sheet), revision.rows)
        earlier, years = earlier_history(self.source, sheet), {w.year for w in revision.history}
        counting = {year for year in years if year in earlier.years}
        write_register(path, units, revision.history, earlier._replace(years=counting))

    def written(self, revision: Revision) -> Revision:
        """Write the revision, if there is a file for it, and return it with a note on new codes."""
        sheet = self.ledger.sheet
        renamed = [
            sheet.codes[each.row]
            for each in revision.rows
            if Role.UNIT in sheet.fields and sheet.codes[each.row] != sheet.given_codes[each.row]
        ]
        if renamed:
            message = tr(
                "Units that had no code of their own get these: {codes}.", codes=listing(renamed)
            )
            revision = replace(
                revision, findings=(*revision.findings, Finding(Severity.NOTE, message))
            )
        if self._out:
            self.write(revision, self._out)
        return revision

    def as_written(self, revision: Revision, path: Path) -> Source:
        """The source of a revised copy, with the user's choices of fields."""
        added = {key for row in revision.rows for part in row.parts for key in part.values}
        fields = {r: name for r, name in self.source.fields.items() if name or r.value not in added}
        return replace(self.source, path=str(path), layer="units", fields=fields)

    @cached_property
    def _state_of_the_record(self) -> str:
        return new_id(self.ledger.sheet.table.columns.get(RECORD))

    def _effects(self, divisions: Sequence[Division]) -> tuple[Effect, ...]:
        known = [self._units[d.parcel.code] for d in divisions if d.parcel.code in self._units]
        m3_ha = dict(zip((unit.code for unit in known), standing_m3_ha(known, self.scenario)))
        sums: dict[str, list[float]] = defaultdict(lambda: [0.0, 0.0])
        for each in divisions:
            sums[each.parcel.owner][0] += each.inside_ha
            sums[each.parcel.owner][1] += each.inside_ha * m3_ha.get(each.parcel.code, 0)
        return tuple(Effect(owner, *sums[owner]) for owner in sorted(sums))
