"""What the units' stories say of the history of closed years."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from math import fsum

from .history import CutKey, Work
from .story import Kind, Story


def restatements(cells: Iterable[object]) -> list[Work]:
    """The rows of closed years that were entered, corrected or taken back afterwards."""
    found: list[tuple[int, Work]] = []
    for story in _stories_with("restates", cells):
        own: list[tuple[int, Work]] = []
        for entry in story.entries:
            own = [each for each in own if each[1].year != entry.data.get("reopens")]
            own += [
                (entry.data.get("turn", 0), Work(*row)) for row in entry.data.get("restates", ())
            ]
        found += own
    return [work for _, work in sorted(found, key=lambda each: each[0])]


def reopenings(cells: Iterable[object]) -> list[int]:
    """The year of each closing that was taken back, once for each story."""
    entries = (each for story in _stories_with("reopens", cells) for each in story.entries)
    return [each.data["reopens"] for each in entries if "reopens" in each.data]


def closed_years(story: Story) -> set[int]:
    return {each.year for each in story.standing() if each.kind is Kind.CLOSE}


def told_history(units: Iterable[tuple[str, str, float, Story]], years: set[int]) -> list[Work]:
    """The rows of these years, from each unit's code, owner, hectares and story.

    They stand in where the history did not come along with the layer, and lack the cuts not done.
    """
    rows: dict[CutKey, Work] = {}
    for code, owner, area, story in units:
        for cut in (each for each in story.cuts() if each.year in years):
            m3 = [area * (cut.data.get(key) or 0) for key in ("planned_m3_ha", "m3_ha")]
            if same := rows.get((code, cut.year, cut.is_salvage)):
                m3 = [*map(fsum, zip(m3, (same.planned_m3, same.actual_m3)))]
            is_measured = bool(cut.data.get("is_measured"))
            work = Work(code, owner, cut.year, cut.data["action"], m3[0], m3[1], True, is_measured)
            rows[work.key] = work
    idle = years - {each.year for each in rows.values()}
    return [*rows.values(), *(Work("", "", year, "", 0, 0) for year in idle)]


def _stories_with(word: str, cells: Iterable[object]) -> Iterator[Story]:
    """Looking for the word first spares reading the others."""
    texts = (cell for cell in cells if isinstance(cell, str) and f'"{word}"' in cell)
    return filter(None, map(Story.from_text, texts))
