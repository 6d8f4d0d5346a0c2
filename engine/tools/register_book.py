"""A register that is read and ready to be revised, and then written to a new file."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from ...domain.errors import InputError
from ...domain.fields.roles import Role
from ...domain.fields.source import Source
from ...domain.findings import Finding, Severity
from ...domain.records.parcel import Parcel
from ...domain.records.revision import Effect, Part, Revised, Revision, Values, parts_text
from ...domain.records.unit_codes import Codes
from ...domain.scenarios.scenario import Scenario
from ...domain.text import listing, tr
from ...domain.treatments.lock import Lock
from ...growth.forecast.memory import after_cut, standing_m3_ha
from ...inventory.copy import sheet_frame
from ...inventory.history import earlier_history
from ...inventory.reader import read_inventory
from ...register.parts import Division, lock_of
from ...report.layers.register_table import revised, write_register
from ..planning.pipeline import guard_outs


class RegisterBook:
    """A register that has been read, to be revised and written to `out`.

    A unit with errors can still be cut in parts. `others` are inputs, which `out` is not.
    """

    def __init__(
        self, source: Source, scenario: Scenario, out: Path | None, *others: Path | None
    ) -> None:
        guard_outs(source, [out], *others)
        self.source, self.scenario, self._out = source, scenario, out
        self._inventory = inventory = read_inventory(source, scenario)
        if inventory.ledger is None:
            raise ValueError("an inventory that was read has an editable table")
        self.ledger, self.history = inventory.ledger, tuple(inventory.history)
        self.parcels, self.shapes = self.ledger.parcels, inventory.all_shapes
        self._units = {unit.code: unit for unit in inventory.units}

    def age_of(self, parcel: Parcel) -> float:
        unit = self._units.get(parcel.code)
        return unit.age_in(self.scenario.start_year) if unit and unit.has_age else math.inf

    def after_cuts(self, is_thinning: Mapping[str, bool]) -> dict[str, tuple[Values, float]]:
        """Return these units' cells just after their cuts in the first year, and the m³ cut."""
        unknown = {
            code
            for code in is_thinning
            if code not in self._units or self._units[code].is_simulated
        }
        if unknown:
            errors = [
                f for f in self._inventory.findings if f.is_error and f.unit in (None, *unknown)
            ]
            message = tr(
                "Its growth is not known, so its figures after the cut cannot be worked out."
            )
            own = [Finding(Severity.ERROR, message, code) for code in sorted(unknown)]
            raise InputError(
                tr("The year cannot be closed until these are corrected."), errors or own
            )
        found, year, fields = {}, self.scenario.start_year, self.ledger.sheet.fields
        for kind in (True, False):
            units = [self._units[code] for code, own in is_thinning.items() if own == kind]
            for unit, (figures, volume) in zip(units, after_cut(units, self.scenario, kind)):
                planted = {Role.PLANTED.value: year} if Role.PLANTED in fields and not kind else {}
                if Role.PLANTED in fields and Role.AGE not in fields:
                    figures.pop(Role.AGE.value, None)
                cells = self.ledger.as_cells(self._inventory.rows[unit.code], figures)
                found[unit.code] = {**cells, **planted}, volume
        return found

    def divided(self, divisions: Sequence[Division]) -> Revision:
        """Return the revision that cuts units in these parts.

        The largest part keeps the row and the code.
        """
        table, year = self.ledger, self.scenario.start_year
        table.check_single([each.parcel.row for each in divisions if each.pieces[1:]])
        bare = self.after_cuts({d.parcel.code: False for d in divisions if d.restarts})
        divisions = [each for each in divisions if not self._is_bare_already(each)]
        settled = {p.row: table.settled(p.row) for p in self.parcels} if divisions else {}
        rows = {
            p.row: Revised(p.row, p.fid, [Part(settled[p.row])])
            for p in self.parcels
            if settled.get(p.row)
        }
        codes = Codes(table.sheet.codes)
        for parcel, pieces, values, restarts in divisions:
            inside = dict(values)
            if restarts:
                again = {
                    Role.SURVEY_YEAR.value: year,
                    Role.LAST_CUT.value: year,
                    Role.BURNT.value: False,
                }
                inside.update({**bare[parcel.code][0], **again})
            parts = []
            for index, piece in enumerate(pieces):
                own = dict(settled[parcel.row])
                if pieces[1:]:
                    own.update(table.shared(parcel.row, piece.share))
                    own[Role.UNIT.value] = codes.after(parcel.code) if index else parcel.code
                shape = piece.shape.wkb_hex if pieces[1:] else None
                parts.append(
                    Part({**own, **(inside if piece.is_inside else {})}, shape, piece.is_inside)
                )
            rows[parcel.row] = Revised(parcel.row, parcel.fid, parts)
        area, new = sum(d.inside_ha for d in divisions), sum(len(d.pieces) - 1 for d in divisions)
        summary = parts_text(area, len(divisions), new)
        lifted = tr("Its lock no longer holds for the part that is affected.")
        changed = (
            d.parcel
            for d in divisions
            if Role.LOCK.value in d.values and (lock_of(d.parcel) or Lock()).action
        )
        notes = tuple(Finding(Severity.NOTE, lifted, each.code, fid=each.fid) for each in changed)
        return Revision(
            tuple(rows.values()), summary, notes, self._effects(divisions), self.history
        )

    def write(self, revision: Revision, path: Path) -> None:
        sheet = self.ledger.sheet
        units = revised(*sheet_frame(sheet), revision.rows)
        write_register(path, units, revision.history, earlier_history(self.source, sheet))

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

    def _is_bare_already(self, division: Division) -> bool:
        """As land is that started again after this very fire."""
        only_fire = division.values.keys() <= {Role.BURNT.value}
        return division.restarts and only_fire and self.age_of(division.parcel) == 0

    def _effects(self, divisions: Sequence[Division]) -> tuple[Effect, ...]:
        known = [self._units[d.parcel.code] for d in divisions if d.parcel.code in self._units]
        m3_ha = dict(zip((unit.code for unit in known), standing_m3_ha(known, self.scenario)))
        sums: dict[str, list[float]] = defaultdict(lambda: [0.0, 0.0])
        for each in divisions:
            sums[each.parcel.owner][0] += each.inside_ha
            sums[each.parcel.owner][1] += each.inside_ha * m3_ha.get(each.parcel.code, 0)
        return tuple(Effect(owner, *sums[owner]) for owner in sorted(sums))
