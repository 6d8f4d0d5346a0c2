"""The one function from a unit's state and an event to its next state.

A state has the unit's cells by role, in our units of measure, and the record's own columns. Where
an event changes the trees, `change_for` says how, and `next_state` is given what comes of that.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from ..domain.fields.own_columns import CURVE_SCALE, DEAD, FIRE_YEAR, SOLD
from ..domain.fields.roles import Role
from ..domain.records.history import NEXT_PLAN, RESTART
from ..domain.records.protection import (
    KEEP,
    NO_CLEARCUT,
    lock_in,
    once_burnt,
    once_unburnt,
    protection,
)
from ..domain.records.revision import NO_SALVAGE, PROTECTED, Values
from ..domain.records.story import Entry, Kind
from ..domain.treatments.lock import Lock
from ..domain.treatments.prescription import Action

AGE, BURNT, LOCK = Role.AGE.value, Role.BURNT.value, Role.LOCK.value
YEAR, LAST_CUT, PLANTED = Role.SURVEY_YEAR.value, Role.LAST_CUT.value, Role.PLANTED.value
STEMS, BASAL_AREA, VOLUME = Role.STEMS_HA.value, Role.BASAL_AREA.value, Role.VOLUME_M3_HA.value
STRICTNESS = (None, NO_CLEARCUT, KEEP, NO_SALVAGE)


class Change(NamedTuple):
    """The stand is grown to the `year`. Then it takes the `cut`, or a `share` of it dies."""

    year: int
    cut: Action | None = None
    share: float = 0


class Outcome(NamedTuple):
    """A stand's figures after a change, and the m³/ha that were cut or died."""

    figures: Values
    m3_ha: float


def change_for(state: Values, entry: Entry) -> Change | None:
    """What the event does to the trees, if their growth model is needed for that."""
    year, data = max(entry.year, state.get(YEAR) or 0), entry.data
    if entry.kind is Kind.CUT:
        if data["action"] == Action.THINNING:
            return None if state.get(BURNT) else Change(year, Action.THINNING)
        return None if _takes_only_dead(state, entry) else Change(year, Action.CLEARCUT)
    if entry.kind is Kind.DAMAGE and not state.get(BURNT):
        return (
            Change(year, Action.CLEARCUT)
            if data["share"] == 1
            else Change(year, None, data["share"])
        )
    if entry.kind is Kind.FIRE and _kills(state, entry) and protection_of(state) == NO_SALVAGE:
        return Change(max(year, data["open_year"]), Action.CLEARCUT)
    if entry.kind is Kind.PROTECTION and state.get(BURNT) and data["rule"] == NO_SALVAGE:
        return Change(year, Action.CLEARCUT)
    if (
        entry.kind is Kind.SURVEY
        and year > (state.get(YEAR) or year)
        and not _is_whole(state, entry)
    ):
        return Change(year)
    return None


def next_state(state: Values, entry: Entry, outcome: Outcome | None = None) -> Values:
    step = _STEPS.get(entry.kind)
    after = {**state, **step(state, entry, outcome)} if step else state
    is_waiting = after.get(BURNT) and after != state and not after.get(SOLD)
    return {**after, **once_burnt(lock_in(after.get(LOCK)))} if is_waiting else after


def protection_of(state: Values) -> str | None:
    return protection(lock_in(state.get(LOCK)), state.get(PROTECTED), bool(state.get(BURNT)))


def killed_by(state: Values) -> str | None:
    """The kind of event whose dead trees wait for a salvage."""
    return Kind.FIRE.value if state.get(BURNT) else Kind.DAMAGE.value if state.get(DEAD) else None


def has_nothing_to_salvage(state: Values, entry: Entry) -> bool:
    """Whether a salvage has lost the fire or the damage that it followed."""
    cause = entry.data.get("after")
    return bool(cause) and not state.get(DEAD if cause == Kind.DAMAGE else BURNT)


def _survey(state: Values, entry: Entry, outcome: Outcome | None) -> Values:
    """What it does not measure is brought up to its year, or emptied where that is stale."""
    cells = entry.data["cells"]
    if entry.data.get("is_first") or entry.data.get("is_typed"):
        return dict(cells)
    waited = entry.year - (state.get(YEAR) or entry.year)
    kept: Values = {Role.DG.value: None, VOLUME: None, CURVE_SCALE: None}
    if outcome:
        kept = {**outcome.figures, **({CURVE_SCALE: None} if VOLUME in cells else {})}
    elif waited:
        kept[Role.DOM_HEIGHT.value] = None
        kept[AGE] = state.get(AGE) if state.get(AGE) is None else max(state[AGE] + waited, 0)
    elif not _is_whole(state, entry):
        kept = {}
    return {**kept, **cells, **_by_diameter({**state, **kept}, cells), YEAR: entry.year}


def _by_diameter(state: Values, cells: Values) -> Values:
    """The figure that a measured mean diameter gives, in place of an older one."""
    section = math.pi * ((cells.get(Role.DG.value) or 0) / 200) ** 2
    if not section or (STEMS in cells and BASAL_AREA in cells):
        return {}
    if BASAL_AREA in cells:
        return {STEMS: cells[BASAL_AREA] / section}
    stems = cells.get(STEMS, state.get(STEMS))
    return {BASAL_AREA: stems * section} if stems else {}


def _is_whole(state: Values, entry: Entry) -> bool:
    """Whether a survey leaves no figure of the stocking to be grown."""
    cells = entry.data["cells"]
    if entry.data.get("is_first") or entry.data.get("is_typed"):
        return True
    return VOLUME in cells if state.get("_curve") else STEMS in cells and BASAL_AREA in cells


def _edit(_state: Values, entry: Entry, _outcome: Outcome | None) -> Values:
    return dict(entry.data["cells"])


def _protection(state: Values, entry: Entry, outcome: Outcome | None) -> Values:
    earlier = state.get(PROTECTED) if state.get(SOLD) else protection_of(state)
    rule = max(entry.data["rule"], earlier if earlier in STRICTNESS else None, key=STRICTNESS.index)
    if rule == protection_of(state):
        return {}
    restarted = {**outcome.figures, **_after_fire(state, entry)} if outcome else {}
    return {
        **restarted,
        LOCK: NO_CLEARCUT if rule == NO_CLEARCUT else KEEP,
        PROTECTED: rule,
        SOLD: None,
    }


def _sale(state: Values, entry: Entry, _outcome: Outcome | None) -> Values:
    """A protection gives way to it, and comes back after the cut."""
    lock = str(Lock(Action(entry.data["action"]), entry.data["for_year"]))
    earlier = state.get(PROTECTED) if state.get(SOLD) else protection_of(state)
    return {LOCK: lock, SOLD: lock, PROTECTED: earlier}


def _cut(state: Values, entry: Entry, outcome: Outcome | None) -> Values:
    if outcome is None:
        return {DEAD: None} if entry.is_salvage else {}
    is_thinning = entry.data["action"] == Action.THINNING
    cells = {**outcome.figures, LAST_CUT: outcome.figures[YEAR], FIRE_YEAR: None}
    lock = lock_in(state.get(LOCK))
    if state.get(BURNT) or entry.is_salvage:
        cells.update({**_after_fire(state, entry), **once_unburnt(lock, state.get(PROTECTED))})
    if lock and lock.action and (not is_thinning or _ends_with_thinning(lock, entry)):
        cells.update(_unlocked(state))
    return cells


def _ends_with_thinning(lock: Lock, entry: Entry) -> bool:
    """It is the thinning that the lock names, or so near it that no other could follow in time."""
    soon = entry.year + entry.data.get("rest", 1)
    return lock.action is Action.THINNING and (lock.year is None or lock.year < soon)


def _takes_only_dead(state: Values, entry: Entry) -> bool:
    if not entry.is_salvage or entry.data.get("after") == Kind.DAMAGE:
        return entry.is_salvage
    return bool(state.get(DEAD)) and not state.get(BURNT) and entry.data["action"] != RESTART


def _damage(state: Values, entry: Entry, outcome: Outcome | None) -> Values:
    """Where every tree died, the stand starts again, as after a fire."""
    if outcome is None:
        return {}
    cells = {**outcome.figures, DEAD: ((state.get(DEAD) or 0) + outcome.m3_ha) or None}
    if entry.data["share"] < 1:
        return cells
    lock = lock_in(state.get(LOCK))
    unlocked = _unlocked(state) if lock and lock.action else {}
    return {**cells, **unlocked, FIRE_YEAR: entry.year, LAST_CUT: outcome.figures[YEAR]}


def _fire(state: Values, entry: Entry, outcome: Outcome | None) -> Values:
    if not _kills(state, entry):
        return {}
    if outcome:
        return {**outcome.figures, **_after_fire(state, entry), LAST_CUT: outcome.figures[YEAR]}
    return {**(_unlocked(state) if state.get(SOLD) else {}), BURNT: True, FIRE_YEAR: entry.year}


def _kills(state: Values, entry: Entry) -> bool:
    """Land that is burnt already, or was cleared in that year or since, has nothing to burn."""
    is_bare = state.get(AGE) == 0 and (state.get(LAST_CUT) or 0) >= entry.year
    return not (state.get(BURNT) or is_bare)


def _after_fire(state: Values, entry: Entry) -> Values:
    year = state.get(FIRE_YEAR) if state.get(BURNT) else None
    last_cut = max(entry.year, state.get(YEAR) or 0)
    return {BURNT: False, DEAD: None, FIRE_YEAR: year or entry.year, LAST_CUT: last_cut}


def _unlocked(state: Values) -> Values:
    """The cells once a lock on a cut is gone. A protection that gave way to a sale comes back."""
    earlier = state.get(PROTECTED) if state.get(SOLD) else None
    return {LOCK: KEEP if earlier == NO_SALVAGE else earlier, SOLD: None}


def _close(state: Values, entry: Entry, _outcome: Outcome | None) -> Values:
    """A lock that was missed moves on a year, and dead trees stop growing."""
    cells: Values = {NEXT_PLAN: entry.year + 1}
    lock = lock_in(state.get(LOCK))
    if lock and lock.year == entry.year:
        cells[LOCK] = str(replace(lock, year=entry.year + 1))
        cells[SOLD] = cells[LOCK] if state.get(SOLD) == str(lock) else None
    if state.get(BURNT) and not state.get(FIRE_YEAR):
        cells[FIRE_YEAR] = entry.year
    return cells


_STEPS: dict[Kind, Callable[[Values, Entry, Outcome | None], Values]] = {
    Kind.SURVEY: _survey,
    Kind.EDIT: _edit,
    Kind.PROTECTION: _protection,
    Kind.SALE: _sale,
    Kind.CUT: _cut,
    Kind.DAMAGE: _damage,
    Kind.FIRE: _fire,
    Kind.CLOSE: _close,
}
