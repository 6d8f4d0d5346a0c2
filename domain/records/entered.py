"""The checks on what the user enters of an event: its date, its share and its amounts."""

from __future__ import annotations

import math
import re
from datetime import date
from typing import Any

from ..errors import InputError
from ..fields.dates import date_of
from ..fields.source import SURVEY_YEARS
from ..text import tr


def checked_date(given: object) -> str:
    """Return a year as 2027, or a day as 2027-08-10. In 10/08/2027 the day comes first."""
    text = str(given).strip()
    if found := re.fullmatch(r"(\d\d?)[-/.](\d\d?)[-/.](\d{4})", text):
        text = "-".join(reversed(found.groups()))
    parts = date_of(text)
    try:
        if parts and parts[0] in SURVEY_YEARS:
            date(parts[0], parts[1] or 1, parts[2] or 1)
            return "-".join(f"{part:02}" for part in parts if part)
    except ValueError:
        pass
    raise InputError(tr("“{value}” is no date. Write it as 2027-08-10, or as 2027.", value=given))


def checked_share(given: Any) -> float:
    if not (_is_number(given) and 0 < given <= 1):
        message = tr(
            "The share is {value}. Give one above 0 and up to 1, such as 0.3.", value=given
        )
        raise InputError(message)
    return float(given)


def checked_amount(given: Any, label: str) -> float | None:
    if given is not None and not (_is_number(given) and given >= 0):
        message = tr("“{label}” is {value}. Give a number, 0 or more.", label=label, value=given)
        raise InputError(message)
    return None if given is None else float(given)


def _is_number(given: Any) -> bool:
    return hasattr(given, "__float__") and math.isfinite(given)
