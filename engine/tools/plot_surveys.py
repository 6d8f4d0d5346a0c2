"""Sample plots as surveys in the units' stories, so that later events still win over them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace

from ...domain.fields.own_columns import CURVE_SCALE, DEAD, FIRE_YEAR, RECORD
from ...domain.fields.roles import Role
from ...domain.fields.source import Source
from ...domain.findings import Finding, Severity
from ...domain.records.history import NEXT_PLAN
from ...domain.records.revision import Values
from ...domain.records.sampling import PLOTS, SAMPLING_ERROR, Estimate, UnitRecord
from ...domain.records.story import Entry, Kind, Story, new_id
from ...domain.scenarios.scenario import Scenario
from ...domain.text import tr
from ...inventory.editable_table import EditableTable
from ...inventory.reader import read_inventory
from ...inventory.samples.places import Places
from ...register.plots import Surveyed
from ...register.replay import Lived, from_the_start
from ...register.steps import AGE, BURNT, VOLUME
from ...register.typed import differing, filled
from ..planning.stories import Stories

_CHANGING = (Kind.SURVEY, Kind.CUT, Kind.DAMAGE)


def unit_records(places: Places) -> list[UnitRecord]:
    """The units. One that has a story can take any survey from its first one on."""
    units = list(places.registers)
    for row, cell in enumerate(places.sheet.table.columns.get(RECORD, ())):
        if story := Story.from_text(cell):
            first = story.entries[0]
            year = 0 if first.data.get("is_undated") else first.year
            units[row] = units[row]._replace(last_recorded=min(year, units[row].last_recorded))
    return units


def as_events(
    source: Source, scenario: Scenario, places: Places, found: Mapping[int, Surveyed]
) -> tuple[dict[int, Estimate], list[Finding]]:
    """Return by row the cells that the surveys lead to. Plots with no year only fill in cells."""
    estimates, by_year = {row: each.estimate for row, each in found.items()}, defaultdict(list)
    for row, each in found.items():
        if each.date:
            by_year[int(each.date[:4])].append(row)
    if not by_year:
        return estimates, []
    latest = max(*by_year, *(max(u.year or 0, u.last_cut or 0) for u in places.registers))
    inventory, notes = read_inventory(source, replace(scenario, start_year=latest + 1)), []
    record = new_id(places.sheet.table.columns.get(RECORD))
    for year, rows in by_year.items():
        stories = Stories(inventory, year)  # figures with no year are taken to be of the plots'
        wanted = [(row, _entries(stories, row, found[row], record)) for row in rows]
        for (row, entries), life in zip(wanted, stories.with_entries(wanted)):
            story, unit = stories.story(row).with_entries(*entries), estimates[row]
            shown = {key: life.state.get(key) for key in (*unit.figures, PLOTS, SAMPLING_ERROR)}
            cells = _cells(inventory.ledger, row, shown, differing(stories.state(row), life.state))
            if entries:
                cells[RECORD] = _as_lived(story, life).to_text()
            estimates[row] = unit._replace(figures=cells)
            texts = _overtaken(story, entries)
            notes += [Finding(Severity.NOTE, text, unit.code, fid=unit.fid) for text in texts]
    return estimates, notes


def _entries(stories: Stories, row: int, survey: Surveyed, record: str) -> list[Entry]:
    """The unit's survey, unless its story has it already."""
    state, cells, date = stories.state(row), dict(survey.cells), survey.date or ""
    if state.get("_curve") and not (state.get(CURVE_SCALE) or state.get(BURNT)):
        cells[VOLUME] = None  # what a cut, damage or a fire left of it is kept
    since = int(date[:4]) - (state.get(FIRE_YEAR) or 0)
    is_dead = state.get(BURNT) and (since > 0 or (since == 0 and survey.has_dead_trees))
    same = (e for e in stories.story(row).standing() if e.kind is Kind.SURVEY and e.date == date)
    if any(cells.items() <= each.data["cells"].items() for each in same):
        return []
    is_after_damage = state.get(DEAD) and survey.has_dead_trees
    data = {
        "cells": cells,
        **filled({"is_dead": bool(is_dead), "is_after_damage": bool(is_after_damage)}),
    }
    return [Entry(new_id(PLOTS, date, record), Kind.SURVEY, date, data)]


def _as_lived(story: Story, life: Lived) -> Story:
    """The story with its new state and estimates. A closed year keeps the m³ of its history."""
    open_ids = {
        each.id for each in story.standing() if each.year >= (life.state.get(NEXT_PLAN) or 0)
    }
    m3_ha = {name: value for name, value in life.m3_ha.items() if name in open_ids}
    return story.with_estimates(m3_ha)._replace(shown=filled(life.state))


def _cells(table: EditableTable | None, row: int, shown: Values, changed: Values) -> Values:
    if table is None:
        raise ValueError("an inventory that was read has an editable table")
    fields = table.sheet.fields
    if Role.PLANTED in fields and Role.AGE not in fields:
        changed = {key: value for key, value in changed.items() if key != AGE}
    return table.as_cells(row, {**changed, **shown})


def _overtaken(story: Story, entries: list[Entry]) -> Iterator[str]:
    """A note where the layer does not show the plots' own figures."""
    latest = [each for each in from_the_start(story.standing()) if each.kind in _CHANGING][-1]
    if entries and latest.id != entries[0].id:
        yield tr(
            "Its plots count as earlier than its record of {date}, so the layer shows what came "
            "after them. If they are later, give both their days.",
            date=latest.date,
        )
