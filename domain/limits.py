"""How much Harvest Planner takes on. Beyond it, it refuses at once."""

from __future__ import annotations

from .errors import InputError
from .text import number, tr

MAX_UNITS = 200_000
MAX_YEARS = 100
LONG_AFTER_YEARS = 10  # a longer plan needs a rule for what it leaves
MAX_TABLE_ROWS = 2_000_000  # of yields or prescriptions


def check_size(rows: int, most: int = MAX_UNITS) -> None:
    if rows > most:
        raise InputError(
            tr(
                "The table has more than {most} rows, which is the limit. "
                "Plan the forest in parts, or merge small units.",
                most=number(most),
            )
        )
