"""Decide which column plays which role, and say what was guessed or must be asked."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from ...domain.errors import InputError
from ...domain.fields.cell_fit import filled
from ...domain.fields.field_guess import Guess, doubt_text, guess_roles
from ...domain.fields.headers import UNITS
from ...domain.fields.own_columns import OWN_COLUMNS
from ...domain.fields.roles import Role
from ...domain.records.history import NEXT_PLAN
from ...domain.text import listing, plain, tr
from ..formats.table import Table, Wanted

_EASILY_MISSED = (Role.OWNER, Role.BURNT)  # without them, there is still a plan


def wanted_for(chosen: Mapping[Role, str | None]) -> Wanted:
    def known(headers: Iterable[str]) -> set[str]:
        names = list(headers)
        return {*UNITS.mentioned(names), *(n for n in names if n in chosen.values())}

    return Wanted(known, area_field=chosen.get(Role.AREA_HA))


def assign_roles(table: Table, chosen: Mapping[Role, str | None]) -> Guess:
    """Return the user's choices, with guesses for the roles that they left open."""
    given = {role: name and _column(name, list(table.columns)) for role, name in chosen.items()}
    guess = guess_roles(table.columns, given)
    unsure = [
        f"{name} → {role.label}"
        for role, name in guess.fields.items()
        if role not in (*chosen, Role.SITE_CLASS) and plain(name) != plain(role.value)
    ]
    if unsure:
        table.note(tr("Fields guessed from their names: {fields}.", fields="; ".join(unsure)))
    for doubt in guess.doubts.get(Role.FIRE_RISK, ()):
        if not doubt.asks:
            table.note(doubt_text(Role.FIRE_RISK, doubt))
    _note_unfound(table, guess, [role for role in _EASILY_MISSED if role not in chosen])
    return guess


def way_to_choose(role: Role) -> str:
    return tr(
        "Choose the field that holds it, or none, on the Forest tab (--field {name}=FIELD).",
        name=role.value,
    )


def missing_field_text(role: Role, guess: Guess, stand_in: Role | None = None) -> str:
    """Say that no field was found for a role.

    Name the columns that nearly served, since one of them is likely the cause.
    """
    near = [
        doubt_text(each, doubt)
        for each in filter(None, (role, stand_in))
        for doubt in guess.doubts.get(each, ())[:2]
    ]
    way_out = tr(
        "Choose the field that holds it (--field {name}=FIELD), or add one called {name}.",
        name=role.value,
    )
    return " ".join([tr("No field was found for “{role}”.", role=role.label), *near, way_out])


def _note_unfound(table: Table, guess: Guess, roles: Sequence[Role]) -> None:
    settled = {*guess.fields, *guess.questions}
    unfound = [f"“{role.label}”" for role in roles if role not in settled]
    taken = {*guess.fields.values(), *OWN_COLUMNS, NEXT_PLAN}
    unused = [name for name in table.columns if name not in taken]
    unused = [name for name in unused if filled(table.columns[name][:1000])]
    if unfound and unused:
        message = tr(
            "No field was found for {roles}. If one of these holds that, choose it: {fields}.",
            roles=listing(unfound),
            fields=listing(unused, most=12),
        )
        table.note(message)


def _column(name: str, columns: Sequence[str]) -> str:
    """A heading may have been joined with its unit, from the row below it."""
    same = [each for each in columns if each == name]
    same = same or [each for each in columns if plain(each) == plain(name)]
    same = same or [each for each in columns if plain(each.rpartition(" (")[0]) == plain(name)]
    if len(same) != 1:
        raise InputError(
            tr(
                "There is no field “{field}”. Choose one of: {fields}.",
                field=name,
                fields=listing(columns, most=40),
            )
        )
    return same[0]
