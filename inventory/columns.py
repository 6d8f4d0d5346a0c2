"""Decide which column plays which role."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from ..domain.errors import InputError
from ..domain.headers import guess_fields
from ..domain.roles import Role
from ..domain.text import listing, plain, tr
from .table import Table, Wanted

_EASILY_MISSED = (Role.OWNER, Role.BURNT)  # without them, there is still a plan


def wanted_for(chosen: Mapping[Role, str | None]) -> Wanted:
    def known(headers: Iterable[str]) -> set[str]:
        names = list(headers)
        return {*guess_fields(names).values(), *(n for n in names if n in chosen.values())}

    return Wanted(known, area_field=chosen.get(Role.AREA_HA))


def assign_roles(table: Table, chosen: Mapping[Role, str | None]) -> dict[Role, str]:
    """Return the user's choices, with guesses for the roles that they left open."""
    columns = list(table.columns)
    given = {role: _column(name, columns) for role, name in chosen.items() if name}
    guessed = guess_fields(column for column in columns if column not in given.values())
    guessed = {role: column for role, column in guessed.items() if role not in chosen}
    unsure = [f"{c} → {role.label}" for role, c in guessed.items() if plain(c) != plain(role.value)]
    if unsure:
        table.note(tr("Fields guessed from their names: {fields}.", fields="; ".join(unsure)))
    fields = {**guessed, **given}
    _note_unfound(table, fields, [role for role in _EASILY_MISSED if role not in chosen])
    return fields


def _note_unfound(table: Table, fields: Mapping[Role, str], roles: Sequence[Role]) -> None:
    unfound = [f"“{role.label}”" for role in roles if role not in fields]
    unused = [name for name in table.columns if name not in fields.values()]
    if unfound and unused:
        message = tr(
            "No field was found for {roles}. If one of these holds that, choose it: {fields}.",
            roles=listing(unfound),
            fields=listing(unused, most=12),
        )
        table.note(message)


def _column(name: str, columns: Sequence[str]) -> str:
    same = [each for each in columns if each == name]
    same = same or [each for each in columns if plain(each) == plain(name)]
    if len(same) != 1:
        raise InputError(
            tr(
                "There is no field “{field}”. Choose one of: {fields}.",
                field=name,
                fields=listing(columns, most=40),
            )
        )
    return same[0]
