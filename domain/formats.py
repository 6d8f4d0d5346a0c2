"""The version check that every stored format shares."""

from __future__ import annotations

from .errors import InputError
from .text import tr


def check_version(found: object, newest: int) -> None:
    """Refuse what a later release wrote, rather than read half of it."""
    if not isinstance(found, int) or found < 1:
        raise InputError(tr("The format_version is damaged. It must be a whole number, such as 1."))
    if found > newest:
        raise InputError(
            tr(
                "This was saved in format {found}, and this Harvest Planner reads formats up to "
                "{newest}. Update the plugin to open it.",
                found=found,
                newest=newest,
            )
        )
