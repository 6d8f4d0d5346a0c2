"""Turn whatever went wrong into words for the user."""

from __future__ import annotations

import traceback

from ...domain.errors import PlannerError
from ...domain.text import tr


def in_plain_words(error: Exception) -> PlannerError:
    if isinstance(error, PlannerError):
        return error
    if isinstance(error, MemoryError):
        message = tr("The computer ran out of memory. Plan fewer units or fewer years.")
    else:
        message = tr(
            "Harvest Planner met a fault of its own, and your data is unchanged. "
            "Please report it, with the details."
        )
    details = traceback.format_exception(type(error), error, error.__traceback__)
    return PlannerError(message, details="".join(details))
