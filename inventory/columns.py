"""Decide which column plays which role."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ..domain.errors import InputError
from ..domain.roles import Role, guess_fields
from ..domain.text import listing, tr


def assign_roles(columns: Sequence[str], chosen: Mapping[Role, str | None]) -> dict[Role, str]:
    """Return the user's choices, with guesses for the roles that they left open."""
    for column in chosen.values():
        if column is not None and column not in columns:
            raise InputError(
                tr(
                    "There is no field “{field}”. Choose one of: {fields}.",
                    field=column,
                    fields=listing(columns, most=40),
                )
            )
    guessed = guess_fields(column for column in columns if column not in chosen.values())
    fields = {role: column for role, column in {**guessed, **chosen}.items() if column}
    missing = _missing(fields)
    if missing:
        raise InputError(
            tr(
                "No field was found for: {roles}. Choose the field that holds each, or add it.",
                roles=listing([role.label for role in missing]),
            )
        )
    return fields


def _missing(fields: Mapping[Role, str]) -> list[Role]:
    missing = [] if Role.AGE in fields else [Role.AGE]
    if Role.SITE_INDEX not in fields and Role.DOM_HEIGHT not in fields:
        missing.append(Role.SITE_INDEX)
    stocking = [role for role in (Role.STEMS_HA, Role.BASAL_AREA) if role not in fields]
    return missing + (stocking[1:] if Role.DG in fields else stocking)
