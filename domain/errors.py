"""What can go wrong, in words that are fit to show."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import asdict, dataclass
from enum import Enum
from typing import Any

from .finding_groups import finding_lines
from .forest_summary import ForestSummary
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
        return {**asdict(self), "severity": self.severity.value}

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Finding:
        return cls(**{**data, "severity": Severity(data["severity"])})


class PlannerError(Exception):
    """A failure whose message is written for the user. `details` is for a bug report.

    `choices` are the names among which the user must pick, where that is what is missing.
    `forest` is what could be read of the units, with the species that await an answer.
    """

    kind = "failed"

    def __init__(
        self,
        message: str,
        findings: Iterable[Finding] = (),
        details: str = "",
        choices: Iterable[str] = (),
        forest: ForestSummary | None = None,
    ) -> None:
        super().__init__(message)
        self.message = message
        self.findings = tuple(findings)
        self.details = details
        self.choices = tuple(choices)
        self.forest = forest

    def __str__(self) -> str:
        return self.report()

    def report(self, opened: bool = False) -> str:
        """The message, and a line for each cause. If `opened`, a line for each finding."""
        lines = (f"  {line}" for line in finding_lines(self.findings, opened))
        return "\n".join([self.message, *lines])

    @property
    def can_skip(self) -> bool:
        """Whether every error is some unit's own."""
        errors = [finding for finding in self.findings if finding.is_error]
        return (
            isinstance(self, InputError)
            and bool(errors)
            and all(finding.unit for finding in errors)
        )

    def to_json(self) -> dict[str, Any]:
        return {
            "kind": self.kind,
            "message": self.message,
            "findings": [finding.to_json() for finding in self.findings],
            "details": self.details,
            "choices": list(self.choices),
            "forest": self.forest.to_json() if self.forest else None,
        }

    @staticmethod
    def from_json(data: dict[str, Any]) -> PlannerError:
        kinds = {error.kind: error for error in PlannerError.__subclasses__()}
        findings = [Finding.from_json(finding) for finding in data["findings"]]
        kind = kinds.get(data["kind"], PlannerError)
        forest = ForestSummary.from_json(data.get("forest"))
        return kind(data["message"], findings, data["details"], data.get("choices", ()), forest)


class InputError(PlannerError):
    """A file, a value or a setting cannot be used."""

    kind = "input"


class NoPlanError(PlannerError):
    """It is proven that not even a closest plan exists."""

    kind = "no_plan"


class OutOfTimeError(PlannerError):
    """The time limit or the user ended the search before it had a plan. One may still exist."""

    kind = "out_of_time"


class CrashError(PlannerError):
    """The engine's process died inside a native library."""

    kind = "crash"


def cannot_write(path: object, details: str) -> InputError:
    message = tr(
        "{path} cannot be written. Close it in other programs, check that the disk has "
        "room, or choose another folder.",
        path=path,
    )
    return InputError(message, details=details)


def not_a_plan(path: object, details: str = "") -> InputError:
    message = tr("{path} is missing, damaged or not a harvest plan. Solve again.", path=path)
    return InputError(message, details=details)
