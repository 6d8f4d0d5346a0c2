"""The stories of an inventory's units, and the states that they lead to."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache

from ...domain.errors import InputError
from ...domain.fields.own_columns import RECORD
from ...domain.fields.roles import Role
from ...domain.records.revision import Values
from ...domain.records.story import OF_HA, OF_UNIT, Entry, Kind, Story
from ...domain.species.growth_models import CURVE, growth_models
from ...domain.stands.unit import Unit
from ...domain.treatments.prescription import Action
from ...inventory.reader import Inventory
from ...register.replay import Life, Lived, from_the_start, replayed
from ...register.stand_changes import as_unit
from ...register.steps import YEAR
from ...register.typed import filled, first_story, with_retyped


class Stories:
    """By row of the table. A row with no story gets one that begins with its present cells."""

    def __init__(self, inventory: Inventory, usual_year: int) -> None:
        if inventory.ledger is None:
            raise ValueError("an inventory that was read has an editable table")
        self._inventory, self._table, self._usual_year = inventory, inventory.ledger, usual_year
        self._cells = self._table.sheet.table.columns.get(RECORD, ())
        self._units = {inventory.rows[unit.code]: unit for unit in inventory.units}
        self._curves = {curve.name: curve for curve in inventory.curves}
        self.state, self.story = cache(self._state), cache(self._story)

    def unit(self, row: int) -> Unit | None:
        """The row's unit, if a growth model of ours can grow it."""
        unit = self._units.get(row)
        return None if unit is None or unit.is_simulated else unit

    def with_entries(self, wanted: Sequence[tuple[int, Sequence[Entry]]]) -> list[Lived]:
        """What these rows come to with more entries. Raises InputError for unknown growth.

        A row's present state is only stepped on from where the entries are its latest.
        """
        lives = []
        for row, new in wanted:
            story, code = self.story(row), self._table.sheet.codes[row]
            old, every = (from_the_start(s.standing()) for s in (story, story.with_entries(*new)))
            if every[: len(old)] == old:
                lives.append(Life(code, self.unit(row), self.state(row), every[len(old) :]))
            else:
                is_amended = any(each.kind in (Kind.RETRACTION, Kind.CORRECTION) for each in new)
                unit = self.unit(row) or (self._with_errors(row) if is_amended else None)
                lives.append(Life(code, unit, {}, every))
        return self._replayed(lives, {})

    def from_the_start(self, rows: Iterable[int]) -> list[Lived]:
        return self._replayed(self._whole_lives(rows), {})

    def grown_with(self, factors: Mapping[str, float]) -> dict[str, Unit]:
        """By code, the units whose figures a model has given, as other growth factors give them."""
        rows = [
            row
            for row in self._rows_with(Action.THINNING.value, Kind.DAMAGE.value)
            if self._units[row].model in factors
        ]
        lives = self._replayed(self._whole_lives(rows), factors)
        units = (
            as_unit(self._units[row], life.state, self._curves) for row, life in zip(rows, lives)
        )
        return {unit.code: unit for unit in units}

    def with_cuts_of(self, year: int) -> list[Unit]:
        """The inventory's units, each knowing the m³ that it has given in this year."""
        units = dict(self._units)
        for row in self._rows_with(f'"{Kind.CUT.value}","{year}', f'"date":"{year}'):
            given = [0.0, 0.0]
            for each in self.story(row).standing():
                if each.kind is Kind.CUT and each.year == year:
                    given[each.is_salvage] += each.data.get("m3_ha", 0) * units[row].area_ha
            units[row] = replace(units[row], done_m3=(given[0], given[1]))
        return list(units.values())

    def _with_errors(self, row: int) -> Unit | None:
        """How a row with errors grows, so that the event which made them can be amended."""
        sheet, curve = self._table.sheet, self._curves.get(self.story(row).shown.get("_curve", ""))
        name = self._inventory.ways[sheet.codes[row]].grows_as or ""
        if row in self._units or name not in growth_models() or (name == CURVE and not curve):
            return None
        site = sheet.readings[Role.SITE_INDEX].base_age if Role.SITE_INDEX in sheet.fields else None
        base_age = None if site == growth_models()[name].site_age else site
        return Unit(sheet.codes[row], "", 1, 0, curve=curve, grows_as=name, site_base_age=base_age)

    def _rows_with(self, *words: str) -> list[int]:
        """The grown rows whose story has any of these words, which spares reading the others."""
        cells = (
            (row, str(self._cells[row])) for row in self._units if self._cells and self.unit(row)
        )
        return [row for row, cell in cells if any(word in cell for word in words)]

    def _whole_lives(self, rows: Iterable[int]) -> list[Life]:
        codes = self._table.sheet.codes
        return [
            Life(codes[r], self.unit(r), {}, from_the_start(self.story(r).standing())) for r in rows
        ]

    def _replayed(self, lives: Sequence[Life], factors: Mapping[str, float]) -> list[Lived]:
        try:
            return replayed(lives, self._curves, factors)
        except InputError as error:
            codes = {None, *(each.unit for each in error.findings)}
            causes = [f for f in self._inventory.findings if f.is_error and f.unit in codes]
            raise InputError(error.message, causes or error.findings) from None

    def _state(self, row: int) -> Values:
        curve = self._units[row].curve if row in self._units else None
        return {**self._table.state(row, self._usual_year), "_curve": curve and curve.name}

    def _is_copied(self, story: Story, row: int) -> bool:
        """Whether the story's own unit is still there and whole, so that this is no part of it."""
        code = story.shown.get(OF_UNIT)
        own = self._inventory.rows.get(str(code), row)
        if own == row or own not in self._units:
            return False
        its = Story.from_text(self._cells[own])
        is_whole = math.isclose(self._units[own].area_ha, story.shown[OF_HA], abs_tol=0.006)
        return is_whole and its is not None and its.shown.get(OF_UNIT) == code

    def _story(self, row: int) -> Story:
        state, date = self.state(row), self._table.survey_date(row)
        story = Story.from_text(self._cells[row]) if self._cells else None
        if story is None or self._is_copied(story, row):
            return first_story(state, date)
        if date is None:  # nothing has been typed for its year
            story = story._replace(shown={**story.shown, YEAR: state[YEAR]})
        if row not in self._units:  # a figure that cannot be read has not been emptied
            sheet = self._table.sheet
            unread = {r.value for r in sheet.numbers if sheet.text(row, r)} - filled(state).keys()
            story = story._replace(shown={k: v for k, v in story.shown.items() if k not in unread})
        return with_retyped(story, state, self._table.sheet.codes[row])
