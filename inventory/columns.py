"""Decide which column plays which role."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from ..domain.errors import InputError
from ..domain.headers import guess_fields
from ..domain.roles import Role
from ..domain.text import listing, plain, tr
from .table import Table, Wanted


def wanted_for(chosen: Mapping[Role, str | None]) -> Wanted:
    def known(headers: Iterable[str]) -> set[str]:
        names = list(headers)
        return {*guess_fields(names).values(), *(n for n in names if n in chosen.values())}

    return Wanted(known)


def assign_roles(table: Table, chosen: Mapping[Role, str | None]) -> dict[Role, str]:
    """Return the user's choices, with guesses for the roles that they left open."""
    columns = list(table.columns)
    given = {role: _column(name, columns) for role, name in chosen.items() if name}
    guessed = guess_fields(column for column in columns if column not in given.values())
    guessed = {role: column for role, column in guessed.items() if role not in chosen}
    unsure = [f"{c} → {role.label}" for role, c in guessed.items() if plain(c) != plain(role.value)]
    if unsure:
        table.note(tr("Fields guessed from their names: {fields}.", fields="; ".join(unsure)))
    return {**guessed, **given}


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
