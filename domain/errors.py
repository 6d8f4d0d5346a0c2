"""What can go wrong, in words that are fit to show."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from .finding_groups import finding_lines
from .findings import Finding
from .moved import found_at, old_names
from .text import tr

# Every room raises errors, so this module imports none of them.
_FOREST_SUMMARY = "domain.stands.forest_summary:ForestSummary"


class PlannerError(Exception):
    """A failure whose message is written for the user. `details` is for a bug report.

    `choices` are the names among which the user must pick, where that is what is missing.
    `forest` is the `ForestSummary` of what could be read, with the species that await an answer.
    """

    kind = "failed"

    def __init__(
        self,
        message: str,
        findings: Iterable[Finding] = (),
        details: str = "",
        choices: Iterable[str] = (),
        forest: Any = None,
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
        forest = found_at(_FOREST_SUMMARY).from_json(data.get("forest"))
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


__getattr__ = old_names(__name__)
