"""The errors and notes that are found in the user's data."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum
from typing import Any

from .json_forms import from_fields, to_fields
from .text import tr


class Severity(str, Enum):
    """An error stops the solve; a note does not."""

    ERROR = "error"
    NOTE = "note"

    @property
    def label(self) -> str:
        return tr("Error") if self is Severity.ERROR else tr("Note")


@dataclass(frozen=True)
class Finding:
    """One problem in the user's data. With no `unit`, it is about the file or a whole field."""

    severity: Severity
    message: str
    unit: str | None = None
    field: str | None = None
    value: str | None = None
    fid: int | None = None

    @property
    def is_error(self) -> bool:
        return self.severity is Severity.ERROR

    def __str__(self) -> str:
        place = ", ".join(part for part in (self.unit, self.field) if part)
        return f"{place}: {self.message}" if place else self.message

    def to_json(self) -> dict[str, Any]:
        return to_fields(self)

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Finding:
        return from_fields(cls, data)
