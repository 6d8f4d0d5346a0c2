"""The rows that show units' new states and stories: the one place where events change cells."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import shapely

from ...domain.fields.own_columns import RECORD
from ...domain.fields.roles import Role
from ...domain.findings import Finding, Severity
from ...domain.records.history import Work, restated
from ...domain.records.parcel import Parcel
from ...domain.records.protection import lock_in
from ...domain.records.revision import Part, Revised, Values
from ...domain.records.story import OF_HA, OF_UNIT, Entry, Kind
from ...domain.records.unit_codes import Codes
from ...domain.text import tr
from ...inventory.editable_table import EditableTable
from ...register.parts import Division
from ...register.replay import Lived
from ...register.steps import AGE, LOCK, YEAR
from ...register.typed import filled
from ..planning.stories import Stories
from .closed_years import Land, restatements

_UNSEEN = (Kind.CLOSE, Kind.RETRACTION)  # they are not outlined on the map


class Happening(NamedTuple):
    """A unit in its pieces, the entries of the inner ones, and the entries of `every` piece."""

    division: Division
    inner: Sequence[Entry]
    every: Sequence[Entry] = ()


class _Told(NamedTuple):
    """A row to be, before its story is written in it. `share` is of its parcel's area."""

    land: Land
    state: Values
    share: float
    part: Part


class Rewriter:
    """The largest part of a unit keeps its row and its code."""

    def __init__(
        self, table: EditableTable, stories: Stories, happenings: Sequence[Happening]
    ) -> None:
        self._table, self._stories, self._codes = table, stories, Codes(table.sheet.codes)
        divided = [each for each in happenings if each.division.pieces[1:]]
        table.check_single([each.division.parcel.row for each in divided])
        inner = [(h.division.parcel.row, [*h.inner, *h.every]) for h in happenings]
        outer = [(h.division.parcel.row, h.every) for h in divided]
        rest = {row: life for (row, _), life in zip(outer, stories.with_entries(outer))}
        self.notes: list[Finding] = []
        self._parcels = {h.division.parcel.row: h.division.parcel for h in happenings}
        self._told: dict[int, list[_Told]] = {}
        for each, (row, entries), life in zip(happenings, inner, stories.with_entries(inner)):
            self._told[row] = list(self._parts(each, life, rest.get(row, life)))
            self.notes += _on_lock(each.division.parcel, life.state, entries)

    def join(self, parts: Sequence[Parcel]) -> None:
        """Make one unit of its parts again. The first keeps its row and its code."""
        area, [told] = sum(each.area_ha for each in parts), self._told[parts[0].row]
        share, shapes = area / parts[0].area_ha, [p.shape for p in parts if p.shape is not None]
        shape = _without_seams(shapes).wkb_hex if shapes else None
        part = Part(self._table.shared(parts[0].row, share), shape, True)
        self._told.update({each.row: [] for each in parts[1:]})
        self._told[parts[0].row] = [
            _Told(told.land._replace(area_ha=area), told.state, share, part)
        ]

    def restate(self, history: Sequence[Work]) -> list[Work]:
        """Return the history as it now stands. The stories carry the rows that changed.

        `turn` tells which of two stories restated a row last.
        """

        def lands(is_changed: bool) -> Iterator[Land]:
            for each in self._table.parcels:
                if (each.row in self._told) == is_changed:
                    yield Land(each.code, each.owner, each.area_ha, self._stories.story(each.row))

        after = [each.land for own in self._told.values() for each in own]
        rows = restatements(history, lands(True), after, lambda: lands(False)) if history else {}
        if rows:
            stories = (self._stories.story(each.row) for each in self._table.parcels)
            turn = 1 + max(e.data.get("turn", 0) for story in stories for e in story.entries)
            for own in self._told.values():
                own[:] = [_restating(each, rows.get(each.land.codes[-1]), turn) for each in own]
        return restated(history, [each for own in rows.values() for each in own])

    def rows(self) -> tuple[Revised, ...]:
        rows = {}
        for row, parcel in self._parcels.items():
            parts = [
                each.part._replace(values={**each.part.values, **self._cells(parcel, each)})
                for each in self._told[row]
            ]
            rows[row] = Revised(row, parcel.fid, parts)
        return self._with_the_others(rows)

    def _parts(self, happening: Happening, inside: Lived, outside: Lived) -> Iterator[_Told]:
        (parcel, pieces, *_), inner, every = happening
        for index, piece in enumerate(pieces):
            story, cells = self._stories.story(parcel.row), self._table.settled(parcel.row)
            code = self._codes.after(parcel.code) if index else parcel.code
            if pieces[1:]:
                data = {"from": parcel.code, "part": piece.share}
                story = story.with_entries(Entry(inner[0].id, Kind.SPLIT, inner[0].date, data))
                cells.update({**self._table.shared(parcel.row, piece.share), Role.UNIT.value: code})
            own, life = ([*inner, *every], inside) if piece.is_inside else (every, outside)
            story = story.with_entries(*(each for each in own if each.kind is not Kind.SPLIT))
            land = Land(
                code, parcel.owner, parcel.area_ha * piece.share, story.with_estimates(life.m3_ha)
            )
            shape = piece.shape.wkb_hex if pieces[1:] and piece.shape else None
            is_shown = any(each.kind not in _UNSEEN for each in own)
            yield _Told(land, life.state, piece.share, Part(cells, shape, is_shown))

    def _cells(self, parcel: Parcel, told: _Told) -> Values:
        """The cells that differ from the row's, and the story."""
        story, state = told.land.story, told.state
        present, fields = self._stories.state(parcel.row), self._table.sheet.fields
        keys = (key for key in {**present, **state} if not key.startswith("_"))
        changed = {
            k: state.get(k)
            for k in keys
            if filled({k: state.get(k)}) != filled({k: present.get(k)})
        }
        if Role.BURNT.value in changed:
            changed[Role.BURNT.value] = bool(changed[Role.BURNT.value])
        if Role.PLANTED in fields and Role.AGE not in fields:
            changed.pop(AGE, None)
        is_closed = story.entries[-1].kind is Kind.CLOSE
        if not parcel.is_dated and (is_closed or changed.keys() & {AGE, Role.LAST_CUT.value}):
            changed[YEAR] = state[YEAR]
        cells = self._table.as_cells(parcel.row, changed, told.share)
        shown = {**filled(state), OF_UNIT: told.land.code, OF_HA: round(told.land.area_ha, 4)}
        return {**cells, RECORD: story._replace(shown=shown).to_text()}

    def _with_the_others(self, rows: dict[int, Revised]) -> tuple[Revised, ...]:
        """Add what the other rows need, so that they read the same once these have changed."""
        table, stories = self._table, self._stories
        is_dating = any(YEAR in part.values for each in rows.values() for part in each.parts)
        for parcel in table.parcels if rows else ():
            year = (
                {YEAR: stories.state(parcel.row)[YEAR]} if is_dating and not parcel.is_dated else {}
            )
            if parcel.row in rows:
                parts = [p._replace(values={**year, **p.values}) for p in rows[parcel.row].parts]
                rows[parcel.row] = rows[parcel.row]._replace(parts=parts)
            elif cells := {**table.settled(parcel.row), **year}:
                # Its story remembers that the year was only assumed.
                cells.update({RECORD: stories.story(parcel.row).to_text()} if year else {})
                rows[parcel.row] = Revised(parcel.row, parcel.fid, [Part(cells)])
        return tuple(rows[row] for row in sorted(rows))


def _restating(told: _Told, rows: Sequence[Work] | None, turn: int) -> _Told:
    if not rows:
        return told
    *earlier, last = told.land.story.entries
    last = last._replace(data={**last.data, "restates": rows, "turn": turn})
    story = told.land.story._replace(entries=(*earlier, last))
    return told._replace(land=told.land._replace(story=story))


def _on_lock(parcel: Parcel, state: Values, entries: Sequence[Entry]) -> Iterator[Finding]:
    """A note where a lock on a cut is gone or has moved, unless that cut was made."""
    before, after = lock_in(parcel.lock), lock_in(state.get(LOCK))
    if before is None or not before.action or before == after:
        return
    cuts = [each for each in entries if each.kind is Kind.CUT]
    is_met = any(
        (e.data["action"] == "thinning") == (before.action == "thinning")
        and before.year in (None, e.year)
        for e in cuts
    )
    if after and after.action is before.action and entries[-1].kind is Kind.CLOSE:
        message = tr("Its lock for {year} was missed, and moves on a year.", year=before.year)
    elif is_met or entries[-1].kind is Kind.RETRACTION:
        return
    else:
        message = tr("Its lock no longer holds for the part that is affected.")
    yield Finding(Severity.NOTE, message, parcel.code, fid=parcel.fid)


def _without_seams(shapes: Sequence[shapely.Geometry]) -> shapely.Geometry:
    """The union, without the hairline holes that rounding leaves along the old dividing lines."""
    whole = shapely.union_all(shapes)
    polygons = [
        shapely.Polygon(
            each.exterior,
            [r for r in each.interiors if shapely.Polygon(r).area > 1e-9 * whole.area],
        )
        for each in shapely.get_parts(whole)
    ]
    return polygons[0] if len(polygons) == 1 else shapely.MultiPolygon(polygons)
