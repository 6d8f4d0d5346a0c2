"""The entries for what the record did not write: a unit as it is found, and retyped cells."""

from __future__ import annotations

import math
from typing import Any

from ..domain.fields.own_columns import CURVE_SCALE
from ..domain.fields.roles import MEASURED, Role
from ..domain.records.revision import Values
from ..domain.records.story import Entry, Kind, Story, new_id
from .steps import LAST_CUT, VOLUME, YEAR

SITE_INDEX = Role.SITE_INDEX.value
FIGURES = tuple(role.value for role in (*MEASURED, Role.PLANTED, Role.SURVEY_YEAR))


def first_story(state: Values, date: str | None) -> Story:
    """A story that begins with the unit as it is. `date` is its survey's, if that is stated."""
    year = max(state[YEAR], state.get(LAST_CUT) or 0)
    data: dict[str, Any] = {"is_first": True, "cells": filled(state)}
    if date is None and not state.get(LAST_CUT):
        data["is_undated"] = True
    day = date if date and int(date[:4]) == year != state.get(LAST_CUT) else str(year)
    return Story((Entry(f"first-{day}", Kind.SURVEY, day, data),), filled(state))


def with_retyped(story: Story, state: Values, code: str) -> Story:
    """Add the cells that differ from what was last written. Retyped figures are a new survey."""
    changed = differing(story.shown, state)
    if not changed:
        return story
    # What leaves the stand is placed late in its year, where it would follow the cuts yet to come.
    standing, entries = [each for each in story.standing() if not each.leaves_the_stand], []
    name, year = new_id(code, len(story.entries), sorted(changed.items())), state[YEAR]
    if changed.keys() & FIGURES:
        cells = {key: state.get(key) for key in (*FIGURES, CURVE_SCALE, "_curve")}
        cells.update({CURVE_SCALE: None} if VOLUME in changed else {})
        if changed.keys() & FIGURES == {SITE_INDEX}:  # it says nothing of the trees that stand
            cells = {SITE_INDEX: changed[SITE_INDEX]}
        data: dict[str, Any] = {"is_typed": True, "cells": cells}
        writers = [e for e in standing if e.kind in (Kind.SURVEY, Kind.CUT, Kind.DAMAGE)]
        if year <= story.shown.get(YEAR, year):  # it corrects the figures that were shown
            data["follows"] = writers[-1].id
        entries.append(Entry(name, Kind.SURVEY, str(year), data))
    if others := {key: value for key, value in changed.items() if key not in FIGURES}:
        last = max(standing, key=lambda each: each.year)
        data = {"cells": others, "follows": standing[-1].id}
        entries.append(Entry(new_id(name), Kind.EDIT, str(last.year), data))
    return Story((*story.entries, *entries), filled(state))


def differing(old: Values, new: Values) -> Values:
    """The cells of `new` that are not those of `old`, even rounded as a field may round them."""
    keys = (key for key in {**old, **new} if not key.startswith("_"))
    return {key: new.get(key) for key in keys if not _is_same(old.get(key), new.get(key))}


def filled(state: Values) -> Values:
    return {key: value for key, value in state.items() if value is not None and value is not False}


def _is_same(written: Any, read: Any) -> bool:
    if written == read or not (written or read):  # a shapefile keeps 0 for none
        return True
    if not all(isinstance(each, (int, float)) for each in (written, read)):
        return False
    return math.isclose(written, read, rel_tol=1e-9) or any(
        round(written, n) == read for n in range(9)
    )
