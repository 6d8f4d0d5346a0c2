"""The rows that show units' new states and stories: the one place where events change cells."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import shapely

from ...domain.fields.own_columns import RECORD
from ...domain.fields.roles import Role
from ...domain.findings import Finding, Severity
from ...domain.records.parcel import Parcel
from ...domain.records.protection import lock_in
from ...domain.records.revision import Part, Revised, Values
from ...domain.records.story import Entry, Kind, Story
from ...domain.records.unit_codes import Codes
from ...domain.text import tr
from ...inventory.editable_table import EditableTable
from ...register.parts import Division
from ...register.steps import AGE, LOCK, YEAR
from ...register.typed import filled
from ..planning.stories import Stories

_UNSEEN = (Kind.CLOSE, Kind.RETRACTION)  # they are not outlined on the map


class Rewriter:
    def __init__(self, table: EditableTable, stories: Stories) -> None:
        self._table, self._stories = table, stories

    def rows(
        self, divisions: Sequence[tuple[Division, Sequence[Entry]]]
    ) -> tuple[tuple[Revised, ...], tuple[Finding, ...]]:
        """The largest part keeps the row and the code. The inner parts get the entries.

        A closed year is given to every part.
        """
        table, stories = self._table, self._stories
        table.check_single([each.parcel.row for each, _ in divisions if each.pieces[1:]])
        lives = stories.with_entries([(each.parcel.row, own) for each, own in divisions])
        closing = [[e for e in own if e.kind is Kind.CLOSE] for _, own in divisions]
        divided = [(d.parcel.row, own) for (d, _), own in zip(divisions, closing) if d.pieces[1:]]
        outer = {row: life.state for (row, _), life in zip(divided, stories.with_entries(divided))}
        codes, rows, notes = Codes(table.sheet.codes), {}, []
        for ((parcel, pieces, *_), entries), life, closes in zip(divisions, lives, closing):
            parts = []
            for index, piece in enumerate(pieces):
                story, cells = stories.story(parcel.row), table.settled(parcel.row)
                if pieces[1:]:
                    data = {"from": parcel.code, "part": piece.share}
                    story = story.with_entries(
                        Entry(entries[0].id, Kind.SPLIT, entries[0].date, data)
                    )
                    cells.update(table.shared(parcel.row, piece.share))
                    cells[Role.UNIT.value] = codes.after(parcel.code) if index else parcel.code
                own = [
                    e for e in (entries if piece.is_inside else closes) if e.kind is not Kind.SPLIT
                ]
                state = life.state if piece.is_inside else outer[parcel.row]
                cells.update(self._cells(parcel, story.with_entries(*own), state, piece.share))
                shape = piece.shape.wkb_hex if pieces[1:] and piece.shape else None
                is_shown = piece.is_inside and any(each.kind not in _UNSEEN for each in entries)
                parts.append(Part(cells, shape, is_shown))
            rows[parcel.row] = Revised(parcel.row, parcel.fid, parts)
            notes += _on_lock(parcel, life.state, entries)
        return self._with_the_others(rows), tuple(notes)

    def joined(self, parts: Sequence[Parcel], story: Story, state: Values) -> list[Revised]:
        """The rows that make one unit of its parts again. The first keeps its row and its code."""
        whole, share = parts[0], sum(each.area_ha for each in parts) / parts[0].area_ha
        cells = {**self._table.shared(whole.row, share), **self._cells(whole, story, state, share)}
        shapes = [each.shape for each in parts if each.shape is not None]
        shape = _without_seams(shapes).wkb_hex if shapes else None
        gone = [Revised(each.row, each.fid, []) for each in parts[1:]]
        return [Revised(whole.row, whole.fid, [Part(cells, shape, True)]), *gone]

    def _cells(self, parcel: Parcel, story: Story, state: Values, share: float = 1) -> Values:
        """The cells that differ from the row's, and the story."""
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
        cells = self._table.as_cells(parcel.row, changed, share)
        return {**cells, RECORD: story._replace(shown=filled(state)).to_text()}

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
