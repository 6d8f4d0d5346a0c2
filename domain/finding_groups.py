"""Findings gathered by their cause, so that each cause is said once."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from .findings import Finding
from .text import listing, number, tr

FEW = 2  # so many findings of one cause are shown one by one
_EXAMPLES = 4
_PARTICULARS = re.compile(r"“[^”]*”|«[^»]*»|\([^)]*\)|[-\w]*\d(?:[\w.,\xa0]*\w)?")


class Group(NamedTuple):
    """Findings whose messages differ only in their figures and names."""

    findings: tuple[Finding, ...]

    @property
    def first(self) -> Finding:
        return self.findings[0]

    @property
    def is_large(self) -> bool:
        return len(self.findings) > FEW

    @property
    def size_text(self) -> str:
        if self.first.unit is None:
            return tr("{count} times", count=number(len(self.findings)))
        return tr("{count} units", count=number(len(self._codes)))

    @property
    def message(self) -> str:
        """The first one's, which is marked as an example where they differ."""
        if all(each.message == self.first.message for each in self.findings):
            return self.first.message
        example = f"{self.first.unit}: {self.first.message}" if self.first.unit else ""
        return tr("For example, {example}", example=example or self.first.message)

    @property
    def examples(self) -> str:
        return listing(self._codes, most=_EXAMPLES + 1)

    @property
    def _codes(self) -> list[str]:
        return list(dict.fromkeys(each.unit for each in self.findings if each.unit))

    def __str__(self) -> str:
        which = f"{self.size_text} ({self.examples})" if self.examples else self.size_text
        return f"{', '.join(filter(None, (which, self.first.field)))}: {self.message}"

    def to_json(self) -> dict[str, Any]:
        return {
            "severity": self.first.severity.value,
            "field": self.first.field,
            "message": self.message,
            "count": len(self.findings),
            "examples": self._codes[:_EXAMPLES],
        }


def grouped(findings: Iterable[Finding]) -> list[Group]:
    """Worst first: errors before notes, the whole file's before the units', then by size."""
    causes = defaultdict(list)
    for each in findings:
        causes[each.severity, each.unit is None, each.field, _cause(each)].append(each)
    groups = [Group(tuple(members)) for members in causes.values()]
    return sorted(
        groups, key=lambda g: (not g.first.is_error, g.first.unit is not None, -len(g.findings))
    )


def finding_lines(findings: Iterable[Finding], opened: bool = False) -> Iterator[str]:
    """A line for each group, or for each finding if the groups are `opened`."""
    for group in grouped(findings):
        for each in [group] if group.is_large and not opened else group.findings:
            yield f"{group.first.severity.label}: {each}"


def _cause(finding: Finding) -> str:
    """The message without its particulars. Stored plans have no other record of the cause."""
    text = finding.message
    for own in (finding.unit, finding.value):
        if own and own in text:
            text = re.sub(rf"(?<= ){re.escape(own)}(?=[ ,.])", "0", text)
    return re.sub(r"#(?: #)+", "#", _PARTICULARS.sub("#", text))
