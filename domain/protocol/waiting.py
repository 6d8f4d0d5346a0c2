"""What the user gets during a long search: its prospects in words, and the plan so far."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import Any

from ..text import number, tr
from .progress import Progress

_SECONDS_BETWEEN_LINES = 10
_IN_SECONDS = 120  # a longer time is given in minutes


@dataclass(frozen=True)
class Interim(Progress):
    """The best plan so far, audited, as JSON. The GeoPackage has only its `units` and `cuts`."""

    plan: dict[str, Any] = field(default_factory=dict)
    path: str = ""

    def to_json(self) -> dict[str, Any]:
        return {"message": self.message, "plan": self.plan, "path": self.path}


def prospect_text(progress: Progress) -> str:
    """What waiting could still bring, and how long that may take. Both are rounded up."""
    gain, left, sentences = progress.most_gain, progress.seconds_left, []
    if gain is not None and 0 < gain < math.inf:
        most = f"{number(math.ceil(gain))} {progress.unit}"
        sentences.append(tr("Searching on can gain at most {gain}.", gain=most))
    if left is not None and left <= _IN_SECONDS:
        sentences.append(tr("Up to {seconds} s left.", seconds=math.ceil(max(left, 0))))
    elif left is not None and left < math.inf:
        sentences.append(tr("Up to {minutes} min left.", minutes=number(math.ceil(left / 60))))
    return " ".join(sentences)


class LogPace:
    """A limit on how often progress is logged.

    A log keeps every line, so it takes a search's news only now and then.
    """

    def __init__(self) -> None:
        self._left: float | None = None

    def is_due(self, progress: Progress) -> bool:
        left, last = progress.seconds_left, self._left
        if left is not None and last is not None and 0 <= last - left < _SECONDS_BETWEEN_LINES:
            return False
        self._left = left
        return True
