"""Work out the present state of many units from their stories, in order of date."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..domain.errors import InputError
from ..domain.findings import Finding, Severity
from ..domain.records.history import RESTART
from ..domain.records.revision import Values
from ..domain.records.story import Entry, Kind
from ..domain.species.yield_curve import YieldCurve
from ..domain.stands.unit import Unit
from ..domain.text import tr
from ..domain.treatments.prescription import Action
from .stand_changes import Job, outcomes
from .steps import DEAD, change_for, has_nothing_to_salvage, killed_by, next_state


class Life(NamedTuple):
    """A state, and the entries to apply to it. `unit` is None where its growth is not known."""

    code: str
    unit: Unit | None
    state: Values
    entries: Sequence[Entry]


class Lived(NamedTuple):
    """The state that is reached, and by event the m³/ha that it took or killed.

    `causes` tell, for each salvage, what killed the trees that it found. Those that are `stranded`
    have lost the fire or the damage that they followed.
    """

    state: Values
    m3_ha: dict[str, float]
    causes: dict[str, str | None]
    stranded: list[Entry]


def from_the_start(entries: Sequence[Entry]) -> list[Entry]:
    """The standing entries that act, from the unit's first survey on.

    A fire does not act if the trees were next seen alive.
    """
    first = next(n for n, each in enumerate(entries) if each.data.get("is_first"))
    acting, is_alive = [], False
    for each in reversed(entries[first:]):
        if each.kind is Kind.SURVEY and not each.data.get("is_typed"):
            is_alive = not each.data.get("is_dead")
        elif each.kind is Kind.CUT and each.data["action"] != Action.THINNING:
            is_alive = is_alive and each.data.get("after") == Kind.DAMAGE
        if not (each.kind is Kind.FIRE and is_alive):
            acting.append(each)
    # What is dated before the first survey still holds, unless it changed the trees.
    lasting = [each for each in entries[:first] if each.kind in (Kind.PROTECTION, Kind.SALE)]
    return [acting[-1], *lasting, *acting[-2::-1]]


def replayed(
    lives: Sequence[Life], curves: Mapping[str, YieldCurve], growth_factors: Mapping[str, float]
) -> list[Lived]:
    """`growth_factors` replace the entries' own, by growth model. Raises InputError."""
    states = [life.state for life in lives]
    found = [Lived({}, {}, {}, []) for _ in lives]
    for step in range(max((len(life.entries) for life in lives), default=0)):
        entries = {
            n: life.entries[step] for n, life in enumerate(lives) if step < len(life.entries)
        }
        changes = {n: c for n, entry in entries.items() if (c := change_for(states[n], entry))}
        _check_grown([lives[n] for n in changes])
        jobs = [
            Job(unit, states[n], change, _growth(entries[n], growth_factors.get(unit.model)))
            for n, change in changes.items()
            if (unit := lives[n].unit)
        ]
        results = dict(zip(changes, outcomes(jobs, curves)))
        for n, entry in entries.items():
            if entry.kind is Kind.CUT or entry.kind is Kind.DAMAGE:
                _count(found[n], states[n], entry, results[n].m3_ha if n in results else 0)
            states[n] = next_state(states[n], entry, results.get(n))
    return [each._replace(state=state) for each, state in zip(found, states)]


def _growth(entry: Entry, factor: float | None) -> dict[str, float]:
    return {**entry.data.get("growth", {}), **({} if factor is None else {"growth_factor": factor})}


def _count(found: Lived, state: Values, entry: Entry, m3_ha: float) -> None:
    if entry.is_salvage:
        m3_ha = (m3_ha + (state.get(DEAD) or 0)) * entry.data.get("recovery", 1)
        found.causes[entry.id] = killed_by(state)
        found.stranded.extend([entry] * has_nothing_to_salvage(state, entry))
    found.m3_ha[entry.id] = 0 if entry.data.get("action") == RESTART else m3_ha


def _check_grown(lives: Sequence[Life]) -> None:
    if unknown := [life.code for life in lives if life.unit is None]:
        message = tr("Its growth is not known, so its figures after the cut cannot be worked out.")
        findings = [Finding(Severity.ERROR, message, code) for code in unknown]
        raise InputError(tr("This cannot be recorded until these are corrected."), findings)
