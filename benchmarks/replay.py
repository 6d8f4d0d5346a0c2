"""Time the replay of ten years of a large forest, against reading it three times."""

from __future__ import annotations

import random
import time
from collections.abc import Iterator

from ..domain.fields.source import Source
from ..domain.records.parcel import Parcel
from ..domain.records.story import Entry, Kind
from ..domain.scenarios.scenario import Scenario
from ..engine.planning.stories import Stories
from ..engine.process.memory import collect_garbage_rarely
from ..engine.tools.register_book import RegisterBook
from ..engine.tools.rewriting import Happening
from ..inventory.geometry.shapes import shapes_of
from ..inventory.reader import read_inventory
from ..register.parts import whole
from .cases import FOLDER, generated

_YEARS, _READINGS = range(2027, 2037), 3


def replay() -> Iterator[list[str]]:
    """The replay starts from the stories' text, and reaches every unit's present state."""
    collect_garbage_rarely()
    source, scenario = _lived(), Scenario(start_year=_YEARS.stop)
    began = time.process_time()
    for _ in range(_READINGS):
        shapes_of.cache_clear()
        inventory = read_inventory(source, scenario)
    read = time.process_time()
    stories, rows = Stories(inventory, scenario.start_year), inventory.rows.values()
    stories.from_the_start(rows)
    seconds = time.process_time() - read, read - began
    entries = sum(len(stories.story(row).entries) for row in rows)
    yield ["units", "entries", "replaying, CPU s", "reading three times, CPU s", "ratio"]
    figures = (f"{each:.2f}" for each in (*seconds, seconds[0] / seconds[1]))
    yield [f"{len(rows):,}", f"{entries:,}", *figures]


def _lived() -> Source:
    out, lot = FOLDER / "lived.gpkg", random.Random(1)
    book = RegisterBook(Source(str(generated(100))), Scenario(start_year=_YEARS.start), out)
    book.written(book.recorded([Happening(whole(p), [*_life(book, p, lot)]) for p in book.parcels]))
    return Source(str(out))


def _life(book: RegisterBook, parcel: Parcel, lot: random.Random) -> Iterator[Entry]:
    """Each year 4% of the units are thinned, 3% felled, 2% burnt and 1% damaged."""
    for year in map(str, _YEARS):
        [what] = lot.choices(["thinning", "clearcut", "fire", "damage", ""], [4, 3, 2, 1, 90])
        if what == "fire":
            yield book.entry(parcel, f"fire{year}", Kind.FIRE, year, open_year=int(year))
        elif what == "damage":
            yield book.entry(parcel, f"storm{year}", Kind.DAMAGE, year, share=0.3, m3_ha=0)
        if what:
            action = "salvage" if what in ("fire", "damage") else what
            yield book.entry(parcel, f"cut{year}", Kind.CUT, year, action=action, m3_ha=0)
        yield Entry(f"close{year}", Kind.CLOSE, year, {})
